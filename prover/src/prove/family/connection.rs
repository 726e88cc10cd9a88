//! The Gauss-Manin connection on the top cohomology.

use super::{cofactors, exact, fibres, generic_setting};
use crate::algebra::{Hypersurface, PoleOrder, Poly, gcd, make_coprime};
use crate::job::{Halt, Job, Step};
use crate::linear::{Ladder, Setting};
use crate::prove::basis::{Cohomology, on_complement, shift};
use crate::prove::classes::{Class, Reducer};
use crate::prove::span::Spanning;
use crate::prove::{Obstacle, Outcome, Purpose, foundation};
use crate::wire::Writer;
use gysin_check::format::{self, Claim, Exact, Fibre, Space, TopSpan, Witness};

/// The witness that the generic top cohomology has dimension at most `rank`, unless more than
/// `extra` higher poles in a row fail to lower the bound.
fn generic_span(setting: &Setting, rank: usize, extra: PoleOrder) -> Step<Option<TopSpan>> {
    let Setting { job, hypersurface: family, parameter, .. } = *setting;
    let mut ladder = Ladder::whole(job, family, parameter)?;
    let mut spanning = Spanning::new(job, &mut ladder, family.n, Vec::new())?;
    while spanning.count() > rank {
        if spanning.idle >= extra {
            return Ok(None);
        }
        spanning.widen(job, &mut ladder)?;
    }
    let format::Layer { forms, primitives, .. } =
        spanning.witness(job, &mut ladder, Writer(family.n + 1))?;
    let (prime, value) = (job.prime.value(), parameter.unwrap_or(0));
    Ok(Some(TopSpan { faces: ladder.faces(), forms, prime, value, primitives }))
}

pub fn connection(job: &Job, family: &Hypersurface, space: Space) -> Outcome<(Claim, Witness)> {
    let (n, writer, cofactors) = (family.n, Writer(family.n + 1), cofactors(job, family, space)?);
    for (value, fibre, extra) in fibres(family) {
        let special = match foundation(job, &fibre, space, Purpose::Fibre) {
            Err(Obstacle::Singular) => continue,
            other => Cohomology::prove(job, space, other?)?,
        };
        let (basis, (setting, tame)) =
            (&special.basis[n - shift(space)], generic_setting(job, family, &special.complement));
        job.phase("spanning the generic fibre's cohomology");
        let span = if tame { None } else { generic_span(&setting, basis.len(), extra)? };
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
            reducer.within(&derivatives, PoleOrder::MAX)?.ok_or(Halt::Unlucky)?,
        );
        let independence = special.independence_of(job, basis)?;
        let claim = format::Connection { basis: writer.forms(basis), space, matrix, denominator };
        let fibre =
            Some(Fibre { value, complements: special.foundation.complements, independence });
        let family = format::Family { fibre, cofactors };
        let witness = match span {
            Some(span) => Witness::NewtonConnection { rows, span, family },
            None => Witness::Connection { rows, span: None, family },
        };
        return Ok((Claim::Connection(claim), witness));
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
