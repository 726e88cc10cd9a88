//! A verified statement in words and formulas.

use crate::arithmetic::Ring;
use crate::budget::Budget;
use crate::error::Result;
use crate::format::{
    Certificate, Claim, Connection, Form, Lift, PicardFuchs, Polynomial, Space, Witness,
};
use crate::rules::bounds::Bounds;
use crate::rules::setting;
use crate::text::Printer;
use num_bigint::BigInt;

struct Report<'a> {
    ring: &'a Ring<'a>,
    printer: Printer<'a>,
    /// The name of the polynomial, which no variable has.
    f: String,
    lines: Vec<String>,
}

macro_rules! say {
    ($report:expr, $($line:tt)+) => {{
        let line = format!($($line)+);
        $report.lines.push(line)
    }};
}

pub fn describe(
    Certificate { statement, witness, .. }: &Certificate,
    budget: &Budget,
) -> Result<String> {
    let ring = &setting(statement, budget)?;
    let printer = Printer { names: &ring.names, budget };
    let mut report = Report { ring, f: printer.fresh("f"), printer, lines: Vec::new() };
    let parameter = statement.parameter.as_ref().map_or(String::new(), |t| format!("[{t}]"));
    let (f, variables) =
        (report.printer.polynomial(&statement.polynomial)?, statement.variables.join(", "));
    say!(report, "Let {} = {f} in Q{parameter}[{variables}].", report.f);
    report.claim(&statement.claim, witness)?;
    Ok(report.lines.join("\n"))
}

/// The degree of a numerator, with each differential counted as 1.
fn degree<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>, differentials: u8) -> i64 {
    let terms = polynomials.into_iter().flat_map(|polynomial| &polynomial.1);
    terms
        .map(|(e, _)| e.iter().fold(differentials.into(), |sum, &e| sum + i64::from(e)))
        .max()
        .unwrap_or(0)
}

fn form_degree(form: &Form) -> i64 {
    degree(form.terms.iter().map(|term| &term.1), form.degree)
}

