use super::{assert_names, assert_reads, assert_refused, equation, plain};
use crate::syntax::{parse_equation, parse_variables};

#[test]
fn subscripts_have_one_spelling() {
    for text in [
        "x_1^2x_2 - 1",
        "x_{1}^{2} x_{2} - 1",
        "x^2_1 x_2 - 1",
        "x^{2}_{1}x_2 - 1",
        "x₁²x₂ − 1",
        "x(1)^2*x(2) - 1",
        "x[1]^2 x[2] - 1",
        "x[[1]]^2 x[[2]] - 1",
        "Subscript[x, 1]^2 Subscript[x,2] - 1",
    ] {
        assert_reads(text, "", "x_1^2*x_2-1");
        assert_reads(text, "x1,x2", "x1^2*x2-1");
    }
    assert_reads("x_(1,2) + x_{1,2} + x(1)(2) + x[2, 1]", "", "3*x_1_2+x_2_1");
}

#[test]
fn variables_are_inferred_where_one_reading_is_plausible() {
    for (text, meant) in [
        ("x1^2 + x2^2 - 1", "x1^2+x2^2-1"),
        ("x1 + x2", "x1+x2"),
        ("x2*x10 - 1", "x2*x10-1"),
        ("x0x1y1", "x0*x1*y1"),
        ("p12*p34 - p13*p24", "p12*p34-p13*p24"),
        ("ad - bc - 1", "a*d-b*c-1"),
        ("ax^2 + bxy + abc", "a*x^2+b*x*y+a*b*c"),
        ("xyz + 2*x", "x*y*z+2*x"),
        ("a*(e*i - f*h)", "a*e*i-a*f*h"),
        ("αβ + \\alpha\\beta + \\[Alpha] beta + 𝛼", "3*alpha*beta+alpha"),
        ("x\\lambda_1 + \\varphi", "x*lambda_1+phi"),
        ("\\mathit{foo} x", "foo*x"),
        ("mu*u - 1", "mu*u-1"),
        ("x_max*x_{ab}y", "x_max*x_ab*y"),
        ("x(y + 1)", "x*y+x"),
    ] {
        assert_reads(text, "", meant);
    }
}

#[test]
fn doubtful_names_need_a_list() {
    assert_refused(
        "",
        &[
            (
                "may be a variable or a",
                &["xy2-x-1", "x3+x2", "x2*y - 1", "y2 + a1xy = x3", "α2 + β2"],
            ),
            (
                "one variable or a product",
                &["foo + x", "xx*yy", "vx*vy - 1", "eps*x", "var1 + var2", "mu + u"],
            ),
            (
                "one variable or a product",
                &["x_ab + y", "x + 1 or y", "sinx + y", "x \\text{ and } y"],
            ),
            ("may be a differential", &["x + dx", "x dy + y dx"]),
            ("or a call", &["S(1)/2*x", "x(2) + x", "f(0) + x"]),
            ("one variable or two", &["x1 + x_1", "\\phi + \\varphi"]),
        ],
    );
}

#[test]
fn a_list_settles_names() {
    assert_reads("x2+y2-1", "x,y", "x^2+y^2-1");
    assert_reads("x2+y2-1", "x2,y2", "x2+y2-1");
    assert_reads("xy + 2x", "xy,x,y", "xy+2*x");
    assert_reads("pi*I + sin*e", "pi,I,sin,e", "pi*I+sin*e");
    assert_reads("foobar2", "foo,bar", "foo*bar^2");
    assert_refused("x,x1", &[("not among", &["x2", "x12"])]);
    assert_refused("x,y", &[("not among", &["x1*x2", "x(2)"]), ("differential", &["x*dy"])]);
    assert_refused("a,b,c,ab", &[("more than one way", &["abc"])]);
    assert_refused("x_a,b", &[("not among", &["x_{ab}"])]);
}

#[test]
fn variables_are_in_natural_order_unless_listed() {
    let variables = |text, list| equation(text, list).unwrap().0.variables.join(",");
    assert_eq!(variables("y + x10*x2 + x1 + b_10 + b_9", ""), "b_9,b_10,x1,x2,x10,y");
    assert_eq!(variables("x + z - z", ""), "x,z");
    assert_eq!(variables("x", "z,x"), "z,x");
    assert_eq!(variables("f(z, x) = x", ""), "x,z");
    assert_eq!(variables("3", ""), "");
}

#[test]
fn the_parameter_comes_last() {
    let listed = parse_variables("λ,x").unwrap();
    for variables in [None, Some(&listed[..])] {
        let (ring, f) = parse_equation("x^2 - \\lambda", variables, Some("λ")).unwrap();
        assert_eq!(ring.names(), ["x", "lambda"]);
        assert_eq!(f, plain("x^2-lambda", &ring));
    }
    assert_eq!(parse_equation("x", None, Some("t")).unwrap().0.names(), ["x", "t"]);
    assert_eq!(parse_equation("x*eps", None, Some("eps")).unwrap().0.names(), ["x", "eps"]);
    assert_names(parse_equation("x", None, Some("s,t")), "one name", "s,t");
    assert_names(parse_equation("dt", Some(&["dt".into()]), Some("t")), "differential of t", "dt");
}

#[test]
fn lists_are_normalised_and_checked() {
    for list in ["x_1,alpha,y", " x₁, α, y ", "[x(1) \\alpha y]"] {
        assert_eq!(parse_variables(list).unwrap(), ["x_1", "alpha", "y"]);
    }
    for (list, cause) in [
        ("", "empty"),
        ("x,,y", "expected names"),
        ("x,2y", "expected names"),
        ("x+y", "expected names"),
        ("x_1,x_{1}", "twice"),
        ("dx,x", "differential of x"),
    ] {
        assert_names(parse_variables(list), cause, list);
    }
}
