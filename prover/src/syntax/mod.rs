//! Reads polynomials and forms as people type and paste them; `docs/input.md` is the manual.
//!
//! Data flows one way: bytes (`source`), tokens (`lexer`), the one expression among them
//! (`statement`), the meaning of its words (`names`), its value (`parser` and `evaluation`).
//! Text with two plausible readings is refused.

mod error;
mod evaluation;
pub mod fuzzing;
mod json;
mod lexer;
mod limits;
mod line_breaks;
mod names;
mod parser;
mod source;
mod statement;
#[cfg(test)]
mod tests;
mod token;

pub use error::InputError;
pub use names::greek;
pub use source::{batch_lines, decode, read_argument};

use crate::algebra::{Fraction, Poly};
use error::Refusal;
use evaluation::{Arithmetic, Evaluator, Value};
use names::Vocabulary;
use statement::Statement;

/// Variable i is variable i of a monomial, and the parameter comes after them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    pub variables: Vec<String>,
    pub parameter: Option<String>,
}

impl Ring {
    fn names(&self) -> Vec<&str> {
        self.variables.iter().chain(&self.parameter).map(String::as_str).collect()
    }
}

/// The value `form / divisor`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedForm {
    /// Over a power of F as it was typed, the least that will do.
    pub form: Fraction,
    /// A polynomial in the parameter with coprime integer coefficients, the leading one positive.
    pub divisor: Poly,
}

/// What a text is read as.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Equation,
    Polynomial,
    Form,
}

/// Reads the list given to `--vars`.
pub fn parse_variables(list: &str) -> Result<Vec<String>, InputError> {
    names::read_list(list).map_err(|refusal| refusal.locate(list))
}

/// Reads F. Without a list, the variables are those that occur, in natural order.
pub fn parse_equation(
    text: &str,
    variables: Option<&[String]>,
    parameter: Option<&str>,
) -> Result<(Ring, Poly), InputError> {
    Reader::new(limits::MAX_WORK).equation(text, variables, parameter)
}

/// Reads a polynomial in the ring of F.
pub fn parse_polynomial(text: &str, ring: &Ring, f: &Poly) -> Result<Poly, InputError> {
    Reader::new(limits::MAX_WORK).polynomial(text, ring, f)
}

/// Reads a form with poles along F, from an expression or a JSON object.
pub fn parse_form(text: &str, ring: &Ring, f: &Poly) -> Result<ParsedForm, InputError> {
    Reader::new(limits::MAX_WORK).form(text, ring, f)
}

/// Runs the stages in turn, within one budget of work.
struct Reader {
    arithmetic: Arithmetic,
}

impl Reader {
    fn new(work: u64) -> Self {
        Self { arithmetic: Arithmetic::new(work) }
    }

    fn equation(
        mut self,
        text: &str,
        variables: Option<&[String]>,
        parameter: Option<&str>,
    ) -> Result<(Ring, Poly), InputError> {
        let parameter = parameter.map(names::read_one).transpose()?;
        let variables: Option<Vec<_>> = variables
            .map(|list| list.iter().map(|name| names::read_one(name)).collect())
            .transpose()?;
        let read = || {
            let known: Vec<_> =
                variables.iter().flatten().chain(&parameter).map(String::as_str).collect();
            let statement = Statement::read(text, &known, variables.is_some(), Role::Equation)?;
            let variables = match variables.or_else(|| statement.arguments.clone()) {
                Some(variables) => variables,
                None => names::infer(&statement, parameter.as_deref())?,
            };
            let ring = names::ring(variables, parameter)?;
            let unused = Poly::one();
            let mut evaluator =
                Evaluator::new(&mut self.arithmetic, &ring, &unused, Role::Equation);
            let value =
                parser::parse(&statement, &Vocabulary::new(&ring, Role::Equation), &mut evaluator)?;
            match evaluator.polynomial(value)? {
                f if f.is_zero() => {
                    Err(Refusal::new("the zero polynomial defines no hypersurface"))
                }
                f => Ok((ring, f)),
            }
        };
        read().map_err(|refusal| refusal.locate(text))
    }

    fn polynomial(mut self, text: &str, ring: &Ring, f: &Poly) -> Result<Poly, InputError> {
        let mut evaluator = Evaluator::new(&mut self.arithmetic, ring, f, Role::Polynomial);
        let value = evaluate(text, ring, &mut evaluator)?;
        evaluator.polynomial(value).map_err(|refusal| refusal.locate(text))
    }

    fn form(mut self, text: &str, ring: &Ring, f: &Poly) -> Result<ParsedForm, InputError> {
        let mut evaluator = Evaluator::new(&mut self.arithmetic, ring, f, Role::Form);
        let read = if json::is_object(text) { json::evaluate_object } else { evaluate };
        let value = read(text, ring, &mut evaluator)?;
        evaluator.lowest_terms(value).map_err(|refusal| refusal.locate(text))
    }
}

/// The value of an expression whose ring is known.
fn evaluate(text: &str, ring: &Ring, evaluator: &mut Evaluator) -> Result<Value, InputError> {
    let role = evaluator.role();
    Statement::read(text, &ring.names(), true, role)
        .and_then(|statement| parser::parse(&statement, &Vocabulary::new(ring, role), evaluator))
        .map_err(|refusal| refusal.locate(text))
}
