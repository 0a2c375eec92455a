"""Totalisers that only count what was delivered.

A pump's counter reads zero while it boots, starts again when it runs out of digits,
and jumps either way when its board is swapped. Long-term statistics would book each of
those as fuel. So the published total follows the counter's believable steps, and
bridges any other jump with the sales that were booked meanwhile.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Self

from ..model import MeterReading

CONFIRM_AFTER = 20.0
"""Seconds for which a jump must last before it is taken for a new counter."""
UNBOOKED_VOLUME = 1000
"""Volume a counter may be ahead of the books at once: one very large sale."""
FASTEST_FLOW = 3
"""Volume a second that a high-flow hose could deliver unseen."""


@dataclass(frozen=True, slots=True)
class Count:
    """The last reading believed, and the total that it stood for."""

    reading: Decimal
    total: Decimal
    time: float

    def to_json(self) -> list[Any]:
        """Return the count as it is stored."""
        return [str(self.reading), str(self.total), self.time]

    @classmethod
    def from_json(cls, stored: list[Any]) -> Self:
        """Return a stored count."""
        return cls(Decimal(stored[0]), Decimal(stored[1]), stored[2])


@dataclass(slots=True)
class Meter:
    """One totaliser, of volume or of money."""

    count: Count | None = None
    booked: Decimal = Decimal(0)
    """What was sold since `count`."""
    _doubt: tuple[Decimal, float] | None = field(default=None, init=False)

    def weigh(
        self, reading: MeterReading, now: float, per_volume: Decimal
    ) -> Count | None:
        """Return the count that a reading leads to, or None if it is not believed.

        `per_volume` is how far this counter moves for each litre.
        """
        value, last = reading.value, self.count
        if last is None:
            believed = value or self._has_lasted(value, now, Decimal(0))
            return Count(value, value, now) if believed else None
        if value == 0 and last.reading:
            # Even a new board is not believed until it has counted something.
            return None

        unseen = UNBOOKED_VOLUME + FASTEST_FLOW * int(max(0, now - last.time))
        believable = self.booked + unseen * per_volume
        step = value - last.reading
        if step < 0 and reading.wraps_at:
            step += reading.wraps_at
            # After a long absence any drop could pass for a rollover.
            believable = self.booked + UNBOOKED_VOLUME * per_volume
        if 0 <= step <= believable:
            self._doubt = None
            return Count(value, last.total + step, now)
        if self._has_lasted(value, now, believable):
            return Count(value, last.total + self.booked, now)
        return None

    def accept(self, count: Count) -> None:
        """Make a count the last one believed."""
        # A counter that has not moved yet still owes the sales booked meanwhile.
        if self.count is None or count.reading != self.count.reading:
            self.booked = Decimal(0)
        self.count = count
        self._doubt = None

    def _has_lasted(self, value: Decimal, now: float, believable: Decimal) -> bool:
        if self._doubt is None or not 0 <= value - self._doubt[0] <= believable:
            self._doubt = (value, now)
            return False
        return now - self._doubt[1] >= CONFIRM_AFTER
