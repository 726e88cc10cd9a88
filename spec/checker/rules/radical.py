"""rules.md, "radical"."""

from collections.abc import Sequence
from dataclasses import replace

from checker.encoding import Item, require
from checker.polynomials import Polynomial, read_polynomial
from checker.proved import Complement, read_reference


def check_radical(f: Polynomial, item: Item, earlier: Sequence[Complement]) -> Complement:
    cofactor, reference = item.fields("cofactor", "complement")
    nested = read_reference(reference, earlier)
    g, h = nested.f, read_polynomial(cofactor, f.ring)
    require(g.ring == f.ring, "a radical has another number of variables")
    require(f == g * h, "f is not the radical times its cofactor")
    require(all(f.divides(g * f_i) for f_i in f.gradient()), "f does not divide g df")
    bases = [[replace(form * h**form.pole, f=f) for form in basis] for basis in nested.bases]
    return Complement(f, bases)
