//! The certificate as plain, unchecked data; `spec/format.cddl` gives the meaning of each field.
//! Here is what the rules share, and the lists of them. A rule's own data is in its file.
//! Fields stand in the order of deterministic CBOR: shorter names first, then alphabetically.

pub use crate::rules::{
    basis::Foundation,
    class::{Class, Independence},
    complement::{Complement, Degree, Section},
    euler::Euler,
    family::{Connection, Exact, Family, Fibre, GenericSpan, PicardFuchs},
    lift::Lift,
    points::Points,
    polar::PolarBound,
    shortcut::Shortcut,
    span::{Span, Torus},
};
use serde_bytes::ByteArray;

/// Declares types of the format.
macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "kebab-case", deny_unknown_fields)]
        $item
    )*};
}
pub(crate) use data;

/// The position of an earlier entry in a list of [`Complement`]s.
pub type Reference = u32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer(pub num_bigint::BigInt);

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

    pub enum Witness {
        None,
        Cofactors(Vec<Polynomial>),
        Residue { cofactors: Vec<Polynomial>, primitive: Vec<Form> },
        Cohomology { changes: Vec<Option<Independence>>, foundation: Foundation },
        Coordinates { change: Option<Independence>, primitive: Vec<Form>, foundation: Foundation },
        Connection { rows: Vec<Exact>, span: Option<GenericSpan>, family: Family },
        PicardFuchs { exact: Exact, family: Family },
    }

    /// The ways to prove a basis of the cohomology of a complement.
    pub enum Proof {
        Shortcut(Shortcut),
        Radical { cofactor: Polynomial, complement: Reference },
        General { euler: Option<Euler>, degrees: Vec<Degree> },
    }
}

/// The least format version that has the claim and every proof in the witness.
pub(crate) fn version(claim: &Claim, witness: &Witness) -> u64 {
    let of_claim = match claim {
        Claim::Bounds | Claim::Smooth | Claim::Singular { .. } => 1,
        Claim::Lift(_) | Claim::Expansion { .. } => 1,
        Claim::Residue { .. } | Claim::LiftResidue { .. } => 1,
        Claim::Cohomology { .. } | Claim::Coordinates { .. } => 1,
        Claim::Connection(_) | Claim::PicardFuchs(_) => 1,
    };
    let (of_witness, complements): (u64, &[Complement]) = match witness {
        Witness::None | Witness::Cofactors(_) | Witness::Residue { .. } => (1, &[]),
        Witness::Cohomology { foundation, .. } | Witness::Coordinates { foundation, .. } => {
            (1, &foundation.complements)
        }
        Witness::Connection { family, .. } | Witness::PicardFuchs { family, .. } => {
            (1, family.fibre.as_ref().map_or(&[], |fibre| &fibre.complements))
        }
    };
    let of_proofs = complements.iter().map(|entry| match entry.proof {
        Proof::Shortcut(_) | Proof::Radical { .. } | Proof::General { .. } => 1,
    });
    of_proofs.fold(of_witness.max(of_claim), u64::max)
}
