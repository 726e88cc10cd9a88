"""rules.md, "regular": how the forms that a statement lists are read."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import nmod_poly

from checker.encoding import Item, encode, require
from checker.forms import Form, read_form
from checker.limits import budget
from checker.modular import Prime, read_prime, reduce_polynomial
from checker.polynomials import Polynomial, read_nonzero_polynomial, read_nonzero_scalar
from checker.rules.torus import Ambient


@dataclass(frozen=True)
class Line:
    """x = point + z · direction modulo p, where the point has a value for any parameter too."""

    p: Prime
    point: Sequence[int]
    direction: Sequence[int]

    def restrict(self, polynomial: Polynomial) -> nmod_poly:
        p, ring = self.p, polynomial.ring
        value = self.point[ring.n] if ring.has_parameter else 0
        total = nmod_poly([], p)
        for monomial, coefficient in reduce_polynomial(polynomial, p, value).items():
            budget.spend(ring.n * (2 + sum(monomial)))
            term = nmod_poly([coefficient], p)
            for start, slope, exponent in zip(self.point, self.direction, monomial):
                term *= nmod_poly([start, slope], p) ** exponent
            total += term
        return total

    def test_divisor(self, g: Polynomial, q: Polynomial) -> None:
        g_on_line, q_on_line = self.restrict(g), self.restrict(q)
        require(g_on_line.degree() == g.degree(), "g has a lower degree on the line")
        require(g_on_line.gcd(q_on_line).is_one(), "a divisor meets g on the line")


@dataclass(frozen=True)
class StandIns:
    forms: dict[bytes, Item]  # the first θ for each `stated` form, by its encoding
    line: Line


@dataclass(frozen=True)
class Space:
    """The hypersurface or the complement that a claim is about."""

    stated_ambient: Ambient
    is_hypersurface: bool
    scale: Polynomial
    stand_ins: StandIns | None = None

    @property
    def f(self) -> Polynomial:
        return self.stated_ambient.f

    @property
    def ambient(self) -> Ambient:
        """For the rules. On the complement, a torus changes only f and how forms are read."""
        return self.stated_ambient if self.is_hypersurface else Ambient.affine(self.f)

    def read_fraction(self, item: Item, degree: int | None) -> tuple[Form, Polynomial | None]:
        """A form as it is listed, and its divisor."""
        g = self.stated_ambient.g
        rest, divisor = item.split_off("divisor")
        listed = read_form(rest, g, degree, polynomial=self.is_hypersurface)
        return listed, None if divisor is None else read_nonzero_polynomial(divisor, g.ring)

    def read_form(self, item: Item, degree: int | None) -> Form:
        """vρ, for a form ρ of the statement."""
        ambient = self.stated_ambient
        alpha, q = self.read_fraction(item, degree)
        stated = encode(item.value)
        if q is None or self.stand_ins is None or stated not in self.stand_ins.forms:
            return ambient.over_f(alpha, q) * self.scale

        theta = ambient.over_f(*self.read_fraction(self.stand_ins.forms[stated], alpha.degree))
        difference = ambient.over_f(alpha, None) * self.scale - theta * q
        if self.is_hypersurface:
            require(ambient.is_zero_on_x(difference), "a stand-in differs from its form on X")
            self.stand_ins.line.test_divisor(ambient.g, q)
        else:
            require(difference.is_zero(), "a stand-in differs from its form")
        return theta

    def read_forms(self, item: Item, degree: int) -> list[Form]:
        return [self.read_form(entry, degree) for entry in item.array()]


def check_polynomial_type(item: Item) -> None:
    denominator, terms = item.array(2)
    denominator.integer()
    for exponents, numerator in (term.array(2) for term in terms.array()):
        numerator.integer()
        for exponent in exponents.array():
            exponent.u16()


def check_form_type(item: Item) -> None:
    """Even an entry that is not looked at must have the types of format.cddl."""
    rest, divisor = item.split_off("divisor")
    pole, terms, degree = rest.fields("pole", "terms", "degree")
    pole.u16()
    degree.u8()
    for bits, coefficient in (term.array(2) for term in terms.array()):
        bits.u32()
        check_polynomial_type(coefficient)
    if divisor is not None:
        check_polynomial_type(divisor)


def read_space(ambient: Ambient, space: Item, witness: Item) -> tuple[Space, Item]:
    """Returns also the witness for the claim itself, which a `regular` witness wraps."""
    ring = ambient.g.ring
    is_hypersurface = space.word("hypersurface", "complement") == "hypersurface"
    if not witness.has("regular"):
        return Space(ambient, is_hypersurface, ring.constant(1)), witness

    entries, point, prime, scale, inner_witness, direction = witness.only("regular").fields(
        "forms", "point", "prime", "scale", "witness", "direction"
    )
    v = read_nonzero_scalar(scale, ring)
    require(ring.has_parameter or v == ring.constant(1), "the scale is not 1 outside a family")
    forms: dict[bytes, Item] = {}
    for entry in entries.array():
        form, stated = entry.fields("form", "stated")
        check_form_type(form)
        check_form_type(stated)
        forms.setdefault(encode(stated.value), form)
    line = Line(
        read_prime(prime),
        [entry.u32() for entry in point.array(ring.exponent_count)],
        [entry.u32() for entry in direction.array(ring.n)],
    )
    return Space(ambient, is_hypersurface, v, StandIns(forms, line)), inner_witness
