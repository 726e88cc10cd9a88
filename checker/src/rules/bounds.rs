//! The degree bounds of Scheiblechner's paper, which it states for degree 3 and more.

use crate::arithmetic::Ring;
use num_bigint::BigInt;
use num_traits::Pow;

pub struct Bounds {
    d: i64,
    pub cofactor: BigInt,
}

impl Bounds {
    pub fn of(ring: &Ring) -> Option<Self> {
        (ring.degree >= 3)
            .then(|| Self { d: ring.degree, cofactor: BigInt::from(ring.degree).pow(ring.n) })
    }

    fn growth(&self, exponent: usize) -> BigInt {
        Pow::pow(&self.cofactor * 2u8 + self.d, exponent)
    }

    /// For a form whose numerator has this degree.
    pub fn residue(&self, pole: usize, numerator_degree: i64) -> BigInt {
        self.growth(pole) * numerator_degree
    }

    pub fn cohomology(&self, p: usize) -> BigInt {
        self.growth(p + 1) * (p + 1) * (self.d + 1)
    }
}
