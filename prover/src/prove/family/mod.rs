//! Gauss-Manin connections and Picard-Fuchs operators.
//! See `spec/rules.md`, section "family".
//!
//! One special fibre shows that forms are independent, and a relation over Q(t) shows that no more
//! are. A fibre with too little cohomology makes the search for that relation fail, and the next is
//! tried.

mod connection;
mod operator;

pub use connection::connection;
pub use operator::{Annihilator, Integrand, annihilator, least};

use super::library::Known;
use super::{Obstacle, Outcome, smooth, weights};
use crate::algebra::{Fraction, Hypersurface, Monomial, PoleOrder, Poly, Rational, gcd};
use crate::job::Job;
use crate::linear::Setting;
use crate::wire::Writer;
use gysin_check::format::{self, Exact, Space};

/// Small values keep the special fibre's numbers small; 0 and ±1 are too often degenerate.
fn fibre_values() -> impl Iterator<Item = i64> {
    (0..).map(|i| (5 + 2 * i) * if i % 2 == 0 { 1 } else { -1 })
}

/// Values at which f does not lose degree, each with the extra poles to search on its evidence.
fn fibres(family: &Hypersurface) -> impl Iterator<Item = (i64, Hypersurface, PoleOrder)> {
    let regular = fibre_values().map(|value| (value, family.fibre(value)));
    let regular = regular.filter(|(_, fibre)| fibre.degree == family.degree && !fibre.f.is_zero());
    regular.zip(0..).map(|((value, fibre), attempt): (_, PoleOrder)| (value, fibre, 1 + attempt))
}

/// A fibre that is singular if the generic one is.
pub fn typical_fibre(family: &Hypersurface) -> (i64, Hypersurface) {
    fibres(family)
        .map(|(value, fibre, _)| (value, fibre))
        .next()
        .expect("few values are degenerate")
}

pub fn cofactors(
    job: &Job,
    family: &Hypersurface,
    space: Space,
) -> Outcome<Option<Vec<format::Polynomial>>> {
    if space == Space::Complement {
        return Ok(None);
    }
    job.phase("proving the generic fibre smooth");
    if family.is_in_torus() {
        return Ok(Some(Writer(family.n + 1).polys(&smooth::in_torus(job, family, true)?.0)));
    }
    let weights = weights::candidates(job, &typical_fibre(family).1)?;
    let setting = Setting::family(job, family).weighted(weights.first().map(Vec::as_slice));
    Ok(Some(
        Writer(family.n + 1).polys(&smooth::search(&setting, false)?.ok_or(Obstacle::Singular)?),
    ))
}

/// The family's setting, and whether the fibre's shortcut carries over to it.
fn generic_setting<'a>(
    job: &'a Job,
    family: &'a Hypersurface,
    fibre: &Known,
) -> (Setting<'a>, bool) {
    let weighted = Setting::family(job, family).weighted(fibre.weights());
    let tame = fibre.milnor.is_some() && weighted.degree() == fibre.setting(job).degree();
    (if tame { weighted } else { Setting::family(job, family) }, tame)
}

fn exact(writer: Writer, scale: &Poly, primitive: &[Fraction], factor: &Poly) -> Exact {
    Exact {
        scale: writer.poly(scale),
        primitive: primitive.iter().map(|part| writer.form(&part.times(factor))).collect(),
    }
}

/// The same form over a divisor, both times any factor of f in the parameter alone. That is a unit,
/// and a form on the hypersurface times it is as closed as division over Q[t] can tell.
pub fn with_units(
    family: &Hypersurface,
    space: Space,
    form: &Fraction,
    divisor: &Poly,
) -> (Fraction, Poly) {
    if space == Space::Complement {
        return (form.clone(), divisor.clone());
    }
    let unit = content(family);
    (form.times(&unit), divisor * &unit)
}

/// The factor of f in the parameter alone.
pub fn content(family: &Hypersurface) -> Poly {
    let mut terms: Vec<_> =
        family.f.rational_terms().map(|(monomial, c)| (monomial.split(family.n), c)).collect();
    terms.sort_by_key(|((_, x), _)| *x);
    let coefficient = |terms: &[((u32, Monomial), Rational)]| {
        let in_parameter =
            |((power, _), c): &((u32, _), Rational)| (Monomial::power(family.n, *power), c.clone());
        Poly::from_rationals(terms.iter().map(in_parameter).collect())
    };
    gcd(&terms.chunk_by(|a, b| a.0.1 == b.0.1).map(coefficient).collect::<Vec<_>>())
}
