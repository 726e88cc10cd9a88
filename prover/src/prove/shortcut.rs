//! Polynomials whose top weighted part has an isolated singularity, where a theorem gives the basis.

use super::weights::{candidates, top_part};
use crate::algebra::{Form, Fraction, Hypersurface, Monomial, Natural, Poly, Wedge};
use crate::job::{Job, Step};
use crate::linear::{Lattice, Setting};
use crate::wire::{Writer, read_monomial};
use gysin_check::format;

const MAX_CANDIDATES: usize = 4;

/// Weights, and a monomial basis modulo the partial derivatives of the top part.
pub struct Milnor {
    pub weights: Vec<u32>,
    monomials: Vec<Monomial>,
}

pub fn milnor_basis(job: &Job, hypersurface: &Hypersurface) -> Step<Option<Milnor>> {
    if hypersurface.n < 2 {
        return Ok(None);
    }
    for weights in candidates(job, hypersurface)?.into_iter().take(MAX_CANDIDATES) {
        let top = Hypersurface::new(top_part(&hypersurface.f, &weights), hypersurface.n);
        let setting = Setting { lattice: Lattice::whole(top.n), ..Setting::new(job, &top) }
            .weighted(Some(&weights));
        let degree = setting.degree();
        let socle = (degree * top.n as u32).saturating_sub(2 * weights.iter().sum::<u32>());
        let partials: Vec<_> =
            top.gradient().into_iter().filter(|partial| !partial.is_zero()).collect();
        let mut ideal = setting.ideal(&partials);
        ideal.grow(job, socle + weights.iter().max().unwrap_or(&0))?;
        let mut monomials: Vec<_> =
            ideal.free_cells().into_iter().map(|cell| cell.monomial).collect();
        let expected: Natural =
            weights.iter().map(|&w| Natural::from(degree.saturating_sub(w))).product();
        let found =
            weights.iter().map(|&w| Natural::from(w)).product::<Natural>() * monomials.len();
        if found == expected && monomials.iter().all(|m| m.weight(&weights) <= socle) {
            monomials.sort_unstable();
            return Ok(Some(Milnor { weights, monomials }));
        }
    }
    Ok(None)
}

impl Milnor {
    pub fn witness(&self, job: &Job, cofactors: &[Poly]) -> format::Proof {
        let writer = Writer(self.weights.len());
        format::Proof::Shortcut(format::Shortcut {
            prime: job.prime.value(),
            weights: self.weights.iter().map(|&w| w as u16).collect(),
            cofactors: writer.polys(cofactors),
            monomials: self.monomials.iter().map(|m| writer.monomial(m)).collect(),
        })
    }

    pub fn read(witness: &format::Shortcut) -> Self {
        let weights = witness.weights.iter().map(|&w| w.into()).collect();
        Self {
            weights,
            monomials: witness.monomials.iter().map(|exponents| read_monomial(exponents)).collect(),
        }
    }

    /// The forms m dx/f, a basis in the top degree of the complement.
    pub fn on_complement(&self) -> Vec<Fraction> {
        let top = Wedge::top(self.weights.len());
        self.monomials.iter().map(|m| Form::term(top, Poly::monomial(*m)).over(1)).collect()
    }

    /// The forms x_1 m dx_2...dx_n, a basis in the top degree of the hypersurface.
    pub fn on_hypersurface(&self) -> Vec<Fraction> {
        let (x, rest) = (Monomial::variable(0), Wedge::top(self.weights.len()).toggle(0));
        self.monomials.iter().map(|m| Form::term(rest, Poly::monomial(*m * x)).over(0)).collect()
    }
}
