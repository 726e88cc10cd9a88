//! Proved bases, the class of a form in one, and the independence that follows from coordinates.

use super::prelude::*;
use super::shortcut::Tame;

data! {
    pub struct Class { pub primitive: Vec<format::Form>, pub coordinates: Vec<Polynomial> }

    pub struct Independence { pub prime: u32, pub classes: Vec<Class> }
}

/// What an identity between forms may leave over.
#[derive(Clone, Copy)]
pub enum UpTo {
    Nothing,
    /// Polynomial forms, which carry no cohomology in positive degree.
    Polynomials,
    /// Forms that vanish on the hypersurface.
    Hypersurface,
}

/// A proved basis of the cohomology in one degree.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub ring: &'a Ring<'a>,
    pub degree: usize,
    pub forms: &'a [Form],
}

/// A proved basis for the complement of `ring.f`.
pub struct Cohomology<'a> {
    pub ring: Ring<'a>,
    pub basis: Vec<Vec<Form>>,
    pub tame: Option<Tame>,
}

impl Cohomology<'_> {
    pub fn is_about(&self, n: usize, f: &Poly) -> Result {
        ensure!(self.ring.n == n, "the nested proof is in {} variables, not {n}", self.ring.n);
        self.ring.equal(&self.ring.f, f, "the nested proof's polynomial = the one it stands for")
    }

    /// Above the dimension there are no forms, so the basis is empty.
    pub fn in_degree(&self, degree: usize) -> Basis<'_> {
        Basis { ring: &self.ring, degree, forms: self.basis.get(degree).map_or(&[], Vec::as_slice) }
    }
}

pub fn earlier<'a, 'b>(
    proved: &'a [Cohomology<'b>],
    reference: Reference,
) -> Result<&'a Cohomology<'b>> {
    let entry = proved.get(reference as usize);
    entry.ok_or_else(|| invalid!("complement {reference} is not proved before this one"))
}

/// Subtracts the differential of each part in turn. Cancelling keeps the numerator small.
pub fn subtract_exact(
    ring: &Ring,
    mut form: Form,
    degree: usize,
    primitive: &[format::Form],
) -> Result<Form> {
    each("primitive", primitive, |part| {
        ensure!(degree > 0, "a function has no primitive");
        let exact = ring.d(&ring.form(part, degree - 1)?)?;
        form = ring.cancel(ring.add(std::mem::take(&mut form), -1, &exact)?)?;
        Ok(())
    })?;
    Ok(form)
}

impl Basis<'_> {
    /// Checks form = sum c_j ω_j + d(primitive).
    pub fn identity(
        self,
        form: Form,
        coordinates: &[Polynomial],
        primitive: &[format::Form],
        up_to: UpTo,
    ) -> Result {
        let ring = self.ring;
        let claim = "form = sum c_j w_j + d(primitive)";
        ensure_count("coordinates", coordinates, self.forms.len())?;
        let mut rest = subtract_exact(ring, form, self.degree, primitive)?;
        for (coordinate, element) in coordinates.iter().zip(self.forms) {
            rest = ring.add_times(rest, -1, &ring.scalar(coordinate)?, element)?;
        }
        match up_to {
            UpTo::Nothing => ring.vanishes(&rest, claim),
            UpTo::Polynomials => ring.has_no_pole(rest, claim),
            UpTo::Hypersurface => {
                let regular = primitive.iter().all(|part| part.pole == 0);
                ensure!(regular, "a primitive on the hypersurface has a pole");
                ring.has_no_pole(ring.tube(&rest)?, claim)
            }
        }
    }

    /// Checks the class of each form, and gives its coordinates modulo the prime.
    pub fn rows(
        self,
        forms: Vec<Form>,
        classes: &[Class],
        up_to: UpTo,
        prime: Prime,
    ) -> Result<Vec<Row>> {
        ensure_count("classes", classes, forms.len())?;
        each("class", forms.into_iter().zip(classes), |(form, class)| {
            self.identity(form, &class.coordinates, &class.primitive, up_to)?;
            let mut row = Row::new();
            for (column, data) in class.coordinates.iter().enumerate() {
                let value = prime.coefficients(&self.ring.scalar(data)?, self.ring.budget)?;
                row.extend(value.into_iter().map(|value| (column, value)));
            }
            Ok(row)
        })
    }

    pub fn independent(self, forms: Vec<Form>, witness: &Independence, up_to: UpTo) -> Result {
        within("independence", || {
            let prime = Prime::new(witness.prime, self.ring.budget)?;
            let rows = self.rows(forms, &witness.classes, up_to, prime)?;
            let rank = Echelon::rank_of(&rows, self.forms.len(), prime, self.ring.budget)?;
            ensure!(rank == rows.len(), "the coordinates of {} forms have rank {rank}", rows.len());
            Ok(())
        })
    }
}
