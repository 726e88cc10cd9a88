//! Gauss-Manin connections and Picard-Fuchs operators, with the parameter t as one more variable.

use super::class::{Cohomology, UpTo, subtract_exact};
use super::complement::complements;
use super::smooth::generically_smooth;
use super::span::span;
use crate::arithmetic::{Form, Poly, Ring};
use crate::error::{Result, each, ensure_count, within};
use crate::format::{self, Connection, Exact, Family, GenericSpan, PicardFuchs, Space};

/// Reads a form that is closed for all t, and gives the form on the complement that stands for it.
fn closed_form(ring: &Ring, space: Space, data: &format::Form, degree: usize) -> Result<Form> {
    let form = space.to_complement(ring, &space.read(ring, data, degree)?)?;
    match space {
        Space::Hypersurface => ring.has_no_pole(ring.d(&form)?, "df ^ d(form) = 0 modulo f")?,
        Space::Complement => ring.vanishes(&ring.d(&form)?, "d(form) = 0")?,
    }
    Ok(form)
}

/// Checks that a nonzero multiple of `form` is exact, up to a polynomial form.
fn exact(ring: &Ring, form: &Form, degree: usize, witness: &Exact) -> Result {
    let scaled = ring.times(form, &ring.nonzero_scalar("scale", &witness.scale)?)?;
    let rest = subtract_exact(ring, scaled, degree, &witness.primitive)?;
    ring.has_no_pole(rest, "scale * relation = d(primitive) + a polynomial form")
}

/// Checks that the generic fibre is smooth where it must be, and that the closed forms are independent
/// on it. Gives the cohomology of the special fibre that shows this.
fn independent<'a>(
    ring: &Ring<'a>,
    space: Space,
    forms: &[Form],
    degree: usize,
    family: &Family,
) -> Result<Option<Cohomology<'a>>> {
    ensure!(degree > 0, "a function on the complement has no class to follow");
    match (&family.cofactors, space) {
        (Some(cofactors), Space::Hypersurface) => generically_smooth(ring, cofactors)?,
        (None, Space::Complement) => {}
        _ => return Err(invalid!("cofactors are missing, or given where none belong")),
    }
    let Some(fibre) = &family.fibre else {
        ensure!(forms.is_empty(), "no fibre shows that the forms are independent");
        return Ok(None);
    };
    within("fibre", || {
        let values: Vec<_> =
            (0..ring.n).map(Poly::variable).chain([Poly::constant(fibre.value)]).collect();
        let special = |poly: &Poly| poly.compose(&values, ring.budget);
        let cohomology = complements(&fibre.complements, ring.n, &special(&ring.f)?, ring.budget)?;
        let forms = each("form", forms, |form| form.map(special))?;
        cohomology.in_degree(degree).independent(forms, &fibre.independence, UpTo::Polynomials)?;
        Ok(Some(cohomology))
    })
}

pub fn connection(
    ring: &Ring,
    claim: &Connection,
    rows: &[Exact],
    generic: &Option<GenericSpan>,
    family: &Family,
) -> Result {
    let (n, space, rank) = (ring.n, claim.space, claim.basis.len());
    let degree = n.saturating_sub(space.shift());
    ensure!(n > 0, "there are no variables");
    let basis = each("form", &claim.basis, |data| closed_form(ring, space, data, degree))?;
    let fibre = independent(ring, space, &basis, n, family)?;
    let upper = match (generic, &fibre) {
        (Some(generic), _) => span(ring, n, &generic.span, generic.value)?.len(),
        (None, Some(fibre @ Cohomology { tame: Some(tame), .. })) => {
            let (generic, special) =
                (ring.f.weight(&tame.weights), fibre.ring.f.weight(&tame.weights));
            ensure!(generic == special, "the weighted degree drops on the fibre");
            fibre.in_degree(n).forms.len()
        }
        (None, _) => {
            return Err(invalid!("nothing bounds the generic fibre's cohomology from above"));
        }
    };
    ensure!(upper == rank, "{rank} forms are listed, but only b_{n} <= {upper} is proved");

    let denominator = ring.nonzero_scalar("denominator", &claim.denominator)?;
    ensure_count("rows", &claim.matrix, rank)?;
    ensure_count("primitives", rows, rank)?;
    let relations = basis.iter().zip(&claim.matrix).zip(rows);
    each("row", relations, |((form, entries), witness)| {
        ensure_count("entries", entries, rank)?;
        let mut combination = Form::default();
        for (entry, element) in entries.iter().zip(&basis) {
            combination = ring.add_times(combination, -1, &ring.scalar(entry)?, element)?;
        }
        exact(
            ring,
            &ring.add_times(combination, 1, &denominator, &ring.d_parameter(form)?)?,
            n,
            witness,
        )
    })
    .map(drop)
}

pub fn picard_fuchs(ring: &Ring, claim: &PicardFuchs, witness: &Exact, family: &Family) -> Result {
    let degree = usize::from(claim.form.degree) + claim.space.shift();
    let divisor = ring.nonzero_scalar("divisor", &claim.divisor)?;
    let slope = divisor.derivative(ring.n, ring.budget)?;
    let (leading, lower) =
        claim.operator.split_last().ok_or_else(|| invalid!("the operator is empty"))?;
    // The i-th derivative of form/divisor is numerator/divisor^(i+1); `sum` is over the same power.
    let mut numerator = closed_form(ring, claim.space, &claim.form, claim.form.degree.into())?;
    let (mut sum, mut numerators) = (Form::default(), Vec::new());
    for (i, coefficient) in (1..).zip(lower) {
        sum =
            ring.times(&ring.add_times(sum, 1, &ring.scalar(coefficient)?, &numerator)?, &divisor)?;
        let next = ring.add_times(
            ring.times(&ring.d_parameter(&numerator)?, &divisor)?,
            -i,
            &slope,
            &numerator,
        )?;
        numerators.push(std::mem::replace(&mut numerator, next));
    }
    sum =
        ring.add_times(sum, 1, &ring.nonzero_scalar("leading coefficient", leading)?, &numerator)?;
    independent(ring, claim.space, &numerators, degree, family)?;
    exact(ring, &sum, degree, witness)
}
