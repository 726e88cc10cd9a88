"""rules.md, "basis"."""

from collections.abc import Sequence

from checker.encoding import Item, require
from checker.forms import Form, read_form, read_forms
from checker.polynomials import Polynomial
from checker.proved import Complement, ShortcutComplement, in_degree
from checker.rules.classes import Rest, check_class, check_independence
from checker.rules.complement import check_complements
from checker.rules.smooth import check_smooth


def is_hypersurface(space: Item) -> bool:
    return space.word("hypersurface", "complement") == "hypersurface"


def check_foundation(f: Polynomial, item: Item, on_hypersurface: bool) -> Complement:
    cofactors, complements = item.fields("cofactors", "complements")
    last = check_complements(f, complements)
    if on_hypersurface and not isinstance(last, ShortcutComplement):
        check_smooth(f, cofactors)
    else:
        require(cofactors.is_null(), "a foundation has cofactors that it does not need")
    return last


def require_equal(forms: Sequence[Form], proved: Sequence[Form]) -> None:
    equal = len(forms) == len(proved) and all(map(Form.equals, forms, proved))
    require(equal, "the listed forms are not the proved ones, and there is no change")


def check_complement_basis(last: Complement, k: int, forms: Sequence[Form], change: Item) -> None:
    require(len(forms) == len(last.basis(k)), f"a basis in degree {k} has the wrong size")
    if change.is_null():
        require_equal(forms, last.basis(k))
    else:
        check_independence(last.f, k, forms, last.basis(k), change, Rest.ZERO)


def check_hypersurface_basis(last: Complement, k: int, forms: Sequence[Form], change: Item) -> None:
    require(len(forms) == len(last.basis(k + 1)), f"a basis in degree {k} has the wrong size")
    if change.is_null():
        proved = last.hypersurface_bases if isinstance(last, ShortcutComplement) else []
        require_equal(forms, in_degree(proved, k))
    else:
        images = [eta.dlog_wedge() for eta in forms]
        check_independence(last.f, k + 1, images, last.basis(k + 1), change, Rest.POLYNOMIAL)


def check_basis(
    last: Complement, k: int, item: Item, change: Item, on_hypersurface: bool
) -> list[Form]:
    forms = read_forms(item, last.f, k, polynomial=on_hypersurface)
    if on_hypersurface:
        check_hypersurface_basis(last, k, forms, change)
    else:
        check_complement_basis(last, k, forms, change)
    return forms


def claim_cohomology(f: Polynomial, claim: Item, witness: Item) -> None:
    bases, space = claim.fields("basis", "space")
    changes, foundation = witness.only("cohomology").fields("changes", "foundation")
    on_hypersurface = is_hypersurface(space)
    degree_count = f.ring.n if on_hypersurface else f.ring.n + 1
    layers = zip(bases.array(degree_count), changes.array(degree_count))
    last = check_foundation(f, foundation, on_hypersurface)
    for k, (basis, change) in enumerate(layers):
        check_basis(last, k, basis, change, on_hypersurface)


def claim_coordinates(f: Polynomial, claim: Item, witness: Item) -> None:
    form, basis_item, space, coordinates = claim.fields("form", "basis", "space", "coordinates")
    change, primitive, foundation = witness.only("coordinates").fields(
        "change", "primitive", "foundation"
    )
    on_hypersurface = is_hypersurface(space)
    omega = read_form(form, f, degree=None, polynomial=on_hypersurface)
    last = check_foundation(f, foundation, on_hypersurface)
    basis = check_basis(last, omega.degree, basis_item, change, on_hypersurface)
    rest = Rest.ZERO_ON_X if on_hypersurface else Rest.ZERO
    check_class(omega, basis, primitive, coordinates, rest)
