//! Results as JSON. The keys are a contract with users' scripts.

use super::operator::{ore_forms, rational_function};
use crate::algebra::Fraction;
use crate::api::notation;
use crate::api::{
    Bounds, Certificate, Claim, Equation, Error, Form, Lift, Polynomial, SingularPoint, Smoothness,
    Space,
};
use serde_json::{Map, Value, json};

fn strings<T: ToString>(items: &[T]) -> Value {
    items.iter().map(ToString::to_string).collect()
}

pub fn form(form: &Form) -> Value {
    fraction(form.equation.names(), &form.fraction)
}

pub fn fraction(names: &[String], fraction: &Fraction) -> Value {
    let term = |(wedge, coefficient)| {
        let key = notation::wedge(names, wedge);
        (
            if key.is_empty() { "1".into() } else { key },
            notation::polynomial(names, coefficient).into(),
        )
    };
    json!({ "pole": fraction.pole, "terms": fraction.numerator.terms().map(term).collect::<Map<_, _>>() })
}

fn forms(forms: &[Form]) -> Value {
    forms.iter().map(form).collect()
}

fn coefficients(lift: &Lift) -> Value {
    lift.coefficients.iter().map(|row| strings(row)).collect()
}

/// The keys of all the objects, in order.
pub fn merge(objects: impl IntoIterator<Item = Value>) -> Value {
    let entries = objects
        .into_iter()
        .flat_map(|object| if let Value::Object(map) = object { map } else { Map::new() });
    Value::Object(entries.collect())
}

pub fn header(equation: &Equation) -> Value {
    let parameter = equation.parameter().map(|parameter| json!({ "parameter": parameter }));
    merge(
        [json!({ "variables": equation.variables(), "polynomial": equation.polynomial().to_string() })]
            .into_iter()
            .chain(parameter),
    )
}

fn singular(point: &SingularPoint, squarefree_part: Option<Polynomial>) -> Value {
    json!({
        "smooth": false,
        "point": strings(&point.coordinates),
        "root": point.modulus.variables()[0],
        "minimal_polynomial": point.modulus.to_string(),
        "squarefree": squarefree_part.is_none(),
        "squarefree_part": squarefree_part.map(|reduced| reduced.to_string()),
    })
}

/// The keys of one claim.
fn claim(equation: &Equation, claim: &Claim) -> Value {
    let bounds = Bounds::of(equation);
    let complement = |space: Space| space == Space::Complement;
    match claim {
        Claim::Bounds(bounds) => json!({
            "applies": bounds.is_some(),
            "cofactor": bounds.as_ref().map(|bounds| bounds.cofactor.to_string()),
            "cohomology": bounds.as_ref().map(|bounds| strings(&bounds.cohomology)),
        }),
        Claim::Smoothness(Smoothness::Smooth(cofactors)) => json!({
            "smooth": true,
            "cofactors": strings(cofactors),
            "degree": cofactors[..cofactors.len() - 1].iter().filter_map(Polynomial::degree).max(),
            "bound": bounds.map(|bounds| bounds.cofactor.to_string()),
        }),
        Claim::Smoothness(Smoothness::Singular(point)) => {
            singular(point, equation.squarefree_part().map(|reduced| reduced.polynomial()))
        }
        Claim::Lift(lift) => json!({ "order": lift.order, "coefficients": coefficients(lift) }),
        Claim::Expansion(expansion) => json!({
            "function": expansion.function.to_string(),
            "order": expansion.lift.order,
            "digits": strings(&expansion.digits),
            "coefficients": coefficients(&expansion.lift),
        }),
        Claim::Residue(residue) => json!({
            "form": form(&residue.form),
            "residue": form(&residue.residue),
            "closed": residue.closed,
            "degree": residue.residue.numerator_degree(),
            "bound": bounds.map(|bounds| bounds.residue(&residue.form).to_string()),
        }),
        Claim::Cohomology(cohomology) => json!({
            "complement": complement(cohomology.space),
            "betti": cohomology.betti(),
            "basis": cohomology.basis.iter().map(|basis| forms(basis)).collect::<Value>(),
            "degree": cohomology.basis.iter().map(|basis| basis.iter().map(Form::numerator_degree).max()).collect::<Value>(),
            "bound": bounds.filter(|_| !complement(cohomology.space)).map(|bounds| strings(&bounds.cohomology)),
        }),
        Claim::Coordinates(class) => json!({
            "complement": complement(class.space),
            "form": form(&class.form),
            "exact": class.is_exact(),
            "coordinates": strings(&class.coordinates),
            "basis": forms(&class.basis),
            "primitive": forms(&class.primitive),
        }),
        Claim::Connection(connection) => {
            let entry = |numerator| rational_function(numerator, &connection.denominator);
            json!({
                "complement": complement(connection.space),
                "basis": forms(&connection.basis),
                "matrix": connection.numerators.iter().map(|row| row.iter().map(entry).collect::<Value>()).collect::<Value>(),
                "denominator": connection.denominator.to_string(),
                "poles": connection.poles().to_string(),
            })
        }
        Claim::PicardFuchs(result) => {
            let (derivative, theta) = ore_forms(&result.operator);
            json!({
                "complement": complement(result.space),
                "form": form(&result.form),
                "divisor": result.form.divisor().to_string(),
                "operator": strings(&result.operator),
                "minimal": true,
                "ore": derivative,
                "ore_theta": theta,
            })
        }
    }
}

pub fn result(certificate: &Certificate) -> Value {
    let (equation, proved) =
        (certificate.equation(), json!({ "proved": true, "digest": certificate.digest() }));
    merge([header(equation), claim(equation, &certificate.claim()), proved])
}

/// What there is to say without a result.
pub fn failure(error: &Error) -> Value {
    let details = match error {
        Error::Singular(evidence) => {
            let fibre = evidence.fibre.map(|value| json!({ "parameter_value": value.to_string() }));
            merge(
                [singular(&evidence.point, evidence.squarefree_part.clone())]
                    .into_iter()
                    .chain(fibre),
            )
        }
        Error::NotClosed { differential, .. } => {
            json!({ "closed": false, "differential": form(differential) })
        }
        Error::NotABasis(evidence) => {
            let term = |(multiple, given): &(num_rational::BigRational, _)| json!({ "multiple": multiple.to_string(), "form": form(given) });
            json!({ "relation": evidence.relation.iter().map(term).collect::<Value>(), "missing": forms(&evidence.missing) })
        }
        Error::Limit { betti, .. } if !betti.is_empty() => json!({
            "betti_lower": betti.iter().map(|bound| bound.lower).collect::<Value>(),
            "betti_upper": betti.iter().map(|bound| bound.upper).collect::<Value>(),
        }),
        _ => json!({}),
    };
    merge([json!({ "proved": false, "error": error.to_string() }), details])
}
