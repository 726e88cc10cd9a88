//! Linear algebra modulo word-size primes, and the way back to Q and Q(t).

mod echelon;
mod exact;
mod factors;
mod groebner;
mod padic;
mod parametric;
mod points;
mod reconstruct;
mod series;
mod vector;

pub use echelon::{Echelon, Scratch};
pub use exact::{Combination, Size, System, in_parameter, times_parameter};
pub use factors::univariate_factors;
pub use padic::Lifter;
pub use parametric::Preview;
pub use points::Ideal;
pub use reconstruct::from_images;

use crate::algebra::{Integer, Prime, Word};

/// A column of a matrix. Elimination clears the highest column first.
pub type Column = u32;

/// One term of a matrix entry: `value * t^power`. Terms in one column add up.
#[derive(Clone)]
pub struct Entry {
    pub column: Column,
    pub power: u32,
    pub value: Integer,
}

/// A row over Z[t]; without a parameter, every power is 0.
pub type ExactRow = Vec<Entry>;

/// A row modulo the prime, at one value of t.
pub fn specialize(row: &[Entry], prime: Prime, t: Word) -> Vec<(Column, Word)> {
    row.iter()
        .map(|e| (e.column, prime.mul(prime.integer(&e.value), prime.pow(t, e.power))))
        .collect()
}
