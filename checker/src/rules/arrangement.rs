//! Complements of hyperplanes, whose cohomology has a basis of products of their dlog.

use super::basis::word_betti;
use super::class::Cohomology;
use super::prelude::*;

data! {
    pub struct Arrangement {
        /// For each degree, the factors in each product, by their positions from 0.
        pub basis: Vec<Vec<Vec<u16>>>,
        pub factors: Vec<Polynomial>,
        pub exponents: Vec<u16>,
    }
}

/// The coefficients of the variables in an affine function, and then its constant.
type Affine = Vec<BigInt>;

/// A multiple of `function` restricted to the zeros of `plane`, with coprime entries of which the
/// first that is not zero is positive. Only proportional restrictions are then equal.
fn restrict(function: &Affine, plane: &Affine, budget: &Budget) -> Result<Affine> {
    let words = function.iter().chain(plane).map(|c| c.iter_u64_digits().len()).max().unwrap_or(0);
    budget.spend(function.len(), area(words + 1, 256 * (words + 1)))?;
    let one = BigInt::one();
    let (a, b) = plane.iter().zip(function).find(|(a, _)| !a.is_zero()).unwrap_or((&one, &one));
    let sum: Affine = function.iter().zip(plane).map(|(x, y)| a * x - b * y).collect();
    let sign = sum.iter().find(|c| !c.is_zero()).map_or(one, Signed::signum);
    let content = sum.iter().fold(BigInt::ZERO, |gcd, c| gcd.gcd(c)).max(BigInt::one()) * sign;
    Ok(sum.into_iter().map(|c| c / &content).collect())
}

/// Adds `chosen` and its extensions by earlier hyperplanes to the sets with no broken circuit.
/// `earlier` has those hyperplanes, restricted to the common zeros of the chosen ones. One extends
/// the set if it cuts these zeros, and no hyperplane before it cuts them in the same place.
fn extend(
    chosen: &[u16],
    earlier: &[Affine],
    sets: &mut [Vec<Vec<u16>>],
    budget: &Budget,
) -> Result {
    let Some((own, longer)) = sets.split_first_mut() else { return Ok(()) };
    budget.hold(own.len(), 200 * (chosen.len() + longer.len() + 1))?;
    budget.spend(earlier.len() + 20, 10 * earlier.len() + 20)?;
    own.push(chosen.to_vec());
    for (i, plane) in (0..=u16::MAX).zip(earlier) {
        let before = earlier.iter().take(i.into());
        let cuts = plane.iter().rev().skip(1).any(|c| !c.is_zero());
        if cuts && before.clone().all(|other| other != plane) {
            let rest =
                before.map(|other| restrict(other, plane, budget)).collect::<Result<Vec<_>>>()?;
            extend(&[&[i], chosen].concat(), &rest, longer, budget)?;
        }
    }
    Ok(())
}

impl Arrangement {
    /// Checks the factorisation and the sets, and gives the factors.
    pub fn verify(&self, ring: &Ring) -> Result<Vec<Poly>> {
        within("arrangement", || {
            let budget = ring.budget;
            let factors = ring.polys("factor", &self.factors, self.exponents.len())?;
            let mut product = Poly::constant(1);
            let mut planes: Vec<Affine> = Vec::new();
            each("factor", factors.iter().zip(&self.exponents), |(factor, &exponent)| {
                ensure!(factor.degree(ring.n) == 1, "its degree is not 1");
                ensure!(exponent > 0, "its exponent is 0");
                product = product.times(&factor.power(exponent.into(), budget)?, budget)?;
                let monomials = (0..ring.n).map(Monomial::variable).chain([Monomial::default()]);
                let entries: Affine = monomials.map(|m| factor.numerator_of(&m)).collect();
                let plane = restrict(&entries, &vec![BigInt::ZERO; entries.len()], budget)?;
                ensure!(!planes.contains(&plane), "it is proportional to an earlier one");
                planes.push(plane);
                Ok(())
            })?;
            let left = product.times(&ring.f.leading(), budget)?;
            let right = ring.f.times(&product.leading(), budget)?;
            ring.equal(&left, &right, "f = a constant times the product")?;
            // The product has degree below 2^16, so the positions fit their type.
            let mut sets = vec![Vec::new(); ring.n + 1];
            extend(&[], &planes, &mut sets, budget)?;
            ensure_count("degrees", &self.basis, sets.len())?;
            each("degree", sets.iter_mut().zip(&self.basis), |(sets, listed)| {
                sets.sort_unstable();
                ensure!(
                    sets == listed,
                    "the sets are not the {} with no broken circuit",
                    sets.len()
                );
                Ok(())
            })?;
            Ok(factors)
        })
    }

    /// The products written out, as a proof for a complement.
    pub fn expand<'a>(&self, ring: Ring<'a>) -> Result<Cohomology<'a>> {
        let factors = self.verify(&ring)?;
        let product = |set: &Vec<u16>| {
            let mut wedge = Form::function(Poly::constant(1));
            let mut rest = ring.f.clone();
            for factor in set.iter().filter_map(|&i| factors.get(usize::from(i))) {
                wedge = ring.wedge(&wedge, &ring.d(&Form::function(factor.clone()))?)?;
                rest = rest.div_rem(factor, false, ring.budget)?.0;
            }
            Ok(if set.is_empty() { wedge } else { ring.times(&wedge, &rest)?.over(1) })
        };
        let basis = each("degree", &self.basis, |sets| each("product", sets, product))?;
        Ok(Cohomology::new(ring, basis))
    }

    pub fn word(&self, out: &mut Report) -> Result {
        word_betti(out, "de Rham", &out.space(Space::Complement), self.basis.iter().map(Vec::len));
        let [f] = out.fresh(["f"]);
        say!(out, "`Z({f})` is the union of the hyperplanes on which one of these vanishes:");
        out.list("l[", &self.factors, 1)?;
        let product = |set: &Vec<u16>| {
            let dlogs: Vec<_> =
                set.iter().map(|&i| format!("dlog(l[{}])", u32::from(i) + 1)).collect();
            if set.is_empty() { "1".into() } else { dlogs.join("^") }
        };
        for (k, sets) in self.basis.iter().enumerate() {
            out.written_basis(&format!("`H^{k}`"), sets.iter().map(product).collect());
        }
        Ok(())
    }
}
