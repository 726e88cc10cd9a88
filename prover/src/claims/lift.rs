//! The lift of a smooth hypersurface to a power of f.
//! See `spec/rules.md`, section "lift".

use super::prelude::*;
use super::smooth::Cofactors;
use crate::algebra::Hypersurface;
use crate::job::Job;
use crate::output::text::highest_degree;
use crate::prove::Outcome;
use crate::rules::lift::Flow;

/// Y_i = x_i + sum of a_ij f^j, with f(Y) = 0 modulo f^order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lift {
    /// The power of f modulo which it holds.
    pub order: u32,
    /// For each variable, a_i1 to a_i(order-1).
    pub coefficients: Vec<Vec<Polynomial>>,
}

pub fn prove(
    job: &Job,
    hypersurface: &Hypersurface,
    order: u32,
) -> Outcome<(format::Claim, Witness)> {
    let flow = Flow::new(job, hypersurface)?;
    Ok((format::Claim::Lift(flow.lift(order)?), Witness::Cofactors(flow.cofactors())))
}

impl Lift {
    pub(super) fn coefficients_json(&self) -> Value {
        self.coefficients.iter().map(|row| to_json::strings(row)).collect()
    }
}

impl Answer for Lift {
    fn text(&self, out: &mut Report) {
        let order = self.order;
        let reached = highest_degree(self.coefficients.iter().flatten());
        let reached = out.degree(reached, |bounds| bounds.lift(out.equation, order - 1));
        let [f, y, v, j] = ["f", "Y", "v", "j"].map(|symbol| out.equation.fresh(symbol));
        let series = format!("{y}[{v}] = {v} + sum of a[{v},{j}]*{f}^{j}");
        out.say(format!("{series} has {f}({y}) = 0 modulo {f}^{order} ({reached})"));
        for (name, row) in out.equation.variables().iter().zip(&self.coefficients) {
            out.lines.extend((1u32..).zip(row).map(|(j, a)| format!("  a[{name},{j}] = {a}")));
        }
    }

    fn json(&self, _: &Equation) -> Value {
        json!({ "order": self.order, "coefficients": self.coefficients_json() })
    }
}

/// A lift and the cofactors that it follows, which other claims include.
pub struct Lifted<'a> {
    pub data: &'a format::Lift,
    pub cofactors: &'a [format::Polynomial],
}

impl<'a> Lifted<'a> {
    pub fn of(data: &'a format::Lift, witness: &'a Witness) -> Option<Self> {
        Some(Self { data, cofactors: Cofactors::of(witness)?.0 })
    }

    pub fn value(&self, equation: &Equation) -> Lift {
        let rows = self.data.coefficients.iter().map(|row| equation.read_polynomials(row));
        Lift { order: self.data.order.into(), coefficients: rows.collect() }
    }
}

impl Argument for Lifted<'_> {
    fn read(&self, equation: &Equation) -> Claim {
        Claim::Lift(self.value(equation))
    }

    fn explain(&self, page: &mut Page, at: &Naming) {
        page.lift(at, self.cofactors, self.data);
    }

    fn identities(&self, program: &mut Program, scope: &Scope) {
        program.lift(scope, self.cofactors, self.data);
    }
}
