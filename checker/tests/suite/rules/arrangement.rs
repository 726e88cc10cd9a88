use crate::case::{Case, VALID};
use crate::examples::{self, arrangement};

#[test]
fn the_factors() {
    let product = "arrangement: f = a constant times the product fails";
    examples::triangle().table(&[
        ("factors.2 = (-1/2*x - 1/2*y + 1/2)", VALID),
        ("polynomial = (3*x^3*y + 3*x^2*y^2 - 3*x^2*y); exponents.0 = 2", VALID),
        ("factors.2 = (x + y - 2)", product),
        ("exponents.0 = 2", product),
        ("drop factors.2; drop exponents.2", product),
        ("drop exponents.2", "arrangement: the number of factors is 3, not 2"),
        ("factors << (x - y); exponents << 0", "arrangement, factor 3: its exponent is 0"),
        ("factors << (2); exponents << 1", "arrangement, factor 3: its degree is not 1"),
        ("factors = [(x*y), (x + y - 1)]; exponents = [1, 1]", "factor 0: its degree is not 1"),
    ]);
    arrangement("x", "x^2", "[(x), (-2*x)]", "[1, 1]", "[[[]], [[0], [1]]]")
        .gets("arrangement, factor 1: it is proportional to an earlier one");
}

#[test]
fn the_constants_count() {
    // The linear parts alone would make the three lines meet, and the two points one.
    examples::triangle().table(&[
        ("drop basis.2.2", "arrangement, degree 2: the sets are not the 3 with no broken circuit"),
        ("basis.2.0 = [1, 0]", "degree 2: the sets are not"),
        ("basis.1 << [3]", "degree 1: the sets are not"),
        ("drop basis.2", "arrangement: the number of degrees is 2, not 3"),
    ]);
    let points = arrangement("x", "x^2 - x", "[(x), (x - 1)]", "[1, 1]", "[[[]], [[0], [1]]]");
    points.table(&[("drop basis.1.1", "degree 1: the sets are not the 2")]);
}

#[test]
fn lines_that_meet_or_are_parallel() {
    let through = |f, last, pairs| {
        let basis = format!("[[[]], [[0], [1], [2]], {pairs}]");
        arrangement("x y", f, &format!("[(x), (y), ({last})]"), "[1, 1, 1]", &basis)
    };
    let more = [("basis.2 = [[0, 1], [0, 2], [1, 2]]", "degree 2: the sets are not the 2")];
    through("x^2*y + x*y^2", "x + y", "[[0, 1], [0, 2]]").table(&more);
    through("x^2*y - x*y", "x - 1", "[[0, 1], [1, 2]]").table(&more);
    // Exact ranks: these lines meet modulo 101 only.
    through("x^2*y + x*y^2 + 101*x*y", "x + y + 101", "[[0, 1], [0, 2], [1, 2]]").gets(VALID);
}

#[test]
fn as_a_proof_it_gives_the_products_written_out() {
    let case: Case = examples::expanded_arrangement();
    case.table(&[
        ("claim.basis.1.0 = <x*dy /f>", "basis: the listed form = the proved form fails"),
        ("claim.basis.2.0 = <-dx*dy /f>", "basis: the listed form = the proved form fails"),
        ("proof.basis.2 = []; claim.basis.2 = []", "arrangement, degree 2: the sets are not the 1"),
    ]);
    examples::triangle().table(&[("witness = {cofactors: []}", "witness: of the wrong kind")]);
}

#[test]
fn the_wording() {
    let statement = examples::triangle().verdict().unwrap().statement;
    assert!(statement.contains("in C^2 has b_0 = 1, b_1 = 3, b_2 = 3."), "{statement}");
    assert!(statement.contains("l[3] = x + y - 1\n"), "{statement}");
    assert!(statement.ends_with("w[3] = dlog(l[2])^dlog(l[3])"), "{statement}");
}
