//! The complements proved so far in one certificate, each of which later ones may refer to.

use super::shortcut::Milnor;
use crate::algebra::{Form, Fraction, Hypersurface, Poly};
use crate::job::Job;
use crate::linear::Setting;
use crate::wire::{Writer, read_forms, read_poly};
use gysin_check::format::{self, Euler, Proof, Reference};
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

    pub fn euler_characteristic(&self) -> i64 {
        self.basis.iter().rev().fold(0, |rest, forms| forms.len() as i64 - rest)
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
    known: Vec<Known>,
}

fn references(complement: &mut format::Complement) -> Vec<&mut Reference> {
    let (euler, degrees) = match &mut complement.proof {
        Proof::General { euler, degrees } => (euler, degrees),
        Proof::Radical { complement, .. } => return vec![complement],
        Proof::Shortcut(_) => return Vec::new(),
    };
    let sections = degrees
        .iter_mut()
        .flat_map(|degree| &mut degree.sections)
        .map(|section| &mut section.complement);
    let subspaces = match euler {
        Some(Euler::Torus { fixed, .. }) => std::slice::from_mut(fixed),
        Some(Euler::Strata { strata, .. }) => strata.as_mut_slice(),
        _ => &mut [],
    };
    sections.chain(subspaces.iter_mut().flatten()).collect()
}

impl Library {
    pub fn find(&self, hypersurface: &Hypersurface) -> Option<Reference> {
        self.known
            .iter()
            .position(|known| known.hypersurface == *hypersurface)
            .map(|index| index as Reference)
    }

    pub fn add(&mut self, complement: format::Complement) -> Reference {
        self.entries.push(complement);
        self.known.push(Known::read(&self.entries));
        self.known.len() as Reference - 1
    }

    pub fn get(&self, reference: Reference) -> &Known {
        &self.known[reference as usize]
    }

    /// `last`, after the entries that it depends on; a section that was tried and not used is left out.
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
