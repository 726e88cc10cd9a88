//! Gauss-Manin connections and Picard-Fuchs operators.
//!
//! One special fibre shows that forms are independent, and a relation over Q(t) shows that no more are.
//! A fibre with too little cohomology makes the search for that relation fail, and the next is tried.

use super::basis::{Cohomology, independence, on_complement, shift};
use super::classes::{Class, Reducer};
use super::complement::{Purpose, foundation};
use super::library::Known;
use super::span::Spanning;
use super::{Obstacle, Outcome, constants, smooth, weights};
use crate::algebra::{Fraction, Hypersurface, Monomial, Poly, Rational, gcd, make_coprime};
use crate::job::{Halt, Job, Step};
use crate::linear::{Setting, Vectors};
use crate::wire::Writer;
use gysin_check::format::{self, Claim, Exact, Fibre, GenericSpan, Space, Witness};

/// Small values keep the special fibre's numbers small; 0 and ±1 are too often degenerate.
fn fibre_values() -> impl Iterator<Item = i64> {
    (0..).map(|i| (5 + 2 * i) * if i % 2 == 0 { 1 } else { -1 })
}

/// Values at which f does not lose degree, each with the turns of search to allow on its evidence.
fn fibres(family: &Hypersurface) -> impl Iterator<Item = (i64, Hypersurface, usize)> {
    let regular = fibre_values().map(|value| (value, family.fibre(value)));
    let regular = regular.filter(|(_, fibre)| fibre.degree == family.degree && !fibre.f.is_zero());
    regular.zip(0..).map(|((value, fibre), attempt): (_, usize)| (value, fibre, 16 + 8 * attempt * attempt))
}

/// A fibre that is singular if the generic one is.
pub fn typical_fibre(family: &Hypersurface) -> (i64, Hypersurface) {
    fibres(family).map(|(value, fibre, _)| (value, fibre)).next().expect("few values are degenerate")
}

fn cofactors(job: &Job, family: &Hypersurface, space: Space) -> Outcome<Option<Vec<format::Polynomial>>> {
    if space == Space::Complement {
        return Ok(None);
    }
    job.phase("proving the generic fibre smooth");
    let weights = weights::candidates(job, &typical_fibre(family).1)?;
    let setting = Setting::family(job, family).weighted(weights.first().map(Vec::as_slice));
    Ok(Some(Writer(family.n + 1).polys(&smooth::search(&setting, false)?.ok_or(Obstacle::Singular)?)))
}

/// The family's setting, and whether the fibre's shortcut carries over to it.
fn generic_setting<'a>(job: &'a Job, family: &'a Hypersurface, fibre: &Known) -> (Setting<'a>, bool) {
    let weighted = Setting::family(job, family).weighted(fibre.weights());
    let tame = fibre.milnor.is_some() && weighted.degree() == fibre.setting(job).degree();
    (if tame { weighted } else { Setting::family(job, family) }, tame)
}

fn exact(writer: Writer, scale: &Poly, primitive: &[Fraction], factor: &Poly) -> Exact {
    Exact {
        scale: writer.poly(scale),
        primitive: primitive.iter().map(|part| writer.form(&part.times(factor))).collect(),
    }
}

/// The witness that the generic top cohomology has dimension at most `rank`, if the turns suffice.
fn generic_span(job: &Job, family: &Hypersurface, rank: usize, turns: usize) -> Step<Option<GenericSpan>> {
    let (setting, torus) = Setting::family(job, family).under_torus();
    let mut spanning = Spanning::new(&setting, &torus, family.n, Vec::new())?;
    let mut idle_turns = 0;
    while spanning.survivors.len() > rank {
        idle_turns = if spanning.widen()? { 0 } else { idle_turns + 1 };
        if idle_turns > turns {
            return Ok(None);
        }
    }
    Ok(Some(GenericSpan { span: spanning.witness()?, value: setting.parameter.unwrap_or(0) }))
}

pub fn connection(job: &Job, family: &Hypersurface, space: Space) -> Outcome<(Claim, Witness)> {
    let (n, writer, cofactors) = (family.n, Writer(family.n + 1), cofactors(job, family, space)?);
    for (value, fibre, turns) in fibres(family) {
        let special = match Cohomology::prove(job, &fibre, space, Purpose::Fibre) {
            Err(Obstacle::Singular) => continue,
            other => other?,
        };
        let (basis, (setting, tame)) =
            (&special.basis[n - shift(space)], generic_setting(job, family, &special.complement));
        job.phase("spanning the generic fibre's cohomology");
        let span = if tame { None } else { generic_span(job, family, basis.len(), turns)? };
        if !tame && span.is_none() {
            continue;
        }
        job.phase("the connection matrix");
        let images = basis.iter().map(|form| on_complement(family, space, form, 0)).collect::<Outcome<Vec<_>>>()?;
        let derivatives: Vec<_> = images.iter().map(|form| family.d_parameter(form)).collect();
        let reducer = Reducer { setting: &setting, degree: n, basis: &images, smooth: tame || cofactors.is_some() };
        let (denominator, matrix, rows) =
            common_denominator(writer, reducer.within(&derivatives, usize::MAX)?.ok_or(Halt::Unlucky)?);
        let independence = independence(job, n, &special.classes(job, basis)?);
        let claim = format::Connection { basis: writer.forms(basis), space, matrix, denominator };
        let fibre = Some(Fibre { value, complements: special.foundation.complements, independence });
        return Ok((
            Claim::Connection(claim),
            Witness::Connection { rows, span, family: format::Family { fibre, cofactors } },
        ));
    }
    Err(Halt::Unlucky.into())
}

