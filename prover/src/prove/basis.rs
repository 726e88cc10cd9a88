//! The basis to report: forms of low degree on the hypersurface, or the user's own, and coordinates
//! in it.
//! See `spec/rules.md`, section "basis".

use super::classes::{Class, Reducer};
use super::library::{Known, entry};
use super::lowest::lowest_forms;
use super::span::basis_spans;
use super::{Obstacle, Outcome, constants, torus};
use crate::algebra::{Form, Fraction, Hypersurface, Poly, Rational};
use crate::job::{Halt, Job};
use crate::linear::{Setting, Vectors};
use crate::rules::lift::Flow;
use crate::wire::{Writer, read_forms};
use gysin_check::format::{Claim, Foundation, Independence, Proof, Space, Witness};

/// The primitive of least degree on a hypersurface is given up when its matrix is wider than this.
const LEAST_PRIMITIVE_COLUMNS: usize = 30_000;

/// Why forms of one degree are not a basis.
#[derive(Debug)]
pub struct Defect {
    pub degree: usize,
    /// Positions among the given forms, and multiples that add up to an exact form.
    pub relation: Vec<(usize, Rational)>,
    /// Forms that complete the independent ones to a basis.
    pub missing: Vec<Fraction>,
    /// What proves the relation and the completion.
    pub evidence: Vec<(Claim, Witness)>,
}

/// A basis in every degree, with all that proves it.
pub struct Cohomology {
    space: Space,
    pub foundation: Foundation,
    pub complement: Known,
    pub basis: Vec<Vec<Fraction>>,
    changes: Vec<Option<Independence>>,
}

/// The closed form on the complement that stands for `form`, given at `position`.
pub fn on_complement(
    hypersurface: &Hypersurface,
    space: Space,
    form: &Fraction,
    position: usize,
) -> Outcome<Fraction> {
    let differential = || hypersurface.d(form);
    match space {
        Space::Hypersurface => hypersurface.tube_in_torus(form),
        Space::Complement => differential().numerator.is_zero().then(|| form.clone()),
    }
    .ok_or_else(|| Obstacle::NotClosed(position, differential()))
}

pub fn shift(space: Space) -> usize {
    usize::from(space == Space::Hypersurface)
}

pub fn independence(job: &Job, n: usize, classes: &[Class]) -> Independence {
    Independence {
        span: None,
        prime: job.prime.value(),
        classes: classes.iter().map(|class| class.write(Writer(n))).collect(),
    }
}

impl Cohomology {
    /// A basis on the space whose complement and smoothness the foundation proves.
    pub fn prove(
        job: &Job,
        on: &Hypersurface,
        space: Space,
        foundation: Foundation,
    ) -> Outcome<Self> {
        let mut result = Self::new(on, space, foundation, Vec::new(), Vec::new());
        let n = result.complement.hypersurface.n;
        let count = n + 1 - shift(space);
        result.changes = vec![None; count];
        for degree in 0..count {
            let forms = match (space, &result.complement.milnor) {
                (Space::Complement, _) => result.complement.basis(degree).to_vec(),
                _ if result.complement.basis(degree + 1).is_empty() => Vec::new(),
                (_, Some(_)) if degree == 0 => vec![Form::function(Poly::one()).over(0)],
                (_, Some(milnor)) => milnor.on_hypersurface(),
                (_, None) => {
                    job.phase(format!("H^{degree} of the hypersurface"));
                    let forms = match on.is_in_torus() {
                        true => torus::lowest_forms(job, &result.complement, degree)?,
                        false => lowest_forms(job, &result.complement, degree)?,
                    };
                    if !forms.is_empty() {
                        result.changes[degree] = Some(result.independence_of(job, &forms)?);
                    }
                    forms
                }
            };
            result.basis.push(forms);
        }
        Ok(result)
    }

    fn new(
        on: &Hypersurface,
        space: Space,
        foundation: Foundation,
        basis: Vec<Vec<Fraction>>,
        changes: Vec<Option<Independence>>,
    ) -> Self {
        let mut complement = Known::read(&foundation.complements);
        if space == Space::Hypersurface {
            complement.hypersurface.inverted = on.inverted;
        }
        Self { space, foundation, complement, basis, changes }
    }

    /// From a certificate that the checker has accepted, if it is one of cohomology.
    pub fn read(
        job: &Job,
        hypersurface: &Hypersurface,
        claim: &Claim,
        witness: &Witness,
    ) -> Option<Self> {
        if let Claim::Arrangement(arrangement) = claim {
            let complements = vec![entry(hypersurface, Proof::Arrangement(arrangement.clone()))];
            return Self::prove(
                job,
                hypersurface,
                Space::Complement,
                Foundation { cofactors: None, complements },
            )
            .ok();
        }
        let (Claim::Cohomology { basis, space }, Witness::Cohomology { changes, foundation }) =
            (claim, witness)
        else {
            return None;
        };
        Some(Self::new(
            hypersurface,
            *space,
            foundation.clone(),
            basis.iter().map(|forms| read_forms(forms)).collect(),
            changes.clone(),
        ))
    }

