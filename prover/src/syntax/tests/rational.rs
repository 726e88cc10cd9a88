use super::{assert_names, plain};
use crate::algebra::{Form, Poly, Rational, Wedge, gcd, squarefree_part};
use crate::syntax::{RationalForm, RationalFunction, Reader, parse_equations};
use crate::syntax::{parse_rational, parse_rational_form};

fn assert_lowest_terms(function: &RationalFunction, text: &str) {
    for (i, (factor, exponent)) in function.denominator.iter().enumerate() {
        assert!(factor.degree() > 0 && *exponent > 0, "{text}");
        assert_eq!(squarefree_part(factor, 0..8).primitive_part(), *factor, "{text}");
        let axes: Vec<_> = (0..8).map(Poly::variable).filter(|x| x != factor).collect();
        let earlier = function.denominator[..i].iter().map(|(other, _)| other);
        for other in earlier.chain(&axes).chain([&function.numerator]) {
            assert_eq!(gcd([factor, other]), Poly::one(), "{text}");
        }
    }
}

#[test]
fn a_function_is_in_lowest_terms_over_coprime_factors() {
    let rows: [(_, _, &[_]); 10] = [
        ("R = 1/(1-x-y)", "-1", &[("x+y-1", 1)]),
        ("g = x+y+1/(x*y)", "x^2*y+x*y^2+1", &[("x", 1), ("y", 1)]),
        ("(x^2-1)/(2x^3-2x^2)", "1/2*x+1/2", &[("x", 2)]),
        ("1/(1+1/(1+1/x))", "x+1", &[("2*x+1", 1)]),
        ("(x^2+2*x*y+y^2)^-3/(x^2-y^2)", "-1", &[("y-x", 1), ("x+y", 7)]),
        ("1/(t*x*y+t*y-t^2*x*y-t^2*y)", "-1", &[("y", 1), ("t", 1), ("x+1", 1), ("t-1", 1)]),
        ("1/(x-y) + 1/(y-x)", "0", &[]),
        ("x/(x+y) + y/(x+y)", "1", &[]),
        ("(x+y)^0*(x-x)^0", "1", &[]),
        ("\\frac{t}{(1+x+y+z+w)^{2000}}", "t", &[("x+y+z+w+1", 2000)]),
    ];
    for (text, numerator, factors) in rows {
        let (ring, read) = parse_rational(text, None, Some("t")).unwrap();
        let denominator = factors.iter().map(|(p, e)| (plain(p, &ring), *e)).collect();
        let meant = RationalFunction { numerator: plain(numerator, &ring), denominator };
        assert_eq!(read, meant, "{text}");
    }
}

#[test]
fn integrands_from_the_literature_take_little_work() {
    for text in include_str!("integrands.txt").lines() {
        let read = Reader::new(100_000).rational(text, None, Some("t"));
        assert_lowest_terms(&read.unwrap_or_else(|error| panic!("{text}: {error}")).1, text);
    }
}

const POINT: [i64; 3] = [1009, -2003, 30011];

/// An expression and its value at the point, unless it divides by zero.
fn random(rng: &mut fastrand::Rng, depth: u32) -> Option<(String, Rational)> {
    if depth == 0 {
        let i = rng.usize(..5);
        let values = [POINT[0], POINT[1], POINT[2], 1, 2];
        return Some((["x", "y", "t", "1", "2"][i].into(), values[i].into()));
    }
    let other_depth = rng.u32(..depth);
    let ((a, x), (b, y)) = (random(rng, depth - 1)?, random(rng, other_depth)?);
    Some(match rng.u8(..6) {
        0 => (format!("({a}+{b})"), x + y),
        1 => (format!("({a}-{b})"), x - y),
        2 => (format!("({a}*{b})"), x * y),
        _ if y.is_zero() => return None,
        3 => (format!("({a}/{b})"), x / y),
        4 => (format!("({a}+{b}^-2)"), x + Rational::ONE / (&y * &y)),
        _ => (format!("(({a}^2-{b}^2)/({a}*{b}-{b}^2+1-1))"), (x != y).then(|| (x + &y) / y)?),
    })
}

