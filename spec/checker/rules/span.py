"""rules.md, "span"."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from checker.cells import (
    Cell,
    Inequality,
    cells_of,
    cells_on,
    lattice_points,
    reduce_numerator,
    wedge,
)
from checker.encoding import Item, require
from checker.forms import Form, PoleOrder, read_forms
from checker.limits import budget, limit_degree
from checker.modular import Echelon, Prime, Row, read_prime, reduce_polynomial
from checker.polynomials import Monomial, Polynomial, Weights, order_key, weight


class TorusRow(NamedTuple):
    weights: Weights
    weight_of_f: int


class Span(NamedTuple):
    forms: list[Form]
    prime: Prime


@dataclass(frozen=True)
class FormSpace:
    """V_j, as the column of each monomial form of its numerators."""

    pole: PoleOrder
    columns: dict[Cell, int]


def read_torus_rows(item: Item, f: Polynomial) -> list[TorusRow]:
    n = f.ring.n
    require(len(item.array()) <= n, "a torus has more than n rows")
    torus = []
    for row in item.array():
        weights = tuple(entry.i32() for entry in row.array(n))
        weights_of_f = {weight(weights, monomial) for monomial in f.terms}
        require(len(weights_of_f) == 1, "f is not homogeneous for a row of a torus")
        torus.append(TorusRow(weights, weights_of_f.pop()))
    return torus


def weight_at_most(weights: Weights, bound: int, max_degree: int) -> list[Inequality]:
    """w·m ≤ bound, and what that implies for the first exponents, so that few are tried in vain."""
    inequalities = [Inequality(weights, bound)]
    for known in range(1, len(weights)):
        least = min(0, *weights[known:])  # the least that each further degree adds to the weight
        row = tuple(w - least if i < known else 0 for i, w in enumerate(weights))
        inequalities.append(Inequality(row, bound - least * max_degree))
    return inequalities


def form_space(
    f: Polynomial, torus: Sequence[TorusRow], j: int, pole: PoleOrder, excess: int
) -> FormSpace:
    n = f.ring.n
    if j > n:
        return FormSpace(pole, {})
    max_degree = pole * f.degree() + excess
    limit_degree(max_degree)
    inequalities = weight_at_most((1,) * n, max_degree, max_degree)
    for weights, weight_of_f in torus:
        negated = tuple(-w for w in weights)
        inequalities += weight_at_most(weights, pole * weight_of_f, max_degree)
        inequalities += weight_at_most(negated, -pole * weight_of_f, max_degree)
    cells = cells_on(sorted(lattice_points(n, inequalities), key=order_key), j)
    return FormSpace(pole, {cell: column for column, cell in enumerate(cells)})


def row_of(form: Form, within: FormSpace, p: Prime, value: int) -> Row:
    require(form.pole <= within.pole, "a form has a higher pole than its span")
    raised = form.raised_to(within.pole)
    require(cells_of(raised) <= within.columns.keys(), "a form of a span does not lie in V_k")
    return {within.columns[cell]: x for cell, x in reduce_numerator(raised, p, value).items()}


def differential(
    cell: Cell, source: FormSpace, target: FormSpace, f_terms: dict[Monomial, int]
) -> Row:
    """d(α/f^s) = (f dα − s df∧α)/f^(s+1), one term of f after another."""
    budget.spend(3 * len(f_terms))
    row = {}
    for exponents, coefficient in f_terms.items():
        factors = [m_i - source.pole * e_i for m_i, e_i in zip(cell.m, exponents)]
        for image, factor in wedge(factors, exponents, cell):
            row[target.columns[image]] = coefficient * factor
    return row


def check_span(f: Polynomial, k: int, item: Item, value: int = 0) -> Span:
    """In a family the ranks are taken at t = `value`."""
    pole, forms_item, prime, torus_item, excess_item, primitives = item.fields(
        "pole", "forms", "prime", "torus", "excess", "primitives"
    )
    s, excess, p = pole.u16(), excess_item.u16(), read_prime(prime)
    require(s >= k and excess >= k, "a span's pole or excess is below its degree")
    require(value < p, "the parameter's value is not below the prime")
    torus = read_torus_rows(torus_item, f)
    forms = read_forms(forms_item, f, k)
    require(all(form.is_closed() for form in forms), "a form of a span is not closed")
    exact_forms = [beta.d().with_least_pole() for beta in read_forms(primitives, f, k - 1)]

    f_terms = reduce_polynomial(f, p, value)
    below, v_k, above = (form_space(f, torus, j, s - k + j, excess) for j in (k - 1, k, k + 1))
    listed = [row_of(form, v_k, p, value) for form in forms + exact_forms]
    closed = Echelon(p, (differential(cell, below, v_k, f_terms) for cell in below.columns))
    closed.extend(listed)
    # The row of d for a cell that leads a closed form depends on those of the smaller cells.
    others = [cell for cell, column in v_k.columns.items() if column not in closed.pivots]
    image = Echelon(p, (differential(cell, v_k, above, f_terms) for cell in others))
    require(closed.rank() + image.rank() >= len(v_k.columns), f"the forms do not span H^{k}")
    return Span(forms, p)
