//! Gauss-Manin connections and Picard-Fuchs operators, with the parameter t as one more variable.

use super::class::{Cohomology, Independence, UpTo, subtract_exact};
use super::complement::{Complement, complements};
use super::polytope::{Faces, Polytope};
use super::prelude::*;
use super::shortcut::Tame;
use super::smooth::generically_smooth;
use super::span::{Span, span};

data! {
    pub struct Connection {
        pub basis: Vec<format::Form>,
        pub space: Space,
        pub matrix: Vec<Vec<Polynomial>>,
        pub denominator: Polynomial,
    }

    pub struct PicardFuchs {
        pub form: format::Form,
        pub space: Space,
        pub divisor: Polynomial,
        pub operator: Vec<Polynomial>,
    }

    /// The smoothness of the generic fibre, and the independence of some forms on one fibre.
    pub struct Family { pub fibre: Option<Fibre>, pub cofactors: Option<Vec<Polynomial>> }

    pub struct Fibre {
        pub value: i64,
        pub complements: Vec<Complement>,
        pub independence: Independence,
    }

    pub struct GenericSpan { pub span: Span, pub value: u32 }

    /// A span of the generic fibre's top cohomology, on the Newton polytope.
    pub struct TopSpan {
        pub faces: Faces,
        pub forms: Vec<format::Form>,
        pub prime: u32,
        pub value: u32,
        pub primitives: Vec<Vec<format::Form>>,
    }

    pub struct Exact { pub scale: Polynomial, pub primitive: Vec<format::Form> }
}

/// Reads a form that is closed for all t, and gives the form on the complement that stands for it.
fn closed_form(ring: &Ring, space: Space, data: &format::Form, degree: usize) -> Result<Form> {
    let form = space.to_complement(ring, &space.read(ring, data, degree)?)?;
    match space {
        Space::Hypersurface => ring.has_no_pole(ring.d(&form)?, "df ^ d(form) = 0 modulo f")?,
        Space::Complement => ring.vanishes(&ring.d(&form)?, "d(form) = 0")?,
    }
    Ok(form)
}

/// Checks that a nonzero multiple of `form` is exact, up to a polynomial form.
fn exact(ring: &Ring, form: &Form, degree: usize, witness: &Exact) -> Result {
    let scaled = ring.times(form, &ring.nonzero_scalar("scale", &witness.scale)?)?;
    let rest = subtract_exact(ring, scaled, degree, &witness.primitive)?;
    ring.has_no_pole(rest, "scale * relation = d(primitive) + a polynomial form")
}

/// Checks that the generic fibre is smooth where it must be, and that the closed forms are
/// independent on it. Gives the cohomology of the special fibre that shows this.
fn independent<'a>(
    ring: &Ring<'a>,
    space: Space,
    forms: &[Form],
    degree: usize,
    family: &Family,
) -> Result<Option<Cohomology<'a>>> {
    ensure!(degree > 0, "a function on the complement has no class to follow");
    match (&family.cofactors, space) {
        (Some(cofactors), Space::Hypersurface) => generically_smooth(ring, cofactors)?,
        (None, Space::Complement) => {}
        _ => return Err(invalid!("cofactors are missing, or given where none belong")),
    }
    let Some(fibre) = &family.fibre else {
        ensure!(forms.is_empty(), "no fibre shows that the forms are independent");
        return Ok(None);
    };
    within("fibre", || {
        let values: Vec<_> =
            (0..ring.n).map(Poly::variable).chain([Poly::constant(fibre.value)]).collect();
        let special = |poly: &Poly| poly.compose(&values, ring.budget);
        let cohomology = complements(&fibre.complements, ring.n, &special(&ring.f)?, ring.budget)?;
        let forms = each("form", forms, |form| form.map(special))?;
        cohomology.in_degree(degree).independent(forms, &fibre.independence, UpTo::Polynomials)?;
        Ok(Some(cohomology))
    })
}

/// An upper bound on the top Betti number of the generic fibre.
fn upper_bound(ring: &Ring, witness: &Witness, fibre: Option<Cohomology>) -> Result<usize> {
    if let Witness::NewtonConnection { span, .. } = witness {
        return within("polytope", || {
            let forms = ring.forms(&span.forms, ring.n)?;
            let polytope = Polytope::new(ring, &span.faces, span.prime, span.value, &[])?;
            polytope.span_only(ring, ring.n, &forms, &span.primitives).map(|()| forms.len())
        });
    }
    if let Witness::Connection { span: Some(generic), .. } = witness {
        return Ok(span(ring, ring.n, &generic.span, generic.value)?.len());
    }
    // A shortcut on one fibre holds nearby, as long as the top part keeps its degree.
    let Some(fibre @ Cohomology { tame: Some(Tame { weights, .. }), .. }) = &fibre else {
        return Err(invalid!("nothing bounds the generic fibre's cohomology from above"));
    };
    let kept = ring.f.weight(weights) == fibre.ring.f.weight(weights);
    ensure!(kept, "the weighted degree drops on the fibre");
    Ok(fibre.in_degree(ring.n).forms.len())
}

