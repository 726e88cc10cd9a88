//! The residue of a form, by pole reduction or through the lift.

use super::bounds::{Bounds, compare, form_degree};
use super::class::subtract_exact;
use super::lift::{Flow, Lift};
use super::prelude::*;
use super::smooth::smooth;

/// The form, and its claimed residue of one degree less.
fn read(ring: &Ring, form: &format::Form, residue: &format::Form) -> Result<(Form, Form)> {
    let degree = usize::from(residue.degree);
    Ok((ring.form(form, degree + 1)?, ring.polynomial_form(residue, degree)?))
}

pub fn by_reduction(
    ring: &Ring,
    form: &format::Form,
    residue: &format::Form,
    witness: &Witness,
) -> Result {
    let Witness::Residue { cofactors, primitive } = witness else { return wrong_witness() };
    smooth(ring, cofactors)?;
    within("residue", || {
        let (omega, eta) = read(ring, form, residue)?;
        let tube = ring.tube(&eta)?;
        ring.has_no_pole(ring.d(&tube)?, "df ^ d(residue) = 0 modulo f")?;
        let reduced = subtract_exact(ring, [omega], form.degree.into(), primitive)?;
        let rest = ring.add(reduced, -1, &tube)?;
        ring.has_no_pole(rest, "form = (df/f) ^ residue + d(primitive) + a polynomial form")
    })
}

pub fn by_lift(flow: &Flow, form: &format::Form, residue: &format::Form, closed: bool) -> Result {
    within("lift-residue", || {
        let ring = flow.ring;
        let (omega, eta) = read(ring, form, residue)?;
        let pole = omega.pole;
        let order = pole + 1;
        ensure!(flow.order == order, "a pole of order {pole} takes a lift of order {order}");
        let is_closed = ring.d(&omega)?.pole == 0;
        ensure!(closed == is_closed, "the form is not as closed as the claim says");
        // Contraction keeps the numerator's part with dT. Its last term stands at T^(pole-1).
        let mut coefficient = Form::default();
        flow.taylor(flow.contract(&Flow::series(omega.over(0), pole))?, |_, next| {
            coefficient = next.clone();
            Ok(())
        })?;
        let difference = ring.tube(&ring.add(coefficient, -1, &eta)?)?;
        ring.has_no_pole(difference, "residue = the coefficient of dT/T on the hypersurface")
    })
}

pub fn word(out: &mut Report, form: &format::Form, residue: &format::Form) -> Result {
    say!(out, "The form `{}` is closed up to a polynomial form.", out.printer.form(form)?);
    let group = format!("`H^{}` of {}", residue.degree, out.space(Space::Hypersurface));
    say!(out, "Its residue in {group} is the class of `{}`.", out.printer.form(residue)?);
    // The bound has about pole * n * log(d) bits.
    let size = usize::from(form.pole) * out.ring.n;
    out.ring.budget.spend(size, size)?;
    if let Some(bounds) = Bounds::of(out.ring) {
        let bound = bounds.residue(form.pole.into(), form_degree(form));
        say!(out, "{}", compare("That has", form_degree(residue), bound));
    }
    Ok(())
}

pub fn word_by_lift(
    out: &mut Report,
    lift: &Lift,
    form: &format::Form,
    residue: &format::Form,
    closed: bool,
) -> Result {
    lift.word(out)?;
    let [f, y] = out.fresh(["f", "Y"]);
    let subject = format!("the coefficient of `d{f}/{f}` in `{}`", out.printer.form(form)?);
    let eta = out.printer.form(residue)?;
    say!(out, "In the coordinates `{y}` and `{f}`, {subject} is `{eta}` on `Z({f})`.");
    if closed {
        return word(out, form, residue);
    }
    say!(out, "The form is not closed, so this coefficient may depend on the lift.");
    Ok(())
}
