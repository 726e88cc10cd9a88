//! A polynomial with repeated factors has the complement of a divisor with the same zeros.

use super::class::Cohomology;
use crate::arithmetic::{Form, Ring};
use crate::error::{Result, each, within};
use crate::format::Polynomial;

/// Rewrites the basis for g over powers of f = g h.
pub fn radical(ring: &Ring, cofactor: &Polynomial, nested: &Cohomology) -> Result<Vec<Vec<Form>>> {
    within("radical", || {
        let (g, h) = (&nested.ring.f, ring.poly(cofactor)?);
        nested.is_about(ring.n, g)?;
        ring.equal(&ring.f, &g.times(&h, ring.budget)?, "f = g h")?;
        ring.has_no_pole(ring.tube(&Form::function(g.clone()))?, "g df = 0 modulo f")?;
        let rewrite = |form: &Form| {
            (0..form.pole).try_fold(ring.add(Form::default(), 1, form)?, |a, _| ring.times(&a, &h))
        };
        each("degree", &nested.basis, |forms| each("form", forms, rewrite))
    })
}
