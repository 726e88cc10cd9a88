//! The witness of each kind of claim, with the identities that it satisfies.

use super::naming::Naming;
use super::page::Page;
use gysin_check::format::{
    Certificate, Claim, Exact, Family, Foundation, Independence, Space, Witness,
};

impl Page {
    pub fn witness(&mut self, at: &Naming, Certificate { statement, witness, .. }: &Certificate) {
        let (f, t) = (&at.f, at.parameter());
        self.section("Witness");
        self.say("Each rule named below is a section of Gysin's specification, spec/rules.md.");
        match (&statement.claim, witness) {
            (Claim::Singular { .. }, _) => {
                self.rule("The singular point", "smooth");
                self.say("The point is its own witness: it is substituted into the polynomial and its derivatives.");
            }
            (claim, Witness::Cofactors(cofactors)) => {
                self.rule("Smoothness", "smooth");
                self.cofactors(at, "= 1", cofactors);
                self.along_the_flow(at, claim);
            }
            (_, Witness::Residue { cofactors, primitive }) => {
                self.rule("Smoothness", "smooth");
                self.cofactors(at, "= 1", cofactors);
                self.rule("The residue", "residue");
                self.say(format!(
                    "For the form `ω` and its residue `η`, which is closed on `Z({f})`, \
                     the difference `ω - (d{f}/{f})∧η - dβ` is a polynomial form."
                ));
                self.primitive(at, "β", primitive);
            }
            (Claim::Cohomology { basis, space }, Witness::Cohomology { changes, foundation }) => {
                self.foundation(at, foundation);
                for (k, change) in changes.iter().enumerate().filter(|(k, _)| !basis[*k].is_empty()) {
                    self.change(at, *space, k, change.as_ref());
                }
            }
            (Claim::Coordinates { form, space, .. }, Witness::Coordinates { change, primitive, foundation }) => {
                self.foundation(at, foundation);
                self.change(at, *space, form.degree.into(), change.as_ref());
                self.rule("The coordinates", "basis");
                let on = if *space == Space::Hypersurface { format!(" on `Z({f})`") } else { String::new() };
                self.say(format!("The form is `Σ[j] c[j]*w[j] + dβ`{on}."));
                self.primitive(at, "β", primitive);
            }
            (Claim::Connection(claim), Witness::Connection { rows, span, family }) => {
                self.family(at, claim.space, "`w[i]`", family);
                self.rule("The dimension of the generic fibre's cohomology", "family");
                match span {
                    Some(generic) => {
                        self.say(format!(
                            "This span bounds it from above. Its ranks are taken at `{t} = {}`.",
                            generic.value
                        ));
                        self.span(at, at.n, &generic.span);
                    }
                    None => {
                        self.say("The weighted degree does not drop on the fibre, so its shortcut holds generically.")
                    }
                }
                self.rule("The rows of the connection", "family");
                self.say(format!(
                    "With `q` the denominator of the connection, each `σ[i]*(q*∂w[i]/∂{t} - Σ[j] m[i,j]*w[j]) - dβ[i]` \
                     is a polynomial form."
                ));
                self.each(at, rows, |page, i, row| page.exact(at, &format!("[{i}]"), row));
            }
            (Claim::PicardFuchs(claim), Witness::PicardFuchs { exact, family }) => {
                self.rule("The operator kills the class", "family");
                self.say(format!(
                    "Write the form as `N[0]/ν` with `ν` in `ℚ⟦{t}⟧`, and its derivatives in `{t}` as `N[i]/ν^(i+1)`. \
                     With `r = {}`, the difference `σ*Σ[i] c[i]*ν^(r-i)*N[i] - dβ` is a polynomial form.",
                    claim.operator.len() - 1
                ));
                self.exact(at, "", exact);
                self.family(at, claim.space, "`N[i]` with `i < r`", family);
            }
            _ => self.say("The bounds are formulas in the degree and the number of variables, and need no witness."),
        }
        if self.has_summaries {
            self.section("Omissions");
            self.say(
                "Long values and lists are summarised above. The option --full prints them whole.",
            );
        }
    }

