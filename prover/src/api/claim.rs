//! What a certificate proves, as typed values. They are read from the data that the checker accepted.

use super::values::public_rational;
use super::{Equation, Form, Polynomial};
use crate::algebra::squarefree_part;
use crate::wire::{read_form, read_poly};
use gysin_check::format::{self, Witness};
use num_bigint::BigUint;
use num_rational::BigRational;

/// Where cohomology is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// The zero set of f, which must be smooth.
    Hypersurface,
    /// The set where f is not zero.
    Complement,
}

/// The statement of a certificate.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant holds the documented type of the same name")]
pub enum Claim {
    Bounds(Option<Bounds>),
    Smoothness(Smoothness),
    Lift(Lift),
    Expansion(Expansion),
    Residue(Residue),
    Cohomology(Cohomology),
    Coordinates(Coordinates),
    Connection(Connection),
    PicardFuchs(PicardFuchs),
}

/// The degree bounds of Scheiblechner's paper, which it states for smooth hypersurfaces of degree 3 or more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The bound on the cofactors g_i.
    pub cofactor: BigUint,
    /// The bound on generators of H^0, H^1, ... of the hypersurface.
    pub cohomology: Vec<BigUint>,
    growth: BigUint,
}

/// Whether f and its partial derivatives have a common zero.
#[derive(Clone, Debug, PartialEq)]
pub enum Smoothness {
    /// The g_1, ..., g_n and h with g_1 f_1 + ... + g_n f_n + h f = 1.
    Smooth(Vec<Polynomial>),
    /// The hypersurface is singular there, or f has a repeated factor.
    Singular(SingularPoint),
}

/// A point with algebraic coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SingularPoint {
    /// Polynomials in a root of `modulus`; constants if the point is rational.
    pub coordinates: Vec<Polynomial>,
    /// A polynomial in one variable. The prover gives an irreducible one.
    pub modulus: Polynomial,
}

/// Y_i = x_i + sum of a_ij f^j, with f(Y) = 0 modulo f^order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lift {
    /// The power of f modulo which it holds.
    pub order: u32,
    /// For each variable, a_i1 to a_i(order-1).
    pub coefficients: Vec<Vec<Polynomial>>,
}

/// `function` = sum of b_j(Y) f^j modulo f^order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Expansion {
    /// The polynomial expanded.
    pub function: Polynomial,
    /// The b_j, from j = 0.
    pub digits: Vec<Polynomial>,
    /// The Y.
    pub lift: Lift,
}

/// The residue of a form on the hypersurface.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Residue {
    /// The form with a pole.
    pub form: Form,
    /// A polynomial form of one degree less.
    pub residue: Form,
    /// Whether `form` is closed up to a polynomial form. If not, the residue may depend on the lift.
    pub closed: bool,
    /// The lift, if that method was used.
    pub lift: Option<Lift>,
}

/// A basis of the de Rham cohomology.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cohomology {
    /// Where it is taken.
    pub space: Space,
    /// The forms in each degree, from 0.
    pub basis: Vec<Vec<Form>>,
}

/// `form` = sum of `coordinates` times `basis`, plus d(sum of `primitive`).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coordinates {
    /// Where the identity holds.
    pub space: Space,
    /// The closed form that was reduced.
    pub form: Form,
    /// A basis of the cohomology in its degree.
    pub basis: Vec<Form>,
    /// One number for each form of the basis.
    pub coordinates: Vec<BigRational>,
    /// The parts of the primitive.
    pub primitive: Vec<Form>,
}

/// The Gauss-Manin connection: `denominator` * dω_i/dt = sum of `numerators[i][j]` * ω_j in cohomology.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The generic fibre, or its complement.
    pub space: Space,
    /// The ω_j, a basis of the top cohomology over Q(t).
    pub basis: Vec<Form>,
    /// Polynomials in the parameter.
    pub numerators: Vec<Vec<Polynomial>>,
    /// A polynomial in the parameter.
    pub denominator: Polynomial,
}

/// The operator of least order that kills the class of a form.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PicardFuchs {
    /// The generic fibre, or its complement.
    pub space: Space,
    /// The form whose periods it kills.
    pub form: Form,
    /// The c_i of the sum of c_i (d/dt)^i, from i = 0.
    pub operator: Vec<Polynomial>,
}

impl Bounds {
    pub(crate) fn of(equation: &Equation) -> Option<Self> {
        let (d, n) = (equation.hypersurface().degree, equation.variables().len() as u32);
        let cofactor = BigUint::from(d).pow(n);
        let growth = &cofactor * 2u8 + d;
        let cohomology = (1..=n).map(|k| growth.pow(k) * k * (d + 1)).collect();
        (d >= 3).then_some(Self { cofactor, cohomology, growth })
    }

    pub(crate) fn residue(&self, form: &Form) -> BigUint {
        self.growth.pow(form.pole()) * form.numerator_degree()
    }

