"""rules.md, "betti". A list of Betti numbers starts at degree 0, and later ones are 0."""

from collections.abc import Sequence

from checker.encoding import Item, require
from checker.modular import read_prime
from checker.polynomials import Monomial, Polynomial, read_monomial
from checker.rules.complement import check_complements
from checker.rules.intersection import Equations, check_cayley_complement
from checker.rules.shortcut import check_monomials
from checker.rules.torus import Ambient

AFFINE_LOCI = ("complement", "compact")
PROJECTIVE_LOCI = ("projective", "projective-complement")


def at(numbers: Sequence[int], k: int) -> int:
    return numbers[k] if 0 <= k < len(numbers) else 0


def affine_numbers(locus: str, c: list[int], ambient: Ambient) -> list[int]:
    n = ambient.g.ring.n
    if locus == "complement":
        return c[: max(0, 2 * n - 1) + 1]
    return [at(c, 2 * n - 1 - k) - ambient.betti_number(2 * n - 1 - k) for k in range(2 * n - 1)]


def projective_numbers(locus: str, a: list[int], n: int) -> list[int]:
    if locus == "projective-complement":
        return a
    return [at(a, 2 * n - 3 - k) + (1 if k % 2 == 0 else 0) for k in range(2 * n - 3)]


def hodge_pieces(f: Polynomial, jacobian: Item) -> list[list[Monomial]]:
    """The M_q."""
    prime, monomials_item = jacobian.fields("prime", "monomials")
    n, d = f.ring.n, f.degree()
    require(n >= 2, "the witness `jacobian` needs two variables")
    monomials = [read_monomial(monomial, f.ring) for monomial in monomials_item.array()]
    check_monomials(f, (1,) * n, monomials, read_prime(prime))
    return [[m for m in monomials if sum(m) == (q + 1) * d - n] for q in range(n - 1)]


def check_projective(f: Polynomial, locus: str, hodge: Item, witness: Item) -> list[int]:
    """Returns the numbers."""
    n = f.ring.n
    require({sum(m) for m in f.terms} == {f.degree()}, "f is not homogeneous")
    require(not f.is_scalar(), "f is constant")
    kind, body = witness.choice("complements", "jacobian")
    pieces = None
    if kind == "jacobian":
        pieces = hodge_pieces(f, body)
        a = [1] + [0] * (n - 2) + [sum(map(len, pieces))]
    else:
        c = check_complements(f, body).betti_numbers()
        a = []
        for k in range(n):
            a.append(c[k] - at(a, k - 1))

    if locus == "projective" and pieces is not None:
        listed = [[read_monomial(m, f.ring) for m in piece.array()] for piece in hodge.array()]
        require(listed == pieces, "`hodge` does not list the monomials of each type")
    else:
        require(hodge.is_null(), "`hodge` is not null")
    return projective_numbers(locus, a, n)


def require_numbers(item: Item, expected: list[int]) -> None:
    listed = [number.u32() for number in item.array()]
    require(listed == expected, f"the Betti numbers are {expected}")


def claim_betti(ambient: Ambient, claim: Item, witness: Item) -> None:
    hodge, locus_item, numbers = claim.fields("hodge", "locus", "numbers")
    locus = locus_item.word(*AFFINE_LOCI, *PROJECTIVE_LOCI)
    if locus in PROJECTIVE_LOCI:
        require(not ambient.inverted, "a projective locus has a torus")
        require_numbers(numbers, check_projective(ambient.f, locus, hodge, witness))
    else:
        require(hodge.is_null(), "`hodge` is not null")
        c = check_complements(ambient.f, witness.only("complements")).betti_numbers()
        require_numbers(numbers, affine_numbers(locus, c, ambient))


def claim_betti_of_several(equations: Equations, claim: Item, witness: Item) -> None:
    hodge, locus_item, numbers = claim.fields("hodge", "locus", "numbers")
    locus = locus_item.word(*AFFINE_LOCI)
    require(hodge.is_null(), "`hodge` is not null")
    c = check_cayley_complement(equations, witness.only("complements")).betti_numbers()[1:]
    require_numbers(numbers, affine_numbers(locus, c, Ambient.affine(equations[0])))
