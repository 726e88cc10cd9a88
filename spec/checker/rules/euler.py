"""rules.md, "euler"."""

from collections.abc import Sequence

from checker.encoding import Item, require
from checker.forms import indices_of
from checker.limits import budget
from checker.polynomials import Polynomial, Ring
from checker.proved import Complement, alternating_sum, read_reference
from checker.rules.points import count_points
from checker.rules.polar import polar_bound
from checker.rules.span import read_torus_rows


def sign(exponent: int) -> int:
    return -1 if exponent % 2 else 1


def subspace_characteristic(
    f: Polynomial, kept: Sequence[int], reference: Item, earlier: Sequence[Complement]
) -> int:
    """χ_K, for K the `kept` variables."""
    budget.spend(len(f))
    terms = {
        tuple(m[i] for i in kept): coefficient
        for m, coefficient in f.terms.items()
        if sum(m[i] for i in kept) == sum(m)
    }
    f_k = Ring(len(kept)).from_terms(terms)
    if reference.is_null():
        require(f_k.is_scalar(), "f is not constant on a subspace without a reference")
        return 1 if f_k else 0
    nested = read_reference(reference, earlier)
    require(nested.f == f_k, "a reference is not to the complement in its subspace")
    return alternating_sum(nested.betti_numbers())


def torus_bound(f: Polynomial, item: Item, earlier: Sequence[Complement]) -> int:
    fixed, torus_item = item.fields("fixed", "torus")
    torus = read_torus_rows(torus_item, f)
    kept = [i for i in range(f.ring.n) if all(row.weights[i] == 0 for row in torus)]
    return sign(f.ring.n) * subspace_characteristic(f, kept, fixed, earlier)


def strata_bound(f: Polynomial, item: Item, earlier: Sequence[Complement]) -> int:
    points, strata, exponents = item.fields("points", "strata", "exponents")
    n, x = f.ring.n, f.ring.variables()
    u_0, *u = (exponent.u32() for exponent in exponents.array(n + 1))
    equations = [f * u[i] - x[i] * f.derivative(i) * u_0 for i in range(n)]
    bound = count_points(points, equations, excluded=[f, *x])
    for position, reference in enumerate(strata.array(2**n - 1)):
        kept = indices_of(position)
        bound += sign(len(kept) + 1) * subspace_characteristic(f, kept, reference, earlier)
    return bound


def euler_bound(f: Polynomial, item: Item, earlier: Sequence[Complement]) -> int:
    """A lower bound on (−1)ⁿχ."""
    kind, body = item.choice("polar", "torus", "strata")
    if kind == "polar":
        return polar_bound(f, body)
    if kind == "torus":
        return torus_bound(f, body, earlier)
    return strata_bound(f, body, earlier)
