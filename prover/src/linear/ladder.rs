//! The de Rham complex of the complement on the Newton polytope, built pole by pole modulo a prime.
//!
//! A column is a cell over a power of f (`spec/rules.md`, "polytope"), so no power of f is ever
//! expanded. The rung of degree k has two kinds of rows: a cell over f^s less the same form over
//! f^(s+1), and the differential of a cell of degree k - 1. A cell that leads a row of the rung
//! below is congruent to lower ones, so its differential is left out.

use super::cells::Cell;
use super::region::{Key, Node, Region};
use crate::algebra::{
    Form, Fraction, Hypersurface, Integer, Monomial, Natural, PoleOrder, Poly, Prime, Rational,
    Wedge, Word,
};
use crate::job::{Halt, Job, Step};
use crate::modular::{
    Column, Combination, Echelon, Entry, ExactRow, Preview, Scratch, System, in_parameter,
    specialize, times_parameter,
};
use std::collections::BTreeMap;
use std::sync::Arc;

const MAX_COLUMNS: usize = 200_000_000;
/// Rows are made and eliminated this many at a time.
const BATCH: usize = 2048;

/// `scale * form = sum of coefficients * stacked forms + d(sum of primitive)`.
pub struct Reduction {
    /// A polynomial in the parameter, and 1 without one.
    pub scale: Poly,
    pub coefficients: Vec<Poly>,
    /// The highest pole first.
    pub primitive: Vec<Fraction>,
}

/// A cell over a power of f.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Place {
    node: Node,
    wedge: Wedge,
}

/// A term of the numerator of f.
struct Term {
    monomial: Monomial,
    key: Key,
    /// Of the parameter.
    power: u32,
    residue: Word,
}

/// The rows of one degree. A row's origin has that degree for a change of pole, and one less for a
/// differential.
struct Rung {
    wedges: Vec<Wedge>,
    echelon: Echelon,
    origins: Vec<Place>,
    stacked: Vec<Fraction>,
    /// The cells whose differentials were dependent, each of which leads a closed form.
    closed: Vec<Place>,
    /// The highest pole order of its columns.
    pole: PoleOrder,
}

/// The rows, apart from their elimination.
struct Complex {
    hypersurface: Arc<Hypersurface>,
    region: Region,
    terms: Vec<Term>,
    prime: Prime,
    /// In a family, the value of the parameter modulo the prime.
    parameter: Option<Word>,
}

pub struct Ladder {
    complex: Complex,
    /// By degree, as far as they are in use.
    rungs: Vec<Rung>,
}

impl Rung {
    fn column(&self, place: Place) -> Column {
        let offset = self.wedges.partition_point(|other| *other < place.wedge);
        place.node * self.wedges.len() as Column + offset as Column
    }

    /// Whether a row leads there; a stacked form counts only if asked.
    fn leads(&self, place: Place, with_stacked: bool) -> bool {
        self.echelon
            .row_leading(self.column(place))
            .is_some_and(|row| with_stacked || row < self.origins.len())
    }

    fn unstack(&mut self) {
        self.echelon.truncate(self.origins.len());
        self.stacked.clear();
    }
}

