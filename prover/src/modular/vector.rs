//! Stored rows, and the accumulator in which they are combined with delayed reduction.

use super::{Column, Prime, Residue};
use multiversion::multiversion;

/// Vector instructions pass over about this many columns in the time of one scattered entry.
const DENSE_RATIO: usize = 8;

pub enum Stored {
    /// Ascending columns.
    Sparse(Box<[(Column, Residue)]>),
    Dense {
        start: Column,
        values: Box<[Residue]>,
    },
}

impl Stored {
    /// The entries must be in ascending columns.
    pub fn new(entries: &[(Column, Residue)]) -> Self {
        match entries {
            [(start, _), .., (end, _)]
                if entries.len() >= 16 && entries.len() * DENSE_RATIO > (end - start) as usize =>
            {
                let mut values = vec![0; (end - start) as usize + 1];
                entries.iter().for_each(|&(column, value)| values[(column - start) as usize] = value);
                Self::Dense { start: *start, values: values.into() }
            }
            _ => Self::Sparse(entries.into()),
        }
    }

    pub fn bytes(&self) -> usize {
        match self {
            Self::Sparse(entries) => size_of_val(&**entries),
            Self::Dense { values, .. } => size_of_val(&**values),
        }
    }
}

/// The sum is below 2p^2 < 2^63, and subtracting p^2 wraps exactly when it is not needed.
#[inline(always)]
fn accumulate(sum: u64, factor: Residue, value: Residue, square: u64) -> u64 {
    let sum = sum.wrapping_add(u64::from(factor) * u64::from(value));
    sum.min(sum.wrapping_sub(square))
}

/// Compiled once for each instruction set, and chosen at run time.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2", "aarch64+neon"))]
pub fn add_dense(sums: &mut [u64], factor: Residue, values: &[Residue], square: u64) {
    for (sum, &value) in sums.iter_mut().zip(values) {
        *sum = accumulate(*sum, factor, value, square);
    }
}

/// A dense row with entries below p^2, and a bit for each entry that may be nonzero.
#[derive(Default)]
pub struct Accumulator {
    sums: Vec<u64>,
    touched: Vec<u64>,
    /// No bit is set outside the words `low..high`.
    low: usize,
    high: usize,
}

impl Accumulator {
    pub fn reserve(&mut self, columns: usize) {
        if self.sums.len() < columns {
            self.sums.resize(columns, 0);
            self.touched.resize(columns.div_ceil(64), 0);
        }
    }

    fn cover(&mut self, first: usize, last: usize) {
        self.low = if self.low < self.high { self.low.min(first / 64) } else { first / 64 };
        self.high = self.high.max(last / 64 + 1);
    }

    fn scatter(&mut self, factor: Residue, entries: &[(Column, Residue)], prime: Prime) {
        let square = prime.square();
        for &(column, value) in entries {
            let column = column as usize;
            self.sums[column] = accumulate(self.sums[column], factor, value, square);
            self.touched[column / 64] |= 1 << (column % 64);
        }
    }

    /// Adds entries in any order.
    pub fn load(&mut self, entries: &[(Column, Residue)], prime: Prime) {
        entries.iter().for_each(|&(column, _)| self.cover(column as usize, column as usize));
        self.scatter(1, entries, prime);
    }

    pub fn add(&mut self, factor: Residue, row: &Stored, prime: Prime) {
        match row {
            Stored::Sparse(entries) => {
                if let (Some(first), Some(last)) = (entries.first(), entries.last()) {
                    self.cover(first.0 as usize, last.0 as usize);
                    self.scatter(factor, entries, prime);
                }
            }
            Stored::Dense { start, values } => {
                let (first, last) = (*start as usize, *start as usize + values.len() - 1);
                self.cover(first, last);
                add_dense(&mut self.sums[first..=last], factor, values, prime.square());
                let (head, tail) = (u64::MAX << (first % 64), u64::MAX >> (63 - last % 64));
                match &mut self.touched[first / 64..=last / 64] {
                    [only] => *only |= head & tail,
                    [low, middle @ .., high] => {
                        *low |= head;
                        middle.fill(u64::MAX);
                        *high |= tail;
                    }
                    [] => {}
                }
            }
        }
    }

    /// Removes the nonzero entry in the highest column.
    #[inline]
    pub fn pop(&mut self, prime: Prime) -> Option<(Column, Residue)> {
        while self.low < self.high {
            let word = &mut self.touched[self.high - 1];
            if *word == 0 {
                self.high -= 1;
                continue;
            }
            let bit = word.ilog2() as usize;
            *word ^= 1 << bit;
            let column = (self.high - 1) * 64 + bit;
            let value = prime.reduce(std::mem::take(&mut self.sums[column]));
            if value != 0 {
                return Some((column as Column, value));
            }
        }
        self.high = 0;
        None
    }

    /// Moves the nonzero entries, times `factor`, to `entries` in ascending columns.
    pub fn drain(&mut self, factor: Residue, prime: Prime, entries: &mut Vec<(Column, Residue)>) {
        entries.clear();
        for index in self.low..self.high {
            let mut word = std::mem::take(&mut self.touched[index]);
            while word != 0 {
                let column = index * 64 + word.trailing_zeros() as usize;
                word &= word - 1;
                let value = prime.reduce(std::mem::take(&mut self.sums[column]));
                if value != 0 {
                    entries.push((column as Column, prime.mul(value, factor)));
                }
            }
        }
        self.high = 0;
    }
}
