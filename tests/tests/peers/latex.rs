//! `gysin show --format latex` compiles, and stays within the margins.

use gysin_tests::certificates::{long_graph, renamed, stems, stored};
use gysin_tests::shell;

fn latex(certificate: &[u8], options: &str) -> String {
    let shell = shell!();
    shell.write("a.cert", certificate);
    shell.run(&format!("gysin show a.cert --format latex {options}")).exits(0).stdout
}

#[track_caller]
fn compiles(document: &str) {
    let shell = shell!();
    shell.write("a.tex", document);
    let run = shell
        .run("pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape a.tex")
        .exits(0);
    assert!(!run.stdout.contains("Overfull") && !run.stdout.contains("Warning"), "{}", run.stdout);
    assert!(shell.read("a.pdf").starts_with(b"%PDF"));
}

#[test]
fn the_bodies_of_all_stored_certificates_can_share_an_appendix() {
    let mut paper = String::from(
        "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\\appendix\n",
    );
    for stem in stems() {
        for options in ["", "--full"] {
            let document = latex(&stored(&stem), options);
            paper += document
                .split_once("\\begin{document}")
                .unwrap()
                .1
                .split_once("\\end{document}")
                .unwrap()
                .0;
        }
    }
    compiles(&(paper + "\\end{document}"));
}

#[test]
fn awkward_names_compile() {
    compiles(&latex(
        &renamed("gl2", &["x_", "x__1", "alpha_2", "f", "a_long_name_of_32_characters_a_1"]),
        "--full",
    ));
    compiles(&latex(&renamed("legendre-connection", &["w1", "d", "lambda1"]), "--full"));
    compiles(&latex(&renamed("elliptic-triple-pole-by-lift", &["x_1", "a_b"]), "--full"));
}

#[test]
fn long_polynomials_and_huge_numbers_break_across_lines() {
    compiles(&latex(&long_graph(["x", "y", "z"], 250, 250_000), "--budget 1000"));
    let (first, second) = ("a_name_that_has_32_characters_aa", "a_name_that_has_32_characters_bb");
    compiles(&latex(&long_graph(["x", first, second], 6, 100), ""));
}
