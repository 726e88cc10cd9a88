import pickle
from typing import Any

import gysin
import pytest
import sympy
from sympy import QQ, Poly, Rational, Symbol, sqrt
from sympy.holonomic import DifferentialOperator, HolonomicFunction

x, y, z, t, a = sympy.symbols("x y z t a")
CURVE, LEGENDRE = x * y**2 - x - 1, y**2 - x * (x - 1) * (x - t)


def test_an_expression_proves_what_its_text_does() -> None:
    x2, x10 = sympy.symbols("x2 x10")
    for f in (CURVE, x10 * x2**2 - Rational(1, 3), x + y + 1 / (x * y) - 5, -((x - y) ** 3) - x):
        assert gysin.cohomology(f).digest == gysin.cohomology(str(f)).digest
    assert gysin.cohomology(sympy.Eq(x * y**2, x + 1)).polynomial == CURVE


def test_results_are_in_the_callers_symbols() -> None:
    u, v = Symbol("u", positive=True), sympy.Dummy("v")
    f = u**3 + v**2 / 2 - 1
    result = pickle.loads(pickle.dumps(gysin.smooth(f, vars=[u, v])))
    g1, g2, h = result.cofactors
    assert result.variables == [u, v]
    assert sympy.expand(g1 * f.diff(u) + g2 * f.diff(v) + h * f) == 1


@pytest.mark.parametrize("domain", ["ZZ", "QQ"])
def test_a_poly_keeps_its_generators(domain: str) -> None:
    f = Poly(CURVE, z, y, x, domain=domain)
    result = gysin.cohomology(f)
    assert (result.variables, result.betti, result.polynomial) == ([z, y, x], [1, 2, 0], f)
    assert all(c.gens == f.gens for form in result.basis[1] for c in form.terms.values())


def test_further_variables() -> None:
    assert gysin.cohomology(CURVE, vars="z, y, x").variables == [z, y, x]
    assert gysin.expand(CURVE, z * x, order=1, vars=[x, y, z]).digits == [x * z]
    with pytest.raises(gysin.InputError, match="z is not a variable"):
        gysin.expand(CURVE, z, order=1)
    with pytest.raises(gysin.InputError, match="empty"):
        gysin.cohomology(CURVE, vars=[])
    with pytest.raises(gysin.InputError, match="expected a variable"):
        gysin.connection(LEGENDRE, param=2 * t)


@pytest.mark.parametrize(
    ("f", "words"),
    [
        (x * y - 0.5, "0.5.* is a float"),
        (x**2.0 - y, "is a float"),
        (Poly(x * y - 0.5), "RR"),
        (Poly(CURVE, modulus=7), r"GF\(7\)"),
        (Poly(x * y - sqrt(2), x, y, extension=True), r"QQ<sqrt\(2\)>"),
        (Poly(x * y - sqrt(2), x, y), "EX"),
        (Poly(x * y - sympy.I, x, y), "ZZ_I"),
        (Poly(x * y - sqrt(2)), r"sqrt\(2\)"),
        (Poly(x * y - a, x, y), r"ZZ\[a\]"),
        (Poly(x * y - a * t, x, y), r"ZZ\[t,a\]"),
        (x * y - sqrt(2), r"sqrt\(2\)"),
        (x * y - sympy.I, "I is not"),
        (x * y - sympy.pi, "pi is not"),
        (y - sympy.sin(x), r"sin\(x\)"),
        (y - x**a, r"x\*\*a"),
        (y - Symbol("A", commutative=False), "A is not"),
        (sympy.Matrix([x]), "Matrix"),
    ],
)
def test_what_is_not_over_q_is_refused(f: Any, words: str) -> None:
    with pytest.raises(gysin.InputError, match=words):
        gysin.cohomology(f)


def test_floats_are_refused_in_forms_too() -> None:
    with pytest.raises(gysin.InputError, match="float"):
        gysin.reduce(CURVE, {y: x * 0.5})


NAMES = [
    *[("x", "dx"), ("dx", "ddx"), ("d", "dd"), ("f", "df"), ("df", "F"), ("x", "x2"), ("x", "xx")],
    *[("I", "pi"), ("e", "E"), ("sin", "sqrt"), ("log", "x"), ("dlog", "x"), ("α", "alpha")],
    *[("x'", "x''"), ("_u", "2"), ("x_{1}", "x_1"), ("x y", "x,y"), ("x" * 40, "x" * 41)],
    *[("ideal", "poly"), ("Rational", "Subscript"), ("x_", "x__1"), ("数", "ξ"), ("x", "x")],
    *[("sage", "o3"), ("lambda", "x²"), ("x_01", "x_1"), ("T", "a")],
]


@pytest.mark.parametrize(("first", "second"), NAMES)
def test_any_names(first: str, second: str) -> None:
    u, v = Symbol(first), Symbol(second, real=True)
    f = u * v**2 - u - 1
    result = gysin.cohomology(f, vars=[u, v], complement=True)
    assert (result.variables, result.polynomial, result.betti) == ([u, v], f, [1, 1, 2])
    for given in (result.basis, [str(form) for form in result.basis[2]]):
        assert gysin.cohomology(f, vars=[u, v], complement=True, basis=given).basis == result.basis
    basis = [{v: u}, {(v,): u * v}]
    assert gysin.reduce(f, {v: 2 * u + 3 * u * v}, basis=basis).coordinates == [2, 3]
    singular = gysin.smooth(v**2 - (u**2 - 2) ** 2, vars=[u, v])
    assert sympy.rem(singular.point[0] ** 2, singular.minimal_polynomial) == 2


def test_forms_as_mappings() -> None:
    expected = gysin.residue(CURVE, "(y+1)*dx*dy/f").residue
    for form in (
        {(x, y): (y + 1) / CURVE},
        {(y, x): -(y + 1) / CURVE},
        {"pole": 1, "terms": {"dx^dy": y + 1}},
    ):
        assert gysin.residue(CURVE, form).residue == expected


@pytest.mark.parametrize("f", [LEGENDRE, Poly(LEGENDRE, x, y), Poly(LEGENDRE, x, y, domain=QQ[t])])
def test_families(f: Any) -> None:
    result = pickle.loads(pickle.dumps(gysin.picard_fuchs(f, "dx*dy/f", param=t)))
    assert result.polynomial == (f.expand() if f is LEGENDRE else f)
    assert [c.as_expr() for c in result.operator] == [1, 8 * t - 4, 4 * t**2 - 4 * t]
    matrix = gysin.connection(f, param="t").matrix
    assert sympy.cancel(matrix[0][0] - (t - 4) / (2 * t * (t - 1))) == 0


def test_a_holonomic_function_has_the_proved_terms() -> None:
    series = gysin.diagonal(1 / (1 - x - y), terms=6)
    operator = series.operator.to_sympy()
    assert isinstance(operator, DifferentialOperator)
    expansion = HolonomicFunction(operator, t, 0, [1]).series(n=6).removeO()
    assert Poly(expansion, t).all_coeffs()[::-1] == series.terms
    assert sympy.cancel(series.polynomial * (1 - x - y)) == 1


def test_the_series_variable_is_a_new_one() -> None:
    series = gysin.constant_term(t + 1 / t, terms=5)
    assert (series.variables, series.parameter) == ([t], Symbol("tt"))
    assert series.terms == [1, 0, 2, 0, 6]


def test_several_equations() -> None:
    equations = [x**2 + y**2 + z**2 - 1, z]
    result = gysin.cohomology(equations)
    assert (result.equations, result.polynomial, result.betti) == (equations, equations, [1, 1])
