//! Smooth hypersurfaces whose top weighted part has an isolated singularity.

use super::class::Cohomology;
use super::prelude::*;
use super::smooth::smooth;

data! {
    pub struct Shortcut {
        pub prime: u32,
        pub weights: Vec<u16>,
        pub cofactors: Vec<Polynomial>,
        pub monomials: Vec<Vec<u16>>,
    }
}

/// What the rule adds to a basis on the complement.
pub struct Tame {
    pub weights: Vec<i64>,
    /// A basis on the hypersurface, by degree.
    pub basis: Vec<Vec<Form>>,
}

impl Shortcut {
    pub fn verify<'a>(&self, ring: Ring<'a>) -> Result<Cohomology<'a>> {
        smooth(&ring, &self.cofactors)?;
        within("shortcut", || {
            let n = ring.n;
            ensure!(n >= 2, "it needs two variables or more");
            ensure_count("weights", &self.weights, n)?;
            ensure!(!self.weights.contains(&0), "a weight is zero");
            let weights: Vec<i64> = self.weights.iter().map(|&w| w.into()).collect();
            // Each monomial gives a form in both bases.
            ring.budget.hold(self.monomials.len(), 5000)?;
            let monomials = milnor_basis(&ring, &weights, &self.monomials, self.prime)?;

            let one = Form::function(Poly::constant(1));
            let cell = |wedge, m, pole| Form::term(wedge, Poly::term(m, 1.into()), pole);
            // On the complement: 1, df/f, and each m dx_1...dx_n/f.
            let mut basis = vec![vec![one.clone()], vec![ring.tube(&one)?]];
            basis.resize(n, Vec::new());
            basis.push(monomials.iter().map(|m| cell(Wedge::top(n), *m, 1)).collect());
            // On the hypersurface: 1, and each x_1 m dx_2...dx_n.
            let mut tame = Tame { weights, basis: vec![vec![one]] };
            tame.basis.resize(n - 1, Vec::new());
            let (rest, _) = Wedge::top(n).toggle(0);
            let form = |m: &Monomial| Ok(cell(rest, m.times(&Monomial::variable(0))?, 0));
            tame.basis.push(each("monomial", &monomials, form)?);
            Ok(Cohomology { tame: Some(tame), ..Cohomology::new(ring, basis) })
        })
    }
}

/// Checks that the monomials are a basis modulo the partial derivatives of the top part of f.
pub fn milnor_basis(
    ring: &Ring,
    weights: &[i64],
    monomials: &[Vec<u16>],
    prime: u32,
) -> Result<Vec<Monomial>> {
    let budget = ring.budget;
    budget.hold(monomials.len(), 2 * size_of::<Monomial>())?;
    let monomials = each("monomial", monomials, |exponents| {
        ensure_count("exponents", exponents, ring.n)?;
        Monomial::new(exponents)
    })?;
    let prime = Prime::new(prime, budget)?;
    // The weights have 16 bits, so this has 32, and the sums below have under 40.
    let degree = ring.f.weight(weights);
    let top = ring.f.map_terms(budget, |m| (m.weight(weights) == degree).then_some((*m, 1)))?;
    let count: BigInt = weights.iter().map(|&w| BigInt::from(degree - w)).product();
    let listed = weights.iter().map(|&w| BigInt::from(w)).product::<BigInt>() * monomials.len();
    ensure!(count == listed, "the number of monomials is not the Milnor number");
    let socle = weights.iter().map(|w| degree - 2 * w).sum::<i64>().max(0);
    let highest = monomials.iter().map(|m| m.weight(weights)).max().unwrap_or(0);
    ensure!(highest <= socle, "a monomial lies above the socle");

    // An ideal that holds a band of weights as wide as any variable's holds all above it.
    let bound = socle + weights.iter().max().unwrap_or(&0);
    let grading = Grading { weights: weights.to_vec(), bound, exact: Vec::new() };
    let (columns, _room) = grading.monomials(budget)?;
    let column = |monomial: Monomial| {
        columns.binary_search(&monomial).map_err(|_| invalid!("a weight is too high"))
    };
    let mut echelon = Echelon::new(columns.len(), prime, budget)?;
    for (variable, weight) in weights.iter().enumerate() {
        budget.spend(columns.len(), 40)?;
        let partial = top.derivative(variable, budget)?;
        let coefficients = prime.coefficients(&partial, budget)?;
        // A multiplier that leads a row already would add no rank.
        let multipliers = columns.iter().zip(echelon.pivot_columns()).filter(|(_, leads)| !leads);
        let fits = |m: &Monomial| m.weight(weights) + degree - weight <= bound;
        for (multiplier, _) in multipliers.filter(|(m, _)| fits(m)) {
            budget.spend(coefficients.len(), 200)?;
            let terms = partial.terms().zip(&coefficients);
            let row = terms.map(|((m, _), c)| Ok((column(m.times(multiplier)?)?, *c)));
            echelon.insert(&row.collect::<Result<Row>>()?)?;
        }
    }
    for monomial in &monomials {
        echelon.insert(&[(column(*monomial)?, 1)])?;
    }
    let spanned = echelon.rank == columns.len();
    ensure!(spanned, "the monomials and the top part's derivatives do not span");
    Ok(monomials)
}
