//! `gysin export`, as far as it can be tested without the other systems.

use gysin_tests::certificates::{false_smoothness, renamed, stems, stored};
use gysin_tests::shell;

const SYSTEMS: [(&str, &str); 3] = [("singular", "//"), ("macaulay2", "--"), ("sympy", "#")];

#[test]
fn every_script_counts_its_checks_and_says_what_it_leaves_out() {
    let shell = shell!();
    for (stem, (system, comment)) in stems().iter().zip(SYSTEMS.iter().cycle()) {
        shell.write("a.cert", stored(stem));
        let run = shell.run(&format!("gysin export a.cert --to {system}")).exits(0);
        let checks = run.stdout.lines().filter(|line| line.starts_with("confirm(\"")).count();
        let run = run
            .says(&format!(" of {checks} checks hold"))
            .says(&format!("{comment} not covered: "));
        assert!(!run.says("print(\"not covered: ").stdout.contains("verified"), "{stem}");
    }
}

#[test]
fn names_from_a_certificate_appear_in_comments_only() {
    let shell = shell!();
    shell.write("plain.cert", stored("legendre-operator"));
    shell.write("clashing.cert", renamed("legendre-operator", &["quit", "t", "x1"]));
    for (system, comment) in SYSTEMS {
        let export = |file| shell.run(&format!("gysin export {file} --to {system}")).exits(0);
        let code = |script: String| -> Vec<String> {
            script
                .lines()
                .filter(|line| !line.starts_with(comment) && !line.contains("digest"))
                .map(String::from)
                .collect()
        };
        let clashing = export("clashing.cert").says("x1 stands for quit").says("t stands for x1");
        assert_eq!(code(clashing.stdout), code(export("plain.cert").stdout));
    }
}

#[test]
fn a_script_goes_to_standard_output_or_to_a_file_but_not_over_the_certificate() {
    let shell = shell!();
    shell.write("a.cert", stored("curve-smooth"));
    assert_eq!(shell.run("gysin export a.cert --to sympy -o a.py").exits(0).stdout, "");
    assert_eq!(shell.read("a.py"), shell.run("gysin export a.cert --to sympy").stdout.as_bytes());
    shell.run("gysin export a.cert --to sympy -o a.cert").exits(2).says("it is an input");
    assert_eq!(shell.read("a.cert"), stored("curve-smooth"));
}

#[test]
fn a_rejected_certificate_gives_no_script() {
    let shell = shell!();
    shell.write("a.cert", false_smoothness());
    shell.run("gysin export a.cert --to singular -o a.sing").exits(1).says("did not accept");
    assert_eq!(shell.list("."), ["a.cert"]);
}
