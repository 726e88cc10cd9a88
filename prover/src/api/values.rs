//! Polynomials and forms that know the names of their variables.

use super::Equation;
use super::notation::{self, print_order};
use crate::algebra::{self, Fraction, Poly, Rational, gcd, to_big};
use num_rational::BigRational;
use std::fmt;
use std::sync::Arc;

/// A polynomial with rational coefficients. What it displays is valid input.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    pub(crate) names: Arc<[String]>,
    pub(crate) poly: Poly,
}

pub(crate) fn public_rational(value: &Rational) -> BigRational {
    BigRational::new_raw(to_big(value.numerator()), to_big(value.denominator().as_ibig()))
}

impl Polynomial {
    /// The names that the exponents refer to; a family's parameter is the last.
    pub fn variables(&self) -> &[String] {
        &self.names
    }

    /// The exponents and the coefficient of each term, in the order in which they are displayed.
    pub fn terms(&self) -> Vec<(Vec<u32>, BigRational)> {
        print_order(&self.poly)
            .iter()
            .map(|(m, c)| (m.exponents(self.names.len()), public_rational(c)))
            .collect()
    }

    /// The total degree, or `None` for zero.
    pub fn degree(&self) -> Option<u32> {
        (!self.poly.is_zero()).then(|| self.poly.degree())
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&notation::polynomial(&self.names, &self.poly))
    }
}

/// A differential form over a power of f, and in a family over a polynomial in the parameter too.
/// What it displays is valid input.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    pub(crate) equation: Equation,
    pub(crate) fraction: Fraction,
    pub(crate) divisor: Poly,
}

impl Form {
    /// The k of a k-form.
    pub fn degree(&self) -> usize {
        self.fraction.degree()
    }

    /// The power of f in the denominator.
    pub fn pole(&self) -> u32 {
        self.fraction.pole
    }

    /// The terms of the numerator: the ascending indices of the differentials, and their coefficient.
    pub fn terms(&self) -> Vec<(Vec<usize>, Polynomial)> {
        let terms = self.fraction.numerator.terms();
        terms
            .map(|(wedge, c)| (wedge.indices().collect(), self.equation.value(c.clone())))
            .collect()
    }

    /// The rest of the denominator: a polynomial in the parameter, or 1.
    pub fn divisor(&self) -> Polynomial {
        self.equation.value(self.divisor.clone())
    }

    /// The paper's degree of the numerator, in which each differential counts as 1.
    pub(crate) fn numerator_degree(&self) -> u32 {
        self.fraction.numerator.total_degree(self.equation.variables().len())
    }
}

/// The numerator over the same power of a divisor of f, and that divisor: y dx/(x y) shows as dx/x.
fn cancel(numerator: &algebra::Form, f: &Poly, pole: u32) -> Option<(algebra::Form, Poly)> {
    let common = gcd(numerator.terms().map(|(_, c)| c).chain([f]));
    if common.degree() == 0 && f.terms().len() > 1 {
        return None;
    }
    let rest = f.div_rem(&common).0.primitive_part();
    let removed = f.div_rem(&rest).0;
    Some(((0..pole).try_fold(numerator.clone(), |numerator, _| numerator.divide(&removed))?, rest))
}

impl fmt::Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (names, f) = (self.equation.names(), &self.equation.hypersurface().f);
        let (numerator, pole) = (&self.fraction.numerator, self.fraction.pole);
        let cancelled = (pole > 0).then(|| cancel(numerator, f, pole)).flatten();
        let base = match &cancelled {
            Some((_, rest)) => (*rest != Poly::one()).then(|| notation::base(names, rest)),
            None if self.equation.fresh("f") == "f" => (pole > 0).then(|| "f".into()),
            None => (pole > 0).then(|| notation::base(names, f)),
        };
        let divisor = (self.divisor != Poly::one()).then(|| notation::factor(names, &self.divisor));
        let factors: Vec<_> =
            divisor.into_iter().chain(base.map(|base| notation::power(&base, pole))).collect();
        let numerator = cancelled.as_ref().map_or(numerator, |(numerator, _)| numerator);
        out.write_str(&notation::quotient(names, numerator, &factors))
    }
}
