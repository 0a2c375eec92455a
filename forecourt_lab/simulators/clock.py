"""A device's own sense of time."""

from datetime import datetime, timedelta, tzinfo
import math
import time


class Clock:
    """A calendar and a stopwatch that can be set, frozen and advanced."""

    def __init__(self, zone: tzinfo | None = None) -> None:
        """Show the time of `zone`, or of this machine."""
        self.zone = zone
        self.offset = timedelta()
        self._skipped = 0.0
        self._frozen: tuple[datetime, float] | None = None

    def now(self) -> datetime:
        """Return local time without a zone, as the devices keep it."""
        if self._frozen:
            return self._frozen[0] + self.offset
        return datetime.now(self.zone).replace(tzinfo=None) + self.offset

    def elapsed(self) -> float:
        """Return the stopwatch's seconds, which setting the calendar leaves alone."""
        return (self._frozen[1] if self._frozen else time.monotonic()) + self._skipped

    def set(self, moment: datetime) -> None:
        """Make the calendar show `moment`."""
        self.offset += moment.replace(tzinfo=None) - self.now()

    def freeze(self, moment: datetime | None = None) -> None:
        """Stop, so that only `set` and `advance` move time."""
        # From a whole second on, advancing by whole seconds has no rounding error.
        start = math.ceil(self.elapsed())
        self._frozen = (self.now() - self.offset, start)
        self._skipped = 0
        if moment:
            self.set(moment)

    def advance(self, seconds: float) -> None:
        """Let time pass at once."""
        self.offset += timedelta(seconds=seconds)
        self._skipped += seconds