impl Report<'_> {
    fn claim(&mut self, claim: &Claim, witness: &Witness) -> Result {
        let f = self.f.clone();
        match claim {
            Claim::Bounds => self.bounds(),
            Claim::Smooth => {
                say!(self, "Z({f}) is smooth, and {f} is squarefree.");
                if let Witness::Cofactors(cofactors) = witness {
                    let reached = degree(cofactors.iter().take(self.ring.n), 0);
                    self.compare("This certificate's cofactors have", reached, |bounds| {
                        bounds.cofactor
                    });
                }
            }
            Claim::Singular { point, modulus } => {
                let root = Printer { names: &[self.printer.fresh("a")], budget: self.ring.budget };
                let rational = degree(point, 0) == 0;
                let point = point
                    .iter()
                    .map(|r| root.polynomial(r))
                    .collect::<Result<Vec<_>>>()?
                    .join(", ");
                let roots = if rational {
                    String::new()
                } else {
                    format!(" where {} = 0", root.polynomial(modulus)?)
                };
                say!(self, "{f} and its partial derivatives vanish at ({point}){roots}.");
                say!(self, "So Z({f}) is singular, or {f} is not squarefree.");
            }
            Claim::Lift(lift) => self.lift(lift)?,
            Claim::Expansion { lift, digits, function } => {
                self.lift(lift)?;
                let function = self.printer.polynomial(function)?;
                say!(
                    self,
                    "Then {function} = sum of b[j](Y)*{f}^j modulo {f}^{}, where",
                    lift.order
                );
                self.list("b[", digits, 0)?;
            }
            Claim::Residue { form, residue } => self.residue(form, residue)?,
            Claim::LiftResidue { form, lift, closed, residue } => {
                self.lift(lift)?;
                let (omega, eta) = (self.printer.form(form)?, self.printer.form(residue)?);
                say!(
                    self,
                    "In the coordinates Y and {f}, the coefficient of d{f}/{f} in {omega} is {eta} on Z({f})."
                );
                match closed {
                    true => self.residue(form, residue)?,
                    false => say!(
                        self,
                        "The form is not closed, so this coefficient may depend on the lift."
                    ),
                }
            }
            Claim::Cohomology { basis, space } => self.cohomology(*space, basis)?,
            Claim::Coordinates { form, basis, space, coordinates } => {
                self.basis(&format!("H^{} of {}", form.degree, self.space(*space)), basis)?;
                let exact =
                    if coordinates.iter().all(|c| c.1.is_empty()) { "exact" } else { "not exact" };
                let omega = self.printer.form(form)?;
                say!(
                    self,
                    "There {omega} is closed and {exact}. Its class is the sum of c[j]*w[j]."
                );
                self.list("c[", coordinates, 1)?;
            }
            Claim::Connection(claim) => self.connection(claim)?,
            Claim::PicardFuchs(claim) => self.picard_fuchs(claim)?,
        }
        Ok(())
    }

    fn space(&self, space: Space) -> String {
        match space {
            Space::Hypersurface => format!("the smooth hypersurface Z({})", self.f),
            Space::Complement => format!("the complement of Z({}) in C^{}", self.f, self.ring.n),
        }
    }

    /// Lines of the form `prefix`j] = polynomial. Brackets keep these labels apart from variables.
    fn list(&mut self, prefix: &str, polynomials: &[Polynomial], first: usize) -> Result {
        for (j, polynomial) in (first..).zip(polynomials) {
            say!(self, "  {prefix}{j}] = {}", self.printer.polynomial(polynomial)?);
        }
        Ok(())
    }

    fn basis(&mut self, group: &str, forms: &[Form]) -> Result {
        say!(
            self,
            "{group} has dimension {}{}",
            forms.len(),
            if forms.is_empty() { "." } else { " and the basis" }
        );
        for (j, form) in (1..).zip(forms) {
            say!(self, "  w[{j}] = {}", self.printer.form(form)?);
        }
        Ok(())
    }

    fn compare(&mut self, subject: &str, reached: i64, bound: impl FnOnce(Bounds) -> BigInt) {
        if let Some(bound) = Bounds::of(self.ring).map(bound) {
            let relation = if bound >= reached.into() { "within" } else { "above" };
            let bound = if bound.bits() > 400 {
                format!("of {} bits", bound.bits())
            } else {
                bound.to_string()
            };
            say!(self, "{subject} degree {reached}, {relation} the paper's bound {bound}.");
        }
    }

    fn bounds(&mut self) {
        let Some(bounds) = Bounds::of(self.ring) else {
            return say!(self, "Its degree is below 3, where the paper states no bounds.");
        };
        say!(
            self,
            "If Z({}) is smooth, the paper bounds the cofactors' degree by {}.",
            self.f,
            bounds.cofactor
        );
        for p in 0..self.ring.n {
            say!(self, "It then bounds the degree of H^{p} by {}.", bounds.cohomology(p));
        }
    }

    fn lift(&mut self, lift: &Lift) -> Result {
        let (f, order) = (&self.f, lift.order);
        say!(
            self,
            "Z({f}) is smooth, and {f}(Y) = 0 modulo {f}^{order} for Y[v] = v + sum of a[v,j]*{f}^j."
        );
        for (name, coefficients) in self.ring.names.iter().zip(&lift.coefficients) {
            self.list(&format!("a[{name},"), coefficients, 1)?;
        }
        Ok(())
    }

    fn residue(&mut self, form: &Form, residue: &Form) -> Result {
        let (omega, eta) = (self.printer.form(form)?, self.printer.form(residue)?);
        say!(self, "The form {omega} is closed up to a polynomial form.");
        say!(
            self,
            "Its residue in H^{} of {} is the class of {eta}.",
            residue.degree,
            self.space(Space::Hypersurface)
        );
        // The bound has about pole * n * log(d) bits.
        self.ring
            .budget
            .spend(usize::from(form.pole) * self.ring.n, usize::from(form.pole) * self.ring.n)?;
        self.compare("That has", form_degree(residue), |bounds| {
            bounds.residue(form.pole.into(), form_degree(form))
        });
        Ok(())
    }

    fn cohomology(&mut self, space: Space, basis: &[Vec<Form>]) -> Result {
        let betti: Vec<_> =
            basis.iter().enumerate().map(|(k, forms)| format!("b_{k} = {}", forms.len())).collect();
        say!(self, "The de Rham cohomology of {} has {}.", self.space(space), betti.join(", "));
        for (k, forms) in basis.iter().enumerate() {
            self.basis(&format!("H^{k}"), forms)?;
            if let (Space::Hypersurface, Some(reached)) =
                (space, forms.iter().map(form_degree).max())
            {
                self.compare("  It has", reached, |bounds| bounds.cohomology(k));
            }
        }
        Ok(())
    }

    fn parameter(&self) -> &str {
        self.ring.names.last().map_or("", String::as_str)
    }

    fn connection(&mut self, claim: &Connection) -> Result {
        let (t, top) = (
            self.parameter().to_owned(),
            self.ring.n - usize::from(claim.space == Space::Hypersurface),
        );
        self.basis(&format!("Over Q({t}), H^{top} of {}", self.space(claim.space)), &claim.basis)?;
        let denominator = self.printer.polynomial(&claim.denominator)?;
        say!(
            self,
            "The Gauss-Manin connection is ({denominator}) * dw[i]/d{t} = sum of m[i,j]*w[j]."
        );
        (1..).zip(&claim.matrix).try_for_each(|(i, row)| self.list(&format!("m[{i},"), row, 1))
    }

    fn picard_fuchs(&mut self, claim: &PicardFuchs) -> Result {
        let (t, mut form) = (self.parameter().to_owned(), self.printer.form(&claim.form)?);
        let divisor = self.printer.polynomial(&claim.divisor)?;
        if divisor != "1" {
            form = format!("({form})/({divisor})");
        }
        say!(self, "Over Q({t}), {form} is closed on {}.", self.space(claim.space));
        say!(
            self,
            "The sum of c[i]*(d/d{t})^i kills its class, and no nonzero operator of lower order does."
        );
        self.list("c[", &claim.operator, 0)
    }
}
