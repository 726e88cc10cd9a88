//! What every step of a proof shares: the prime, the limits, and where progress is reported.

use crate::algebra::{MAX_DEGREE, Poly, Prime};
use gysin_check::{Budget, Caller, format};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Why a search ended without a witness.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Halt {
    Limit(String),
    /// A random choice was bad; the search is worth repeating with others.
    Unlucky,
}

pub type Step<T> = Result<T, Halt>;

/// Stops before work whose monomials could not be held.
pub fn require_degree(degree: u64) -> Step<()> {
    if degree > u64::from(MAX_DEGREE) {
        Err(Halt::Limit(format!("a degree would pass {MAX_DEGREE}")))
    } else {
        Ok(())
    }
}

/// The cohomology of the complement as far as it has been found, not yet checked.
#[derive(Clone)]
pub struct Unfinished {
    pub space: format::Space,
    pub cofactors: Option<Vec<format::Polynomial>>,
    /// Lists of complements whose last proof is unfinished, each further on than the one before.
    pub stages: Vec<Arc<[format::Complement]>>,
}

/// What has been found of an operator, in case a limit is reached before the result.
#[derive(Clone, Debug)]
pub struct OperatorNews {
    pub order: usize,
    /// Polynomials in one variable.
    pub operator: Option<Vec<Poly>>,
    /// Whether the checker has accepted that it kills the class.
    pub is_proved: bool,
}

/// What passes between running proofs and another thread: the request to stop, and the progress.
#[derive(Default, Debug)]
pub struct Signals {
    stopped: AtomicBool,
    phase: Mutex<(String, String)>,
    /// The name of the parameter, and the best news for the latest question.
    operator: Mutex<(String, Option<OperatorNews>)>,
    /// The columns of the widest matrix in this phase.
    widest: AtomicUsize,
}

/// The link between the proof of one question and whoever waits for it.
#[derive(Default)]
pub struct Monitor {
    signals: Arc<Signals>,
    unfinished: Mutex<Option<Unfinished>>,
    checking: Mutex<Duration>,
}

/// When work must end.
#[derive(Clone, Default, Debug)]
pub struct Cutoff {
    deadline: Option<Instant>,
    signals: Arc<Signals>,
}

impl Cutoff {
    pub fn after(time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), ..Self::default() }
    }

    fn proceed(&self) -> Step<()> {
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Halt::Limit("the time limit was reached".into()));
        }
        if self.signals.stopped.load(Ordering::Relaxed) {
            return Err(Halt::Limit("interrupted".into()));
        }
        Ok(())
    }

    /// A budget for the checker that also ends at the cutoff.
    pub fn budget(&self, points: u32) -> Budget {
        Budget::new(points).for_caller(Arc::new(self.clone()))
    }
}

impl Caller for Cutoff {
    fn has_given_up(&self) -> bool {
        self.proceed().is_err()
    }
}

/// The guarded values are replaced whole, so they are sound even after a panic.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Signals {
    pub fn operator(&self) -> (String, Option<OperatorNews>) {
        lock(&self.operator).clone()
    }

    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    pub fn progress(&self) -> String {
        match &*lock(&self.phase) {
            (phase, detail) if detail.is_empty() => phase.clone(),
            (phase, detail) => format!("{phase}: {detail}"),
        }
    }
}

impl Monitor {
    pub fn new(signals: Arc<Signals>) -> Self {
        Self { signals, ..Self::default() }
    }

    pub fn stop(&self) {
        self.signals.stop();
    }

    pub fn progress(&self) -> String {
        self.signals.progress()
    }

    /// Ends work when this is stopped, and at no deadline.
    pub fn cutoff(&self) -> Cutoff {
        Cutoff { deadline: None, signals: self.signals.clone() }
    }

    pub fn signals(&self) -> &Arc<Signals> {
        &self.signals
    }

    /// Forgets the operator of an earlier question.
    pub fn begin_question(&self, parameter: &str) {
        *lock(&self.signals.operator) = (parameter.into(), None);
    }

    /// A proved operator is never given up for a guess.
    pub fn tell_of_operator(&self, news: OperatorNews) {
        let known = &mut lock(&self.signals.operator).1;
        if known.as_ref().is_none_or(|known| !known.is_proved) {
            *known = Some(news);
        }
    }

    pub fn add_checking_time(&self, time: Duration) {
        *lock(&self.checking) += time;
    }

    pub fn checking_time(&self) -> Duration {
        *lock(&self.checking)
    }

