//! A basis on the hypersurface, of the lowest degrees.

use super::classes::{Reducer, stack_all};
use super::library::Known;
use crate::algebra::Fraction;
use crate::job::{Halt, Job, Step};
use crate::linear::{Search, Setting};

/// Closed p-forms on the hypersurface whose tubes are a basis, taken in order of degree.
pub fn lowest_forms(job: &Job, complement: &Known, p: usize) -> Step<Vec<Fraction>> {
    let hypersurface = &complement.hypersurface;
    let (setting, _) = Setting::new(job, hypersurface).under_torus();
    let reducer =
        Reducer { setting: &setting, degree: p + 1, basis: complement.basis(p + 1), smooth: true };
    let poles = reducer.poles(reducer.basis.iter().map(|form| form.pole).fold(1, u32::max));
    let mut search = Search::new(job, poles, |pole| {
        (setting.exact_forms(p + 1, pole, &setting.zero_grade(), None), 0)
    });
    let mut closed = setting.closed_on_hypersurface(p);
    let mut chosen: Vec<(Fraction, Fraction)> = Vec::new();
    for degree in 0.. {
        if chosen.len() >= reducer.basis.len() {
            break;
        }
        closed.grow(job, degree + hypersurface.degree)?;
        let mut leads = closed.kernel_leads();
        leads.retain(|cell| cell.monomial.degree() >= degree);
        for form in closed.kernel(job, &leads)? {
            let tube = hypersurface.tube(&form).ok_or(Halt::Unlucky)?;
            chosen.push((form.over(0), tube));
        }
        // Independence in a tower is real once the tower expresses each form in the proved basis.
        while !leads.is_empty() && chosen.len() >= reducer.basis.len() {
            let (pole, tower) = search.advance()?;
            let basis = reducer.numerators(reducer.basis, pole);
            let mut tubes = reducer.numerators(chosen.iter().map(|entry| &entry.1), pole);
            tower.cover(job, basis.iter().chain(&tubes))?;
            let mut independent =
                tubes.iter().map(|tube| tower.stack(tube)).collect::<Vec<_>>().into_iter();
            (chosen, tubes) =
                chosen.into_iter().zip(tubes).filter(|_| independent.next() == Some(true)).unzip();
            tower.unstack();
            stack_all(tower, &basis)?;
            if tower.spans(&tubes) {
                break;
            }
        }
    }
    Ok(chosen.into_iter().map(|entry| entry.0).collect())
}
