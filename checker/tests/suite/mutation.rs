//! Changes every field of every kind of certificate, with fresh digests. A mutant must be refused,
//! or state something that is still true.

use crate::case::{Case, judge};
use crate::examples;
use ciborium::Value;
use gysin_check::format::{
    Certificate, Claim, Integer, Integral, Period, Polynomial, Power, Statement,
};
use gysin_check::{Budget, check};
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// The first, middle and last positions of a long list, and all of a short one.
fn sample(length: usize) -> Vec<usize> {
    (0..length).filter(|i| length <= 4 || [0, length / 2, length - 1].contains(i)).collect()
}

/// Other values for one node of the tree.
fn replacements(value: &Value) -> Vec<Value> {
    let mut others = match value {
        Value::Integer(n) => [1, -1]
            .map(|step| Value::from(i128::from(*n) + step))
            .into_iter()
            .chain([0.into()])
            .collect(),
        Value::Bytes(bytes) => {
            let n = BigInt::from_signed_bytes_be(bytes);
            // Adding the prime of the examples is invisible to a check that is only modular.
            [&n + 1, &n + 101, -n].map(|n: BigInt| n.to_signed_bytes_be().into()).into()
        }
        Value::Bool(truth) => vec![(!truth).into()],
        Value::Text(_) => {
            ["x", "s", "bounds", "smooth", "hypersurface", "complement"].map(Value::from).into()
        }
        Value::Null => vec![0.into(), "s".into(), Value::Array(Vec::new())],
        Value::Array(items) => {
            let edited = |edit: &dyn Fn(&mut Vec<Value>)| {
                let mut items = items.clone();
                edit(&mut items);
                Value::Array(items)
            };
            let mut lists: Vec<_> = sample(items.len())
                .into_iter()
                .map(|i| edited(&|list| drop(list.remove(i))))
                .collect();
            lists.push(edited(&|list| list.push(list.last().cloned().unwrap_or(0.into()))));
            lists.extend([edited(&|list| list.reverse()), edited(&Vec::clear)]);
            lists
        }
        _ => Vec::new(),
    };
    others.push(Value::Null);
    let mut distinct = Vec::new();
    for other in others {
        if other != *value && !distinct.contains(&other) {
            distinct.push(other);
        }
    }
    distinct
}

/// The path of each node under `value`.
fn paths(value: &Value, path: &str, found: &mut Vec<String>) {
    found.push(path.into());
    match value {
        Value::Array(items) => sample(items.len())
            .into_iter()
            .for_each(|i| paths(&items[i], &format!("{path}.{i}"), found)),
        Value::Map(map) => map
            .iter()
            .for_each(|(k, v)| paths(v, &format!("{path}.{}", k.as_text().unwrap()), found)),
        _ => {}
    }
}

/// Hands over each mutant that fits the format's types, with its path and whether it is accepted.
fn mutate(name: &str, case: &Case, part: &str, mut take: impl FnMut(&str, &Certificate, bool)) {
    let (mut mutant, unchanged, mut found) =
        (case.clone(), case.certificate().unwrap(), Vec::new());
    paths(mutant.at(part), part, &mut found);
    // The fixtures are large, and have no field that the small examples lack.
    for path in found.iter().step_by(if examples::FIXTURES.contains(&name) { 7 } else { 1 }) {
        let original = mutant.at(path).clone();
        for replacement in replacements(&original) {
            *mutant.at(path) = replacement;
            if let Some(certificate) =
                mutant.certificate().filter(|certificate| *certificate != unchanged)
            {
                take(path, &certificate, judge(&certificate.encode()).is_ok());
            }
        }
        *mutant.at(path) = original;
    }
}

/// Whether f + 1 is x times a polynomial in y.
fn is_a_graph_over_y(Polynomial(denominator, terms): &Polynomial) -> bool {
    let (constant, others) = terms.split_last().unwrap();
    constant.0 == [0, 0]
        && constant.1.0 == -&denominator.0
        && others.iter().all(|(exponents, _)| exponents[0] == 1)
}

