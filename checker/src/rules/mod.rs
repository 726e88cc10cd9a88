//! The rules, one file for each section of `spec/rules.md`. A file has its rule's data, the
//! verification, and the wording of its claims.

#![deny(clippy::wildcard_enum_match_arm)]

pub mod arrangement;
pub mod basis;
pub mod bounds;
pub mod class;
pub mod complement;
pub mod euler;
pub mod family;
pub mod lift;
pub mod newton;
pub mod period;
pub mod points;
pub mod polar;
pub mod polytope;
pub mod radical;
pub mod residue;
pub mod sequence;
pub mod shortcut;
pub mod smooth;
pub mod span;

/// What every rule is written with.
mod prelude {
    pub(super) use super::wrong_witness;
    pub(super) use crate::arithmetic::*;
    pub(super) use crate::budget::{Budget, Lease, area};
    pub(super) use crate::error::{Error, Result, each, ensure_count, within};
    pub(super) use crate::format::{self, Polynomial, Reference, Space, Witness, data};
    pub(super) use crate::wording::{Line, Report, Wording, say};
    pub(super) use num_bigint::BigInt;
    pub(super) use num_integer::Integer;
    pub(super) use num_traits::{One, Signed, Zero};
}

use crate::format::{Certificate, Claim, Statement};
use prelude::*;

/// Checks that the witness proves the statement.
pub fn verify(Certificate { statement, witness, .. }: &Certificate, budget: &Budget) -> Result {
    let ring = &within("statement", || ring_of(statement, budget))?;
    match &statement.claim {
        Claim::Bounds => no_witness(witness),
        Claim::Smooth => smooth::verify(ring, witness).map(drop),
        Claim::Singular { point, modulus } => smooth::singular(ring, point, modulus, witness),
        Claim::Lift(lift) => lift.verify(ring, witness).map(drop),
        Claim::Expansion { lift, digits, function } => {
            lift.verify(ring, witness)?.expansion(function, digits)
        }
        Claim::Residue { form, residue } => residue::by_reduction(ring, form, residue, witness),
        Claim::LiftResidue { form, lift, closed, residue } => {
            residue::by_lift(&lift.verify(ring, witness)?, form, residue, *closed)
        }
        Claim::Cohomology { basis, space } => basis::cohomology(ring, *space, basis, witness),
        Claim::Coordinates { form, basis, space, coordinates } => {
            basis::coordinates(ring, *space, form, basis, coordinates, witness)
        }
        Claim::Connection(claim) => claim.verify(ring, witness),
        Claim::PicardFuchs(claim) => claim.verify(ring, true, witness),
        Claim::Annihilator(claim) => claim.verify(ring, false, witness),
        Claim::Period(claim) => claim.verify(ring, witness),
        Claim::Arrangement(claim) => {
            no_witness(witness).and_then(|()| claim.verify(ring)).map(drop)
        }
    }
}

/// What a verified certificate proves.
pub fn wording(certificate: &Certificate, budget: &Budget) -> Result<Wording> {
    let Certificate { statement, witness, .. } = certificate;
    let ring = &ring_of(statement, budget)?;
    let out = &mut Report { ring, printer: ring.printer(), lines: Vec::new() };
    let [f] = out.fresh(["f"]);
    let value = out.printer.polynomial(&statement.polynomial)?;
    let parameter = statement.parameter.as_ref().map_or(String::new(), |t| format!("⟦{t}⟧"));
    say!(out, "Let `{f} = {value}` in `ℚ{parameter}⟦{}⟧`.", statement.variables.join(", "));
    match &statement.claim {
        Claim::Bounds => bounds::word(out),
        Claim::Smooth => smooth::word(out, witness),
        Claim::Singular { point, modulus } => smooth::word_singular(out, point, modulus)?,
        Claim::Lift(lift) => lift.word(out)?,
        Claim::Expansion { lift, digits, function } => {
            lift.word_expansion(out, function, digits)?
        }
        Claim::Residue { form, residue } => residue::word(out, form, residue)?,
        Claim::LiftResidue { form, lift, closed, residue } => {
            residue::word_by_lift(out, lift, form, residue, *closed)?
        }
        Claim::Cohomology { basis, space } => basis::word_cohomology(out, *space, basis)?,
        Claim::Coordinates { form, basis, space, coordinates } => {
            basis::word_coordinates(out, *space, form, basis, coordinates)?
        }
        Claim::Connection(claim) => claim.word(out)?,
        Claim::PicardFuchs(claim) => claim.word(out, true)?,
        Claim::Annihilator(claim) => claim.word(out, false)?,
        Claim::Period(claim) => claim.word(out)?,
        Claim::Arrangement(claim) => claim.word(out)?,
    }
    Ok(Wording(std::mem::take(&mut out.lines)))
}

fn takes_parameter(claim: &Claim) -> bool {
    match claim {
        Claim::Bounds | Claim::Smooth | Claim::Singular { .. } => false,
        Claim::Lift(_) | Claim::Expansion { .. } => false,
        Claim::Residue { .. } | Claim::LiftResidue { .. } => false,
        Claim::Cohomology { .. } | Claim::Coordinates { .. } | Claim::Arrangement(_) => false,
        Claim::Connection(_) | Claim::PicardFuchs(_) => true,
        Claim::Annihilator(_) | Claim::Period(_) => true,
    }
}

fn no_witness(witness: &Witness) -> Result {
    if *witness == Witness::None { Ok(()) } else { wrong_witness() }
}

fn wrong_witness<T>() -> Result<T> {
    within("witness", || Err(invalid!("it is of the wrong kind for the claim")))
}

/// The ring of a statement. Its names are such that printed text has one reading.
fn ring_of<'a>(statement: &Statement, budget: &'a Budget) -> Result<Ring<'a>> {
    let Statement { claim, parameter, variables, polynomial } = statement;
    // One name too many is enough to reject.
    let names = variables.iter().chain(parameter).take(MAX_VARIABLES + 1).cloned().collect();
    let ring = Ring::new(names, variables.len(), polynomial, budget)?;
    for (i, name) in ring.names.iter().enumerate() {
        let plain = name.len() <= 32
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        ensure!(plain, "name {i} is not a plain name");
        let repeated = ring.names.iter().take(i).any(|other| other == name);
        ensure!(!repeated, "the name {name} is repeated");
        let dx = format!("d{name}");
        ensure!(!ring.names.contains(&dx), "{dx} is both a variable and a differential");
    }
    let fits = parameter.is_some() == takes_parameter(claim);
    ensure!(fits, "a parameter belongs to the claims on families only");
    Ok(ring)
}
