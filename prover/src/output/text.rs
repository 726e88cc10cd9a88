//! Results as text for people.

use super::operator::{ore_forms, rational_function};
use crate::api::{
    BettiBound, Bounds, Certificate, Claim, Cohomology, Connection, Coordinates, Equation, Form,
    Lift, PicardFuchs, Polynomial, Residue, Smoothness, Space,
};
use num_bigint::BigUint;

pub fn header(equation: &Equation) -> String {
    let parameter =
        equation.parameter().map_or(String::new(), |name| format!("; parameter: {name}"));
    let variables = if equation.variables().is_empty() {
        "none".into()
    } else {
        equation.variables().join(", ")
    };
    format!(
        "{} = {}\nvariables: {variables}{parameter}",
        equation.fresh("f"),
        equation.polynomial()
    )
}

/// The lines of a result, after the header.
pub fn result(certificate: &Certificate) -> String {
    let equation = certificate.equation();
    let mut report = Report {
        equation,
        f: equation.fresh("f"),
        bounds: Bounds::of(equation),
        lines: Vec::new(),
    };
    report.claim(&certificate.claim());
    report.lines.join("\n")
}

pub fn betti_bounds(bounds: &[BettiBound]) -> String {
    let line = |(k, bound): (usize, &BettiBound)| match (bound.lower, bound.upper) {
        (lower, Some(upper)) if lower == upper => format!("  b_{k} = {lower}"),
        (lower, Some(upper)) => format!("  {lower} <= b_{k} <= {upper}"),
        (_, None) => format!("  b_{k}: no bound yet"),
    };
    ["The bounds proved so far:".into()]
        .into_iter()
        .chain(bounds.iter().enumerate().map(line))
        .collect::<Vec<_>>()
        .join("\n")
}

struct Report<'a> {
    equation: &'a Equation,
    f: String,
    bounds: Option<Bounds>,
    lines: Vec<String>,
}

fn highest_degree<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> u32 {
    polynomials.into_iter().filter_map(Polynomial::degree).max().unwrap_or(0)
}

