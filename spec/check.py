#!/usr/bin/env python3
"""Check Gysin certificates of smoothness, singular points, lifts, expansions and residues.

    python3 spec/check.py FILE_OR_FOLDER...

This follows README.md, format.cddl and rules.md, and shares no code with gysin-check. It needs cbor2
and SymPy. Other claims are skipped once their encoding and digests are checked. The exit code is 1 if
a file is rejected, 2 if a file is unreadable or nothing was checked, and otherwise 0.
"""

from __future__ import annotations

import hashlib
import math
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable

import cbor2
from sympy import QQ
from sympy.polys.rings import PolyElement as Poly
from sympy.polys.rings import PolyRing

SKIPPED_CLAIMS = ("bounds", "cohomology", "coordinates", "connection", "picard-fuchs")


class Rejected(Exception):
    """The certificate breaks the specification."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


# ---------------------------------------------------------------- encoding


def encode(item: Any) -> bytes:
    return cbor2.dumps(item, canonical=True)


def fields(item: Any, *keys: str) -> list[Any]:
    require(type(item) is dict and set(item) == set(keys), f"expected the keys {', '.join(keys)}")
    return [item[key] for key in keys]


def array(item: Any, length: int | None = None) -> list[Any]:
    require(type(item) is list, "expected a list")
    require(length in (None, len(item)), f"expected a list of length {length}")
    return list(item)


def unsigned(item: Any, bits: int) -> int:
    require(type(item) is int and 0 <= item < 2**bits, f"expected a u{bits}")
    return int(item)


def integer(item: Any) -> int:
    require(type(item) is bytes, "expected an integer as a byte string")
    value = int.from_bytes(item, "big", signed=True)
    require(len(item) == max(value, ~value).bit_length() // 8 + 1, "an integer is not in its fewest bytes")
    return value


def ring_of(dimension: int) -> PolyRing:
    return PolyRing([f"x{i}" for i in range(dimension)], QQ, "grevlex")


def polynomial(item: Any, ring: PolyRing) -> Poly:
    raw_denominator, raw_terms = array(item, 2)
    denominator = integer(raw_denominator)
    terms = [array(term, 2) for term in array(raw_terms)]
    monomials = [tuple(unsigned(e, 16) for e in array(term[0], ring.ngens)) for term in terms]
    numerators = [integer(term[1]) for term in terms]
    require(denominator > 0 and all(numerators), "a denominator is not positive, or a numerator is zero")
    require(math.gcd(denominator, *numerators) == 1, "a polynomial is not in lowest terms")
    ranks = [(sum(monomial), [-e for e in monomial]) for monomial in monomials]
    require(all(a > b for a, b in zip(ranks, ranks[1:])), "monomials are not in descending order")
    return ring.from_dict({m: QQ(c, denominator) for m, c in zip(monomials, numerators)})


def polynomials(item: Any, ring: PolyRing, length: int) -> list[Poly]:
    return [polynomial(entry, ring) for entry in array(item, length)]


# ---------------------------------------------------------------- forms

Terms = dict[int, Poly]  # the coefficient of each dx_I, by the bits of I


def collect(terms: Iterable[tuple[int, Poly]]) -> Terms:
    total: Terms = {}
    for bits, coefficient in terms:
        total[bits] = coefficient + total.get(bits, 0)
    return total


def sign(i: int, bits: int) -> int:
    """The sign of moving dx_i past the smaller differentials in `bits`."""
    return -1 if bin(bits % (1 << i)).count("1") % 2 else 1


@dataclass
class Form:
    """The sum of `terms`, over f^pole."""

    f: Poly
    terms: Terms
    pole: int = 0

    def map(self, change: Callable[[Poly], Poly], pole: int) -> Form:
        return Form(self.f, {bits: change(c) for bits, c in self.terms.items()}, pole)

    def __sub__(self, other: Form) -> Form:
        pole = max(self.pole, other.pole)
        left = self.map(lambda c: c * self.f ** (pole - self.pole), pole)
        right = other.map(lambda c: -c * self.f ** (pole - other.pole), pole)
        return Form(self.f, collect([*left.terms.items(), *right.terms.items()]), pole)

    def wedge_sum(self, part: Callable[[Poly, Poly], Poly], pole: int) -> Form:
        """The sum over variables x and terms c dx_I of part(c, x) dx ∧ dx_I, over f^pole."""
        terms = (
            (bits | 1 << i, sign(i, bits) * part(c, x))
            for bits, c in self.terms.items()
            for i, x in enumerate(self.f.ring.gens)
            if not bits >> i & 1
        )
        return Form(self.f, collect(terms), pole)

    def d(self) -> Form:
        f, s = self.f, self.pole
        if s == 0:
            return self.wedge_sum(lambda c, x: c.diff(x), 0)
        return self.wedge_sum(lambda c, x: f * c.diff(x) - s * c * f.diff(x), s + 1)

    def dlog_wedge(self) -> Form:
        return self.wedge_sum(lambda c, x: c * self.f.diff(x), self.pole + 1)

    def interior(self, field: list[Poly]) -> Form:
        terms = (
            (bits ^ 1 << i, sign(i, bits) * c * component)
            for bits, c in self.terms.items()
            for i, component in enumerate(field)
            if bits >> i & 1
        )
        return Form(self.f, collect(terms), self.pole)

    def is_polynomial(self) -> bool:
        return all(divides(self.f**self.pole, c) for c in self.terms.values())

    def is_zero_on_x(self) -> bool:
        return self.dlog_wedge().is_polynomial()


def divides(divisor: Poly, dividend: Poly) -> bool:
    return not dividend.rem(divisor)


def form(item: Any, f: Poly, expected_degree: int) -> Form:
    pole, raw_terms, degree = fields(item, "pole", "terms", "degree")
    require(unsigned(degree, 8) == expected_degree, f"expected a form of degree {expected_degree}")
    terms = [array(term, 2) for term in array(raw_terms)]
    subsets = [unsigned(term[0], f.ring.ngens) for term in terms]
    coefficients = [polynomial(term[1], f.ring) for term in terms]
    require(subsets == sorted(set(subsets)), "differentials are not in ascending order")
    require(all(bin(bits).count("1") == degree for bits in subsets), "a term has the wrong degree")
    require(all(coefficients), "a form has a zero coefficient")
    return Form(f, dict(zip(subsets, coefficients)), unsigned(pole, 16))


# ---------------------------------------------------------------- rules


def check_cofactors(f: Poly, item: Any) -> list[Poly]:
    *g, h = polynomials(item, f.ring, f.ring.ngens + 1)
    total = sum((g_i * f.diff(x) for g_i, x in zip(g, f.ring.gens)), h * f)
    require(total == 1, "the cofactors do not combine to 1")
    return [*g, h]


def derive(field: list[Poly], a: Poly) -> Poly:
    return sum((component * a.diff(x) for component, x in zip(field, a.ring.gens)), a.ring.zero)


def check_lift(f: Poly, item: Any, witness: Any) -> tuple[int, list[Poly]]:
    """Returns the order and the components of D, modulo f^order."""
    *xi, h = check_cofactors(f, *fields(witness, "cofactors"))
    order, rows = fields(item, "order", "coefficients")
    require(unsigned(order, 16) >= 1, "a lift has order 0")
    for x, row in zip(f.ring.gens, array(rows, f.ring.ngens)):
        y = sum((a * f**j for j, a in enumerate(polynomials(row, f.ring, order - 1), 1)), x)
        require(divides(f ** (order - 1), derive(xi, y)), "the lift is not constant along the cofactors")
    inverse = f.ring.one
    for _ in range(order - 1):
        inverse = (1 + h * f * inverse).rem(f**order)
    return order, [(g * inverse).rem(f**order) for g in xi]


def smooth(f: Poly, _: None, witness: Any) -> None:
    check_cofactors(f, *fields(witness, "cofactors"))


def singular(f: Poly, claim: Any, witness: Any) -> None:
    require(witness == "none", "a singular point has no witness")
    raw_point, raw_modulus = fields(claim, "point", "modulus")
    line = ring_of(1)
    point, q = polynomials(raw_point, line, f.ring.ngens), polynomial(raw_modulus, line)
    require(q.degree() > 0, "the modulus is constant")
    for g in [f, *(f.diff(x) for x in f.ring.gens)]:
        values = (math.prod((r**e for r, e in zip(point, m) if e), start=line(c)) for m, c in g.terms())
        require(divides(q, sum(values, line.zero)), "the point is not singular")


def lift(f: Poly, claim: Any, witness: Any) -> None:
    check_lift(f, claim, witness)


def expansion(f: Poly, claim: Any, witness: Any) -> None:
    raw_lift, digits, function = fields(claim, "lift", "digits", "function")
    order, field = check_lift(f, raw_lift, witness)
    taylor = polynomial(function, f.ring)
    for j, digit in enumerate(polynomials(digits, f.ring, order)):
        require(divides(f, digit - taylor), f"digit {j} is wrong")
        taylor = derive(field, taylor).rem(f ** (order - j - 1)) * QQ(1, j + 1)


def form_and_residue(f: Poly, raw_form: Any, raw_residue: Any) -> tuple[int, Form, Form]:
    degree = unsigned(fields(raw_form, "pole", "terms", "degree")[2], 8)
    require(degree >= 1, "a function has no residue")
    eta = form(raw_residue, f, degree - 1)
    require(eta.pole == 0, "the residue has a pole")
    return degree, form(raw_form, f, degree), eta


def residue(f: Poly, claim: Any, witness: Any) -> None:
    degree, omega, eta = form_and_residue(f, *fields(claim, "form", "residue"))
    cofactors, primitive = fields(fields(witness, "residue")[0], "cofactors", "primitive")
    check_cofactors(f, cofactors)
    require(eta.d().is_zero_on_x(), "the residue is not closed on X")
    rest = omega - eta.dlog_wedge()
    for part in array(primitive):
        rest -= form(part, f, degree - 1).d()
    require(rest.is_polynomial(), "the residue identity fails")


def lift_residue(f: Poly, claim: Any, witness: Any) -> None:
    raw_form, raw_lift, closed, raw_residue = fields(claim, "form", "lift", "closed", "residue")
    _, omega, eta = form_and_residue(f, raw_form, raw_residue)
    order, field = check_lift(f, raw_lift, witness)
    s = omega.pole
    require(order == s + 1, "the lift's order is not the pole's plus 1")
    require(closed is omega.d().is_polynomial(), "`closed` is wrong")
    taylor = Form(f, omega.terms if s else {}).interior(field)
    for j in range(1, s):
        taylor = taylor.d().interior(field).map(lambda c: c.rem(f ** (s - j)) * QQ(1, j), 0)
    require((eta - taylor).is_zero_on_x(), "the residue is not the coefficient of dT/T")


RULES: dict[str, Callable[[Poly, Any, Any], None]] = {
    "singular": singular,
    "lift": lift,
    "expansion": expansion,
    "residue": residue,
    "lift-residue": lift_residue,
}


# ---------------------------------------------------------------- files


def check_names(names: list[Any]) -> None:
    require(len(names) <= 31, "there are more than 31 names")
    for name in names:
        require(type(name) is str and bool(re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,31}", name)), "a bad name")
        require(names.count(name) == 1 and "d" + name not in names, f"the name {name} is ambiguous")


def check(data: bytes) -> str:
    """Returns `valid` or `skipped`, or raises Rejected."""
    try:
        certificate = cbor2.loads(data)
        require(encode(certificate) == data, "the encoding is not deterministic")
    except (cbor2.CBORError, RecursionError, ValueError) as error:
        raise Rejected(f"not CBOR: {error}") from error
    digests, version, witness, statement = fields(certificate, "digests", "version", "witness", "statement")
    require(unsigned(version, 64) == 1, "unknown version")
    expected = [hashlib.sha256(encode(item)).digest() for item in ([version, statement, witness], statement)]
    require(fields(digests, "content", "statement") == expected, "a digest differs")

    claim, parameter, variables, raw_f = fields(statement, "claim", "parameter", "variables", "polynomial")
    kind, body = next(iter(claim.items())) if type(claim) is dict and len(claim) == 1 else (claim, None)
    if kind in SKIPPED_CLAIMS:
        return "skipped"
    rule = smooth if claim == "smooth" else RULES.get(kind) if type(kind) is str else None
    if rule is None:
        raise Rejected("unknown claim")
    require(parameter is None, "this claim has no parameter")
    check_names(array(variables))
    f = polynomial(raw_f, ring_of(len(variables)))
    require(bool(f), "f is zero")
    rule(f, body, witness)
    return "valid"


def main(arguments: list[str]) -> int:
    verdicts = set()
    for argument in map(Path, arguments):
        for path in sorted(argument.rglob("*.cert")) if argument.is_dir() else [argument]:
            try:
                verdict, reason = check(path.read_bytes()), ""
            except Rejected as error:
                verdict, reason = "rejected", f": {error}"
            except OSError as error:
                verdict, reason = "unreadable", f": {error.strerror}"
            print(f"{verdict} {path}{reason}")
            verdicts.add(verdict)
    if "rejected" in verdicts:
        return 1
    if "valid" not in verdicts:
        print("nothing was checked; usage: check.py FILE_OR_FOLDER...", file=sys.stderr)
        return 2
    return 2 if "unreadable" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
