//! Linear systems over Q(t), by evaluation modulo primes and rational interpolation.
//!
//! The rows that the solution needs are learned once. Each prime then eliminates just those, at one
//! random value of t, and takes the Taylor series of the solution there, which Padé approximation
//! turns into rational functions.

use super::reconstruct::{combine, from_images};
use super::vector::add_dense;
use super::{Column, Echelon, Entry, ExactRow, Prime, Scratch, Word};
use crate::algebra::{Integer, Univariate};
use crate::job::{Halt, Job, Step, Stream};
use polycore::Uni;
use std::sync::Mutex;

const PREVIEW_TERMS: usize = 50_000;

/// Polynomials in t, as coefficients from the constant term up, with
/// `denominator * target = sum of numerators[i] * rows[i]`.
pub struct RationalSolution {
    pub denominator: Vec<Integer>,
    pub numerators: Vec<Vec<Integer>>,
}

/// A few multiples that are wanted early. Less their common factor with the denominator, they need
/// far fewer primes than the whole solution.
pub struct Preview<'a> {
    /// Their rows; None stands for a multiple that is zero.
    pub rows: Vec<Option<usize>>,
    /// It is given the denominator, and then the numerators.
    pub report: &'a (dyn Fn(Vec<Vec<Integer>>) + Sync),
}

impl Preview<'_> {
    /// Adds one prime's image of the whole solution to the `parts` so far. False while they are too few.
    fn add(
        &self,
        job: &Job,
        parts: &mut Vec<(Prime, Vec<Word>)>,
        prime: Prime,
        shape: Shape,
        image: &[Word],
    ) -> bool {
        let (denominator, numerators) = image.split_at(shape.denominator);
        let numerator = |row: &Option<usize>| {
            row.map_or(&[][..], |i| &numerators[i * shape.numerator..][..shape.numerator])
        };
        let polys = [denominator].into_iter().chain(self.rows.iter().map(numerator));
        let polys: Vec<_> = polys.map(|poly| Univariate::new(poly.into())).collect();
        let common = polys
            .iter()
            .cloned()
            .reduce(|a, b| a.gcd(b, prime))
            .unwrap_or_else(|| polys[0].clone());
        let (length, lead) =
            (shape.numerator.max(shape.denominator), common.coefficients()[common.degree()]);
        let reduced = polys.into_iter().flat_map(|poly| {
            let quotient = poly.div_rem(&common, prime).0;
            (0..length)
                .map(move |i| quotient.coefficients().get(i).map_or(0, |&c| prime.mul(c, lead)))
        });
        parts.push((prime, reduced.collect()));
        let found = combine(job, parts)
            .map(|found| found.numerators.chunks(length).map(<[_]>::to_vec).collect());
        found.map(self.report).is_some()
    }
}

/// Bounds on the numbers of coefficients, which every lucky prime attains.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Shape {
    numerator: usize,
    denominator: usize,
}

/// Replaces c(s) by c(s + by).
fn shift(coefficients: &mut [Word], by: Word, prime: Prime) {
    for start in (0..coefficients.len().saturating_sub(1)).rev() {
        for i in start..coefficients.len() - 1 {
            coefficients[i] = prime.mul_add(coefficients[i + 1], by, coefficients[i]);
        }
    }
}

/// The row as a polynomial in s = t - centre: one sparse row for each power of s.
fn expand(row: &[Entry], centre: Word, prime: Prime) -> Vec<Vec<(Column, Word)>> {
    let length = row.iter().map(|entry| entry.power as usize).max().unwrap_or(0) + 1;
    let mut sorted: Vec<_> = row.iter().collect();
    sorted.sort_by_key(|entry| entry.column);
    let mut layers = vec![Vec::new(); length];
    for terms in sorted.chunk_by(|a, b| a.column == b.column) {
        let mut entry = vec![0; length];
        for term in terms {
            entry[term.power as usize] =
                prime.mul_add(prime.integer(&term.value), 1, entry[term.power as usize]);
        }
        shift(&mut entry, centre, prime);
        for (layer, value) in layers.iter_mut().zip(entry).filter(|(_, value)| *value != 0) {
            layer.push((terms[0].column, value));
        }
    }
    layers
}

/// The Taylor series of the solution modulo one prime.
struct Series {
    echelon: Echelon,
    centre: Word,
    rows: Vec<Vec<Vec<(Column, Word)>>>,
    target: Vec<Vec<(Column, Word)>>,
    /// For each row, the coefficients of its multiple.
    multiples: Vec<Vec<Word>>,
    /// A random combination of the multiples, which has all their poles.
    probe: Vec<Word>,
    weights: Vec<Word>,
}

impl Series {
    /// None if the rows are dependent at this prime and value.
    fn new(job: &Job, rows: &[ExactRow], target: &ExactRow, prime: Prime) -> Step<Option<Self>> {
        let mut rng = job.rng(Stream::Centre(prime));
        let centre = rng.u32(1..prime.value());
        let columns = rows
            .iter()
            .flatten()
            .chain(target)
            .map(|entry| entry.column as usize + 1)
            .max()
            .unwrap_or(0);
        let rows: Vec<_> = rows.iter().map(|row| expand(row, centre, prime)).collect();
        let mut echelon = Echelon::new(prime, columns);
        for row in &rows {
            job.proceed()?;
            if echelon.insert(&row[0]).is_none() {
                return Ok(None);
            }
        }
        let weights = rows.iter().map(|_| rng.u32(1..prime.value())).collect();
        let (target, multiples) = (expand(target, centre, prime), vec![Vec::new(); rows.len()]);
        Ok(Some(Self { echelon, centre, rows, target, multiples, probe: Vec::new(), weights }))
    }

