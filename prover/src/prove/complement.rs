//! The cohomology of a complement: in each degree, upper and lower bounds are improved until they meet.

use super::library::{Library, entry};
use super::sections::{Plane, Sections, coordinate_planes, random_plane};
use super::shortcut::milnor_basis;
use super::span::Spanning;
use super::{Obstacle, Outcome, euler, logarithmic, smooth};
use crate::algebra::{Hypersurface, squarefree_part};
use crate::job::{Halt, Job, Step, require_degree};
use crate::linear::Setting;
use crate::wire::Writer;
use gysin_check::format::{self, Foundation, Proof, Reference, Space};

/// Turns without progress after which the upper bound is taken to be sharp, and sections are tried.
const TURNS_BEFORE_COORDINATE_PLANES: u32 = 3;
const TURNS_BEFORE_RANDOM_PLANE: u32 = 6;

/// What is known of, and wanted for, one complement. Nothing is, for a section or a stratum.
#[derive(Default)]
struct Request {
    /// Whether it is the one that the user asked about, whose progress is of interest.
    outermost: bool,
    smooth: bool,
    logarithmic: bool,
}

struct Builder<'a> {
    job: &'a Job<'a>,
    library: Library,
}

/// What a basis of the complement is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To be shown, so it begins with products of the dlog of the factors of f.
    Result,
    /// To be extended over a family, so its numerators must not involve the factors of this one fibre.
    Fibre,
}

/// The proof of the complement's basis and, for a hypersurface, of its smoothness.
pub fn foundation(
    job: &Job,
    hypersurface: &Hypersurface,
    space: Space,
    purpose: Purpose,
) -> Outcome<Foundation> {
    job.begin_cohomology(space, None);
    job.phase("proving smoothness");
    let (mut builder, mut cofactors) = (Builder { job, library: Library::default() }, None);
    let request =
        Request { outermost: true, smooth: space == Space::Hypersurface, logarithmic: false };
    let proof = match (shortcut(job, hypersurface)?, space, purpose) {
        (Shortcut::Proved(proof), ..) => proof,
        (Shortcut::Singular, Space::Hypersurface, _) => return Err(Obstacle::Singular),
        (Shortcut::Inapplicable, Space::Hypersurface, _) => {
            cofactors = Some(Writer(hypersurface.n).polys(&smooth::cofactors(job, hypersurface)?));
            job.begin_cohomology(space, cofactors.clone());
            builder.general(hypersurface, &request)?
        }
        (_, Space::Complement, Purpose::Fibre) => builder.general(hypersurface, &request)?,
        (_, Space::Complement, Purpose::Result) => {
            builder.reduced(hypersurface, &Request { logarithmic: true, ..request })?
        }
    };
    Ok(Foundation { cofactors, complements: builder.library.close(entry(hypersurface, proof)) })
}

enum Shortcut {
    Proved(Proof),
    Singular,
    Inapplicable,
}

fn shortcut(job: &Job, hypersurface: &Hypersurface) -> Step<Shortcut> {
    let Some(milnor) = milnor_basis(job, hypersurface)? else { return Ok(Shortcut::Inapplicable) };
    let cofactors =
        smooth::search(&Setting::new(job, hypersurface).weighted(Some(&milnor.weights)), true)?;
    Ok(cofactors
        .map_or(Shortcut::Singular, |cofactors| Shortcut::Proved(milnor.witness(job, &cofactors))))
}

impl Builder<'_> {
    fn nested(&mut self, hypersurface: &Hypersurface, request: &Request) -> Step<Reference> {
        if let Some(reference) = self.library.find(hypersurface) {
            return Ok(reference);
        }
        let proof = match shortcut(self.job, hypersurface)? {
            Shortcut::Proved(proof) => proof,
            _ => self.reduced(hypersurface, request)?,
        };
        Ok(self.library.add(entry(hypersurface, proof)))
    }

    /// Repeated factors would raise every degree, so they are removed first.
    fn reduced(&mut self, hypersurface: &Hypersurface, request: &Request) -> Step<Proof> {
        let (f, n) = (&hypersurface.f, hypersurface.n);
        let radical = Hypersurface::new(squarefree_part(f, 0..n), n);
        if radical.degree == hypersurface.degree {
            return self.general(hypersurface, request);
        }
        let complement = self.nested(
            &radical,
            &Request { logarithmic: request.logarithmic, ..Request::default() },
        )?;
        Ok(Proof::Radical { cofactor: Writer(n).poly(&f.div_rem(&radical.f).0), complement })
    }

    fn record(&self, hypersurface: &Hypersurface, degrees: Vec<format::Degree>) {
        self.job.record_stage(
            self.library.close(entry(hypersurface, Proof::General { euler: None, degrees })),
        );
    }

    fn general(&mut self, hypersurface: &Hypersurface, request: &Request) -> Step<Proof> {
        let (job, n) = (self.job, hypersurface.n);
        require_degree((n as u64 + 4) * u64::from(hypersurface.degree + 1))?;
        let (setting, torus) = Setting::new(job, hypersurface).under_torus();
        let (mut degrees, mut euler) = (Vec::new(), None);
        // b_(k-1) - b_(k-2) + ...
        let mut alternating = 1;
        let factors =
            if request.logarithmic { logarithmic::factors(job, hypersurface)? } else { Vec::new() };
        for k in 1..=n {
            if request.outermost {
                job.phase(format!("H^{k} of the complement"));
                self.record(hypersurface, degrees.clone());
            }
            let mut spanning = Spanning::new(
                &setting,
                &torus,
                k,
                logarithmic::products(hypersurface, &factors, k),
            )?;
            if request.smooth {
                spanning.assume_smooth();
            }
            if request.outermost {
                let upper_bound =
                    format::Degree { span: spanning.witness()?, sections: Vec::new() };
                self.record(hypersurface, [degrees.clone(), vec![upper_bound]].concat());
            }
            // df/f is not exact.
            let known = usize::from(k == 1 && hypersurface.degree > 0);
            let mut sections = Vec::new();
            if k < n {
                sections = self.settle_by_sections(hypersurface, &mut spanning, k, known)?;
            } else if spanning.survivors.len() > known {
                let (witness, bound) = euler::euler(job, hypersurface, &torus, &mut |subspace| {
                    let reference = self.nested(&subspace, &Request::default())?;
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
        let mut coordinate_planes =
            if k > 1 { coordinate_planes(n, k) } else { Vec::new() }.into_iter();
        let (mut idle_turns, mut attempts) = (0, 0u32);
        while spanning.survivors.len() > sections.rank.max(known) {
            // A line costs next to nothing, so the first few need not wait.
            let patience = if k == 1 && attempts < 3 {
                0
            } else {
                TURNS_BEFORE_RANDOM_PLANE + attempts.pow(3)
            };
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
                let complement = self.nested(&restricted, &Request::default())?;
                sections.offer(
                    &self.library,
                    (plane, complement),
                    &spanning.candidates,
                    &spanning.survivors,
                )?;
            }
        }
        if spanning.survivors.len() <= known {
            return Ok(Vec::new());
        }
        sections.witness(&self.library, &spanning.candidates, &spanning.survivors)
    }
}
