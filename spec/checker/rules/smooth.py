"""rules.md, "smooth"."""

from typing import NamedTuple

from checker.encoding import Item, require
from checker.forms import VectorField
from checker.polynomials import (
    UNIVARIATE,
    Polynomial,
    dot,
    read_polynomial,
    read_polynomials,
)


class Cofactors(NamedTuple):
    g: VectorField
    h: Polynomial

    def combination(self, f: Polynomial) -> Polynomial:
        """g_1 f_1 + … + g_n f_n + h f"""
        return dot(self.g, f.gradient(), f.ring) + self.h * f


def read_cofactors(item: Item, f: Polynomial) -> Cofactors:
    *g, h = read_polynomials(item, f.ring, f.ring.n + 1)
    return Cofactors(g, h)


def check_smooth(f: Polynomial, item: Item) -> Cofactors:
    cofactors = read_cofactors(item, f)
    require(cofactors.combination(f) == f.ring.constant(1), "the cofactors do not combine to 1")
    return cofactors


def claim_smooth(f: Polynomial, _claim: Item, witness: Item) -> None:
    check_smooth(f, witness.only("cofactors"))


def claim_singular(f: Polynomial, claim: Item, witness: Item) -> None:
    witness.word("none")
    point, modulus = claim.fields("point", "modulus")
    r = read_polynomials(point, UNIVARIATE, f.ring.n)
    q = read_polynomial(modulus, UNIVARIATE)
    require(q.degree() >= 1, "the modulus is constant")
    for equation in [f, *f.gradient()]:
        require(q.divides(equation.substitute(r, UNIVARIATE)), "the point is not singular")
