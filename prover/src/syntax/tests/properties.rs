use super::equation;
use crate::algebra::{Form, Hypersurface, Monomial, Poly, Rational, Wedge};
use crate::syntax::fuzzing::{fuzz_parser, spell_form, spell_polynomial};
use crate::syntax::{ParsedForm, Ring, parse_equation, parse_form};
use fastrand::Rng;

fn random_polynomial(rng: &mut Rng, variables: usize) -> Poly {
    let terms = (0..rng.usize(1..5)).map(|_| {
        let exponents: Vec<_> = (0..variables).map(|_| rng.u32(..3)).collect();
        (Monomial::new(&exponents), rng.i32(1..10).into())
    });
    Poly::new(terms.collect(), rng.u32(1..5).into()).scale(&Rational::from(if rng.bool() {
        1
    } else {
        -1
    }))
}

/// Text in a mixture of dialects, with its value.
fn random_expression(rng: &mut Rng, depth: u32) -> (String, Poly) {
    let pick = |rng: &mut Rng, options: &[&str]| options[rng.usize(..options.len())].to_owned();
    if depth == 0 {
        return match rng.usize(..5) {
            0 => (pick(rng, &["x", "𝑥"]), Poly::variable(0)),
            1 => (pick(rng, &["y_1", "y₁", "y_{1}", "y[1]"]), Poly::variable(1)),
            2 => (pick(rng, &["alpha", "α", "\\alpha "]), Poly::variable(2)),
            3 => (pick(rng, &["3", "3.0"]), Poly::constant(3)),
            _ => (
                pick(rng, &["0.25", "¼", "\\frac14"]),
                Poly::constant(Rational::ONE / Rational::from(4)),
            ),
        };
    }
    let ((a, left), (b, right)) =
        (random_expression(rng, depth - 1), random_expression(rng, depth - 1));
    match rng.usize(..5) {
        0 => (format!("{a}{}{b}", pick(rng, &["+", " + ", " +\n", " # c\n + "])), &left + &right),
        1 => (format!("{a}{}({b})", pick(rng, &["-", " − ", "+-"])), &left - &right),
        2 => {
            (format!("({a}){}[{b}+0]", pick(rng, &["*", "", " ", "·", " \\cdot "])), &left * &right)
        }
        3 => (
            format!("-\\left({a}\\right){}", pick(rng, &["^2", "**2", "²", "^{2}"])),
            -&left.pow(2),
        ),
        _ => (format!("({a})/-2"), left.scale(&(Rational::ONE / Rational::from(-2)))),
    }
}

#[test]
fn an_expression_has_the_value_it_was_built_with() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let (text, value) = random_expression(&mut rng, 3);
        if !value.is_zero() {
            assert_eq!(
                equation(&text, "x,y_1,alpha").unwrap_or_else(|e| panic!("{text}: {e}")).1,
                value,
                "{text}"
            );
        }
    }
}

#[test]
fn polynomials_read_back() {
    let mut rng = Rng::with_seed(2);
    for names in [
        ["x", "y", "z"],
        ["x1", "x2", "x10"],
        ["a", "d", "f"],
        ["e", "o1", "poly"],
        ["a", "b", "ab"],
    ] {
        let ring =
            Ring { variables: names.map(String::from).to_vec(), parameter: Some("t".into()) };
        for _ in 0..100 {
            let f = random_polynomial(&mut rng, 4);
            let read =
                parse_equation(&spell_polynomial(&f, &ring), Some(&ring.variables), Some("t"));
            assert_eq!(read.unwrap(), (ring.clone(), f));
        }
    }
}

#[test]
fn forms_over_planted_factors_agree_with_the_algebra() {
    let mut rng = Rng::with_seed(3);
    let ring = Ring { variables: ["x", "y", "z"].map(String::from).to_vec(), parameter: None };
    for _ in 0..200 {
        let [g, h, a, b] = std::array::from_fn(|_| random_polynomial(&mut rng, 3));
        let surface = Hypersurface::new(&g * &h, 3);
        let parts =
            [Form::term(Wedge(1), &a * &h.pow(2)).over(2), Form::term(Wedge(4), &b * &g).over(1)];
        let [g, h, a, b] = [g, h, a, b].map(|poly| spell_polynomial(&poly, &ring));
        let (text, form) =
            (format!("({a})*dx/({g})^2 + ({b})*({h})^-1*dz"), surface.sum(1, &parts));
        let read = |text: &str| parse_form(text, &ring, &surface.f).unwrap();
        assert_eq!(read(&format!("d({text})")).form, surface.d(&form), "{text}");
        let parsed = ParsedForm { form, divisor: Poly::one() };
        assert_eq!(read(&text), parsed, "{text}");
        assert_eq!(read(&spell_form(&parsed, &ring, &surface.f)), parsed, "{text}");
    }
}

#[test]
fn random_fragments_are_refused_or_read_consistently() {
    let fragments: Vec<_> =
        "x y t f d dx dy 0 1 2 . + - * / ^ ( ) { } _ = , ; \n \\ \\frac ² ₁ α ∧ -- % \""
            .split(' ')
            .chain([" "])
            .collect();
    let mut rng = Rng::with_seed(4);
    for _ in 0..20_000 {
        let text: String =
            (0..rng.usize(1..8)).map(|_| fragments[rng.usize(..fragments.len())]).collect();
        fuzz_parser(text.as_bytes());
        fuzz_parser(format!("t*x*y@{text}@x,y@t").as_bytes());
    }
}
