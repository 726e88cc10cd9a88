//! Exact forms, over Q or Q(t), from what a ladder has found modulo the prime.

use super::{Ladder, Place};
use crate::algebra::{Fraction, Integer, Natural, PoleOrder, Poly, Rational};
use crate::job::{Halt, Job, Step};
use crate::modular::{Column, Combination, ExactRow, Preview, Size, System, in_parameter};

/// `scale * form = sum of coefficients * stacked forms + d(sum of primitive)`.
pub struct Reduction {
    /// A polynomial in the parameter, and 1 without one.
    pub scale: Poly,
    pub coefficients: Vec<Poly>,
    /// The highest pole first.
    pub primitive: Vec<Fraction>,
}

impl Ladder {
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

    /// The primitives that these falling cells lead, less their parts that the span forms itself.
    pub fn primitives(&self, job: &Job, k: usize, leads: &[Place]) -> Step<Vec<Vec<Fraction>>> {
        let floor =
            self.complex.region.nodes(k as PoleOrder).end * self.rungs[k].wedges.len() as Column;
        self.cancelling(job, k, floor, leads)
    }

    /// For each of the `leads`, a form with that cell whose differential has no column from `floor`
    /// up.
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
            .zip(self.system(k, floor, None).solve(job, targets.collect())?)
            .map(form)
            .collect())
    }

    fn system<'a>(
        &'a self,
        k: usize,
        floor: Column,
        preview: Option<Preview<'a>>,
    ) -> System<'a, impl Fn(usize) -> ExactRow + Sync, impl Fn(usize) -> bool + Sync> {
        let (complex, rung) = (&self.complex, &self.rungs[k]);
        let exact = move |row: usize| match rung.origins.get(row) {
            Some(&origin) => complex.exact_row(rung, origin),
            None => {
                complex.form_row(rung, &rung.stacked[row - rung.origins.len()]).unwrap_or_default()
            }
        };
        // A change of pole stands for zero.
        let is_wanted = move |row: usize| {
            rung.origins.get(row).is_none_or(|origin: &Place| origin.wedge.degree() < k)
        };
        let (echelon, parameter) = (&rung.echelon, complex.parameter);
        System { echelon, exact, parameter, floor, is_wanted, preview }
    }

    /// In a family, how large the reduction of a form in the span is.
    pub(super) fn size_of_reduction(&self, job: &Job, form: &Fraction) -> Step<Size> {
        let target = self.complex.form_row(&self.rungs[form.degree()], form);
        self.system(form.degree(), 0, None).size(job, target.ok_or(Halt::Unlucky)?)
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
        Ok(self.system(k, 0, preview).solve(job, targets)?.into_iter().map(reduction).collect())
    }
}
