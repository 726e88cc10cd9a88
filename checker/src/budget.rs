//! A bound on the work and memory that one certificate may demand.

use crate::error::{Error, Result};
use std::cell::Cell;

/// One unit is roughly one product of two machine words.
const STEPS_PER_POINT: u128 = 1_000_000_000;
const BYTES_PER_POINT: usize = 8 << 20;
/// A file takes more room once it is parsed.
pub const ROOM_PER_FILE_BYTE: usize = 4;

/// The work that one check may do. Each operation is priced before it starts, so the verdict on a
/// file is the same on every machine.
#[derive(Debug)]
pub struct Budget {
    points: u32,
    steps: Cell<u128>,
    largest: Cell<u128>,
}

impl Budget {
    /// The points of the default budget.
    pub const DEFAULT_POINTS: u32 = 20;

    /// A point buys about a second of work, and 8 MiB for any one polynomial, series or matrix.
    pub fn new(points: u32) -> Self {
        Self { points, steps: Cell::new(0), largest: Cell::new(0) }
    }

    /// The least number of points that covers the work done so far.
    pub fn points_used(&self) -> u32 {
        let points =
            self.steps.get().div_ceil(STEPS_PER_POINT).max(self.largest.get().div_ceil(BYTES_PER_POINT as u128));
        u32::try_from(points).unwrap_or(u32::MAX)
    }

    /// The size of the largest file that could be afforded.
    pub fn file_limit(&self) -> u64 {
        u64::from(self.points) * (BYTES_PER_POINT / ROOM_PER_FILE_BYTE) as u64
    }

    /// Pays for `count` operations of `steps` each.
    pub(crate) fn spend(&self, count: usize, steps: usize) -> Result {
        self.steps.set(self.steps.get().saturating_add(count as u128 * steps as u128));
        self.admit(self.steps.get() <= u128::from(self.points) * STEPS_PER_POINT)
    }

    /// Asks for room for one object of `count` parts of `bytes` each.
    pub(crate) fn hold(&self, count: usize, bytes: usize) -> Result {
        self.largest.set(self.largest.get().max(count as u128 * bytes as u128));
        self.admit(self.largest.get() <= u128::from(self.points) * BYTES_PER_POINT as u128)
    }

    fn admit(&self, affordable: bool) -> Result {
        if affordable { Ok(()) } else { Err(Error::TooLarge("it passes the budget, which --budget raises")) }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_POINTS)
    }
}
