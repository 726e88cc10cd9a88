//! The span of the images of some operators, built up one degree at a time modulo a prime.
//!
//! Once a degree is eliminated it is a set of reduction rules, each rewriting its leading cell in lower
//! ones. Further forms can be stacked on top, and a form in the span is expressed exactly.

use super::cells::{Cell, Cells, Columns, weight_of};
use super::operator::Operator;
use crate::algebra::{Form, Integer, Monomial, Natural, Poly, Rational, Wedge, Word};
use crate::job::{Halt, Job, Step, require_degree};
use crate::modular::{Echelon, ExactRow, Lifter, Scratch, solve_over_parameter, specialize};
use rayon::prelude::*;
use std::collections::BTreeMap;

const MAX_COLUMNS: usize = 20_000_000;
const MAX_BYTES: usize = 6 << 30;

/// How to tell, without reducing it, that a row depends on earlier ones.
pub enum Redundant {
    Never,
    /// Its cell leads an element of this tower, all of which the operator sends into the span.
    LeadsIn(Box<Tower>),
    /// Its cell leads a combination of the earlier operators, which all multiply (Faugère's criterion).
    Koszul,
}

/// An operator with the cells that it is applied to.
pub struct Generator {
    operator: Operator,
    source: Cells,
    lead: Monomial,
    redundant: Redundant,
    /// The highest weight of a row.
    limit: u32,
}

impl Generator {
    /// `redundant` is given the space of the operator's arguments.
    pub fn new(
        operator: Operator,
        target: &Cells,
        redundant: impl FnOnce(&Cells) -> Redundant,
    ) -> Self {
        let lead = operator.lead(&target.weights);
        let source = target.below(target.form_degree - operator.action.rise(), &lead);
        Self { redundant: redundant(&source), operator, source, lead, limit: u32::MAX }
    }

    pub fn up_to(self, limit: u32) -> Self {
        Self { limit, ..self }
    }
}

#[derive(Clone, Copy)]
struct Origin {
    generator: usize,
    cell: Cell,
    /// Whether the reduced row still has the weight that it was made with.
    steady: bool,
}

/// `scale * target = sum of operator(source) + sum of coefficient * stacked form`.
pub struct Solution {
    /// A polynomial in the parameter, and 1 without one.
    pub scale: Poly,
    /// One argument for each generator.
    pub sources: Vec<Form>,
    /// One coefficient for each stacked form.
    pub coefficients: Vec<Poly>,
}

pub struct Tower {
    columns: Columns,
    generators: Vec<Generator>,
    /// In a family, the value of the parameter modulo the prime.
    parameter: Option<Word>,
    echelon: Echelon,
    origins: Vec<Origin>,
    stacked: Vec<Form>,
    /// Cells of the last generator whose rows were dependent, though not known to be.
    dependent: Vec<Cell>,
    next_weight: u32,
}

impl Tower {
    pub fn new(
        job: &Job,
        space: Cells,
        generators: Vec<Generator>,
        parameter: Option<Word>,
    ) -> Self {
        let (columns, echelon) = (Columns::new(space), Echelon::new(job.prime, 0));
        let (origins, stacked, dependent) = Default::default();
        Self {
            columns,
            generators,
            parameter,
            echelon,
            origins,
            stacked,
            dependent,
            next_weight: 0,
        }
    }

    pub fn size(&self) -> usize {
        self.columns.count()
    }

    /// The weight up to which it is built.
    pub fn weight(&self) -> u32 {
        self.next_weight.saturating_sub(1)
    }

