"""Lattice points, and the cells on them, which the rules `span` and `polytope` share."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from checker.forms import Differentials, Form, bits_of, sign_past
from checker.limits import budget
from checker.modular import Prime, reduce_polynomial
from checker.polynomials import Monomial, Weights, monomial_product, weight

STEPS_FOR_A_POINT = 10
STEPS_FOR_A_CELL = 10


class Inequality(NamedTuple):
    """row·m ≤ bound"""

    row: Weights
    bound: int


class Cell(NamedTuple):
    """x^m dlog x_I, which is the monomial form x^m dx_I/x_I."""

    m: Monomial
    differentials: Differentials


def last_nonzero(row: Weights) -> int | None:
    return max((i for i, entry in enumerate(row) if entry), default=None)


def lattice_points(n: int, inequalities: Sequence[Inequality]) -> list[Monomial]:
    """All m ≥ 0 that satisfy the inequalities, listed one exponent after another.

    For each variable, some row must have its last nonzero entry there, and positive.
    """
    if any(bound < 0 and not any(row) for row, bound in inequalities):
        return []
    prefixes: list[Monomial] = [()]
    for i in range(n):
        deciding = [each for each in inequalities if last_nonzero(each.row) == i]
        budget.spend(len(inequalities) + len(prefixes) * len(deciding))
        ranges = [next_exponents(prefix, deciding) for prefix in prefixes]
        budget.spend(STEPS_FOR_A_POINT * sum(max(0, r.stop - r.start) for r in ranges))
        prefixes = [(*prefix, e) for prefix, exponents in zip(prefixes, ranges) for e in exponents]
    return prefixes


def next_exponents(prefix: Monomial, deciding: Sequence[Inequality]) -> range:
    lower_bounds, upper_bounds = [0], []
    for row, bound in deciding:
        entry, room = row[len(prefix)], bound - weight(row, prefix)
        if entry > 0:
            upper_bounds.append(room // entry)
        else:
            lower_bounds.append(-(room // -entry))
    return range(max(lower_bounds), min(upper_bounds) + 1)


def cells_on(points: Iterable[Monomial], degree: int) -> list[Cell]:
    supports = {m: [i for i, exponent in enumerate(m) if exponent] for m in points}
    count = sum(math.comb(len(support), degree) for support in supports.values())
    budget.spend(STEPS_FOR_A_CELL * count)
    return [
        Cell(m, bits_of(indices))
        for m, support in supports.items()
        for indices in combinations(support, degree)
    ]


def cell_of(monomial: Monomial, bits: Differentials, n: int) -> Cell:
    """The cell that is monomial · dx_I, without any parameter."""
    return Cell(tuple(monomial[i] + (bits >> i & 1) for i in range(n)), bits)


def cells_of(form: Form) -> set[Cell]:
    """The cells of the numerator, over Q or Q[t]."""
    return {
        cell_of(monomial, bits, form.f.ring.n)
        for bits, coefficient in form.terms.items()
        for monomial in coefficient.terms
    }


def reduce_numerator(form: Form, p: Prime, value: int) -> dict[Cell, int]:
    return {
        cell_of(monomial, bits, form.f.ring.n): entry
        for bits, coefficient in form.terms.items()
        for monomial, entry in reduce_polynomial(coefficient, p, value).items()
    }


def wedge(factors: Sequence[int], shift: Monomial, cell: Cell) -> Iterator[tuple[Cell, int]]:
    """The terms of x^shift (Σ factors_i dlog x_i)∧cell."""
    m, bits = monomial_product(cell.m, shift), cell.differentials
    for i, factor in enumerate(factors):
        if factor and not bits >> i & 1:
            yield Cell(m, bits | 1 << i), sign_past(i, bits) * factor
