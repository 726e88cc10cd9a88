//! The constructions, one a module. They find witnesses by any means; the checker has the last word.

pub mod basis;
mod classes;
mod complement;
mod euler;
pub mod family;
mod library;
pub mod lift;
mod logarithmic;
pub mod residue;
mod sections;
mod shortcut;
pub mod singular;
pub mod smooth;
mod span;
mod weights;

pub use complement::Purpose;

use crate::algebra::{Fraction, MAX_DEGREE, Poly};
use crate::job::{Halt, Step};

/// Why there is no witness: the search stopped, or the question has the answer no.
#[derive(Debug)]
pub enum Obstacle {
    Halt(Halt),
    Singular,
    /// The form at this position among those given has this nonzero differential.
    NotClosed(usize, Fraction),
    /// The given forms are not a basis.
    NotBasis(Box<basis::Defect>),
}

impl From<Halt> for Obstacle {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub type Outcome<T> = Result<T, Obstacle>;

/// Stops before work whose monomials could not be held.
fn require_degree(degree: u64) -> Step<()> {
    if degree > u64::from(MAX_DEGREE) { Err(Halt::Limit(format!("a degree would pass {MAX_DEGREE}"))) } else { Ok(()) }
}

fn constants(scalars: &[Poly]) -> Vec<crate::algebra::Rational> {
    scalars.iter().map(Poly::leading_coefficient).collect()
}
