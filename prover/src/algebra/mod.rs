//! Exact polynomials and differential forms over Q.

mod form;
mod gcd;
mod hypersurface;
mod monomial;
mod poly;

pub use form::{Form, Fraction, PoleOrder, Wedge};
pub use gcd::{from_big, gcd, make_coprime, squarefree_part, to_big};
pub use hypersurface::Hypersurface;
pub use monomial::{MAX_DEGREE, MAX_VARIABLES, Monomial};
pub use poly::{Poly, lcm};

pub type Integer = dashu_int::IBig;
pub type Natural = dashu_int::UBig;
pub type Rational = dashu_ratio::RBig;
