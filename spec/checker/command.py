"""The command line: one verdict for each file, and the exit code."""

import io
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from checker.certificate import check_certificate
from checker.encoding import Rejected
from checker.limits import TooLarge

# The first verdict here that some file has decides the exit code.
EXIT_CODES = {"rejected": 1, "unreadable": 2, "too large": 3, "valid": 0}
NOTHING_CHECKED = 2


def files(arguments: list[str]) -> Iterator[Path]:
    for argument in map(Path, arguments):
        found = sorted(argument.rglob("*.cert")) if os.path.isdir(argument) else [argument]
        yield from (path for path in found if not os.path.isdir(path))


def judge(path: Path) -> tuple[str, str]:
    """The verdict, and what to print after the path."""
    try:
        data = path.read_bytes()
    except OSError as error:
        return "unreadable", f": {error.strerror}"
    try:
        check_certificate(data)
    except Rejected as reason:
        return "rejected", f": {reason}"
    except TooLarge:
        return "too large", ""
    return "valid", ""


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a path need not be valid text
    verdicts = set()
    for path in files(arguments):
        verdict, detail = judge(path)
        print(f"{verdict} {path}{detail}")
        verdicts.add(verdict)
    for verdict, exit_code in EXIT_CODES.items():
        if verdict in verdicts:
            return exit_code
    print("nothing was checked; usage: check.py FILE_OR_FOLDER...", file=sys.stderr)
    return NOTHING_CHECKED
