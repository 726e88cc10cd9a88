//! The solutions of polynomial systems modulo a prime, from the `groebner` crate's F4.

use super::{Column, Echelon, Prime, Scratch, Word};
use crate::algebra::{Monomial, Poly};
use crate::job::{Halt, Job, Step};
use polycore::{Fp, Order, Uni};
use rustc_hash::FxHashMap;

/// An ideal modulo a prime, as its reduced Gröbner basis.
pub struct Ideal {
    prime: Prime,
    variables: usize,
    basis: Vec<polycore::Poly<Fp>>,
}

/// Distinct points, one for each root t of `modulus`, at which `separator` . `coordinates` is t.
pub struct Points {
    pub modulus: Vec<Word>,
    pub separator: Vec<Word>,
    pub coordinates: Vec<Vec<Word>>,
}

impl Ideal {
    /// Denominators are dropped, which changes no ideal over Q.
    pub fn new(generators: &[Poly], variables: usize, prime: Prime) -> Step<Self> {
        let empty = Self { prime, variables, basis: Vec::new() };
        let residues =
            |poly: &Poly| empty.export(poly.terms().iter().map(|(m, c)| (*m, prime.integer(c))));
        empty.with(generators.iter().map(residues).collect())
    }

    fn export(&self, terms: impl Iterator<Item = (Monomial, Word)>) -> polycore::Poly<Fp> {
        let terms = terms.map(|(m, c)| {
            (polycore::Monomial::new(m.exponents(self.variables)), self.prime.field(c))
        });
        polycore::Poly::new(terms.collect(), self.variables, Order::GRevLex)
    }

    fn with(&self, mut generators: Vec<polycore::Poly<Fp>>) -> Step<Self> {
        generators.extend(self.basis.iter().cloned());
        generators.retain(|generator| !generator.is_zero());
        let basis = groebner::groebner_basis_f4(generators, true).map_err(|_| Halt::Unlucky)?;
        Ok(Self { basis, ..*self })
    }

    /// The ideal with one variable fixed.
    pub fn cut(&self, variable: usize, value: i64) -> Step<Self> {
        let equation =
            [(Monomial::variable(variable), 1), (Monomial::ONE, self.prime.signed(-value))];
        self.with(vec![self.export(equation.into_iter())])
    }

    pub fn has_zeros(&self) -> bool {
        !self.basis.iter().any(polycore::Poly::is_constant)
    }

    pub fn is_finite(&self) -> bool {
        !self.has_zeros() || groebner::is_zero_dimensional(&self.basis)
    }

    /// The first `count` coordinates of all the zeros, which must be finitely many and differ in these.
    /// `separators` are the linear forms to try in turn.
    pub fn points(
        mut self,
        job: &Job,
        count: usize,
        separators: impl Iterator<Item = Vec<i64>>,
    ) -> Step<Points> {
        let prime = self.prime;
        for separator in separators {
            let separator: Vec<_> = separator.iter().map(|&c| prime.signed(c)).collect();
            if !self.has_zeros() {
                return Ok(Points {
                    modulus: vec![1],
                    separator,
                    coordinates: vec![Vec::new(); count],
                });
            }
            let mut algebra = Algebra::new(&self)?;
            let (echelon, powers, modulus) = algebra.powers(job, &separator)?;
            let minimal = Uni::new(modulus.iter().map(|&c| prime.field(c)).collect());
            let repeated = minimal.gcd(&minimal.derivative());
            if repeated.deg() > 0 {
                // The squarefree part vanishes at every zero, and thins the multiple ones.
                let terms = minimal.divrem(&repeated).0.0.into_iter().zip(&powers).flat_map(
                    |(c, power)| {
                        algebra
                            .standard
                            .iter()
                            .zip(power)
                            .map(move |(m, &v)| (*m, prime.mul(prime.residue(c), v)))
                    },
                );
                self = self.with(vec![self.export(terms)])?;
            } else if echelon.rank() == algebra.standard.len() {
                let coordinate = |i| express(&echelon, &algebra.normal_form(Monomial::variable(i)));
                let coordinates = (0..count).map(coordinate).collect::<Step<_>>()?;
                return Ok(Points { modulus, separator, coordinates });
            }
        }
        Err(Halt::Unlucky)
    }
}

fn sparse(dense: &[Word]) -> Vec<(Column, Word)> {
    (0..).zip(dense.iter().copied()).collect()
}

