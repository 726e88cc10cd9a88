//! Differential operators and rational functions in a family's parameter.

use crate::algebra::{Factored, Form, Poly, Rational, make_coprime};
use crate::api::{Polynomial, notation};

/// The sum of c_i symbol^i, the highest power first.
fn in_powers_of(symbol: &str, names: &[String], coefficients: &[Poly]) -> String {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    let power = |i| if i == 0 { String::new() } else { notation::power(symbol, i as u32) };
    notation::sum(terms.map(|(i, coefficient)| notation::multiple(names, coefficient, &power(i))))
}

/// The coefficients in θ = t d/dt, from t^i (d/dt)^i = θ (θ - 1) ... (θ - i + 1).
pub fn theta_coefficients(operator: &[Polynomial]) -> Vec<Poly> {
    let t = Poly::variable(operator[0].names.len() - 1);
    let (mut result, mut falling) = (vec![Poly::zero(); operator.len()], Poly::one());
    for (i, coefficient) in operator.iter().enumerate() {
        let scaled = &coefficient.poly * &t.pow((operator.len() - 1 - i) as u32);
        for (power, factor) in falling.rational_terms() {
            let slot = &mut result[power.degree() as usize];
            *slot = &*slot + &scaled.scale(&factor);
        }
        falling = &falling * &(&Poly::variable(0) - &Poly::constant(Rational::from(i)));
    }
    make_coprime(&mut result);
    result
}

/// The operator in Dt = d/dt and in Tt = t d/dt, which are the names that ore_algebra uses.
pub fn ore_forms(operator: &[Polynomial]) -> (String, String) {
    let names = &operator[0].names;
    let t = &names[names.len() - 1];
    let coefficients = operator.iter().map(|c| c.poly.clone()).collect::<Vec<_>>();
    (
        in_powers_of(&format!("D{t}"), names, &coefficients),
        in_powers_of(&format!("T{t}"), names, &theta_coefficients(operator)),
    )
}

/// A quotient in lowest terms.
pub fn rational_function(numerator: &Polynomial, denominator: &Polynomial) -> String {
    let mut parts = [numerator.poly.clone(), denominator.poly.clone()];
    make_coprime(&mut parts);
    let [top, bottom] = parts;
    let names = &numerator.names;
    let factors: Vec<_> =
        (bottom != Poly::one()).then(|| notation::factor(names, &bottom)).into_iter().collect();
    notation::quotient(names, &Form::function(top), &factors)
}

/// A quotient in lowest terms, with the denominator as a product.
pub fn over_factors(numerator: &Polynomial, denominator: &Factored) -> String {
    let mut top = Form::function(numerator.poly.scale(&(Rational::ONE / &denominator.constant)));
    let bottom = denominator.cancel(1, &mut top);
    let number = top.denominator();
    let top = top.scale(&number.clone().into());
    let number = (!number.is_one()).then(|| number.to_string());
    let factors: Vec<_> =
        number.into_iter().chain(notation::powers(&numerator.names, bottom)).collect();
    notation::quotient(&numerator.names, &top, &factors)
}
