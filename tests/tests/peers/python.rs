//! The second checker, `spec/check.py`, agrees with the first.

use gysin_check::format::{Claim, Polynomial, Statement, Witness};
use gysin_tests::certificates::{
    EVERY_KIND, altered, false_smoothness, polynomial, renamed, stored,
};
use gysin_tests::{Run, Shell, repository, shell};

fn check(shell: &Shell, path: impl std::fmt::Display) -> Run {
    shell.run(&format!(
        "{} '{}' '{path}'",
        crate::interpreter(),
        repository("spec/check.py").display()
    ))
}

#[test]
fn it_accepts_the_stored_certificates_of_its_kinds_and_skips_the_others() {
    let run = check(&shell!(), repository("certificates").display()).exits(0);
    for (kind, stem) in EVERY_KIND {
        let known =
            ["smooth", "singular", "lift", "expansion", "residue", "lift-residue"].contains(&kind);
        let line =
            run.stdout.lines().find(|line| line.ends_with(&format!("/{stem}.cert"))).unwrap();
        assert!(line.starts_with(if known { "valid " } else { "skipped " }), "{line}");
    }
}

#[test]
fn checking_nothing_is_a_failure() {
    let shell = shell!();
    check(&shell, ".").exits(2).says("nothing was checked");
    shell.write("a.cert", stored("markov"));
    check(&shell, "a.cert").exits(2).says("skipped a.cert");
    check(&shell, "missing.cert").exits(2).says("unreadable missing.cert");
}

/// Changes a nonzero polynomial, and keeps it well formed.
fn negate(polynomial: &mut Polynomial) {
    assert!(!polynomial.1.is_empty());
    polynomial.1.iter_mut().for_each(|(_, numerator)| numerator.0 *= -1);
}

fn falsify(statement: &mut Statement, _: &mut Witness) {
    match &mut statement.claim {
        Claim::Singular { point, .. } => point[0] = polynomial([(vec![0], 5.into())]),
        Claim::Lift(lift) => lift.coefficients.iter_mut().for_each(|row| row[0] = polynomial([])),
        Claim::Expansion { digits, .. } => negate(&mut digits[0]),
        Claim::Residue { residue, .. } | Claim::LiftResidue { residue, .. } => {
            residue.terms.iter_mut().for_each(|(_, coefficient)| negate(coefficient));
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn both_checkers_reject_tampered_copies() {
    let flip_closed = |statement: &mut Statement, _: &mut Witness| {
        let Claim::LiftResidue { closed, .. } = &mut statement.claim else {
            panic!("{statement:?}")
        };
        *closed = !*closed;
    };
    let mut wrong_digest = stored("curve-smooth");
    wrong_digest[30] ^= 1;
    let cases = [
        (false_smoothness(), "the cofactors do not combine to 1"),
        (altered("conjugate-nodes-singular", falsify), "the point is not singular"),
        (altered("elliptic-lift", falsify), "the lift is not constant"),
        (altered("curve-expansion", falsify), "digit 0 is wrong"),
        (altered("sphere-residue", falsify), "the residue identity fails"),
        (altered("elliptic-triple-pole-by-lift", falsify), "the residue is not the coefficient"),
        (altered("circle-not-closed", flip_closed), "`closed` is wrong"),
        (
            altered("curve-smooth", |statement, _| statement.polynomial.1.reverse()),
            "monomials are not in descending",
        ),
        (
            altered("curve-smooth", |_, witness| *witness = Witness::None),
            "expected the keys cofactors",
        ),
        (renamed("curve-smooth", &["x", "dx"]), "the name x is ambiguous"),
        ([stored("curve-smooth"), vec![0]].concat(), ""),
        (wrong_digest, "a digest differs"),
    ];
    let shell = shell!();
    for (i, (certificate, _)) in cases.iter().enumerate() {
        assert!(gysin_check::check(certificate, &gysin::Budget::default()).is_err(), "case {i}");
        shell.write(&format!("{i}.cert"), certificate);
    }
    let run = check(&shell, ".").exits(1);
    for (i, (_, reason)) in cases.iter().enumerate() {
        assert!(run.stdout.contains(&format!("rejected {i}.cert: {reason}")), "case {i}: {run:#?}");
    }
}
