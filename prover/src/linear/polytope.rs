//! The Newton polytope of f, as inequalities that bound one exponent after another.
//! See `spec/rules.md`, section "polytope".
//!
//! The hull is our own double description: the crates for it are either not permissively licensed
//! (`howzat`), or need a full dimension and split facets into simplices (`chull`).

use crate::algebra::{Hypersurface, Monomial, PoleOrder};
use crate::job::{Job, Step};
use std::cmp::Reverse;

/// A hull with more facets gives way to a box: any inequalities serve, the true ones are only best.
const MAX_FACETS: usize = 4000;
/// Larger weights could overflow the sums that are formed from them.
const MAX_WEIGHT: i128 = 1 << 24;

/// The inequality `weights` . m <= `most`, which some exponent of f attains.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Face {
    /// They end with the last that is not zero.
    pub weights: Vec<i64>,
    pub most: i64,
}

impl Face {
    /// How far a monomial over f^pole lies beyond it.
    pub fn excess(&self, monomial: &Monomial, pole: PoleOrder) -> i64 {
        self.weigh(monomial) - i64::from(pole) * self.most
    }

    pub fn weigh(&self, monomial: &Monomial) -> i64 {
        self.weights.iter().enumerate().map(|(i, w)| w * i64::from(monomial.exponent(i))).sum()
    }
}

/// For each variable, the faces of the projection to it and those before it that bound it.
#[derive(Clone, Debug)]
pub struct Polytope {
    pub faces: Vec<Vec<Face>>,
}

impl Polytope {
    pub fn of(job: &Job, hypersurface: &Hypersurface) -> Step<Self> {
        let mut polytope = Self { faces: vec![Vec::new(); hypersurface.n] };
        polytope.add_normals(job, hypersurface, hypersurface.f.monomials().copied().collect())?;
        Ok(polytope)
    }

    /// Adds the faces that are parallel to those of the hull of some monomials.
    pub fn add_normals(
        &mut self,
        job: &Job,
        hypersurface: &Hypersurface,
        hull: Vec<Monomial>,
    ) -> Step<()> {
        for (count, faces) in (1..).zip(&mut self.faces) {
            let project = |m: &Monomial| m.exponents(count).into_iter().map(i128::from).collect();
            let mut points: Vec<Vector> = hull.iter().map(project).collect();
            points.sort_unstable();
            points.dedup();
            for normal in last_bounds(job, points, count)? {
                let mut face =
                    Face { weights: normal.into_iter().map(|w| w as i64).collect(), most: 0 };
                face.most = hypersurface.f.monomials().map(|m| face.weigh(m)).max().unwrap_or(0);
                faces.extend((!faces.contains(&face)).then_some(face));
            }
        }
        Ok(())
    }
}

type Vector = Vec<i128>;

fn dot(a: &[i128], b: &[i128]) -> i128 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// Outward normals that bound the last coordinate, of which at least one bounds it from above.
fn last_bounds(job: &Job, points: Vec<Vector>, count: usize) -> Step<Vec<Vector>> {
    let bounds_last = |normal: &Vector| {
        normal[count - 1] != 0 && normal[..count].iter().all(|w| w.abs() < MAX_WEIGHT)
    };
    let both_ways = |normal: Vector| vec![normal.iter().map(|w| -w).collect(), normal];
    let mut normals = match Cone::of(job, points, count)? {
        Some(Cone { lines, rays, .. }) => match lines.into_iter().find(bounds_last) {
            Some(equation) => both_ways(equation),
            None => rays.into_iter().map(|ray| ray.vector).filter(bounds_last).collect(),
        },
        None => Vec::new(),
    };
    normals.iter_mut().for_each(|normal| normal.truncate(count));
    if normals.iter().all(|normal| normal[count - 1] < 0) {
        normals.extend(both_ways((1..=count).map(|i| (i == count).into()).collect()));
        normals.extend(both_ways(vec![1; count]));
    }
    normals.sort_unstable();
    normals.dedup();
    Ok(normals)
}

struct Ray {
    vector: Vector,
    /// A bit for each point added so far, set if the inequality is tight there.
    tight: Vec<u64>,
}

/// The cone of the (w, c) with w . point <= c at each point added: its lines are the equations of
/// the hull, and its rays the facets.
struct Cone {
    lines: Vec<Vector>,
    rays: Vec<Ray>,
    added: usize,
}

/// The primitive combination of `a` and `b` on which the constraint is tight, in which `a` counts
/// positively if `b` has slack. None if its entries grow too large.
fn cancel(constraint: &[i128], a: &[i128], b: &[i128]) -> Option<Vector> {
    let (on_a, on_b) = (dot(constraint, a), dot(constraint, b));
    let entry = |(x, y): (&i128, &i128)| x.checked_mul(on_b)?.checked_sub(y.checked_mul(on_a)?);
    let sum: Vector = a.iter().zip(b).map(entry).collect::<Option<_>>()?;
    let divisor = sum.iter().fold(0, |mut divisor: i128, &x| {
        let mut other = x.abs();
        while other != 0 {
            (divisor, other) = (other, divisor % other);
        }
        divisor
    });
    sum.into_iter().map(|x| Some(x / divisor).filter(|x| x.abs() < 1 << 60)).collect()
}

