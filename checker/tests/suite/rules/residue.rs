use crate::case::{Case, VALID};
use crate::examples;

const IDENTITY: &str = "residue: form = (df/f) ^ residue + d(primitive) + a polynomial form fails";

#[test]
fn by_reduction() {
    examples::residue().table(&[
        // Forms that vanish on the circle, and polynomial forms, change nothing.
        ("claim.residue.residue = <x*dx - 1/2*y*dx + y*dy + 1/2*x*dy>", VALID),
        ("primitive << <x*dy>", VALID),
        ("claim.residue.residue = <1/2*y*dx - 1/2*x*dy>", IDENTITY),
        ("claim.residue.residue = <0*dx>", IDENTITY),
        ("form.pole = 1", IDENTITY),
        ("form.pole = 3", IDENTITY),
        ("primitive = []", IDENTITY),
        ("primitive.0.pole = 2", IDENTITY),
        ("primitive << <x /f>", "residue, primitive 1: degree 0, not 1"),
        ("claim.residue.residue.pole = 1", "residue: a form on the hypersurface has a pole"),
        ("form = <1 /f>; claim.residue.residue = <0>", "residue: degree 0, not 1"),
        ("claim.residue.residue = {pole: 0, terms: [], degree: 255}", "residue: degree 2, not 256"),
        ("cofactors.2 = (1)", "smooth: h f = 1 fails"),
    ]);
    Case::fixture("elliptic-residue").table(&[("drop primitive.-1", IDENTITY)]);
}

#[test]
fn the_residue_is_closed() {
    let witness = "{residue: {cofactors: [(1), (0), (0)], primitive: []}}";
    Case::new("x y", "x", "{residue: {form: <dx /f>, residue: <1>}}", witness).table(&[
        ("form = <y*dx>; claim.residue.residue = <0>", VALID),
        (
            "form = <y*dx /f>; claim.residue.residue = <y>",
            "residue: df ^ d(residue) = 0 modulo f fails",
        ),
        ("form = <dy /f>; claim.residue.residue = <0>", IDENTITY),
    ]);
}

/// x dx/x^2 = (df/f)/2 holds, but x^2 has no cofactors.
#[test]
fn the_identity_is_not_enough_without_smoothness() {
    let witness = "{residue: {cofactors: [(0), (0)], primitive: []}}";
    Case::new("x", "x^2", "{residue: {form: <x*dx /f>, residue: <1/2>}}", witness)
        .gets("smooth: h f = 1 fails");
}

#[test]
fn by_lift() {
    let wrong = "lift-residue: residue = the coefficient of dT/T on the hypersurface fails";
    examples::lift_residue().table(&[
        ("form = <x*dx*dy>; order = 1; coefficients = [[], []]; residue = <0*dy>", VALID),
        ("form = <y*dx /f^2>; closed = false; residue = <0>", VALID),
        ("form = <x*y*dx /f^2>; closed = false; residue = <x^2*y>", VALID),
        ("form = <x*y*dx /f^2>; residue = <x^2*y>", "lift-residue: not as closed"),
        ("closed = false", "lift-residue: not as closed"),
        ("residue = <-x^2*dy>", wrong),
        // Cohomologous, but not the coefficient.
        ("residue = <x^2*dy + dy>", wrong),
        ("form = <x*dx*dy>; order = 1; coefficients = [[], []]", wrong),
        ("form.pole = 1", "lift-residue: a pole of order 1 takes a lift of order 2"),
        ("form.pole = 3", "lift-residue: a pole of order 3 takes a lift of order 4"),
        ("residue.pole = 1", "lift-residue: has a pole"),
        ("coefficients.0.1 = (0)", "lift: D Y = 0 fails"),
    ]);
    Case::fixture("elliptic-residue-by-lift").table(&[("residue = <0*dx>", wrong)]);
}