/// The least common denominator of the rows, their numerators over it, and their primitives.
fn common_denominator(
    writer: Writer,
    classes: Vec<Class>,
) -> (format::Polynomial, Vec<Vec<format::Polynomial>>, Vec<Exact>) {
    let reduce = |class: &Class| {
        let mut row = [class.coordinates.as_slice(), std::slice::from_ref(&class.scale)].concat();
        let removed = make_coprime(&mut row);
        (row.pop().unwrap_or_default(), row, removed)
    };
    let rows: Vec<_> = classes.iter().map(reduce).collect();
    let lcm = |so_far: Poly, own: &Poly| (&so_far.div_rem(&gcd([&so_far, own])).0 * own).primitive_part();
    let denominator = rows.iter().map(|row| &row.0).fold(Poly::one(), lcm);
    let expand = |((own, row, removed), class): (&(Poly, Vec<Poly>, Poly), &Class)| {
        let factor = denominator.div_rem(own).0;
        (
            row.iter().map(|entry| writer.poly(&(entry * &factor))).collect(),
            exact(writer, removed, &class.primitive, &factor),
        )
    };
    let (matrix, primitives) = rows.iter().zip(&classes).map(expand).unzip();
    (writer.poly(&denominator), matrix, primitives)
}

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
        let reducer = Reducer { setting: &setting, degree, basis: fibre.basis(degree), smooth: fibre.milnor.is_some() };
        let (mut vectors, mut classes) = (Vectors::new(job, reducer.basis.len()), Vec::new());
        while classes.len() < reducer.basis.len() {
            job.phase(format!("derivative {} on a special fibre", classes.len()));
            let class =
                reducer.on_complement(&[self.numerator(classes.len()).map(|c| c.specialize(n, value))])?.remove(0);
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
    let unit = if space == Space::Hypersurface { gcd(&coefficients_in_parameter(family)) } else { Poly::one() };
    let (form, divisor) = (&form.times(&unit), &(divisor * &unit));
    let mut derivatives = Derivatives { family, divisor, numerators: vec![on_complement(family, space, form, 0)?] };
    let cofactors = cofactors(job, family, space)?;
    for (value, fibre, turns) in fibres(family) {
        let complements = foundation(job, &fibre, Space::Complement, Purpose::Fibre)?.complements;
        let special = Known::read(&complements);
        let classes = derivatives.independent_on(job, &special, value)?;
        let (order, (setting, tame)) = (classes.len(), generic_setting(job, family, &special));
        job.phase(format!("an operator of order {order}"));
        let target = [derivatives.numerator(order).clone()];
        let basis = &derivatives.numerators[..order];
        let reducer =
            Reducer { setting: &setting, degree: target[0].degree(), basis, smooth: tame || cofactors.is_some() };
        let Some(relation) = reducer.within(&target, turns)?.and_then(|mut found| found.pop()) else { continue };
        let multiples = relation.coordinates.iter().map(|c| -c).chain([relation.scale.clone()]);
        let mut operator: Vec<_> = (1..).zip(multiples).map(|(i, multiple)| &multiple * &divisor.pow(i)).collect();
        let removed = make_coprime(&mut operator);
        let exact = exact(writer, &removed, &relation.primitive, &divisor.pow(order as u32 + 1));
        let fibre = (order > 0).then(|| Fibre { value, complements, independence: independence(job, n, &classes) });
        let (form, divisor, operator) = (writer.form(form), writer.poly(divisor), writer.polys(&operator));
        let claim = Claim::PicardFuchs(format::PicardFuchs { form, space, divisor, operator });
        return Ok((claim, Witness::PicardFuchs { exact, family: format::Family { fibre, cofactors } }));
    }
    Err(Halt::Unlucky.into())
}

/// The coefficient in Q[t] of each monomial in x.
fn coefficients_in_parameter(family: &Hypersurface) -> Vec<Poly> {
    let mut terms: Vec<_> = family.f.rational_terms().map(|(monomial, c)| (monomial.split(family.n), c)).collect();
    terms.sort_by_key(|((_, x), _)| *x);
    let coefficient = |terms: &[((u32, Monomial), Rational)]| {
        Poly::from_rationals(
            terms.iter().map(|((power, _), c)| (Monomial::power(family.n, *power), c.clone())).collect(),
        )
    };
    terms.chunk_by(|a, b| a.0.1 == b.0.1).map(coefficient).collect()
}
