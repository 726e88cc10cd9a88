//! Values with poles anywhere. Products and powers stay factored, so that no denominator is
//! expanded and the common denominator of a sum needs no gcd.

use super::value::{Exponents, Ratio, Value};
use super::{Evaluator, Poles, Sum};
use crate::algebra::{Form, Monomial, Poly, Rational, Wedge};
use crate::syntax::error::{Outcome, Refusal};
use crate::syntax::limits::DEGREE;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The factors met so far. Factor i is variable i; the rest are primitive and no variable divides
/// them.
pub struct Factors {
    variables: usize,
    polys: Vec<Rc<Poly>>,
    numbers: FxHashMap<Rc<Poly>, usize>,
}

impl Factors {
    pub fn new(variables: usize) -> Self {
        let polys = (0..variables).map(|i| Rc::new(Poly::variable(i))).collect();
        Self { variables, polys, numbers: FxHashMap::default() }
    }

    pub fn get(&self, factor: usize) -> &Poly {
        &self.polys[factor]
    }

    pub fn is_variable(&self, factor: usize) -> bool {
        factor < self.variables
    }

    fn number(&mut self, poly: Poly) -> usize {
        *self.numbers.entry(Rc::new(poly)).or_insert_with_key(|poly| {
            self.polys.push(poly.clone());
            self.polys.len() - 1
        })
    }
}

fn raise(exponents: &mut Exponents, factor: usize, by: i64) {
    let total = exponents.remove(&factor).unwrap_or(0) + by;
    exponents.extend((total != 0).then_some((factor, total)));
}

