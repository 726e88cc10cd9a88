"""What is needed of a caller's ring."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any, TypeAlias

from .._errors import InputError
from .._notation import Number

Key: TypeAlias = Hashable
"""What tells a variable from the others: a SymPy symbol, or elsewhere its name."""

Terms: TypeAlias = dict[tuple[int, ...], Number]


def refuse_ring(ring: object) -> InputError:
    return InputError(
        f"coefficients in {ring} are not supported; they must be in Z or Q, or in a family "
        "depend on the one parameter"
    )


class Algebra(ABC):
    """It pickles, so that results do."""

    keys: Sequence[Key]
    """The generators, and last any parameter of the coefficients."""
    coefficients: str | None = None
    """The name of the ring of coefficients, if it has a parameter."""
    is_laurent = False

    @abstractmethod
    def element(self, terms: Terms) -> Any:
        """In the caller's ring, or in that over Q if the coefficients are not integers."""

    @abstractmethod
    def over(self, keys: Sequence[Key]) -> Algebra:
        """The same system's polynomials over Q in other variables."""

    def line(self, key: Key) -> Algebra:
        """Where the functions of the parameter alone belong."""
        return self if key in self.keys else self.over([key])

    def generator(self, key: Key) -> Any:
        return self.element({tuple(int(key == other) for other in self.keys): 1})

    def quotient(self, numerator: Any, denominator: Any) -> Any:
        return numerator / denominator

    def joined(self, other: Algebra) -> Algebra:
        """The ring of a list of equations."""
        if (self.keys, self.coefficients) != (other.keys, other.coefficients):
            raise InputError("the equations are in different rings; convert them to one")
        return other if other.is_laurent else self
