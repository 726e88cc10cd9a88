//! Estimates of the size and cost of a product, made before it is formed.

use crate::algebra::{MAX_VARIABLES, Poly, Rational, degrees};
use dashu_base::BitTest;

/// Steps to store a term, which also bound the memory that the budget can fill.
pub const STORAGE: f64 = 4.0;

/// The machine words of a number, beyond the first.
pub fn words(bits: u64) -> f64 {
    (bits / 64) as f64
}

pub fn bits(number: &Rational) -> u64 {
    number.numerator().bit_len().max(number.denominator().bit_len()) as u64
}

/// Steps to multiply two terms whose coefficients have these numbers of words.
pub fn multiplication(left: f64, right: f64) -> f64 {
    1.0 + (left + right) / 4.0 + left * right / 16.0
}

/// Steps to bring a coefficient to lowest terms.
pub fn reduction(numerator: f64, denominator: f64) -> f64 {
    denominator * (16.0 + numerator + denominator) / 16.0
}

#[derive(Clone, Copy)]
pub struct Size {
    pub terms: f64,
    /// The mean over the numerators.
    pub words: f64,
    pub numerator_bits: u64,
    pub denominator_bits: u64,
}

impl Size {
    pub fn of(poly: &Poly) -> Self {
        let lengths = poly.terms().iter().map(|(_, c)| c.bit_len() as u64);
        let terms = poly.terms().len() as f64;
        Self {
            terms,
            words: lengths.clone().map(words).sum::<f64>() / terms.max(1.0),
            numerator_bits: lengths.max().unwrap_or(0),
            denominator_bits: poly.denominator().bit_len() as u64,
        }
    }

    /// Steps to go through the terms and store a result of this size.
    pub fn pass(self) -> f64 {
        self.terms
            * (STORAGE + self.words / 2.0 + reduction(self.words, words(self.denominator_bits)))
    }

    /// The size of a product that has `terms` terms.
    pub fn times(self, other: Self, terms: f64) -> Self {
        Self {
            terms,
            words: self.words + other.words,
            numerator_bits: self.numerator_bits + other.numerator_bits,
            denominator_bits: self.denominator_bits + other.denominator_bits,
        }
    }

    pub fn multiplication(self, other: Self) -> f64 {
        self.terms * other.terms * multiplication(self.words, other.words)
    }
}

/// The ranges of a polynomial's exponents, which bound how many terms it can have.
#[derive(Clone, Copy)]
pub struct Extent {
    exponents: [u32; MAX_VARIABLES],
    lowest_degree: u32,
    degree: u32,
}

impl Extent {
    pub fn of(poly: &Poly) -> Self {
        let lowest_degree = poly.terms().last().map_or(0, |(monomial, _)| monomial.degree());
        Self { exponents: degrees(poly), lowest_degree, degree: poly.degree() }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            exponents: std::array::from_fn(|i| self.exponents[i] + other.exponents[i]),
            lowest_degree: self.lowest_degree + other.lowest_degree,
            degree: self.degree + other.degree,
        }
    }

    pub fn most_terms(&self) -> f64 {
        let variables = self.exponents.iter().filter(|&&exponent| exponent > 0).count() as u32;
        let in_box: f64 = self.exponents.iter().map(|&exponent| f64::from(exponent + 1)).product();
        let in_top_degree = monomials(variables.saturating_sub(1), self.degree);
        let in_layers = f64::from(self.degree - self.lowest_degree + 1) * in_top_degree;
        in_box.min(in_layers).min(monomials(variables, self.degree))
    }
}

/// The number of monomials of degree at most `degree`.
fn monomials(variables: u32, degree: u32) -> f64 {
    (1..=variables).map(|i| f64::from(degree + i) / f64::from(i)).product()
}
