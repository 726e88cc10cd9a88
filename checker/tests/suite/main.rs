//! The checker's tests, as one program. `notation.rs` explains how certificates and edits are
//! written.

#![allow(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::print_stdout,
    clippy::unwrap_used
)]

mod case;
mod cli;
mod encoding;
mod examples;
mod limits;
mod mutation;
mod notation;
mod report;
mod rules;
mod vectors;
