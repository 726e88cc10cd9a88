//! Which power of F a denominator divides.

use super::Arithmetic;
use crate::algebra::{Integer, MAX_VARIABLES, Poly};
use crate::syntax::error::Outcome;

const PRIME: u64 = 4_294_967_291;

impl Arithmetic {
    /// The least m for which the primitive `denominator` divides f^m, with the quotient.
    ///
    /// Powers of f are costly, so lines modulo a prime first give a lower bound on m, almost
    /// always sharp, or show that there is no m.
    pub fn complete_to_power(
        &mut self,
        denominator: &Poly,
        f: &Poly,
    ) -> Outcome<Option<(u32, Poly)>> {
        let mut least = 0;
        for variable in
            (0..MAX_VARIABLES).filter(|&i| denominator.monomials().any(|m| m.exponent(i) > 0))
        {
            let (restricted, f) =
                (self.restrict(denominator, variable)?, self.restrict(f, variable)?);
            let Some(order) = self.order_on_line(restricted, f)? else { return Ok(None) };
            least = least.max(order);
        }
        for order in least..=denominator.degree() {
            let power = self.power(f, order)?;
            if let Some(quotient) = self.quotient(&power, denominator)? {
                return Ok(Some((order, quotient)));
            }
        }
        Ok(None)
    }

    /// The numerator of `poly` on a fixed line along one axis, the constant coefficient first.
    fn restrict(&mut self, poly: &Poly, axis: usize) -> Outcome<Vec<u64>> {
        self.visit(poly)?;
        self.spend(f64::from(poly.degree()) / 8.0 + 8.0 * poly.terms().len() as f64)?;
        let mut rng = fastrand::Rng::with_seed(1);
        let point: [u64; MAX_VARIABLES] = std::array::from_fn(|_| rng.u64(1..PRIME));
        let mut coefficients = vec![0; poly.degree() as usize + 1];
        for (monomial, coefficient) in poly.terms() {
            let residue = i64::try_from(coefficient % Integer::from(PRIME)).unwrap_or(0);
            let others = (0..MAX_VARIABLES)
                .filter(|&i| i != axis)
                .map(|i| power(point[i], monomial.exponent(i).into()));
            let value = others.fold(residue.rem_euclid(PRIME as i64) as u64, |a, b| a * b % PRIME);
            let total = &mut coefficients[monomial.exponent(axis) as usize];
            *total = (*total + value) % PRIME;
        }
        Ok(trimmed(coefficients))
    }

    fn order_on_line(
        &mut self,
        mut denominator: Vec<u64>,
        mut common: Vec<u64>,
    ) -> Outcome<Option<u32>> {
        let mut order = 0;
        while denominator.len() > 1 {
            let mut other = denominator.clone();
            while !other.is_empty() {
                let (_, remainder) = self.divide_on_line(common, &other)?;
                (common, other) = (other, remainder);
            }
            if common.len() == 1 {
                return Ok(None);
            }
            denominator = self.divide_on_line(denominator, &common)?.0;
            order += 1;
        }
        Ok(Some(order))
    }

    fn divide_on_line(
        &mut self,
        mut dividend: Vec<u64>,
        divisor: &[u64],
    ) -> Outcome<(Vec<u64>, Vec<u64>)> {
        let mut quotient = vec![0; (dividend.len() + 1).saturating_sub(divisor.len())];
        self.spend(8.0 + (quotient.len() * divisor.len()) as f64 / 8.0)?;
        let inverse = power(divisor[divisor.len() - 1], PRIME - 2);
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = dividend[shift + divisor.len() - 1] * inverse % PRIME;
            for (entry, coefficient) in dividend[shift..].iter_mut().zip(divisor) {
                *entry = (*entry + (PRIME - quotient[shift]) * coefficient) % PRIME;
            }
        }
        Ok((quotient, trimmed(dividend)))
    }
}

fn trimmed(mut coefficients: Vec<u64>) -> Vec<u64> {
    coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    coefficients
}

fn power(mut base: u64, mut exponent: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = result * base % PRIME;
        }
        (base, exponent) = (base * base % PRIME, exponent / 2);
    }
    result
}
