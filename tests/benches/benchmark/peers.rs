//! Times Macaulay2 and Singular by their own wall clocks, so that start-up is left out.

use gysin_tests::Shell;
use gysin_tests::corpus::Row;
use std::fmt;
use std::io::{BufRead, BufReader};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

#[derive(Clone, Copy)]
pub enum Timing {
    Finished(f64),
    /// Stopped after this long.
    Exceeded(f64),
    Failed,
}

impl Timing {
    /// The time that the peer needs, or a lower bound on it.
    pub fn at_least(self) -> f64 {
        match self {
            Self::Finished(seconds) | Self::Exceeded(seconds) => seconds,
            Self::Failed => f64::INFINITY,
        }
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Finished(seconds) => out.write_str(&crate::ours::seconds(seconds)),
            Self::Exceeded(seconds) => write!(out, "> {}", crate::ours::seconds(seconds)),
            Self::Failed => out.write_str("error"),
        }
    }
}

/// The script prints `started` when the clock starts, and `microseconds N` if it succeeds.
fn run(shell: &Shell, program: &str, script: &str, limit: f64) -> Timing {
    shell.write("peer.txt", script);
    let mut child =
        shell.command(&format!("{program} peer.txt")).spawn().expect("the peer is installed");
    let (lines, (sender, receiver)) =
        (BufReader::new(child.stdout.take().unwrap()).lines(), channel());
    std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
    receiver.iter().find(|line| line == "started");
    let timing = match receiver.recv_timeout(Duration::from_secs_f64(limit)) {
        Ok(line) => {
            match line.strip_prefix("microseconds ").and_then(|number| number.parse::<f64>().ok()) {
                Some(microseconds) => Timing::Finished(microseconds / 1e6),
                None => Timing::Failed,
            }
        }
        Err(RecvTimeoutError::Timeout) => Timing::Exceeded(limit),
        Err(RecvTimeoutError::Disconnected) => Timing::Failed,
    };
    let _ = child.kill();
    let _ = child.wait();
    timing
}

/// `argument` is `F` or `ideal F`, for which Macaulay2 has different methods.
pub fn macaulay2(shell: &Shell, row: &Row, argument: &str, limit: f64) -> Timing {
    let script = format!(
        "needsPackage \"Dmodules\"\nR = QQ[{}]; F = {};\nprint \"started\"\nT = elapsedTiming deRham({argument});\n\
         print(\"microseconds \" | toString round(1000000 * T#0))\n",
        row["variables"], row["polynomial"]
    );
    run(shell, "M2 --script", &script, limit)
}

fn singular(shell: &Shell, row: &Row, library: &str, work: &str, limit: f64) -> Timing {
    let script = format!(
        "{library} ring R = 0, ({}), dp; list L = {}; poly F = L[1];\nsystem(\"--ticks-per-sec\", 100000);\n\"started\"; int START = rtimer;\n\
         {work};\n\"microseconds \" + string(10 * (rtimer - START));\nquit;\n",
        row["variables"], row["polynomial"]
    );
    run(shell, "Singular --quiet --no-warn", &script, limit)
}

pub fn singular_cohomology(shell: &Shell, row: &Row, limit: f64) -> Timing {
    singular(shell, row, "LIB \"deRham.lib\";", "list BETTI = deRhamCohomology(list(F))", limit)
}

/// The row's `polynomial` lists the equations, with commas.
pub fn singular_system(shell: &Shell, row: &Row, limit: f64) -> Timing {
    singular(shell, row, "LIB \"deRham.lib\";", "list BETTI = deRhamCohomology(L)", limit)
}

pub fn singular_lift(shell: &Shell, row: &Row, limit: f64) -> Timing {
    singular(shell, row, "", "ideal J = jacob(F), F; matrix COFACTORS = lift(J, ideal(1))", limit)
}
