//! Smooth and singular hypersurfaces.

use super::bounds::{Bounds, compare, degree};
use super::prelude::*;
use crate::text::Printer;

/// The g_i and h of g_1 f_1 + ... + g_n f_n + h f.
pub struct Cofactors {
    pub field: Vec<Poly>,
    pub h: Poly,
}

/// The cofactors, and the combination that they form.
fn combine(ring: &Ring, data: &[Polynomial]) -> Result<(Cofactors, Poly)> {
    let mut field = ring.polys("cofactor", data, ring.n + 1)?;
    let h = field.pop().unwrap_or_else(Poly::zero);
    let along = ring.contract(&field, &ring.df)?;
    let mut sum = along.terms.into_values().next().unwrap_or_else(Poly::zero);
    sum.add_product(1, &h, &ring.f, ring.budget)?;
    Ok((Cofactors { field, h }, sum))
}

pub fn smooth(ring: &Ring, data: &[Polynomial]) -> Result<Cofactors> {
    within("smooth", || {
        let (cofactors, sum) = combine(ring, data)?;
        ring.equal(&sum, &Poly::constant(1), "g_1 f_1 + ... + g_n f_n + h f = 1")?;
        Ok(cofactors)
    })
}

/// Smoothness over Q(t), with the cofactors' denominators cleared.
pub fn generically_smooth(ring: &Ring, data: &[Polynomial]) -> Result {
    within("smooth", || {
        let (_, sum) = combine(ring, data)?;
        let is_unit = !sum.is_zero() && sum.degree(ring.n) == 0;
        ensure!(is_unit, "the cofactors do not combine to a nonzero scalar");
        Ok(())
    })
}

pub fn verify(ring: &Ring, witness: &Witness) -> Result<Cofactors> {
    let Witness::Cofactors(cofactors) = witness else { return wrong_witness() };
    smooth(ring, cofactors)
}

pub fn word(out: &mut Report, witness: &Witness) {
    let [f] = out.fresh(["f"]);
    say!(out, "`Z({f})` is smooth, and `{f}` is squarefree.");
    if let (Witness::Cofactors(cofactors), Some(bounds)) = (witness, Bounds::of(out.ring)) {
        let reached = degree(cofactors.iter().take(out.ring.n));
        say!(out, "{}", compare("This certificate's cofactors have", reached, bounds.cofactor));
    }
}

/// Checks that f and its derivatives vanish at the point, for every root of the modulus.
pub fn singular(ring: &Ring, point: &[Polynomial], q: &Polynomial, witness: &Witness) -> Result {
    let Witness::None = witness else { return wrong_witness() };
    within("singular", || {
        let budget = ring.budget;
        let modulus = Poly::read(q, 1, budget)?;
        ensure!(modulus.degree(1) > 0, "the modulus is constant");
        ensure_count("coordinates", point, ring.n)?;
        let point = each("coordinate", point, |data| Poly::read(data, 1, budget))?;
        for equation in [&ring.f].into_iter().chain(ring.df.terms.values()) {
            let (_, rest) = equation.compose(&point, budget)?.div_rem(&modulus, false, budget)?;
            ensure!(rest.is_zero(), "f or a partial derivative does not vanish at the point");
        }
        Ok(())
    })
}

pub fn word_singular(out: &mut Report, point: &[Polynomial], modulus: &Polynomial) -> Result {
    let [f, root] = out.fresh(["f", "a"]);
    let printer = Printer { names: &[root], budget: out.ring.budget };
    let roots = match degree(point) {
        0 => String::new(),
        _ => format!(" where `{} = 0`", printer.polynomial(modulus)?),
    };
    let point = each("coordinate", point, |r| printer.polynomial(r))?.join(", ");
    say!(out, "`{f}` and its partial derivatives vanish at `({point})`{roots}.");
    say!(out, "So `Z({f})` is singular, or `{f}` is not squarefree.");
    Ok(())
}
