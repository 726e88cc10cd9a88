//! Brings a value with poles anywhere to lowest terms.

use super::value::{Ratio, Value};
use super::{Arithmetic, Evaluator, cost::Size};
use crate::algebra::{self, Form, Lines, MAX_VARIABLES, Monomial, Poly, Wedge, degrees};
use crate::syntax::error::Outcome;
use crate::syntax::{Laurent, RationalForm, RationalFunction};

/// Primitive polynomials with their exponents.
type Powers = Vec<(Poly, u32)>;

impl Arithmetic {
    /// The gcd of a primitive polynomial and a nonzero one.
    fn common_factor(&mut self, primitive: &Poly, other: &Poly) -> Outcome<Poly> {
        let (in_primitive, in_other) = (degrees(primitive), degrees(other));
        let lines = Lines::random(&mut fastrand::Rng::with_seed(1));
        self.spend(200.0)?;
        // A line on which a polynomial keeps its degree bounds the degree of the gcd.
        let mut bounds = [0; MAX_VARIABLES];
        for axis in (0..MAX_VARIABLES).filter(|&i| in_primitive[i] > 0 && in_other[i] > 0) {
            let restricted = self.restrict(&lines, primitive, axis)?;
            bounds[axis] = in_primitive[axis];
            if restricted.degree() == in_primitive[axis] as usize {
                let other = self.restrict(&lines, other, axis)?;
                bounds[axis] = self.gcd_on_line(&lines, restricted, other)?.degree() as u32;
            }
        }
        if bounds == [0; MAX_VARIABLES] {
            return Ok(Poly::one());
        }
        if bounds == in_primitive && self.quotient(other, primitive)?.is_some() {
            return Ok(primitive.clone());
        }
        // Sparse interpolation takes about one image for each term and degree of the gcd.
        let (a, b) = (Size::of(primitive), Size::of(other));
        let in_box: f64 = bounds.iter().map(|&degree| f64::from(degree + 1)).product();
        let images = in_box.min(a.terms.min(b.terms) * f64::from(bounds.iter().sum::<u32>()));
        let euclid = f64::from(primitive.degree()) * f64::from(other.degree());
        let primes = 1.0 + a.words.max(b.words);
        self.spend(images * primes * (a.pass() + b.pass() + euclid) / 32.0)?;
        Ok(algebra::gcd([primitive, other]))
    }

    /// A proper factor, which there is unless `primitive` is squarefree. The derivative in the
    /// last variable also sets apart the factors that are free of the parameter.
    fn proper_factor(&mut self, primitive: &Poly) -> Outcome<Option<Poly>> {
        let degrees = degrees(primitive);
        let mut occurring = (0..MAX_VARIABLES).filter(|&i| degrees[i] > 0);
        for variable in [occurring.next_back(), occurring.next()].into_iter().flatten() {
            let common = self.common_factor(primitive, &primitive.derivative(variable))?;
            if common.degree() > 0 {
                return Ok(Some(common));
            }
        }
        Ok(None)
    }

    /// The same product, in squarefree and pairwise coprime factors.
    fn refine(&mut self, mut pending: Powers) -> Outcome<Powers> {
        let mut done = Powers::new();
        'pending: while let Some((poly, exponent)) = pending.pop() {
            if poly.degree() == 0 {
                continue;
            }
            for position in 0..done.len() {
                let common = self.common_factor(&done[position].0, &poly)?;
                if common.degree() > 0 {
                    let (earlier, its_exponent) = done.remove(position);
                    let rest = self.cofactor(&earlier, &common)?;
                    done.extend((rest.degree() > 0).then_some((rest, its_exponent)));
                    pending.push((self.cofactor(&poly, &common)?, exponent));
                    done.push((common, its_exponent + exponent));
                    continue 'pending;
                }
            }
            match self.proper_factor(&poly)? {
                Some(factor) => {
                    let rest = self.cofactor(&poly, &factor)?;
                    pending.extend([(factor, exponent), (rest, exponent)]);
                }
                None => done.push((poly, exponent)),
            }
        }
        Ok(done)
    }

    /// Divides `numerator` by what it shares with a refined denominator, and gives the rest of
    /// that.
    fn cancel(&mut self, numerator: &mut Form, mut pending: Powers) -> Outcome<Powers> {
        let mut left = Powers::new();
        while let Some((poly, exponent)) = pending.pop() {
            let mut common = poly.clone();
            for (_, coefficient) in numerator.terms() {
                common = self.common_factor(&common, coefficient)?;
            }
            if common.degree() > 0
                && let Some(quotient) = self.form_quotient(numerator, &common)?
            {
                *numerator = quotient;
                let rest = self.cofactor(&poly, &common)?;
                left.extend((rest.degree() > 0).then_some((rest, exponent)));
                pending.extend((exponent > 1).then_some((common, exponent - 1)));
            } else {
                left.push((poly, exponent));
            }
        }
        Ok(left)
    }
}

impl Evaluator<'_> {
    /// The numerator, the monomial below it, and the other factors below it.
    fn cancelled(&mut self, value: Value) -> Outcome<(Form, Monomial, Powers)> {
        let Ratio { numerator, mut exponents } = self.factored(value)?;
        let above = self.product_of(&exponents, 1)?;
        let mut numerator = self.arithmetic.times(numerator, &above)?;
        exponents.retain(|_, exponent| *exponent < 0);
        let (mut monomial, mut below) = (Monomial::ONE, Powers::new());
        for (factor, exponent) in exponents {
            let exponent = exponent.unsigned_abs() as u32;
            if self.factors.is_variable(factor) {
                monomial = monomial * Monomial::power(factor, exponent);
            } else {
                below.push((self.factors.get(factor).clone(), exponent));
            }
        }
        let below = self.arithmetic.refine(below)?;
        let below = self.arithmetic.cancel(&mut numerator, below)?;
        Ok((numerator, monomial, below))
    }

    /// The result where only monomials have been inverted.
    pub fn laurent(&mut self, value: Value) -> Outcome<Laurent> {
        if !matches!(value, Value::Ratio(_)) {
            return self.polynomial(value).map(Laurent::from);
        }
        let (numerator, denominator, _) = self.cancelled(value)?;
        Ok(Laurent { numerator: numerator.coefficient(Wedge::EMPTY), denominator })
    }

    pub fn rational_function(&mut self, value: Value) -> Outcome<RationalFunction> {
        let (numerator, monomial, mut others) = self.cancelled(value)?;
        others.sort_by(|(a, _), (b, _)| a.terms().cmp(b.terms()));
        let variables = (0..MAX_VARIABLES).filter(|&i| monomial.exponent(i) > 0);
        let denominator = variables.map(|i| (Poly::variable(i), monomial.exponent(i)));
        Ok(RationalFunction {
            numerator: numerator.coefficient(Wedge::EMPTY),
            denominator: denominator.chain(others).collect(),
        })
    }

    pub fn rational_form(&mut self, value: Value) -> Outcome<RationalForm> {
        let (numerator, monomial, others) = self.cancelled(value)?;
        let mut denominator = Poly::monomial(monomial);
        for (factor, exponent) in others {
            let power = self.arithmetic.power(&factor, exponent)?;
            denominator = self.arithmetic.product(&denominator, &power)?;
        }
        Ok(RationalForm { numerator, denominator })
    }
}
