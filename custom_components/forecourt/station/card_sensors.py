"""The card sensors of pumps, which must be off while a pump is held.

A stored card releases even a blocked pump. The standing rules would stop it again at
the next poll, but fuel could flow until then.
"""

from collections.abc import Collection
from contextlib import suppress
import logging
import time
from typing import override

from ..drivers.cards import CardPumpDriver
from ..model import InvalidRequestError, NoReplyError, RefusedError, StorageError
from .journal import LedgerJournal
from .pumps import PumpController
from .wishes import Wishes

_LOGGER = logging.getLogger(__name__)

TRY_AGAIN_AFTER = 5.0


class CardPumpController(PumpController):
    """A controller of pumps that have card sensors."""

    def __init__(
        self, driver: CardPumpDriver, journal: LedgerJournal, wishes: Wishes
    ) -> None:
        """Take up what is remembered, since a sensor cannot be read back."""
        super().__init__(driver, journal, wishes)
        self._sensors = driver
        stored = journal.recall("card_sensors") or {}
        self._chosen_off: set[int] = set(stored.get("chosen_off", ()))
        self._suspended: set[int] = set(stored.get("suspended", ()))
        """Turned off by a hold, and to be turned on when that ends."""
        self._known_off: set[int] = set()
        self._try_at = 0.0

    def check_card_sensor(self, number: int, *, enabled: bool) -> None:
        """Refuse a change that the pump cannot take."""
        if self._sensors.cards is None:
            raise InvalidRequestError("not_supported", pump=number)
        if enabled:
            self.check_fuel(number)
        else:
            self.require(number)

    async def set_card_sensor(self, number: int, *, enabled: bool) -> None:
        """Turn a pump's card sensor on or off."""
        self.check_card_sensor(number, enabled=enabled)
        async with self.turn(number, starts_fuel=enabled):
            await self._sensors.set_card_sensor(number, enabled=enabled)
        self._suspended.discard(number)
        self._known_off.discard(number)
        if enabled:
            self._chosen_off.discard(number)
        else:
            self._chosen_off.add(number)
        await self._remember()

    @override
    async def _secure_new_link(self) -> None:
        self._known_off.clear()
        self._try_at = 0
        await super()._secure_new_link()

    @override
    async def _apply_locks(self, numbers: Collection[int] | None) -> None:
        await super()._apply_locks(numbers)
        # Left to the next poll, so that the stops are confirmed without this delay.
        self._try_at = 0
        self.poll_soon()

    @override
    async def _apply_rules(self) -> None:
        pumps = self.driver.pumps
        # A held pump that can deliver may have had its sensor turned on by a till.
        self._known_off = {
            number
            for number in self._known_off & pumps.keys()
            if (status := pumps[number].status) and not status.can_deliver
        }
        await super()._apply_rules()
        if self._sensors.cards is None or time.monotonic() < self._try_at:
            return
        answering = {number for number, pump in pumps.items() if pump.status}
        held = answering.intersection(self._held())
        self._known_off &= held
        to_suspend, to_resume = (
            held - self._known_off,
            self._suspended & answering - held,
        )
        if to_suspend or to_resume:
            self._try_at = time.monotonic() + TRY_AGAIN_AFTER
            with suppress(NoReplyError):
                await self._resume(to_resume)
                await self._suspend(to_suspend)
            if to_suspend <= self._known_off and not to_resume & self._suspended:
                self._try_at = 0
            await self._remember()

    async def _suspend(self, numbers: set[int]) -> None:
        # With no card stored there is no danger, and so no reason to touch them.
        if not numbers or not await self._sensors.has_stored_cards():
            return
        self._suspended |= numbers - self._chosen_off
        for number in sorted(numbers):
            if await self._try_sensor(number, enabled=False):
                self._known_off.add(number)

    async def _resume(self, numbers: set[int]) -> None:
        for number in sorted(numbers):
            if await self._try_sensor(number, enabled=True):
                self._suspended.discard(number)

    async def _try_sensor(self, number: int, *, enabled: bool) -> bool:
        def guard() -> None:
            if enabled:
                self.check_fuel(number)

        try:
            with self.driver.link.commanding(guard):
                await self._sensors.set_card_sensor(number, enabled=enabled)
        except (InvalidRequestError, RefusedError) as error:
            _LOGGER.debug("The card sensor of pump %s is as it was: %s", number, error)
            return False
        return True

    async def _remember(self) -> None:
        state = {
            "chosen_off": sorted(self._chosen_off),
            "suspended": sorted(self._suspended),
        }
        stored = self.journal.recall("card_sensors")
        if state != stored and (stored or any(state.values())):
            with suppress(StorageError):
                await self.journal.remember({"card_sensors": state})
