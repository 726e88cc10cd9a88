//! Exact solutions, over Q or Q(t), of systems that one elimination modulo the prime has solved.

use super::padic::Lifter;
use super::parametric::{Preview, solve_over_parameter};
use super::series::{Problem, Series};
use super::{Column, Echelon, ExactRow, Scratch, specialize};
use crate::algebra::{Integer, Monomial, Natural, Poly, Word};
use crate::job::{Halt, Job, Step};
use rayon::prelude::*;

/// `scale * target = sum of multiple * row / denominator`, with polynomials in the parameter
/// given by their coefficients from the constant term up.
pub struct Combination {
    pub scale: Vec<Integer>,
    /// By the number of the row.
    pub multiples: Vec<(usize, Vec<Integer>)>,
    pub denominator: Natural,
}

/// The number of multiples in a solution over Q(t), and of coefficients in each.
#[derive(Clone, Copy)]
pub struct Size {
    pub rows: usize,
    pub length: usize,
}

impl Size {
    pub fn terms(self) -> usize {
        self.rows * self.length
    }
}

/// The rows of an echelon form as they are over Z[t].
pub struct System<'a, F, W> {
    pub echelon: &'a Echelon,
    /// A kept row, by its number.
    pub exact: F,
    /// In a family, the value of the parameter at which the rows were eliminated.
    pub parameter: Option<Word>,
    /// The columns below this one are ignored.
    pub floor: Column,
    /// Whether a row's multiple is asked for. In a family the others are left out.
    pub is_wanted: W,
    pub preview: Option<Preview<'a>>,
}

impl<F: Fn(usize) -> ExactRow + Sync, W: Fn(usize) -> bool + Sync> System<'_, F, W> {
    fn above_floor(&self, mut row: ExactRow) -> ExactRow {
        row.retain(|entry| entry.column >= self.floor);
        row
    }

    /// In a family, the rows that the target needs, and the numbers of the wanted ones among them.
    fn pose(
        &self,
        job: &Job,
        target: ExactRow,
        scratch: &mut Scratch,
    ) -> Step<(Problem, Vec<usize>)> {
        let image = specialize(&target, job.prime, self.parameter.unwrap_or(0));
        let image = self.echelon.solve_above(self.floor, &image, scratch).ok_or(Halt::Unlucky)?;
        let used: Vec<_> = image.into_iter().rev().map(|(index, _)| index).collect();
        let (wanted, asked) =
            used.iter().copied().enumerate().filter(|&(_, row)| (self.is_wanted)(row)).unzip();
        let rows = used.into_iter().map(|row| self.above_floor((self.exact)(row))).collect();
        Ok((Problem::new(rows, target, wanted), asked))
    }

    /// In a family, the size of the solution, as one prime shows it.
    pub fn size(&self, job: &Job, target: ExactRow) -> Step<Size> {
        let (problem, asked) = self.pose(job, self.above_floor(target), &mut Scratch::default())?;
        if asked.is_empty() {
            return Ok(Size { rows: 0, length: 0 });
        }
        let mut series = Series::new(job, &problem, job.prime)?.ok_or(Halt::Unlucky)?;
        Ok(Size { rows: asked.len(), length: series.solve(job, 0)?.length })
    }

    /// Each target is a row that lies in the span, and the denominator that it stands over.
    pub fn solve(&self, job: &Job, targets: Vec<(ExactRow, Natural)>) -> Step<Vec<Combination>> {
        let row = |index| self.above_floor((self.exact)(index));
        let lifter = Lifter::new(self.echelon, self.floor, row);
        let solve = |scratch: &mut Scratch, (target, denominator): (ExactRow, Natural)| {
            let target = self.above_floor(target);
            if self.parameter.is_none() {
                let (rows, found) = lifter.solve(job, target, scratch)?;
                let multiples = rows.into_iter().zip(found.numerators).map(|(i, c)| (i, vec![c]));
                return Ok(Combination {
                    scale: vec![Integer::ONE],
                    multiples: multiples.collect(),
                    denominator: found.denominator * denominator,
                });
            }
            let (problem, asked) = self.pose(job, target, scratch)?;
            let position = |row: &Option<usize>| asked.binary_search(row.as_ref()?).ok();
            let preview = self
                .preview
                .as_ref()
                .map(|all| Preview { rows: all.rows.iter().map(position).collect(), ..*all });
            let found = solve_over_parameter(job, &problem, preview)?;
            let multiples = asked.into_iter().zip(found.numerators).collect();
            Ok(Combination { scale: found.denominator, multiples, denominator })
        };
        // A handful of small systems is done sooner than a thread wakes.
        let at_once = 1 + 20_000 / (1 + self.echelon.bytes() / 16);
        targets.into_par_iter().with_min_len(at_once).map_init(Scratch::default, solve).collect()
    }
}

/// The terms of a monomial times a polynomial in the parameter, which is variable `t`.
pub fn times_parameter(
    monomial: Monomial,
    t: usize,
    coefficients: Vec<Integer>,
) -> impl Iterator<Item = (Monomial, Integer)> {
    let shifted = move |i| if i == 0 { monomial } else { monomial * Monomial::power(t, i) };
    (0..).zip(coefficients).filter(|(_, c)| !c.is_zero()).map(move |(i, c)| (shifted(i), c))
}

/// A polynomial in the parameter, which is variable `t`.
pub fn in_parameter(t: usize, coefficients: Vec<Integer>, denominator: Natural) -> Poly {
    Poly::new(times_parameter(Monomial::ONE, t, coefficients).collect(), denominator)
}
