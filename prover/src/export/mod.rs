//! Scripts that recheck a certificate's identities in another system.
//!
//! `identities` turns a certificate into a `program`, which `systems` writes out. Nothing is computed
//! here: a program holds the certificate's data, and formulas for the other system to evaluate.

mod expression;
mod forms;
mod identities;
mod program;
mod systems;

pub use systems::{MACAULAY2, SINGULAR, SYMPY, System};

use crate::api::Certificate;

pub fn script(certificate: &Certificate, system: &System) -> String {
    system.script(&identities::program(&certificate.data), &certificate.data)
}
