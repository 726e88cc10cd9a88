//! The cohomology of a complement: in each degree, upper and lower bounds are improved until they meet.

use super::library::{Library, entry};
use super::sections::{Plane, Sections, coordinate_planes, random_plane};
use super::shortcut::milnor_basis;
use super::span::Spanning;
use super::{Obstacle, Outcome, euler, logarithmic, require_degree, smooth};
use crate::algebra::{Hypersurface, Poly};
use crate::job::{Halt, Job, Step, Unfinished};
use crate::linear::Setting;
use crate::wire::Writer;
use gysin_check::format::{self, Foundation, Proof, Reference, Space};

/// Turns without progress after which the upper bound is taken to be sharp, and sections are tried.
const TURNS_BEFORE_COORDINATE_PLANES: u32 = 3;
const TURNS_BEFORE_RANDOM_PLANE: u32 = 6;

/// What is known of, and wanted for, the complement that the user asked about.
struct Root {
    space: Space,
    cofactors: Option<Vec<format::Polynomial>>,
    factors: Vec<Poly>,
}

struct Builder<'a> {
    job: &'a Job<'a>,
    library: Library,
}

/// Which forms the complement's basis should begin with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Preference {
    /// Products of the dlog of the factors of f.
    Logarithmic,
    None,
}

/// The proof of the complement's basis and, for a hypersurface, of its smoothness.
pub fn foundation(job: &Job, hypersurface: &Hypersurface, space: Space, preference: Preference) -> Outcome<Foundation> {
    job.publish(Unfinished { space, complement: None, cofactors: None });
    job.phase("proving smoothness");
    let shortcut = shortcut(job, hypersurface)?;
    let mut root = Root { space, cofactors: None, factors: Vec::new() };
    match (shortcut, space) {
        (Shortcut::Proved(proof), _) => {
            return Ok(Foundation { cofactors: None, complements: vec![entry(hypersurface, proof)] });
        }
        (Shortcut::Singular, Space::Hypersurface) => return Err(Obstacle::Singular),
        (Shortcut::Inapplicable, Space::Hypersurface) => {
            let cofactors = smooth::cofactors(job, hypersurface)?;
            root.cofactors = Some(Writer(hypersurface.n).polys(&cofactors));
        }
        (_, Space::Complement) if preference == Preference::None => {}
        (_, Space::Complement) => {
            job.phase("factoring");
            root.factors = logarithmic::factors(job, hypersurface)?;
        }
    }
    let mut builder = Builder { job, library: Library::default() };
    let last = entry(hypersurface, builder.general(hypersurface, Some(&root))?);
    Ok(Foundation { cofactors: root.cofactors, complements: builder.library.close(last) })
}

enum Shortcut {
    Proved(Proof),
    Singular,
    Inapplicable,
}

fn shortcut(job: &Job, hypersurface: &Hypersurface) -> Step<Shortcut> {
    let Some(milnor) = milnor_basis(job, hypersurface)? else { return Ok(Shortcut::Inapplicable) };
    let cofactors = smooth::search(&Setting::new(job, hypersurface).weighted(Some(&milnor.weights)), true)?;
    Ok(cofactors.map_or(Shortcut::Singular, |cofactors| Shortcut::Proved(milnor.witness(job, &cofactors))))
}

impl Builder<'_> {
    fn nested(&mut self, hypersurface: &Hypersurface) -> Step<Reference> {
        if let Some(reference) = self.library.find(hypersurface) {
            return Ok(reference);
        }
        let proof = match shortcut(self.job, hypersurface)? {
            Shortcut::Proved(proof) => proof,
            _ => self.general(hypersurface, None)?,
        };
        Ok(self.library.add(entry(hypersurface, proof)))
    }

    fn general(&mut self, hypersurface: &Hypersurface, root: Option<&Root>) -> Step<Proof> {
        let (job, n) = (self.job, hypersurface.n);
        require_degree((n as u64 + 4) * u64::from(hypersurface.degree + 1))?;
        let (setting, torus) = Setting::new(job, hypersurface).under_torus();
        let (mut degrees, mut euler) = (Vec::new(), None);
        // b_(k-1) - b_(k-2) + ...
        let mut alternating = 1;
        for k in 1..=n {
            let factors = root.map_or(&[][..], |root| &root.factors);
            root.inspect(|_| job.phase(format!("H^{k} of the complement")));
            let mut spanning = Spanning::new(&setting, &torus, k, logarithmic::products(hypersurface, factors, k))?;
            if let Some(root) = root {
                if root.cofactors.is_some() {
                    spanning.assume_smooth();
                }
                let so_far = format::Degree { span: spanning.witness()?, sections: Vec::new() };
                let proof = Proof::General { euler: None, degrees: [degrees.clone(), vec![so_far]].concat() };
                let complement = Some((self.library.entries.clone(), entry(hypersurface, proof)));
                job.publish(Unfinished { space: root.space, complement, cofactors: root.cofactors.clone() });
            }
            // df/f is not exact.
            let known = usize::from(k == 1 && hypersurface.degree > 0);
            let mut sections = Vec::new();
            if k < n {
                sections = self.settle_by_sections(hypersurface, &mut spanning, k, known)?;
            } else if spanning.survivors.len() > known {
                let (witness, bound) = euler::euler(job, hypersurface, &torus, &mut |subspace| {
                    let reference = self.nested(&subspace)?;
                    Ok((reference, self.library.get(reference).euler_characteristic()))
                })?;
                let betti = usize::try_from(bound + alternating).map_err(|_| Halt::Unlucky)?;
                while spanning.survivors.len() > betti {
                    spanning.widen()?;
                }
                euler = (betti > known).then_some(witness);
            }
            alternating = spanning.survivors.len() as i64 - alternating;
            degrees.push(format::Degree { span: spanning.witness()?, sections });
        }
        Ok(Proof::General { euler, degrees })
    }

    /// Neither bound is known to be sharp, so effort goes to each in turn.
    fn settle_by_sections(
        &mut self,
        hypersurface: &Hypersurface,
        spanning: &mut Spanning,
        k: usize,
        known: usize,
    ) -> Step<Vec<format::Section>> {
        let (n, mut sections) = (hypersurface.n, Sections::new(self.job, k));
        let mut coordinate_planes = if k > 1 { coordinate_planes(n, k) } else { Vec::new() }.into_iter();
        let (mut idle_turns, mut attempts) = (0, 0);
        while spanning.survivors.len() > sections.rank.max(known) {
            // A line costs next to nothing, so it need not wait.
            let patience = if k == 1 && attempts == 0 { 0 } else { TURNS_BEFORE_RANDOM_PLANE << attempts.min(20) };
            let mut plane: Option<Plane> = None;
            if idle_turns >= TURNS_BEFORE_COORDINATE_PLANES {
                plane = coordinate_planes.next();
            }
            if plane.is_none() && idle_turns >= patience {
                plane = Some(random_plane(self.job, n, k, attempts));
                attempts += 1;
            }
            let Some(plane) = plane else {
                idle_turns = if spanning.widen()? { 0 } else { idle_turns + 1 };
                continue;
            };
            if let Some(restricted) = sections.restrict(hypersurface, &plane) {
                let complement = self.nested(&restricted)?;
                sections.offer(&self.library, (plane, complement), &spanning.candidates, &spanning.survivors)?;
            }
        }
        if spanning.survivors.len() <= known {
            return Ok(Vec::new());
        }
        sections.witness(&self.library, &spanning.candidates, &spanning.survivors)
    }
}
