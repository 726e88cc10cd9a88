//! Monomials, products of differentials, and lists of both.

use crate::budget::{Budget, Lease};
use crate::error::{Error, Result};
use std::cmp::Ordering;

pub const MAX_VARIABLES: usize = 31;
const DEGREE_LIMIT: Error = Error::TooLarge("a degree passes 65535");

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub struct Monomial {
    degree: u16,
    exponents: [u16; MAX_VARIABLES],
}

/// The order of the format: by degree, then the smaller exponent of the earlier variable wins.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        self.degree.cmp(&other.degree).then_with(|| other.exponents.cmp(&self.exponents))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial {
    pub fn new(exponents: &[u16]) -> Result<Self> {
        let degree = exponents.iter().try_fold(0u16, |sum, &e| sum.checked_add(e)).ok_or(DEGREE_LIMIT)?;
        Ok(Self { degree, exponents: std::array::from_fn(|i| exponents.get(i).copied().unwrap_or(0)) })
    }

    pub fn variable(index: usize) -> Self {
        Self { degree: 1, exponents: std::array::from_fn(|i| u16::from(i == index)) }
    }

    pub fn degree(&self) -> u16 {
        self.degree
    }

    pub fn exponents(&self) -> &[u16] {
        &self.exponents
    }

    pub fn exponent(&self, variable: usize) -> u16 {
        self.exponents.get(variable).copied().unwrap_or(0)
    }

    pub fn weight(&self, weights: &[i64]) -> i64 {
        self.exponents.iter().zip(weights).map(|(&e, w)| i64::from(e) * w).sum()
    }

    pub fn times(mut self, other: &Self) -> Result<Self> {
        self.degree = self.degree.checked_add(other.degree).ok_or(DEGREE_LIMIT)?;
        // No exponent exceeds the degree, so none wraps.
        self.exponents.iter_mut().zip(other.exponents).for_each(|(e, more)| *e = e.wrapping_add(more));
        Ok(self)
    }

    pub fn divide(mut self, other: &Self) -> Option<Self> {
        self.degree = self.degree.checked_sub(other.degree)?;
        for (e, less) in self.exponents.iter_mut().zip(other.exponents) {
            *e = e.checked_sub(less)?;
        }
        Some(self)
    }
}

/// A set of monomials: those of `weights` at most `bound` that have each listed exact weight.
pub struct Grading {
    /// One positive weight a variable.
    pub weights: Vec<i64>,
    pub bound: i64,
    pub exact: Vec<(Vec<i64>, i128)>,
}

impl Grading {
    /// The whole set, in ascending order.
    pub fn monomials(&self, budget: &Budget) -> Result<(Vec<Monomial>, Lease)> {
        let mut found = vec![Monomial::default()];
        for (variable, weight) in self.weights.iter().enumerate() {
            // A condition is applied as soon as all its variables have their exponents.
            let last = |weights: &[i64]| weights.iter().rposition(|&w| w != 0).unwrap_or(0);
            let due: Vec<_> = self.exact.iter().filter(|(weights, _)| last(weights) == variable).collect();
            for mut monomial in std::mem::take(&mut found) {
                for exponent in 0..=(self.bound - monomial.weight(&self.weights)) / weight {
                    budget.spend(1 + due.len(), 40)?;
                    if exponent > 0 {
                        monomial = monomial.times(&Monomial::variable(variable))?;
                    }
                    if due.iter().all(|(weights, value)| i128::from(monomial.weight(weights)) == *value) {
                        budget.hold(found.len(), 2 * size_of::<Monomial>())?;
                        found.push(monomial);
                    }
                }
            }
        }
        budget.spend(found.len(), 300)?;
        found.sort_unstable();
        budget.lease(found.len(), size_of::<Monomial>()).map(|room| (found, room))
    }
}

/// A set of variables, read as the ascending product of their differentials.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wedge(pub u32);

impl Wedge {
    pub fn top(count: usize) -> Self {
        Self((1 << count) - 1)
    }

    /// Every set of `size` among `count` variables, in ascending order.
    pub fn all(count: usize, size: usize, budget: &Budget) -> Result<Vec<Self>> {
        budget.hold(1 << count, size_of::<Self>())?;
        budget.spend(1 << count, 4)?;
        Ok((0..=Self::top(count).0).map(Self).filter(|wedge| wedge.size() == size).collect())
    }

    pub fn size(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn contains(self, variable: usize) -> bool {
        self.0 >> variable & 1 == 1
    }

    pub fn variables(self) -> impl Iterator<Item = usize> {
        (0..MAX_VARIABLES).filter(move |&i| self.contains(i))
    }

    /// The set with `variable` added or removed, and the sign of moving its differential to the front.
    pub fn toggle(self, variable: usize) -> (Self, i64) {
        let passed = Self(self.0 & Self::top(variable).0).size();
        (Self(self.0 ^ 1 << variable), if passed.is_multiple_of(2) { 1 } else { -1 })
    }
}
