//! The residue of a form of positive degree, through the lift or by pole reduction.

use super::lift::Flow;
use super::{Obstacle, Outcome};
use crate::algebra::{Form, Fraction, Hypersurface, Rational};
use crate::job::Job;
use crate::wire::Writer;
use gysin_check::format::{Claim, Witness};

pub fn by_lift(
    job: &Job,
    hypersurface: &Hypersurface,
    form: &Fraction,
) -> Outcome<(Claim, Witness)> {
    let (flow, writer) = (Flow::new(job, hypersurface)?, Writer(hypersurface.n));
    let residue = writer.form(&flow.residue(&form.numerator, form.pole)?.over(0));
    let (lift, closed) = (flow.lift(form.pole + 1)?, hypersurface.d(form).pole == 0);
    Ok((
        Claim::LiftResidue { form: writer.form(form), lift, closed, residue },
        Witness::Cofactors(flow.cofactors()),
    ))
}

pub fn by_reduction(
    job: &Job,
    hypersurface: &Hypersurface,
    form: &Fraction,
) -> Outcome<(Claim, Witness)> {
    let (flow, writer) = (Flow::new(job, hypersurface)?, Writer(hypersurface.n));
    let (residue, primitive) = reduce(job, hypersurface, &flow, form)?;
    let claim = Claim::Residue { form: writer.form(form), residue: writer.form(&residue.over(0)) };
    Ok((
        claim,
        Witness::Residue { cofactors: flow.cofactors(), primitive: writer.forms(&primitive) },
    ))
}

/// The residue, and the parts of the primitive, the highest pole first.
fn reduce(
    job: &Job,
    hypersurface: &Hypersurface,
    flow: &Flow,
    form: &Fraction,
) -> Outcome<(Form, Vec<Fraction>)> {
    flow.require_room(form.numerator.total_degree(hypersurface.n), form.pole)?;
    let differential = hypersurface.d(form);
    if differential.pole > 0 {
        return Err(Obstacle::NotClosed(0, differential));
    }
    let (f, degree) = (&hypersurface.f, form.degree());
    let (mut rest, mut primitive) = (hypersurface.cancel(form.clone()), Vec::new());
    loop {
        job.proceed()?;
        job.detail(format!("pole of order {}", rest.pole));
        // A closed α/f^s has α = df∧(ι α) modulo f.
        let factor = flow.contract(&rest.numerator.div_rem(f).1).div_rem(f).1;
        match rest.pole {
            0 => return Ok((Form::zero(degree - 1), primitive)),
            1 => return Ok((factor, primitive)),
            pole => {
                let part = factor
                    .scale(&Rational::from_parts((-1).into(), (pole - 1).into()))
                    .over(pole - 1);
                rest = hypersurface.sum(degree, &[rest, hypersurface.d(&part).map(|c| -c)]);
                primitive.push(part);
            }
        }
    }
}
