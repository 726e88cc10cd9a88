//! Identities between forms, up to the differential of a primitive.

use crate::export::forms::{Form, Scope};
use crate::export::program::{Gap, Program};
use gysin_check::format::{self, Class, Polynomial, Space};

impl Program {
    /// form - Σ c_j ω_j - d(primitive).
    pub(super) fn rest(
        &mut self,
        scope: &Scope,
        form: Form,
        basis: &[Form],
        coordinates: &[Polynomial],
        primitive: &[format::Form],
    ) -> Form {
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
    pub(super) fn classes(
        &mut self,
        scope: &Scope,
        forms: &[Form],
        basis: &[Form],
        classes: &[Class],
        exact: bool,
    ) {
        for (i, (form, class)) in (1..).zip(forms.iter().zip(classes)) {
            let rest = self.rest(scope, form.clone(), basis, &class.coordinates, &class.primitive);
            let holds = if exact { rest.numerator.vanishes() } else { scope.is_polynomial(&rest) };
            self.check(format!("the class of form {i}"), holds);
        }
    }

    pub(super) fn residue(
        &mut self,
        scope: &Scope,
        form: &format::Form,
        residue: &format::Form,
        primitive: &[format::Form],
    ) {
        self.heading("residue");
        self.gaps.insert(Gap::Theorems);
        let (omega, eta) = (self.form("omega", form, scope.n), self.form("eta", residue, scope.n));
        self.check("the residue is closed on Z(f)", scope.is_closed_on(Space::Hypersurface, &eta));
        let rest =
            self.rest(scope, scope.sum([omega, scope.tube(&eta).negative()]), &[], &[], primitive);
        self.check(
            "form - (df/f)^residue - d(primitive) is polynomial",
            scope.is_polynomial(&rest),
        );
    }
}