/// Whether the terms that y^2 does not divide are a multiple of `numerators`.
fn on_the_axis_is_a_multiple(Polynomial(_, terms): &Polynomial, numerators: &[(u16, i32)]) -> bool {
    let terms: Vec<_> =
        terms.iter().filter(|(exponents, _)| exponents.get(1).is_none_or(|&e| e < 2)).collect();
    let matches = |((exponents, c), (power, expected)): (&&(Vec<u16>, Integer), &(u16, i32))| {
        exponents[0] == *power
            && exponents.iter().sum::<u16>() == *power
            && c.0 == &terms[0].1.0 * expected
    };
    terms.len() == numerators.len() && terms.iter().zip(numerators).all(matches)
}

fn is_multiple(Polynomial(_, a): &Polynomial, Polynomial(_, b): &Polynomial) -> bool {
    let agree = |((m, x), (n, y)): (&(_, Integer), &(_, Integer))| {
        m == n && &x.0 * &b[0].1.0 == &y.0 * &a[0].1.0
    };
    a.len() == b.len() && a.iter().zip(b).all(agree)
}

/// Why an accepted change to an example's statement leaves it true, by an argument that uses no
/// rule.
fn reason(name: &str, old: &Statement, new: &Statement) -> Option<&'static str> {
    let same_length = old.variables.len() == new.variables.len()
        && old.parameter.is_some() == new.parameter.is_some();
    if same_length && (&old.claim, &old.polynomial) == (&new.claim, &new.polynomial) {
        return Some("only names changed");
    }
    match (name, &new.claim) {
        (_, Claim::Bounds) => Some("the bounds are computed from the new f"),
        // For f = c(y) x - 1 the lift is x/(1 + f), and x = (1 + T)/c(y), whatever c is.
        ("smooth" | "lift" | "expansion" | "lift_residue", claim) => (*claim == old.claim
            && is_a_graph_over_y(&new.polynomial))
        .then_some("f is still c(y) x - 1"),
        ("singular", Claim::Singular { point, modulus }) => {
            let is_root = |Polynomial(one, terms): &Polynomial| matches!(&terms[..], [(power, c)] if *power == [1] && c.0.magnitude() == one.0.magnitude());
            let on_axis = point.len() == 2 && is_root(&point[0]) && point[1].1.is_empty();
            let same_roots = on_the_axis_is_a_multiple(modulus, &[(2, 1), (0, -2)]);
            let double = on_the_axis_is_a_multiple(&new.polynomial, &[(4, 1), (2, -4), (0, 4)]);
            (on_axis && same_roots && double)
                .then_some("f is still c (x^2 - 2)^2 modulo y^2, at (±√2, 0)")
        }
        ("triangle", Claim::Arrangement(lines)) => {
            let Claim::Arrangement(before) = &old.claim else { return None };
            let same_lines = before
                .factors
                .iter()
                .all(|line| lines.factors.iter().any(|other| is_multiple(line, other)));
            (same_lines
                && lines.basis == before.basis
                && is_multiple(&old.polynomial, &new.polynomial))
            .then_some("three general lines have every pair, in any order")
        }
        ("period", Claim::Period(period)) => {
            let Claim::Period(before) = &old.claim else { return None };
            let is_alike = |Power { base, exponent }: &Power| {
                let terms = support(base);
                let is_exact =
                    terms.iter().all(|m| m[0] == 0) || terms.len() == 1 && terms[0][0] > 1;
                is_exact || *exponent == 1 && terms == [[2, 0], [0, 1]]
            };
            let is_kept = period.operator == before.operator && new.polynomial == old.polynomial;
            (is_kept && period.denominator.len() <= 1 && period.denominator.iter().all(is_alike))
                .then_some("R is exact, or still 1/(a x^2 + b t)")
        }
        ("constant_terms" | "diagonal", Claim::Period(period)) => {
            let Claim::Period(before) = &old.claim else { return None };
            let terms = |period: &Period| match &period.kind {
                Integral::ConstantTerm(sequence) | Integral::Diagonal(sequence) => {
                    sequence.terms.clone()
                }
                _ => Vec::new(),
            };
            let (listed, one) = (terms(period), terms(before).remove(0));
            let Polynomial(denominator, f) = &new.polynomial;
            let is_one_at_0 =
                f.last().is_some_and(|(m, c)| m.iter().all(|&e| e == 0) && c == denominator);
            (is_one_at_0
                && (name == "constant_terms" || f.len() == 1)
                && (&period.operator, &period.denominator)
                    == (&before.operator, &before.denominator)
                && listed.iter().all(|term| *term == one))
            .then_some("every term is still 1")
        }
        _ => None,
    }
}

