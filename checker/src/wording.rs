//! A verified statement in words and formulas. Each rule words its own claims with what is here.

use crate::arithmetic::Ring;
use crate::error::Result;
use crate::format::{Form, Polynomial, Space};
use crate::text::Printer;
use std::fmt;

/// A statement, marked for typesetting. It displays as plain text.
pub struct Wording(pub Vec<Line>);

/// In a sentence, formulas stand between backquotes.
pub enum Line {
    Prose(String),
    /// An indented sentence.
    Remark(String),
    Formula {
        label: String,
        value: String,
    },
}

/// The marks that a formula may have, and their plain spellings.
const MARKS: [(char, &str); 8] = [
    ('≥', ">="),
    ('`', ""),
    ('ℚ', "Q"),
    ('ℂ', "C"),
    ('⟦', "["),
    ('⟧', "]"),
    ('∂', "d"),
    ('Σ', "sum of"),
];

impl fmt::Display for Wording {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = |text: &String| MARKS.iter().fold(text.clone(), |t, m| t.replace(m.0, m.1));
        let lines = self.0.iter().map(|line| match line {
            Line::Prose(text) => plain(text),
            Line::Remark(text) => format!("  {}", plain(text)),
            Line::Formula { label, value } => format!("  {label} = {value}"),
        });
        out.write_str(&lines.collect::<Vec<_>>().join("\n"))
    }
}

/// Adds a line of prose to a [`Report`].
macro_rules! say {
    ($report:expr, $($line:tt)+) => {{
        let line = format!($($line)+);
        $report.lines.push($crate::Line::Prose(line))
    }};
}
pub(crate) use say;

/// A statement being worded. Every symbol that stands where a variable could, such as f or an
/// index, must come from [`Report::fresh`]. One that a bracket follows cannot be a variable.
pub struct Report<'a> {
    pub ring: &'a Ring<'a>,
    pub printer: Printer<'a>,
    pub lines: Vec<Line>,
}

impl Report<'_> {
    pub fn fresh<const N: usize>(&self, symbols: [&str; N]) -> [String; N] {
        symbols.map(|symbol| self.printer.fresh(symbol))
    }

    pub fn space(&self, space: Space) -> String {
        let [f] = self.fresh(["f"]);
        match space {
            Space::Hypersurface if !self.ring.others.is_empty() => {
                format!("the smooth complete intersection `Z({f})`")
            }
            Space::Hypersurface => format!("the smooth hypersurface `Z({f})`"),
            Space::Complement => format!("the complement of `Z({f})` in `{}`", self.ambient()),
        }
    }

    /// The space that the equations are on.
    pub fn ambient(&self) -> String {
        let [torus] = self.fresh(["T"]);
        if self.ring.shifts.is_empty() { format!("ℂ^{}", self.ring.n) } else { torus }
    }

    /// Labels each polynomial with `prefix`, its number from `first`, and a closing bracket.
    pub fn list(&mut self, prefix: &str, polynomials: &[Polynomial], first: usize) -> Result {
        for (j, polynomial) in (first..).zip(polynomials) {
            let value = self.printer.polynomial(polynomial)?;
            self.lines.push(Line::Formula { label: format!("{prefix}{j}]"), value });
        }
        Ok(())
    }

    pub fn basis(&mut self, group: &str, forms: &[Form]) -> Result {
        let values = forms.iter().map(|form| self.printer.form(form)).collect::<Result<_>>()?;
        self.written_basis(group, values);
        Ok(())
    }

    pub fn written_basis(&mut self, group: &str, values: Vec<String>) {
        let ending = if values.is_empty() { "." } else { " and the basis" };
        say!(self, "{group} has dimension {}{ending}", values.len());
        for (j, value) in (1_usize..).zip(values) {
            self.lines.push(Line::Formula { label: format!("w[{j}]"), value });
        }
    }
}
