"""rules.md, "bounds"."""

from checker.encoding import Item
from checker.polynomials import Polynomial


def claim_bounds(_f: Polynomial, _claim: Item, witness: Item) -> None:
    """The claim asserts nothing, and the bounds never change a verdict, so none is computed."""
    witness.word("none")
