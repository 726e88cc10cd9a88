//! Scripts that recheck a certificate's identities in another system.
//!
//! Each claim and rule adds its identities to a `program`, which `systems` writes out. Nothing is
//! computed here: a program holds the certificate's data, and formulas for the other system.

mod expression;
mod forms;
mod program;
mod systems;

pub use expression::{Expr, T, common_roots, constant, dx, integer, over, sum, variables, x};
pub use forms::{Bases, FormExpr, Scope, one};
pub use program::{Gap, Program, monomial};
pub use systems::{MACAULAY2, SINGULAR, SYMPY, System};

use crate::api::Certificate;
use crate::claims::argument;

pub fn script(certificate: &Certificate, system: &System) -> String {
    let data = &certificate.data;
    let mut program = Program::default();
    program.gaps.insert(Gap::Transcription);
    program.heading("statement");
    let n = data.statement.variables.len();
    let f = program.polynomial("f", &data.statement.polynomial, n);
    program.others = program.polynomials("f", &data.statement.others, n);
    program.check("f is not zero", f.clone().nonzero());
    let scope = program.enter(f, certificate.equation(), &data.statement.claim);
    argument(data).identities(&mut program, &scope);
    system.script(&program, data)
}
