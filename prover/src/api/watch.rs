//! Following and cancelling a proof from another thread.

use crate::job::Signals;
use std::sync::Arc;

/// Follows and cancels the work of each [`Prover`](crate::Prover) that is given a clone of it.
///
/// ```
/// use gysin::{Equation, Error, Prover, Space, Watch};
///
/// let (circle, watch) = (Equation::parse("x^2 + y^2 - 1")?, Watch::new());
/// let prover = Prover::new().watch(watch.clone());
/// watch.cancel();
/// assert!(matches!(prover.cohomology(&circle, Space::Complement), Err(Error::Limit { .. })));
/// # Ok::<(), gysin::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Watch(pub(super) Arc<Signals>);

impl Watch {
    /// A watch that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the questions in progress, and all later ones, with [`Error::Limit`](crate::Error).
    /// Once such a call has returned, no thread is working for it.
    pub fn cancel(&self) {
        self.0.stop();
    }

    /// What the prover is doing, in words for people. It is empty before the first question.
    pub fn progress(&self) -> String {
        self.0.progress()
    }
}
