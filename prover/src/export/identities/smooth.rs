//! Cofactors and singular points.

use crate::export::expression::{Expr, T, integer, variables};
use crate::export::forms::Scope;
use crate::export::program::Program;
use gysin_check::format::Polynomial;

pub struct Cofactors {
    pub field: Vec<Expr>,
    pub h: Expr,
    /// g_1 f_1 + ... + g_n f_n + h f.
    pub combination: Expr,
}

impl Program {
    pub(super) fn cofactors(&mut self, Scope { f, n }: &Scope, data: &[Polynomial]) -> Cofactors {
        let (field, h) =
            (self.polynomials("g", &data[..*n], *n), self.polynomial("h", &data[*n], *n));
        let terms = field.iter().zip(variables(*n)).map(|(g, x)| g.clone() * f.partial(x));
        Cofactors {
            combination: terms.fold(h.clone() * f.clone(), |sum, term| sum + term),
            field,
            h,
        }
    }

    pub(super) fn unit_cofactors(&mut self, scope: &Scope, data: &[Polynomial]) -> Cofactors {
        let cofactors = self.cofactors(scope, data);
        self.check(
            "g_1 f_1 + ... + g_n f_n + h f = 1",
            cofactors.combination.clone().equals(integer(1)),
        );
        cofactors
    }

    pub(super) fn smooth(&mut self, scope: &Scope, data: &[Polynomial]) -> Cofactors {
        self.heading("smooth");
        self.unit_cofactors(scope, data)
    }

    pub(super) fn singular(
        &mut self,
        Scope { f, n }: &Scope,
        point: &[Polynomial],
        modulus: &Polynomial,
    ) {
        self.heading("singular");
        let (point, q) = (self.polynomials("point", point, 0), self.polynomial("q", modulus, 0));
        self.check("q is not constant", q.partial(T).nonzero());
        self.check("q divides f at the point", f.at_modulo(&point, q.clone()).vanishes());
        for (i, x) in (1..).zip(variables(*n)) {
            self.check(
                format!("q divides f_{i} at the point"),
                f.partial(x).at_modulo(&point, q.clone()).vanishes(),
            );
        }
    }
}
