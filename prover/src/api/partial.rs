//! What is proved of the Betti numbers when a limit is reached.

use super::{BettiBound, Equation};
use crate::job::{Monitor, Unfinished};
use gysin_check::Budget;
use gysin_check::format::{Claim, Space, Witness};
use std::sync::mpsc::{Sender, channel};
use std::time::{Duration, Instant};

/// How long a user who has asked to stop is kept waiting for the checker.
const GRACE: Duration = Duration::from_millis(500);

/// Sends the bounds on the complement at each stage in turn, until no one is listening.
fn confirm(
    equation: &Equation,
    unfinished: Unfinished,
    sender: &Sender<Vec<(usize, usize)>>,
) -> Option<()> {
    let budget = Budget::new(4);
    if unfinished.space == Space::Hypersurface {
        gysin_check::accept(
            &equation.encode((Claim::Smooth, Witness::Cofactors(unfinished.cofactors?))),
            &budget,
        )
        .ok()?;
    }
    for stage in unfinished.stages {
        let (last, nested) = stage.split_last()?;
        sender.send(gysin_check::betti_bounds(nested, last, &budget).ok()?).ok()?;
    }
    Some(())
}

/// The bounds that the checker confirms at short notice. Empty unless cohomology was being computed.
pub fn betti_so_far(equation: &Equation, monitor: &Monitor) -> Vec<BettiBound> {
    let Some(unfinished) = monitor.unfinished().filter(|_| equation.parameter().is_none()) else {
        return Vec::new();
    };
    let (space, subject, (sender, receiver)) = (unfinished.space, equation.clone(), channel());
    // Without the thread, only what needs no proof is reported.
    let _ = std::thread::Builder::new().spawn(move || confirm(&subject, unfinished, &sender));
    let deadline = Instant::now() + GRACE;
    let confirmed = std::iter::from_fn(|| {
        receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
    });
    // The complement is connected. On a smooth hypersurface, b_k is the complement's b_(k+1).
    let known = confirmed.last().unwrap_or_else(|| vec![(1, 1)]);
    let known = known.into_iter().map(|(lower, upper)| BettiBound { lower, upper: Some(upper) });
    let all = known.chain(std::iter::repeat(BettiBound { lower: 0, upper: None }));
    all.take(equation.variables().len() + 1)
        .skip(usize::from(space == Space::Hypersurface))
        .collect()
}
