"""rules.md, "lift"."""

from flint import fmpq

from checker.encoding import Item, require
from checker.forms import Form, VectorField
from checker.polynomials import Polynomial, dot, read_polynomial, read_polynomials
from checker.rules.smooth import Cofactors, check_smooth


def derive(field: VectorField, a: Polynomial) -> Polynomial:
    return dot(field, a.gradient(), a.ring)


def check_lift(f: Polynomial, lift: Item, cofactors: Cofactors) -> int:
    """Returns the order ν."""
    order_item, coefficients = lift.fields("order", "coefficients")
    order = order_item.positive_u16()
    for x_i, row in zip(f.ring.variables(), coefficients.array(f.ring.n)):
        correction = f.ring.constant(0)
        for a_ij in reversed(read_polynomials(row, f.ring, order - 1)):
            correction = (correction + a_ij) * f
        quotient = Form.function(f, derive(cofactors.g, x_i + correction), pole=order - 1)
        require(quotient.is_polynomial(), "the lift is not constant along the cofactors' field")
    return order


def normal_field(f: Polynomial, cofactors: Cofactors, precision: int) -> VectorField:
    """D = ξ/(1 − hf), modulo f^precision."""
    modulus = f**precision
    field = []
    for g_i in cofactors.g:
        component = f.ring.constant(0)
        for _ in range(precision):
            component = (g_i + cofactors.h * f * component) % modulus
        field.append(component)
    return field


def claim_lift(f: Polynomial, claim: Item, witness: Item) -> None:
    check_lift(f, claim, check_smooth(f, witness.only("cofactors")))


def claim_expansion(f: Polynomial, claim: Item, witness: Item) -> None:
    lift, digits_item, function = claim.fields("lift", "digits", "function")
    cofactors = check_smooth(f, witness.only("cofactors"))
    order = check_lift(f, lift, cofactors)
    digits = read_polynomials(digits_item, f.ring, order)
    field = normal_field(f, cofactors, order - 1)
    taylor = read_polynomial(function, f.ring)  # (D^j a)/j!, modulo f^(ν−j)
    for j, digit in enumerate(digits):
        if j > 0:
            taylor = derive(field, taylor) * fmpq(1, j) % f ** (order - j)
        require(f.divides(digit - taylor), f"digit {j} is wrong")
