//! The data behind a bound on the Euler characteristic: restrictions, relations and points modulo p.

use super::complement::Proved;
use crate::algebra::Wedge;
use crate::export::expression::{
    Expr, T, common_roots, constant, dx, integer, over, sum, variables, x,
};
use crate::export::forms::Scope;
use crate::export::program::Program;
use gysin_check::format::{Euler, Points, PolarBound, Polynomial, Reference};

impl Program {
    pub(super) fn euler(
        &mut self,
        scope: &Scope,
        data: &Polynomial,
        euler: &Euler,
        proved: &[Proved],
    ) {
        let Scope { f, n } = scope;
        match euler {
            Euler::Polar(bounds) => {
                (1..).zip(bounds).for_each(|(i, bound)| self.polar(scope, i, bound))
            }
            Euler::Torus { fixed, torus } => {
                self.torus(scope, data, torus);
                let still = (0..*n).filter(|&i| torus.iter().all(|row| row[i] == 0));
                self.subspace(scope, still.fold(Wedge::EMPTY, Wedge::toggle), *fixed, proved);
            }
            Euler::Strata { points, strata, exponents } => {
                for (bits, reference) in (0..).zip(strata) {
                    self.subspace(scope, Wedge(bits), *reference, proved);
                }
                let equation = |(x, &u): (Expr, &u32)| {
                    integer(u) * f.clone() - integer(exponents[0]) * x.clone() * f.partial(x)
                };
                let equations =
                    variables(*n).into_iter().zip(&exponents[1..]).map(equation).collect();
                self.points(
                    points,
                    equations,
                    variables(*n).into_iter().fold(f.clone(), |product, x| product * x),
                );
            }
        }
    }

    fn subspace(
        &mut self,
        scope: &Scope,
        kept: Wedge,
        reference: Option<Reference>,
        proved: &[Proved],
    ) {
        let image = |i| kept.indices().position(|j| j == i).map_or_else(|| constant(0), x);
        let restriction = scope.f.at(&(0..scope.n).map(image).collect::<Vec<_>>());
        let holds = match reference {
            Some(index) => restriction.equals(proved[index as usize].scope.f.clone()),
            None => restriction.degree().at_most(integer(0)),
        };
        self.check(format!("the restriction of f to stratum {}", kept.0), holds);
    }

    fn polar(&mut self, Scope { f, n }: &Scope, i: usize, bound: &PolarBound) {
        let degree = f.degree() + integer(1);
        match bound {
            PolarBound::Degree => {}
            PolarBound::Points { map, line, points } => {
                let (map, line) =
                    (self.polynomials("phi", map, i), self.polynomial("line", line, i));
                for part in map.iter().chain([&line]) {
                    self.check(
                        format!("the map and line for mu_{i} are affine"),
                        part.degree().at_most(integer(1)),
                    );
                }
                let g = self.define("restriction", f.at(&map));
                let equation = |u: Expr| {
                    line.clone() * g.partial(u.clone())
                        - degree.clone() * g.clone() * line.partial(u)
                };
                self.points(
                    points,
                    variables(i).into_iter().map(equation).collect(),
                    g.clone() * line.clone(),
                );
            }
            PolarBound::Relations(relations) => {
                // A bihomogeneous relation holds if it does at x_0 = 1, where Euler's formula gives ∂F/∂x_0.
                let gradient: Vec<_> = variables(*n).into_iter().map(|x| f.partial(x)).collect();
                let first = degree * f.clone() - f.d().interior(&variables(*n));
                let graph = [vec![constant(1)], variables(*n), vec![first], gradient].concat();
                for (j, data) in (1..).zip(relations) {
                    let relation = self.polynomial("relation", data, graph.len());
                    for count in [n + 1, graph.len()] {
                        let weight: u32 = data.1[0].0[..count].iter().map(|&e| u32::from(e)).sum();
                        self.check(
                            format!("relation {j} is bihomogeneous"),
                            relation.has_weight(&vec![1; count], weight),
                        );
                    }
                    self.check(
                        format!("relation {j} for mu_{i} holds"),
                        relation.at(&graph).vanishes(),
                    );
                }
            }
        }
    }

    fn in_t(&mut self, stem: &'static str, coefficients: &[u32]) -> Expr {
        self.define(
            stem,
            over(
                sum(coefficients.iter().enumerate().map(|(j, &c)| integer(c).times_power(&T, j))),
                1,
            ),
        )
    }

    fn points(&mut self, points: &Points, equations: Vec<Expr>, excluded: Expr) {
        let q = self.in_t("q", &points.modulus);
        let point: Vec<_> =
            points.coordinates.iter().map(|coordinate| self.in_t("u", coordinate)).collect();
        let equations: Vec<_> =
            equations.into_iter().map(|equation| self.define("equation", equation)).collect();
        let everywhere = |poly| {
            common_roots(points.prime, &q, &point, poly).equals(integer(points.modulus.len() - 1))
        };
        let nowhere = |poly| common_roots(points.prime, &q, &point, poly).vanishes();

        self.check("the roots of q are distinct", nowhere(q.partial(T)));
        let separator = sum(points.separator.iter().enumerate().map(|(i, &c)| integer(c) * x(i)));
        self.check("the separator gives t", everywhere(separator - T));
        for (i, equation) in (1..).zip(&equations) {
            self.check(format!("the points solve equation {i}"), everywhere(equation.clone()));
        }
        self.check("no point is excluded", nowhere(excluded));
        let volume = equations.iter().rfold(constant(1), |form, equation| equation.d().wedge(form));
        self.check(
            "the points are simple",
            nowhere((0..equations.len()).fold(volume, |form, i| form.partial(dx(i)))),
        );
    }
}
