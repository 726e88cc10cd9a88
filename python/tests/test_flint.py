import pickle
from typing import Any

import flint
import gysin
import pytest


def test_results_are_in_the_callers_context() -> None:
    context = flint.fmpq_mpoly_ctx.get(("y", "dy", "z"), "degrevlex")
    y, dy, z = context.gens()
    f = y**3 / 2 + dy**2 - 1
    result = pickle.loads(pickle.dumps(gysin.smooth(f)))
    *g, h = result.cofactors
    assert result.variables == [y, dy, z] and h.context() is context
    assert sum(c * f.derivative(i) for i, c in enumerate(g)) + h * f == 1


def test_integer_polynomials() -> None:
    x, y = flint.fmpz_mpoly_ctx.get(("x", "y"), "lex").gens()
    assert gysin.cohomology(x * y**2 - x - 1).polynomial == x * y**2 - x - 1
    assert str(gysin.lift(x**2 + y**2 - 1, order=2).coefficients[0][0]) == "-1/2*x"


@pytest.mark.parametrize("f", [flint.fmpz_poly([0, -1, 0, 1]), flint.fmpq_poly([1, 0, 0, 1], 2)])
def test_one_variable(f: Any) -> None:
    result = gysin.cohomology(f)
    assert (result.betti, result.polynomial) == ([3], f)


def test_families() -> None:
    x, y, t = flint.fmpq_mpoly_ctx.get(("x", "y", "t"), "lex").gens()
    legendre = y**2 - x * (x - 1) * (x - t)
    operator = pickle.loads(pickle.dumps(gysin.picard_fuchs(legendre, "dx*dy/f", param=t).operator))
    assert operator == [1, 8 * t - 4, 4 * t**2 - 4 * t]
    assert gysin.connection(legendre, param=t).matrix[1][0] == gysin.Quotient(-3, t - 1)


@pytest.mark.parametrize(
    "f",
    [
        flint.nmod_poly([1, 0, 1], 7),
        flint.nmod_mpoly_ctx.get(("x", "y"), modulus=7).gen(0),
        flint.fmpz_mod_poly_ctx(7)([1, 0, 1]),
        flint.arb_poly([1, 0, 1]),
    ],
)
def test_other_coefficients_are_refused(f: Any) -> None:
    with pytest.raises(gysin.InputError, match=type(f).__name__):
        gysin.cohomology(f)
