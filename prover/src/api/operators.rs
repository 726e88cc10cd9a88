//! The questions whose answer is a differential operator. That it kills the class is proved
//! first, so that a limit reached on the way to its least order still leaves a proved operator.

use super::prover::{proved, require};
use super::session::Session;
use super::{Certificate, Claim, Error, Integral, Period, Proved, Prover, RationalFunction};
use crate::algebra::{Monomial, Poly};
use crate::claims::period;
use crate::job::{Job, OperatorNews, Step};
use crate::prove::Outcome;
use crate::prove::family::{Annihilator, Integrand, annihilator, least};
use crate::rules::integrand::integrand;
use gysin_check::format::{self, Family, Witness};
use std::cell::RefCell;

/// Whether to prove that an operator has the least order, which costs far more than the operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Prove only that it kills the class. It almost always has the least order all the same.
    Any,
    /// Prove also that no operator of lower order kills the class.
    Least,
}

/// An integrand, with the cofactors of its hypersurface if the class is on that.
pub(super) type Posed = (Integrand, Option<Vec<format::Polynomial>>);

/// `claim` states an operator with its witness, given whether its order is the least.
pub(super) fn certify(
    session: &Session,
    forms: &[super::Form],
    order: Order,
    pose: impl Fn(&Job) -> Outcome<Posed>,
    claim: impl Fn(&Job, &[Poly], bool, Witness) -> Step<(format::Claim, Witness)>,
) -> Result<Certificate, Error> {
    let state = |job: &Job, found: Annihilator, fibre, cofactors, is_least| {
        let witness =
            Witness::PicardFuchs { exact: found.exact, family: Family { fibre, cofactors } };
        Ok(claim(job, &found.operator, is_least, witness)?)
    };
    let first = RefCell::new(None);
    let kills = session.certify(forms, |job| {
        let (integrand, cofactors) = pose(job)?;
        let found = annihilator(job, &integrand)?;
        if order == Order::Least {
            first.replace(Some((integrand, cofactors.clone(), found.clone())));
        }
        state(job, found, None, cofactors, false)
    })?;
    let Some((integrand, cofactors, found)) = first.take() else { return Ok(kills) };
    let operator = Some(found.operator.clone());
    session.tell_of_operator(OperatorNews {
        order: found.operator.len() - 1,
        operator,
        is_proved: true,
    });
    session.certify(forms, |job| {
        let (found, fibre) = least(job, &integrand, found.clone())?;
        state(job, found, fibre, cofactors.clone(), true)
    })
}

fn require_series(function: &RationalFunction) -> Result<(), Error> {
    let (t, n) = (function.parameter(), function.variables().len());
    require(
        function.polys().flat_map(Poly::monomials).all(|m| m.exponent(n) == 0),
        &format!(
            "{t} is the variable of the series, so it cannot occur in the function; name another \
             with --param, or put a number in for it"
        ),
    )
}

impl Prover {
    /// An operator and a recurrence for the constant terms of the powers of a Laurent polynomial.
    ///
    /// ```
    /// use gysin::{Order, Prover, RationalFunction};
    ///
    /// let walks = RationalFunction::parse("x + 1/x")?;
    /// let sequence = Prover::new().constant_term(&walks, Order::Any)?.result.sequence.unwrap();
    /// let recurrence: Vec<_> = sequence.recurrence.iter().map(ToString::to_string).collect();
    /// assert_eq!(recurrence, ["k", "0", "-4*k + 4"]);
    /// assert_eq!(sequence.terms(7)[6].to_string(), "20");
    /// # Ok::<(), gysin::Error>(())
    /// ```
    pub fn constant_term(
        &self,
        function: &RationalFunction,
        order: Order,
    ) -> Result<Proved<Period>, Error> {
        require_series(function)?;
        if let Some((factor, _)) =
            function.denominator().iter().find(|(base, _)| base.poly.terms().len() > 1)
        {
            return Err(Error::input(format!(
                "not a Laurent polynomial: {factor} is in its denominator; `diagonal` and `period` \
                 take rational functions"
            )));
        }
        require(
            !function.variables().is_empty(),
            "a number has no variable to take the constant term in",
        )?;
        self.integral(function, Integral::ConstantTerm, order)
    }

    /// An operator and a recurrence for the diagonal of the Taylor series of a rational function.
    pub fn diagonal(
        &self,
        function: &RationalFunction,
        order: Order,
    ) -> Result<Proved<Period>, Error> {
        require_series(function)?;
        require(
            function.variables().len() >= 2,
            "a diagonal needs two variables or more; in one it is the function itself",
        )?;
        let vanishes = |(base, _): &(super::Polynomial, u32)| {
            base.poly.monomials().all(|m| *m != Monomial::ONE)
        };
        if let Some((factor, _)) = function.denominator().into_iter().find(vanishes) {
            return Err(Error::input(format!(
                "the function has no Taylor series: {factor} is in its denominator, and vanishes \
                 at 0"
            )));
        }
        self.integral(function, Integral::Diagonal, order)
    }

    /// An operator for the integrals of a rational function over cycles, in all its variables.
    pub fn period(
        &self,
        function: &RationalFunction,
        order: Order,
    ) -> Result<Proved<Period>, Error> {
        require(
            !function.variables().is_empty(),
            "the function has no variable but the parameter",
        )?;
        self.integral(function, Integral::Period, order)
    }

    fn integral(
        &self,
        function: &RationalFunction,
        kind: Integral,
        order: Order,
    ) -> Result<Proved<Period>, Error> {
        let session = self.session(&function.numerator).seeded_by(&function.digests());
        let pose = |_: &Job| Ok((integrand(function, kind)?, None));
        let claim = |job: &Job, operator: &[Poly], is_least, witness| {
            Ok((period::claim(job, function, kind, operator, is_least)?, witness))
        };
        proved!(Period, certify(&session, &[], order, pose, claim)?)
    }
}
