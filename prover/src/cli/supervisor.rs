//! Runs a proof on its own thread, so that a time limit or Ctrl-C takes effect whatever it is
//! doing. After a limit the process must end, which ends that thread too.

use super::arguments::Settings;
use super::interrupt::{self, interrupted};
use crate::api::{Certificate, Equation, Error, OperatorSoFar, Prover, Watch, betti_so_far};
use crate::job::Monitor;
use indicatif::{ProgressBar, ProgressStyle};
use std::sync::Arc;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub const POLL: Duration = Duration::from_millis(25);
/// Shorter work shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);
pub const STACK_BYTES: usize = 64 << 20;
const MAX_THREADS: usize = 1024;

/// The number of threads that `--threads` asks for, or else `RAYON_NUM_THREADS` or the machine.
pub fn threads(settings: &Settings) -> usize {
    let from_environment = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
    let threads = settings.threads.or_else(from_environment);
    threads
        .or_else(|| std::thread::available_parallelism().ok())
        .map_or(1, |n| n.get().min(MAX_THREADS))
}

/// Applies `--threads`, and from now on treats an interrupt as a limit.
pub fn start(settings: &Settings) {
    interrupt::listen();
    // It fails only if it is set already, or if the system refuses; the default then serves.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads(settings));
    let _ = pool.stack_size(STACK_BYTES).build_global();
}

/// Progress on standard error, if that is a terminal.
pub fn progress_bar(template: &str, quiet: bool) -> ProgressBar {
    let bar = if quiet { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()),
    )
}

pub struct Finished {
    pub outcome: Result<Certificate, Error>,
    /// After a limit, what is known of the operator that was asked for.
    pub operator: Option<OperatorSoFar>,
    pub proving: Duration,
    pub checking: Duration,
}

pub fn supervise(
    equation: &Equation,
    time_limit: Option<Duration>,
    bar: &ProgressBar,
    task: impl FnOnce(&Prover) -> Result<Certificate, Error> + Send + 'static,
) -> Finished {
    let (monitor, (sender, receiver), start) =
        (Arc::new(Monitor::default()), channel(), Instant::now());
    let prover = Prover::watched_by(monitor.clone());
    // If the thread cannot start, the sender is dropped, which is seen below.
    let _ = std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(task(&prover))));
    let stop = |reason: &str| {
        Err(Error::Limit {
            reason: reason.into(),
            betti: betti_so_far(equation, monitor.abandon()),
        })
    };
    let outcome = loop {
        let left = time_limit.map_or(POLL, |limit| limit.saturating_sub(start.elapsed()));
        match receiver.recv_timeout(left.min(POLL)) {
            // The prover's own certificate was rejected, which is no answer to the question.
            Ok(Err(error @ Error::Rejected(_))) => {
                break stop(&format!("{error}; this is a fault in gysin"));
            }
            Ok(outcome) => break outcome,
            Err(RecvTimeoutError::Disconnected) => {
                break stop("the prover failed; this is a fault in gysin");
            }
            Err(RecvTimeoutError::Timeout) if interrupted() => break stop("interrupted"),
            Err(RecvTimeoutError::Timeout) if left <= POLL && time_limit.is_some() => {
                break stop("the time limit was reached");
            }
            Err(RecvTimeoutError::Timeout) if start.elapsed() > PATIENCE => {
                bar.set_message(monitor.progress())
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
    };
    let checking = monitor.checking_time();
    let is_cut_short = matches!(outcome, Err(Error::Limit { .. }));
    let operator = Watch(monitor.signals().clone()).operator().filter(|_| is_cut_short);
    Finished { outcome, operator, proving: start.elapsed().saturating_sub(checking), checking }
}
