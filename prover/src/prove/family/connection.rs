//! The Gauss-Manin connection on the top cohomology.

use super::{cofactors, exact, fibres, generic_setting};
use crate::algebra::{Hypersurface, Poly, gcd, make_coprime};
use crate::job::{Halt, Job, Step};
use crate::linear::Setting;
use crate::prove::basis::{Cohomology, independence, on_complement, shift};
use crate::prove::classes::{Class, Reducer};
use crate::prove::span::Spanning;
use crate::prove::{Obstacle, Outcome, Purpose};
use crate::wire::Writer;
use gysin_check::format::{self, Claim, Exact, Fibre, GenericSpan, Space, Witness};

/// The witness that the generic top cohomology has dimension at most `rank`, if the turns suffice.
fn generic_span(
    job: &Job,
    family: &Hypersurface,
    rank: usize,
    turns: usize,
) -> Step<Option<GenericSpan>> {
    let (setting, torus) = Setting::family(job, family).under_torus();
    let mut spanning = Spanning::new(&setting, &torus, family.n, Vec::new())?;
    let mut idle_turns = 0;
    while spanning.survivors.len() > rank {
        idle_turns = if spanning.widen()? { 0 } else { idle_turns + 1 };
        if idle_turns > turns {
            return Ok(None);
        }
    }
    Ok(Some(GenericSpan { span: spanning.witness()?, value: setting.parameter.unwrap_or(0) }))
}

pub fn connection(job: &Job, family: &Hypersurface, space: Space) -> Outcome<(Claim, Witness)> {
    let (n, writer, cofactors) = (family.n, Writer(family.n + 1), cofactors(job, family, space)?);
    for (value, fibre, turns) in fibres(family) {
        let special = match Cohomology::prove(job, &fibre, space, Purpose::Fibre) {
            Err(Obstacle::Singular) => continue,
            other => other?,
        };
        let (basis, (setting, tame)) =
            (&special.basis[n - shift(space)], generic_setting(job, family, &special.complement));
        job.phase("spanning the generic fibre's cohomology");
        let span = if tame { None } else { generic_span(job, family, basis.len(), turns)? };
        if !tame && span.is_none() {
            continue;
        }
        job.phase("the connection matrix");
        let images = basis
            .iter()
            .map(|form| on_complement(family, space, form, 0))
            .collect::<Outcome<Vec<_>>>()?;
        let derivatives: Vec<_> = images.iter().map(|form| family.d_parameter(form)).collect();
        let reducer = Reducer {
            setting: &setting,
            degree: n,
            basis: &images,
            smooth: tame || cofactors.is_some(),
        };
        let (denominator, matrix, rows) = common_denominator(
            writer,
            reducer.within(&derivatives, usize::MAX)?.ok_or(Halt::Unlucky)?,
        );
        let independence = independence(job, n, &special.classes(job, basis)?);
        let claim = format::Connection { basis: writer.forms(basis), space, matrix, denominator };
        let fibre =
            Some(Fibre { value, complements: special.foundation.complements, independence });
        return Ok((
            Claim::Connection(claim),
            Witness::Connection { rows, span, family: format::Family { fibre, cofactors } },
        ));
    }
    Err(Halt::Unlucky.into())
}

/// The least common denominator of the rows, their numerators over it, and their primitives.
fn common_denominator(
    writer: Writer,
    classes: Vec<Class>,
) -> (format::Polynomial, Vec<Vec<format::Polynomial>>, Vec<Exact>) {
    let reduce = |class: &Class| {
        let mut row = [class.coordinates.as_slice(), std::slice::from_ref(&class.scale)].concat();
        let removed = make_coprime(&mut row);
        (row.pop().unwrap_or_default(), row, removed)
    };
    let rows: Vec<_> = classes.iter().map(reduce).collect();
    let lcm =
        |so_far: Poly, own: &Poly| (&so_far.div_rem(&gcd([&so_far, own])).0 * own).primitive_part();
    let denominator = rows.iter().map(|row| &row.0).fold(Poly::one(), lcm);
    let expand = |((own, row, removed), class): (&(Poly, Vec<Poly>, Poly), &Class)| {
        let factor = denominator.div_rem(own).0;
        (
            row.iter().map(|entry| writer.poly(&(entry * &factor))).collect(),
            exact(writer, removed, &class.primitive, &factor),
        )
    };
    let (matrix, primitives) = rows.iter().zip(&classes).map(expand).unzip();
    (writer.poly(&denominator), matrix, primitives)
}