    /// For the coefficient of f^j in the lift.
    pub(crate) fn lift(&self, equation: &Equation, j: u32) -> BigUint {
        &self.growth * BigUint::from(equation.hypersurface().degree).pow(j.saturating_sub(1))
    }

    /// For the digit of T^j in a polynomial of this degree.
    pub(crate) fn digit(&self, degree: u32, j: u32) -> BigUint {
        self.growth.pow(j) * degree
    }
}

impl Cohomology {
    /// The Betti numbers, from b_0.
    pub fn betti(&self) -> Vec<usize> {
        self.basis.iter().map(Vec::len).collect()
    }
}

impl Coordinates {
    /// Whether the form is exact.
    pub fn is_exact(&self) -> bool {
        self.coordinates.iter().all(|c| *c.numer() == 0.into())
    }
}

impl Connection {
    /// The squarefree polynomial in the parameter whose roots are the denominator's.
    pub fn poles(&self) -> Polynomial {
        let t = self.denominator.names.len() - 1;
        Polynomial {
            poly: squarefree_part(&self.denominator.poly, t..t + 1),
            ..self.denominator.clone()
        }
    }
}

impl Space {
    pub(crate) fn write(self) -> format::Space {
        if self == Self::Hypersurface {
            format::Space::Hypersurface
        } else {
            format::Space::Complement
        }
    }

    pub(crate) fn read(space: format::Space) -> Self {
        if space == format::Space::Hypersurface { Self::Hypersurface } else { Self::Complement }
    }
}

impl Claim {
    pub(crate) fn read(equation: &Equation, certificate: &format::Certificate) -> Self {
        let poly = |data: &format::Polynomial| equation.value(read_poly(data));
        let polys = |data: &[format::Polynomial]| data.iter().map(poly).collect::<Vec<_>>();
        let form = |data: &format::Form| equation.form(read_form(data));
        let forms = |data: &[format::Form]| data.iter().map(form).collect::<Vec<_>>();
        let lift = |data: &format::Lift| Lift {
            order: data.order.into(),
            coefficients: data.coefficients.iter().map(|row| polys(row)).collect(),
        };
        let (cofactors, primitive) = match &certificate.witness {
            Witness::Cofactors(cofactors) => (cofactors.as_slice(), &[][..]),
            Witness::Coordinates { primitive, .. } => (&[][..], primitive.as_slice()),
            _ => (&[][..], &[][..]),
        };
        match &certificate.statement.claim {
            format::Claim::Bounds => Self::Bounds(Bounds::of(equation)),
            format::Claim::Smooth => Self::Smoothness(Smoothness::Smooth(polys(cofactors))),
            format::Claim::Singular { point, modulus } => {
                let in_root = |data| Polynomial {
                    names: [equation.fresh("a")].into(),
                    poly: read_poly(data),
                };
                let point = SingularPoint {
                    coordinates: point.iter().map(in_root).collect(),
                    modulus: in_root(modulus),
                };
                Self::Smoothness(Smoothness::Singular(point))
            }
            format::Claim::Lift(data) => Self::Lift(lift(data)),
            format::Claim::Expansion { lift: data, digits, function } => {
                Self::Expansion(Expansion {
                    function: poly(function),
                    digits: polys(digits),
                    lift: lift(data),
                })
            }
            format::Claim::Residue { form: omega, residue } => Self::Residue(Residue {
                form: form(omega),
                residue: form(residue),
                closed: true,
                lift: None,
            }),
            format::Claim::LiftResidue { form: omega, lift: data, closed, residue } => {
                Self::Residue(Residue {
                    form: form(omega),
                    residue: form(residue),
                    closed: *closed,
                    lift: Some(lift(data)),
                })
            }
            format::Claim::Cohomology { basis, space } => Self::Cohomology(Cohomology {
                space: Space::read(*space),
                basis: basis.iter().map(|b| forms(b)).collect(),
            }),
            format::Claim::Coordinates { form: omega, basis, space, coordinates } => {
                Self::Coordinates(Coordinates {
                    space: Space::read(*space),
                    form: form(omega),
                    basis: forms(basis),
                    coordinates: coordinates
                        .iter()
                        .map(|c| public_rational(&read_poly(c).leading_coefficient()))
                        .collect(),
                    primitive: forms(primitive),
                })
            }
            format::Claim::Connection(data) => Self::Connection(Connection {
                space: Space::read(data.space),
                basis: forms(&data.basis),
                numerators: data.matrix.iter().map(|row| polys(row)).collect(),
                denominator: poly(&data.denominator),
            }),
            format::Claim::PicardFuchs(data) => Self::PicardFuchs(PicardFuchs {
                space: Space::read(data.space),
                form: Form { divisor: read_poly(&data.divisor), ..form(&data.form) },
                operator: polys(&data.operator),
            }),
        }
    }
}
