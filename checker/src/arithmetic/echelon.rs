//! The rank of a sparse matrix modulo a prime, which never exceeds its rank over Q.

use super::Prime;
use crate::budget::{Budget, Lease};
use crate::error::Result;

/// Pairs of a column and a residue, in any order. Entries in the same column add up.
pub type Row = Vec<(usize, u64)>;

pub struct Echelon<'a> {
    prime: Prime,
    /// For each column, the rest of the monic row whose last entry is there.
    pivots: Vec<Option<Row>>,
    /// The row being reduced. Entries are below p^2, and zero between rows.
    work: Vec<u64>,
    room: Vec<Lease>,
    pub rank: usize,
    budget: &'a Budget,
}

impl<'a> Echelon<'a> {
    pub fn new(columns: usize, prime: Prime, budget: &'a Budget) -> Result<Self> {
        let room = vec![budget.lease(columns, 32)?];
        budget.spend(columns, 32)?;
        Ok(Self { prime, pivots: vec![None; columns], work: vec![0; columns], room, rank: 0, budget })
    }

    /// For each column, whether a row ends there.
    pub fn pivot_columns(&self) -> Vec<bool> {
        self.pivots.iter().map(Option::is_some).collect()
    }

    pub fn insert(&mut self, row: &[(usize, u64)]) -> Result {
        let p = self.prime.value();
        let mut column = row.iter().map(|entry| entry.0 + 1).max().unwrap_or(0);
        let mut lowest = row.iter().map(|entry| entry.0).min().unwrap_or(0);
        self.budget.spend(row.len() + column - lowest, 2)?;
        add_multiple(&mut self.work, 1, row, p);
        while column > lowest {
            column -= 1;
            let Some(entry) = self.work.get_mut(column).filter(|entry| **entry != 0) else { continue };
            match (std::mem::take(entry) % p, self.pivots.get(column)) {
                (0, _) => {}
                (lead, Some(Some(pivot))) => {
                    let first = pivot.first().map_or(lowest, |entry| entry.0);
                    self.budget.spend(pivot.len() + lowest.saturating_sub(first) + 20, 1)?;
                    lowest = lowest.min(first);
                    add_multiple(&mut self.work, p - lead, pivot, p);
                }
                (lead, _) => return self.keep(lowest, column, lead),
            }
        }
        Ok(())
    }

    /// Moves the working row, whose last entry `lead` was in `column`, among the pivots.
    fn keep(&mut self, lowest: usize, column: usize, lead: u64) -> Result {
        let (p, inverse) = (self.prime.value(), self.prime.inverse(lead));
        let rest = self.work.iter_mut().enumerate().take(column).skip(lowest).filter(|(_, entry)| **entry != 0);
        let monic = rest.map(|(i, entry)| (i, std::mem::take(entry) % p * inverse % p));
        let mut row: Row = monic.filter(|entry| entry.1 != 0).collect();
        self.budget.spend(row.len() + 50, 10)?;
        row.shrink_to_fit();
        self.room.push(self.budget.lease(row.len() + 2, size_of::<(usize, u64)>())?);
        if let Some(slot) = self.pivots.get_mut(column) {
            *slot = Some(row);
            self.rank += 1;
        }
        Ok(())
    }
}

fn add_multiple(work: &mut [u64], factor: u64, row: &[(usize, u64)], p: u64) {
    let square = p * p;
    for &(column, value) in row {
        if let Some(entry) = work.get_mut(column) {
            // The sum is below 2p^2 < 2^63, and subtracting p^2 wraps exactly when it is not needed.
            let sum = entry.wrapping_add(factor.wrapping_mul(value));
            *entry = sum.min(sum.wrapping_sub(square));
        }
    }
}
