//! The questions that can be asked. Each answer passes through the checker before it is returned.

use super::operators::{self, Order};
use super::session::Session;
use super::{
    Betti, Bounds, Certificate, Claim, Cohomology, Connection, Coordinates, Equation, Error,
    Expansion, Form, Lift, Locus, PicardFuchs, Polynomial, Residue, Smoothness, Space, Watch,
};
use crate::algebra::{Fraction, MAX_VARIABLES, Poly};
use crate::claims::arrangement;
use crate::claims::{betti, expansion, lift, residue};
use crate::job::{Halt, Job, Monitor};
use crate::prove::basis::{self, on_complement};
use crate::prove::family::Integrand;
use crate::prove::regular::StandIns;
use crate::prove::{Outcome, Purpose, family, foundation};
use crate::rules::smooth;
use gysin_check::format::{self, Witness};
use std::cell::RefCell;
use std::slice::from_ref;
use std::sync::Arc;
use std::time::Duration;

/// The highest order of a lift or an expansion.
const MAX_ORDER: u32 = 1000;

/// A result, and the certificate from which it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proved<T> {
    /// What is proved.
    pub result: T,
    /// The proof.
    pub certificate: Certificate,
}

/// How to take a residue. Both give the same class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Lower the pole one order at a time. The form must be closed up to a polynomial form.
    Reduce,
    /// Expand along the lift, and take the coefficient of dT/T.
    Lift,
}

/// Finds proofs, on the threads of the current `rayon` pool. The same question gives the same
/// bytes.
///
/// ```
/// use gysin::{Equation, Prover, Space};
///
/// let curve = Equation::parse("x*y^2 - x - 1")?;
/// let prover = Prover::new();
/// let cohomology = prover.cohomology(&curve, Space::Hypersurface)?;
/// assert_eq!(cohomology.result.betti(), [1, 2]);
///
/// let basis = [curve.parse_form("x*(y+1)*dy")?, curve.parse_form("x*(y-1)*dy")?];
/// let in_that_basis = prover.with_basis(&cohomology.certificate, &basis)?;
/// let class = prover.reduce(&in_that_basis.certificate, &curve.parse_form("x*dy")?)?.result;
/// assert_eq!(class.coordinates.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1/2", "-1/2"]);
/// # Ok::<(), gysin::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Prover {
    time_limit: Option<Duration>,
    watch: Option<Watch>,
    /// Only for a prover that is asked one question.
    monitor: Option<Arc<Monitor>>,
}

/// Pairs a certificate with its claim, which the question has fixed to be of this kind.
macro_rules! proved {
    ($kind:ident, $certificate:expr) => {{
        let certificate = $certificate;
        let Claim::$kind(result) = certificate.claim() else {
            unreachable!("the claim is of the kind asked for")
        };
        Ok(Proved { result, certificate })
    }};
}

pub(super) use proved;

pub(super) fn require(condition: bool, message: &str) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(Error::input(message)) }
}

fn require_no_parameter(equation: &Equation) -> Result<(), Error> {
    require(
        equation.parameter().is_none(),
        "a parameter belongs only to connections and Picard-Fuchs operators",
    )
}

/// `what` is the subject of a sentence in the plural.
fn require_one(equation: &Equation, what: &str) -> Result<(), Error> {
    let message =
        format!("{what} are not supported for several equations; cohomology and smooth take them");
    require(equation.others().is_empty(), &message)
}

/// One polynomial on affine space.
fn require_plain(equation: &Equation, what: &str) -> Result<(), Error> {
    require_one(equation, what)?;
    let message = format!("{what} are not supported on a torus, or for a Laurent polynomial");
    require(equation.inverted().is_empty(), &message)?;
    require_single(equation, Space::Hypersurface)
}

