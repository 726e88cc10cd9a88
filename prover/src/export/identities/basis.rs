//! The basis that a statement lists, against the one that is proved.

use super::complement::Proved;
use crate::export::forms::{Form, Scope};
use crate::export::program::Program;
use gysin_check::format::{self, Foundation, Independence, Space};

impl Program {
    pub(super) fn foundation(&mut self, scope: &Scope, foundation: &Foundation) -> Proved {
        if let Some(cofactors) = &foundation.cofactors {
            self.smooth(scope, cofactors);
        }
        self.complements(&foundation.complements, scope.f.clone())
    }

    pub(super) fn basis(
        &mut self,
        proved: &Proved,
        space: Space,
        degree: usize,
        data: &[format::Form],
        change: Option<&Independence>,
    ) -> Vec<Form> {
        self.heading(format!("basis, degree {degree}"));
        let (scope, on_complement) = (&proved.scope, space == Space::Complement);
        let forms = self.forms("listed", data, scope.n);
        for (i, form) in (1..).zip(&forms) {
            self.check(format!("form {i} is closed"), scope.is_closed_on(space, form));
        }
        if let Some(change) = change {
            let images: Vec<_> =
                forms.iter().map(|form| scope.on_complement(space, form)).collect();
            let basis = proved.basis(Space::Complement, degree + usize::from(!on_complement));
            self.classes(scope, &images, basis, &change.classes, on_complement);
        } else {
            for (i, (form, same)) in (1..).zip(forms.iter().zip(proved.basis(space, degree))) {
                let difference = scope.sum([form.clone(), same.negative()]);
                self.check(format!("form {i} is the proved one"), difference.numerator.vanishes());
            }
        }
        forms
    }
}
