//! Integers, exact decimals, superscripts and ready-made fractions.

use super::{Lexer, characters};
use crate::algebra::{Natural, Rational};
use crate::syntax::error::{Outcome, Refusal, refuse};
use crate::syntax::limits;
use crate::syntax::token::{Bracket, Kind};

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Outcome<()> {
        let mut digits = self.cursor.take(char::is_ascii_digit);
        let whole = digits.len();
        if self.cursor.following().peek() != Some('.') && self.cursor.eat('.') {
            digits += &self.cursor.take(char::is_ascii_digit);
        }
        if self.cursor.sees(|next| "eE".contains(next)) {
            let mut exponent = self.cursor.following();
            if ["#", "-#", "+#"].iter().any(|shape| exponent.eat_pattern(shape).is_some()) {
                let message = "this may be scientific notation or a product with e; \
                               write a power of ten as in 2*10^3, or a product as in 2*e";
                return refuse(self.start, message);
            }
        }
        if digits == "0" && self.cursor.eat_pattern("x#").is_some() {
            return refuse(
                self.start,
                "this may be hexadecimal or a product; write it in decimal, or with *",
            );
        }
        self.push_number(&digits, digits.len() - whole)
    }

    fn push_number(&mut self, digits: &str, decimals: usize) -> Outcome<()> {
        limits::DIGITS.check(digits.len() as u64)?;
        if let (Ok(small), 0) = (digits.parse(), decimals) {
            self.push(Kind::Integer(small));
            return Ok(());
        }
        let numerator: Natural = digits.parse().map_err(|_| Refusal::new("expected digits"))?;
        self.push(Kind::Number(self.lexed.numbers.len() as u32));
        self.lexed
            .numbers
            .push(Rational::from_parts(numerator.into(), Natural::from(10u8).pow(decimals)));
        Ok(())
    }

    pub(super) fn superscript(&mut self) -> Outcome<()> {
        self.push(Kind::Power);
        if self.cursor.eat('⁻') {
            self.push(Kind::Minus);
        }
        let mut digits = String::new();
        self.cursor.take_into(&mut digits, characters::superscript_digit);
        self.push_number(&digits, 0)
    }

    /// The last resort for a character, which the cursor has passed.
    pub(super) fn vulgar_fraction(&mut self, character: char) -> Outcome<()> {
        let Some((numerator, denominator)) = characters::vulgar_fraction(character) else {
            return refuse(self.start, characters::objection(character));
        };
        for kind in [Kind::Fraction, Kind::Integer(numerator), Kind::Integer(denominator)] {
            self.push(kind);
        }
        Ok(())
    }

    /// Reads the arguments of SymPy's and Mathematica's `Rational`, if they are next.
    pub(super) fn rational_call(&mut self) -> Outcome<bool> {
        for shape in ["( # , # )", "( -# , # )", "[ # , # ]", "[ -# , # ]"] {
            let Some(parts) = self.cursor.eat_pattern(shape) else { continue };
            self.push(Kind::Open(Bracket::Round));
            if shape.contains('-') {
                self.push(Kind::Minus);
            }
            self.push_number(&parts[0], 0)?;
            self.push(Kind::Slash);
            self.push_number(&parts[1], 0)?;
            self.push(Kind::Close(Bracket::Round));
            return Ok(true);
        }
        Ok(false)
    }
}