impl Cone {
    /// None if the hull is too large.
    fn of(job: &Job, mut points: Vec<Vector>, count: usize) -> Step<Option<Self>> {
        // Far points are likely vertices, after which most others cut nothing off.
        let total: Vector = (0..count).map(|i| points.iter().map(|point| point[i]).sum()).collect();
        let size = points.len() as i128;
        points.sort_by_cached_key(|point| {
            Reverse(point.iter().zip(&total).map(|(x, sum)| (x * size - sum).pow(2)).sum::<i128>())
        });
        let unit = |i| (0..=count).map(|j| (i == j).into()).collect();
        let mut cone = Self { lines: (0..=count).map(unit).collect(), rays: Vec::new(), added: 0 };
        for point in points {
            job.proceed()?;
            let constraint: Vector = point.iter().map(|x| -x).chain([1]).collect();
            if cone.cut(&constraint).is_none() {
                return Ok(None);
            }
        }
        Ok(Some(cone))
    }

    /// Keeps the part on which the constraint is not negative.
    fn cut(&mut self, constraint: &[i128]) -> Option<()> {
        if let Some(index) = self.lines.iter().rposition(|line| dot(constraint, line) != 0) {
            self.halve_line(constraint, index)?;
        } else if self.rays.iter().any(|ray| dot(constraint, &ray.vector) < 0) {
            self.replace_rays(constraint)?;
        } else {
            return Some(());
        }
        for ray in &mut self.rays {
            ray.tight.resize(self.added / 64 + 1, 0);
            let is_tight = dot(constraint, &ray.vector) == 0;
            ray.tight[self.added / 64] |= u64::from(is_tight) << (self.added % 64);
        }
        self.added += 1;
        Some(())
    }

    /// The point is off the affine hull so far: one line becomes a ray, and makes the rest tight.
    fn halve_line(&mut self, constraint: &[i128], index: usize) -> Option<()> {
        let line = self.lines.remove(index);
        let sign = dot(constraint, &line).signum();
        let vector: Vector = line.iter().map(|x| x * sign).collect();
        for other in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.vector)) {
            *other = cancel(constraint, other, &vector)?;
        }
        let mut tight = vec![0; self.added / 64 + 1];
        (0..self.added).for_each(|i| tight[i / 64] |= 1 << (i % 64));
        self.rays.push(Ray { vector, tight });
        Some(())
    }

    /// Each ray that is cut off gives way to its combinations with its neighbours that are not.
    fn replace_rays(&mut self, constraint: &[i128]) -> Option<()> {
        let side =
            |sign| self.rays.iter().filter(move |r| dot(constraint, &r.vector).signum() == sign);
        let (inside, dimension): (Vec<_>, _) =
            (side(1).collect(), constraint.len() - self.lines.len());
        let mut new = Vec::new();
        for outer in side(-1) {
            for inner in &inside {
                let shared = || outer.tight.iter().zip(&inner.tight).map(|(a, b)| a & b);
                let holds =
                    |ray: &&Ray| shared().zip(&ray.tight).all(|(bits, own)| bits & !own == 0);
                let is_edge = shared().map(u64::count_ones).sum::<u32>() as usize + 2 >= dimension
                    && self.rays.iter().filter(holds).nth(2).is_none();
                if is_edge {
                    let vector = cancel(constraint, &outer.vector, &inner.vector)?;
                    new.push(Ray { vector, tight: shared().collect() });
                }
            }
        }
        self.rays.retain(|ray| dot(constraint, &ray.vector) >= 0);
        self.rays.extend(new);
        (self.rays.len() <= MAX_FACETS).then_some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Integer, Poly};
    use crate::job::Monitor;

    fn polytope(points: &[Vec<u32>]) -> Polytope {
        let terms = points.iter().map(|point| (Monomial::new(point), Integer::ONE));
        let hypersurface =
            Hypersurface::new(Poly::new(terms.collect(), 1u8.into()), points[0].len());
        Polytope::of(&Job::new(0, None, &Monitor::default()), &hypersurface).unwrap()
    }

    #[test]
    fn the_faces_give_the_hull_in_every_direction() {
        let mut rng = fastrand::Rng::with_seed(9);
        for count in (1..8).cycle().take(60) {
            let points: Vec<_> =
                (0..count).map(|_| vec![rng.u32(..4), rng.u32(..4), rng.u32(..4)]).collect();
            let faces = polytope(&points).faces.concat();
            // No normal of a polytope in this cube has an entry above 18.
            let range = || -18..=18;
            let normals =
                range().flat_map(|a| range().flat_map(move |b| range().map(move |c| [a, b, c])));
            let weigh =
                |w: &[i64; 3], m: &[u32]| (0..3).map(|i| w[i] * i64::from(m[i])).sum::<i64>();
            let all: Vec<_> =
                normals.map(|w| (w, points.iter().map(|m| weigh(&w, m)).max().unwrap())).collect();
            for m in (0..64).map(|i| [i % 4, i / 4 % 4, i / 16]) {
                let inside = faces.iter().all(|face| face.weigh(&Monomial::new(&m)) <= face.most);
                assert_eq!(
                    inside,
                    all.iter().all(|(w, most)| weigh(w, &m) <= *most),
                    "{points:?} {m:?}"
                );
            }
        }
    }

    #[test]
    fn a_cross_polytope_has_a_facet_for_each_orthant() {
        let vertex =
            |i: usize| (0..6).map(|j| if j == i / 2 { 2 * (i as u32 % 2) } else { 1 }).collect();
        let faces = polytope(&(0..12).map(vertex).collect::<Vec<_>>()).faces;
        assert_eq!(faces.iter().map(Vec::len).collect::<Vec<_>>(), [2, 4, 8, 16, 32, 64]);
    }
}
