"""The programs `gysin` and `gysin-check`."""

import os
import signal
import sys
from typing import NoReturn

from gysin import _native


def _leave_interrupts_to_the_program() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)


def prover() -> NoReturn:
    _leave_interrupts_to_the_program()
    # With `-m gysin`, a batch's workers would import modules from the current folder.
    code = _native.run_prover([sys.executable, __file__], ["gysin", *sys.argv[1:]])
    # After a limit, threads are still at work.
    os._exit(code)


def checker() -> NoReturn:
    _leave_interrupts_to_the_program()
    sys.exit(_native.run_checker(sys.argv[1:]))


if __name__ == "__main__":
    prover()
