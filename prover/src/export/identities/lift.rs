//! Lifts and expansions by direct substitution, which the checker avoids, and residues through a lift.

use super::smooth::Cofactors;
use crate::export::expression::{Expr, constant, integer, over, sum, variables};
use crate::export::forms::{Form, Scope};
use crate::export::program::{Gap, Program};
use gysin_check::format::{self, Polynomial, Space};

pub struct Lift {
    cofactors: Cofactors,
    images: Vec<Expr>,
    order: usize,
}

impl Program {
    pub(super) fn lift(
        &mut self,
        scope: &Scope,
        cofactors: &[Polynomial],
        data: &format::Lift,
    ) -> Lift {
        let (Scope { f, n }, order) = (scope, usize::from(data.order));
        let cofactors = self.smooth(scope, cofactors);
        self.heading("lift");
        let mut images = Vec::new();
        for (x, row) in variables(*n).into_iter().zip(&data.coefficients) {
            let terms = (1..).zip(self.polynomials("a", row, *n)).map(|(j, a)| a.times_power(f, j));
            images.push(self.define("Y", terms.fold(x, |sum, term| sum + term)));
        }
        self.check(
            format!("f(Y) = 0 mod f^{order}"),
            f.at_modulo(&images, f.power(order)).vanishes(),
        );
        Lift { cofactors, images, order }
    }

    pub(super) fn expansion(
        &mut self,
        Scope { f, n }: &Scope,
        lift: &Lift,
        function: &Polynomial,
        digits: &[Polynomial],
    ) {
        self.heading("expansion");
        let (function, order) = (self.polynomial("expanded", function, *n), lift.order);
        let term = |(j, digit): (usize, &Expr)| {
            digit.at_modulo(&lift.images, f.power(order - j)).times_power(f, j)
        };
        let series = sum(self.polynomials("b", digits, *n).iter().enumerate().map(term));
        self.check(
            format!("a = sum b_j(Y) f^j mod f^{order}"),
            (function - series).modulo(f.power(order)).vanishes(),
        );
    }

    /// The components of D = ξ/(1 - hf), to the precision at which it kills the lift.
    fn flow(&mut self, f: &Expr, Lift { cofactors, images, order }: &Lift) -> Vec<Expr> {
        let (modulus, mut inverse) = (f.power(order - 1), constant(1));
        for _ in 2..*order {
            let next = integer(1) + cofactors.h.clone() * f.clone() * inverse;
            inverse = self.define("reciprocal", next.modulo(modulus.clone()));
        }
        let component =
            |g: &Expr| self.define("D", (g.clone() * inverse.clone()).modulo(modulus.clone()));
        let field: Vec<_> = cofactors.field.iter().map(component).collect();
        for (i, image) in (1..).zip(images) {
            let derivative = image.d().interior(&field).modulo(modulus.clone());
            self.check(format!("D Y_{i} = 0 mod f^{}", order - 1), derivative.vanishes());
        }
        field
    }

    pub(super) fn lift_residue(
        &mut self,
        scope: &Scope,
        lift: &Lift,
        form: &format::Form,
        residue: &format::Form,
        closed: bool,
    ) {
        self.heading("lift-residue");
        self.gaps.insert(Gap::Theorems);
        let (omega, eta) = (self.form("omega", form, scope.n), self.form("eta", residue, scope.n));
        let differential = scope.d(&omega);
        let polar_part = differential.numerator.modulo(scope.f.power(differential.pole));
        match closed {
            true => self.check("d(form) is polynomial", polar_part.vanishes()),
            false => self.check("d(form) is not polynomial", polar_part.nonzero()),
        }
        let field = self.flow(&scope.f, lift);
        let mut taylor = self
            .define("taylor", omega.numerator.interior(&field).modulo(scope.f.power(omega.pole)));
        for j in 1..omega.pole {
            taylor = self.define(
                "taylor",
                over(taylor.d().interior(&field).modulo(scope.f.power(omega.pole - j)), j),
            );
        }
        let difference = Form { numerator: eta.numerator - taylor, pole: 0 };
        self.check(
            "the residue is the coefficient of dT/T",
            scope.is_zero_on(Space::Hypersurface, &difference),
        );
    }
}
