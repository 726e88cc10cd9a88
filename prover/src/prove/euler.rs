//! The Euler characteristic of the complement, as a witness for a lower bound on (-1)^n χ.

use super::span::write_torus;
use crate::algebra::{Hypersurface, Monomial, Poly, Wedge, Word, squarefree_part};
use crate::job::{Halt, Job, Step, Stream};
use crate::modular::Ideal;
use crate::wire::Writer;
use gysin_check::format::{self, Euler, PolarBound, Reference};

const MAX_STRATIFIED_VARIABLES: usize = 16;

/// Proves the cohomology of another complement, and gives its reference and Euler characteristic.
pub type Nested<'a> = dyn FnMut(Hypersurface) -> Step<(Reference, i64)> + 'a;

fn sign(exponent: usize) -> i64 {
    if exponent.is_multiple_of(2) { 1 } else { -1 }
}

/// The witness and the bound, which is sharp unless a random choice was unlucky.
pub fn euler(
    job: &Job,
    hypersurface: &Hypersurface,
    torus: &[Vec<i64>],
    nested: &mut Nested,
) -> Step<(Euler, i64)> {
    let n = hypersurface.n;
    if !torus.is_empty() {
        let still = (0..n)
            .filter(|&i| torus.iter().all(|row| row[i] == 0))
            .fold(Wedge::EMPTY, Wedge::toggle);
        let (fixed, chi) = subspace(hypersurface, still, nested)?;
        return Ok((Euler::Torus { fixed, torus: write_torus(torus) }, sign(n) * chi));
    }
    // These are the cases in which the polar degrees need no upper bound but the plain one.
    if n == 1 || n == 2 && squarefree_part(&hypersurface.f, 0..n).degree() == hypersurface.degree {
        return polar(job, hypersurface);
    }
    if n > MAX_STRATIFIED_VARIABLES {
        return Err(Halt::Limit(format!(
            "the strata of more than {MAX_STRATIFIED_VARIABLES} variables are too many"
        )));
    }
    let (mut strata, mut bound) = (Vec::new(), 0);
    for kept in (0..Wedge::top(n).0).map(Wedge) {
        let (reference, chi) = subspace(hypersurface, kept, nested)?;
        strata.push(reference);
        bound += sign(kept.degree() + 1) * chi;
    }
    let mut rng = job.rng(Stream::MasterFunction);
    let exponents: Vec<_> = (0..=n).map(|_| rng.u32(1..1 << 30)).collect();
    let logarithmic = (0..n).map(|i| &Poly::variable(i) * &hypersurface.f.derivative(i));
    let numerators = [hypersurface.f.clone()].into_iter().chain(logarithmic);
    let points =
        proportional(job, n, numerators.zip(exponents.iter().map(|&u| Poly::constant(u))))?;
    let count = points.modulus.len() as i64 - 1;
    Ok((Euler::Strata { points, strata, exponents }, bound + count))
}

/// The χ of the complement inside the coordinate subspace of the `kept` variables.
fn subspace(
    hypersurface: &Hypersurface,
    kept: Wedge,
    nested: &mut Nested,
) -> Step<(Option<Reference>, i64)> {
    let restricted = hypersurface.f.map_terms(|monomial| {
        let image =
            Monomial::new(&kept.indices().map(|i| monomial.exponent(i)).collect::<Vec<_>>());
        (image.degree() == monomial.degree()).then(|| (image, 1.into()))
    });
    if restricted.degree() == 0 {
        return Ok((None, (!restricted.is_zero()).into()));
    }
    nested(Hypersurface::new(restricted, kept.degree()))
        .map(|(reference, chi)| (Some(reference), chi))
}

/// For one or two variables: μ_n is the number of critical points of ℓ^(d+1)/f, and μ_1 is d.
fn polar(job: &Job, hypersurface: &Hypersurface) -> Step<(Euler, i64)> {
    let (n, degree, mut rng) =
        (hypersurface.n, i64::from(hypersurface.degree), job.rng(Stream::MasterFunction));
    let map: Vec<_> = (0..n).map(Poly::variable).collect();
    let line = Poly::sum(
        map.iter().chain([&Poly::one()]).map(|x| x.scale(&rng.u32(1..1 << 30).into())).collect(),
    );
    let slopes = (0..n)
        .map(|i| (hypersurface.f.derivative(i), line.derivative(i).scale(&(degree + 1).into())));
    let points = proportional(job, n, slopes.chain([(hypersurface.f.clone(), line.clone())]))?;
    let count = points.modulus.len() as i64 - 1;
    let top =
        PolarBound::Points { map: Writer(n).polys(&map), line: Writer(n).poly(&line), points };
    Ok(match n {
        1 => (Euler::Polar(vec![top]), count - 1),
        _ => (Euler::Polar(vec![PolarBound::Degree, top]), count - degree + 1),
    })
}

/// The points at which z a = b for every pair, for some z. The new variable z removes the common zeros
/// of the a, which no saturation then has to.
fn proportional(
    job: &Job,
    n: usize,
    pairs: impl Iterator<Item = (Poly, Poly)>,
) -> Step<format::Points> {
    let equations: Vec<_> = pairs.map(|(a, b)| &(&Poly::variable(n) * &a) - &b).collect();
    let mut rng = job.rng(Stream::Separator);
    let separators = (0..8).map(|_| (0..n).map(|_| rng.i64(1..1 << 30)).collect());
    let points = Ideal::new(job, &equations, n + 1, job.prime)?.points(job, n, separators)?;
    let trimmed = |mut coefficients: Vec<Word>| {
        coefficients
            .truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
        coefficients
    };
    let coordinates = points.coordinates.into_iter().map(trimmed).collect();
    Ok(format::Points {
        prime: job.prime.value(),
        modulus: points.modulus,
        separator: points.separator,
        coordinates,
    })
}
