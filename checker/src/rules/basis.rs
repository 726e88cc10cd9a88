//! The basis that a statement lists, on the complement or the hypersurface, and coordinates in it.

use super::class::{Basis, Cohomology, UpTo};
use super::complement::complements;
use super::smooth::smooth;
use crate::arithmetic::{Form, Ring};
use crate::error::{Result, each, ensure_count, within};
use crate::format::{self, Foundation, Independence, Polynomial, Space};

/// A space whose cohomology is known; a hypersurface is known to be smooth.
pub struct Founded<'a> {
    ring: &'a Ring<'a>,
    space: Space,
    complement: Cohomology<'a>,
}

pub fn found<'a>(ring: &'a Ring, space: Space, foundation: &Foundation) -> Result<Founded<'a>> {
    let complement = complements(&foundation.complements, ring.n, &ring.f, ring.budget)?;
    // The shortcut carries its own cofactors.
    let needed = space == Space::Hypersurface && complement.tame.is_none();
    match (&foundation.cofactors, needed) {
        (Some(cofactors), true) => drop(smooth(ring, cofactors)?),
        (None, false) => {}
        _ => {
            return within("smooth", || {
                Err(invalid!("cofactors are missing, or given where none belong"))
            });
        }
    }
    Ok(Founded { ring, space, complement })
}

impl Space {
    pub(super) fn read(self, ring: &Ring, data: &format::Form, degree: usize) -> Result<Form> {
        match self {
            Self::Hypersurface => ring.polynomial_form(data, degree),
            Self::Complement => ring.form(data, degree),
        }
    }

    /// The form on the complement that stands for `form`, up to a polynomial form.
    pub(super) fn to_complement(self, ring: &Ring, form: &Form) -> Result<Form> {
        match self {
            Self::Hypersurface => ring.tube(form),
            Self::Complement => Ok(form.clone()),
        }
    }

    /// How much that raises the degree.
    pub(super) fn shift(self) -> usize {
        usize::from(self == Self::Hypersurface)
    }
}

impl Founded<'_> {
    /// Checks that the listed forms are a basis in one degree, and returns them.
    fn basis(
        &self,
        degree: usize,
        data: &[format::Form],
        change: &Option<Independence>,
    ) -> Result<Vec<Form>> {
        let (ring, space) = (self.ring, self.space);
        let known = self.complement.in_degree(degree + space.shift());
        ensure_count("basis forms", data, known.forms.len())?;
        let forms = each("form", data, |data| space.read(ring, data, degree))?;
        if let Some(change) = change {
            let images = each("form", &forms, |form| space.to_complement(ring, form))?;
            let up_to = if space == Space::Complement { UpTo::Nothing } else { UpTo::Polynomials };
            known.independent(images, change, up_to)?;
            return Ok(forms);
        }
        let same = match (space, &self.complement.tame) {
            (Space::Complement, _) => known.forms,
            (Space::Hypersurface, tame) => {
                tame.as_ref().and_then(|t| t.basis.get(degree)).map_or(&[][..], |b| b)
            }
        };
        ensure!(same.len() == forms.len(), "the forms have no residue witnesses");
        each("form", forms.iter().zip(same), |(form, same)| {
            ring.vanishes(&ring.add(form.clone(), -1, same)?, "the listed form = the proved form")
        })?;
        Ok(forms)
    }

    pub fn cohomology(
        &self,
        basis: &[Vec<format::Form>],
        changes: &[Option<Independence>],
    ) -> Result {
        within("basis", || {
            ensure_count("degrees", basis, self.ring.n + 1 - self.space.shift())?;
            ensure_count("changes of basis", changes, basis.len())?;
            let degrees = basis.iter().zip(changes).enumerate();
            each("degree", degrees, |(degree, (data, change))| self.basis(degree, data, change))
                .map(drop)
        })
    }

    pub fn coordinates(
        &self,
        form: &format::Form,
        basis: &[format::Form],
        change: &Option<Independence>,
        coordinates: &[Polynomial],
        primitive: &[format::Form],
    ) -> Result {
        let (ring, degree) = (self.ring, form.degree.into());
        let forms = &within("basis", || self.basis(degree, basis, change))?;
        within("coordinates", || {
            let up_to =
                if self.space == Space::Complement { UpTo::Nothing } else { UpTo::Hypersurface };
            let form = self.space.read(ring, form, degree)?;
            Basis { ring, degree, forms }.identity(form, coordinates, primitive, up_to)
        })
    }
}
