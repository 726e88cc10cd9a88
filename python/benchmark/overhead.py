"""Prints what a call costs beyond the seconds that the prover and the checker report.

A call converts its input, starts and joins its threads, and converts the attribute that is read.
"""

import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import flint
import gysin
import sympy
from sage.all__sagemath_modules import QQ

CALLS = 200


def cohomology(f: object) -> gysin.Result:
    result = gysin.cohomology(f)
    assert all(form.terms for forms in result.basis for form in forms)
    return result


def picard_fuchs(f: object) -> gysin.Result:
    result = gysin.picard_fuchs(f, "dx*dy/f", param="t")
    assert len(result.operator) == 3
    return result


def overhead(call: Callable[[], gysin.Result]) -> float:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start - sum(result.seconds)


def main() -> None:
    inputs: dict[str, tuple[object, object]] = {"string": ("x*y^2 - x - 1", "y^2 - x*(x-1)*(x-t)")}
    context = flint.fmpq_mpoly_ctx.get
    rings: list[tuple[str, Any, Any]] = [
        ("Sage", QQ["x,y"].gens(), QQ["x,y,t"].gens()),
        ("SymPy", sympy.symbols("x y"), sympy.symbols("x y t")),
        ("python-flint", context(("x", "y"), "lex").gens(), context(("x", "y", "t"), "lex").gens()),
    ]
    for system, (x, y), (u, v, t) in rings:
        inputs[system] = (x * y**2 - x - 1, v**2 - u * (u - 1) * (u - t))
    print("| input | `cohomology` | `picard_fuchs` |\n|---|---|---|")
    for system, (curve, family) in inputs.items():
        calls = partial(cohomology, curve), partial(picard_fuchs, family)
        medians = (statistics.median(overhead(call) for _ in range(CALLS)) for call in calls)
        print(f"| {system} |", *(f"{1000 * seconds:.2f} ms |" for seconds in medians))


if __name__ == "__main__":
    main()
