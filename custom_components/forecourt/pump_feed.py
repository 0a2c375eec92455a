"""Tells the entities of each pump when that pump has changed, and no others."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
import logging

from .model import Pump, PumpStatus

_LOGGER = logging.getLogger(__name__)

PUMPS_AT_ONCE = 4
TURN_INTERVAL = 0.02
"""Seconds between turns, in which the recorder's thread gets through the last one."""


def _only_ran_on(before: Pump | None, after: Pump | None) -> bool:
    return (
        before is not None
        and after is not None
        and after.status is PumpStatus.FUELLING
        and replace(before, nozzles=after.nozzles) == after
    )


class PumpFeed:
    """Any change goes out at once, except that running figures take turns.

    One reply brings those of up to 48 pumps, and writing them all in one go would hold
    up the event loop.
    """

    def __init__(self, pumps: Mapping[int, Pump]) -> None:
        """Start from the pumps as they are."""
        self._pumps = pumps
        self._listeners: defaultdict[int, list[Callable[[], None]]] = defaultdict(list)
        self._waiting: dict[int, None] = {}
        self._timer: asyncio.TimerHandle | None = None

    def listen(self, pump: int, listener: Callable[[], None]) -> Callable[[], None]:
        """Add a listener, and return what removes it."""
        self._listeners[pump].append(listener)
        return lambda: self._listeners[pump].remove(listener)

    def update(self, pumps: Mapping[int, Pump]) -> None:
        """Take the pumps of a new snapshot, in which an unchanged one is the same."""
        earlier, self._pumps = self._pumps, pumps
        for number in {**earlier, **pumps}:
            before, after = earlier.get(number), pumps.get(number)
            if before is after:
                continue
            if _only_ran_on(before, after):
                self._waiting[number] = None
            else:
                self.tell(number)
        if self._timer is None:
            self._take_turn()

    def tell(self, pump: int) -> None:
        """Bring a pump's entities up to date now."""
        self._waiting.pop(pump, None)
        for listener in tuple(self._listeners[pump]):
            try:
                listener()
            except Exception:
                _LOGGER.exception(
                    "Unexpected error updating an entity of pump %s", pump
                )

    def stop(self) -> None:
        """Drop what is waiting."""
        self._waiting.clear()
        if self._timer:
            self._timer.cancel()
            self._timer = None

    def _take_turn(self) -> None:
        self._timer = None
        for number in list(self._waiting)[:PUMPS_AT_ONCE]:
            self.tell(number)
        if self._waiting and self._timer is None:
            loop = asyncio.get_running_loop()
            self._timer = loop.call_later(TURN_INTERVAL, self._take_turn)