    pub fn unfinished(&self) -> Option<Unfinished> {
        lock(&self.unfinished).clone()
    }

    /// Stops the proof for a caller who will not wait for it, and takes over what it has found.
    pub fn abandon(&self) -> Option<Unfinished> {
        let unfinished = lock(&self.unfinished).take();
        self.stop();
        unfinished
    }
}

/// What random values are for. Each purpose draws from its own sequence.
#[derive(Clone, Copy)]
pub enum Stream {
    /// The combination of many unknowns that is reconstructed first.
    Probe,
    /// The value of a family's parameter modulo the prime.
    Parameter,
    /// The values that cut a singular locus down to points.
    Slice,
    /// The function whose critical points are counted.
    MasterFunction,
    /// The linear form that tells points apart.
    Separator,
    /// The keys of monomials and the combinations of rows in a Gröbner basis.
    Groebner,
    /// The line on which a denominator is coprime to f.
    Coprime,
    /// A section, by its attempt.
    Plane(u32),
    /// A line on which f is factored, by its attempt.
    Line(u32),
    /// The centre of a Taylor series modulo this prime.
    Centre(Prime),
}

impl Stream {
    /// Changing a number changes the bytes of certificates.
    fn number(self) -> u64 {
        match self {
            Self::Probe => 1,
            Self::Parameter => 2,
            Self::Slice => 3,
            Self::MasterFunction => 4,
            Self::Separator => 5,
            Self::Coprime => 20,
            Self::Groebner => 50,
            Self::Plane(attempt) => 100 + u64::from(attempt),
            Self::Line(attempt) => 200 + u64::from(attempt),
            Self::Centre(prime) => prime.value().into(),
        }
    }
}

pub struct Job<'a> {
    pub prime: Prime,
    seed: u64,
    pub cutoff: Cutoff,
    monitor: &'a Monitor,
}

impl<'a> Job<'a> {
    /// Every random choice follows from `seed`, so that equal inputs give equal certificates.
    pub fn new(seed: u64, deadline: Option<Instant>, monitor: &'a Monitor) -> Self {
        let cutoff = Cutoff { deadline, signals: monitor.signals.clone() };
        Self { prime: Prime::random(&mut fastrand::Rng::with_seed(seed)), seed, cutoff, monitor }
    }

    /// A generator that gives the same values whenever it is asked for with the same `stream`.
    pub fn rng(&self, stream: Stream) -> fastrand::Rng {
        fastrand::Rng::with_seed(
            self.seed ^ (stream.number() + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15),
        )
    }

    /// Long loops call this, to end when they are told to.
    pub fn proceed(&self) -> Step<()> {
        self.cutoff.proceed()
    }

    pub fn phase(&self, phase: impl Into<String>) {
        *lock(&self.monitor.signals.phase) = (phase.into(), String::new());
        self.monitor.signals.widest.store(0, Ordering::Relaxed);
    }

    /// Reports a large matrix. Matrices of many degrees and nested proofs grow in turn, so only
    /// the widest so far is shown.
    pub fn matrix(&self, columns: usize) {
        let widest = self.monitor.signals.widest.fetch_max(columns, Ordering::Relaxed).max(columns);
        if widest > 2000 {
            self.detail(format!("matrices of up to {widest} columns"));
        }
    }

    pub fn tell_of_operator(&self, news: OperatorNews) {
        self.monitor.tell_of_operator(news);
    }

    pub fn detail(&self, detail: String) {
        lock(&self.monitor.signals.phase).1 = detail;
    }

    /// Starts a record of what is known of the cohomology, in case a limit is reached.
    pub fn begin_cohomology(
        &self,
        space: format::Space,
        cofactors: Option<Vec<format::Polynomial>>,
    ) {
        *lock(&self.monitor.unfinished) = Some(Unfinished { space, cofactors, stages: Vec::new() });
    }

    pub fn record_stage(&self, complements: Vec<format::Complement>) {
        if let Some(unfinished) = &mut *lock(&self.monitor.unfinished) {
            unfinished.stages.push(complements.into());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn progress_within_a_phase_does_not_go_back() {
        let monitor = Monitor::default();
        let job = Job::new(0, None, &monitor);
        job.phase("first");
        [9000, 30, 2500].into_iter().for_each(|columns| job.matrix(columns));
        assert_eq!(monitor.progress(), "first: matrices of up to 9000 columns");
        job.phase("second");
        job.matrix(2500);
        assert_eq!(monitor.progress(), "second: matrices of up to 2500 columns");
    }
}
