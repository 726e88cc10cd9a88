//! Polynomials over Q: integer terms over one denominator, which arithmetic does not reduce.

use super::Monomial;
use crate::budget::Budget;
use crate::error::{Result, ensure_count};
use crate::format::Polynomial;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// The price of placing one term, apart from the arithmetic on its coefficient.
const TERM_STEPS: usize = 100;
const TERM_BYTES: usize = 160;

/// No term is zero, and the denominator is positive.
#[derive(Clone)]
pub struct Poly {
    terms: BTreeMap<Monomial, BigInt>,
    denominator: BigInt,
}

fn words(value: &BigInt) -> usize {
    value.iter_u64_digits().len()
}

fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    budget.spend(1, TERM_STEPS + words(a) * words(b))?;
    Ok(a * b)
}

/// `b` is not zero. One division first makes the usual case, where `b` divides `a`, quick.
fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    budget.spend(words(a).saturating_sub(words(b)) + 1, words(b))?;
    let rest = a % b;
    budget.spend(words(&rest).min(1) * words(b), 64 * words(b))?;
    Ok(rest.gcd(b))
}

impl Poly {
    pub fn zero() -> Self {
        Self { terms: BTreeMap::new(), denominator: BigInt::one() }
    }

    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::term(Monomial::default(), value.into())
    }

    pub fn variable(index: usize) -> Self {
        Self::term(Monomial::variable(index), BigInt::one())
    }

    pub fn term(monomial: Monomial, coefficient: BigInt) -> Self {
        let terms = (!coefficient.is_zero()).then_some((monomial, coefficient)).into_iter().collect();
        Self { terms, denominator: BigInt::one() }
    }

    /// Accepts only the one encoding of a polynomial in `variables` variables.
    pub fn read(Polynomial(denominator, terms): &Polynomial, variables: usize, budget: &Budget) -> Result<Self> {
        ensure!(denominator.0.is_positive(), "a denominator is not positive");
        let mut common = denominator.0.clone();
        let mut read: Vec<(Monomial, BigInt)> = Vec::new();
        for (exponents, coefficient) in terms {
            ensure_count("exponents", exponents, variables)?;
            ensure!(!coefficient.0.is_zero(), "a coefficient is zero");
            let monomial = Monomial::new(exponents)?;
            ensure!(read.last().is_none_or(|(last, _)| *last > monomial), "monomials are unsorted or repeated");
            if !common.is_one() {
                common = gcd(&coefficient.0, &common, budget)?;
            }
            read.push((monomial, coefficient.0.clone()));
        }
        ensure!(common.is_one(), "a fraction is not reduced");
        Ok(Self { terms: read.into_iter().collect(), denominator: denominator.0.clone() })
    }

    /// The numerators, the leading term first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &BigInt)> {
        self.terms.iter().rev()
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The largest weight of a term, and 0 for the zero polynomial.
    pub fn weight(&self, weights: &[i64]) -> i64 {
        self.terms.keys().map(|monomial| monomial.weight(weights)).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self, weights: &[i64]) -> bool {
        let weight = self.weight(weights);
        self.terms.keys().all(|monomial| monomial.weight(weights) == weight)
    }

    /// The degree in the first `count` variables.
    pub fn degree(&self, count: usize) -> i64 {
        self.weight(&vec![1; count])
    }

    fn widest(&self) -> usize {
        self.terms.values().map(words).max().unwrap_or(0)
    }

    pub fn bytes(&self) -> usize {
        (self.terms.len() + 1) * (TERM_BYTES + 8 * self.widest()) + 8 * words(&self.denominator)
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: BigInt) {
        let sum = self.terms.entry(monomial).or_default();
        *sum += coefficient;
        if sum.is_zero() {
            self.terms.remove(&monomial);
        }
    }

    /// Multiplies the numerators and the denominator by the same positive number.
    fn widen(&mut self, factor: &BigInt, budget: &Budget) -> Result {
        if !factor.is_one() {
            budget.hold(self.terms.len(), TERM_BYTES + 8 * (self.widest() + words(factor)))?;
            for value in self.terms.values_mut().chain([&mut self.denominator]) {
                *value = product(value, factor, budget)?;
            }
        }
        Ok(())
    }

    /// Adds `factor * a * b`.
    pub fn add_product(&mut self, factor: i64, a: &Self, b: &Self, budget: &Budget) -> Result {
        let (short, long) = if a.terms.len() < b.terms.len() { (a, b) } else { (b, a) };
        let denominator = product(&a.denominator, &b.denominator, budget)?;
        let common = gcd(&self.denominator, &denominator, budget)?;
        budget.spend(words(&self.denominator) + words(&denominator), words(&common))?;
        let factor = &self.denominator / &common * factor;
        self.widen(&(denominator / common), budget)?;
        let (narrow, wide) = (short.widest() + words(&factor), long.widest());
        budget.spend(a.terms.len() * b.terms.len(), TERM_STEPS + narrow * wide)?;
        let before = self.terms.len();
        for (m, x) in &short.terms {
            let room = self.terms.len().saturating_sub(before) + before.min(long.terms.len()) + long.terms.len();
            budget.hold(room, TERM_BYTES + 8 * (narrow + wide))?;
            let x = product(x, &factor, budget)?;
            for (n, y) in &long.terms {
                self.add_term(m.times(n)?, &x * y);
            }
        }
        Ok(())
    }

    pub fn add(&mut self, factor: i64, other: &Self, budget: &Budget) -> Result {
        self.add_product(factor, other, &Self::constant(1), budget)
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut result = Self::zero();
        result.add_product(1, self, other, budget)?;
        Ok(result)
    }

    /// The constant 1/value, for a positive value.
    pub fn reciprocal(value: usize) -> Self {
        Self { denominator: value.into(), ..Self::constant(1) }
    }

    /// Rewrites each term: `rule` gives its new monomial and a factor, or drops it.
    pub fn map_terms(&self, budget: &Budget, rule: impl Fn(&Monomial) -> Option<(Monomial, u16)>) -> Result<Self> {
        budget.spend(self.bytes(), 1)?;
        let mut result = Self { terms: BTreeMap::new(), denominator: self.denominator.clone() };
        for (monomial, coefficient) in &self.terms {
            if let Some((image, factor)) = rule(monomial) {
                result.add_term(image, coefficient * factor);
            }
        }
        Ok(result)
    }

    pub fn derivative(&self, variable: usize, budget: &Budget) -> Result<Self> {
        let x = Monomial::variable(variable);
        self.map_terms(budget, |monomial| Some((monomial.divide(&x)?, monomial.exponent(variable))))
    }

    /// Substitutes `values` for all the variables.
    pub fn compose(&self, values: &[Self], budget: &Budget) -> Result<Self> {
        let terms: Vec<_> = self.terms.iter().collect();
        let numerator = Self::horner(&terms, values, budget)?;
        numerator.times(&Self { denominator: self.denominator.clone(), ..Self::constant(1) }, budget)
    }

    /// Horner's rule in the last variable that has a value, recursively.
    fn horner(terms: &[(&Monomial, &BigInt)], values: &[Self], budget: &Budget) -> Result<Self> {
        budget.spend(terms.len(), TERM_STEPS)?;
        let Some((value, rest)) = values.split_last() else {
            return Ok(Self::constant(terms.iter().map(|(_, c)| *c).sum::<BigInt>()));
        };
        let mut slices: BTreeMap<u16, Vec<_>> = BTreeMap::new();
        for &term in terms {
            slices.entry(term.0.exponent(rest.len())).or_default().push(term);
        }
        let mut result = Self::zero();
        for exponent in (0..=slices.keys().max().copied().unwrap_or(0)).rev() {
            result = result.times(value, budget)?;
            if let Some(slice) = slices.get(&exponent) {
                result.add(1, &Self::horner(slice, rest, budget)?, budget)?;
            }
        }
        Ok(result)
    }

    /// The quotient, and the remainder with no term that the divisor's leading monomial divides.
    /// With `whole` false it stops at the remainder's leading term, which is enough to decide division.
    pub fn div_rem(&self, divisor: &Self, whole: bool, budget: &Budget) -> Result<(Self, Self)> {
        budget.spend(self.bytes() + divisor.bytes(), 1)?;
        let (lead, lead_coefficient) = divisor.terms().next().ok_or_else(|| invalid!("division by zero"))?;
        let mut pending = self.clone();
        let mut quotient = Self { terms: BTreeMap::new(), denominator: self.denominator.clone() };
        let mut remainder = quotient.clone();
        let width = divisor.widest();
        while let Some((monomial, mut coefficient)) = pending.terms.pop_last() {
            let Some(shift) = monomial.divide(lead) else {
                remainder.terms.insert(monomial, coefficient);
                if whole { continue } else { break }
            };
            let common = gcd(&coefficient, lead_coefficient, budget)?;
            for part in [&mut pending, &mut quotient, &mut remainder] {
                part.widen(&(lead_coefficient.abs() / &common), budget)?;
            }
            coefficient /= common * lead_coefficient.signum();
            budget.spend(divisor.terms.len(), TERM_STEPS + width * words(&coefficient))?;
            let count = pending.terms.len() + quotient.terms.len() + remainder.terms.len() + divisor.terms.len();
            budget.hold(count, TERM_BYTES + 8 * (width + words(&coefficient)))?;
            for (m, c) in divisor.terms().skip(1) {
                pending.add_term(m.times(&shift)?, -(c * &coefficient));
            }
            quotient.terms.insert(shift, coefficient);
        }
        Ok((quotient.times(&Self::constant(divisor.denominator.clone()), budget)?, remainder))
    }
}
