//! The proofs for a list of complements.

use super::naming::Naming;
use super::page::{Page, count, tuple};
use crate::algebra::Wedge;
use crate::api::notation::power;
use gysin_check::format::{
    Class, Complement, Degree, Euler, Points, PolarBound, Polynomial, Proof, Shortcut, Span, Torus,
};

impl Page {
    /// `result` says what the cofactors combine to.
    pub fn cofactors(&mut self, at: &Naming, result: &str, cofactors: &[Polynomial]) {
        let f = &at.f;
        self.say(format!(
            "The cofactors have `Σ[v] g[v]*∂{f}/∂v + h*{f} {result}`, where `v` runs through the variables."
        ));
        self.components(at, "g", at.variables(), cofactors);
        self.value("h", at.polynomial(&cofactors[at.n]));
    }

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

    /// Gives the setting of the last one.
    pub fn complements(&mut self, outer: &Naming, list: &[Complement]) -> Naming {
        let settings = outer.complements(list.iter().map(|entry| entry.dimension));
        for (index, (entry, at)) in list.iter().zip(&settings).enumerate() {
            let name = format!("Complement {index}");
            self.rule(&name, "complement");
            let role =
                if index + 1 == list.len() { "This last proof" } else { "This auxiliary proof" };
            let coordinates = tuple(at.variables());
            self.say(format!(
                "{role} gives the cohomology of the set of `{coordinates}` in `ℂ^{}` with `{} ≠ 0`.",
                at.n, at.f
            ));
            self.value(&at.f, at.polynomial(&entry.polynomial));
            match &entry.proof {
                Proof::Shortcut(shortcut) => {
                    self.rule(format!("{name}, all degrees"), "shortcut");
                    self.shortcut(at, shortcut);
                }
                Proof::Radical { cofactor, complement } => {
                    let (f, g) = (&at.f, &settings[*complement as usize].f);
                    self.rule(format!("{name}, all degrees"), "radical");
                    self.say(format!(
                        "With the variables in order, `{f} = {g}*h`, and `{f}` divides `{g}*d{f}`. So this is the set of \
                         complement {complement}, and has its basis."
                    ));
                    self.value("h", at.polynomial(cofactor));
                }
                Proof::General { euler, degrees } => {
                    let betti: Vec<_> =
                        [1].into_iter().chain(degrees.iter().map(|d| d.span.forms.len())).collect();
                    self.say(format!(
                        "Its Betti numbers are `{}`, and `H^0` has the basis 1. In each higher degree a span bounds \
                         the Betti number from above, and a lower bound meets it.",
                        tuple(&betti)
                    ));
                    for (k, degree) in (1..).zip(degrees) {
                        self.rule(format!("{name}, degree {k}"), "span");
                        self.degree(at, k, degree, &settings);
                    }
                    if let Some(euler) = euler {
                        let rule = if matches!(euler, Euler::Polar(_)) { "polar" } else { "euler" };
                        self.rule(format!("{name}, Euler characteristic"), rule);
                        self.say(format!(
                            "A lower bound on `(-1)^{n}*χ` is one on `b[{n}]`, as the other Betti numbers are known.",
                            n = at.n
                        ));
                        self.euler(at, euler);
                    }
                }
            }
        }
        settings.last().unwrap_or(outer).clone()
    }

    fn shortcut(
        &mut self,
        at: &Naming,
        Shortcut { prime, weights, cofactors, monomials }: &Shortcut,
    ) {
        let (f, n) = (&at.f, at.n);
        self.cofactors(at, "= 1", cofactors);
        self.say(format!(
            "For the weights `{}`, the top part of `{f}` has an isolated singularity with Milnor number {}. A rank \
             modulo {prime} shows that the monomials `m[j]`, which are as many, span its Jacobian algebra.",
            tuple(weights),
            monomials.len()
        ));
        self.each(at, monomials, |page, j, monomial| {
            page.formula(format!("m[{j}]"), at.monomial(monomial))
        });
        let differentials: Vec<_> = at.variables().iter().map(|name| format!("d{name}")).collect();
        self.say(format!(
            "So the complement has the basis 1 in degree 0, `d{f}/{f}` in degree 1, and `ω[j] = m[j]*{}/{f}` in degree \
             {n}. The hypersurface has the basis 1 in degree 0, and `{}*m[j]*{}` in degree {}. Other groups vanish.",
            differentials.join("^"),
            at.names[0],
            differentials[1..].join("^"),
            n - 1
        ));
    }

    fn torus(&mut self, torus: &Torus) {
        (1..).zip(torus).for_each(|(i, row): (u32, _)| self.formula(format!("λ[{i}]"), tuple(row)));
    }

    pub fn span(&mut self, at: &Naming, k: usize, span: &Span) {
        let Span { pole, forms, prime, torus, excess, primitives } = span;
        let weights = if torus.is_empty() {
            "."
        } else {
            ", of weight zero for these weights on the variables:"
        };
        self.say(format!(
            "`V` holds the {k}-forms over `{}` whose numerator exceeds that denominator by at most {excess} in \
             degree{weights}",
            power(&at.f, (*pole).into())
        ));
        self.torus(torus);
        let exact = if primitives.is_empty() { "" } else { ", among them the `dβ[j]`" };
        self.say(match forms.len() {
            0 => format!("Ranks modulo {prime} show that the closed forms of `V` are exact{exact}. So `H^{k} = 0`."),
            listed => format!(
                "Ranks modulo {prime} show that the closed forms of `V` are spanned by the `ω[j]` and by exact \
                 forms{exact}. So `H^{k}` is spanned by {}:",
                count(listed, "closed form")
            ),
        });
        self.forms(at, "ω", forms);
        self.forms(at, "β", primitives);
    }

