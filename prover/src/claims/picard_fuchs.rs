//! The operator of least order that kills a class. The search is in `prove::family`.
//! See `spec/rules.md`, section "family".

use super::prelude::*;
use crate::export::{Expr, T, integer};
use crate::output::operator::ore_forms;
use crate::prove::basis::shift;
use crate::wire::{read_form, read_poly};
use gysin_check::format::{Exact, Family};

/// The operator of least order that kills the class of a form.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PicardFuchs {
    /// The generic fibre, or its complement.
    pub space: Space,
    /// The form whose periods it kills.
    pub form: Form,
    /// The c_i of the sum of c_i (d/dt)^i, from i = 0.
    pub operator: Vec<Polynomial>,
}

impl Answer for PicardFuchs {
    fn text(&self, out: &mut Report) {
        let t = out.equation.parameter().unwrap_or_default();
        let (derivative, theta) = ore_forms(&self.operator);
        let subject = format!("{} on {}", self.form, out.space(self.space));
        let order = self.operator.len() - 1;
        out.say(format!("The operator of least order for {subject} has order {order}"));
        out.say(format!("With D{t} = d/d{t}:\n  {derivative}"));
        out.say(format!("With T{t} = θ = {t}*d/d{t}:\n  {theta}"));
    }

    fn json(&self, _: &Equation) -> Value {
        let (derivative, theta) = ore_forms(&self.operator);
        json!({
            "complement": self.space == Space::Complement,
            "form": to_json::form(&self.form),
            "divisor": self.form.divisor().to_string(),
            "operator": to_json::strings(&self.operator),
            "minimal": true,
            "ore": derivative,
            "ore_theta": theta,
        })
    }
}

pub struct Killed<'a> {
    claim: &'a format::PicardFuchs,
    exact: &'a Exact,
    family: &'a Family,
}

impl<'a> Killed<'a> {
    pub fn of(claim: &'a format::PicardFuchs, witness: &'a Witness) -> Option<Self> {
        let Witness::PicardFuchs { exact, family } = witness else { return None };
        Some(Self { claim, exact, family })
    }
}

impl Argument for Killed<'_> {
    fn read(&self, equation: &Equation) -> Claim {
        let format::PicardFuchs { form, space, divisor, operator } = self.claim;
        Claim::PicardFuchs(PicardFuchs {
            space: Space::read(*space),
            form: Form::new(equation, read_form(form), read_poly(divisor)),
            operator: equation.read_polynomials(operator),
        })
    }

    fn explain(&self, page: &mut Page, at: &Naming) {
        let Self { claim, exact, family } = *self;
        let t = at.parameter();
        page.rule("The operator kills the class", "family");
        page.say(format!(
            "Write the form as `N[0]/ν` with `ν` in `ℚ⟦{t}⟧`, and its derivatives in `{t}` as \
             `N[i]/ν^(i+1)`. With `r = {}`, the difference `σ*Σ[i] c[i]*ν^(r-i)*N[i] - dβ` is a \
             polynomial form.",
            claim.operator.len() - 1
        ));
        page.exact(at, "", exact);
        let degree = usize::from(claim.form.degree) + shift(claim.space);
        page.family(at, claim.space, degree, "`N[i]` with `i < r`", family);
    }

    fn identities(&self, program: &mut Program, scope: &Scope) {
        let Self { claim, exact, family } = *self;
        program.heading("picard-fuchs");
        let order = claim.operator.len() - 1;
        let mut operator = program.polynomials("c", &claim.operator[..order], scope.n);
        operator.push(program.nonzero_scalar("leading", &claim.operator[order], scope.n));
        let divisor = program.nonzero_scalar("divisor", &claim.divisor, scope.n);
        // The i-th derivative of form/divisor is numerators[i]/divisor^(i+1).
        let mut numerators = vec![program.closed_form(scope, claim.space, "the form", &claim.form)];
        for i in 0..order {
            let correction = numerators[i].times(&(integer(i + 1) * divisor.partial(T))).negative();
            let next = scope.sum([scope.d_parameter(&numerators[i]).times(&divisor), correction]);
            numerators.push(program.define_form("derivative", next));
        }
        let term = |(i, c): (usize, Expr)| numerators[i].times(&c.times_power(&divisor, order - i));
        program.exact(scope, &scope.sum(operator.into_iter().enumerate().map(term)), exact);
        let degree = usize::from(claim.form.degree) + shift(claim.space);
        program.family(scope, &numerators[..order], degree, family);
    }
}
