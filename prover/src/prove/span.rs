//! Forms that span the cohomology of the complement in one degree, thinned until they are a basis.
//!
//! The candidates are a basis of the closed forms of V modulo the plainly exact ones. A candidate is
//! dropped when a wider range of primitives shows it to depend on earlier ones.

use crate::algebra::{Form, Fraction, PoleOrder};
use crate::job::{Halt, Step};
use crate::linear::{Search, Setting, Tower};
use crate::wire::Writer;
use gysin_check::format;

pub struct Spanning<'a> {
    setting: &'a Setting<'a>,
    torus: &'a [Vec<i64>],
    degree: usize,
    pub candidates: Vec<Fraction>,
    search: Search<'a>,
    /// The fewest candidates known to span, and the pole order of the tower that shows it.
    pub survivors: Vec<usize>,
    best_pole: PoleOrder,
    /// The candidates' numerators in each tower, less those that it has dropped.
    alive: Vec<Vec<(usize, Form)>>,
}

/// Closed k-forms over f^pole of degree at most k that span those modulo the exact ones, and the
/// tower of the exact ones.
fn closed_forms(setting: &Setting, k: usize, pole: PoleOrder) -> Step<(Vec<Form>, Tower)> {
    let (job, hypersurface, grades) = (setting.job, setting.hypersurface, setting.zero_grade());
    let weight = pole * hypersurface.degree + k as u32;
    if k == hypersurface.n {
        let mut exact = setting.exact_forms(k, pole, &grades, None);
        exact.grow(job, weight)?;
        return Ok((exact.free_cells().iter().map(|cell| cell.form()).collect(), exact));
    }
    let mut image = setting.exact_forms(k + 1, pole + 1, &grades, None);
    image.grow(job, weight + hypersurface.degree)?;
    let forms = image.kernel(job, &image.kernel_leads())?;
    Ok((forms, image.into_lower().ok_or(Halt::Unlucky)?))
}

impl<'a> Spanning<'a> {
    /// `preferred` are closed forms of V to keep if they serve. After them, a lower pole is preferred.
    pub fn new(
        setting: &'a Setting,
        torus: &'a [Vec<i64>],
        k: usize,
        preferred: Vec<Fraction>,
    ) -> Step<Self> {
        let (hypersurface, top) = (setting.hypersurface, k as PoleOrder);
        let (highest, mut exact) = closed_forms(setting, k, top)?;
        let (count, mut highest, mut preferred) = (highest.len(), Some(highest), Some(preferred));
        let mut candidates = Vec::new();
        for pole in 0..=top {
            let over = |forms: Vec<Form>| {
                forms.into_iter().map(|form| hypersurface.cancel(form.over(pole))).collect()
            };
            let forms: Vec<_> = match pole {
                _ if candidates.len() == count => break,
                0 => preferred.take().unwrap_or_default(),
                _ if pole == top => over(highest.take().unwrap_or_default()),
                _ => over(closed_forms(setting, k, pole)?.0),
            };
            candidates.extend(
                forms.into_iter().filter(|form| exact.stack(&hypersurface.numerator_at(form, top))),
            );
        }
        let mut first = Some(exact);
        let start = move |pole| {
            let tower = first
                .take()
                .unwrap_or_else(|| setting.exact_forms(k, pole, &setting.zero_grade(), None));
            (tower, pole * hypersurface.degree + top)
        };
        let search = Search::new(setting.job, top..=PoleOrder::MAX, start);
        let survivors = (0..candidates.len()).collect();
        Ok(Self {
            setting,
            torus,
            degree: k,
            candidates,
            search,
            survivors,
            best_pole: top,
            alive: Vec::new(),
        })
    }

    /// On a smooth hypersurface a higher pole gives no new primitive.
    pub fn assume_smooth(&mut self) {
        self.search.limit_poles(self.degree as PoleOrder);
    }

    /// Widens the range of primitives by one turn, and tells whether fewer forms now span.
    pub fn widen(&mut self) -> Step<bool> {
        let (pole, tower) = self.search.advance()?;
        let index = pole as usize - self.degree;
        if index == self.alive.len() {
            let numerators = self
                .candidates
                .iter()
                .map(|form| self.setting.hypersurface.numerator_at(form, pole));
            self.alive.push(numerators.enumerate().collect());
        }
        self.alive[index].retain(|(_, numerator)| tower.stack(numerator));
        let fewer = self.alive[index].len() < self.survivors.len();
        if fewer {
            (self.survivors, self.best_pole) =
                (self.alive[index].iter().map(|entry| entry.0).collect(), pole);
        }
        Ok(fewer)
    }

    /// The witness that the survivors span: as many primitives as candidates were dropped. Any differential
    /// in V serves, and one that is not reduced further has a far shorter primitive.
    pub fn witness(&mut self) -> Step<format::Span> {
        let (job, hypersurface, pole) =
            (self.setting.job, self.setting.hypersurface, self.best_pole);
        let writer = Writer(hypersurface.n + usize::from(self.setting.parameter.is_some()));
        let mut primitives = Vec::new();
        if self.survivors.len() < self.candidates.len() {
            let (k, weight) = (self.degree, self.search.tower(pole).weight());
            let mut plain =
                self.setting.exact_forms(k, k as PoleOrder, &self.setting.zero_grade(), None);
            plain.grow(job, k as u32 * (hypersurface.degree + 1))?;
            let mut relations = self.setting.primitives_into(k, pole);
            relations.grow(job, weight)?;
            let leads = relations.kernel_leads_independent_in(
                job,
                plain,
                self.candidates.len() - self.survivors.len(),
            )?;
            primitives = relations
                .kernel(job, &leads)?
                .into_iter()
                .map(|form| writer.form(&form.over(pole - 1)))
                .collect();
        }
        Ok(format::Span {
            pole: self.degree as u16,
            forms: self
                .survivors
                .iter()
                .map(|&index| writer.form(&self.candidates[index]))
                .collect(),
            prime: job.prime.value(),
            torus: write_torus(self.torus),
            excess: self.degree as u16,
            primitives,
        })
    }
}

pub fn write_torus(torus: &[Vec<i64>]) -> format::Torus {
    torus.iter().map(|row| row.iter().map(|&weight| weight as i32).collect()).collect()
}