    fn degree(
        &mut self,
        at: &Naming,
        k: usize,
        Degree { span, sections }: &Degree,
        settings: &[Naming],
    ) {
        self.span(at, k, span);
        if k == 1 && span.forms.len() == 1 {
            self.say(format!("The form `d{f}/{f}` is not exact, so `b[1] ≥ 1`.", f = at.f));
        }
        if !sections.is_empty() {
            self.say(format!(
                "A section is a map `φ` from an earlier complement, whose basis is here `θ[j]`. It pulls `ω[i]` \
                 back to `Σ[j] κ[i,j]*θ[j] + dβ[i]`. The rank modulo {} of the matrices `κ`, side by side, is at most \
                 `b[{k}]`. Zero entries are left out.",
                span.prime
            ));
        }
        self.each(at, sections, |page, i, section| {
            let nested = &settings[section.complement as usize];
            page.say(format!(
                "Section {i} is from complement {}, with `{}(φ) = {}`.",
                section.complement, at.f, nested.f
            ));
            page.components(nested, "φ", at.variables(), &section.map);
            page.classes(nested, &section.classes);
        });
    }

    fn euler(&mut self, at: &Naming, euler: &Euler) {
        let f = &at.f;
        let source = |reference: Option<u32>| {
            reference.map_or_else(
                || format!("`{f}` is constant"),
                |index| format!("complement {index} gives `χ`"),
            )
        };
        match euler {
            Euler::Polar(bounds) => {
                self.say("It is an alternating sum of bounds on the projective degrees `μ[i]` of the gradient map.");
                (1..).zip(bounds).for_each(|(i, bound)| self.polar(at, i, bound));
            }
            Euler::Torus { fixed, torus } => {
                self.say(format!(
                    "A torus acts with these weights, so `χ` is that of its fixed points, where {}.",
                    source(*fixed)
                ));
                self.torus(torus);
            }
            Euler::Strata { points, strata, exponents } => {
                self.say(
                    "The coordinate subspaces contribute exactly, by inclusion and exclusion:",
                );
                self.each(at, strata, |page, position, reference| {
                    let kept = Wedge(position as u32 - 1).indices().map(|i| &at.names[i]);
                    let kept: Vec<_> = kept.collect();
                    let subspace = if kept.is_empty() {
                        "at the origin".into()
                    } else {
                        format!("on the span of `{}`", tuple(&kept))
                    };
                    page.item(format!("{subspace}, {}", source(*reference)));
                });
                self.say(format!(
                    "The rest contributes at least the number of solutions of `e[v]*{f} = {}*v*∂{f}/∂v`, for all \
                     variables `v`, at which neither `{f}` nor a variable vanishes.",
                    exponents[0]
                ));
                self.formula("e", tuple(&exponents[1..]));
                self.points(at, points);
            }
        }
    }

    fn polar(&mut self, at: &Naming, i: usize, bound: &PolarBound) {
        let f = &at.f;
        match bound {
            PolarBound::Degree => {
                self.say(format!(
                    "Bezout's theorem gives `μ[{i}] ≤ δ*(δ - 1)^{}`, where `δ` is the degree of `{f}`.",
                    i - 1
                ));
            }
            PolarBound::Points { map, line, points } => {
                let plane = at.with_names(at.nested_names(i));
                self.say(format!(
                    "`μ[{i}]` is at least the number of critical points of `ℓ^(δ+1)/{f}(φ)` in `{}`, away from its \
                     zeros and poles, where `δ` is the degree of `{f}`.",
                    tuple(&plane.names)
                ));
                self.components(&plane, "φ", at.variables(), map);
                self.value("ℓ", plane.polynomial(line));
                self.points(&plane, points);
            }
            PolarBound::Relations(relations) => {
                self.say(format!(
                    "`μ[{i}]` is at most a multidegree of the leading monomials of these relations between the \
                     homogeneous coordinates and the gradient:"
                ));
                let graph = at.with_relation_names();
                self.each(at, relations, |page, j, relation| {
                    page.value(format!("G[{j}]"), graph.polynomial(relation))
                });
            }
        }
    }

    fn points(&mut self, at: &Naming, Points { prime, modulus, separator, coordinates }: &Points) {
        self.say(format!(
            "Modulo {prime}, the roots `τ` of `q` give {} `r`, told apart by the linear form with coefficients `{}`. \
             Simple solutions lift to characteristic zero.",
            count(modulus.len() - 1, "simple solution"),
            tuple(separator)
        ));
        self.value("q", at.residues("τ", modulus));
        for (name, coordinate) in at.variables().iter().zip(coordinates) {
            self.value(format!("r[{name}]"), at.residues("τ", coordinate));
        }
    }
}
