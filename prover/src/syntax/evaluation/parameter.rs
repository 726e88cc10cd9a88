//! Common factors that involve the parameter alone.

use super::Arithmetic;
use crate::algebra::{Monomial, Poly};
use crate::syntax::error::{Outcome, Refusal};
use std::collections::BTreeMap;

impl Arithmetic {
    /// The primitive gcd of two polynomials in the parameter.
    pub fn gcd(&mut self, left: &Poly, right: &Poly) -> Outcome<Poly> {
        let (mut a, mut b) = (self.split_content(left)?.1, self.split_content(right)?.1);
        while let Some(&(lead, _)) = b.terms().first() {
            if lead == Monomial::ONE {
                return Ok(b);
            }
            while let Some(shift) =
                a.terms().first().and_then(|(monomial, _)| monomial.divide(&lead))
            {
                let factor = Poly::term(shift, -a.leading_coefficient() / b.leading_coefficient());
                let multiple = self.product(&b, &factor)?;
                a = self.sum(vec![a, multiple])?;
            }
            (a, b) = (b, self.split_content(&a)?.1);
        }
        Ok(a)
    }

    /// The gcd of `start` and the coefficients that `poly` has as a polynomial in the variables.
    pub fn parameter_content(
        &mut self,
        start: Poly,
        poly: &Poly,
        parameter: usize,
    ) -> Outcome<Poly> {
        if start == Poly::one() {
            return Ok(start);
        }
        self.visit(poly)?;
        let mut coefficients: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (monomial, coefficient) in poly.terms() {
            let (exponent, rest) = monomial.split(parameter);
            coefficients
                .entry(rest)
                .or_default()
                .push((Monomial::power(parameter, exponent), coefficient.clone()));
        }
        let mut content = start;
        for terms in coefficients.into_values() {
            content = self.gcd(&content, &Poly::new(terms, 1u8.into()))?;
            if content == Poly::one() {
                break;
            }
        }
        Ok(content)
    }

    /// The quotient by a primitive polynomial that is known to be a factor.
    pub fn cofactor(&mut self, multiple: &Poly, factor: &Poly) -> Outcome<Poly> {
        self.quotient(multiple, factor)?.ok_or_else(|| Refusal::new("division by zero"))
    }
}
