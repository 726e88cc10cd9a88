//! Plain arithmetic: exact over Q, and modulo a prime for ranks and points.

mod echelon;
mod form;
mod monomial;
mod poly;
mod prime;
mod quotient;
mod ring;

pub use echelon::{Echelon, Row};
pub use form::Form;
pub use monomial::{Grading, MAX_VARIABLES, Monomial, Wedge};
pub use poly::Poly;
pub use prime::Prime;
pub use quotient::{Element, Quotient};
pub use ring::Ring;
