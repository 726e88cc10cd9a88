//! Greatest common divisors, by the `zippel-gcd` crate. Its default method is far slower on dense powers.

use super::{MAX_VARIABLES, Monomial, Poly, Rational, from_big, to_big};
use dashu_base::UnsignedAbs;
use num_rational::BigRational;
use polycore::Order;

/// The numerator of `poly`, in `count` variables.
fn export(poly: &Poly, count: usize) -> polycore::Poly<BigRational> {
    let terms = poly
        .terms()
        .iter()
        .map(|(m, c)| (polycore::Monomial::new(m.exponents(count)), to_big(c).into()));
    polycore::Poly::new(terms.collect(), count, Order::Lex)
}

fn import(poly: &polycore::Poly<BigRational>) -> Poly {
    let rational = |c: &BigRational| {
        Rational::from_parts(from_big(c.numer()), from_big(c.denom()).unsigned_abs())
    };
    Poly::from_rationals(
        poly.terms.iter().map(|(m, c)| (Monomial::new(m.exps()), rational(c))).collect(),
    )
}

/// The gcd, with coprime integer coefficients; zero if all are zero.
pub fn gcd<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Poly {
    let mut divisor = Poly::zero();
    for poly in polys.into_iter().filter(|poly| !poly.is_zero()) {
        if divisor.is_zero() {
            divisor = poly.primitive_part();
        } else if poly.divide(&divisor).is_none() {
            let occurs =
                |i: &usize| divisor.monomials().chain(poly.monomials()).any(|m| m.exponent(*i) > 0);
            let count = (0..MAX_VARIABLES).rfind(occurs).map_or(1, |last| last + 1);
            divisor = import(&zippel_gcd::zippel(&export(&divisor, count), &export(poly, count)))
                .primitive_part();
        }
        if divisor.degree() == 0 {
            break;
        }
    }
    divisor
}

/// Divides by the gcd, leaving coprime integer polynomials of which the last has a positive lead,
/// and gives what was divided out.
pub fn make_coprime(polys: &mut [Poly]) -> Poly {
    let common = gcd(polys.iter().rev());
    polys.iter_mut().for_each(|poly| *poly = poly.div_rem(&common).0);
    let sign = polys.last().map_or(Rational::ONE, |last| last.leading_coefficient().signum());
    let content = Poly::common_content(polys.iter()) * sign;
    polys.iter_mut().for_each(|poly| *poly = poly.scale(&(Rational::ONE / &content)));
    common.scale(&content)
}

/// The product of the distinct factors that involve one of `variables`, up to a constant.
pub fn squarefree_part(f: &Poly, variables: std::ops::Range<usize>) -> Poly {
    let partials: Vec<_> = variables.map(|i| f.derivative(i)).collect();
    let repeated = gcd([f].into_iter().chain(&partials));
    if repeated.degree() == 0 { f.clone() } else { f.div_rem(&repeated).0.primitive_part() }
}