    /// The claims whose only witness is the vector field of the cofactors.
    fn along_the_flow(&mut self, at: &Naming, claim: &Claim) {
        let (Claim::Lift(lift) | Claim::Expansion { lift, .. } | Claim::LiftResidue { lift, .. }) =
            claim
        else {
            return;
        };
        let f = &at.f;
        self.rule("The lift", "lift");
        self.say(format!(
            "The derivation `D = (Σ[v] g[v]*∂/∂v)/(1 - h*{f})` has `D {f} = 1`, and each `D Y[v] ≡ 0` modulo `{f}^{}`.",
            lift.order - 1
        ));
        match claim {
            Claim::Expansion { .. } => {
                self.say(format!("Modulo `{f}`, each digit `b[j]` is `D^j/j!` applied to the expanded polynomial."));
            }
            Claim::LiftResidue { form, .. } => {
                self.rule("The residue", "residue");
                self.say(match form.pole.checked_sub(1) {
                    Some(j) => format!(
                        "With `α` the numerator of the form, the residue is `(ι[D] d)^{j} ι[D] α/{j}!` on `Z({f})`."
                    ),
                    None => format!("The form has no pole, and the residue is zero on `Z({f})`."),
                });
            }
            _ => {}
        }
    }

    fn foundation(&mut self, at: &Naming, foundation: &Foundation) {
        if let Some(cofactors) = &foundation.cofactors {
            self.rule("Smoothness", "smooth");
            self.cofactors(at, "= 1", cofactors);
        }
        self.complements(at, &foundation.complements);
    }

    fn change(&mut self, at: &Naming, space: Space, k: usize, change: Option<&Independence>) {
        self.rule(format!("The listed basis in degree {k}"), "basis");
        let Some(change) = change else {
            return self.say("Its forms are those of the last complement's proof.");
        };
        let identity = match space {
            Space::Complement => {
                format!(
                    "`w[i] = Σ[j] κ[i,j]*ω[j] + dβ[i]` for the last complement's basis `ω[j]` of `H^{k}`"
                )
            }
            Space::Hypersurface => format!(
                "`(d{f}/{f})∧w[i] = Σ[j] κ[i,j]*ω[j] + dβ[i]` up to a polynomial form, for the last complement's basis \
                 `ω[j]` of `H^{}`",
                k + 1,
                f = at.f
            ),
        };
        self.say(format!("Each listed form has {identity}."));
        self.independence(at, change);
    }

    fn independence(&mut self, at: &Naming, Independence { prime, classes }: &Independence) {
        self.say(format!(
            "The matrix `κ` has rank {} modulo {prime}. Its zero entries are left out.",
            classes.len()
        ));
        self.classes(at, classes);
    }

    fn exact(&mut self, at: &Naming, subscript: &str, exact: &Exact) {
        self.value(format!("σ{subscript}"), at.polynomial(&exact.scale));
        self.primitive(at, &format!("β{subscript}"), &exact.primitive);
    }

    fn family(&mut self, at: &Naming, space: Space, forms: &str, family: &Family) {
        let (f, t) = (&at.f, at.parameter());
        if let Some(cofactors) = &family.cofactors {
            self.rule("Smoothness of the generic fibre", "family");
            self.cofactors(at, &format!("∈ ℚ⟦{t}⟧ ∖ 0"), cofactors);
        }
        if space == Space::Hypersurface {
            self.say(format!(
                "Throughout, a form `η` on `Z({f})` stands for `(d{f}/{f})∧η` on the complement."
            ));
        }
        let Some(fibre) = &family.fibre else { return };
        let special = self.complements(at, &fibre.complements);
        self.rule("Independence on one fibre", "family");
        self.say(format!(
            "At `{t} = {}`, the polynomial is `{}`. There each of the {forms} is `Σ[j] κ[i,j]*ω[j] + dβ[i]` up to a \
             polynomial form, for the last complement's basis `ω[j]`. The rows are numbered from 1.",
            fibre.value, special.f
        ));
        self.independence(&special, &fibre.independence);
    }
}
