use crate::case::{Case, VALID};
use crate::examples::{self, complement, general, points};

#[test]
fn a_torus_with_a_fixed_point() {
    examples::hyperbola().table(&[
        ("euler.torus.torus = [[0, 0], [-2, 2]]", VALID),
        ("euler.torus.torus = [[1, 1]]", "torus, torus row 0: f is not homogeneous"),
        ("euler.torus.torus = []", "torus: f is not constant there"),
        ("euler.torus.torus = [[0, 0]]", "torus: f is not constant there"),
        ("euler.torus.torus = []; fixed = 0", "torus: complement 0 is not proved before this one"),
    ]);
}

/// The fixed point lies on Z(f), so χ is 0.
#[test]
fn a_torus_without_fixed_points() {
    examples::double_axis()
        .with("complements.2.euler = {torus: {fixed: null, torus: [[1, 0]]}}")
        .table(&[(
            "complements.2.degrees.1.forms << <0*dx*dy>",
            "complement 2: 2 forms span H^2, but only b_2 >= 1",
        )]);
}

#[test]
fn a_torus_with_a_fixed_line() {
    let other = general("x - 1", "null", &["<dx /f>"]);
    examples::hyperboloid().table(&[
        ("fixed = null", "torus: f is not constant there"),
        ("fixed = 1", "torus: complement 1 is not proved before this one"),
        (
            &format!("complements.0 = {other}"),
            "torus: the nested proof's polynomial = the one it stands for fails",
        ),
        (&format!("complements.0 = {}", general("1", "null", &[])), "torus: in 0 variables, not 1"),
        ("complements.1.euler.torus.torus = [[1, 1, 1]]", "torus: f is not homogeneous"),
    ]);
}

#[test]
fn strata_of_a_line() {
    examples::two_points_by_strata().table(&[
        ("exponents = [3, 2]; modulus = [51, 0, 1]", VALID),
        ("exponents = [1, 3]", "strata, points, equation 0: it does not hold"),
        ("exponents = [0, 0]", "strata, points: not simple"),
        // The solution 0 lies on a smaller stratum.
        (
            "exponents = [1, 0]; modulus = [0, 1]; points.coordinates = [[]]",
            "excluded polynomial 0: it vanishes",
        ),
        ("exponents = [0, 1]; modulus = [100, 0, 1]", "excluded polynomial 1: it vanishes"),
        ("exponents = [1]", "strata: exponents is 1, not 2"),
        ("exponents << 1", "strata: exponents is 3, not 2"),
        // Leaving out the origin would raise the bound.
        ("euler.strata.strata = []", "strata: strata is 0, not 1"),
        ("euler.strata.strata << null", "strata: strata is 2, not 1"),
        ("euler.strata.strata = [0]", "strata, stratum 0: not proved before this one"),
    ]);
}

#[test]
fn strata_of_a_plane() {
    let points = points("[100, 1]", "[1, 0]", "[[1], [1]]");
    let euler =
        format!("{{strata: {{points: {points}, strata: [null, 0, 0], exponents: [1, 1, 1]}}}}");
    complement(
        "x y",
        "x + y - 1",
        &euler,
        &["<dx + dy /f>", ""],
        &[general("x - 1", "null", &["<dx /f>"])],
    )
    .table(&[
        (
            "complements.1.degrees.1.forms << <dx*dy /f>",
            "complement 1: 1 forms span H^2, but only b_2 >= 0",
        ),
        ("strata.strata.1 = null", "strata, stratum 1: f is not constant there"),
        ("strata.strata.0 = 0", "strata, stratum 0: in 1 variables, not 0"),
        ("complements.0.polynomial = @1 (x + 1)", "strata, stratum 1: the one it stands for fails"),
    ]);
    Case::fixture("strata").table(&[
        ("strata.strata.3 = 0", "strata, stratum 3: in 1 variables, not 2"),
        (
            "complements.-1.modulus = [1]; complements.-1.points.coordinates = [[], [], []]",
            "complement 2: only b_3 >= 0",
        ),
    ]);
}