    fn extend(&mut self, job: &Job, length: usize) -> Step<()> {
        let (prime, mut scratch) = (self.echelon.prime, Scratch::default());
        while self.probe.len() < length {
            job.proceed()?;
            let step = self.probe.len();
            let mut rest = self.target.get(step).cloned().unwrap_or_default();
            for (row, multiple) in self.rows.iter().zip(&mut self.multiples) {
                for (layer, &factor) in row[1..].iter().zip(multiple.iter().rev()) {
                    rest.extend(
                        layer
                            .iter()
                            .map(|&(column, value)| (column, prime.mul(value, prime.neg(factor)))),
                    );
                }
                multiple.push(0);
            }
            let mut probe = 0;
            for (row, value) in self.echelon.solve(&rest, &mut scratch).ok_or(Halt::Unlucky)? {
                self.multiples[row][step] = value;
                probe = prime.mul_add(value, self.weights[row], probe);
            }
            self.probe.push(probe);
        }
        Ok(())
    }

    /// The probe's monic denominator, if the series is longer than its Padé approximant needs.
    fn approximant(&self) -> Option<(Shape, Vec<Word>)> {
        let prime = self.echelon.prime;
        let field =
            |values: &[Word]| Uni::new(values.iter().map(|&value| prime.field(value)).collect());
        let (mut a, mut b) =
            (field(&[vec![0; self.probe.len()], vec![1]].concat()), field(&self.probe));
        let (mut x, mut y) = (Uni::zero(), field(&[1]));
        while a.0.len() < b.0.len() + 3 {
            if b.is_zero() {
                return None;
            }
            let (quotient, rest) = a.divrem(&b);
            (a, b) = (b, rest);
            x = &x - &(&quotient * &y);
            std::mem::swap(&mut x, &mut y);
        }
        let denominator: Vec<_> = y.monic().0.into_iter().map(|c| prime.residue(c)).collect();
        let shape = Shape { numerator: b.0.len(), denominator: denominator.len() };
        (denominator[0] != 0 && (shape.numerator > 0 || self.rows.is_empty()))
            .then_some((shape, denominator))
    }

    /// The denominator and then each numerator, as polynomials in t.
    fn image(&self, shape: Shape, denominator: &[Word]) -> Vec<Word> {
        let prime = self.echelon.prime;
        let back = prime.neg(self.centre);
        let mut image = denominator.to_vec();
        shift(&mut image, back, prime);
        // Row j holds (t - centre)^j, so that shifting is a sum of dense rows.
        let power = |j| {
            let mut power = [vec![0; j], vec![1]].concat();
            shift(&mut power, back, prime);
            power
        };
        let powers: Vec<_> = (0..shape.numerator).map(power).collect();
        for multiple in &self.multiples {
            let (mut product, mut shifted) = (vec![0; shape.numerator], vec![0; shape.numerator]);
            for (i, &factor) in denominator.iter().enumerate().take(shape.numerator) {
                add_dense(&mut product[i..], factor, multiple, prime.square());
            }
            for (sum, power) in product.into_iter().zip(&powers) {
                add_dense(&mut shifted, prime.reduce(sum), power, prime.square());
            }
            image.extend(shifted.into_iter().map(|sum| prime.reduce(sum)));
        }
        image
    }
}

/// The rows must be independent over Q(t), and `target` must lie in their span.
pub fn solve_over_parameter(
    job: &Job,
    mut rows: Vec<ExactRow>,
    mut target: ExactRow,
    preview: Option<Preview>,
) -> Step<RationalSolution> {
    // Without the columns that no row uses, more of the elimination is dense.
    let mut columns: Vec<_> =
        rows.iter().flatten().chain(&target).map(|entry| entry.column).collect();
    columns.sort_unstable();
    columns.dedup();
    for entry in rows.iter_mut().flatten().chain(&mut target) {
        entry.column = columns.partition_point(|&column| column < entry.column) as Column;
    }
    let (rows, target) = (&rows, &target);
    let mut first = Series::new(job, rows, target, job.prime)?.ok_or(Halt::Unlucky)?;
    let mut length = 6;
    let shape = loop {
        first.extend(job, length)?;
        if let Some((shape, _)) = first.approximant() {
            break shape;
        }
        length += length / 2;
    };
    // A small solution is whole before anyone could want a part of it.
    let parts = Mutex::new((rows.len() * shape.numerator > PREVIEW_TERMS).then(Vec::new));
    let found = from_images(job, |prime| {
        let Some(mut series) = Series::new(job, rows, target, prime)? else { return Ok(None) };
        series.extend(job, shape.numerator + shape.denominator + 2)?;
        let lucky = series.approximant().filter(|(found, _)| *found == shape);
        let image = lucky.map(|(_, denominator)| series.image(shape, &denominator));
        if let (Some(preview), Some(image), Ok(mut parts)) = (&preview, &image, parts.lock()) {
            parts.take_if(|parts| preview.add(job, parts, prime, shape, image));
        }
        Ok(image)
    })?;
    let (denominator, numerators) = found.numerators.split_at(shape.denominator);
    let numerators = numerators.chunks(shape.numerator.max(1)).map(<[_]>::to_vec).collect();
    Ok(RationalSolution { denominator: denominator.to_vec(), numerators })
}