    /// Grows until every one of the forms has columns.
    pub fn cover<'a>(&mut self, job: &Job, forms: impl IntoIterator<Item = &'a Form>) -> Step<()> {
        let weights = forms.into_iter().map(|form| weight_of(form, &self.columns.space.weights));
        self.grow(job, weights.max().unwrap_or(0))
    }

    /// Builds up to this weight, after removing the stacked forms.
    pub fn grow(&mut self, job: &Job, weight: u32) -> Step<()> {
        self.unstack();
        require_degree(weight.into())?;
        while self.next_weight <= weight {
            self.columns.add_weight(self.next_weight);
            if self.size() > MAX_COLUMNS {
                return Err(Halt::Limit(format!(
                    "a matrix would have more than {MAX_COLUMNS} columns"
                )));
            }
            if self.size() > 2000 {
                job.detail(format!("degree {}, {} columns", self.next_weight, self.size()));
            }
            self.echelon.widen(self.size());
            for index in 0..self.generators.len() {
                self.add_rows(job, index)?;
            }
            self.next_weight += 1;
        }
        Ok(())
    }

    fn add_rows(&mut self, job: &Job, index: usize) -> Step<()> {
        let generator = &mut self.generators[index];
        let shift = generator.lead.weight(&generator.source.weights);
        let Some(weight) =
            self.next_weight.checked_sub(shift).filter(|_| self.next_weight <= generator.limit)
        else {
            return Ok(());
        };
        if let Redundant::LeadsIn(tower) = &mut generator.redundant {
            tower.grow(job, weight)?;
        }
        let (generator, mut row) = (&self.generators[index], Vec::new());
        for monomial in generator.source.monomials(weight) {
            job.proceed()?;
            for cell in generator.source.cells(monomial) {
                if self.is_redundant(index, &cell) {
                    continue;
                }
                generator.operator.row(&cell, &self.columns, &mut row);
                match self.echelon.insert(&row) {
                    Some(lead) => {
                        let steady = self.columns.monomial(lead).weight(&generator.source.weights)
                            == self.next_weight;
                        self.origins.push(Origin { generator: index, cell, steady });
                    }
                    None if index + 1 == self.generators.len() => self.dependent.push(cell),
                    None => {}
                }
            }
            if self.echelon.bytes() > MAX_BYTES {
                return Err(Halt::Limit(format!(
                    "a matrix would take more than {} GiB",
                    MAX_BYTES >> 30
                )));
            }
        }
        Ok(())
    }

    fn origin_leading(&self, cell: &Cell) -> Option<&Origin> {
        self.origins.get(self.echelon.row_leading(self.columns.column(cell)?)?)
    }

    fn is_redundant(&self, index: usize, cell: &Cell) -> bool {
        match &self.generators[index].redundant {
            Redundant::Never => false,
            Redundant::LeadsIn(tower) => tower.origin_leading(cell).is_some(),
            Redundant::Koszul => {
                self.origin_leading(cell)
                    .is_some_and(|origin| origin.generator < index && origin.steady)
                    || self.generators[..index]
                        .iter()
                        .any(|earlier| cell.monomial.divide(&earlier.lead).is_some())
            }
        }
    }

    /// The cells that lead no row, in ascending order: a basis of the quotient.
    pub fn free_cells(&self) -> Vec<Cell> {
        self.columns.cells().filter(|cell| self.origin_leading(cell).is_none()).collect()
    }

    /// The cells that lead elements of the last operator's kernel, less those known to be redundant.
    pub fn kernel_leads(&self) -> Vec<Cell> {
        self.dependent
            .iter()
            .copied()
            .filter(|cell| !self.is_redundant(self.generators.len() - 1, cell))
            .collect()
    }

    /// For each of `leads`, an argument of the last operator whose image the other operators span.
    pub fn kernel(&self, job: &Job, leads: &[Cell]) -> Step<Vec<Form>> {
        let last = self.generators.last().expect("there is an operator");
        let denominator = last.operator.g.denominator();
        let rows = leads
            .iter()
            .map(|cell| (last.operator.exact_row(cell, &self.columns), denominator.clone()));
        let element = |(cell, solution): (&Cell, Solution)| {
            (&cell.form().times(&solution.scale) - &solution.sources[self.generators.len() - 1])
                .primitive_part()
        };
        Ok(leads.iter().zip(self.solve_rows(job, rows.collect())?).map(element).collect())
    }

    /// The first `count` kernel leads whose elements have independent images modulo `quotient`.
    /// The image of an element is the argument of the first operator that it cancels against.
    pub fn kernel_leads_independent_in(
        &self,
        job: &Job,
        mut quotient: Self,
        count: usize,
    ) -> Step<Vec<Cell>> {
        let (last, mut scratch) =
            (&self.generators[self.generators.len() - 1].operator, Scratch::default());
        let (mut chosen, mut row) = (Vec::new(), Vec::new());
        for cell in self.kernel_leads() {
            job.proceed()?;
            if chosen.len() == count {
                break;
            }
            last.row(&cell, &self.columns, &mut row);
            let multiples = self.echelon.solve(&row, &mut scratch).ok_or(Halt::Unlucky)?;
            let first =
                multiples.into_iter().filter(|(index, _)| self.origins[*index].generator == 0);
            let image = first.filter_map(|(index, value)| {
                Some((quotient.columns.column(&self.origins[index].cell)?, value))
            });
            chosen.extend(quotient.echelon.insert(&image.collect::<Vec<_>>()).map(|_| cell));
        }
        if chosen.len() == count { Ok(chosen) } else { Err(Halt::Unlucky) }
    }

    /// The tower that shows which rows of the last generator are redundant.
    pub fn into_lower(mut self) -> Option<Self> {
        match self.generators.pop()?.redundant {
            Redundant::LeadsIn(tower) => Some(*tower),
            _ => None,
        }
    }

    fn residues(&self, row: &ExactRow) -> Vec<(u32, Word)> {
        specialize(row, self.echelon.prime, self.parameter.unwrap_or(0))
    }

    /// Stacks the form if it is independent of all that is there.
    pub fn stack(&mut self, form: &Form) -> bool {
        let independent = self.echelon.insert(&self.residues(&self.columns.row(form))).is_some();
        self.stacked.extend(independent.then(|| form.clone()));
        independent
    }

    pub fn unstack(&mut self) {
        self.echelon.truncate(self.origins.len());
        self.stacked.clear();
    }

    /// Whether all the forms lie in the span, modulo the prime.
    pub fn spans(&self, forms: &[Form]) -> bool {
        let mut scratch = Scratch::default();
        forms.iter().rev().all(|form| {
            self.echelon.solve(&self.residues(&self.columns.row(form)), &mut scratch).is_some()
        })
    }

    /// Expresses forms that lie in the span.
    pub fn solve(&self, job: &Job, targets: &[Form]) -> Step<Vec<Solution>> {
        self.solve_rows(
            job,
            targets.iter().map(|form| (self.columns.row(form), form.denominator())).collect(),
        )
    }

    fn exact_row(&self, index: usize) -> ExactRow {
        match self.origins.get(index) {
            Some(origin) => {
                self.generators[origin.generator].operator.exact_row(&origin.cell, &self.columns)
            }
            None => self.columns.row(&self.stacked[index - self.origins.len()]),
        }
    }

    /// Each target is a row and the denominator that it stands over.
    fn solve_rows(&self, job: &Job, targets: Vec<(ExactRow, Natural)>) -> Step<Vec<Solution>> {
        let lifter = Lifter::new(&self.echelon, |index| self.exact_row(index));
        let solve = |scratch: &mut Scratch, (target, denominator): (ExactRow, Natural)| {
            if self.parameter.is_none() {
                let (rows, found) = lifter.solve(job, target, scratch)?;
                let multiples =
                    rows.into_iter().zip(found.numerators.into_iter().map(|value| vec![value]));
                return Ok(self.assemble(Poly::one(), multiples, found.denominator * denominator));
            }
            let image =
                self.echelon.solve(&self.residues(&target), scratch).ok_or(Halt::Unlucky)?;
            let used: Vec<_> = image.into_iter().rev().map(|(index, _)| index).collect();
            let found = solve_over_parameter(
                job,
                &used.iter().map(|&i| self.exact_row(i)).collect::<Vec<_>>(),
                &target,
            )?;
            let scale =
                Poly::new(self.terms(Monomial::ONE, found.denominator).collect(), Natural::ONE);
            Ok(self.assemble(scale, used.into_iter().zip(found.numerators), denominator))
        };
        // A handful of small systems is done sooner than a thread wakes.
        let at_once = 1 + 20_000 / (1 + self.echelon.bytes() / 16);
        targets.into_par_iter().with_min_len(at_once).map_init(Scratch::default, solve).collect()
    }

    /// A monomial times a polynomial in the parameter.
    fn terms(
        &self,
        monomial: Monomial,
        coefficients: Vec<Integer>,
    ) -> impl Iterator<Item = (Monomial, Integer)> {
        let t = self.columns.space.variables();
        (0..).zip(coefficients).map(move |(i, c)| {
            (if i == 0 { monomial } else { monomial * Monomial::power(t, i) }, c)
        })
    }

    /// Sorts the multiples of the rows, which stand over `denominator`, by where each row came from.
    fn assemble(
        &self,
        scale: Poly,
        multiples: impl Iterator<Item = (usize, Vec<Integer>)>,
        denominator: Natural,
    ) -> Solution {
        let mut sources: Vec<BTreeMap<Wedge, Vec<_>>> =
            vec![BTreeMap::new(); self.generators.len()];
        let mut coefficients = vec![Poly::zero(); self.stacked.len()];
        let restore = |terms, factor: &Natural| {
            let poly = Poly::new(terms, denominator.clone());
            if factor.is_one() { poly } else { poly.scale(&Rational::from(factor.clone())) }
        };
        for (index, multiple) in multiples {
            if let Some(Origin { generator, cell, .. }) = self.origins.get(index) {
                sources[*generator]
                    .entry(cell.wedge)
                    .or_default()
                    .extend(self.terms(cell.coefficient(), multiple));
            } else {
                let position = index - self.origins.len();
                let terms = self.terms(Monomial::ONE, multiple).collect();
                coefficients[position] = restore(terms, &self.stacked[position].denominator());
            }
        }
        let source = |(generator, parts): (&Generator, BTreeMap<_, _>)| {
            let parts = parts
                .into_iter()
                .map(|(wedge, terms)| (wedge, restore(terms, generator.operator.g.denominator())));
            Form::new(generator.source.form_degree, parts)
        };
        Solution {
            scale,
            sources: self.generators.iter().zip(sources).map(source).collect(),
            coefficients,
        }
    }
}
