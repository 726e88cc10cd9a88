//! The proofs for a list of complements: shortcuts, spans and sections.

use crate::export::expression::{Expr, dx, integer, x};
use crate::export::forms::{Form, Scope, one};
use crate::export::program::{Gap, Program, monomial};
use gysin_check::format::{Complement, Polynomial, Proof, Section, Shortcut, Space, Span, Torus};

/// The bases that one proof gives, by degree. Only a shortcut gives one on the hypersurface.
pub struct Proved {
    pub scope: Scope,
    complement: Vec<Vec<Form>>,
    hypersurface: Vec<Vec<Form>>,
}

impl Proved {
    pub fn basis(&self, space: Space, degree: usize) -> &[Form] {
        let bases = if space == Space::Complement { &self.complement } else { &self.hypersurface };
        bases.get(degree).map_or(&[], Vec::as_slice)
    }
}

impl Program {
    /// Gives the last proof, which is about `f`.
    pub(super) fn complements(&mut self, list: &[Complement], f: Expr) -> Proved {
        self.gaps.extend([Gap::Ranks, Gap::Counts, Gap::Theorems]);
        let mut proved = Vec::new();
        for (index, entry) in list.iter().enumerate() {
            let (place, n) = (format!("complement {index}"), entry.dimension.into());
            self.heading(&place);
            let scope = Scope { f: self.polynomial("f", &entry.polynomial, n), n };
            if index + 1 == list.len() {
                self.check(
                    "its polynomial is the one of the statement",
                    scope.f.clone().equals(f.clone()),
                );
            }
            proved.push(match &entry.proof {
                Proof::Shortcut(shortcut) => self.shortcut(scope, shortcut),
                Proof::Radical { cofactor, complement } => {
                    self.radical(scope, cofactor, &proved[*complement as usize])
                }
                Proof::General { euler, degrees } => {
                    let mut complement = vec![vec![one()]];
                    for (k, degree) in (1..).zip(degrees) {
                        self.heading(format!("{place}, degree {k}, span"));
                        let forms = self.span(&scope, &entry.polynomial, &degree.span);
                        for (i, section) in (1..).zip(&degree.sections) {
                            self.heading(format!("{place}, degree {k}, section {i}"));
                            self.section(
                                &scope,
                                k,
                                &forms,
                                section,
                                &proved[section.complement as usize],
                            );
                        }
                        complement.push(forms);
                    }
                    if let Some(euler) = euler {
                        self.heading(format!("{place}, euler"));
                        self.euler(&scope, &entry.polynomial, euler, &proved);
                    }
                    Proved { scope, complement, hypersurface: Vec::new() }
                }
            });
        }
        proved.pop().expect("the checker rejects an empty list")
    }

    fn radical(&mut self, scope: Scope, cofactor: &Polynomial, nested: &Proved) -> Proved {
        let (g, h) = (&nested.scope.f, self.polynomial("h", cofactor, scope.n));
        self.check(
            "f is the nested polynomial times h",
            scope.f.clone().equals(g.clone() * h.clone()),
        );
        self.check(
            "the nested polynomial vanishes where f does",
            scope.pole_cancels_to(&scope.tube(&one()).times(g), 0),
        );
        let rewrite =
            |form: &Form| form.map(|numerator| numerator.clone().times_power(&h, form.pole));
        let complement =
            nested.complement.iter().map(|forms| forms.iter().map(rewrite).collect()).collect();
        Proved { scope, complement, hypersurface: Vec::new() }
    }

    fn shortcut(&mut self, scope: Scope, shortcut: &Shortcut) -> Proved {
        self.unit_cofactors(&scope, &shortcut.cofactors);
        let n = scope.n;
        let top_forms = |first: Expr, pole| {
            let form = |exponents: &Vec<u16>| {
                let factors = monomial(exponents, n).chain([first.clone()]).chain((1..n).map(dx));
                Form { numerator: Expr::Product(factors.collect()), pole }
            };
            shortcut.monomials.iter().map(form).collect()
        };
        let (mut complement, mut hypersurface) = (vec![Vec::new(); n + 1], vec![Vec::new(); n]);
        (complement[0], hypersurface[0]) = (vec![one()], vec![one()]);
        complement[1] = vec![scope.tube(&one())];
        (complement[n], hypersurface[n - 1]) = (top_forms(dx(0), 1), top_forms(x(0), 0));
        Proved { scope, complement, hypersurface }
    }

    /// Checks that f is homogeneous for each row, and gives its weights.
    pub(super) fn torus(&mut self, scope: &Scope, f: &Polynomial, torus: &Torus) -> Vec<i128> {
        let leading = &f.1[0].0;
        let weigh = |(i, row): (u32, &Vec<i32>)| {
            let weight =
                row.iter().zip(leading).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
            self.check(format!("f is homogeneous for row {i}"), scope.f.has_weight(row, weight));
            weight
        };
        (1..).zip(torus).map(weigh).collect()
    }

    pub(super) fn span(&mut self, scope: &Scope, f: &Polynomial, span: &Span) -> Vec<Form> {
        let weights = self.torus(scope, f, &span.torus);
        let forms = self.forms("omega", &span.forms, scope.n);
        for (i, form) in (1..).zip(&forms) {
            self.check(format!("form {i} is closed"), scope.is_closed_on(Space::Complement, form));
            self.lies_in_v(scope, span, &weights, &format!("form {i}"), form);
        }
        for (i, data) in (1..).zip(&span.primitives) {
            let primitive = self.form("beta", data, scope.n);
            let differential = self.define_form("dbeta", scope.d(&primitive));
            self.lies_in_v(scope, span, &weights, &format!("d(primitive {i})"), &differential);
        }
        forms
    }

    /// The conditions on degree and weight do not depend on the power of f that the form is written over.
    fn lies_in_v(
        &mut self,
        scope: &Scope,
        span: &Span,
        weights: &[i128],
        subject: &str,
        form: &Form,
    ) {
        if form.pole > span.pole.into() {
            self.check(
                format!("{subject} has the pole of V"),
                scope.pole_cancels_to(form, span.pole.into()),
            );
        }
        let bound = integer(form.pole) * scope.f.degree() + integer(span.excess);
        self.check(
            format!("{subject} has the degree of V"),
            form.numerator.degree().at_most(bound),
        );
        for (row, weight) in span.torus.iter().zip(weights) {
            self.check(
                format!("{subject} has weight zero"),
                form.numerator.has_weight(row, weight * form.pole as i128),
            );
        }
    }

    fn section(
        &mut self,
        scope: &Scope,
        degree: usize,
        forms: &[Form],
        section: &Section,
        nested: &Proved,
    ) {
        let map = self.polynomials("phi", &section.map, nested.scope.n);
        self.check(
            "f restricts to the nested polynomial",
            scope.f.at(&map).equals(nested.scope.f.clone()),
        );
        let restrictions: Vec<_> =
            forms.iter().map(|form| form.map(|numerator| numerator.pulled_back(&map))).collect();
        self.classes(
            &nested.scope,
            &restrictions,
            nested.basis(Space::Complement, degree),
            &section.classes,
            true,
        );
    }
}
