//! A bound on the work and memory that one certificate may demand.

use crate::error::{Error, Result};
use std::cell::Cell;
use std::sync::Arc;

/// One step is roughly one product of two machine words.
const STEPS_PER_POINT: u128 = 1_000_000_000;
const BYTES_PER_POINT: u128 = 48 << 20;
/// A file may be as long as this fraction of the room.
pub const FILE_SHARE: usize = 24;

/// A product of two lengths, capped above every budget, and low enough for a few to be added.
pub fn area(a: usize, b: usize) -> usize {
    a.saturating_mul(b).min(usize::MAX >> 2)
}

thread_local! {
    /// The sum of all leases. A check runs on one thread, and ends all its leases.
    static LEASED: Cell<usize> = const { Cell::new(0) };
}

/// Bytes that count against the budget for as long as this value lives.
pub struct Lease(usize);

impl Lease {
    pub fn new(bytes: usize) -> Self {
        LEASED.set(LEASED.get().saturating_add(bytes));
        Self(bytes)
    }
}

impl Clone for Lease {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        LEASED.set(LEASED.get().saturating_sub(self.0));
    }
}

/// The work that one check may do. Each operation is priced before it starts, and no clock is read,
/// so the verdict on a file does not depend on the machine's speed.
#[derive(Debug)]
pub struct Budget {
    step_limit: u128,
    byte_limit: u128,
    steps: Cell<u128>,
    peak: Cell<u128>,
    caller: Option<Arc<dyn Caller>>,
}

/// Whoever waits for a check, and may give up on it. That can withhold a verdict, never change one.
#[doc(hidden)]
pub trait Caller: std::fmt::Debug + Send + Sync + std::panic::RefUnwindSafe {
    fn has_given_up(&self) -> bool;
}

impl Budget {
    /// The points of the default budget.
    pub const DEFAULT_POINTS: u32 = 20;

    /// A point buys about a second of work, 48 MiB to do it in, and 2 MiB of file.
    pub fn new(points: u32) -> Self {
        Self::exactly(u128::from(points) * STEPS_PER_POINT, u128::from(points) * BYTES_PER_POINT)
    }

    /// Less than a point, for tests and fuzzing.
    #[doc(hidden)]
    pub fn exactly(step_limit: u128, byte_limit: u128) -> Self {
        Self { step_limit, byte_limit, steps: Cell::new(0), peak: Cell::new(0), caller: None }
    }

    /// A budget that is spent once the caller gives up, which is asked every million steps or so.
    #[doc(hidden)]
    pub fn for_caller(self, caller: Arc<dyn Caller>) -> Self {
        Self { caller: Some(caller), ..self }
    }

    /// The least number of points that covers the work done so far.
    pub fn points_used(&self) -> u32 {
        let work = self.steps.get().div_ceil(STEPS_PER_POINT);
        let points = work.max(self.peak.get().div_ceil(BYTES_PER_POINT));
        u32::try_from(points).unwrap_or(u32::MAX)
    }

    /// The size of the largest file that could be afforded.
    pub fn file_limit(&self) -> u64 {
        u64::try_from(self.byte_limit / FILE_SHARE as u128).unwrap_or(u64::MAX)
    }

    /// Pays for `count` operations of `steps` each.
    pub(crate) fn spend(&self, count: usize, steps: usize) -> Result {
        let total = self.steps.get().saturating_add(count as u128 * steps as u128);
        let is_time_to_ask = self.steps.replace(total) >> 20 != total >> 20;
        if is_time_to_ask && self.caller.as_ref().is_some_and(|caller| caller.has_given_up()) {
            self.steps.set(u128::MAX);
        }
        admit(self.steps.get() <= self.step_limit)
    }

    /// Asks for room, beside all that is leased, for `count` parts of `bytes` each.
    pub(crate) fn hold(&self, count: usize, bytes: usize) -> Result {
        self.peak.set(self.peak.get().max(count as u128 * bytes as u128 + LEASED.get() as u128));
        admit(self.peak.get() <= self.byte_limit)
    }

    /// Asks for that room and keeps it.
    pub(crate) fn lease(&self, count: usize, bytes: usize) -> Result<Lease> {
        self.hold(count, bytes).map(|()| Lease::new(count.saturating_mul(bytes)))
    }
}

fn admit(affordable: bool) -> Result {
    affordable.then_some(()).ok_or(Error::TooLarge("it passes the budget, which --budget raises"))
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_POINTS)
    }
}
