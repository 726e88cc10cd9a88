//! Products of the dlog of the factors of f, which are the forms that users expect to see first.

use crate::algebra::{Form, Fraction, Hypersurface, Poly, Rational, Wedge, gcd};
use crate::job::{Job, Step, Stream};
use crate::linear::{Setting, Vectors};
use crate::modular::univariate_factors;

const MAX_LINES: u32 = 6;
/// Factors only make the basis prettier, which is not worth a long wait.
const MAX_DEGREE: u32 = 100;
const MAX_PRODUCTS: usize = 5000;

/// The factors over Q of a squarefree f, or fewer polynomials if they are not found cheaply.
pub fn factors(job: &Job, reduced: &Hypersurface) -> Step<Vec<Poly>> {
    let n = reduced.n;
    if !(1..=MAX_DEGREE).contains(&reduced.degree) {
        return Ok(Vec::new());
    }
    if n == 1 {
        return univariate_factors(job, &reduced.f);
    }
    // The closed α/f with deg α <= deg f are spanned by the dlog of the factors over C (Ruppert, Gao).
    let (setting, _) = Setting::new(job, reduced).under_torus();
    let mut image = setting.exact_forms(2, 2, &setting.zero_grade(), None);
    image.grow(job, 2 * reduced.degree)?;
    if image.kernel_leads().len() > 1 {
        let closed = image.kernel(job, &image.kernel_leads())?;
        for attempt in 0..MAX_LINES {
            if let Some(mut factors) = split(job, reduced, &closed, attempt)? {
                factors.sort_by_key(|factor| {
                    (factor.degree(), factor.monomials().copied().collect::<Vec<_>>())
                });
                return Ok(factors);
            }
        }
    }
    Ok(vec![reduced.f.clone()])
}

/// Finds the dlog of each factor from its restriction to a line, where f can be factored.
fn split(
    job: &Job,
    reduced: &Hypersurface,
    closed: &[Form],
    attempt: u32,
) -> Step<Option<Vec<Poly>>> {
    let (mut rng, size) = (job.rng(Stream::Line(attempt)), 30i64 << attempt);
    let mut number = || Poly::constant(rng.i64(-size..=size));
    let line: Vec<_> =
        (0..reduced.n).map(|_| &(&number() * &Poly::variable(0)) + &number()).collect();
    let dense = |poly: Poly| {
        let mut coefficients = vec![Rational::ZERO; reduced.degree as usize];
        poly.rational_terms().for_each(|(m, c)| coefficients[m.degree() as usize] = c);
        coefficients
    };
    let (restricted, mut vectors) =
        (reduced.f.compose(&line), Vectors::new(job, reduced.degree as usize));
    let independent = closed
        .iter()
        .all(|form| vectors.insert(&dense(form.pull_back(&line, 1).coefficient(Wedge::single(0)))));
    if !independent || restricted.degree() < reduced.degree {
        return Ok(None);
    }
    let mut factors = Vec::new();
    for piece in univariate_factors(job, &restricted)? {
        let Some(multiples) =
            vectors.express(&dense(&restricted.div_rem(&piece).0 * &piece.derivative(0)))?
        else {
            return Ok(None);
        };
        let numerator = Form::sum(
            1,
            closed.iter().zip(&multiples).map(|(form, multiple)| form.scale(multiple)),
        );
        let others = gcd([&reduced.f].into_iter().chain(numerator.terms().map(|(_, c)| c)));
        factors.push(reduced.f.div_rem(&others).0.primitive_part());
    }
    Ok(Some(factors)
        .filter(|factors| factors.iter().map(Poly::degree).sum::<u32>() == reduced.degree))
}

/// The nonzero products of k of the dlog(factor), each over f.
pub fn products(hypersurface: &Hypersurface, factors: &[Poly], k: usize) -> Vec<Fraction> {
    // Each entry is the next factor to use, the wedge of differentials so far, and f over those used.
    let mut partial = vec![(0, Form::function(Poly::one()), hypersurface.f.clone())];
    for _ in 0..k {
        let longer = partial.iter().flat_map(|(next, wedge, rest)| {
            factors.iter().enumerate().skip(*next).map(move |(i, factor)| {
                (
                    i + 1,
                    wedge.wedge(&Form::function(factor.clone()).d(hypersurface.n)),
                    rest.div_rem(factor).0,
                )
            })
        });
        partial = longer.filter(|entry| !entry.1.is_zero()).take(MAX_PRODUCTS).collect();
    }
    partial.into_iter().map(|(_, wedge, rest)| wedge.times(&rest).over(1)).collect()
}
