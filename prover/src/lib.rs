//! The prover.

mod algebra;
mod syntax;