/// Several equations each take a variable more.
fn require_room(equation: &Equation) -> Result<(), Error> {
    let count = equation.variables().len() + equation.others().len() + 1;
    let message = format!("variables and equations together may be at most {}", MAX_VARIABLES - 1);
    require(equation.others().is_empty() || count < MAX_VARIABLES, &message)
}

fn require_single(equation: &Equation, space: Space) -> Result<(), Error> {
    require_no_parameter(equation)?;
    let message = "a constant defines no hypersurface; only its complement, affine space, has \
         cohomology (--complement)";
    let is_constant = equation.hypersurface().degree == 0 && equation.others().is_empty();
    require(space == Space::Complement || !is_constant, message)
}

fn require_family(equation: &Equation) -> Result<(), Error> {
    require(equation.parameter().is_some(), "a family needs a parameter")?;
    require_one(equation, "families")?;
    require(equation.hypersurface().degree > 0, "the polynomial has no variable but the parameter")
}

fn require_order(order: u32) -> Result<(), Error> {
    require(
        (1..=MAX_ORDER).contains(&order),
        &format!("the order must be at least 1, and its limit is {MAX_ORDER}"),
    )
}

/// The form's value, if it belongs to this equation and this space.
fn fraction<'a>(equation: &Equation, space: Space, form: &'a Form) -> Result<&'a Fraction, Error> {
    require(form.equation == *equation, "the form was read for another equation")?;
    require(
        form.degree() <= equation.variables().len(),
        "the form has more differentials than there are variables",
    )?;
    if space == Space::Complement {
        form.over_f()?;
    }
    let message = "the form has a pole along the hypersurface; take its residue, or use the \
         complement (--complement)";
    require(space == Space::Complement || form.pole() == 0, message).map(|()| form.fraction())
}

fn require_forms(equation: &Equation, space: Space, forms: &[Form]) -> Result<(), Error> {
    forms.iter().try_for_each(|form| fraction(equation, space, form).map(drop))
}

