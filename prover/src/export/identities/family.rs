//! Gauss-Manin connections and Picard-Fuchs operators.

use crate::export::expression::{Expr, T, integer};
use crate::export::forms::{Form, Scope};
use crate::export::program::{Gap, Program};
use gysin_check::format::{
    self, Connection, Exact, Family, GenericSpan, PicardFuchs, Polynomial, Space,
};

impl Program {
    fn nonzero_scalar(&mut self, stem: &'static str, data: &Polynomial, n: usize) -> Expr {
        let scalar = self.polynomial(stem, data, n);
        self.check(format!("the {stem} is a nonzero polynomial in t"), scalar.degree().vanishes());
        scalar
    }

    /// The form on the complement that stands for a closed form.
    fn closed_form(
        &mut self,
        scope: &Scope,
        space: Space,
        subject: &str,
        data: &format::Form,
    ) -> Form {
        let form = self.form("omega", data, scope.n);
        self.check(format!("{subject} is closed"), scope.is_closed_on(space, &form));
        scope.on_complement(space, &form)
    }

    fn exact(&mut self, scope: &Scope, relation: &Form, exact: &Exact) {
        let scale = self.nonzero_scalar("scale", &exact.scale, scope.n);
        let rest = self.rest(scope, relation.times(&scale), &[], &[], &exact.primitive);
        self.check("scale * relation - d(primitive) is polynomial", scope.is_polynomial(&rest));
    }

    fn family(&mut self, scope: &Scope, forms: &[Form], degree: usize, family: &Family) {
        self.gaps.insert(Gap::Theorems);
        if let Some(cofactors) = &family.cofactors {
            self.heading("family");
            let combination = self.cofactors(scope, cofactors).combination;
            self.check(
                "the cofactors combine to a nonzero polynomial in t",
                combination.degree().vanishes(),
            );
        }
        if let Some(fibre) = &family.fibre {
            let proved = self.complements(&fibre.complements, scope.f.on_fibre(fibre.value));
            self.heading("fibre");
            let forms: Vec<_> = forms
                .iter()
                .map(|form| form.map(|numerator| numerator.on_fibre(fibre.value)))
                .collect();
            let basis = proved.basis(Space::Complement, degree);
            self.classes(&proved.scope, &forms, basis, &fibre.independence.classes, false);
        }
    }

    pub(super) fn connection(
        &mut self,
        scope: &Scope,
        f: &Polynomial,
        claim: &Connection,
        rows: &[Exact],
        generic: Option<&GenericSpan>,
        family: &Family,
    ) {
        let closed =
            |(i, data): (u32, _)| self.closed_form(scope, claim.space, &format!("form {i}"), data);
        let basis: Vec<_> = (1..).zip(&claim.basis).map(closed).collect();
        let denominator = self.nonzero_scalar("denominator", &claim.denominator, scope.n);
        for (i, ((form, entries), exact)) in (1..).zip(basis.iter().zip(&claim.matrix).zip(rows)) {
            self.heading(format!("connection, row {i}"));
            let relation =
                self.rest(scope, scope.d_parameter(form).times(&denominator), &basis, entries, &[]);
            self.exact(scope, &relation, exact);
        }
        if let Some(generic) = generic {
            self.heading("connection, span");
            self.gaps.insert(Gap::Ranks);
            self.span(scope, f, &generic.span);
        }
        self.family(scope, &basis, scope.n, family);
    }

    pub(super) fn picard_fuchs(
        &mut self,
        scope: &Scope,
        claim: &PicardFuchs,
        exact: &Exact,
        family: &Family,
    ) {
        self.heading("picard-fuchs");
        let order = claim.operator.len() - 1;
        let mut operator = self.polynomials("c", &claim.operator[..order], scope.n);
        operator.push(self.nonzero_scalar("leading", &claim.operator[order], scope.n));
        let divisor = self.nonzero_scalar("divisor", &claim.divisor, scope.n);
        // The i-th derivative of form/divisor is numerators[i]/divisor^(i+1).
        let mut numerators = vec![self.closed_form(scope, claim.space, "the form", &claim.form)];
        for i in 0..order {
            let correction = numerators[i].times(&(integer(i + 1) * divisor.partial(T))).negative();
            let next = scope.sum([scope.d_parameter(&numerators[i]).times(&divisor), correction]);
            numerators.push(self.define_form("derivative", next));
        }
        let term = |(i, c): (usize, Expr)| numerators[i].times(&c.times_power(&divisor, order - i));
        self.exact(scope, &scope.sum(operator.into_iter().enumerate().map(term)), exact);
        let degree =
            usize::from(claim.form.degree) + usize::from(claim.space == Space::Hypersurface);
        self.family(scope, &numerators[..order], degree, family);
    }
}
