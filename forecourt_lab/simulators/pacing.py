"""Make bytes take as long as they would on a serial line."""

import asyncio
from dataclasses import dataclass
import select
import time

# The event loop rounds every wait up to a whole millisecond.
LOOP_RESOLUTION = 0.001


@dataclass(frozen=True)
class Line:
    """A line's speed. `bits` counts start, data, parity and stop: 8N1 10, 7E2 11."""

    baudrate: int
    bits: int = 10

    def seconds(self, characters: int) -> float:
        """Return how long so many characters occupy the line."""
        return characters * self.bits / self.baudrate


async def sleep_until(deadline: float, *, exact: bool = False) -> None:
    """Wait for a moment of `time.monotonic`, never less.

    A millisecond too many is 7 % of a short exchange at 9600 baud, so an exact
    wait spends its last fraction of one in the kernel instead of in the loop.
    """
    margin = LOOP_RESOLUTION if exact else 0
    if (delay := deadline - time.monotonic() - margin) > 0:
        await asyncio.sleep(delay)
    if exact and (rest := deadline - time.monotonic()) > 0:
        select.select([], [], [], min(rest, LOOP_RESOLUTION))