impl Complex {
    fn places<'a>(
        &'a self,
        wedges: &'a [Wedge],
        pole: PoleOrder,
    ) -> impl Iterator<Item = Place> + 'a {
        self.region.nodes(pole).flat_map(move |node| {
            let monomial = self.region.monomial(node);
            let support: u32 =
                (0..self.hypersurface.n).map(|i| u32::from(monomial.exponent(i) > 0) << i).sum();
            wedges
                .iter()
                .filter(move |wedge| wedge.0 & !support == 0)
                .map(move |&wedge| Place { node, wedge })
        })
    }

    /// Calls `emit` with a column, and the multiple there of a term of the numerator of f or,
    /// without a term, of its denominator.
    fn apply(&self, rung: &Rung, origin: Place, mut emit: impl FnMut(Column, Option<usize>, i64)) {
        let Place { node, wedge } = origin;
        let (monomial, pole) = (self.region.monomial(node), self.region.pole(node));
        // The offset of each wedge reached, with the variable and the sign of a differential.
        let mut parts = Vec::new();
        let offset = |wedge| rung.column(Place { node: 0, wedge });
        if wedge.degree() == rung.wedges[0].degree() {
            parts.push((offset(wedge), None));
        } else {
            let absent = (0..self.hypersurface.n).filter(|&i| !wedge.contains(i));
            parts.extend(absent.map(|i| (offset(wedge.toggle(i)), Some((i, wedge.sign_of(i))))));
        }
        let mut spread = |node: Node, term, exponents: &Monomial, plain: i64, slope: i64| {
            for &(offset, variable) in &parts {
                let factor = variable
                    .map_or(plain, |(i, sign)| sign * slope * i64::from(exponents.exponent(i)));
                if factor != 0 {
                    emit(node * rung.wedges.len() as Column + offset, term, factor);
                }
            }
        };
        spread(node, None, monomial, 1, 1);
        let key = self.region.key(monomial);
        for (index, term) in self.terms.iter().enumerate() {
            let above = self.region.find(pole + 1, key.wrapping_add(term.key));
            let above = above.expect("a multiple by f lies in the next multiple of the polytope");
            spread(above, Some(index), &term.monomial, -1, -i64::from(pole));
        }
    }

    fn row(&self, rung: &Rung, origin: Place) -> Vec<(Column, Word)> {
        let denominator = self.prime.integer(self.hypersurface.f.denominator().as_ibig());
        let mut row = Vec::new();
        self.apply(rung, origin, |column, term, factor| {
            let residue = term.map_or(denominator, |index| self.terms[index].residue);
            row.push((column, self.prime.mul(self.prime.signed(factor), residue)));
        });
        row
    }

    fn exact_row(&self, rung: &Rung, origin: Place) -> ExactRow {
        let (f, mut row) = (&self.hypersurface.f, Vec::new());
        self.apply(rung, origin, |column, term, factor| {
            let (power, value) = term.map_or((0, f.denominator().as_ibig()), |index| {
                (self.terms[index].power, &f.terms()[index].1)
            });
            row.push(Entry { column, power, value: value * factor });
        });
        row
    }

    /// The row of `form` times its denominator, if all its cells have columns.
    fn form_row(&self, rung: &Rung, form: &Fraction) -> Option<ExactRow> {
        let (denominator, mut row) = (form.numerator.denominator(), Vec::new());
        for (wedge, poly) in form.numerator.terms() {
            let (dx, factor) =
                (self.region.key(&wedge.monomial()), &denominator / poly.denominator());
            for (monomial, value) in poly.terms() {
                let node = self.region.find(form.pole, self.region.key(monomial).wrapping_add(dx));
                let column =
                    rung.column(Place { node: node.filter(|_| form.pole <= rung.pole)?, wedge });
                row.push(Entry {
                    column,
                    power: monomial.exponent(self.hypersurface.n),
                    value: value * &factor,
                });
            }
        }
        Some(row)
    }

    fn residues(&self, rung: &Rung, form: &Fraction) -> Option<Vec<(Column, Word)>> {
        Some(specialize(&self.form_row(rung, form)?, self.prime, self.parameter.unwrap_or(0)))
    }

    /// Sums multiples of cells by their pole order, the highest first.
    fn gather(
        &self,
        multiples: impl Iterator<Item = (Place, Vec<Integer>)>,
        factor: &Rational,
    ) -> Vec<Fraction> {
        let mut terms: BTreeMap<PoleOrder, BTreeMap<Wedge, Vec<_>>> = BTreeMap::new();
        for (Place { node, wedge }, multiple) in multiples {
            let cell = Cell { monomial: *self.region.monomial(node), wedge };
            let sum = terms.entry(self.region.pole(node)).or_default().entry(wedge).or_default();
            let scaled = multiple.into_iter().map(|c| c * factor.numerator()).collect();
            sum.extend(times_parameter(cell.coefficient(), self.hypersurface.n, scaled));
        }
        let part = |(pole, terms): (PoleOrder, BTreeMap<Wedge, _>)| {
            let degree = terms.keys().next().map_or(0, |wedge| wedge.degree());
            let terms = terms
                .into_iter()
                .map(|(wedge, terms)| (wedge, Poly::new(terms, factor.denominator().clone())));
            Form::new(degree, terms).over(pole)
        };
        terms.into_iter().rev().map(part).filter(|part| !part.numerator.is_zero()).collect()
    }
}

impl Ladder {
    /// On the polytope itself. In a family, `parameter` is its value modulo the prime.
    pub fn whole(job: &Job, hypersurface: &Hypersurface, parameter: Option<Word>) -> Step<Self> {
        let region = Region::around(job, hypersurface, [].iter(), false)?;
        Ok(Self::new(job, hypersurface, region, parameter))
    }

