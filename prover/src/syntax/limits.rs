//! The limits on input, each checked before the work that it guards.

use super::error::{Outcome, Refusal};
use crate::algebra;

pub struct Limit {
    pub most: u64,
    unit: &'static str,
}

pub const BYTES: Limit = Limit { most: 200_000_000, unit: "bytes of input" };
pub const TOKENS: Limit = Limit { most: 50_000_000, unit: "numbers, names and signs" };
pub const VARIABLES: Limit = Limit { most: algebra::MAX_VARIABLES as u64 - 1, unit: "variables" };
pub const EQUATIONS: Limit = Limit { most: 1000, unit: "equations" };
pub const NAME_LENGTH: Limit = Limit { most: 32, unit: "characters in a name" };
pub const WORD_LENGTH: Limit = Limit { most: 1000, unit: "letters and digits in a row" };
pub const NESTING: Limit = Limit { most: 200, unit: "levels of nesting" };
pub const DEGREE: Limit = Limit { most: 10_000, unit: "for a degree" };
pub const TERMS: Limit = Limit { most: 4_000_000, unit: "terms" };
pub const DIGITS: Limit = Limit { most: 100_000, unit: "digits in a number" };

/// Steps for expanding products, where a step is about one product of two small terms.
pub const MAX_WORK: u64 = 30_000_000;
/// Further steps for each token, so that text which is merely long never runs out.
pub const WORK_PER_TOKEN: u64 = 8;

impl Limit {
    pub fn check(&self, amount: u64) -> Outcome<()> {
        if amount <= self.most { Ok(()) } else { Err(self.refusal()) }
    }

    pub fn refusal(&self) -> Refusal {
        Refusal::new(format!("past the size limit of {} {}", self.most, self.unit))
    }
}

pub fn check_bits(bits: u64) -> Outcome<()> {
    // 0.30102 is just under log10(2).
    DIGITS.check(bits.saturating_mul(30_102) / 100_000)
}

pub fn too_much_work() -> Refusal {
    Refusal::new(format!(
        "past the size limit of {MAX_WORK} steps of work to expand the expression"
    ))
}
