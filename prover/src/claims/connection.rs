//! The Gauss-Manin connection of a family. The search is in `prove::family`.
//! See `spec/rules.md`, section "family".

use super::prelude::*;
use crate::algebra::squarefree_part;
use crate::export::Gap;
use crate::output::operator::rational_function;
use gysin_check::format::{Exact, Family, GenericSpan};

/// The Gauss-Manin connection:
/// `denominator` * dω_i/dt = sum of `numerators[i][j]` * ω_j in cohomology.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The generic fibre, or its complement.
    pub space: Space,
    /// The ω_j, a basis of the top cohomology over Q(t).
    pub basis: Vec<Form>,
    /// Polynomials in the parameter.
    pub numerators: Vec<Vec<Polynomial>>,
    /// A polynomial in the parameter.
    pub denominator: Polynomial,
}

impl Connection {
    /// The squarefree polynomial in the parameter whose roots are the denominator's.
    pub fn poles(&self) -> Polynomial {
        let t = self.denominator.names.len() - 1;
        Polynomial {
            poly: squarefree_part(&self.denominator.poly, t..t + 1),
            ..self.denominator.clone()
        }
    }
}

impl Answer for Connection {
    fn text(&self, out: &mut Report) {
        let t = out.equation.parameter().unwrap_or_default();
        let rank = self.basis.len();
        let top = out.equation.variables().len() - usize::from(self.space == Space::Hypersurface);
        out.say(format!("H^{top} of {} has dimension {rank} over Q({t})", out.space(self.space)));
        out.lines
            .extend((1..).zip(&self.basis).map(|(j, form): (u32, _)| format!("  w[{j}] = {form}")));
        out.say(format!("dw[i]/d{t} = sum of M[i,j]*w[j], with 0 for each entry not listed"));
        for (i, row) in (1u32..).zip(&self.numerators) {
            for (j, entry) in (1u32..).zip(row).filter(|(_, entry)| entry.degree().is_some()) {
                out.say(format!("  M[{i},{j}] = {}", rational_function(entry, &self.denominator)));
            }
        }
        let poles = self.poles();
        out.say(if poles.degree() > Some(0) {
            format!("Poles: the roots of {poles}")
        } else {
            "Poles: none".into()
        });
    }

    fn json(&self, _: &Equation) -> Value {
        let entry = |numerator: &Polynomial| rational_function(numerator, &self.denominator);
        let row = |row: &Vec<Polynomial>| row.iter().map(entry).collect::<Value>();
        json!({
            "complement": self.space == Space::Complement,
            "basis": to_json::forms(&self.basis),
            "matrix": self.numerators.iter().map(row).collect::<Value>(),
            "denominator": self.denominator.to_string(),
            "poles": self.poles().to_string(),
        })
    }
}

pub struct Rows<'a> {
    claim: &'a format::Connection,
    f: &'a format::Polynomial,
    rows: &'a [Exact],
    span: &'a Option<GenericSpan>,
    family: &'a Family,
}

impl<'a> Rows<'a> {
    pub fn of(
        claim: &'a format::Connection,
        f: &'a format::Polynomial,
        witness: &'a Witness,
    ) -> Option<Self> {
        let Witness::Connection { rows, span, family } = witness else { return None };
        Some(Self { claim, f, rows, span, family })
    }
}

impl Argument for Rows<'_> {
    fn read(&self, equation: &Equation) -> Claim {
        let format::Connection { basis, space, matrix, denominator } = self.claim;
        Claim::Connection(Connection {
            space: Space::read(*space),
            basis: equation.read_forms(basis),
            numerators: matrix.iter().map(|row| equation.read_polynomials(row)).collect(),
            denominator: equation.read_polynomial(denominator),
        })
    }

    fn explain(&self, page: &mut Page, at: &Naming) {
        let Self { claim, rows, span, family, .. } = *self;
        let t = at.parameter();
        page.family(at, claim.space, "`w[i]`", family);
        page.rule("The dimension of the generic fibre's cohomology", "family");
        match span {
            Some(generic) => {
                page.say(format!(
                    "This span bounds it from above. Its ranks are taken at `{t} = {}`.",
                    generic.value
                ));
                page.span(at, at.n, &generic.span);
            }
            None => page.say(
                "The weighted degree does not drop on the fibre, so its shortcut holds \
                 generically.",
            ),
        }
        page.rule("The rows of the connection", "family");
        page.say(format!(
            "With `q` the denominator of the connection, each \
             `σ[i]*(q*∂w[i]/∂{t} - Σ[j] m[i,j]*w[j]) - dβ[i]` is a polynomial form."
        ));
        page.each(at, rows, |page, i, row| page.exact(at, &format!("[{i}]"), row));
    }

    fn identities(&self, program: &mut Program, scope: &Scope) {
        let Self { claim, f, rows, span, family } = *self;
        let closed = |(i, data): (u32, _)| {
            program.closed_form(scope, claim.space, &format!("form {i}"), data)
        };
        let basis: Vec<_> = (1..).zip(&claim.basis).map(closed).collect();
        let denominator = program.nonzero_scalar("denominator", &claim.denominator, scope.n);
        for (i, ((form, entries), exact)) in (1..).zip(basis.iter().zip(&claim.matrix).zip(rows)) {
            program.heading(format!("connection, row {i}"));
            let relation = program.rest(
                scope,
                scope.d_parameter(form).times(&denominator),
                &basis,
                entries,
                &[],
            );
            program.exact(scope, &relation, exact);
        }
        if let Some(generic) = span {
            program.heading("connection, span");
            program.gaps.insert(Gap::Ranks);
            program.span(scope, f, &generic.span);
        }
        program.family(scope, &basis, scope.n, family);
    }
}