impl Evaluator<'_> {
    /// Applies the limit on degrees to the numerator and the denominator, as if they were expanded.
    fn checked(&self, ratio: Ratio) -> Outcome<Value> {
        if ratio.numerator.is_zero() {
            return Ok(Value::Ratio(Ratio::whole(ratio.numerator)));
        }
        let above = ratio.numerator.terms().map(|(_, c)| c.degree()).max().unwrap_or(0);
        let mut degrees = [u64::from(above), 0];
        for (&factor, exponent) in &ratio.exponents {
            degrees[usize::from(*exponent < 0)] +=
                exponent.unsigned_abs() * u64::from(self.factors.get(factor).degree());
        }
        degrees.into_iter().try_for_each(|degree| DEGREE.check(degree))?;
        Ok(Value::Ratio(ratio))
    }

    /// The value with no variable that divides its numerator, and a mere number there if it is a
    /// function.
    pub(super) fn factored(&mut self, value: Value) -> Outcome<Ratio> {
        let Ratio { mut numerator, mut exponents } = value.into_ratio();
        numerator.terms().try_for_each(|(_, c)| self.arithmetic.visit(c))?;
        let least =
            |i| numerator.terms().flat_map(|(_, c)| c.monomials()).map(|m| m.exponent(i)).min();
        let shared: Vec<_> = (0..self.factors.variables).filter_map(least).collect();
        shared.iter().enumerate().for_each(|(i, &e)| raise(&mut exponents, i, e.into()));
        let shared = Monomial::new(&shared);
        if shared != Monomial::ONE {
            numerator = numerator.map(|c| c.map_terms(|m| Some((m.divide(&shared)?, 1.into()))));
        }
        let function = numerator.coefficient(Wedge::EMPTY);
        if function.degree() > 0 {
            let (number, primitive) = self.arithmetic.split_content(&function)?;
            raise(&mut exponents, self.factors.number(primitive), 1);
            numerator = Form::function(Poly::constant(number));
        }
        Ok(Ratio { numerator, exponents })
    }

    /// A nonzero function as a number and powers of factors.
    fn number_and_factors(&mut self, function: Value) -> Outcome<(Rational, Exponents)> {
        let Ratio { numerator, exponents } = self.factored(function)?;
        Ok((numerator.coefficient(Wedge::EMPTY).leading_coefficient(), exponents))
    }

    pub(super) fn multiply_ratios(&mut self, left: Value, right: Value) -> Outcome<Value> {
        let (mut left, right) = (self.factored(left)?, self.factored(right)?);
        self.arithmetic.spend((left.exponents.len() + right.exponents.len()) as f64)?;
        right.exponents.into_iter().for_each(|(factor, by)| raise(&mut left.exponents, factor, by));
        let numerator = self.arithmetic.wedge(&left.numerator, &right.numerator)?;
        self.checked(Ratio { numerator, ..left })
    }

    pub(super) fn invert_ratio(&mut self, function: Value) -> Outcome<Value> {
        let (number, mut exponents) = self.number_and_factors(function)?;
        exponents.values_mut().for_each(|exponent| *exponent = -*exponent);
        if self.poles == Poles::OnAxes && exponents.keys().any(|&i| !self.factors.is_variable(i)) {
            return Err(Refusal::new(
                "not a Laurent polynomial: only a number or a monomial can divide; \
                 clear this denominator",
            ));
        }
        let numerator = Form::function(Poly::constant(Rational::ONE / number));
        self.checked(Ratio { numerator, exponents })
    }

    pub(super) fn ratio_power(&mut self, function: Value, power: u32) -> Outcome<Value> {
        let (number, mut exponents) = self.number_and_factors(function)?;
        exponents.values_mut().for_each(|exponent| *exponent *= i64::from(power));
        exponents.retain(|_, exponent| *exponent != 0);
        let number = self.arithmetic.number_power(number, power)?;
        self.checked(Ratio { numerator: Form::function(Poly::constant(number)), exponents })
    }

    /// Leibniz's rule, a factor at a time.
    pub(super) fn ratio_derivative(&mut self, ratio: Ratio) -> Outcome<Value> {
        let (count, mut sum) = (self.count(), Sum::default());
        let numerator = self.arithmetic.derivative(&ratio.numerator, count)?;
        sum.push(Value::Ratio(Ratio { numerator, exponents: ratio.exponents.clone() }))?;
        for (&factor, &exponent) in &ratio.exponents {
            self.arithmetic.spend(ratio.exponents.len() as f64)?;
            let multiple =
                self.arithmetic.product(self.factors.get(factor), &Poly::constant(exponent))?;
            let slope = self.arithmetic.derivative(&Form::function(multiple), count)?;
            let mut exponents = ratio.exponents.clone();
            raise(&mut exponents, factor, -1);
            let numerator = self.arithmetic.wedge(&slope, &ratio.numerator)?;
            sum.push(Value::Ratio(Ratio { numerator, exponents }))?;
        }
        self.total(sum)
    }

    /// Adds forms of one degree, keeping outside the least power of each factor.
    pub(super) fn add_ratios(&mut self, degree: usize, mut ratios: Vec<Ratio>) -> Outcome<Value> {
        ratios.retain(|ratio| !ratio.numerator.is_zero());
        let mut least: Exponents = ratios.iter().flat_map(|r| r.exponents.clone()).collect();
        self.arithmetic.spend(least.len() as f64 * ratios.len() as f64)?;
        least.retain(|factor, exponent| {
            let exponents = ratios.iter().map(|r| r.exponents.get(factor).copied().unwrap_or(0));
            *exponent = exponents.min().unwrap_or(0);
            *exponent != 0
        });
        self.checked(Ratio { exponents: least.clone(), ..Ratio::one() })?;
        let mut parts = Vec::new();
        for Ratio { numerator, mut exponents } in ratios {
            least.iter().for_each(|(&factor, exponent)| raise(&mut exponents, factor, -exponent));
            let rest = self.product_of(&exponents, 1)?;
            let whole = self.arithmetic.times(numerator, &rest)?;
            parts.extend(whole.terms().map(|(wedge, c)| (wedge, c.clone())));
        }
        let numerator = self.arithmetic.form(degree, parts)?;
        self.checked(Ratio { numerator, exponents: least })
    }

    /// Expands the factors whose exponent has this sign.
    pub(super) fn product_of(&mut self, exponents: &Exponents, sign: i64) -> Outcome<Poly> {
        let (mut monomial, mut product) = (vec![0; self.factors.variables], Poly::one());
        for (&factor, exponent) in exponents.iter().filter(|(_, e)| e.signum() == sign) {
            let exponent = exponent.unsigned_abs() as u32;
            if self.factors.is_variable(factor) {
                monomial[factor] = exponent;
            } else {
                let power = self.arithmetic.power(self.factors.get(factor), exponent)?;
                product = self.arithmetic.product(&product, &power)?;
            }
        }
        DEGREE.check(monomial.iter().sum::<u32>().into())?;
        self.arithmetic.product(&product, &Poly::monomial(Monomial::new(&monomial)))
    }
}
