//! Smooth and singular hypersurfaces.

use crate::arithmetic::{Form, Poly, Ring};
use crate::error::{Result, each, ensure_count, within};
use crate::format::Polynomial;

/// The g_i and h of g_1 f_1 + ... + g_n f_n + h f.
pub struct Cofactors {
    pub field: Vec<Poly>,
    pub h: Poly,
}

/// The cofactors, and the combination that they form.
fn combine(ring: &Ring, data: &[Polynomial]) -> Result<(Cofactors, Poly)> {
    let mut field = ring.polys("cofactor", data, ring.n + 1)?;
    let h = field.pop().unwrap_or_else(Poly::zero);
    let sum =
        ring.add_times(ring.contract(&field, &ring.df)?, 1, &h, &Form::function(ring.f.clone()))?;
    Ok((Cofactors { field, h }, sum.terms.into_values().next().unwrap_or_else(Poly::zero)))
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
        ensure!(
            !sum.is_zero() && sum.degree(ring.n) == 0,
            "the cofactors do not combine to a nonzero scalar"
        );
        Ok(())
    })
}

pub fn singular(ring: &Ring, point: &[Polynomial], modulus: &Polynomial) -> Result {
    within("singular", || {
        let budget = ring.budget;
        let modulus = Poly::read(modulus, 1, budget)?;
        ensure!(modulus.degree(1) > 0, "the modulus is constant");
        ensure_count("coordinates", point, ring.n)?;
        let point = each("coordinate", point, |data| Poly::read(data, 1, budget))?;
        for equation in [&ring.f].into_iter().chain(ring.df.terms.values()) {
            let (_, remainder) =
                equation.compose(&point, budget)?.div_rem(&modulus, false, budget)?;
            ensure!(remainder.is_zero(), "f or a partial derivative does not vanish at the point");
        }
        Ok(())
    })
}
