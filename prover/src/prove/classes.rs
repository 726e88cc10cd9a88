//! Closed forms in terms of a basis, with the primitive of the difference.

use crate::algebra::{Form, Fraction, PoleOrder, Poly};
use crate::job::{Halt, Step, require_degree};
use crate::linear::{Grade, Search, Setting, Tower};
use crate::wire::Writer;
use gysin_check::format;
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// `scale * form = sum of coordinates * basis + d(sum of primitive)`; outside a family, `scale` is 1.
#[derive(Clone)]
pub struct Class {
    pub scale: Poly,
    pub coordinates: Vec<Poly>,
    pub primitive: Vec<Fraction>,
}

impl Class {
    pub fn write(&self, writer: Writer) -> format::Class {
        format::Class {
            primitive: writer.forms(&self.primitive),
            coordinates: writer.polys(&self.coordinates),
        }
    }
}

/// Reduces closed forms of one degree against independent ones.
pub struct Reducer<'a> {
    pub setting: &'a Setting<'a>,
    pub degree: usize,
    pub basis: &'a [Fraction],
    /// On a smooth hypersurface, no primitive needs a higher pole than its differential suggests.
    pub smooth: bool,
}

/// Stacks forms that are known to be independent.
pub fn stack_all(tower: &mut Tower, forms: &[Form]) -> Step<()> {
    if forms.iter().all(|form| tower.stack(form)) { Ok(()) } else { Err(Halt::Unlucky) }
}

