//! Lower bounds on b_k below the top degree, from the restrictions of forms to k-planes.

use super::classes::{Class, Reducer};
use super::constants;
use super::library::Library;
use crate::algebra::{Fraction, Hypersurface, Poly, Wedge};
use crate::job::{Job, Step, Stream};
use crate::linear::Vectors;
use crate::wire::Writer;
use gysin_check::format::{self, Reference};
use std::collections::BTreeMap;

const MAX_COORDINATE_PLANES: usize = 40;

/// An affine map from C^k.
pub type Plane = Vec<Poly>;

/// Planes parallel to the axes, on which f stays sparse. They often suffice, alone or together.
pub fn coordinate_planes(n: usize, k: usize) -> Vec<Plane> {
    let plane = |kept: Wedge| {
        let mut values = [1, 2, -1, 3, -2].into_iter().cycle().map(Poly::constant);
        let component =
            |i| kept.indices().position(|j| j == i).map(Poly::variable).or_else(|| values.next());
        (0..n).filter_map(component).collect()
    };
    Wedge::top(n).subsets(k).into_iter().take(MAX_COORDINATE_PLANES).map(plane).collect()
}

/// A random plane, less special with each attempt. A generic one always suffices (Hamm and Lê).
pub fn random_plane(job: &Job, n: usize, k: usize, attempt: u32) -> Plane {
    let (mut rng, size) = (job.rng(Stream::Plane(attempt)), 5i64 << (2 * attempt).min(20));
    let mut number = || Poly::constant(rng.i64(1..=size) * if rng.bool() { 1 } else { -1 });
    let mut affine = || {
        Poly::sum((0..k).map(Poly::variable).chain([Poly::one()]).map(|x| &x * &number()).collect())
    };
    (0..n).map(|i| if i < k { Poly::variable(i) } else { affine() }).collect()
}

struct Section {
    plane: Plane,
    complement: Reference,
    /// The classes of the restricted candidates, by their position.
    classes: BTreeMap<usize, Class>,
}

/// The sections that have raised the lower bound in one degree.
pub struct Sections<'a> {
    job: &'a Job<'a>,
    degree: usize,
    used: Vec<Section>,
    pub rank: usize,
}

impl<'a> Sections<'a> {
    pub fn new(job: &'a Job, degree: usize) -> Self {
        Self { job, degree, used: Vec::new(), rank: 0 }
    }

    /// The restriction of f, unless that is constant.
    pub fn restrict(&self, hypersurface: &Hypersurface, plane: &Plane) -> Option<Hypersurface> {
        let restricted = hypersurface.f.compose(plane);
        (restricted.degree() > 0).then(|| Hypersurface::new(restricted, self.degree))
    }

    fn classify(
        &mut self,
        library: &Library,
        candidates: &[Fraction],
        chosen: &[usize],
    ) -> Step<()> {
        for section in &mut self.used {
            let missing: Vec<_> = chosen
                .iter()
                .copied()
                .filter(|index| !section.classes.contains_key(index))
                .collect();
            if missing.is_empty() {
                continue;
            }
            let pull_back = |form: &Fraction| {
                form.numerator.pull_back(&section.plane, self.degree).over(form.pole)
            };
            let forms: Vec<_> =
                missing.iter().map(|&index| pull_back(&candidates[index])).collect();
            let known = library.get(section.complement);
            let (setting, basis) = (&known.setting(self.job), known.basis(self.degree));
            let reducer =
                Reducer { setting, degree: self.degree, basis, smooth: known.milnor.is_some() };
            section.classes.extend(missing.into_iter().zip(reducer.on_complement(&forms)?));
        }
        Ok(())
    }

    /// Keeps the plane, whose complement is proved, if it tells more of the `chosen` candidates apart.
    pub fn offer(
        &mut self,
        library: &Library,
        (plane, complement): (Plane, Reference),
        candidates: &[Fraction],
        chosen: &[usize],
    ) -> Step<()> {
        let betti = library.get(complement).basis(self.degree).len();
        if betti == 0 {
            return Ok(());
        }
        self.used.push(Section { plane, complement, classes: BTreeMap::new() });
        self.classify(library, candidates, chosen)?;
        let rank = |sections: &[Section]| {
            let row = |index| {
                sections
                    .iter()
                    .flat_map(|s| constants(&s.classes[index].coordinates))
                    .collect::<Vec<_>>()
            };
            let rows: Vec<_> = chosen.iter().map(row).collect();
            let mut vectors = Vectors::new(self.job, rows.first().map_or(0, Vec::len));
            rows.iter().filter(|row| vectors.insert(row)).count()
        };
        let last = self.used.len() - 1;
        let (together, alone) = (rank(&self.used), rank(&self.used[last..]));
        if together <= self.rank {
            self.used.pop();
        } else if alone == together {
            self.used.drain(..last);
        }
        self.rank = self.rank.max(together);
        Ok(())
    }

    pub fn witness(
        &mut self,
        library: &Library,
        candidates: &[Fraction],
        chosen: &[usize],
    ) -> Step<Vec<format::Section>> {
        self.classify(library, candidates, chosen)?;
        let writer = Writer(self.degree);
        let write = |section: &Section| format::Section {
            map: writer.polys(&section.plane),
            classes: chosen.iter().map(|index| section.classes[index].write(writer)).collect(),
            complement: section.complement,
        };
        Ok(self.used.iter().map(write).collect())
    }
}
