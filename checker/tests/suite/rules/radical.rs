use crate::case::VALID;
use crate::examples::{self, hyperbola_shortcut_proof};

fn with_polynomial(f: &str) -> String {
    format!("statement.polynomial = ({f}); complements.1.polynomial = ({f})")
}

#[test]
fn the_divisor_has_the_same_zeros() {
    let other_zeros =
        with_polynomial("x^2 + x") + "; cofactor = (x + 1); basis.1 = [<x*dx + dx /f>]";
    let higher_power = with_polynomial("5*x^4") + "; cofactor = (5*x^3); basis.1 = [<5*x^3*dx /f>]";
    examples::triple_point().table(&[
        (&higher_power, VALID),
        (&other_zeros, "radical: g df = 0 modulo f fails"),
        ("cofactor = (x)", "radical: f = g h fails"),
        ("cofactor = (2*x^2); basis.1 = [<2*x^2*dx /f>]", "radical: f = g h fails"),
        ("cofactor = (0)", "radical: f = g h fails"),
        ("basis.1 = [<dx /f>]", "basis: the listed form = the proved form fails"),
        ("radical.complement = 1", "complement 1: not proved before this one"),
        (
            &format!("complements.0 = {}", hyperbola_shortcut_proof()),
            "radical: in 2 variables, not 1",
        ),
        (
            "space = hypersurface; basis = [[<1>]]; changes = [null]",
            "smooth: cofactors are missing",
        ),
    ]);
}