impl Prover {
    /// A prover with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn watched_by(monitor: Arc<Monitor>) -> Self {
        Self { monitor: Some(monitor), ..Self::default() }
    }

    /// Gives up on a question, with [`Error::Limit`], at the first opportunity after this time.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Reports progress to `watch`, and gives up when that is cancelled.
    pub fn watch(self, watch: Watch) -> Self {
        Self { watch: Some(watch), ..self }
    }

    /// `forms` are those that an obstacle may refer to.
    fn certify(
        &self,
        equation: &Equation,
        forms: &[Form],
        find: impl Fn(&Job) -> Outcome<(format::Claim, Witness)>,
    ) -> Result<Certificate, Error> {
        self.session(equation).certify(forms, find)
    }

    pub(super) fn session<'a>(&self, equation: &'a Equation) -> Session<'a> {
        let watched = self.watch.as_ref().map(|watch| Arc::new(Monitor::new(watch.0.clone())));
        Session::new(equation, self.time_limit, self.monitor.clone().or(watched))
    }

    /// The paper's degree bounds; it states none below degree 3.
    pub fn bounds(&self, equation: &Equation) -> Result<Proved<Option<Bounds>>, Error> {
        require_plain(equation, "the paper's bounds")?;
        proved!(
            Bounds,
            self.certify(equation, &[], |_| Ok((format::Claim::Bounds, Witness::None)))?
        )
    }

    /// Cofactors that prove the hypersurface smooth, or a singular point. Several equations are
    /// smooth if their Jacobian matrix has full rank at each common zero.
    pub fn smoothness(&self, equation: &Equation) -> Result<Proved<Smoothness>, Error> {
        require_single(equation, Space::Hypersurface)?;
        let find = |job: &Job| match equation.others() {
            [] => smooth::prove(job, equation.hypersurface()),
            _ => {
                Ok((format::Claim::Smooth, Witness::Cofactors(equation.system().cofactors(job)?.0)))
            }
        };
        let certificate = match self.certify(equation, &[], find) {
            Err(Error::Singular(evidence)) => evidence.certificate,
            other => other?,
        };
        proved!(Smoothness, certificate)
    }

    /// The lift of a smooth hypersurface, modulo f^order.
    pub fn lift(&self, equation: &Equation, order: u32) -> Result<Proved<Lift>, Error> {
        require_plain(equation, "lifts").and(require_order(order))?;
        proved!(
            Lift,
            self.certify(equation, &[], |job| lift::prove(job, equation.hypersurface(), order))?
        )
    }

    /// A polynomial as a power series in T = f with coefficients on the hypersurface, modulo
    /// T^order.
    pub fn expand(
        &self,
        equation: &Equation,
        function: &Polynomial,
        order: u32,
    ) -> Result<Proved<Expansion>, Error> {
        require_plain(equation, "expansions").and(require_order(order))?;
        require(
            function.variables() == equation.names(),
            "the polynomial was read in other variables",
        )?;
        let find =
            |job: &Job| expansion::prove(job, equation.hypersurface(), &function.poly, order);
        proved!(Expansion, self.certify(equation, &[], find)?)
    }

    /// The residue of a form on a smooth hypersurface.
    pub fn residue(
        &self,
        equation: &Equation,
        form: &Form,
        method: Method,
    ) -> Result<Proved<Residue>, Error> {
        require_plain(equation, "residues")?;
        require(
            form.degree() > 0,
            "a function has no residue; the form needs a differential such as dx",
        )?;
        let (hypersurface, fraction) =
            (equation.hypersurface(), fraction(equation, Space::Complement, form)?);
        let find = |job: &Job| match method {
            Method::Reduce => residue::by_reduction(job, hypersurface, fraction),
            Method::Lift => residue::by_lift(job, hypersurface, fraction),
        };
        proved!(Residue, self.certify(equation, from_ref(form), find)?)
    }

    /// The Betti numbers of a space that may be singular, and of a smooth projective hypersurface
    /// the Hodge numbers too.
    ///
    /// ```
    /// use gysin::{Equation, Locus, Prover};
    ///
    /// let quartic = Equation::parse("w^4 + x^4 + y^4 + z^4")?;
    /// let k3 = Prover::new().betti(&quartic, Locus::Projective)?.result;
    /// assert_eq!(k3.betti, [1, 0, 22, 0, 1]);
    /// assert_eq!(k3.hodge.unwrap().numbers, [1, 20, 1]);
    /// # Ok::<(), gysin::Error>(())
    /// ```
    pub fn betti(&self, equation: &Equation, locus: Locus) -> Result<Proved<Betti>, Error> {
        require_no_parameter(equation).and(require_room(equation))?;
        if locus.is_projective() {
            require_one(equation, "projective spaces")?;
            let f = &equation.hypersurface().f;
            require(
                equation.inverted().is_empty(),
                "a projective hypersurface is not supported on a torus, or for a Laurent \
                 polynomial",
            )?;
            require(f.degree() > 0, "a constant defines no projective hypersurface")?;
            let lowest = f.monomials().last().map_or(0, |monomial| monomial.degree());
            let message = format!(
                "a projective hypersurface needs a homogeneous polynomial, and this one has terms \
                 of the degrees {lowest} and {}",
                f.degree()
            );
            require(lowest == f.degree(), &message)?;
        }
        proved!(Betti, self.certify(equation, &[], |job| betti::prove(job, equation, locus))?)
    }

    /// The Betti numbers and a basis in every degree. Several equations must be a smooth complete
    /// intersection; for their complement, ask for [`Prover::betti`].
    pub fn cohomology(
        &self,
        equation: &Equation,
        space: Space,
    ) -> Result<Proved<Cohomology>, Error> {
        proved!(Cohomology, self.solve(equation, space, None, &[], None)?)
    }

    /// A cohomology certificate in which the given forms are the basis, in each degree in which
    /// there are some.
    pub fn with_basis(
        &self,
        cohomology: &Certificate,
        forms: &[Form],
    ) -> Result<Proved<Cohomology>, Error> {
        proved!(
            Cohomology,
            self.solve(cohomology.equation(), cohomology.space()?, Some(cohomology), forms, None)?
        )
    }

    /// The coordinates of a closed form in the basis of a cohomology certificate.
    pub fn reduce(
        &self,
        cohomology: &Certificate,
        form: &Form,
    ) -> Result<Proved<Coordinates>, Error> {
        proved!(
            Coordinates,
            self.solve(
                cohomology.equation(),
                cohomology.space()?,
                Some(cohomology),
                &[],
                Some(form)
            )?
        )
    }

    /// Cohomology, found or `stored`, in the `given` basis, and then the class of `target`: all in
    /// one check.
    pub(crate) fn solve(
        &self,
        equation: &Equation,
        space: Space,
        stored: Option<&Certificate>,
        given: &[Form],
        target: Option<&Form>,
    ) -> Result<Certificate, Error> {
        require_single(equation, space)?;
        let forms: Vec<_> = given.iter().chain(target).cloned().collect();
        if !forms.is_empty() || stored.is_some() {
            require_one(equation, "given forms and stored certificates")?;
        }
        if !equation.others().is_empty() {
            let message = "the complement of several equations has Betti numbers, but no basis";
            require(space == Space::Hypersurface, message).and(require_room(equation))?;
            return self.certify(equation, &[], |job| equation.system().cohomology(job));
        }
        require_forms(equation, space, &forms)?;
        let hypersurface = equation.hypersurface();
        let stored = stored.map(|stored| equation.unstate(&stored.data));
        self.certify(equation, &forms, |job| {
            let StandIns { scale, forms: fractions } = equation.stand_ins(job, &forms)?;
            for (position, form) in fractions.iter().enumerate() {
                on_complement(hypersurface, space.write(), form, position)?;
            }
            let mut pairs: Vec<_> = given.iter().cloned().zip(fractions.iter().cloned()).collect();
            let mut cohomology = match &stored {
                Some((claim @ format::Claim::Arrangement(_), witness, _)) if forms.is_empty() => {
                    return Ok((claim.clone(), (*witness).clone()));
                }
                Some((claim, witness, rational)) => {
                    pairs.extend_from_slice(rational);
                    basis::Cohomology::read(job, hypersurface, claim, witness)
                        .ok_or(Halt::Unlucky)?
                }
                None => {
                    let foundation = foundation(job, hypersurface, space.write(), Purpose::Result)?;
                    if let Some(proof) = arrangement::abridged(&foundation)
                        .filter(|_| forms.is_empty() && !hypersurface.is_in_torus())
                    {
                        return Ok(proof);
                    }
                    basis::Cohomology::prove(job, hypersurface, space.write(), foundation)?
                }
            };
            cohomology.adopt(job, &fractions[..given.len()])?;
            let proof = match fractions.get(given.len()) {
                Some(target) => cohomology.coordinates(job, target)?,
                None => cohomology.into_proof(),
            };
            Ok(equation.restate(job, proof, &scale, &pairs, target))
        })
    }

    /// The Gauss-Manin connection on the top cohomology of a family.
    pub fn connection(&self, family: &Equation, space: Space) -> Result<Proved<Connection>, Error> {
        self.connection_in(family, space, &[])
    }

    /// The connection in a basis of the user's, which is proved one. With no forms, one is found.
    ///
    /// ```
    /// use gysin::{Equation, Prover, Space};
    ///
    /// let legendre = Equation::parse_with("y^2 - x*(x-1)*(x-t)", None, Some("t"))?;
    /// let basis = [legendre.parse_rational_form("dx/y")?, legendre.parse_rational_form("x*dx/y")?];
    /// let connection = Prover::new().connection_in(&legendre, Space::Hypersurface, &basis)?.result;
    /// assert_eq!(connection.basis, basis);
    /// assert_eq!(connection.poles().to_string(), "t^2 - t");
    /// # Ok::<(), gysin::Error>(())
    /// ```
    pub fn connection_in(
        &self,
        family: &Equation,
        space: Space,
        basis: &[Form],
    ) -> Result<Proved<Connection>, Error> {
        require_family(family).and(require_forms(family, space, basis))?;
        let top = family.variables().len() - basis::shift(space.write());
        let message = format!("the connection is on H^{top}, so its basis has {top}-forms only");
        require(basis.iter().all(|form| form.degree() == top), &message)?;
        let find = |job: &Job| {
            let given = family.stand_ins(job, basis)?;
            let chosen = Some(&given).filter(|_| !basis.is_empty());
            let proof = family::connection(job, family.hypersurface(), space.write(), chosen)?;
            let pairs: Vec<_> = basis.iter().cloned().zip(given.forms).collect();
            Ok(family.restate(job, proof, &given.scale, &pairs, None))
        };
        proved!(Connection, self.certify(family, basis, find)?)
    }

    /// The Picard-Fuchs operator of a closed form on the fibres of a family, or on their
    /// complements.
    ///
    /// ```
    /// use gysin::{Equation, Prover, Space};
    ///
    /// let legendre = Equation::parse_with("y^2 - x*(x-1)*(x-t)", None, Some("t"))?;
    /// let proved = Prover::new().picard_fuchs(&legendre, &legendre.parse_form("dx*dy/f")?, Space::Complement)?;
    /// let operator: Vec<_> = proved.result.operator.iter().map(ToString::to_string).collect();
    /// assert_eq!(operator, ["1", "8*t - 4", "4*t^2 - 4*t"]);
    /// # Ok::<(), gysin::Error>(())
    /// ```
    pub fn picard_fuchs(
        &self,
        family: &Equation,
        form: &Form,
        space: Space,
    ) -> Result<Proved<PicardFuchs>, Error> {
        require_family(family)?;
        require(
            space == Space::Hypersurface || form.degree() > 0,
            "a form on the complement needs a differential such as dx",
        )?;
        let fraction = fraction(family, space, form)?;
        let (space, writer) = (space.write(), family.writer());
        // The form as a numerator and a polynomial in the parameter, once the search has it.
        let posed = RefCell::new((fraction.clone(), form.divisor.clone()));
        let pose = |job: &Job| {
            let on = family.hypersurface();
            let (fraction, divisor) = match form.is_rational() {
                true => {
                    let StandIns { scale, mut forms } = family.stand_ins(job, from_ref(form))?;
                    (forms.remove(0), scale)
                }
                false => family::with_units(on, space, fraction, &form.divisor),
            };
            let form = on_complement(on, space, &fraction, 0)?;
            posed.replace((fraction, divisor.clone()));
            let is_residue = space == format::Space::Hypersurface;
            let ambient = if is_residue { on.logarithms(form.degree()) } else { Vec::new() };
            let integrand = Integrand { family: on.clone(), form, divisor, ambient };
            Ok((integrand, family::cofactors(job, on, space)?))
        };
        let claim = |job: &Job, operator: &[Poly], is_least, witness| {
            let (fraction, scale) = &*posed.borrow();
            let claim = format::PicardFuchs {
                form: writer.form(fraction),
                space,
                divisor: writer.poly(&if form.is_rational() { Poly::one() } else { scale.clone() }),
                operator: writer.polys(operator),
            };
            let kind =
                if is_least { format::Claim::PicardFuchs } else { format::Claim::Annihilator };
            let typed = Some(form).filter(|form| form.is_rational());
            Ok(family.restate(job, (kind(claim), witness), scale, &[], typed))
        };
        let forms = from_ref(form);
        proved!(
            PicardFuchs,
            operators::certify(&self.session(family), forms, Order::Least, pose, claim)?
        )
    }
}
