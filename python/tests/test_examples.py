"""The examples in the docstrings and in the manual print what they show."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import gysin

MANUAL = Path(__file__).parents[2] / "docs" / "python.md"


def test_docstrings() -> None:
    names = [found.name for found in pkgutil.iter_modules(gysin.__path__, "gysin.")]
    modules = map(importlib.import_module, ["gysin", *names])
    runs = [doctest.testmod(module, optionflags=doctest.ELLIPSIS) for module in modules]
    assert sum(run.failed for run in runs) == 0
    assert sum(run.attempted for run in runs) > 40


def test_manual() -> None:
    text = MANUAL.read_text(encoding="utf-8").replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, MANUAL.name, str(MANUAL), 0)
    run = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert run.failed == 0 and run.attempted > 20
