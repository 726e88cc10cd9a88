//! The identities of `spec/rules.md`, for a certificate that the checker has accepted.

mod basis;
mod class;
mod complement;
mod euler;
mod family;
mod lift;
mod smooth;

use super::forms::Scope;
use super::program::{Gap, Program};
use gysin_check::format::{Certificate, Claim, Witness};

pub fn program(Certificate { statement, witness, .. }: &Certificate) -> Program {
    let (mut program, n) = (Program::default(), statement.variables.len());
    program.gaps.insert(Gap::Transcription);
    program.heading("statement");
    let scope = &Scope { f: program.polynomial("f", &statement.polynomial, n), n };
    program.check("f is not zero", scope.f.clone().nonzero());
    match (&statement.claim, witness) {
        (Claim::Bounds, _) => program.gaps.extend([Gap::Bounds]),
        (Claim::Smooth, Witness::Cofactors(cofactors)) => drop(program.smooth(scope, cofactors)),
        (Claim::Singular { point, modulus }, _) => program.singular(scope, point, modulus),
        (Claim::Lift(lift), Witness::Cofactors(cofactors)) => {
            drop(program.lift(scope, cofactors, lift))
        }
        (Claim::Expansion { lift, digits, function }, Witness::Cofactors(cofactors)) => {
            let lift = program.lift(scope, cofactors, lift);
            program.expansion(scope, &lift, function, digits);
        }
        (Claim::Residue { form, residue }, Witness::Residue { cofactors, primitive }) => {
            program.smooth(scope, cofactors);
            program.residue(scope, form, residue, primitive);
        }
        (Claim::LiftResidue { form, lift, closed, residue }, Witness::Cofactors(cofactors)) => {
            let lift = program.lift(scope, cofactors, lift);
            program.lift_residue(scope, &lift, form, residue, *closed);
        }
        (Claim::Cohomology { basis, space }, Witness::Cohomology { changes, foundation }) => {
            let proved = program.foundation(scope, foundation);
            for (degree, (forms, change)) in basis.iter().zip(changes).enumerate() {
                program.basis(&proved, *space, degree, forms, change.as_ref());
            }
        }
        (
            Claim::Coordinates { form, basis, space, coordinates },
            Witness::Coordinates { change, primitive, foundation },
        ) => {
            let proved = program.foundation(scope, foundation);
            let basis = program.basis(&proved, *space, form.degree.into(), basis, change.as_ref());
            program.heading("coordinates");
            let form = program.form("omega", form, n);
            let rest = program.rest(scope, form, &basis, coordinates, primitive);
            program.check("form = sum c_j w_j + d(primitive)", scope.is_zero_on(*space, &rest));
        }
        (Claim::Connection(claim), Witness::Connection { rows, span, family }) => {
            program.connection(scope, &statement.polynomial, claim, rows, span.as_ref(), family);
        }
        (Claim::PicardFuchs(claim), Witness::PicardFuchs { exact, family }) => {
            program.picard_fuchs(scope, claim, exact, family);
        }
        _ => unreachable!("the checker rejects a witness of the wrong kind"),
    }
    program
}
