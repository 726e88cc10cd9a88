//! What is printed reads back as the same value.

use gysin::{Equation, Prover};
use gysin_tests::{random, shell};

const NAMES: [[&str; 3]; 5] = [
    ["x", "y", "z"],
    ["a", "d", "f"],
    ["x1", "x2", "x10"],
    ["alpha", "x_1", "Ab"],
    ["e", "x", "xx"],
];

#[test]
fn polynomials_and_forms_read_back() {
    let mut rng = fastrand::Rng::with_seed(9);
    for (round, names) in NAMES.iter().cycle().take(600).enumerate() {
        let (variables, parameter) =
            if round % 3 == 0 { (&names[..2], Some(names[2])) } else { (&names[..], None) };
        let factors = [(); 2].map(|()| {
            format!("({}/{})", random::polynomial(&mut rng, names, 2, 1 + round % 2), rng.u32(1..4))
        });
        let list = variables.join(",");
        let Ok(equation) = Equation::parse_with(&factors.join("*"), Some(&list), parameter) else {
            continue;
        };
        assert_eq!(
            Equation::parse_with(&equation.polynomial().to_string(), Some(&list), parameter)
                .unwrap(),
            equation
        );

        let (k, divisor) = (
            rng.usize(..=variables.len()),
            parameter.map_or("7".into(), |t| format!("(2*{t} + {})", round % 2)),
        );
        let numerator = random::form(&mut rng, variables, k, round as u32 % 4);
        let text = format!(
            "{numerator}/({divisor}*{}^{}*{}^{})",
            factors[0],
            rng.u32(..3),
            factors[1],
            rng.u32(..3)
        );
        let form = equation.parse_form(&text).unwrap();
        let difference = equation
            .parse_form(&format!("({form}) - {text}"))
            .unwrap_or_else(|error| panic!("{form}: {error}"));
        assert!(difference.terms().is_empty(), "{text} was printed as {form}");
    }
}

#[test]
fn the_checker_prints_the_polynomial_that_was_read() {
    let mut rng = fastrand::Rng::with_seed(10);
    for names in NAMES.iter().cycle().take(100) {
        let (list, text) = (
            names.join(","),
            format!("{}/6 + {}^5", random::polynomial(&mut rng, names, 3, 4), names[0]),
        );
        let equation = Equation::parse_with(&text, Some(&list), None).unwrap();
        let certificate = Prover::new().bounds(&equation).unwrap().certificate;
        let statement = gysin_check::check(certificate.as_bytes(), &gysin::Budget::default())
            .unwrap()
            .statement;
        let printed = statement.split_once(" = ").unwrap().1.split_once(" in Q[").unwrap().0;
        assert_eq!(Equation::parse_with(printed, Some(&list), None).unwrap(), equation);
    }
}

#[test]
fn a_json_form_is_valid_input() {
    let shell = shell!();
    let basis = shell.run("gysin cohomology 'x*y*(x + y - 1)' --complement --json").exits(0).json()
        ["basis"][2]
        .clone();
    let class = shell
        .run(&format!("gysin reduce 'x*y*(x + y - 1)' '{}' --complement --json", basis[1]))
        .exits(0)
        .json();
    assert_eq!(class["coordinates"], serde_json::json!(["0", "1", "0"]));
}
