"""README.md, "Forms", and the notation at the head of rules.md."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

from flint import fmpq

from checker.encoding import Item, require
from checker.polynomials import Polynomial, read_polynomial

Differentials: TypeAlias = int  # dx_I, with bit i set if variable i is in I
PoleOrder: TypeAlias = int
VectorField: TypeAlias = Sequence[Polynomial]


def bits_of(indices: Iterable[int]) -> Differentials:
    return sum(1 << i for i in indices)


def indices_of(bits: Differentials) -> list[int]:
    return [i for i in range(bits.bit_length()) if bits >> i & 1]


def sign_past(index: int, bits: Differentials) -> int:
    """The sign of moving dx_index from the left to its place in dx_I."""
    return -1 if (bits % (1 << index)).bit_count() % 2 else 1


@dataclass(frozen=True, eq=False)
class Form:
    """(Σ coefficient · dx_I)/f^pole. No coefficient is zero, and nothing cancels unasked."""

    f: Polynomial
    degree: int
    pole: PoleOrder
    terms: dict[Differentials, Polynomial]

    @staticmethod
    def of(
        f: Polynomial,
        degree: int,
        pole: PoleOrder,
        summands: Iterable[tuple[Differentials, Polynomial]],
    ) -> Form:
        terms: dict[Differentials, Polynomial] = {}
        for bits, coefficient in summands:
            terms[bits] = terms[bits] + coefficient if bits in terms else coefficient
        return Form(f, degree, pole, {bits: c for bits, c in terms.items() if c})

    @staticmethod
    def zero(f: Polynomial, degree: int) -> Form:
        return Form(f, degree, 0, {})

    @staticmethod
    def function(f: Polynomial, numerator: Polynomial, pole: PoleOrder = 0) -> Form:
        return Form.of(f, 0, pole, [(0, numerator)])

    @staticmethod
    def one(f: Polynomial) -> Form:
        return Form.function(f, f.ring.constant(1))

    @staticmethod
    def top(f: Polynomial, numerator: Polynomial, pole: PoleOrder) -> Form:
        """numerator · dx_1∧…∧dx_n/f^pole"""
        return Form.of(f, f.ring.n, pole, [(bits_of(range(f.ring.n)), numerator)])

    def map(self, change: Callable[[Polynomial], Polynomial]) -> Form:
        summands = ((bits, change(c)) for bits, c in self.terms.items())
        return Form.of(self.f, self.degree, self.pole, summands)

    def modulo(self, modulus: Polynomial) -> Form:
        return self.map(lambda coefficient: coefficient % modulus)

    def over(self, pole: PoleOrder) -> Form:
        """The same numerator, over another power of f."""
        return replace(self, pole=pole)

    def raised_to(self, pole: PoleOrder) -> Form:
        """The same form, written with a pole order that is no smaller."""
        if pole == self.pole or self.is_zero():
            return self.over(pole)
        return (self * self.f ** (pole - self.pole)).over(pole)

    def with_least_pole(self) -> Form:
        if self.is_zero():
            return self.over(0)
        if self.f.total_degree() == 0:
            inverse = self.f.ring.constant(1 / self.f.constant_term())
            return (self * inverse**self.pole).over(0)
        form = self
        while form.pole > 0:
            quotients = {}
            for bits, coefficient in form.terms.items():
                quotients[bits], remainder = divmod(coefficient, self.f)
                if remainder:
                    return form
            form = Form(self.f, self.degree, form.pole - 1, quotients)
        return form

    def __mul__(self, factor: Polynomial | fmpq | int) -> Form:
        return self.map(lambda coefficient: coefficient * factor)

    def __add__(self, other: Form) -> Form:
        """Written over the larger pole order. A zero summand may list any, which is ignored."""
        if self.is_zero() or other.is_zero():
            return other if self.is_zero() else self
        pole = max(self.pole, other.pole)
        summands = [*self.raised_to(pole).terms.items(), *other.raised_to(pole).terms.items()]
        return Form.of(self.f, self.degree, pole, summands)

    def __sub__(self, other: Form) -> Form:
        return self + other.map(Polynomial.__neg__)

    def wedge_each_dx(self, part: Callable[[int, Polynomial], Polynomial]) -> Form:
        """Σ part(i, c) dx_i∧dx_I/f^pole, over the variables i and the terms c dx_I."""
        summands = (
            (bits | 1 << i, part(i, c) if sign_past(i, bits) > 0 else -part(i, c))
            for bits, c in self.terms.items()
            for i in range(self.f.ring.n)
            if not bits >> i & 1
        )
        return Form.of(self.f, self.degree + 1, self.pole, summands)

    def differential_wedge(self, g: Polynomial) -> Form:
        """dg∧self"""
        gradient = g.gradient()
        return self.wedge_each_dx(lambda i, c: gradient[i] * c)

    def differentials_wedge(self, functions: Sequence[Polynomial]) -> Form:
        """dg_1∧…∧dg_r∧self"""
        form = self
        for g in reversed(functions):
            form = form.differential_wedge(g)
        return form

    def dlog_wedge(self) -> Form:
        """(df/f)∧self"""
        return self.differential_wedge(self.f).over(self.pole + 1)

    def d(self) -> Form:
        of_numerator = self.wedge_each_dx(lambda i, c: c.derivative(i))
        if self.pole == 0:
            return of_numerator
        return of_numerator - self.dlog_wedge() * self.pole

    def parameter_derivative(self) -> Form:
        of_numerator = self.map(Polynomial.parameter_derivative)
        of_denominator = self * (self.f.parameter_derivative() * self.pole)
        return of_numerator - of_denominator.over(self.pole + 1)

    def interior(self, field: VectorField) -> Form:
        summands = (
            (bits ^ 1 << i, c * field[i] * sign_past(i, bits))
            for bits, c in self.terms.items()
            for i in indices_of(bits)
        )
        return Form.of(self.f, self.degree - 1, self.pole, summands)

    def pull_back(self, phi: Sequence[Polynomial], g: Polynomial) -> Form:
        """φ*α/g^s for this form α/f^s, where g = f∘φ."""
        total = Form.zero(g, self.degree)
        for bits, coefficient in self.terms.items():
            function = Form.function(g, coefficient.substitute(phi, g.ring))
            total += function.differentials_wedge([phi[i] for i in indices_of(bits)])
        return total.over(self.pole)

    def at_parameter(self, value: int) -> Form:
        specialised = self.map(lambda coefficient: coefficient.at_parameter(value))
        return replace(specialised, f=self.f.at_parameter(value))

    def is_zero(self) -> bool:
        return not self.terms

    def is_closed(self) -> bool:
        return self.d().is_zero()

    def is_polynomial(self) -> bool:
        return self.with_least_pole().pole == 0

    def is_zero_on_x(self) -> bool:
        return self.dlog_wedge().is_polynomial()

    def is_closed_on_x(self) -> bool:
        return self.d().is_zero_on_x()

    def equals(self, other: Form) -> bool:
        return (self - other).is_zero()

    def less_combination(self, scalars: Sequence[Polynomial], forms: Sequence[Form]) -> Form:
        """self − Σ c_j ω_j"""
        rest = self
        for scalar, form in zip(scalars, forms, strict=True):
            if scalar:
                rest -= form * scalar
        return rest


def read_form(item: Item, f: Polynomial, degree: int | None, *, polynomial: bool = False) -> Form:
    """`degree` is None where the rule allows any, and `polynomial` asks for a polynomial form."""
    pole, terms_item, degree_item = item.fields("pole", "terms", "degree")
    k = degree_item.u8()
    require(degree in (None, k), f"expected a form of degree {degree} in `{item.key}`")
    terms = [term.array(2) for term in terms_item.array()]
    subsets = [bits.u32() for bits, _ in terms]
    coefficients = [read_polynomial(coefficient, f.ring) for _, coefficient in terms]
    require(all(a < b for a, b in pairwise(subsets)), "differentials do not ascend")
    require(all(bits.bit_count() == k for bits in subsets), "a term has the wrong degree")
    require(all(bits < 2**f.ring.n for bits in subsets), "a differential has no variable")
    require(all(coefficients), "a form has a zero coefficient")
    require(not polynomial or pole.u16() == 0, f"expected a polynomial form in `{item.key}`")
    return Form(f, k, pole.u16(), dict(zip(subsets, coefficients)))


def read_forms(item: Item, f: Polynomial, degree: int, *, polynomial: bool = False) -> list[Form]:
    return [read_form(entry, f, degree, polynomial=polynomial) for entry in item.array()]


def read_exact_form(item: Item, f: Polynomial, degree: int) -> Form:
    """dβ, of the given degree, where β is the sum of the `primitive` in `item`."""
    require(degree > 0 or not item.array(), "a form of degree 0 has a primitive")
    return sum((part.d() for part in read_forms(item, f, degree - 1)), Form.zero(f, degree))
