//! Smooth and singular hypersurfaces.

use super::bounds::{Bounds, compare, degree};
use super::prelude::*;
use super::{intersection, torus};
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
    let along = ring.contract(&field, &ring.d(&Form::function(ring.g().clone()))?)?;
    let mut sum = along.terms.into_values().next().unwrap_or_else(Poly::zero);
    sum.add_product(1, &h, ring.g(), ring.budget)?;
    Ok((Cofactors { field, h }, torus::without_unit(ring, sum)?))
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

/// The claim `smooth`, of one equation or several.
pub fn claim(ring: &Ring, witness: &Witness) -> Result {
    let Witness::Cofactors(data) = witness else { return wrong_witness() };
    if ring.others.is_empty() {
        smooth(ring, data).map(drop)
    } else {
        intersection::smooth(ring, data).map(drop)
    }
}

pub fn word(out: &mut Report, witness: &Witness) {
    let [f] = out.fresh(["f"]);
    if !out.ring.others.is_empty() {
        let r = out.ring.others.len() + 1;
        return say!(out, "`Z({f})` is smooth, and has codimension {r} at each of its points.");
    }
    say!(out, "`Z({f})` is smooth, and `{f}` is squarefree.");
    if let (Witness::Cofactors(cofactors), Some(bounds)) = (witness, Bounds::of(out.ring)) {
        let reached = degree(cofactors.iter().take(out.ring.n));
        say!(out, "{}", compare("This certificate's cofactors have", reached, bounds.cofactor));
    }
}

/// Checks that f and its derivatives vanish at the point, for every root of the modulus.
pub fn singular(ring: &Ring, point: &[Polynomial], q: &Polynomial, witness: &Witness) -> Result {
    let inverse = match (witness, &ring.inverted) {
        (Witness::None, None) => None,
        (Witness::Cofactors(data), Some((inverted, _))) => Some((data, inverted.monomial()?)),
        _ => return wrong_witness(),
    };
    within("singular", || {
        let budget = ring.budget;
        let modulus = Poly::read(q, 1, budget)?;
        ensure!(modulus.degree(1) > 0, "the modulus is constant");
        ensure_count("coordinates", point, ring.n)?;
        let point = each("coordinate", point, |data| Poly::read(data, 1, budget))?;
        if let Some((data, product)) = inverse {
            ensure_count("inverses", data, 1)?;
            let value = Poly::term(product, 1.into()).compose(&point, budget)?;
            let mut rest = Poly::constant(-1);
            for inverse in data {
                rest.add_product(1, &value, &Poly::read(inverse, 1, budget)?, budget)?;
            }
            let is_inside = rest.div_rem(&modulus, false, budget)?.1.is_zero();
            ensure!(is_inside, "the point is not shown to lie in the torus");
        }
        let equations = intersection::equations(ring);
        let minors = intersection::minors(ring, &equations)?;
        for equation in equations.into_iter().chain(minors.terms.values()) {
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
    if !out.ring.others.is_empty() {
        let r = out.ring.others.len() + 1;
        say!(out, "They all vanish at `({point})`{roots}.");
        say!(out, "There their Jacobian matrix has rank below {r}.");
        return Ok(());
    }
    say!(out, "`{f}` and its partial derivatives vanish at `({point})`{roots}.");
    say!(out, "So `Z({f})` is singular, or `{f}` is not squarefree.");
    Ok(())
}
