"""Starts Sage in a process that meets it first in a pickle: its modules load in one order only."""

import sys
from importlib import import_module
from importlib.util import find_spec

if "sage.rings.rational_field" not in sys.modules:
    _SMALLEST = "sage.all__sagemath_categories"
    import_module(_SMALLEST if find_spec(_SMALLEST) else "sage.all")
