"""A whole file: its version, digests and variables (README.md), and the rule for its claim."""

import re
from collections.abc import Callable
from typing import NamedTuple

from checker.encoding import Item, decode, digest, require
from checker.limits import budget
from checker.polynomials import MAX_VARIABLES, Polynomial, Ring, read_nonzero_polynomial
from checker.rules import (
    arrangement,
    basis,
    bounds,
    family,
    lift,
    period,
    residue,
    smooth,
)


class Claim(NamedTuple):
    check: Callable[[Polynomial, Item, Item], None]  # takes f, the claim's fields and the witness
    has_parameter: bool = False


CLAIMS_WITHOUT_FIELDS = {
    "bounds": Claim(bounds.claim_bounds),
    "smooth": Claim(smooth.claim_smooth),
}
CLAIMS_WITH_FIELDS = {
    "singular": Claim(smooth.claim_singular),
    "lift": Claim(lift.claim_lift),
    "expansion": Claim(lift.claim_expansion),
    "residue": Claim(residue.claim_residue),
    "lift-residue": Claim(residue.claim_lift_residue),
    "cohomology": Claim(basis.claim_cohomology),
    "coordinates": Claim(basis.claim_coordinates),
    "arrangement": Claim(arrangement.claim_arrangement),
    "connection": Claim(family.claim_connection, has_parameter=True),
    "picard-fuchs": Claim(family.claim_picard_fuchs, has_parameter=True),
    "annihilator": Claim(family.claim_annihilator, has_parameter=True),
    "period": Claim(period.claim_period, has_parameter=True),
}
CLAIMS = CLAIMS_WITHOUT_FIELDS | CLAIMS_WITH_FIELDS

# The keys that format.cddl marks `version 2`, but for `span` in an independence.
VERSION_2_KEYS = ("arrangement", "annihilator", "period", "newton-connection", "newton")

NAME = re.compile("[A-Za-z][A-Za-z0-9_]{0,31}")


def least_version(certificate: Item) -> int:
    for item in certificate.maps():
        if any(map(item.has, VERSION_2_KEYS)) or (item.has("span") and item.has("classes")):
            return 2
    return 1


def check_digests(digests: Item, version: Item, statement: Item, witness: Item) -> None:
    of_content, of_statement = digests.fields("content", "statement")
    require(of_statement.value == digest(statement.value), "the statement's digest differs")
    content = [version.value, statement.value, witness.value]
    require(of_content.value == digest(content), "the content's digest differs")


def read_ring(variables: Item, parameter: Item) -> Ring:
    names = [name.text() for name in variables.array()]
    ring = Ring(len(names), has_parameter=not parameter.is_null())
    if ring.has_parameter:
        names.append(parameter.text())
    require(len(names) <= MAX_VARIABLES, "there are more than 31 names")
    require(all(map(NAME.fullmatch, names)), "a name does not match the pattern")
    require(len(set(names)) == len(names), "a name is repeated")
    require(all("d" + name not in names for name in names), "a name is d followed by another")
    return ring


def check_certificate(data: bytes) -> None:
    """Returns if the certificate is valid, and otherwise raises `Rejected` or `TooLarge`."""
    budget.start(len(data))
    certificate = decode(data)
    digests, version, witness, statement = certificate.fields(
        "digests", "version", "witness", "statement"
    )
    require(version.u32() in (1, 2), "the version is unknown")
    require(version.u32() == least_version(certificate), "the version is not the least possible")
    check_digests(digests, version, statement, witness)

    claim_item, parameter, variables, polynomial = statement.fields(
        "claim", "parameter", "variables", "polynomial"
    )
    kind, fields = claim_item.choice(*CLAIMS_WITH_FIELDS, words=tuple(CLAIMS_WITHOUT_FIELDS))
    claim = CLAIMS[kind]
    ring = read_ring(variables, parameter)
    require(ring.has_parameter == claim.has_parameter, "the parameter does not suit the claim")
    claim.check(read_nonzero_polynomial(polynomial, ring), fields, witness)
