//! Smooth hypersurfaces whose top weighted part has an isolated singularity.

use super::smooth::smooth;
use crate::arithmetic::{Echelon, Form, Grading, Monomial, Poly, Prime, Ring, Row, Wedge};
use crate::error::{Result, each, ensure_count, within};
use crate::format::Shortcut;
use num_bigint::BigInt;

/// What the rule adds to a basis on the complement.
pub struct Tame {
    pub weights: Vec<i64>,
    /// A basis on the hypersurface, by degree.
    pub basis: Vec<Vec<Form>>,
}

/// Gives a basis on the complement, by degree.
pub fn shortcut(ring: &Ring, witness: &Shortcut) -> Result<(Vec<Vec<Form>>, Tame)> {
    smooth(ring, &witness.cofactors)?;
    within("shortcut", || {
        let n = ring.n;
        ensure!(n >= 2, "it needs two variables or more");
        ensure_count("weights", &witness.weights, n)?;
        ensure!(!witness.weights.contains(&0), "a weight is zero");
        let weights: Vec<i64> = witness.weights.iter().map(|&w| w.into()).collect();
        // Each monomial gives a form in both bases.
        ring.budget.hold(witness.monomials.len(), 5000)?;
        let monomials = each("monomial", &witness.monomials, |exponents| {
            ensure_count("exponents", exponents, n)?;
            Monomial::new(exponents)
        })?;
        milnor_basis(ring, &weights, &monomials, Prime::new(witness.prime, ring.budget)?)?;

        let one = Form::function(Poly::constant(1));
        let (mut complement, mut basis) =
            (vec![vec![one.clone()], vec![ring.tube(&one)?]], vec![vec![one]]);
        complement.resize(n, Vec::new());
        basis.resize(n - 1, Vec::new());
        let cell = |wedge, monomial, pole| Form::term(wedge, Poly::term(monomial, 1.into()), pole);
        complement.push(monomials.iter().map(|m| cell(Wedge::top(n), *m, 1)).collect());
        let (x, rest) = (Monomial::variable(0), Wedge::top(n).toggle(0).0);
        basis.push(
            monomials.iter().map(|m| Ok(cell(rest, m.times(&x)?, 0))).collect::<Result<_>>()?,
        );
        Ok((complement, Tame { weights, basis }))
    })
}

/// Checks that the monomials are a basis modulo the partial derivatives of the top part of f.
fn milnor_basis(ring: &Ring, weights: &[i64], monomials: &[Monomial], prime: Prime) -> Result {
    let (budget, degree) = (ring.budget, ring.f.weight(weights));
    let top = ring.f.map_terms(budget, |m| (m.weight(weights) == degree).then_some((*m, 1)))?;
    let count: BigInt = weights.iter().map(|&w| BigInt::from(degree - w)).product();
    let listed = weights.iter().map(|&w| BigInt::from(w)).product::<BigInt>() * monomials.len();
    ensure!(count == listed, "the number of monomials is not the Milnor number");
    let socle = weights.iter().map(|w| degree - 2 * w).sum::<i64>().max(0);
    ensure!(
        monomials.iter().all(|m| m.weight(weights) <= socle),
        "a monomial lies above the socle"
    );

    let bound = socle + weights.iter().max().unwrap_or(&0);
    let (columns, _room) =
        Grading { weights: weights.to_vec(), bound, exact: Vec::new() }.monomials(budget)?;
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
        for (multiplier, _) in
            multipliers.filter(|(m, _)| m.weight(weights) + degree - weight <= bound)
        {
            budget.spend(coefficients.len(), 200)?;
            let row = partial
                .terms()
                .zip(&coefficients)
                .map(|((m, _), c)| Ok((column(m.times(multiplier)?)?, *c)));
            echelon.insert(&row.collect::<Result<Row>>()?)?;
        }
    }
    for monomial in monomials {
        echelon.insert(&[(column(*monomial)?, 1)])?;
    }
    ensure!(
        echelon.rank == columns.len(),
        "the monomials and the top part's derivatives do not span"
    );
    Ok(())
}
