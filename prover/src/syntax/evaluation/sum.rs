//! Sums, whose terms are gathered and then added at once.

use super::value::{Exponents, Quotient, Ratio, Value};
use super::{Arithmetic, Evaluator};
use crate::algebra::{Form, Monomial, Poly, Rational, Wedge};
use crate::syntax::error::{Outcome, Refusal};
use crate::syntax::limits;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Sum {
    /// Unknown while every summand is a plain zero.
    degree: Option<usize>,
    term_count: u64,
    terms: BTreeMap<Wedge, Vec<(Monomial, Rational)>>,
    /// The other summands, by their power of F and their divisor.
    numerators: FxHashMap<(i64, Poly), Vec<(Wedge, Poly)>>,
    ratios: BTreeMap<Exponents, Vec<(Wedge, Poly)>>,
}

fn parts(form: &Form) -> impl Iterator<Item = (Wedge, Poly)> {
    form.terms().map(|(wedge, coefficient)| (wedge, coefficient.clone()))
}

fn term_count(form: &Form) -> u64 {
    form.terms().map(|(_, coefficient)| coefficient.terms().len() as u64).sum()
}

impl Sum {
    pub fn push(&mut self, value: Value) -> Outcome<()> {
        let degree = value.degree();
        if degree > 0 || !value.is_zero() {
            let expected = *self.degree.get_or_insert(degree);
            if degree != expected {
                return Err(Refusal::new(format!(
                    "a {degree}-form is added to a {expected}-form; \
                     give every term the same number of differentials"
                )));
            }
        }
        match value {
            _ if value.is_zero() => {}
            Value::Term(term) => {
                self.term_count += 1;
                self.terms.entry(term.wedge).or_default().push((term.monomial, term.coefficient));
            }
            Value::Quotient(Quotient { numerator, power, divisor }) => {
                self.term_count += term_count(&numerator);
                self.numerators.entry((power, divisor)).or_default().extend(parts(&numerator));
            }
            Value::Ratio(Ratio { numerator, exponents }) => {
                self.term_count += term_count(&numerator);
                self.ratios.entry(exponents).or_default().extend(parts(&numerator));
            }
        }
        limits::TERMS.check(self.term_count)
    }
}

impl Arithmetic {
    pub fn add_forms(&mut self, left: &Form, right: &Form) -> Outcome<Form> {
        left.terms()
            .chain(right.terms())
            .try_for_each(|(_, coefficient)| self.visit(coefficient))?;
        self.form(left.degree(), parts(left).chain(parts(right)).collect())
    }
}

impl Evaluator<'_> {
    pub fn add(&mut self, left: Value, right: Value) -> Outcome<Value> {
        let mut sum = Sum::default();
        sum.push(left)?;
        sum.push(right)?;
        self.total(sum)
    }

    pub fn total(&mut self, mut sum: Sum) -> Outcome<Value> {
        let degree = sum.degree.unwrap_or(0);
        for (wedge, terms) in sum.terms {
            sum.numerators
                .entry((0, Poly::one()))
                .or_default()
                .push((wedge, self.arithmetic.collect(terms)?));
        }
        let mut groups: Vec<_> = sum.numerators.into_iter().collect();
        groups.sort_by_key(|((power, _), _)| Reverse(*power));
        let mut total = Quotient::whole(Form::zero(degree));
        for ((power, divisor), parts) in groups {
            let next = Quotient { numerator: self.arithmetic.form(degree, parts)?, power, divisor };
            if total.numerator.is_zero() {
                total = next;
            } else if !next.numerator.is_zero() {
                total = self.add_lower(total, next)?;
            }
        }
        if sum.ratios.is_empty() {
            return Ok(Value::Quotient(total));
        }
        let mut ratios = vec![Ratio::whole(total.numerator)];
        for (exponents, parts) in sum.ratios {
            ratios.push(Ratio { numerator: self.arithmetic.form(degree, parts)?, exponents });
        }
        self.add_ratios(degree, ratios)
    }

    /// Adds a quotient that has no higher a power of F.
    fn add_lower(&mut self, high: Quotient, low: Quotient) -> Outcome<Quotient> {
        let arithmetic = &mut *self.arithmetic;
        let common = arithmetic.gcd(&high.divisor, &low.divisor)?;
        let only_high = arithmetic.cofactor(&high.divisor, &common)?;
        let only_low = arithmetic.cofactor(&low.divisor, &common)?;
        let raise = arithmetic.power(self.f, (high.power - low.power) as u32)?;
        let factor = arithmetic.product(&raise, &only_low)?;
        let (left, right) = (
            arithmetic.times(high.numerator, &factor)?,
            arithmetic.times(low.numerator, &only_high)?,
        );
        let divisor = arithmetic.product(&high.divisor, &only_low)?;
        Ok(Quotient { numerator: arithmetic.add_forms(&left, &right)?, power: low.power, divisor })
    }
}
