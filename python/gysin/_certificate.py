"""Certificates."""

from __future__ import annotations

import os
from dataclasses import dataclass, field

from . import _native


@dataclass(frozen=True)
class Certificate:
    """A proof, and the SHA-256 `digest` of its statement. `bytes()` gives the file's contents.

    >>> import gysin
    >>> certificate = gysin.cohomology("x*y - 1").certificate
    >>> certificate.write("hyperbola.cert")
    >>> gysin.check("hyperbola.cert").digest == certificate.digest
    True
    """

    _data: bytes = field(repr=False)
    digest: str

    def __bytes__(self) -> bytes:
        return self._data

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes the file whole or not at all, as `gysin -o` does."""
        try:
            _native.write(path, self._data)
        except OSError as error:
            raise type(error)(f"cannot write {os.fspath(path)}: {error}") from None


@dataclass(frozen=True)
class Checked:
    """What a valid certificate proves."""

    statement: str
    digest: str
    certificate: Certificate = field(repr=False)
    path: str | None = None
    valid: bool = True
