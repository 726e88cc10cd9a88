//! Betti numbers of several equations against Singular's deRham.lib.

use gysin::{Equation, Locus, Prover, Space};
use gysin_tests::{corpus, random, shell};

#[test]
fn betti_numbers_of_random_small_systems_agree() {
    let (mut rng, prover) = (fastrand::Rng::with_seed(2013), Prover::new());
    let (mut script, mut ours) = (String::from("LIB \"deRham.lib\";\n"), Vec::new());
    while ours.len() < 16 {
        let n = 2 + ours.len() % 2;
        let (variables, r) = (&random::VARIABLES[..n], if ours.len() % 8 == 0 { 3 } else { 2 });
        let text: Vec<_> = (0..r).map(|_| random::polynomial(&mut rng, variables, 2, 2)).collect();
        let list = variables.join(",");
        let Ok(system) = Equation::parse_system(&text.join(";"), Some(&list), None) else {
            continue;
        };
        if system.polynomials().iter().any(|f| f.degree() == Some(0)) {
            continue;
        }
        let equations = system.to_string().replace(';', ",");
        script += &format!("ring R{} = 0, ({list}), dp;\n", ours.len());
        script += &format!("string(deRhamCohomology(list({equations})));\n");
        ours.push(system);
    }
    let shell = shell!();
    shell.write("compare.sing", script + "quit;\n");
    let theirs = shell.run("Singular --quiet --no-warn compare.sing").exits(0).stdout;
    assert_eq!(theirs.lines().count(), ours.len(), "{theirs}");
    for (line, system) in theirs.lines().zip(ours) {
        let padded = |mut betti: Vec<usize>| {
            betti.resize(8, 0);
            betti
        };
        let open = padded(corpus::numbers(line));
        assert_eq!(
            padded(prover.betti(&system, Locus::Complement).unwrap().result.betti),
            open,
            "{system}"
        );
        if let Ok(zeros) = prover.cohomology(&system, Space::Hypersurface) {
            let shifted = open[2 * system.polynomials().len() - 1..].to_vec();
            assert_eq!(padded(zeros.result.betti()), padded(shifted), "{system}");
        }
    }
}