fn support(Polynomial(_, terms): &Polynomial) -> Vec<Vec<u16>> {
    terms.iter().map(|term| term.0.clone()).collect()
}

#[test]
fn a_changed_statement_is_refused_or_still_true() {
    let mut outcomes = BTreeMap::<&str, usize>::new();
    for (name, case) in examples::all() {
        let old = case.certificate().unwrap().statement;
        mutate(name, &case, "statement", |path, mutant, accepted| {
            let outcome =
                if accepted { reason(name, &old, &mutant.statement) } else { Some("refused") };
            let outcome = outcome
                .unwrap_or_else(|| panic!("{name}, {path}: accepted {:?}", mutant.statement));
            *outcomes.entry(outcome).or_default() += 1;
        });
    }
    println!("changed statements: {outcomes:#?}");
    assert_eq!(outcomes.len(), 8, "a stated reason is not needed");
}

/// The statement is unchanged, so it stays true. What could go wrong is a panic, or a field that no
/// rule reads.
#[test]
fn every_field_of_a_witness_matters() {
    let mut fields = BTreeMap::<String, [usize; 2]>::new();
    for (name, case) in examples::all() {
        mutate(name, &case, "witness", |path, _, accepted| {
            let keys: Vec<_> =
                path.split('.').filter(|step| step.parse::<usize>().is_err()).collect();
            fields.entry(keys[keys.len().saturating_sub(2)..].join(".")).or_default()
                [usize::from(accepted)] += 1;
        });
    }
    let total = |column: usize| fields.values().map(|counts| counts[column]).sum::<usize>();
    println!(
        "changed witnesses: {} refused, {} accepted, in {} fields",
        total(0),
        total(1),
        fields.len()
    );
    let unread: Vec<_> = fields.iter().filter(|(_, [refused, _])| *refused == 0).collect();
    assert!(unread.is_empty(), "no change to these is refused: {unread:?}");
}

/// The ends of every integer type in the format, and of the limits that the checker sets.
const EXTREMES: [i64; 10] =
    [31, 32, 255, 65_534, 65_535, (1 << 31) - 1, -(1 << 31), (1 << 32) - 1, i64::MAX, i64::MIN];

/// The release profile lets integers wrap. Here one that would panics.
#[test]
#[cfg_attr(not(debug_assertions), ignore = "it needs overflow checks")]
fn no_extreme_number_overflows() {
    assert!(std::panic::catch_unwind(|| std::hint::black_box(u8::MAX) + 1).is_err());
    let mut tried = 0;
    for (name, mut case) in examples::all() {
        if examples::FIXTURES.contains(&name) {
            continue;
        }
        let mut found = Vec::new();
        for part in ["statement", "witness"] {
            paths(case.at(part), part, &mut found);
        }
        found.retain(|path| case.at(path).is_integer());
        // Each number alone, then all under one key, then those under two keys.
        let mut keyed = BTreeMap::<_, Vec<_>>::new();
        for path in &found {
            let key = path.rsplit('.').find(|step| step.parse::<usize>().is_err());
            keyed.entry(key).or_default().push(path);
        }
        let mut groups: Vec<_> = found.iter().map(|path| vec![path]).collect();
        for (i, first) in keyed.values().enumerate() {
            groups.extend(keyed.values().skip(i).map(|second| [&first[..], second].concat()));
        }
        for (group, extreme) in groups.iter().flat_map(|group| EXTREMES.map(|e| (group, e))) {
            let mut mutant = case.clone();
            group.iter().for_each(|path| *mutant.at(path) = extreme.into());
            if let Some(certificate) = mutant.certificate() {
                let _ = check(&certificate.encode(), &Budget::exactly(2_000_000, 48 << 20));
                tried += 1;
            }
        }
    }
    assert!(tried > 5000, "{tried}");
}
