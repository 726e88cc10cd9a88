//! The statement with its formulas marked, for typesetting. The labels are those of the checker's wording.

use super::naming::Naming;
use super::page::Page;
use crate::api::{Bounds, Certificate};
use gysin_check::format::{Claim, Form, Lift, Polynomial, Space};

fn space(at: &Naming, space: Space) -> String {
    match space {
        Space::Hypersurface => format!("the smooth hypersurface `Z({})`", at.f),
        Space::Complement => format!("the complement of `Z({})` in `ℂ^{}`", at.f, at.n),
    }
}

impl Page {
    pub fn statement(&mut self, at: &Naming, certificate: &Certificate) {
        let (statement, f, t) = (&certificate.data.statement, &at.f, at.parameter());
        self.section("Statement");
        let coefficients = if t.is_empty() { "ℚ".into() } else { format!("ℚ⟦{t}⟧") };
        self.say(format!("In `{coefficients}⟦{}⟧`, let", at.variables().join(", ")));
        self.value(f, at.polynomial(&statement.polynomial));
        match &statement.claim {
            Claim::Bounds => self.bounds(at, Bounds::of(certificate.equation())),
            Claim::Smooth => self.say(format!("Then `Z({f})` is smooth, and `{f}` is squarefree.")),
            Claim::Singular { point, modulus } => {
                let root = certificate.equation().fresh("a");
                self.say(format!(
                    "Then `Z({f})` is singular, or `{f}` is not squarefree: for every root `{root}` of `q`, \
                     the polynomial and its partial derivatives vanish at the point `r`."
                ));
                let line = at.with_names(vec![root]);
                self.value("q", line.polynomial(modulus));
                self.components(&line, "r", at.variables(), point);
            }
            Claim::Lift(lift) => self.lift(at, lift),
            Claim::Expansion { lift, digits, function } => {
                self.lift(at, lift);
                self.say(format!(
                    "Moreover `α ≡ Σ[j] b[j](Y)*{f}^j` modulo `{f}^{}`, where",
                    lift.order
                ));
                self.value("α", at.polynomial(function));
                self.numbered(at, "b[", 0, digits);
            }
            Claim::Residue { form, residue } => self.residue(at, form, residue, true),
            Claim::LiftResidue { form, lift, closed, residue } => {
                self.lift(at, lift);
                self.say(format!(
                    "In the coordinates `Y` and `{f}`, the coefficient of `d{f}/{f}` in `ω` is `η` on `Z({f})`."
                ));
                self.residue(at, form, residue, *closed);
            }
            Claim::Cohomology { basis, space: on } => {
                let betti: Vec<_> = basis
                    .iter()
                    .enumerate()
                    .map(|(k, forms)| format!("`b[{k}] = {}`", forms.len()))
                    .collect();
                self.say(format!(
                    "The de Rham cohomology of {} has {}.",
                    space(at, *on),
                    betti.join(", ")
                ));
                for (k, forms) in basis.iter().enumerate().filter(|(_, forms)| !forms.is_empty()) {
                    self.basis(at, &format!("`H^{k}`"), forms);
                }
            }
            Claim::Coordinates { form, basis, space: on, coordinates } => {
                self.basis(at, &format!("`H^{}` of {}", form.degree, space(at, *on)), basis);
                let exact =
                    if coordinates.iter().all(|c| c.1.is_empty()) { "exact" } else { "not exact" };
                self.say(format!(
                    "There `ω` is closed and {exact}. Its class is `Σ[j] c[j]*w[j]`."
                ));
                self.value("ω", at.form(form));
                self.numbered(at, "c[", 1, coordinates);
            }
            Claim::Connection(claim) => {
                let top = at.n - usize::from(claim.space == Space::Hypersurface);
                self.basis(
                    at,
                    &format!("Over `ℚ({t})`, `H^{top}` of {}", space(at, claim.space)),
                    &claim.basis,
                );
                self.say(format!(
                    "The Gauss-Manin connection is `q*∂w[i]/∂{t} = Σ[j] m[i,j]*w[j]`, where"
                ));
                self.value("q", at.polynomial(&claim.denominator));
                (1..)
                    .zip(&claim.matrix)
                    .for_each(|(i, row): (u32, _)| self.numbered(at, &format!("m[{i},"), 1, row));
            }
            Claim::PicardFuchs(claim) => {
                self.say(format!(
                    "Over `ℚ({t})`, the form `ω/ν` is closed on {}. The operator `Σ[i] c[i]*(∂/∂{t})^i` kills its \
                     class, and no nonzero operator of lower order does.",
                    space(at, claim.space)
                ));
                self.value("ω", at.form(&claim.form));
                self.value("ν", at.polynomial(&claim.divisor));
                self.numbered(at, "c[", 0, &claim.operator);
            }
        }
    }

    /// Labels each polynomial with `prefix`, its number and a closing bracket.
    fn numbered(&mut self, at: &Naming, prefix: &str, first: usize, polynomials: &[Polynomial]) {
        (first..)
            .zip(polynomials)
            .for_each(|(j, data)| self.value(format!("{prefix}{j}]"), at.polynomial(data)));
    }

    fn basis(&mut self, at: &Naming, group: &str, forms: &[Form]) {
        self.say(format!(
            "{group} has dimension {}{}",
            forms.len(),
            if forms.is_empty() { "." } else { " and the basis" }
        ));
        self.forms(at, "w", forms);
    }

    fn bounds(&mut self, at: &Naming, bounds: Option<Bounds>) {
        let Some(bounds) = bounds else {
            return self
                .say("Its degree is below 3, where Scheiblechner's paper states no bounds.");
        };
        self.say(format!(
            "If `Z({})` is smooth, Scheiblechner's paper bounds these degrees:",
            at.f
        ));
        self.item(format!("cofactors: `{}`", bounds.cofactor));
        bounds
            .cohomology
            .iter()
            .enumerate()
            .for_each(|(p, bound)| self.item(format!("generators of `H^{p}`: `{bound}`")));
    }

    fn lift(&mut self, at: &Naming, Lift { order, coefficients }: &Lift) {
        let f = &at.f;
        self.say(format!(
            "Then `Z({f})` is smooth, and `{f}(Y) ≡ 0` modulo `{f}^{order}` for `Y[v] = v + Σ[j] a[v,j]*{f}^j`, \
             where `v` runs through the variables."
        ));
        for (name, row) in at.variables().iter().zip(coefficients) {
            self.numbered(at, &format!("a[{name},"), 1, row);
        }
    }

    fn residue(&mut self, at: &Naming, form: &Form, residue: &Form, closed: bool) {
        let (k, on) = (residue.degree, space(at, Space::Hypersurface));
        self.say(match closed {
            true => format!(
                "The form `ω` is closed up to a polynomial form. Its residue in `H^{k}` of {on} is the class of `η`."
            ),
            false => "The form `ω` is not closed, so `η` may depend on the lift.".into(),
        });
        self.value("ω", at.form(form));
        self.value("η", at.form(residue));
    }
}
