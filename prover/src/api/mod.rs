//! The public face of the library.

mod certificate;
mod claim;
mod equation;
mod error;
pub(crate) mod notation;
mod partial;
mod prover;
mod session;
mod values;

pub use certificate::Certificate;
pub use claim::{
    Bounds, Claim, Cohomology, Connection, Coordinates, Expansion, Lift, PicardFuchs, Residue,
    SingularPoint, Smoothness, Space,
};
pub use equation::Equation;
pub use error::{BettiBound, Error, NotABasis, Singular};
pub(crate) use partial::betti_so_far;
pub use prover::{Method, Proved, Prover};
pub use values::{Form, Polynomial};
