"""rules.md, "residue"."""

from flint import fmpq

from checker.encoding import Item, require
from checker.forms import Form, read_exact_form, read_form
from checker.polynomials import Polynomial
from checker.rules.lift import check_lift, normal_field
from checker.rules.smooth import Cofactors, check_smooth


def read_form_and_residue(f: Polynomial, form: Item, residue: Item) -> tuple[Form, Form]:
    omega = read_form(form, f, degree=None)
    require(omega.degree >= 1, "a form of degree 0 has no residue")
    return omega, read_form(residue, f, omega.degree - 1, polynomial=True)


def claim_residue(f: Polynomial, claim: Item, witness: Item) -> None:
    omega, eta = read_form_and_residue(f, *claim.fields("form", "residue"))
    cofactors, primitive = witness.only("residue").fields("cofactors", "primitive")
    check_smooth(f, cofactors)
    require(eta.is_closed_on_x(), "the residue is not closed on X")
    rest = omega - eta.dlog_wedge() - read_exact_form(primitive, f, omega.degree)
    require(rest.is_polynomial(), "the residue's identity fails")


def coefficient_of_dlog(omega: Form, cofactors: Cofactors) -> Form:
    """(ι_D d)^(s−1) ι_D α/(s−1)! modulo f, for ω = α/f^s."""
    f, s = omega.f, omega.pole
    if s == 0 or omega.is_zero():
        return Form.zero(f, omega.degree - 1)
    field = normal_field(f, cofactors, s)
    taylor = omega.over(0).interior(field)
    for j in range(1, s):
        taylor = (taylor.modulo(f ** (s - j + 1)).d() * fmpq(1, j)).interior(field)
    return taylor


def claim_lift_residue(f: Polynomial, claim: Item, witness: Item) -> None:
    form, lift, closed, residue = claim.fields("form", "lift", "closed", "residue")
    omega, eta = read_form_and_residue(f, form, residue)
    cofactors = check_smooth(f, witness.only("cofactors"))
    require(check_lift(f, lift, cofactors) == omega.pole + 1, "the lift's order is not s + 1")
    require(closed.boolean() == omega.d().is_polynomial(), "`closed` is wrong")
    difference = eta - coefficient_of_dlog(omega, cofactors)
    require(difference.is_zero_on_x(), "the residue is not the coefficient of dT/T")