    /// On the polytope, widened to hold the forms as the checker widens it.
    pub fn holding(job: &Job, hypersurface: &Hypersurface, forms: &[Fraction]) -> Step<Self> {
        Ok(Self::new(
            job,
            hypersurface,
            Region::around(job, hypersurface, forms.iter(), false)?,
            None,
        ))
    }

    /// With just the columns that it takes to reduce these forms.
    pub fn around<'a>(
        job: &Job,
        hypersurface: &Hypersurface,
        forms: impl Iterator<Item = &'a Fraction> + Clone,
        parameter: Option<Word>,
    ) -> Step<Self> {
        let region = Region::around(job, hypersurface, forms, true)?;
        Ok(Self::new(job, hypersurface, region, parameter))
    }

    fn new(
        job: &Job,
        hypersurface: &Hypersurface,
        region: Region,
        parameter: Option<Word>,
    ) -> Self {
        let prime = job.prime;
        let term = |(monomial, coefficient): &(Monomial, Integer)| {
            let power = monomial.exponent(hypersurface.n);
            let residue =
                prime.mul(prime.integer(coefficient), prime.pow(parameter.unwrap_or(0), power));
            Term { monomial: *monomial, key: region.key(monomial), power, residue }
        };
        let terms = hypersurface.f.terms().iter().map(term).collect();
        let hypersurface = Arc::new(hypersurface.clone());
        Self {
            complex: Complex { hypersurface, region, terms, prime, parameter },
            rungs: Vec::new(),
        }
    }

    pub fn hypersurface(&self) -> &Arc<Hypersurface> {
        &self.complex.hypersurface
    }

    pub fn faces(&self) -> Vec<Vec<i32>> {
        self.complex.region.rows()
    }

    /// The highest pole order that degree k has been built to.
    pub fn pole(&self, k: usize) -> PoleOrder {
        self.rungs.get(k).map_or(0, |rung| rung.pole)
    }

    /// The products taken in eliminating the degrees up to k, which do not depend on the machine.
    pub fn work(&self, k: usize) -> u64 {
        self.rungs.iter().take(k + 1).map(|rung| rung.echelon.work()).sum()
    }

    /// Builds degree k up to this pole order, after removing its stacked forms.
    pub fn grow(&mut self, job: &Job, k: usize, highest: PoleOrder) -> Step<()> {
        self.complex.region.reach(job, highest)?;
        for degree in self.rungs.len()..=k {
            let wedges = Wedge::top(self.complex.hypersurface.n).subsets(degree);
            let echelon =
                Echelon::new(job.prime, self.complex.region.nodes(0).len() * wedges.len());
            let (origins, stacked, closed) = Default::default();
            self.rungs.push(Rung { wedges, echelon, origins, stacked, closed, pole: 0 });
        }
        self.rungs[k].unstack();
        for pole in self.rungs[k].pole + 1..=highest {
            if k > 0 {
                // Far outside the polytope, most closed forms with a simple pole are the
                // differentials of others with one, and finding that out by elimination is slow.
                let is_wasteful = pole == 2 && self.complex.region.is_widened();
                self.grow(job, k - 1, if is_wasteful { pole } else { pole - 1 })?;
            }
            self.add_level(job, k, pole)?;
        }
        Ok(())
    }

    /// Adds the columns over f^pole, and the rows from the cells over the power before.
    fn add_level(&mut self, job: &Job, k: usize, pole: PoleOrder) -> Step<()> {
        let (complex, (lower, upper)) = (&self.complex, self.rungs.split_at_mut(k));
        let rung = &mut upper[0];
        let columns = complex.region.nodes(pole).end as usize * rung.wedges.len();
        if columns > MAX_COLUMNS {
            return Err(Halt::Limit(format!(
                "a matrix would have more than {MAX_COLUMNS} columns"
            )));
        }
        job.matrix(columns);
        rung.echelon.widen(columns);
        rung.pole = pole;
        let mut origins: Vec<_> = complex.places(&rung.wedges, pole - 1).collect();
        if let Some(below) = lower.last() {
            origins.extend(
                complex.places(&below.wedges, pole - 1).filter(|&place| !below.leads(place, false)),
            );
        }
        for batch in origins.chunks(BATCH) {
            let rows: Vec<_> = batch.iter().map(|&origin| complex.row(rung, origin)).collect();
            for (&origin, lead) in batch.iter().zip(rung.echelon.insert_all(job, &rows)?) {
                if lead.is_some() { &mut rung.origins } else { &mut rung.closed }.push(origin);
            }
        }
        Ok(())
    }

    /// The cells with a pole of order at most k that lead a closed k-form, but no exact or stacked
    /// one. Degree k must be built that far, and below the top so must degree k + 1 to one more.
    pub fn survivors(&self, k: usize) -> Vec<Place> {
        let (complex, rung) = (&self.complex, &self.rungs[k]);
        let end = complex.region.nodes(k as PoleOrder).end;
        let mut places: Vec<_> = if k == complex.hypersurface.n {
            (0..=k as PoleOrder).flat_map(|pole| complex.places(&rung.wedges, pole)).collect()
        } else {
            self.rungs[k + 1].closed.iter().copied().filter(|place| place.node < end).collect()
        };
        places.retain(|&place| !rung.leads(place, true));
        places
    }

    /// The closed k-forms that these survivors lead.
    pub fn closed_forms(&self, job: &Job, k: usize, leads: &[Place]) -> Step<Vec<Fraction>> {
        let hypersurface = &self.complex.hypersurface;
        let alone =
            |&place| self.complex.gather([(place, vec![Integer::ONE])].into_iter(), &Rational::ONE);
        let sums = match k == hypersurface.n {
            true => leads.iter().map(alone).collect(),
            false => self.cancelling(job, k + 1, 0, leads)?,
        };
        let form = |parts: Vec<Fraction>| {
            let sum = hypersurface.sum(k, &parts);
            sum.numerator.primitive_part().over(sum.pole)
        };
        Ok(sums.into_iter().map(form).collect())
    }

    /// The cells with a pole of order k or more whose differentials gave a row of degree k with no
    /// higher pole: each leads a primitive that a span must list.
    pub fn falling(&self, k: usize) -> Vec<Place> {
        let rung = &self.rungs[k];
        let nodes = self.complex.region.nodes(k as PoleOrder);
        let falls = |(row, origin): &(usize, &Place)| {
            origin.node >= nodes.start
                && (rung.echelon.lead(*row) as usize) < nodes.end as usize * rung.wedges.len()
        };
        rung.origins.iter().enumerate().filter(falls).map(|(_, origin)| *origin).collect()
    }

    /// The primitives that these falling cells lead, less their parts that the span forms itself.
    pub fn primitives(&self, job: &Job, k: usize, leads: &[Place]) -> Step<Vec<Vec<Fraction>>> {
        let floor =
            self.complex.region.nodes(k as PoleOrder).end * self.rungs[k].wedges.len() as Column;
        self.cancelling(job, k, floor, leads)
    }

    /// For each of the `leads`, a form with that cell whose differential has no column from `floor` up.
    fn cancelling(
        &self,
        job: &Job,
        k: usize,
        floor: Column,
        leads: &[Place],
    ) -> Step<Vec<Vec<Fraction>>> {
        let (complex, rung) = (&self.complex, &self.rungs[k]);
        let targets = leads.iter().map(|&place| (complex.exact_row(rung, place), Natural::ONE));
        let form = |(&lead, found): (&Place, Combination)| {
            let own = found.scale.iter().map(|c| -c * &found.denominator).collect();
            let cells =
                found.multiples.into_iter().map(|(row, multiple)| (rung.origins[row], multiple));
            let cells = cells.filter(|(place, _)| place.wedge.degree() < k).chain([(lead, own)]);
            complex.gather(cells, &Rational::ONE)
        };
        Ok(leads
            .iter()
            .zip(self.solve_rows(job, k, floor, targets.collect(), None)?)
            .map(form)
            .collect())
    }

    fn solve_rows(
        &self,
        job: &Job,
        k: usize,
        floor: Column,
        targets: Vec<(ExactRow, Natural)>,
        preview: Option<Preview>,
    ) -> Step<Vec<Combination>> {
        let (complex, rung) = (&self.complex, &self.rungs[k]);
        let exact = |row: usize| match rung.origins.get(row) {
            Some(&origin) => complex.exact_row(rung, origin),
            None => {
                complex.form_row(rung, &rung.stacked[row - rung.origins.len()]).unwrap_or_default()
            }
        };
        // A change of pole stands for zero.
        let is_wanted =
            &|row| rung.origins.get(row).is_none_or(|origin: &Place| origin.wedge.degree() < k);
        let (echelon, parameter) = (&rung.echelon, complex.parameter);
        System { echelon, exact, parameter, floor, is_wanted, preview }.solve(job, targets)
    }

    /// Stacks the form if it has columns, and is independent of all that is there.
    pub fn stack(&mut self, form: &Fraction) -> bool {
        let rung = &mut self.rungs[form.degree()];
        let row = self.complex.residues(rung, form);
        let independent = row.is_some_and(|row| rung.echelon.insert(&row).is_some());
        rung.stacked.extend(independent.then(|| form.clone()));
        independent
    }

    pub fn unstack(&mut self, k: usize) {
        self.rungs[k].unstack();
    }

    /// The multiples, modulo the prime, of the stacked forms in a form that lies in the span.
    pub fn coordinates(&self, form: &Fraction) -> Option<Vec<(Column, Word)>> {
        let rung = &self.rungs[form.degree()];
        let row = self.complex.residues(rung, form)?;
        rung.echelon.last_multiples(rung.origins.len(), &row, &mut Scratch::default())
    }

    /// What is left of a form when every row is taken out, if it has columns. It is linear in the
    /// form, up to the form's denominator.
    pub fn remainder(&self, form: &Fraction) -> Option<Vec<(Column, Word)>> {
        let (rung, prime) = (&self.rungs[form.degree()], self.complex.prime);
        let inverse = prime.inverse(prime.integer(form.numerator.denominator().as_ibig()));
        let rest =
            rung.echelon.remainder(&self.complex.residues(rung, form)?, &mut Scratch::default());
        Some(rest.into_iter().map(|(column, value)| (column, prime.mul(value, inverse))).collect())
    }

    /// Expresses k-forms that lie in the span.
    pub fn reduce(&self, job: &Job, k: usize, forms: &[Fraction]) -> Step<Vec<Reduction>> {
        self.reduce_watched(job, k, forms, None)
    }

    /// In a family, `preview` is given a guess at the scale and the coefficients, up to a common
    /// factor, as soon as there are enough primes for these alone.
    pub fn reduce_watched(
        &self,
        job: &Job,
        k: usize,
        forms: &[Fraction],
        preview: Option<&(dyn Fn(Poly, Vec<Poly>) + Sync)>,
    ) -> Step<Vec<Reduction>> {
        let (complex, rung, n) = (&self.complex, &self.rungs[k], self.complex.hypersurface.n);
        let target =
            |form: &Fraction| Some((complex.form_row(rung, form)?, form.numerator.denominator()));
        let targets = forms.iter().map(target).collect::<Option<_>>().ok_or(Halt::Unlucky)?;
        let reduction = |Combination { scale, multiples, denominator }| {
            let (mut coefficients, mut cells) =
                (vec![Poly::zero(); rung.stacked.len()], Vec::new());
            for (row, multiple) in multiples {
                if let Some(position) = row.checked_sub(rung.origins.len()) {
                    let factor = Rational::from(rung.stacked[position].numerator.denominator());
                    coefficients[position] =
                        in_parameter(n, multiple, denominator.clone()).scale(&factor);
                } else if rung.origins[row].wedge.degree() < k {
                    cells.push((rung.origins[row], multiple));
                }
            }
            let factor = Rational::from_parts(
                complex.hypersurface.f.denominator().clone().into(),
                denominator,
            );
            let primitive = complex.gather(cells.into_iter(), &factor);
            Reduction { scale: in_parameter(n, scale, Natural::ONE), coefficients, primitive }
        };
        let report = |mut found: Vec<Vec<Integer>>| {
            let scale = in_parameter(n, found.remove(0), Natural::ONE);
            let restore = |(multiple, form): (_, &Fraction)| {
                in_parameter(n, multiple, Natural::ONE).scale(&form.numerator.denominator().into())
            };
            let scale = scale.scale(&forms[0].numerator.denominator().into());
            preview.inspect(|preview| {
                preview(scale, found.into_iter().zip(&rung.stacked).map(restore).collect())
            });
        };
        let rows = (rung.origins.len()..rung.echelon.rank()).map(Some).collect();
        let preview = preview.map(|_| Preview { rows, report: &report });
        Ok(self.solve_rows(job, k, 0, targets, preview)?.into_iter().map(reduction).collect())
    }
}
