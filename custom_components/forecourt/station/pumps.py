"""The commands that every make of pump takes, and what each of them requires.

Each `check_` method refuses without sending anything, so that an action on many pumps
can be refused as a whole before any of them has changed.
"""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Callable, Mapping
from contextlib import asynccontextmanager, suppress
from decimal import Decimal
from typing import override

from ..drivers.base import PumpDriver
from ..model import (
    InvalidRequestError,
    Preset,
    PriceLevel,
    Pump,
    PumpFeature,
    PumpMode,
    PumpStatus,
    RefusedError,
)
from .journal import LedgerJournal
from .pump_rules import PumpRules, is_secured
from .wishes import Wishes

TURN_TIMEOUT = 10.0
"""An order that has waited longer than this may no longer be what anyone wants."""
MAX_WAITING_PER_PUMP = 16
REPEATED_STOP_WAIT = 0.5
"""The longest that a stop of a pump which was just stopped waits for a poll."""


class _NozzleOutError(Exception):
    """A nozzle is lifted."""


class PumpController(PumpRules):
    """A controller of pumps."""

    def __init__(
        self, driver: PumpDriver, journal: LedgerJournal, wishes: Wishes
    ) -> None:
        """Prepare the controller."""
        super().__init__(driver, journal, wishes)
        self._turns: defaultdict[int, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._waiting: Counter[int] = Counter()

    def require(self, number: int, feature: PumpFeature | None = None) -> Pump:
        """Return a pump that answers and has a feature."""
        self.require_connected()
        pump = self.driver.pumps.get(number)
        if pump is None or pump.status is None:
            raise RefusedError("pump_silent", pump=number)
        if feature and feature not in pump.features:
            raise InvalidRequestError("not_supported", pump=number)
        return pump

    def check_fuel(self, number: int, feature: PumpFeature | None = None) -> None:
        """Refuse unless a pump may be told to deliver."""
        self._refuse_if_held(number)
        self.require(number, feature)

    def check_preset(self, number: int, nozzle: int | None, preset: Preset) -> None:
        """Refuse a preset that the pump cannot take."""
        self.check_fuel(number)
        features = self.driver.pumps[number].features
        if preset.volume is not None and PumpFeature.VOLUME_PRESET not in features:
            raise InvalidRequestError("no_volume_preset", pump=number)
        if preset.card is not None and PumpFeature.CARD_PRESET not in features:
            raise InvalidRequestError("no_card_preset", pump=number)
        self.driver.check_preset(number, nozzle, preset)

    def check_price(
        self, number: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        """Refuse a price that the nozzle cannot take."""
        target = self.require(number).nozzles.get(nozzle)
        if target is None:
            raise RefusedError("pump_silent", pump=number)
        if level >= len(target.prices):
            raise InvalidRequestError("no_price_level", pump=number, level=int(level))
        self.driver.check_price(number, nozzle, price)

    @asynccontextmanager
    async def turn(
        self, number: int, *, starts_fuel: bool = False
    ) -> AsyncIterator[None]:
        """Wait for a pump's other commands, then run driver calls ahead of polls.

        With `starts_fuel`, nothing more is sent once the pump is stopped or held.
        """
        guard = self._guard(number, self._refuse_if_held)
        if self._waiting[number] >= MAX_WAITING_PER_PUMP:
            raise RefusedError("too_many_commands", limit=MAX_WAITING_PER_PUMP)
        self._waiting[number] += 1
        try:
            async with asyncio.timeout(TURN_TIMEOUT):
                await self._turns[number].acquire()
        except TimeoutError as error:
            raise RefusedError("command_expired", pump=number) from error
        finally:
            self._waiting[number] -= 1
        try:
            if starts_fuel:
                guard()
                self._stopped.discard(number)
                self._watch(number).forget_nozzle()
            self.require(number)
            with self.command(guard if starts_fuel else None):
                yield
        finally:
            self._turns[number].release()

    async def authorize(self, number: int) -> None:
        """Allow one sale."""
        self.check_fuel(number)
        async with self.turn(number, starts_fuel=True):
            await self.driver.authorize(number)

    async def preset(self, number: int, nozzle: int | None, preset: Preset) -> None:
        """Allow one sale up to a limit."""
        self.check_preset(number, nozzle, preset)
        async with self.turn(number, starts_fuel=True):
            await self.driver.preset(number, nozzle, preset)

    async def pause(self, number: int) -> None:
        """Hold a delivery."""
        self.require(number, PumpFeature.PAUSE)
        async with self.turn(number):
            await self.driver.pause(number)

    async def resume(self, number: int) -> None:
        """Continue a paused delivery."""
        self.check_fuel(number, PumpFeature.PAUSE)
        async with self.turn(number, starts_fuel=True):
            await self.driver.resume(number)

    async def top_up(self, number: int) -> None:
        """Deliver what was left of the last preset."""
        self.check_fuel(number, PumpFeature.TOP_UP)
        async with self.turn(number, starts_fuel=True):
            await self.driver.top_up(number)

    async def stop(self, number: int) -> Mapping[str, Decimal]:
        """End a sale, ahead of everything queued. A silent pump is tried too."""
        self._watch(number).note_stop()
        self.require_connected()
        if number not in self.driver.pumps:
            raise RefusedError("pump_silent", pump=number)
        await self._let_polls_pass(number)
        try:
            with self.driver.link.stopping():
                figures = await self.driver.stop(number)
            self._stopped.add(number)
            return figures
        finally:
            self.publish()
            self.poll_soon()

    async def stop_all(self) -> None:
        """End every sale on the link as a lock-down would, but hold nothing after."""
        self.require_connected()
        try:
            await self._halt(list(self.driver.pumps))
        finally:
            self.publish()
            self.poll_soon()
        if left := [n for n, pump in self.driver.pumps.items() if not is_secured(pump)]:
            raise RefusedError("stop_not_confirmed", pump=", ".join(map(str, left)))

    async def set_price(
        self, number: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        """Set one price."""
        self.check_price(number, nozzle, level, price)
        async with self.turn(number):
            await self.driver.set_price(number, nozzle, level, price)

    async def set_mode(self, number: int, mode: PumpMode) -> None:
        """Change who may start a sale. `blocked` also ends one that is running."""
        if mode is PumpMode.BLOCKED:
            await self._block(number)
            return
        self._refuse_if_locked(number)
        self.require(number, PumpFeature.FREE_MODE if mode is PumpMode.FREE else None)
        guard = self._guard(number, self._refuse_if_locked)
        async with self.turn(number):
            guard()
            # Lifted first, or the next poll would block the pump again mid-change.
            before = self._modes.pop(number, None)
            freed = True
            try:
                if not self.driver.keeps_modes:
                    self._modes[number] = mode
                elif mode is PumpMode.FREE and before == PumpMode.BLOCKED:
                    freed = await self._free_if_hung_up(number, guard)
                else:
                    with self.driver.link.commanding(guard):
                        await self.driver.apply_mode(number, mode)
            except BaseException:
                if before:
                    self._modes.setdefault(number, before)
                raise
            if not freed:
                self._earlier[number] = PumpMode.FREE
            elif not self.is_held(number):
                self._earlier.pop(number, None)
            self._watch(number).forget_nozzle()
        await self.wishes.save()

    async def forget(self, number: int) -> None:
        """Stop expecting a pump that is gone."""
        await self.driver.forget(number)
        self._modes.pop(number, None)
        self._earlier.pop(number, None)
        self._watches.pop(number, None)
        self.publish()
        await self.wishes.save()

    async def _let_polls_pass(self, number: int) -> None:
        """Hold back a stop that only repeats one, or a loop would starve the polls."""
        status = self.driver.pumps[number].status
        if number in self._stopped and status and not status.can_deliver:
            self._polled.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(REPEATED_STOP_WAIT):
                    await self._polled.wait()

    async def _block(self, number: int) -> None:
        self._modes[number] = PumpMode.BLOCKED
        self._earlier.pop(number, None)
        self._watch(number).note_stop()
        _, unsaved = await asyncio.gather(
            self.apply_locks([number]), self.wishes.save(), return_exceptions=True
        )
        if unsaved:
            raise unsaved
        pump = self.driver.pumps[number]
        if not (self.connected and self._watch(number).verified and is_secured(pump)):
            raise RefusedError("block_pending", pump=number)

    @override
    async def _serve_free_pump(self, number: int) -> None:
        # Somebody's own order for this lift goes before the automatic one.
        if not self._turns[number].locked():
            await self.authorize(number)

    @override
    async def _free_again(self, number: int) -> None:
        guard = self._guard(number, self._refuse_if_held)
        async with self.turn(number):
            if self.awaits_restoring(number) and not await self._free_if_hung_up(
                number, guard
            ):
                raise RefusedError("pump_busy", pump=number)

    async def _free_if_hung_up(self, number: int, guard: Callable[[], None]) -> bool:
        """Free a pump, unless a nozzle that lies out would then start by itself."""

        def still_hung_up() -> None:
            guard()
            pump = self.driver.pumps[number]
            if pump.status is not PumpStatus.IDLE and pump.mode is not PumpMode.FREE:
                raise _NozzleOutError

        try:
            with self.driver.link.commanding(still_hung_up):
                await self.driver.apply_mode(number, PumpMode.FREE)
        except _NozzleOutError:
            return False
        return True

    def _guard(self, number: int, refuse: Callable[[int], None]) -> Callable[[], None]:
        """Return a check that also fails once the pump has been told to stop."""
        watch = self._watch(number)
        stops = watch.stops

        def guard() -> None:
            refuse(number)
            if watch.stops != stops:
                raise RefusedError("overtaken_by_stop", pump=number)

        return guard

    def _refuse_if_locked(self, number: int) -> None:
        if reasons := self.lock_reasons(number):
            raise InvalidRequestError(
                "pump_locked_down", pump=number, reasons=", ".join(reasons)
            )

    def _refuse_if_held(self, number: int) -> None:
        self._refuse_if_locked(number)
        if self._modes.get(number) == PumpMode.BLOCKED:
            raise InvalidRequestError("pump_blocked", pump=number)
