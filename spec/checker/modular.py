"""rules.md, "Primes": reduction modulo a prime, and ranks there."""

from collections.abc import Iterable, Sequence
from typing import NewType, TypeAlias

from flint import fmpq, fmpz

from checker.encoding import Item, require
from checker.limits import budget
from checker.polynomials import Monomial, Polynomial

Prime = NewType("Prime", int)
Row: TypeAlias = dict[int, int]  # the entry in each column; a missing one is 0


def read_prime(item: Item) -> Prime:
    p = item.number(2, 2**31 - 1)
    require(bool(fmpz(p).is_prime()), f"{p} is not a prime")
    return Prime(p)


def reduce_number(number: fmpq, p: Prime) -> int:
    require(number.denominator % p != 0, "the prime divides a denominator")
    return int(number.numerator) * pow(int(number.denominator), -1, p) % p


def reduce_polynomial(polynomial: Polynomial, p: Prime, value: int = 0) -> dict[Monomial, int]:
    """The coefficient of each monomial in x modulo p, and in a family at t = `value`."""
    n = polynomial.ring.n
    budget.spend(2 * len(polynomial))
    reduced: dict[Monomial, int] = {}
    for monomial, coefficient in polynomial.terms.items():
        t_exponent = monomial[n] if polynomial.ring.has_parameter else 0
        summand = reduce_number(coefficient, p) * pow(value, t_exponent, p)
        reduced[monomial[:n]] = (reduced.get(monomial[:n], 0) + summand) % p
    return reduced


class Echelon:
    """Sparse Gaussian elimination modulo p. A row *leads* with its largest nonzero column.

    Negative columns are carried along but do not count in the rank. They record which rows a
    reduction has used.
    """

    def __init__(self, p: Prime, rows: Iterable[Row] = ()) -> None:
        self.p = p
        self.pivots: dict[int, Row] = {}  # by leading column, where the entry is 1
        self.extend(rows)

    def rank(self) -> int:
        return len(self.pivots)

    def reduce(self, row: Row) -> Row:
        """Subtracts multiples of the pivots until none leads where the row does."""
        p = self.p
        budget.spend(1 + len(row))
        rest = {column: entry % p for column, entry in row.items() if entry % p}
        while rest and (lead := max(rest)) in self.pivots:
            pivot, multiple = self.pivots[lead], rest[lead]
            budget.spend(1 + len(pivot) // 3 + len(rest) // 20)
            for column, entry in pivot.items():
                if difference := (rest.get(column, 0) - multiple * entry) % p:
                    rest[column] = difference
                else:
                    del rest[column]
        return rest

    def extend(self, rows: Iterable[Row]) -> None:
        for row in rows:
            rest = self.reduce(row)
            if (lead := max(rest, default=-1)) >= 0:
                inverse = pow(rest[lead], -1, self.p)
                self.pivots[lead] = {column: x * inverse % self.p for column, x in rest.items()}


def rank(matrix: Iterable[Sequence[int]], p: Prime) -> int:
    return Echelon(p, (dict(enumerate(row)) for row in matrix)).rank()
