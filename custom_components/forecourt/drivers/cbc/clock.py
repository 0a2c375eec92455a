"""A concentrator's clock: how far off it is, and setting it."""

from datetime import datetime, timedelta

from ...model import RefusedError
from ..base import Journal
from . import codec
from .discovery import Profile
from .session import Session

JITTER = 3
"""Seconds. The clock shows no fractions, so smaller changes are not drift."""


class Clock:
    """Follows the unit's clock, which is local time with no zone."""

    def __init__(self, session: Session, profile: Profile, journal: Journal) -> None:
        """Start with the drift unknown."""
        self.drift: int | None = None
        self._session = session
        self._extended = profile.extended_clock
        self._now = journal.now

    def shown(self) -> datetime:
        """Return what the unit's clock shows now, as far as is known."""
        return self._now() + timedelta(seconds=self.drift or 0)

    async def read(self) -> int | None:
        """Measure the drift, and return it if the unit gave its time."""
        query = codec.EXTENDED_CLOCK if self._extended else codec.CLOCK
        if (shown := await self._session.probe(query)) is None:
            return None
        now = self._now().replace(tzinfo=None, microsecond=0)
        drift = int((shown - now).total_seconds())
        if self.drift is None or abs(drift - self.drift) >= JITTER:
            self.drift = drift
        return drift

    async def set(self) -> None:
        """Set the clock to our time, and check that it took."""
        if self._extended:
            await self._session.answers(codec.set_extended_clock(self._now()))
            tolerance = 10
        else:
            await self._session.answers(codec.set_clock(self._now()))
            tolerance = 70
        drift = await self.read()
        if drift is None or abs(drift) > tolerance:
            raise RefusedError(
                "clock_refused" if self._extended else "clock_date_fixed"
            )
        self.drift = drift
