//! Betti numbers against Macaulay2's D-module algorithm.

use gysin::{Equation, Prover, Space};
use gysin_tests::{random, shell};

#[test]
fn betti_numbers_of_random_sparse_polynomials_agree() {
    let mut rng = fastrand::Rng::with_seed(2012);
    let mut script = String::from("needsPackage \"Dmodules\"\n");
    let mut ours = Vec::new();
    while ours.len() < 40 {
        let (n, degree) = if ours.len() % 3 == 0 { (3, 3) } else { (2, 4) };
        let variables = &random::VARIABLES[..n];
        let text = match ours.len() % 4 {
            0 => [(); 2].map(|()| random::polynomial(&mut rng, variables, 2, 2)).join("*"),
            _ => random::polynomial(&mut rng, variables, degree, 4),
        };
        let Ok(equation) = Equation::parse_with(&text, Some(&variables.join(",")), None) else {
            continue;
        };
        if equation.polynomial().degree() < Some(2) {
            continue;
        }
        let f = equation.polynomial();
        script += &format!("R = QQ[{}]; H = deRham({f}); ", variables.join(","));
        script += &format!("print toString apply({}, i -> if H#?i then rank H#i else 0)\n", n + 1);
        ours.push((
            f,
            Prover::new().cohomology(&equation, Space::Complement).unwrap().result.betti(),
        ));
    }
    let shell = shell!();
    shell.write("compare.m2", script);
    let theirs =
        shell.run("M2 --script compare.m2").exits(0).stdout.replace('{', "[").replace('}', "]");
    assert_eq!(theirs.lines().count(), ours.len());
    for (line, (f, betti)) in theirs.lines().zip(ours) {
        assert_eq!(line, format!("{betti:?}"), "{f}");
    }
}