#[test]
fn a_random_expression_keeps_its_value() {
    let mut rng = fastrand::Rng::with_seed(11);
    let at_point = |poly: &Poly| poly.compose(&POINT.map(Poly::constant)).leading_coefficient();
    for (text, value) in (0..400).filter_map(|_| random(&mut rng, 4)) {
        let (_, read) = parse_rational(&text, Some(&["x".into(), "y".into()]), Some("t")).unwrap();
        let below = read.denominator.iter().map(|(factor, e)| at_point(&factor.pow(*e)));
        assert_eq!(below.fold(value, |a, b| a * b), at_point(&read.numerator), "{text}");
        assert_lowest_terms(&read, &text);
    }
}

#[test]
fn the_refusals_and_limits_extend_to_functions() {
    let fractions: String = (1..3000).map(|i| format!("+1/(x+y+{i})")).collect();
    for (text, cause) in [
        ("y = 1/x", "not an equation"),
        ("a = b", "not an equation"),
        ("1/x == 1", "not an equation"),
        ("1/x; 1/y", "goes on"),
        ("1/2x", "1/(2x)"),
        ("1/(x/(x+1) + 1/(x+1) - 1)", "division by zero"),
        ("1/sqrt(1-x)", "coefficients are rational"),
        ("(1-x)^(-1/2)", "fractional exponent"),
        ("(1-x)^(-eps)", "put a whole number"),
        ("1/(x*y+1)^5001", "10000 for a degree"),
        ("((x+1)^-9000)^4000000000", "10000 for a degree"),
        ("(x+y+z+1)^250/x", "steps of work"),
        (&fractions, "steps of work"),
    ] {
        assert_names(Reader::new(500_000).rational(text, None, None), cause, text);
    }
}

#[test]
fn a_form_may_have_any_denominator() {
    let (ring, f) = parse_equations("y^2 - x - t/x", None, Some("t")).unwrap();
    let read = |text| parse_rational_form(text, &ring, &f[0]);
    let rows: [(&[&str], u32, &str, &str); 5] = [
        (&["dx/y", "y^-1 dx", "(x+y)*dx/(x*y+y^2)", "x*dlog(x)/y", "d(x/y)+x*dy/y^2"], 1, "1", "y"),
        (
            &["dx/(2-2*t*y)", r#"{"pole":0,"terms":{"dx":-1},"denominator":"2*t*y-2"}"#],
            1,
            "-1/2",
            "t*y-1",
        ),
        (
            &["dlog x^dlog(y)/f", r#"{"pole":1,"terms":{"dx^dy":"x^-1*y^-1"}}"#],
            3,
            "1",
            "x*y^3-x^2*y-t*y",
        ),
        (&["dx^df", "2*y*dx*dy"], 3, "2*y", "1"),
        (&["dlog((x+y)^900/x) - 900*dlog(x+y) + dlog x", "0*dx/y"], 1, "0", "1"),
    ];
    for (texts, wedge, above, below) in rows {
        let numerator = Form::term(Wedge(wedge), plain(above, &ring));
        let meant = RationalForm { numerator, denominator: plain(below, &ring) };
        texts.iter().for_each(|text| assert_eq!(read(text).unwrap(), meant, "{text}"));
    }
    for (text, cause) in [
        ("dx/(y-y)", "division by zero"),
        ("dx/y + 1/y", "-form is added to a"),
        (r#"{"pole":0,"terms":{"dx":1},"denominator":"dy"}"#, "in a denominator"),
        (r#"{"pole":0,"terms":{"dx":1},"denominator":0}"#, "division by zero"),
    ] {
        assert_names(read(text), cause, text);
    }
}
