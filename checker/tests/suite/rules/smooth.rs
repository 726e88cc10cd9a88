use crate::case::{Case, VALID};
use crate::examples;

#[test]
fn smooth() {
    examples::smooth().table(&[
        ("cofactors = [(x + 2*x*y), (1 - y^2), (-1)]", VALID),
        ("polynomial = (5); cofactors = [(0), (0), (1/5)]", VALID),
        (
            "polynomial = (x*y^2 - x)",
            "smooth: h f = 1 fails: the term 1 is left over, with coefficient -1",
        ),
        ("cofactors.1 = (1/3)", "smooth: the term x*y is left over, with coefficient 2/3"),
        ("cofactors.1 = (2^500)", "smooth: with coefficient of 503 bits"),
        ("cofactors = [(2*x), (0), (-2)]", "smooth: h f = 1 fails"),
        ("cofactors = [(0), (0), (0)]", "smooth: h f = 1 fails"),
        ("drop cofactors.1", "smooth: cofactors is 2, not 3"),
        ("cofactors << (0)", "smooth: cofactors is 4, not 3"),
        ("cofactors = []", "smooth: cofactors is 0, not 3"),
    ]);
}

#[test]
fn no_variables() {
    Case::new("", "2", "smooth", "{cofactors: [(1/2)]}").table(&[
        ("cofactors = [(1)]", "smooth: h f = 1 fails"),
        (
            "claim = {singular: @1 {point: [], modulus: (t)}}; witness = none",
            "singular: does not vanish",
        ),
    ]);
}

#[test]
fn singular() {
    examples::singular().table(&[
        ("point.0 = @1 (t^3 - t)", VALID),
        ("polynomial = (y^2); modulus = @1 (t^2)", VALID),
        ("modulus = @1 (1)", "singular: the modulus is constant"),
        ("modulus = @1 (0)", "singular: the modulus is constant"),
        ("modulus = @1 (t^2 - 3)", "singular: does not vanish"),
        ("modulus = @1 (t^3 - 2*t)", "singular: does not vanish"),
        // A critical point off the curve, and points of it where one partial derivative vanishes.
        ("modulus = @1 (t)", "singular: does not vanish"),
        ("polynomial = (y)", "singular: does not vanish"),
        ("polynomial = (x^2 - 2)", "singular: does not vanish"),
        ("drop point.1", "singular: coordinates is 1, not 2"),
        ("point << @1 (0)", "singular: coordinates is 3, not 2"),
        ("point.0 = (x)", "singular, coordinate 0: exponents is 2, not 1"),
    ]);
}
