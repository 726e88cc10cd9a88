use super::{assert_names, assert_reads, equation};
use crate::syntax::{Reader, parse_form};

fn sum_of_variables(count: usize) -> String {
    (1..=count).map(|i| format!("x_{i}")).collect::<Vec<_>>().join("+")
}

#[test]
fn each_limit_is_named() {
    let many = sum_of_variables(30);
    for (text, limit) in [
        (sum_of_variables(31), "30 variables"),
        (sum_of_variables(500), "30 variables"),
        ("x^10001".into(), "10000 for a degree"),
        ("x^6000*y^6000".into(), "10000 for a degree"),
        ("(x^6000+1)*(y^6000+1)".into(), "10000 for a degree"),
        ("x^99999999999999999999".into(), "10000 for a degree"),
        (format!("({many})^10"), "4000000 terms"),
        ("(x+y+z+1)^250".into(), "steps of work"),
        ((1..100_000).map(|i| format!("+x/{i}")).collect(), "steps of work"),
        ("9^(9^9)*x".into(), "100000 digits"),
        ("((10^1000)^1000)^1000".into(), "100000 digits"),
        ("7".repeat(100_001), "100000 digits"),
        (format!("{}x{}", "(".repeat(201), ")".repeat(201)), "200 levels"),
        (format!("x_{}", "1".repeat(31)), "32 characters"),
        ("x".repeat(1001), "1000 letters"),
    ] {
        assert_names(equation(&text, ""), limit, &text[..text.len().min(40)]);
    }
}

#[test]
fn the_limits_themselves_are_allowed() {
    assert_reads("x^10000", "", "x^10000");
    assert_reads(&sum_of_variables(30), "", &sum_of_variables(30));
    assert_reads(&"9".repeat(100_000), "", &"9".repeat(100_000));
    assert_eq!(equation("(x+y+z+1)^30", "").unwrap().1.terms().len(), 5456);
}

#[test]
fn the_deepest_input_fits_a_small_stack() {
    let deep = || {
        let (ring, f) = equation("x", "").unwrap();
        for (open, close) in [("(1+", ")"), ("1^(", ")"), ("\\frac{", "}{2}"), ("d(", ")")] {
            parse_form(&format!("{}2/2{}", open.repeat(200), close.repeat(200)), &ring, &f)
                .unwrap();
        }
        assert_reads(&format!("{}x", "-+".repeat(100_000)), "", "x");
        for text in ["\\frac".repeat(100_000), "d ".repeat(100_000), "2^".repeat(100_000)] {
            assert!(parse_form(&text, &ring, &f).is_err());
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(deep).unwrap().join().unwrap();
}

#[test]
fn poles_and_quotients_are_limited() {
    let (ring, f) = equation("(x-1)*(y-1)*(z-1)", "").unwrap();
    for text in ["dx/f^4000", "f^3000*f^3000", r#"{"pole":99999999999,"terms":{"1":"x"}}"#] {
        assert_names(parse_form(text, &ring, &f), "10000 for a degree", text);
    }
    let text = "(x^3000-1)*(y^3000-1)*(z^3000-1)/f";
    assert_names(Reader::new(100_000).form(text, &ring, &f), "steps of work", text);
}

#[test]
fn a_long_sum_pays_for_itself() {
    let terms: Vec<_> =
        (0..10_000).map(|i| format!("{}/7*x^{}*y^{}", i + 1, i / 100, i % 100)).collect();
    assert_eq!(
        Reader::new(0).equation(&terms.join(" - "), None, None).unwrap().1.terms().len(),
        10_000
    );
}
