"""rules.md, "polar"."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise, product

from checker.encoding import Item, require
from checker.limits import budget
from checker.polynomials import (
    MAX_VARIABLES,
    Monomial,
    Polynomial,
    Ring,
    read_nonzero_polynomial,
    read_polynomial,
    read_polynomials,
)
from checker.proved import alternating_sum
from checker.rules.points import count_points


def bound_by_points(f: Polynomial, i: int, item: Item) -> int:
    map_item, line_item, points = item.fields("map", "line", "points")
    ring = Ring(i)
    phi = read_polynomials(map_item, ring, f.ring.n)
    line = read_polynomial(line_item, ring)
    require(all(each.degree() <= 1 for each in [*phi, line]), "a polar map or line is not linear")
    g = f.substitute(phi, ring)
    equations = [
        line * g.derivative(j) - g * line.derivative(j) * (f.degree() + 1) for j in range(i)
    ]
    return count_points(points, equations, excluded=[g, line])


def count_outside(generators: Sequence[Monomial], variable_count: int) -> int:
    """The number of monomials that no generator divides, by the exponent of the first variable."""
    budget.spend(1 + len(generators) * variable_count)
    if not all(map(any, generators)):
        return 0
    if variable_count == 0:
        return 1

    def count_with(exponent: int) -> int:
        dividing = [generator[1:] for generator in generators if generator[0] <= exponent]
        return count_outside(dividing, variable_count - 1)

    steps = sorted({0, *(generator[0] for generator in generators)})
    require(count_with(steps[-1]) == 0, "the relations leave infinitely many monomials")
    return sum((stop - start) * count_with(start) for start, stop in pairwise(steps))


def bound_by_relations(f: Polynomial, i: int, item: Item) -> int:
    n, d = f.ring.n, f.degree()
    require(2 * n + 2 <= MAX_VARIABLES, "relations have more than 31 variables")
    cone = Ring(n + 1)
    homogenised = cone.from_terms({(d + 1 - sum(m), *m): c for m, c in f.terms.items()})
    graph = cone.variables() + homogenised.gradient()
    leading_monomials = []
    for entry in item.array():
        relation = read_nonzero_polynomial(entry, Ring(2 * n + 2))
        bidegrees = {(sum(m[: n + 1]), sum(m[n + 1 :])) for m in relation.terms}
        require(len(bidegrees) == 1, "a relation is not homogeneous in the x and in the a")
        require(not relation.substitute(graph, cone), "a relation does not hold on the graph")
        leading_monomials.append(relation.leading_monomial())

    budget.spend(math.comb(n + 1, i) * math.comb(n + 1, n - i))
    x_sets = combinations(range(n + 1), i)
    a_sets = combinations(range(n + 1, 2 * n + 2), n - i)
    return sum(
        count_outside([tuple(m[v] for v in xs + as_) for m in leading_monomials], n)
        for xs, as_ in product(x_sets, a_sets)
    )


def polar_bound(f: Polynomial, item: Item) -> int:
    """A lower bound on (−1)ⁿχ."""
    n, d = f.ring.n, f.degree()
    require(d >= 1, "polar bounds need a non-constant f")
    mu = [1]
    for i, entry in enumerate(item.array(n), start=1):
        kind, body = entry.choice("points", "relations", words=("degree",))
        is_lower = kind == "points"
        require(is_lower == ((n - i) % 2 == 0), "a polar bound is on the wrong side")
        if kind == "points":
            mu.append(bound_by_points(f, i, body))
        elif kind == "degree":
            mu.append(d * (d - 1) ** (i - 1))
        else:
            mu.append(bound_by_relations(f, i, body))
    return alternating_sum(mu[::-1])
