//! A short notation for the values in a certificate.
//!
//! - `[a, b]`, `{key: value}`, integers, `null`, `true`, `false`, words and `"text"` are CBOR.
//! - `(1/2*x^2 - y)` is a polynomial, and `<y*dx - x*dy /f^2>` a form. `<0*dx>` is the zero 1-form.
//! - `x y z u v w` are the first six variables, and `t` is the last.
//! - `@2 value` reads the value in two variables.
//! - `#-3` is a big integer, as in a polynomial.

use ciborium::Value;
use gysin_check::format::{Form, Integer, Polynomial};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub type Terms = BTreeMap<Vec<u16>, BigRational>;

pub fn parse(text: &str, variables: usize) -> Value {
    let mut parser = Parser(text);
    let value = parser.value(variables);
    assert_eq!(parser.0.trim(), "", "text is left over in {text}");
    value
}

struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn eat(&mut self, token: char) -> bool {
        self.0 = self.0.trim_start();
        self.0.strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, end: char) -> &'a str {
        let (inside, rest) = self.0.split_once(end).unwrap();
        self.0 = rest;
        inside
    }

    fn word(&mut self) -> &'a str {
        let length = self
            .0
            .find(|c: char| !c.is_alphanumeric() && c != '-' && c != '_')
            .unwrap_or(self.0.len());
        assert!(length > 0, "a value is missing before {}", self.0);
        let (word, rest) = self.0.split_at(length);
        self.0 = rest;
        word
    }

    fn items<T>(&mut self, end: char, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self));
            self.eat(',');
        }
        items
    }

    fn value(&mut self, variables: usize) -> Value {
        if self.eat('[') {
            Value::Array(self.items(']', |parser| parser.value(variables)))
        } else if self.eat('{') {
            Value::Map(
                self.items('}', |parser| (parser.until(':').into(), parser.value(variables))),
            )
        } else if self.eat('(') {
            Value::serialized(&polynomial(&terms(self.until(')'), variables)[&0])).unwrap()
        } else if self.eat('<') {
            Value::serialized(&form(self.until('>'), variables)).unwrap()
        } else if self.eat('"') {
            self.until('"').into()
        } else if self.eat('#') {
            Value::serialized(&Integer(self.word().parse().unwrap())).unwrap()
        } else if self.eat('@') {
            let variables = self.word().parse().unwrap();
            self.value(variables)
        } else {
            match self.word() {
                "null" => Value::Null,
                "true" => true.into(),
                "false" => false.into(),
                word => word.parse::<i64>().map_or(word.into(), Value::from),
            }
        }
    }
}

/// The coefficient of each product of differentials.
fn terms(text: &str, variables: usize) -> BTreeMap<u32, Terms> {
    let index = |name: &str| if name == "t" { variables - 1 } else { "xyzuvw".find(name).unwrap() };
    let mut sum = BTreeMap::<u32, Terms>::new();
    for term in
        text.replace(' ', "").replace('-', "+-1*").split('+').filter(|term| !term.is_empty())
    {
        let (mut wedge, mut exponents, mut coefficient) =
            (0, vec![0; variables], BigRational::one());
        for factor in term.split('*') {
            let (base, exponent) =
                factor.split_once('^').map_or((factor, 1), |(b, e)| (b, e.parse().unwrap()));
            match (base.parse::<BigRational>(), base.strip_prefix('d')) {
                (Ok(number), _) => coefficient *= number.pow(exponent.into()),
                (_, Some(name)) => wedge |= 1 << index(name),
                _ => exponents[index(base)] += exponent,
            }
        }
        *sum.entry(wedge).or_default().entry(exponents).or_default() += coefficient;
    }
    sum
}

/// The one encoding of these terms.
pub fn polynomial(terms: &Terms) -> Polynomial {
    let denominator = terms.values().fold(BigInt::one(), |lcm, c| c.denom().lcm(&lcm));
    let nonzero = terms.iter().filter(|(_, c)| !c.is_zero());
    let mut terms: Vec<_> = nonzero
        .map(|(e, c)| (e.clone(), Integer(c.numer() * (&denominator / c.denom()))))
        .collect();
    terms.sort_by_key(|(e, _)| Reverse(e.iter().map(|&e| u32::from(e)).sum::<u32>()));
    Polynomial(Integer(denominator), terms)
}

fn form(text: &str, variables: usize) -> Form {
    let (numerator, pole) = match text.split_once("/f") {
        Some((numerator, power)) => {
            (numerator, power.strip_prefix('^').map_or(1, |pole| pole.parse().unwrap()))
        }
        None => (text, 0),
    };
    let terms = terms(numerator, variables);
    let degree = terms.keys().next().unwrap().count_ones().try_into().unwrap();
    let terms = terms.iter().map(|(wedge, terms)| (*wedge, polynomial(terms)));
    Form {
        pole,
        terms: terms.filter(|(_, coefficient)| !coefficient.1.is_empty()).collect(),
        degree,
        divisor: None,
    }
}
