//! The rules, one file for each section of `spec/rules.md`.

mod basis;
pub mod bounds;
mod class;
mod complement;
mod euler;
mod family;
mod lift;
mod points;
mod polar;
mod radical;
mod residue;
mod shortcut;
mod smooth;
mod span;

pub use complement::betti_bounds;

use crate::arithmetic::{MAX_VARIABLES, Ring};
use crate::budget::Budget;
use crate::error::{Result, within};
use crate::format::{Certificate, Claim, Statement, Witness};

/// Checks that the witness proves the statement.
pub fn verify(Certificate { statement, witness, .. }: &Certificate, budget: &Budget) -> Result {
    let ring = &within("statement", || setting(statement, budget))?;
    match (&statement.claim, witness) {
        (Claim::Bounds, Witness::None) => Ok(()),
        (Claim::Smooth, Witness::Cofactors(cofactors)) => smooth::smooth(ring, cofactors).map(drop),
        (Claim::Singular { point, modulus }, Witness::None) => {
            smooth::singular(ring, point, modulus)
        }
        (Claim::Lift(lift), Witness::Cofactors(cofactors)) => {
            lift::lift(ring, cofactors, lift).map(drop)
        }
        (Claim::Expansion { lift, digits, function }, Witness::Cofactors(cofactors)) => {
            lift::lift(ring, cofactors, lift)?.expansion(function, digits)
        }
        (Claim::Residue { form, residue }, Witness::Residue { cofactors, primitive }) => {
            residue::by_reduction(ring, cofactors, form, residue, primitive)
        }
        (Claim::LiftResidue { form, lift, closed, residue }, Witness::Cofactors(cofactors)) => {
            residue::by_lift(&lift::lift(ring, cofactors, lift)?, form, residue, *closed)
        }
        (Claim::Cohomology { basis, space }, Witness::Cohomology { changes, foundation }) => {
            basis::found(ring, *space, foundation)?.cohomology(basis, changes)
        }
        (
            Claim::Coordinates { form, basis, space, coordinates },
            Witness::Coordinates { change, primitive, foundation },
        ) => basis::found(ring, *space, foundation)?.coordinates(
            form,
            basis,
            change,
            coordinates,
            primitive,
        ),
        (Claim::Connection(claim), Witness::Connection { rows, span, family }) => {
            within("connection", || family::connection(ring, claim, rows, span, family))
        }
        (Claim::PicardFuchs(claim), Witness::PicardFuchs { exact, family }) => {
            within("picard-fuchs", || family::picard_fuchs(ring, claim, exact, family))
        }
        _ => within("witness", || Err(invalid!("it is of the wrong kind for the claim"))),
    }
}

/// The ring of a statement. Its names are such that printed text has one reading.
pub fn setting<'a>(statement: &Statement, budget: &'a Budget) -> Result<Ring<'a>> {
    let names = statement
        .variables
        .iter()
        .chain(&statement.parameter)
        .take(MAX_VARIABLES + 1)
        .cloned()
        .collect();
    let ring = Ring::new(names, statement.variables.len(), &statement.polynomial, budget)?;
    for (i, name) in ring.names.iter().enumerate() {
        let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') && name.len() <= 32;
        ensure!(
            plain && name.starts_with(|c: char| c.is_ascii_alphabetic()),
            "name {i} is not a plain name"
        );
        ensure!(
            !ring.names.iter().take(i).any(|other| other == name),
            "the name {name} is repeated"
        );
        ensure!(
            !ring.names.contains(&format!("d{name}")),
            "d{name} is both a variable and a differential"
        );
    }
    let family = matches!(statement.claim, Claim::Connection(_) | Claim::PicardFuchs(_));
    ensure!(
        statement.parameter.is_some() == family,
        "a parameter belongs to the claims on families only"
    );
    Ok(ring)
}
