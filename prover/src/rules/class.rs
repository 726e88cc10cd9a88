//! Identities between forms, up to the differential of a primitive.
//! See `spec/rules.md`, section "class".

use crate::export::{FormExpr, Program, Scope};
use crate::show::{Naming, Page};
use gysin_check::format::{self, Class, Independence, Polynomial};

impl Page {
    pub fn classes(&mut self, at: &Naming, classes: &[Class]) {
        self.each(at, classes, |page, i, class| {
            let nonzero: Vec<(u32, _)> =
                (1..).zip(&class.coordinates).filter(|(_, c)| !c.1.is_empty()).collect();
            page.each(at, &nonzero, |page, _, (j, c)| {
                page.value(format!("κ[{i},{j}]"), at.polynomial(c))
            });
            page.primitive(at, &format!("β[{i}]"), &class.primitive);
        });
    }

    pub fn independence(&mut self, at: &Naming, Independence { prime, classes }: &Independence) {
        self.say(format!(
            "The matrix `κ` has rank {} modulo {prime}. Its zero entries are left out.",
            classes.len()
        ));
        self.classes(at, classes);
    }
}

impl Program {
    /// form - Σ c_j ω_j - d(primitive).
    pub fn rest(
        &mut self,
        scope: &Scope,
        form: FormExpr,
        basis: &[FormExpr],
        coordinates: &[Polynomial],
        primitive: &[format::Form],
    ) -> FormExpr {
        let mut parts = vec![form];
        for (coordinate, element) in coordinates.iter().zip(basis).filter(|(c, _)| !c.1.is_empty())
        {
            parts.push(element.times(&self.polynomial("c", coordinate, scope.n)).negative());
        }
        parts.extend(
            self.forms("beta", primitive, scope.n).iter().map(|part| scope.d(part).negative()),
        );
        scope.sum(parts)
    }

    /// The class of each form, with a rest that is zero, or else polynomial.
    pub fn classes(
        &mut self,
        scope: &Scope,
        forms: &[FormExpr],
        basis: &[FormExpr],
        classes: &[Class],
        exact: bool,
    ) {
        for (i, (form, class)) in (1..).zip(forms.iter().zip(classes)) {
            let rest = self.rest(scope, form.clone(), basis, &class.coordinates, &class.primitive);
            let holds = if exact { rest.numerator.vanishes() } else { scope.is_polynomial(&rest) };
            self.check(format!("the class of form {i}"), holds);
        }
    }
}