/// The coefficients of `element` in the kept rows.
fn express(echelon: &Echelon, element: &[Word]) -> Step<Vec<Word>> {
    let mut coefficients = vec![0; echelon.rank()];
    for (row, value) in
        echelon.solve(&sparse(element), &mut Scratch::default()).ok_or(Halt::Unlucky)?
    {
        coefficients[row] = value;
    }
    Ok(coefficients)
}

/// The quotient by an ideal with finitely many zeros, in the basis of standard monomials.
struct Algebra {
    prime: Prime,
    standard: Vec<Monomial>,
    leads: Vec<Monomial>,
    normal_forms: FxHashMap<Monomial, Vec<Word>>,
}

impl Algebra {
    fn new(ideal: &Ideal) -> Step<Self> {
        let (prime, import) = (ideal.prime, |m: &polycore::Monomial| Monomial::new(m.exps()));
        let standard: Vec<_> = groebner::standard_monomials(&ideal.basis)
            .ok_or(Halt::Unlucky)?
            .iter()
            .map(import)
            .collect();
        let position: FxHashMap<_, _> = standard.iter().copied().zip(0..).collect();
        let dense = |terms: &mut dyn Iterator<Item = (Monomial, Word)>| {
            let mut vector = vec![0; standard.len()];
            terms.for_each(|(m, c)| vector[position[&m]] = c);
            vector
        };
        let mut normal_forms: FxHashMap<_, Vec<_>> =
            standard.iter().map(|&m| (m, dense(&mut [(m, 1)].into_iter()))).collect();
        let mut leads = Vec::new();
        for element in ideal.basis.iter().map(polycore::Poly::monic) {
            let mut tail =
                element.terms[1..].iter().map(|(m, c)| (import(m), prime.neg(prime.residue(*c))));
            leads.push(import(&element.terms[0].0));
            normal_forms.insert(import(&element.terms[0].0), dense(&mut tail));
        }
        Ok(Self { prime, standard, leads, normal_forms })
    }

    fn combine(&mut self, terms: Vec<(Monomial, Word)>) -> Vec<Word> {
        let mut sums = vec![0; self.standard.len()];
        for (monomial, factor) in terms.into_iter().filter(|term| term.1 != 0) {
            self.learn(monomial);
            super::vector::add_dense(
                &mut sums,
                factor,
                &self.normal_forms[&monomial],
                self.prime.square(),
            );
        }
        sums.into_iter().map(|sum| self.prime.reduce(sum)).collect()
    }

    /// A monomial that is neither standard nor a lead is a variable times a smaller such, or times a lead.
    fn learn(&mut self, monomial: Monomial) {
        if self.normal_forms.contains_key(&monomial) {
            return;
        }
        let excess =
            self.leads.iter().find_map(|lead| monomial.divide(lead)).expect("it is not standard");
        let x =
            Monomial::variable((0..).find(|&i| excess.exponent(i) > 0).expect("it is not a lead"));
        let smaller = self.normal_form(monomial.divide(&x).expect("x divides it"));
        let value = self.combine(self.standard.iter().map(|m| *m * x).zip(smaller).collect());
        self.normal_forms.insert(monomial, value);
    }

    fn normal_form(&mut self, monomial: Monomial) -> Vec<Word> {
        self.learn(monomial);
        self.normal_forms[&monomial].clone()
    }

    /// The independent powers of a linear form, eliminated and as they are, and its minimal polynomial.
    fn powers(&mut self, job: &Job, form: &[Word]) -> Step<(Echelon, Vec<Vec<Word>>, Vec<Word>)> {
        let prime = self.prime;
        let (mut echelon, mut powers) = (Echelon::new(prime, self.standard.len()), Vec::new());
        let mut power = self.normal_form(Monomial::ONE);
        while echelon.insert(&sparse(&power)).is_some() {
            job.proceed()?;
            let products = form.iter().enumerate().flat_map(|(i, &c)| {
                self.standard
                    .iter()
                    .zip(&power)
                    .map(move |(m, &v)| (*m * Monomial::variable(i), prime.mul(c, v)))
            });
            let next = self.combine(products.collect());
            powers.push(std::mem::replace(&mut power, next));
        }
        let modulus =
            express(&echelon, &power)?.into_iter().map(|c| prime.neg(c)).chain([1]).collect();
        Ok((echelon, powers, modulus))
    }
}
