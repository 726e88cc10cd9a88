//! The certificate as plain, unchecked data; `spec/format.cddl` gives the meaning of each field.
//! Fields stand in the order of deterministic CBOR: shorter names first, then alphabetically.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteArray;

macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case", deny_unknown_fields)]
        $item
    )*};
}

/// The position of an earlier entry in a list of [`Complement`]s.
pub type Reference = u32;
/// Weights on the variables, each row making f homogeneous.
pub type Torus = Vec<Vec<i32>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer(pub BigInt);

data! {
    pub struct Certificate {
        pub digests: Digests,
        pub version: u64,
        pub witness: Witness,
        pub statement: Statement,
    }

    pub struct Digests { pub content: ByteArray<32>, pub statement: ByteArray<32> }

    /// A denominator, and terms of exponents and numerator.
    pub struct Polynomial(pub Integer, pub Vec<(Vec<u16>, Integer)>);

    /// The terms over f^pole; bit i of a term's key stands for dx_i.
    pub struct Form { pub pole: u16, pub terms: Vec<(u32, Polynomial)>, pub degree: u8 }

    pub struct Statement {
        pub claim: Claim,
        pub parameter: Option<String>,
        pub variables: Vec<String>,
        pub polynomial: Polynomial,
    }

    #[derive(Copy)]
    pub enum Space { Hypersurface, Complement }

    pub struct Lift { pub order: u16, pub coefficients: Vec<Vec<Polynomial>> }

    pub enum Claim {
        Bounds,
        Smooth,
        Singular { point: Vec<Polynomial>, modulus: Polynomial },
        Lift(Lift),
        Expansion { lift: Lift, digits: Vec<Polynomial>, function: Polynomial },
        Residue { form: Form, residue: Form },
        LiftResidue { form: Form, lift: Lift, closed: bool, residue: Form },
        Cohomology { basis: Vec<Vec<Form>>, space: Space },
        Coordinates { form: Form, basis: Vec<Form>, space: Space, coordinates: Vec<Polynomial> },
        Connection(Connection),
        PicardFuchs(PicardFuchs),
    }

    pub struct Connection {
        pub basis: Vec<Form>,
        pub space: Space,
        pub matrix: Vec<Vec<Polynomial>>,
        pub denominator: Polynomial,
    }

    pub struct PicardFuchs { pub form: Form, pub space: Space, pub divisor: Polynomial, pub operator: Vec<Polynomial> }

    pub enum Witness {
        None,
        Cofactors(Vec<Polynomial>),
        Residue { cofactors: Vec<Polynomial>, primitive: Vec<Form> },
        Cohomology { changes: Vec<Option<Independence>>, foundation: Foundation },
        Coordinates { change: Option<Independence>, primitive: Vec<Form>, foundation: Foundation },
        Connection { rows: Vec<Exact>, span: Option<GenericSpan>, family: Family },
        PicardFuchs { exact: Exact, family: Family },
    }

    /// A proved basis for the complement of f, which is the last entry, and the smoothness of Z(f).
    pub struct Foundation { pub cofactors: Option<Vec<Polynomial>>, pub complements: Vec<Complement> }

    pub struct Complement { pub proof: Proof, pub dimension: u8, pub polynomial: Polynomial }

    pub enum Proof {
        Shortcut(Shortcut),
        Radical { cofactor: Polynomial, complement: Reference },
        General { euler: Option<Euler>, degrees: Vec<Degree> },
    }

    pub struct Shortcut {
        pub prime: u32,
        pub weights: Vec<u16>,
        pub cofactors: Vec<Polynomial>,
        pub monomials: Vec<Vec<u16>>,
    }

    pub struct Degree { pub span: Span, pub sections: Vec<Section> }

    pub struct Span {
        pub pole: u16,
        pub forms: Vec<Form>,
        pub prime: u32,
        pub torus: Torus,
        pub excess: u16,
        pub primitives: Vec<Form>,
    }

    pub struct Section { pub map: Vec<Polynomial>, pub classes: Vec<Class>, pub complement: Reference }

    pub struct Class { pub primitive: Vec<Form>, pub coordinates: Vec<Polynomial> }

    pub struct Independence { pub prime: u32, pub classes: Vec<Class> }

    pub enum Euler {
        Polar(Vec<PolarBound>),
        Torus { fixed: Option<Reference>, torus: Torus },
        Strata { points: Points, strata: Vec<Option<Reference>>, exponents: Vec<u32> },
    }

    pub enum PolarBound {
        Points { map: Vec<Polynomial>, line: Polynomial, points: Points },
        Degree,
        Relations(Vec<Polynomial>),
    }

    /// Polynomials in t modulo a prime, as coefficients from the constant term up.
    pub struct Points {
        pub prime: u32,
        pub modulus: Vec<u32>,
        pub separator: Vec<u32>,
        pub coordinates: Vec<Vec<u32>>,
    }

    /// The smoothness of the generic fibre, and the independence of some forms on one fibre.
    pub struct Family { pub fibre: Option<Fibre>, pub cofactors: Option<Vec<Polynomial>> }

    pub struct Fibre { pub value: i64, pub complements: Vec<Complement>, pub independence: Independence }

    pub struct GenericSpan { pub span: Span, pub value: u32 }

    pub struct Exact { pub scale: Polynomial, pub primitive: Vec<Form> }
}
