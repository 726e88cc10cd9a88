use crate::case::{Case, VALID};
use crate::examples::{self, cohomology, shortcut};

const SHORT: &str = "shortcut: do not span";
const COUNT: &str = "shortcut: not the Milnor number";

#[test]
fn weights_and_monomials() {
    examples::cubic().table(&[
        ("weights = [4, 6]", VALID),
        ("monomials = [[1, 0], [0, 0]]; basis.1 = [<x^2*dy>, <x*dy>]", VALID),
        ("drop monomials.1; drop basis.1.1", COUNT),
        ("monomials << [0, 0]; basis.1 << <x*dy>", COUNT),
        ("monomials.1 = [0, 0]; basis.1.1 = <x*dy>", SHORT),
        ("monomials.1 = [0, 1]", "shortcut: a monomial lies above the socle"),
        ("monomials.1 = [1]", "shortcut, monomial 1: exponents is 1, not 2"),
        ("monomials.1 = [1, 0, 0]", "shortcut, monomial 1: exponents is 3, not 2"),
        // With these weights the top part is x^3, which is not isolated.
        ("weights = [1, 1]; monomials = [[0, 0], [1, 0], [0, 1], [1, 1]]", SHORT),
        ("weights = [0, 3]", "shortcut: a weight is zero"),
        ("weights = [2]", "shortcut: weights is 1, not 2"),
        ("weights << 1", "shortcut: weights is 3, not 2"),
        ("prime = 3", SHORT),
        ("prime = 6", "shortcut: 6 is not prime"),
    ]);
    Case::fixture("elliptic")
        .table(&[("basis.1.0 = <x^3*dy>", "basis: the listed form = the proved form fails")]);
}

#[test]
fn a_singular_hypersurface() {
    let monomials = "[[0, 0], [1, 0], [0, 1], [1, 1]]";
    let proof = shortcut(2, "x^3 + y^3 - 1", "[1, 1]", "[(1/3*x), (1/3*y), (-1)]", monomials);
    let basis = ["<1>", "<x*dy>, <x^2*dy>, <x*y*dy>, <x^2*y*dy>"];
    cohomology("x y", "x^3 + y^3 - 1", "hypersurface", &basis, &[proof]).table(&[
        (
            "statement.polynomial = (x^3 + y^3); complements.0.polynomial = (x^3 + y^3)",
            "smooth: h f = 1 fails",
        ),
        ("monomials.3 = [2, 0]", SHORT),
        ("monomials.3 = [2, 1]", "shortcut: above the socle"),
    ]);
}

/// x + x^2 y is smooth, and not tame for any weights.
#[test]
fn a_singularity_at_infinity() {
    for (weights, monomials) in
        [("[1, 1]", "[[0, 0], [1, 0], [0, 1], [0, 2]]"), ("[1, 2]", "[[0, 0], [1, 0], [0, 1]]")]
    {
        let proof = shortcut(2, "x + x^2*y", weights, "[(1 - 2*x*y), (4*y^2), (0)]", monomials);
        cohomology("x y", "x + x^2*y", "hypersurface", &["<1>", ""], &[proof]).gets(SHORT);
    }
}

#[test]
fn three_variables() {
    let f = "x^2 + y^2 + z^2 - 1";
    let proof = [shortcut(3, f, "[1, 1, 1]", "[(1/2*x), (1/2*y), (1/2*z), (-1)]", "[[0, 0, 0]]")];
    cohomology("x y z", f, "hypersurface", &["<1>", "", "<x*dy*dz>"], &proof).gets(VALID);
    let basis = ["<1>", "<2*x*dx + 2*y*dy + 2*z*dz /f>", "", "<dx*dy*dz /f>"];
    cohomology("x y z", f, "complement", &basis, &proof).gets(VALID);
}

#[test]
fn degenerate_polynomials() {
    let case =
        |names: &str, f: &str, weights: &str, cofactors: &str, monomials: &str, basis: &[&str]| {
            cohomology(
                names,
                f,
                "hypersurface",
                basis,
                &[shortcut(basis.len(), f, weights, cofactors, monomials)],
            )
        };
    // A graph has no top cohomology, whatever the weight of a variable that does not occur.
    case("x y", "y - x^2", "[1, 2]", "[(0), (1), (0)]", "[]", &["<1>", ""]).gets(VALID);
    case("x y", "x", "[1, 5]", "[(1), (0), (0)]", "[]", &["<1>", ""]).gets(VALID);
    // In these the formula for the Milnor number is 1 by accident: two of its factors are negative.
    case("x y", "1", "[1, 1]", "[(0), (0), (1)]", "[[0, 0]]", &["<1>", "<x*dy>"]).gets(SHORT);
    let cofactors = "[(1/5*x), (0), (0), (-1)]";
    case("x y z", "x^5 - 1", "[1, 10, 10]", cofactors, "[[0, 0, 0]]", &["<1>", "", "<x*dy*dz>"])
        .gets(SHORT);
    // Two points are not connected.
    case("x", "x^2 - 1", "[1]", "[(1/2*x), (-1)]", "[[0]]", &["<x>"])
        .gets("shortcut: it needs two variables");
}

#[test]
fn only_the_derivatives_of_the_top_part_are_reduced() {
    let circle = |f, cofactors| {
        let proof = shortcut(2, f, "[1, 1]", cofactors, "[[0, 0]]");
        cohomology("x y", f, "hypersurface", &["<1>", "<x*dy>"], &[proof]).with("prime = 3")
    };
    circle("x^2 + y^2 - 1/3", "[(3/2*x), (3/2*y), (-3)]").gets(VALID);
    circle("1/3*x^2 + y^2 - 1", "[(1/2*x), (1/2*y), (-1)]")
        .gets("shortcut: 3 divides a denominator");
}
