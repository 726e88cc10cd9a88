//! Checks Gysin's certificates: exactly, deterministically, and with no code from the prover.
//! The format and the reasons why each rule is sound are in the project's `spec/` folder.
//!
//! ```
//! use gysin_check::{Budget, Error, check};
//!
//! let verdict = check(b"not a certificate", &Budget::default());
//! assert!(matches!(verdict, Err(Error::Invalid { .. })));
//! ```

#[macro_use]
mod error;
mod arithmetic;
mod budget;
#[doc(hidden)]
pub mod cli;
mod encoding;
#[doc(hidden)]
pub mod format;
mod report;
mod rules;
mod text;

pub use budget::Budget;
pub use error::Error;
#[doc(hidden)]
pub use rules::{betti_bounds, verify};

/// What a valid certificate proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proved {
    /// The statement, in words and formulas.
    pub statement: String,
    /// The SHA-256 digest of the statement, in hexadecimal. It does not depend on the witness.
    pub digest: String,
}

/// Checks the bytes of a certificate file.
pub fn check(bytes: &[u8], budget: &Budget) -> Result<Proved, Error> {
    // Four bytes of room for each byte of the file is what the file limit amounts to.
    budget.hold(bytes.len(), 4)?;
    let certificate = format::Certificate::decode(bytes)?;
    verify(&certificate, budget)?;
    Ok(Proved { statement: report::describe(&certificate, budget)?, digest: certificate.digests.cite() })
}
