//! The Picard-Fuchs operator of one form.

use super::{cofactors, exact, fibres, generic_setting};
use crate::algebra::{Fraction, Hypersurface, Monomial, Poly, Rational, gcd, make_coprime};
use crate::job::{Halt, Job, Step};
use crate::linear::Vectors;
use crate::prove::basis::{independence, on_complement};
use crate::prove::classes::{Class, Reducer};
use crate::prove::complement::foundation;
use crate::prove::library::Known;
use crate::prove::{Outcome, Purpose, constants};
use crate::wire::Writer;
use gysin_check::format::{self, Claim, Fibre, Space, Witness};

/// The derivatives of form/divisor: the i-th is `numerators[i]`/divisor^(i+1).
struct Derivatives<'a> {
    family: &'a Hypersurface,
    divisor: &'a Poly,
    numerators: Vec<Fraction>,
}

impl Derivatives<'_> {
    fn numerator(&mut self, order: usize) -> &Fraction {
        while let (count, Some(last)) = (self.numerators.len(), self.numerators.last())
            && count <= order
        {
            let slope = self.divisor.derivative(self.family.n).scale(&-Rational::from(count));
            let terms = [self.family.d_parameter(last).times(self.divisor), last.times(&slope)];
            self.numerators.push(self.family.sum(last.degree(), &terms));
        }
        &self.numerators[order]
    }

    /// The classes on a fibre of as many derivatives as are independent there.
    fn independent_on(&mut self, job: &Job, fibre: &Known, value: i64) -> Step<Vec<Class>> {
        let (n, degree, setting) = (self.family.n, self.numerators[0].degree(), fibre.setting(job));
        let reducer = Reducer {
            setting: &setting,
            degree,
            basis: fibre.basis(degree),
            smooth: fibre.milnor.is_some(),
        };
        let (mut vectors, mut classes) = (Vectors::new(job, reducer.basis.len()), Vec::new());
        while classes.len() < reducer.basis.len() {
            job.phase(format!("derivative {} on a special fibre", classes.len()));
            let class = reducer
                .on_complement(&[self.numerator(classes.len()).map(|c| c.specialize(n, value))])?
                .remove(0);
            if !vectors.insert(&constants(&class.coordinates)) {
                break;
            }
            classes.push(class);
        }
        Ok(classes)
    }
}

/// The operator for form/divisor, where `divisor` is a polynomial in the parameter.
pub fn picard_fuchs(
    job: &Job,
    family: &Hypersurface,
    space: Space,
    form: &Fraction,
    divisor: &Poly,
) -> Outcome<(Claim, Witness)> {
    let (n, writer) = (family.n, Writer(family.n + 1));
    // A factor of f in t alone is a unit, so a form times it is as closed as division over Q[t] can tell.
    let unit = if space == Space::Hypersurface {
        gcd(&coefficients_in_parameter(family))
    } else {
        Poly::one()
    };
    let (form, divisor) = (&form.times(&unit), &(divisor * &unit));
    let mut derivatives =
        Derivatives { family, divisor, numerators: vec![on_complement(family, space, form, 0)?] };
    let cofactors = cofactors(job, family, space)?;
    for (value, fibre, extra) in fibres(family) {
        let complements = foundation(job, &fibre, Space::Complement, Purpose::Fibre)?.complements;
        let special = Known::read(&complements);
        let classes = derivatives.independent_on(job, &special, value)?;
        let (order, (setting, tame)) = (classes.len(), generic_setting(job, family, &special));
        job.phase(format!("an operator of order {order}"));
        let target = [derivatives.numerator(order).clone()];
        let basis = &derivatives.numerators[..order];
        let reducer = Reducer {
            setting: &setting,
            degree: target[0].degree(),
            basis,
            smooth: tame || cofactors.is_some(),
        };
        let Some(relation) = reducer.within(&target, extra)?.and_then(|mut found| found.pop())
        else {
            continue;
        };
        let multiples = relation.coordinates.iter().map(|c| -c).chain([relation.scale.clone()]);
        let mut operator: Vec<_> =
            (1..).zip(multiples).map(|(i, multiple)| &multiple * &divisor.pow(i)).collect();
        let removed = make_coprime(&mut operator);
        let exact = exact(writer, &removed, &relation.primitive, &divisor.pow(order as u32 + 1));
        let fibre = (order > 0).then(|| Fibre {
            value,
            complements,
            independence: independence(job, n, &classes),
        });
        let (form, divisor, operator) =
            (writer.form(form), writer.poly(divisor), writer.polys(&operator));
        let claim = Claim::PicardFuchs(format::PicardFuchs { form, space, divisor, operator });
        return Ok((
            claim,
            Witness::PicardFuchs { exact, family: format::Family { fibre, cofactors } },
        ));
    }
    Err(Halt::Unlucky.into())
}

/// The coefficient in Q[t] of each monomial in x.
fn coefficients_in_parameter(family: &Hypersurface) -> Vec<Poly> {
    let mut terms: Vec<_> =
        family.f.rational_terms().map(|(monomial, c)| (monomial.split(family.n), c)).collect();
    terms.sort_by_key(|((_, x), _)| *x);
    let coefficient = |terms: &[((u32, Monomial), Rational)]| {
        Poly::from_rationals(
            terms
                .iter()
                .map(|((power, _), c)| (Monomial::power(family.n, *power), c.clone()))
                .collect(),
        )
    };
    terms.chunk_by(|a, b| a.0.1 == b.0.1).map(coefficient).collect()
}