impl Report<'_> {
    fn say(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    /// The degree reached, beside the paper's bound where it has one.
    fn degree(&self, reached: u32, bound: impl FnOnce(&Bounds) -> BigUint) -> String {
        let Some(bound) = self.bounds.as_ref().map(|bounds| bound(bounds).to_string()) else {
            return format!("degree {reached}");
        };
        let bound = if bound.len() > 40 {
            format!("has {} digits", bound.len())
        } else {
            format!("is {bound}")
        };
        format!("degree {reached}; the paper's bound {bound}")
    }

    fn space(&self, space: Space) -> String {
        match space {
            Space::Hypersurface => format!("Z({})", self.f),
            Space::Complement => format!("the complement of Z({})", self.f),
        }
    }

    fn claim(&mut self, claim: &Claim) {
        let f = self.f.clone();
        match claim {
            Claim::Bounds(None) => {
                self.say("The paper states its bounds for degree 3 and more only.")
            }
            Claim::Bounds(Some(bounds)) => {
                self.say(format!(
                    "If Z({f}) is smooth, the paper bounds these degrees:\n  cofactors: {}",
                    bounds.cofactor
                ));
                self.lines.extend(
                    bounds
                        .cohomology
                        .iter()
                        .enumerate()
                        .map(|(p, bound)| format!("  H^{p}: {bound}")),
                );
            }
            Claim::Smoothness(smoothness) => self.smoothness(smoothness),
            Claim::Lift(lift) => self.lift(lift),
            Claim::Expansion(expansion) => {
                let (order, degree) = (expansion.lift.order, highest_degree([&expansion.function]));
                let reached = self.degree(highest_degree(&expansion.digits), |bounds| {
                    bounds.digit(degree, order - 1)
                });
                self.say(format!(
                    "{} = sum of b[j](Y)*{f}^j modulo {f}^{order} ({reached})",
                    expansion.function
                ));
                self.lines.extend(
                    expansion
                        .digits
                        .iter()
                        .enumerate()
                        .map(|(j, digit)| format!("  b[{j}] = {digit}")),
                );
                self.lift(&expansion.lift);
            }
            Claim::Residue(residue) => self.residue(residue),
            Claim::Cohomology(cohomology) => self.cohomology(cohomology),
            Claim::Coordinates(class) => self.coordinates(class),
            Claim::Connection(connection) => self.connection(connection),
            Claim::PicardFuchs(result) => self.picard_fuchs(result),
        }
    }

    fn smoothness(&mut self, smoothness: &Smoothness) {
        let (f, variables) = (self.f.clone(), self.equation.variables());
        match smoothness {
            Smoothness::Smooth(cofactors) => {
                let reached = self
                    .degree(highest_degree(&cofactors[..variables.len()]), |bounds| {
                        bounds.cofactor.clone()
                    });
                self.say(format!("Z({f}) is smooth: sum of g[v]*d{f}/dv + h*{f} = 1 ({reached})"));
                let labels = variables.iter().map(|name| format!("g[{name}]")).chain(["h".into()]);
                self.lines.extend(
                    labels
                        .zip(cofactors)
                        .map(|(label, cofactor)| format!("  {label} = {cofactor}")),
                );
            }
            Smoothness::Singular(point) => {
                let point = format!("({}) = {point}", variables.join(", "));
                self.say(match self.equation.squarefree_part() {
                    None => format!("Z({f}) is singular at {point}"),
                    Some(reduced) => format!(
                        "{f} has a repeated factor; its squarefree part is {}\n{f} and its derivatives vanish at {point}",
                        reduced.polynomial()
                    ),
                });
            }
        }
    }

    fn lift(&mut self, lift: &Lift) {
        let (f, order) = (&self.f, lift.order);
        let reached = self.degree(highest_degree(lift.coefficients.iter().flatten()), |b| {
            b.lift(self.equation, order - 1)
        });
        self.say(format!(
            "Y[v] = v + sum of a[v,j]*{f}^j has {f}(Y) = 0 modulo {f}^{order} ({reached})"
        ));
        for (name, coefficients) in self.equation.variables().iter().zip(&lift.coefficients) {
            self.lines.extend(
                (1..).zip(coefficients).map(|(j, a): (u32, _)| format!("  a[{name},{j}] = {a}")),
            );
        }
    }

    fn residue(&mut self, Residue { form, residue, closed, .. }: &Residue) {
        self.say(format!("Res({form}) = {residue}"));
        self.say(format!(
            "  {}",
            self.degree(residue.numerator_degree(), |bounds| bounds.residue(form))
        ));
        if !closed {
            self.say("The form is not closed: this is the coefficient of dT/T, and it may depend on the lift.");
        }
    }

    fn cohomology(&mut self, cohomology: &Cohomology) {
        let betti: Vec<_> =
            cohomology.betti().iter().enumerate().map(|(k, b)| format!("b_{k} = {b}")).collect();
        self.say(format!("Cohomology of {}: {}", self.space(cohomology.space), betti.join(", ")));
        for (k, basis) in cohomology.basis.iter().enumerate().filter(|(_, basis)| !basis.is_empty())
        {
            let most = |measure: fn(&Form) -> u32| basis.iter().map(measure).max().unwrap_or(0);
            let size = match cohomology.space {
                Space::Hypersurface => {
                    self.degree(most(Form::numerator_degree), |bounds| bounds.cohomology[k].clone())
                }
                Space::Complement => format!("pole order {}", most(Form::pole)),
            };
            self.say(format!("H^{k} ({size})"));
            self.lines.extend(basis.iter().map(|form| format!("  {form}")));
        }
    }

    fn coordinates(&mut self, class: &Coordinates) {
        let verdict = if class.is_exact() { "exact" } else { "not exact" };
        self.say(format!("{} is {verdict} on {}", class.form, self.space(class.space)));
        self.say(format!(
            "Coordinates in H^{}{}",
            class.form.degree(),
            if class.basis.is_empty() { ": none, it is zero" } else { "" }
        ));
        self.lines.extend(
            class
                .coordinates
                .iter()
                .zip(&class.basis)
                .map(|(c, form)| format!("  {c}  for  {form}")),
        );
        let terms: usize = class
            .primitive
            .iter()
            .flat_map(|part| part.fraction.numerator.terms())
            .map(|t| t.1.terms().len())
            .sum();
        let subject = if class.is_exact() { "Primitive" } else { "Primitive of the difference" };
        match terms {
            0 => {}
            1..=40 => self.say(format!(
                "{subject}: {}",
                crate::api::notation::sum(class.primitive.iter().map(Form::to_string))
            )),
            _ => {
                self.say(format!("{subject}: {terms} terms, which --json and the certificate hold"))
            }
        }
    }

    fn connection(&mut self, connection: &Connection) {
        let (t, rank) = (self.equation.parameter().unwrap_or_default(), connection.basis.len());
        let top =
            self.equation.variables().len() - usize::from(connection.space == Space::Hypersurface);
        self.say(format!(
            "H^{top} of {} has dimension {rank} over Q({t})",
            self.space(connection.space)
        ));
        self.lines.extend(
            (1..).zip(&connection.basis).map(|(j, form): (u32, _)| format!("  w[{j}] = {form}")),
        );
        self.say(format!("dw[i]/d{t} = sum of M[i,j]*w[j], with 0 for each entry not listed"));
        for (i, row) in (1u32..).zip(&connection.numerators) {
            for (j, entry) in (1u32..).zip(row).filter(|(_, entry)| entry.degree().is_some()) {
                self.say(format!(
                    "  M[{i},{j}] = {}",
                    rational_function(entry, &connection.denominator)
                ));
            }
        }
        let poles = connection.poles();
        self.say(if poles.degree() > Some(0) {
            format!("Poles: the roots of {poles}")
        } else {
            "Poles: none".into()
        });
    }

    fn picard_fuchs(&mut self, result: &PicardFuchs) {
        let (t, (derivative, theta)) =
            (self.equation.parameter().unwrap_or_default(), ore_forms(&result.operator));
        let (order, space) = (result.operator.len() - 1, self.space(result.space));
        self.say(format!(
            "The operator of least order for {} on {space} has order {order}",
            result.form
        ));
        self.say(format!(
            "With D{t} = d/d{t}:\n  {derivative}\nWith T{t} = θ = {t}*d/d{t}:\n  {theta}"
        ));
    }
}
