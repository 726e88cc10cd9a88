//! Which power of F a denominator divides.

use super::Arithmetic;
use crate::algebra::{Lines, MAX_VARIABLES, Poly, Univariate};
use crate::syntax::error::Outcome;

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
        let (lines, mut least) = (Lines::random(&mut fastrand::Rng::with_seed(1)), 0);
        for variable in
            (0..MAX_VARIABLES).filter(|&i| denominator.monomials().any(|m| m.exponent(i) > 0))
        {
            let (restricted, f) = (
                self.restrict(&lines, denominator, variable)?,
                self.restrict(&lines, f, variable)?,
            );
            let Some(order) = self.order_on_line(&lines, restricted, f)? else { return Ok(None) };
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

    pub fn restrict(&mut self, lines: &Lines, poly: &Poly, axis: usize) -> Outcome<Univariate> {
        self.visit(poly)?;
        self.spend(f64::from(poly.degree()) / 8.0 + 8.0 * poly.terms().len() as f64)?;
        Ok(lines.restrict(poly, axis))
    }

    fn order_on_line(
        &mut self,
        lines: &Lines,
        mut denominator: Univariate,
        mut common: Univariate,
    ) -> Outcome<Option<u32>> {
        let mut order = 0;
        while denominator.degree() > 0 {
            common = self.gcd_on_line(lines, common, denominator.clone())?;
            if common.degree() == 0 {
                return Ok(None);
            }
            self.pay_for_euclid(&denominator, &common)?;
            denominator = denominator.div_rem(&common, lines.prime).0;
            order += 1;
        }
        Ok(Some(order))
    }

    pub fn gcd_on_line(
        &mut self,
        lines: &Lines,
        a: Univariate,
        b: Univariate,
    ) -> Outcome<Univariate> {
        self.pay_for_euclid(&a, &b)?;
        Ok(a.gcd(b, lines.prime))
    }

    fn pay_for_euclid(&mut self, a: &Univariate, b: &Univariate) -> Outcome<()> {
        self.spend(8.0 + (a.coefficients().len() * b.coefficients().len()) as f64 / 16.0)
    }
}
