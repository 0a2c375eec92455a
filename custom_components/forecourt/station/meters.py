"""Totalisers that only count what was delivered, and how they differ from the books.

A pump's counter reads zero while it boots, starts again when it runs out of digits,
and jumps either way when its board is swapped. Long-term statistics would book each of
those as fuel. So the published total follows the counter's believable steps, and
bridges any other jump with the sales that were booked meanwhile.

A reading and its sale never arrive at the same instant. So the counter is held against
the books only once both have stood still for a while.
"""

from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any, Self

from ..model import MeterReading

CONFIRM_AFTER = 20.0
"""Seconds for which a reading must stand, with no sale booked, to be conclusive."""
UNBOOKED_VOLUME = 1000
"""Volume a counter may be ahead of the books at once: one very large sale."""
FASTEST_FLOW = 3
"""Volume a second that a high-flow hose could deliver unseen."""
ROUNDING = Decimal("0.01")
"""What a counter and a sale may differ by, when one has a decimal more."""

_ZERO = Decimal(0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Count:
    """What is known of one totaliser. It is stored with the sales that change it."""

    reading: Decimal
    """The last reading believed."""
    total: Decimal
    """What that stands for, carried across rollovers and new boards."""
    first: Decimal
    time: float
    ahead: Decimal = _ZERO
    """What the counter has gained on the books since they were last compared."""
    sales: int = 0
    """Sales booked since then."""
    unaccounted: Decimal | None = None
    """What all comparisons found. The first only sets the starting point."""
    replacements: int = 0

    @property
    def slack(self) -> Decimal:
        """How much of `ahead` rounding can explain."""
        return ROUNDING * (self.sales + 1) if self.sales else _ZERO

    @property
    def is_behind(self) -> bool:
        """Whether the books hold a sale that the last reading does not."""
        return -self.ahead > self.slack

    def with_sale(self, figure: Decimal | None) -> Self:
        """Return the count after a sale was booked."""
        return replace(self, ahead=self.ahead - (figure or 0), sales=self.sales + 1)

    def compared(self) -> Self:
        """Return the count with its lead on the books taken as a fact."""
        found = self.ahead if abs(self.ahead) > self.slack else _ZERO
        unaccounted = _ZERO if self.unaccounted is None else self.unaccounted + found
        return replace(self, ahead=_ZERO, sales=0, unaccounted=unaccounted)

    def to_json(self) -> dict[str, Any]:
        """Return the count as it is stored."""
        return {
            name: str(value) if isinstance(value, Decimal) else value
            for name, value in asdict(self).items()
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        """Return a stored count."""
        fields: dict[str, Any] = {
            name: Decimal(value) if isinstance(value, str) else value
            for name, value in stored.items()
        }
        return cls(**fields)


class Meter:
    """One totaliser, of volume or of money."""

    def __init__(self, count: Count | None = None) -> None:
        """Go on from a stored count."""
        self.count = count
        self._standing: tuple[Decimal, float] | None = None

    def weigh(
        self, reading: MeterReading, now: float, per_volume: Decimal
    ) -> Count | None:
        """Return the count that a reading leads to, or None if it is not believed.

        `per_volume` is how far this counter moves for each litre.
        """
        value, last = reading.value, self.count
        stands = self._stands(value, now)
        if last is None:
            if not (value or stands):
                return None
            count = Count(reading=value, total=value, first=value, time=now)
        elif value == 0 and (last.reading or last.is_behind):
            # Even a new board is not believed until it has counted something.
            return None
        elif (step := _believable_step(last, reading, now, per_volume)) is not None:
            count = _moved(last, value, step, now)
        elif stands:
            count = _moved(last, value, max(-last.ahead, _ZERO), now)
            count = replace(count, replacements=last.replacements + 1)
        else:
            return None
        return count.compared() if stands else count

    def disturb(self) -> None:
        """Note that the books have moved, or may be lagging."""
        self._standing = None

    def _stands(self, value: Decimal, now: float) -> bool:
        if not self._standing or self._standing[0] != value or now < self._standing[1]:
            self._standing = (value, now)
            return False
        return now - self._standing[1] >= CONFIRM_AFTER


def meter_name(pump: int, nozzle: int, what: str) -> str:
    """Return the name under which a nozzle's `volume` or `amount` count is stored."""
    return f"meter/{pump}/{nozzle}/{what}"


def _moved(last: Count, value: Decimal, step: Decimal, now: float) -> Count:
    return replace(
        last, reading=value, total=last.total + step, ahead=last.ahead + step, time=now
    )


def _believable_step(
    last: Count, reading: MeterReading, now: float, per_volume: Decimal
) -> Decimal | None:
    step = reading.value - last.reading
    if 0 < -step <= last.ahead:
        # The reading before was too high, and no sale bore it out.
        return step
    unseen = UNBOOKED_VOLUME + FASTEST_FLOW * int(max(0, now - last.time))
    if step < 0 and reading.wraps_at:
        step += reading.wraps_at
        # After a long absence any drop could pass for a rollover.
        unseen = UNBOOKED_VOLUME
    return step if 0 <= step <= max(-last.ahead, _ZERO) + unseen * per_volume else None
