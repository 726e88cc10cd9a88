//! A witness as JSON, with the keys of `spec/format.cddl` and polynomials as text.

use super::naming::{Naming, Shown, Size};
use crate::output::json::{fraction, merge};
use crate::wire::read_form;
use gysin_check::format::{
    Claim, Class, Complement, Degree, Euler, Exact, Family, Form, Foundation, Independence, Points,
    PolarBound, Polynomial, Proof, Section, Span, Witness,
};
use serde_json::{Value, json};

pub fn kind(claim: &Claim) -> &'static str {
    match claim {
        Claim::Bounds => "bounds",
        Claim::Smooth => "smooth",
        Claim::Singular { .. } => "singular",
        Claim::Lift(_) => "lift",
        Claim::Expansion { .. } => "expansion",
        Claim::Residue { .. } => "residue",
        Claim::LiftResidue { .. } => "lift-residue",
        Claim::Cohomology { .. } => "cohomology",
        Claim::Coordinates { .. } => "coordinates",
        Claim::Connection(_) => "connection",
        Claim::PicardFuchs(_) => "picard-fuchs",
    }
}

pub fn witness(at: &Naming, witness: &Witness) -> Value {
    let change =
        |change: &Option<Independence>| change.as_ref().map(|change| independence(at, change));
    match witness {
        Witness::None => Value::Null,
        Witness::Cofactors(cofactors) => json!({ "cofactors": polynomials(at, cofactors) }),
        Witness::Residue { cofactors, primitive } => {
            json!({ "cofactors": polynomials(at, cofactors), "primitive": forms(at, primitive) })
        }
        Witness::Cohomology { changes, foundation: data } => {
            json!({ "changes": list(changes, |entry| change(entry).into()), "foundation": foundation(at, data) })
        }
        Witness::Coordinates { change: entry, primitive, foundation: data } => {
            json!({ "change": change(entry), "primitive": forms(at, primitive), "foundation": foundation(at, data) })
        }
        Witness::Connection { rows, span: generic, family: data } => json!({
            "rows": list(rows, |row| exact(at, row)),
            "span": generic.as_ref().map(|generic| json!({ "span": span(at, &generic.span), "value": generic.value })),
            "family": family(at, data),
        }),
        Witness::PicardFuchs { exact: row, family: data } => {
            json!({ "exact": exact(at, row), "family": family(at, data) })
        }
    }
}

fn list<T>(entries: &[T], write: impl Fn(&T) -> Value) -> Value {
    entries.iter().map(write).collect()
}

fn shown(value: Shown) -> Value {
    match value {
        Shown::Whole(text) => text.into(),
        Shown::Summary { size: Size { terms, degree, digits }, .. } => {
            json!({ "summary": { "terms": terms, "degree": degree, "digits": digits } })
        }
    }
}

fn polynomials(at: &Naming, data: &[Polynomial]) -> Value {
    list(data, |polynomial| shown(at.polynomial(polynomial)))
}

fn forms(at: &Naming, data: &[Form]) -> Value {
    list(data, |form| match at.form(form) {
        Shown::Whole(_) => fraction(&at.names, &read_form(form)),
        summary => merge([json!({ "pole": form.pole }), shown(summary)]),
    })
}

fn classes(at: &Naming, data: &[Class]) -> Value {
    list(
        data,
        |class| json!({ "primitive": forms(at, &class.primitive), "coordinates": polynomials(at, &class.coordinates) }),
    )
}

fn independence(at: &Naming, data: &Independence) -> Value {
    json!({ "prime": data.prime, "classes": classes(at, &data.classes) })
}

fn exact(at: &Naming, data: &Exact) -> Value {
    json!({ "scale": shown(at.polynomial(&data.scale)), "primitive": forms(at, &data.primitive) })
}

fn foundation(at: &Naming, data: &Foundation) -> Value {
    let cofactors = data.cofactors.as_ref().map(|cofactors| polynomials(at, cofactors));
    json!({ "cofactors": cofactors, "complements": complements(at, &data.complements) })
}

fn family(at: &Naming, data: &Family) -> Value {
    json!({
        "fibre": data.fibre.as_ref().map(|fibre| json!({
            "value": fibre.value,
            "complements": complements(at, &fibre.complements),
            "independence": independence(&at.with_names(at.variables().into()), &fibre.independence),
        })),
        "cofactors": data.cofactors.as_ref().map(|cofactors| polynomials(at, cofactors)),
    })
}

fn complements(outer: &Naming, data: &[Complement]) -> Value {
    let settings = outer.complements(data.iter().map(|entry| entry.dimension));
    let section = |Section { map, classes: data, complement }: &Section| {
        let nested = &settings[*complement as usize];
        json!({ "map": polynomials(nested, map), "classes": classes(nested, data), "complement": complement })
    };
    let complement = |(entry, at): (&Complement, &Naming)| {
        let proof = match &entry.proof {
            Proof::Shortcut(shortcut) => json!({ "shortcut": {
                "prime": shortcut.prime,
                "weights": shortcut.weights,
                "cofactors": polynomials(at, &shortcut.cofactors),
                "monomials": list(&shortcut.monomials, |monomial| at.monomial(monomial).into()),
            } }),
            Proof::Radical { cofactor, complement } => {
                json!({ "radical": { "cofactor": shown(at.polynomial(cofactor)), "complement": complement } })
            }
            Proof::General { euler: bound, degrees } => {
                let degree = |data: &Degree| json!({ "span": span(at, &data.span), "sections": list(&data.sections, section) });
                let bound = bound.as_ref().map(|bound| euler(at, bound));
                json!({ "general": { "euler": bound, "degrees": list(degrees, degree) } })
            }
        };
        json!({ "variables": at.names, "polynomial": shown(at.polynomial(&entry.polynomial)), "proof": proof })
    };
    data.iter().zip(&settings).map(complement).collect()
}

fn span(at: &Naming, data: &Span) -> Value {
    json!({
        "pole": data.pole,
        "forms": forms(at, &data.forms),
        "prime": data.prime,
        "torus": data.torus,
        "excess": data.excess,
        "primitives": forms(at, &data.primitives),
    })
}

fn euler(at: &Naming, data: &Euler) -> Value {
    match data {
        Euler::Polar(bounds) => {
            json!({ "polar": (1..).zip(bounds).map(|(i, bound)| polar(at, i, bound)).collect::<Value>() })
        }
        Euler::Torus { fixed, torus } => json!({ "torus": { "fixed": fixed, "torus": torus } }),
        Euler::Strata { points: data, strata, exponents } => {
            json!({ "strata": { "points": points(at, data), "strata": strata, "exponents": exponents } })
        }
    }
}

fn polar(at: &Naming, i: usize, bound: &PolarBound) -> Value {
    match bound {
        PolarBound::Degree => "degree".into(),
        PolarBound::Relations(relations) => {
            json!({ "relations": polynomials(&at.with_relation_names(), relations) })
        }
        PolarBound::Points { map, line, points: data } => {
            let plane = &at.with_names(at.nested_names(i));
            json!({ "points": {
                "variables": plane.names,
                "map": polynomials(plane, map),
                "line": shown(plane.polynomial(line)),
                "points": points(at, data),
            } })
        }
    }
}

fn points(at: &Naming, data: &Points) -> Value {
    json!({
        "prime": data.prime,
        "modulus": shown(at.residues("t", &data.modulus)),
        "separator": data.separator,
        "coordinates": list(&data.coordinates, |coordinate| shown(at.residues("t", coordinate))),
    })
}