impl Reducer<'_> {
    /// The pole orders at which to look for relations among forms whose poles reach `pole`.
    pub fn poles(&self, pole: PoleOrder) -> RangeInclusive<PoleOrder> {
        let least = pole.max(self.degree.min(2) as PoleOrder);
        least..=if self.smooth { least.max(self.degree as PoleOrder) } else { PoleOrder::MAX }
    }

    pub fn numerators<'f>(
        &self,
        forms: impl IntoIterator<Item = &'f Fraction>,
        pole: PoleOrder,
    ) -> Vec<Form> {
        forms.into_iter().map(|form| self.setting.hypersurface.numerator_at(form, pole)).collect()
    }

    /// The grades that the forms are linked to through the basis, and the basis forms in them.
    fn block(&self, forms: &[Fraction]) -> (Vec<Grade>, Vec<usize>) {
        let mut grades: Vec<_> = forms.iter().flat_map(|form| self.setting.grades(form)).collect();
        let mut outside: Vec<_> =
            self.basis.iter().map(|form| self.setting.grades(form)).enumerate().collect();
        let mut inside = Vec::new();
        loop {
            grades.sort();
            grades.dedup();
            let linked: Vec<_> = outside
                .extract_if(.., |(_, own)| own.iter().any(|g| grades.binary_search(g).is_ok()))
                .collect();
            if linked.is_empty() {
                inside.sort_unstable();
                return (grades, inside);
            }
            for (index, own) in linked {
                inside.push(index);
                grades.extend(own);
            }
        }
    }

    fn class(
        &self,
        scale: Poly,
        used: &[usize],
        coefficients: Vec<Poly>,
        primitive: Vec<Fraction>,
    ) -> Class {
        let mut coordinates = vec![Poly::zero(); self.basis.len()];
        used.iter()
            .zip(coefficients)
            .for_each(|(&index, coefficient)| coordinates[index] = coefficient);
        Class {
            scale,
            coordinates,
            primitive: primitive.into_iter().filter(|part| !part.numerator.is_zero()).collect(),
        }
    }

    /// Lowers a pole of order above the form's degree, which the theorem of Deligne and Dimca allows.
    /// Only the numerator modulo f takes part, so the matrix stays small however high the pole is.
    fn lower_pole(&self, form: &Fraction) -> Step<(Fraction, Fraction)> {
        let (setting, hypersurface, order) = (self.setting, self.setting.hypersurface, form.pole);
        let grades = setting.grades(form);
        let start =
            |pole| (setting.exact_forms(self.degree, pole, &grades, Some(pole - order + 1)), 0);
        let mut search = Search::new(setting.job, self.poles(order), start);
        loop {
            let (pole, tower) = search.advance()?;
            let target = self.numerators([form], pole);
            tower.cover(setting.job, &target)?;
            if tower.spans(&target) {
                let mut sources = tower.solve(setting.job, &target)?.remove(0).sources;
                return Ok((
                    hypersurface.cancel(sources.remove(0).over(order - 1)),
                    sources.remove(0).over(pole - 1),
                ));
            }
        }
    }

    /// The classes of closed forms on the complement, which the basis must span. Not for families.
    pub fn on_complement(&self, forms: &[Fraction]) -> Step<Vec<Class>> {
        let floor =
            self.basis.iter().map(|form| form.pole).fold(self.degree as PoleOrder, PoleOrder::max);
        let lower = |form: &Fraction| {
            let (mut form, mut parts) =
                (self.setting.hypersurface.cancel(form.clone()), Vec::new());
            while form.pole > floor {
                self.setting.job.detail(format!("pole of order {}", form.pole));
                let (lowered, part) = self.lower_pole(&form)?;
                parts.push(part);
                form = lowered;
            }
            Ok((form, parts))
        };
        let (lowered, parts): (Vec<_>, Vec<_>) =
            forms.iter().map(lower).collect::<Step<Vec<_>>>()?.into_iter().unzip();
        let classes = self.within(&lowered, usize::MAX)?.ok_or(Halt::Unlucky)?;
        let join = |(class, parts): (Class, Vec<_>)| Class {
            primitive: [parts, class.primitive].concat(),
            ..class
        };
        Ok(classes.into_iter().zip(parts).map(join).collect())
    }

    /// The classes of closed forms on the complement, if this many turns of the search find them all.
    pub fn within(&self, forms: &[Fraction], turns: usize) -> Step<Option<Vec<Class>>> {
        let (setting, hypersurface) = (self.setting, self.setting.hypersurface);
        let (grades, used) = self.block(forms);
        let basis = || used.iter().map(|&index| &self.basis[index]);
        let highest = basis().chain(forms).map(|form| form.pole).max().unwrap_or(0);
        require_degree(u64::from(highest + 4) * u64::from(hypersurface.f.degree()))?;
        // Far above the degree of the denominator, most of a form is polynomial, and so plainly exact.
        let steep = self.degree > 0
            && forms
                .iter()
                .any(|form| hypersurface.excess(form) > i64::from(4 * hypersurface.degree));
        let start =
            |pole| (setting.exact_forms(self.degree, pole, &grades, steep.then_some(pole)), 0);
        let mut search = Search::new(setting.job, self.poles(highest), start);
        for _ in 0..turns {
            let (pole, tower) = search.advance()?;
            let (basis, targets) = (self.numerators(basis(), pole), self.numerators(forms, pole));
            tower.cover(setting.job, basis.iter().chain(&targets))?;
            stack_all(tower, &basis)?;
            if !tower.spans(&targets) {
                continue;
            }
            let classes = tower.solve(setting.job, &targets)?.into_par_iter().with_min_len(16).map(
                |mut solution| {
                    let exact = solution
                        .sources
                        .pop()
                        .map(|source| hypersurface.cancel(source.over(pole - 1)));
                    let polynomial = solution
                        .sources
                        .pop()
                        .map(|source| source.antiderivative(hypersurface.n).over(0));
                    self.class(
                        solution.scale,
                        &used,
                        solution.coefficients,
                        exact.into_iter().chain(polynomial).collect(),
                    )
                },
            );
            return Ok(Some(classes.collect()));
        }
        Ok(None)
    }

    /// The class of a closed form on a smooth hypersurface, with a polynomial primitive.
    pub fn on_hypersurface(&self, form: &Fraction) -> Step<Class> {
        let (job, targets) = (self.setting.job, std::slice::from_ref(&form.numerator));
        let (grades, used) = self.block(std::slice::from_ref(form));
        let basis = self.numerators(used.iter().map(|&index| &self.basis[index]), 0);
        let mut search = Search::new(job, 0..=0, |_| {
            (self.setting.exact_on_hypersurface(self.degree, &grades), 0)
        });
        loop {
            let (_, tower) = search.advance()?;
            tower.cover(job, basis.iter().chain(targets))?;
            stack_all(tower, &basis)?;
            if tower.spans(targets) {
                let mut solution = tower.solve(job, targets)?.remove(0);
                let primitive =
                    solution.sources.pop().filter(|_| self.degree > 0).map(|source| source.over(0));
                return Ok(self.class(
                    solution.scale,
                    &used,
                    solution.coefficients,
                    primitive.into_iter().collect(),
                ));
            }
        }
    }
}