impl Connection {
    pub fn verify(&self, ring: &Ring, witness: &Witness) -> Result {
        let (Witness::Connection { rows, family, .. }
        | Witness::NewtonConnection { rows, family, .. }) = witness
        else {
            return wrong_witness();
        };
        within("connection", || {
            let n = ring.n;
            ensure!(n > 0, "there are no variables");
            let read = |data| closed_form(ring, self.space, data, n - self.space.shift());
            let basis = each("form", &self.basis, read)?;
            let rank = basis.len();
            let upper =
                upper_bound(ring, witness, independent(ring, self.space, &basis, n, family)?)?;
            ensure!(upper == rank, "{rank} forms are listed, but only b_{n} <= {upper} is proved");

            let denominator = ring.nonzero_scalar("denominator", &self.denominator)?;
            ensure_count("rows", &self.matrix, rank)?;
            ensure_count("primitives", rows, rank)?;
            let relations = basis.iter().zip(&self.matrix).zip(rows);
            each("row", relations, |((form, entries), witness)| {
                ensure_count("entries", entries, rank)?;
                let mut sum = Form::default();
                for (entry, element) in entries.iter().zip(&basis) {
                    sum = ring.add_times(sum, -1, &ring.scalar(entry)?, element)?;
                }
                sum = ring.add_times(sum, 1, &denominator, &ring.d_parameter(form)?)?;
                exact(ring, &sum, n, witness)
            })
            .map(drop)
        })
    }

    pub fn word(&self, out: &mut Report) -> Result {
        let t = out.ring.parameter();
        let top = out.ring.n.saturating_sub(self.space.shift());
        out.basis(&format!("Over `ℚ({t})`, `H^{top}` of {}", out.space(self.space)), &self.basis)?;
        let [i, j] = out.fresh(["i", "j"]);
        let q = out.printer.polynomial(&self.denominator)?;
        say!(out, "The Gauss-Manin connection is `({q}) * ∂w[{i}]/∂{t} = Σ m[{i},{j}]*w[{j}]`.");
        (1_usize..).zip(&self.matrix).try_for_each(|(i, row)| out.list(&format!("m[{i},"), row, 1))
    }
}

impl PicardFuchs {
    pub fn verify(&self, ring: &Ring, witness: &Witness) -> Result {
        let Witness::PicardFuchs { exact: kills, family } = witness else { return wrong_witness() };
        within("picard-fuchs", || {
            let degree = usize::from(self.form.degree) + self.space.shift();
            let (image, derivatives) = self.apply(ring)?;
            // An operator of lower order would be a relation among these derivatives.
            independent(ring, self.space, &derivatives, degree, family)?;
            exact(ring, &image, degree, kills)
        })
    }

    /// The numerators of the operator's image of the form, and of the derivatives below its order.
    /// The i-th derivative of form/divisor is over divisor^(i+1), as is the sum up to it.
    fn apply(&self, ring: &Ring) -> Result<(Form, Vec<Form>)> {
        let divisor = ring.nonzero_scalar("divisor", &self.divisor)?;
        let slope = divisor.derivative(ring.n, ring.budget)?;
        let (leading, lower) =
            self.operator.split_last().ok_or_else(|| invalid!("the operator is empty"))?;
        let mut numerator = closed_form(ring, self.space, &self.form, self.form.degree.into())?;
        let mut sum = Form::default();
        let mut derivatives = Vec::new();
        for (i, coefficient) in (1..).zip(lower) {
            sum = ring.add_times(sum, 1, &ring.scalar(coefficient)?, &numerator)?;
            sum = ring.times(&sum, &divisor)?;
            let next = ring.times(&ring.d_parameter(&numerator)?, &divisor)?;
            let next = ring.add_times(next, -i, &slope, &numerator)?;
            derivatives.push(std::mem::replace(&mut numerator, next));
        }
        let leading = ring.nonzero_scalar("leading coefficient", leading)?;
        Ok((ring.add_times(sum, 1, &leading, &numerator)?, derivatives))
    }

    pub fn word(&self, out: &mut Report) -> Result {
        let t = out.ring.parameter();
        let form = out.printer.form(&self.form)?;
        let divisor = out.printer.polynomial(&self.divisor)?;
        let form = if divisor == "1" { form } else { format!("({form})/({divisor})") };
        say!(out, "Over `ℚ({t})`, `{form}` is closed on {}.", out.space(self.space));
        let [i] = out.fresh(["i"]);
        let operator = format!("The sum of `c[{i}]*(∂/∂{t})^{i}`");
        say!(out, "{operator} kills its class, and no nonzero operator of lower order does.");
        out.list("c[", &self.operator, 0)
    }
}
