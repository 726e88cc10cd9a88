//! The residue of a form, by pole reduction or through the lift.

use super::class::subtract_exact;
use super::lift::Flow;
use super::smooth::smooth;
use crate::arithmetic::{Form, Ring};
use crate::error::{Result, within};
use crate::format::{self, Polynomial};

/// The form, and its claimed residue of one degree less.
fn read(ring: &Ring, form: &format::Form, residue: &format::Form) -> Result<(Form, Form)> {
    let degree = usize::from(residue.degree);
    Ok((ring.form(form, degree + 1)?, ring.polynomial_form(residue, degree)?))
}

pub fn by_reduction(
    ring: &Ring,
    cofactors: &[Polynomial],
    form: &format::Form,
    residue: &format::Form,
    primitive: &[format::Form],
) -> Result {
    smooth(ring, cofactors)?;
    within("residue", || {
        let (omega, eta) = read(ring, form, residue)?;
        let tube = ring.tube(&eta)?;
        ring.has_no_pole(ring.d(&tube)?, "df ^ d(residue) = 0 modulo f")?;
        let rest =
            ring.add(subtract_exact(ring, omega, form.degree.into(), primitive)?, -1, &tube)?;
        ring.has_no_pole(rest, "form = (df/f) ^ residue + d(primitive) + a polynomial form")
    })
}

pub fn by_lift(flow: &Flow, form: &format::Form, residue: &format::Form, closed: bool) -> Result {
    within("lift-residue", || {
        let ring = flow.ring;
        let (omega, eta) = read(ring, form, residue)?;
        let pole = omega.pole;
        ensure!(
            flow.order == pole + 1,
            "a pole of order {pole} takes a lift of order {}",
            pole + 1
        );
        ensure!(
            closed == (ring.d(&omega)?.pole == 0),
            "the form is not as closed as the claim says"
        );
        let mut coefficient = Form::default();
        flow.taylor(flow.contract(&Flow::series(omega.over(0), pole))?, |_, next| {
            coefficient = next.clone();
            Ok(())
        })?;
        let difference = ring.add(coefficient, -1, &eta)?;
        ring.has_no_pole(
            ring.tube(&difference)?,
            "residue = the coefficient of dT/T on the hypersurface",
        )
    })
}
