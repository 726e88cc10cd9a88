//! Polynomials in one variable modulo a prime, and the restriction of a polynomial to a line.

use super::{MAX_VARIABLES, Poly, Prime, Word};

/// Coefficients from the constant term up, the last one nonzero.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Univariate(Vec<Word>);

impl Univariate {
    pub fn new(mut coefficients: Vec<Word>) -> Self {
        let length = coefficients.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
        coefficients.truncate(length);
        Self(coefficients)
    }

    pub fn coefficients(&self) -> &[Word] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The leading coefficient, and 0 for zero.
    pub fn lead(&self) -> Word {
        self.0.last().copied().unwrap_or(0)
    }

    pub fn derivative(&self, prime: Prime) -> Self {
        Self::new((0..).zip(&self.0).skip(1).map(|(i, &c)| prime.mul(i, c)).collect())
    }

    /// The divisor must not be zero.
    pub fn div_rem(self, divisor: &Self, prime: Prime) -> (Self, Self) {
        let (mut rest, top) = (self.0, divisor.degree());
        let mut quotient = vec![0; rest.len().saturating_sub(top)];
        let inverse = prime.inverse(divisor.0[top]);
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = prime.mul(rest[shift + top], inverse);
            let factor = prime.neg(quotient[shift]);
            if factor != 0 {
                for (entry, &c) in rest[shift..].iter_mut().zip(&divisor.0) {
                    *entry = prime.mul_add(factor, c, *entry);
                }
            }
        }
        (Self(quotient), Self::new(rest))
    }

    /// The gcd, up to a constant.
    pub fn gcd(mut self, mut other: Self, prime: Prime) -> Self {
        while !other.is_zero() {
            let rest = self.div_rem(&other, prime).1;
            (self, other) = (other, rest);
        }
        self
    }
}

/// The lines parallel to the axes through a random point, modulo a random prime.
pub struct Lines {
    pub prime: Prime,
    point: [Word; MAX_VARIABLES],
}

impl Lines {
    pub fn random(rng: &mut fastrand::Rng) -> Self {
        let prime = Prime::random(rng);
        Self { prime, point: std::array::from_fn(|_| rng.u32(1..prime.value())) }
    }

    /// The numerator of `poly` on the line along `axis`.
    pub fn restrict(&self, poly: &Poly, axis: usize) -> Univariate {
        let prime = self.prime;
        let mut coefficients = vec![0; poly.degree() as usize + 1];
        for (monomial, coefficient) in poly.terms() {
            let others = (0..MAX_VARIABLES).filter(|&i| i != axis && monomial.exponent(i) > 0);
            let value = others.fold(1, |product, i| {
                prime.mul(product, prime.pow(self.point[i], monomial.exponent(i)))
            });
            let total = &mut coefficients[monomial.exponent(axis) as usize];
            *total = prime.mul_add(value, prime.integer(coefficient), *total);
        }
        Univariate::new(coefficients)
    }
}
