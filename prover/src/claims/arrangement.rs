//! The cohomology of an arrangement whose basis is too long to write out. The search is in
//! `rules::arrangement`. See `spec/rules.md`, section "arrangement".

use super::cohomology::Cohomology;
use super::prelude::*;
use crate::rules::arrangement::factored;
use gysin_check::format::{Arrangement, Foundation, Proof};
use std::sync::Arc;

/// A basis of more terms than this is stated by its sets of hyperplanes.
const MOST_TERMS: usize = 20_000;

fn last_proof(foundation: &Foundation) -> Option<(&Arrangement, &format::Polynomial)> {
    let last = foundation.complements.last()?;
    let Proof::Arrangement(arrangement) = &last.proof else { return None };
    Some((arrangement, &last.polynomial))
}

/// This claim in place of a long one of cohomology, if there is need.
pub fn abridged(foundation: &Foundation) -> Option<(format::Claim, Witness)> {
    let (arrangement, f) = last_proof(foundation)?;
    let terms = arrangement.basis.iter().map(Vec::len).sum::<usize>() * f.1.len();
    (terms > MOST_TERMS).then(|| (format::Claim::Arrangement(arrangement.clone()), Witness::None))
}

fn products(equation: &Equation, arrangement: &Arrangement) -> Vec<Vec<Form>> {
    let f = Arc::new(factored(&equation.hypersurface().f, arrangement));
    arrangement.basis.iter().map(|sets| Form::products(equation, &f, sets)).collect()
}

/// The listed basis in one degree, which is known as products if it is an arrangement's own.
pub fn read_basis(
    equation: &Equation,
    foundation: &Foundation,
    is_own: bool,
    listed: &[format::Form],
) -> Vec<Form> {
    match (last_proof(foundation), listed.first()) {
        (Some((arrangement, _)), Some(first)) if is_own && equation.inverted().is_empty() => {
            products(equation, arrangement).swap_remove(first.degree.into())
        }
        _ => listed.iter().map(|form| equation.read_stated(form)).collect(),
    }
}

impl Argument for &Arrangement {
    fn read(&self, equation: &Equation) -> Claim {
        Claim::Cohomology(Cohomology { space: Space::Complement, basis: products(equation, self) })
    }

    fn explain(&self, page: &mut Page, at: &Naming) {
        page.rule("The hyperplanes", "arrangement");
        page.arrangement(at, self);
    }

    fn identities(&self, program: &mut Program, scope: &Scope) {
        program.heading("arrangement");
        program.arrangement(scope, self);
    }
}