    fn writer(&self) -> Writer {
        Writer(self.complement.hypersurface.n)
    }

    pub fn claim(&self) -> Claim {
        Claim::Cohomology {
            basis: self.basis.iter().map(|forms| self.writer().forms(forms)).collect(),
            space: self.space,
        }
    }

    pub fn into_proof(self) -> (Claim, Witness) {
        (self.claim(), Witness::Cohomology { changes: self.changes, foundation: self.foundation })
    }

    fn reducer<'a>(
        &'a self,
        setting: &'a Setting,
        degree: usize,
        basis: &'a [Fraction],
    ) -> Reducer<'a> {
        Reducer {
            setting,
            degree,
            basis,
            smooth: self.space == Space::Hypersurface
                && !self.complement.hypersurface.is_in_torus()
                || self.complement.milnor.is_some(),
        }
    }

    /// The classes, in the complement's own basis, of forms of one degree on this space.
    pub fn classes(&self, job: &Job, forms: &[Fraction]) -> Outcome<Vec<Class>> {
        let Some(degree) = forms.first().map(|form| form.degree() + shift(self.space)) else {
            return Ok(Vec::new());
        };
        let hypersurface = &self.complement.hypersurface;
        let images = forms
            .iter()
            .enumerate()
            .map(|(i, form)| on_complement(hypersurface, self.space, form, i));
        let images = images.collect::<Outcome<Vec<_>>>()?;
        Ok(self
            .reducer(&self.complement.setting(job), degree, self.complement.basis(degree))
            .on_complement(&images)?)
    }

    /// The classes that have no residue in this degree: for a hypersurface in a torus, the torus's.
    fn ambient(&self, job: &Job, degree: usize) -> Outcome<Vec<Class>> {
        let forms = self.complement.hypersurface.logarithms(degree + 1);
        if forms.is_empty() {
            return Ok(Vec::new());
        }
        let setting = self.complement.setting(job);
        Ok(self
            .reducer(&setting, degree + 1, self.complement.basis(degree + 1))
            .on_complement(&forms)?)
    }

    /// Whether closed forms of the top degree, as many as a basis has, are one.
    pub fn is_top_basis(&self, job: &Job, forms: &[Fraction]) -> Outcome<bool> {
        let n = self.complement.hypersurface.n;
        let classes = [self.ambient(job, n - 1)?, self.classes(job, forms)?].concat();
        let mut vectors = Vectors::new(job, self.complement.basis(n).len());
        Ok(classes.iter().all(|class| vectors.insert(&constants(&class.coordinates))))
    }

    /// The witness that forms which are a basis in one degree of this space are independent.
    pub fn independence_of(&self, job: &Job, basis: &[Fraction]) -> Outcome<Independence> {
        let hypersurface = &self.complement.hypersurface;
        let degree = basis.first().map_or(hypersurface.n - 1, Fraction::degree);
        // Below the top degree, a tube is closed only up to a polynomial form.
        if self.space == Space::Hypersurface && degree + 1 == hypersurface.n {
            let tube = |form: &Fraction| hypersurface.df.wedge(&form.numerator).over(form.pole + 1);
            let mut tubes = hypersurface.logarithms(degree + 1);
            tubes.extend(basis.iter().map(|form| tube(&hypersurface.cancel(form.clone()))));
            if let Some(witness) = basis_spans(job, hypersurface, &tubes)? {
                return Ok(witness);
            }
        }
        let classes = [self.ambient(job, degree)?, self.classes(job, basis)?].concat();
        Ok(independence(job, hypersurface.n, &classes))
    }

    /// The coordinates of a closed form in the basis of its degree.
    pub fn coordinates(&self, job: &Job, form: &Fraction) -> Outcome<(Claim, Witness)> {
        job.phase("reducing the form");
        let (degree, writer, setting) =
            (form.degree(), self.writer(), self.complement.setting(job));
        let basis = self.basis.get(degree).map_or(&[][..], Vec::as_slice);
        let class = match self.space {
            Space::Hypersurface if self.complement.hypersurface.is_in_torus() => {
                self.through_complement(job, basis, form)?
            }
            Space::Hypersurface => match self
                .reducer(&setting, degree, basis)
                .on_hypersurface(form, LEAST_PRIMITIVE_COLUMNS)?
            {
                Some(class) => class,
                None => self.through_complement(job, basis, form)?,
            },
            Space::Complement => self
                .reducer(&setting, degree, basis)
                .on_complement(std::slice::from_ref(form))?
                .remove(0),
        };
        let (class, change) = (class.write(writer), self.changes.get(degree).cloned().flatten());
        let (form, basis) = (writer.form(form), writer.forms(basis));
        let claim =
            Claim::Coordinates { form, basis, space: self.space, coordinates: class.coordinates };
        Ok((
            claim,
            Witness::Coordinates {
                change,
                primitive: class.primitive,
                foundation: self.foundation.clone(),
            },
        ))
    }

    /// The class of a form on the hypersurface, from that of its tube. The primitive is a residue.
    fn through_complement(&self, job: &Job, basis: &[Fraction], form: &Fraction) -> Outcome<Class> {
        let hypersurface = &self.complement.hypersurface;
        let mut classes = self.ambient(job, form.degree())?;
        let ambient = classes.len();
        classes.extend(self.classes(job, &[basis, std::slice::from_ref(form)].concat())?);
        let own = classes.pop().ok_or(Halt::Unlucky)?;
        let mut vectors = Vectors::new(job, classes.len());
        if !classes.iter().all(|class| vectors.insert(&constants(&class.coordinates))) {
            return Err(Halt::Unlucky.into());
        }
        let multiples = vectors.express(&constants(&own.coordinates))?.ok_or(Halt::Unlucky)?;
        let mut coordinates: Vec<_> = multiples.into_iter().map(Poly::constant).collect();
        let mut primitive = Vec::new();
        if form.degree() > 0 {
            // The tube of the rest is -d(sum of these), so the rest is the differential of their
            // residue.
            let mut parts: Vec<_> = own.primitive.iter().map(|part| part.map(|c| -c)).collect();
            for (class, multiple) in classes.iter().zip(&coordinates) {
                parts.extend(class.primitive.iter().map(|part| part.times(multiple)));
            }
            let sum = hypersurface.sum(form.degree(), &parts);
            primitive = match hypersurface.is_in_torus() {
                true => torus::residues(job, hypersurface, &[sum])?,
                false => vec![Flow::new(job, hypersurface)?.lower_pole(sum)?.0.over(0)],
            };
        }
        coordinates.drain(..ambient);
        Ok(Class { scale: Poly::one(), coordinates, primitive })
    }

    /// Makes the given closed forms the basis in each degree in which there are some.
    pub fn adopt(&mut self, job: &Job, given: &[Fraction]) -> Outcome<()> {
        for degree in 0..=self.complement.hypersurface.n {
            let positions: Vec<_> =
                (0..given.len()).filter(|&i| given[i].degree() == degree).collect();
            if !positions.is_empty() {
                self.adopt_degree(job, degree, given, &positions)?;
            }
        }
        Ok(())
    }

    fn adopt_degree(
        &mut self,
        job: &Job,
        degree: usize,
        given: &[Fraction],
        positions: &[usize],
    ) -> Outcome<()> {
        job.phase("reducing the given basis");
        let own = self.basis.get(degree).cloned().unwrap_or_default();
        let mut forms: Vec<_> = positions.iter().map(|&i| given[i].clone()).collect();
        let mut classes = self.classes(job, &forms)?;
        let ambient = self.ambient(job, degree)?;
        let (mut vectors, mut kept, mut relation) =
            (Vectors::new(job, ambient.len() + own.len()), Vec::new(), Vec::new());
        if !ambient.iter().all(|class| vectors.insert(&constants(&class.coordinates))) {
            return Err(Halt::Unlucky.into());
        }
        for (index, class) in classes.iter().enumerate() {
            let coordinates = constants(&class.coordinates);
            if vectors.insert(&coordinates) {
                kept.push(index);
            } else if relation.is_empty() {
                let multiples = vectors
                    .express(&coordinates)?
                    .ok_or(Halt::Unlucky)?
                    .into_iter()
                    .skip(ambient.len())
                    .map(|x| -x);
                relation.extend(
                    kept.iter()
                        .map(|&i| positions[i])
                        .zip(multiples)
                        .filter(|term| !term.1.is_zero()),
                );
                relation.push((positions[index], Rational::ONE));
            }
        }
        let independent = kept.len();
        if independent < own.len() {
            for (class, form) in self.classes(job, &own)?.into_iter().zip(own) {
                kept.extend(vectors.insert(&constants(&class.coordinates)).then_some(forms.len()));
                classes.push(class);
                forms.push(form);
            }
        }
        let (forms, classes): (Vec<_>, Vec<_>) =
            kept.iter().map(|&i| (forms[i].clone(), classes[i].clone())).unzip();
        let missing = forms[independent..].to_vec();
        if degree < self.basis.len() {
            let classes = [ambient, classes].concat();
            self.changes[degree] = Some(independence(job, self.writer().0, &classes));
            self.basis[degree] = forms;
        }
        if relation.is_empty() && missing.is_empty() {
            return Ok(());
        }
        let witness = Witness::Cohomology {
            changes: self.changes.clone(),
            foundation: self.foundation.clone(),
        };
        let mut evidence = vec![(self.claim(), witness)];
        if !relation.is_empty() {
            let terms: Vec<_> =
                relation.iter().map(|(i, multiple)| given[*i].map(|c| c.scale(multiple))).collect();
            evidence
                .push(self.coordinates(job, &self.complement.hypersurface.sum(degree, &terms))?);
        }
        Err(Obstacle::NotBasis(Box::new(Defect { degree, relation, missing, evidence })))
    }
}
