//! Membership in an ideal of functions on the torus, or on affine space if nothing is inverted.

use crate::algebra::{Form, Hypersurface, Poly, Wedge, gcd};
use crate::job::{Job, Step};
use crate::linear::Setting;
use crate::modular::Ideal;

pub struct Generators<'a> {
    setting: Setting<'a>,
    polys: Vec<Poly>,
}

/// `unit * target = sum of cofactor * generator`, for each of some targets.
pub struct Expressed {
    /// A polynomial in the parameter times a product of inverted variables.
    pub unit: Poly,
    pub cofactors: Vec<Vec<Poly>>,
}

/// The equation that makes variable n the inverse of the product of the inverted ones, if any are.
pub fn inverse(&Hypersurface { n, inverted, .. }: &Hypersurface) -> Option<Poly> {
    let product = Poly::monomial(inverted.toggle(n).monomial());
    (inverted != Wedge::EMPTY).then(|| &product - &Poly::one())
}

pub fn lcm<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Poly {
    polys.into_iter().fold(Poly::one(), |so_far, own| {
        (&so_far.div_rem(&gcd([&so_far, own])).0 * own).primitive_part()
    })
}

impl<'a> Generators<'a> {
    /// In the variables of the hypersurface, with the same ones inverted.
    pub fn new(job: &'a Job, on: &'a Hypersurface, polys: Vec<Poly>, is_family: bool) -> Self {
        let setting = if is_family { Setting::family(job, on) } else { Setting::new(job, on) };
        Self { setting: setting.ungraded(), polys }
    }

    fn special(&self, polys: &[Poly]) -> Vec<Poly> {
        let (n, value) = (self.setting.hypersurface.n, self.setting.parameter.unwrap_or(0));
        polys.iter().map(|poly| poly.specialize(n, value.into())).collect()
    }

    /// The ideal modulo the prime, and in a family at a random value.
    pub fn ideal(&self) -> Step<Ideal> {
        let Setting { job, hypersurface, .. } = self.setting;
        let mut polys = self.special(&self.polys);
        polys.extend(inverse(hypersurface));
        Ideal::new(job, &polys, hypersurface.n + polys.len() - self.polys.len(), job.prime)
    }

    /// The targets in terms of the generators, or None if one is not in the ideal modulo the prime.
    pub fn express(&self, targets: &[Poly]) -> Step<Option<Expressed>> {
        let Setting { job, hypersurface, .. } = self.setting;
        if !self.ideal()?.contains(job, &self.special(targets))? {
            return Ok(None);
        }
        let nonzero: Vec<_> = self.polys.iter().filter(|poly| !poly.is_zero()).cloned().collect();
        let mut tower = self.setting.ideal(&nonzero);
        let lowest = targets.iter().map(|t| t.degree_in_first(hypersurface.n)).max().unwrap_or(0);
        let step = Poly::monomial(hypersurface.inverted.monomial());
        let times = |unit: &Poly| -> Vec<_> {
            targets.iter().map(|target| Form::function(target * unit)).collect()
        };
        tower.grow(job, lowest)?;
        let unit = loop {
            let highest = (tower.weight() - lowest).checked_div(step.degree()).unwrap_or(0);
            match (0..=highest).map(|e| step.pow(e)).find(|unit| tower.spans(&times(unit))) {
                Some(unit) => break unit,
                None => tower.grow(job, tower.weight() + 1)?,
            }
        };
        let solutions = tower.solve(job, &times(&unit))?;
        let scale = lcm(solutions.iter().map(|solution| &solution.scale));
        let cofactors = solutions.iter().map(|solution| {
            let factor = scale.div_rem(&solution.scale).0;
            let mut found = solution.sources.iter().map(|c| &c.coefficient(Wedge::EMPTY) * &factor);
            let next = |poly: &Poly| (!poly.is_zero()).then(|| found.next()).flatten();
            self.polys.iter().map(next).map(Option::unwrap_or_default).collect()
        });
        Ok(Some(Expressed { unit: &unit * &scale, cofactors: cofactors.collect() }))
    }

    /// Cofactors that combine to a unit, and that unit, unless the generators have a common zero.
    pub fn unit(&self) -> Step<Option<(Vec<Poly>, Poly)>> {
        Ok(self.express(&[Poly::one()])?.map(|mut found| (found.cofactors.remove(0), found.unit)))
    }
}
