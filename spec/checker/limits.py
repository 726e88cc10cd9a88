"""README.md, "Limits". Work is paid for before it is done, so no file can make the checker hang.

Work is counted in steps of roughly a microsecond. The count does not depend on the machine.
"""

from dataclasses import dataclass

MAX_DEGREE = 65535
STEPS_FOR_ANY_FILE = 1_000_000
STEPS_FOR_EACH_BYTE = 2_000
MOST_STEPS_AT_ONCE = 10_000_000  # this bounds the memory that one operation takes


class TooLarge(Exception):
    """The checker declines the file, which is not a rejection."""


@dataclass
class Budget:
    steps_left: int = 0
    steps_at_once: int = 0

    def start(self, file_size: int) -> None:
        self.steps_left = STEPS_FOR_ANY_FILE + STEPS_FOR_EACH_BYTE * file_size
        # Costly operations come in runs, so the first of a hopeless run is already declined.
        self.steps_at_once = min(self.steps_left // 8, MOST_STEPS_AT_ONCE)

    def spend(self, steps: int) -> None:
        self.steps_left -= steps
        if self.steps_left < 0 or steps > self.steps_at_once:
            raise TooLarge


budget = Budget()


def limit_degree(total_degree: int) -> None:
    if total_degree > MAX_DEGREE:
        raise TooLarge
