//! The statement printed is the statement verified.

use crate::case::Case;
use crate::examples;

#[track_caller]
fn says(case: Case, lines: &str) {
    let expected: Vec<_> = lines.lines().map(str::trim).collect();
    assert_eq!(
        case.verdict().unwrap().statement.lines().map(str::trim).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn smoothness_and_bounds() {
    says(
        examples::smooth(),
        "Let f = x*y^2 - x - 1 in Q[x, y].
         Z(f) is smooth, and f is squarefree.
         This certificate's cofactors have degree 1, within the paper's bound 9.",
    );
    let wasteful = examples::smooth().with("cofactors = [(x + 2*x^9*y), (x^8 - x^8*y^2), (-1)]");
    assert!(
        wasteful.verdict().unwrap().statement.ends_with("degree 10, above the paper's bound 9.")
    );
    says(
        examples::singular(),
        "Let f = -x^4 + 4*x^2 + y^2 - 4 in Q[x, y].
         f and its partial derivatives vanish at (a, 0) where a^2 - 2 = 0.
         So Z(f) is singular, or f is not squarefree.",
    );
    says(
        examples::bounds(),
        "Let f = x*y^2 - x - 1 in Q[x, y].
         If Z(f) is smooth, the paper bounds the cofactors' degree by 9.
         It then bounds the degree of H^0 by 84.
         It then bounds the degree of H^1 by 3528.",
    );
    says(
        examples::bounds().with("polynomial = (-1/2*x^2 + 1/3*y - 1)"),
        "Let f = -1/2*x^2 + 1/3*y - 1 in Q[x, y].
         Its degree is below 3, where the paper states no bounds.",
    );
}

#[test]
fn lifts_and_residues() {
    let lift = "Let f = x*y^2 - x - 1 in Q[x, y].
        Z(f) is smooth, and f(Y) = 0 modulo f^3 for Y[v] = v + sum of a[v,j]*f^j.
        a[x,1] = -x\n a[x,2] = x\n a[y,1] = 0\n a[y,2] = 0";
    says(examples::lift(), lift);
    says(
        examples::expansion(),
        &format!(
            "{lift}\n Then x^2 + y = sum of b[j](Y)*f^j modulo f^3, where\n b[0] = x^2 + y\n b[1] = 2*x^2\n b[2] = x^2"
        ),
    );
    says(
        examples::lift_residue(),
        &format!(
            "{lift}
             In the coordinates Y and f, the coefficient of df/f in (x*dx^dy)/f^2 is x^2*dy on Z(f).
             The form (x*dx^dy)/f^2 is closed up to a polynomial form.
             Its residue in H^1 of the smooth hypersurface Z(f) is the class of x^2*dy.
             That has degree 3, within the paper's bound 1323."
        ),
    );
}

/// y df/f is not closed, yet its coefficient is y for every lift.
#[test]
fn no_dependence_on_the_lift_is_asserted() {
    let claim = "{form: <y*dx /f>, lift: {order: 2, coefficients: [[(-1)], [(0)]]}, closed: false, residue: <y>}";
    let case = Case::new(
        "x y",
        "x",
        &format!("{{lift-residue: {claim}}}"),
        "{cofactors: [(1), (0), (0)]}",
    );
    let statement = case.verdict().unwrap().statement;
    assert!(
        statement.ends_with("The form is not closed, so this coefficient may depend on the lift.")
    );
}

#[test]
fn cohomology_and_classes() {
    says(
        examples::cubic(),
        "Let f = -x^3 + y^2 - 1 in Q[x, y].
         The de Rham cohomology of the smooth hypersurface Z(f) has b_0 = 1, b_1 = 2.
         H^0 has dimension 1 and the basis\n w[1] = 1
         It has degree 0, within the paper's bound 84.
         H^1 has dimension 2 and the basis\n w[1] = x*dy\n w[2] = x^2*dy
         It has degree 3, within the paper's bound 3528.",
    );
    says(
        examples::class_off_hyperbola(),
        "Let f = x*y - 1 in Q[x, y].
         H^2 of the complement of Z(f) in C^2 has dimension 1 and the basis\n w[1] = (dx^dy)/f
         There ((3*x*y - 2)*dx^dy)/f^2 is closed and not exact. Its class is the sum of c[j]*w[j].\n c[1] = 3",
    );
    says(
        examples::coordinates("hypersurface", "<-y*dx - x*dy>", "<x*dy>", "(0)", ""),
        "Let f = x*y - 1 in Q[x, y].
         H^1 of the smooth hypersurface Z(f) has dimension 1 and the basis\n w[1] = x*dy
         There -y*dx - x*dy is closed and exact. Its class is the sum of c[j]*w[j].\n c[1] = 0",
    );
}

#[test]
fn families() {
    says(
        examples::connection_on_fibre(),
        "Let f = x^2 - t in Q[t][x].
         Over Q(t), H^0 of the smooth hypersurface Z(f) has dimension 2 and the basis\n w[1] = 1\n w[2] = x
         The Gauss-Manin connection is (t) * dw[i]/dt = sum of m[i,j]*w[j].
         m[1,1] = 0\n m[1,2] = 0\n m[2,1] = 0\n m[2,2] = 1/2",
    );
    says(
        examples::picard_fuchs()
            .with("divisor = (t); operator = [(3), (2*t)]; exact.primitive = [<-x*t /f>]"),
        "Let f = x^2 - t in Q[t][x].
         Over Q(t), ((dx)/f)/(t) is closed on the complement of Z(f) in C^1.
         The sum of c[i]*(d/dt)^i kills its class, and no nonzero operator of lower order does.
         c[0] = 3\n c[1] = 2*t",
    );
}

#[test]
fn our_names_avoid_the_variables() {
    let statement = |case: Case, names: &str| {
        case.with(&format!("variables = {names}")).verdict().unwrap().statement
    };
    assert!(statement(examples::hyperbola(), "[f, f_]").ends_with("w[1] = (df^df_)/f__"));
    assert!(statement(examples::singular(), "[a, b]").contains("at (a_, 0) where a_^2 - 2 = 0"));
}

#[test]
fn no_symbol_of_a_statement_can_be_read_as_a_variable() {
    for (case, edits, expected) in [
        (examples::lift_residue(), "variables = [df, y]", "of df_/f_ in (df*ddf^dy)/f_^2 is"),
        (examples::lift_residue(), "variables = [f, df_]", "Let f__ = "),
        (examples::lift_residue(), "variables = [X, Y]", "In the coordinates Y_ and f,"),
        (examples::lift(), "variables = [Y, v]", "f(Y_) = 0 modulo f^3 for Y_[v_] = v_ + sum"),
        (examples::expansion(), "variables = [j, Y]", "= sum of b[j_](Y_)*f^j_ modulo"),
        (examples::cubic(), "variables = [b_0, b_2]", "has b_0_ = 1, b_1 = 2."),
        (examples::class_off_hyperbola(), "variables = [i, j]", "the sum of c[j_]*w[j_]."),
        (examples::connection_on_fibre(), "variables = [i]", "dw[i_]/dt = sum of m[i_,j]*w[j]."),
        (examples::picard_fuchs(), "parameter = i", "The sum of c[i_]*(d/di)^i_ kills"),
    ] {
        let statement = case.with(edits).verdict().unwrap().statement;
        assert!(statement.contains(expected), "{edits}: {statement}");
    }
}

#[test]
fn with_no_variables_the_hypersurface_has_no_cohomology() {
    let point = examples::general("1", "null", &[]);
    let case = examples::cohomology("", "1", "hypersurface", &[], &[point]);
    says(
        case.with("basis = []; cofactors = [(1)]"),
        "Let f = 1 in Q[].
         The de Rham cohomology of the smooth hypersurface Z(f) is zero.",
    );
}
