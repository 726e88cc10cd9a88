//! The complements proved so far in one certificate, each of which later ones may refer to.
//! See `spec/rules.md`, section "complement".

use super::shortcut::Milnor;
use crate::algebra::{Form, Fraction, Hypersurface, Poly};
use crate::job::Job;
use crate::linear::{Ladder, Setting};
use crate::rules::arrangement;
use crate::wire::{Writer, read_forms, read_poly};
use gysin_check::format::{self, Euler, Proof, Reference};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A complement with its basis in every degree.
pub struct Known {
    pub hypersurface: Hypersurface,
    basis: Vec<Vec<Fraction>>,
    pub milnor: Option<Milnor>,
}

impl Known {
    /// What the last of these proofs gives.
    pub fn read(list: &[format::Complement]) -> Self {
        let complement = list.last().expect("a list of complements is not empty");
        let hypersurface =
            Hypersurface::new(read_poly(&complement.polynomial), complement.dimension.into());
        let mut basis = vec![vec![Form::function(Poly::one()).over(0)]];
        let milnor = match &complement.proof {
            Proof::General { degrees, .. } => {
                basis.extend(degrees.iter().map(|degree| read_forms(&degree.span.forms)));
                None
            }
            Proof::Newton(newton) => {
                basis.extend(newton.degrees.iter().map(|layer| read_forms(&layer.forms)));
                None
            }
            Proof::Arrangement(hyperplanes) => {
                let f = arrangement::factored(&hypersurface.f, hyperplanes);
                let product = |set: &Vec<u16>| arrangement::product(&hypersurface, &f, set);
                basis = hyperplanes
                    .basis
                    .iter()
                    .map(|sets| sets.iter().map(product).collect())
                    .collect();
                None
            }
            Proof::Radical { cofactor, complement } => {
                let (h, nested) = (read_poly(cofactor), Self::read(&list[..=*complement as usize]));
                let rewrite = |form: &Fraction| hypersurface.cancel(form.times(&h.pow(form.pole)));
                basis =
                    nested.basis.iter().map(|forms| forms.iter().map(rewrite).collect()).collect();
                None
            }
            Proof::Shortcut(witness) => {
                let milnor = Milnor::read(witness);
                basis.push(vec![hypersurface.df.clone().over(1)]);
                basis.resize(hypersurface.n, Vec::new());
                basis.push(milnor.on_complement());
                Some(milnor)
            }
        };
        Self { hypersurface, basis, milnor }
    }

    pub fn basis(&self, degree: usize) -> &[Fraction] {
        self.basis.get(degree).map_or(&[], Vec::as_slice)
    }

    pub fn weights(&self) -> Option<&[u32]> {
        self.milnor.as_ref().map(|milnor| milnor.weights.as_slice())
    }

    pub fn setting<'a>(&'a self, job: &'a Job) -> Setting<'a> {
        Setting::new(job, &self.hypersurface).weighted(self.weights())
    }
}

pub fn entry(hypersurface: &Hypersurface, proof: Proof) -> format::Complement {
    format::Complement {
        proof,
        dimension: hypersurface.n as u8,
        polynomial: Writer(hypersurface.n).poly(&hypersurface.f),
    }
}

#[derive(Default)]
pub struct Library {
    entries: Vec<format::Complement>,
    /// The ladder of each entry whose classes may be asked for.
    ladders: Vec<Option<Ladder>>,
    /// The latest entry for each dimension and polynomial.
    latest: FxHashMap<(usize, Poly), Reference>,
}

fn subspaces(euler: &mut Option<Euler>) -> impl Iterator<Item = &mut Reference> {
    let subspaces = match euler {
        Some(Euler::Torus { fixed, .. }) => std::slice::from_mut(fixed),
        Some(Euler::Strata { strata, .. }) => strata.as_mut_slice(),
        Some(Euler::Polar(_)) | None => &mut [],
    };
    subspaces.iter_mut().flatten()
}

fn references(complement: &mut format::Complement) -> Vec<&mut Reference> {
    match &mut complement.proof {
        Proof::General { euler, degrees } => {
            let sections = degrees.iter_mut().flat_map(|degree| &mut degree.sections);
            sections.map(|section| &mut section.complement).chain(subspaces(euler)).collect()
        }
        Proof::Newton(format::Newton { euler, degrees, .. }) => {
            let sections = degrees.iter_mut().flat_map(|layer| &mut layer.sections);
            sections.map(|section| &mut section.complement).chain(subspaces(euler)).collect()
        }
        Proof::Radical { complement, .. } => vec![complement],
        Proof::Shortcut(_) | Proof::Arrangement(_) => Vec::new(),
    }
}

/// The Betti numbers that the last of these proofs gives.
pub fn betti(list: &[format::Complement]) -> Vec<usize> {
    let last = list.last().expect("a list of complements is not empty");
    let above_zero: Vec<_> = match &last.proof {
        Proof::General { degrees, .. } => {
            degrees.iter().map(|degree| degree.span.forms.len()).collect()
        }
        Proof::Newton(newton) => newton.degrees.iter().map(|layer| layer.forms.len()).collect(),
        Proof::Shortcut(shortcut) => {
            [vec![1], vec![0; usize::from(last.dimension) - 2], vec![shortcut.monomials.len()]]
                .concat()
        }
        Proof::Arrangement(arrangement) => return arrangement.basis.iter().map(Vec::len).collect(),
        Proof::Radical { complement, .. } => return betti(&list[..=*complement as usize]),
    };
    [vec![1], above_zero].concat()
}

impl Library {
    pub fn find(&self, hypersurface: &Hypersurface) -> Option<Reference> {
        self.latest.get(&(hypersurface.n, hypersurface.f.clone())).copied()
    }

    pub fn find_with_ladder(&self, hypersurface: &Hypersurface) -> Option<Reference> {
        self.find(hypersurface).filter(|&reference| self.ladders[reference as usize].is_some())
    }

    pub fn add(&mut self, complement: format::Complement, ladder: Option<Ladder>) -> Reference {
        let reference = self.entries.len() as Reference;
        self.latest
            .insert((complement.dimension.into(), read_poly(&complement.polynomial)), reference);
        self.entries.push(complement);
        self.ladders.push(ladder);
        reference
    }

    pub fn ladder(&self, reference: Reference) -> &Ladder {
        self.ladders[reference as usize].as_ref().expect("a section is added with its ladder")
    }

    pub fn euler_characteristic(&self, reference: Reference) -> i64 {
        betti(&self.entries[..=reference as usize]).iter().rfold(0, |rest, &b| b as i64 - rest)
    }

    /// `last`, after the entries that it depends on; a section that was tried and not used is left
    /// out.
    pub fn close(&self, last: format::Complement) -> Vec<format::Complement> {
        let mut needed = BTreeMap::new();
        let mut pending = vec![(self.entries.len() as Reference, last)];
        while let Some((index, mut complement)) = pending.pop() {
            let unseen = references(&mut complement)
                .into_iter()
                .map(|r| *r)
                .filter(|r| !needed.contains_key(r));
            pending.extend(
                unseen.map(|reference| (reference, self.entries[reference as usize].clone())),
            );
            needed.insert(index, complement);
        }
        let kept: Vec<_> = needed.keys().copied().collect();
        for reference in needed.values_mut().flat_map(references) {
            *reference = kept.partition_point(|other| other < reference) as Reference;
        }
        needed.into_values().collect()
    }
}
