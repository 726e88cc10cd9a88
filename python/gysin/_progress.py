"""A line of progress, at a terminal or in a notebook."""

from __future__ import annotations

import shutil
import sys
import time

_PATIENCE = 0.4
_PAUSE = 0.2


def _is_watched() -> bool:
    stream = sys.stderr
    return stream is not None and (stream.isatty() or "ipykernel" in type(stream).__module__)


class ProgressLine:
    def __init__(self, quiet: bool) -> None:
        self._quiet, self._width = quiet, 0
        self._start = time.monotonic()
        self._due = self._start + _PATIENCE

    def __call__(self, news: str) -> None:
        now = time.monotonic()
        if now >= self._due and not self._quiet and _is_watched():
            self._due = now + _PAUSE
            self._show(f"{now - self._start:.0f}s {news}"[: shutil.get_terminal_size().columns - 1])

    def _show(self, line: str, end: str = "") -> None:
        print("\r" + line.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = len(line)

    def clear(self) -> None:
        if self._width:
            self._show("", "\r")
