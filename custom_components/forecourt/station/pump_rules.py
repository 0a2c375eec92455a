"""What must stay true of every pump between commands: holds, modes and expiry.

A pump is *held* while it is locked down or in the `blocked` mode. A held pump is
stopped again whenever it is seen able to deliver, whoever released it.
"""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, replace
import logging
import time
from typing import override

from ..drivers.base import PumpDriver
from ..model import (
    ForecourtError,
    LinkError,
    Pump,
    PumpFeature,
    PumpMode,
    PumpStatus,
    Snapshot,
    StorageError,
)
from .controller import Controller
from .journal import LedgerJournal
from .locks import ALL_PUMPS
from .wishes import Wishes

_LOGGER = logging.getLogger(__name__)

LIVE_INTERVAL = 1.0
"""Seconds between published figures of a running sale."""
HALT_AGAIN_AFTER = 1.0
"""A pump that resists must not keep the link from all other work."""
RESTORE_AGAIN_AFTER = 5.0
AUTHORIZATION_TIMEOUT = 300


def is_secured(pump: Pump) -> bool:
    """Return whether a pump is known to be unable to deliver."""
    return (
        pump.status is not None
        and not pump.status.can_deliver
        and pump.mode is not PumpMode.FREE
    )


@dataclass(slots=True)
class _Watch:
    """What is remembered of one pump from poll to poll."""

    view: Pump | None = None
    made_from: tuple[Pump, object] | None = None
    shown_at: float = 0.0
    halt_at: float = 0.0
    restore_at: float = 0.0
    authorized_at: float | None = None
    seen_hung_up: bool = False
    read_too_early: bool = False
    """The poll under way may have read the nozzle before `forget_nozzle`."""
    verified: bool = False
    """Its state was read after the lock-down began, and on this connection."""
    silent: bool = False
    stops: int = 0

    def note_stop(self) -> None:
        """Void whatever was about to start this pump."""
        self.stops += 1
        self.authorized_at = None
        self.forget_nozzle()

    def forget_nozzle(self) -> None:
        """Take no lift for a fresh one until the nozzle is seen hung up after now."""
        self.seen_hung_up, self.read_too_early = False, True


class PumpRules(Controller[PumpDriver], ABC):
    """The standing rules. `PumpController` adds the commands."""

    family = ALL_PUMPS

    def __init__(
        self, driver: PumpDriver, journal: LedgerJournal, wishes: Wishes
    ) -> None:
        """Prepare the rules for the pumps that the driver knows."""
        super().__init__(driver, journal, wishes)
        self._modes = wishes.modes[self.source]
        self._earlier = wishes.earlier[self.source]
        self._watches: dict[int, _Watch] = {}
        self._halting = 0
        self._stopped: set[int] = set()
        """The pumps that `stop` has confirmed since the last poll."""
        self._polled = asyncio.Event()
        self._unsaved = False
        self.publish()

    def is_held(self, number: int) -> bool:
        """Return whether a pump must give no fuel."""
        return self._modes.get(number) == PumpMode.BLOCKED or bool(
            self.lock_reasons(number)
        )

    def awaits_restoring(self, number: int) -> bool:
        """Return whether a released pump has yet to get its earlier mode back."""
        return self._earlier.get(number) == PumpMode.FREE and not self.is_held(number)

    @abstractmethod
    async def _serve_free_pump(self, number: int) -> None:
        """Authorise a pump in our own `free` mode, whose nozzle was just lifted."""

    def _watch(self, number: int) -> _Watch:
        if (watch := self._watches.get(number)) is None:
            watch = self._watches[number] = _Watch()
        return watch

    @override
    def _held(self) -> list[int]:
        if not self._modes and not self.is_locked:
            return []
        return [number for number in self.driver.pumps if self.is_held(number)]

    @override
    async def _hold_again(self) -> None:
        if not self._halting:
            await self._halt(self._held())

    @override
    async def _secure_new_link(self) -> None:
        for watch in self._watches.values():
            watch.seen_hung_up = watch.verified = False
        await self.driver.survey()
        await self._halt(self._held())

    @override
    async def _apply_locks(self, numbers: Collection[int] | None) -> None:
        await self._halt([n for n in self._held() if numbers is None or n in numbers])
        await self._restore_modes()
        await self._save_if_needed()

    @override
    async def _apply_rules(self) -> None:
        self._stopped.clear()
        self._polled.set()
        now = time.monotonic()
        held = self._held()
        unruly = []
        for number in held:
            pump, watch = self.driver.pumps[number], self._watch(number)
            watch.forget_nozzle()
            if watch.verified and is_secured(pump):
                watch.halt_at = 0
            elif pump.status is not None and now >= watch.halt_at:
                unruly.append(number)
        if not self._halting:
            await self._halt(unruly)
        if not self.driver.keeps_modes:
            for number in self.driver.pumps.keys() - held:
                await self._run_own_mode(number, now)
        await self._restore_modes()
        await self._save_if_needed()

    async def _halt(self, numbers: Collection[int]) -> None:
        if not numbers:
            return
        for number in numbers:
            self._watch(number).note_stop()
            self._note_earlier_mode(number)
        self._halting += 1
        try:
            with self.driver.link.stopping():
                await self.driver.halt(numbers)
        finally:
            self._halting -= 1
        for number in numbers:
            watch = self._watch(number)
            watch.verified = True
            watch.halt_at = time.monotonic() + HALT_AGAIN_AFTER

    def _note_earlier_mode(self, number: int) -> None:
        """Remember the mode once, before a till or our own stop can change it."""
        pump = self.driver.pumps[number]
        if (
            self.driver.keeps_modes
            and number not in self._earlier
            and (pump.mode or pump.status)
            and self._modes.get(number) != PumpMode.BLOCKED
        ):
            self._earlier[number] = pump.mode or PumpMode.ATTENDED
            self._unsaved = True

    async def _restore_modes(self) -> None:
        for number in [n for n in self._earlier if not self.is_held(n)]:
            pump, watch = self.driver.pumps.get(number), self._watch(number)
            if pump and self.awaits_restoring(number):
                # Freeing a pump whose nozzle is still out would start the fuel.
                if (
                    pump.status is not PumpStatus.IDLE
                    or time.monotonic() < watch.restore_at
                ):
                    continue
                watch.restore_at = time.monotonic() + RESTORE_AGAIN_AFTER
                try:
                    await self._free_again(number)
                except ForecourtError as error:
                    _LOGGER.debug("Pump %s is not free again yet: %s", number, error)
                    continue
                watch.restore_at = 0
                if self.is_held(number):
                    continue
            self._earlier.pop(number, None)
            self._unsaved = True

    @abstractmethod
    async def _free_again(self, number: int) -> None:
        """Give a released pump, whose nozzle is hung up, its `free` mode back."""

    async def _run_own_mode(self, number: int, now: float) -> None:
        """Play the part of the till on a pump that has no modes of its own."""
        if (pump := self.driver.pumps.get(number)) is None:
            return
        watch = self._watch(number)
        free = self._modes.get(number) == PumpMode.FREE
        just_lifted = watch.seen_hung_up and pump.status is PumpStatus.CALLING
        hung_up = pump.status is PumpStatus.IDLE and not watch.read_too_early
        watch.seen_hung_up, watch.read_too_early = free and hung_up, False
        if pump.status is PumpStatus.AUTHORIZED:
            watch.authorized_at = watch.authorized_at or now
        elif pump.status is not None:
            watch.authorized_at = None

        timeout = self.driver.config.get("authorization_timeout", AUTHORIZATION_TIMEOUT)
        try:
            if free and just_lifted:
                await self._serve_free_pump(number)
            elif (
                pump.status is PumpStatus.AUTHORIZED
                and now - (watch.authorized_at or now) > timeout
            ):
                watch.note_stop()
                with self.driver.link.stopping():
                    await self.driver.stop(number)
        except LinkError:
            raise
        except ForecourtError as error:
            _LOGGER.warning("Pump %s on %s: %s", number, self.driver.link.target, error)

    async def _save_if_needed(self) -> None:
        if self._unsaved:
            self._unsaved = False
            # A failure is reported and retried through `Wishes.on_health`.
            with suppress(StorageError):
                await self.wishes.save()

    @override
    def _describe(self, snapshot: Snapshot) -> Snapshot:
        locked = self.is_locked
        pumps: dict[int, Pump] = {}
        reasons = set(self.wishes.locks.reasons((*ALL_PUMPS, self.source)))
        if self.driver.pumps:
            reasons.clear()
        unconfirmed = set()
        for number, pump in self.driver.pumps.items():
            watch = self._watch(number)
            own_reasons = self.lock_reasons(number) if locked else ()
            pumps[number] = self._view(pump, watch, own_reasons)
            if own_reasons:
                reasons.update(own_reasons)
                seen = watch.verified and self.driver.link.is_open
                if not (seen and is_secured(pump)):
                    unconfirmed.add(number)
            elif self._modes.get(number) != PumpMode.BLOCKED:
                watch.verified = False
        return replace(
            snapshot,
            pumps=pumps,
            lock_reasons=tuple(sorted(reasons)),
            unconfirmed=frozenset(unconfirmed),
        )

    def _view(self, pump: Pump, watch: _Watch, reasons: tuple[str, ...]) -> Pump:
        """Return a pump as users see it: the same object for as long as it is equal."""
        number, shown = pump.number, watch.view
        wish = self._modes.get(number)
        setting = (self.connected, wish, reasons, self.journal.revisions.get(number))
        if shown and watch.made_from and watch.made_from[1] == setting:
            before = watch.made_from[0]
            if before is pump or (
                before.status is pump.status is PumpStatus.FUELLING
                and before.mode is pump.mode
                and time.monotonic() - watch.shown_at < LIVE_INTERVAL
            ):
                return shown

        status = pump.status if self.connected else None
        if reasons or wish == PumpMode.BLOCKED:
            mode: PumpMode | None = PumpMode.BLOCKED
            if status in (PumpStatus.IDLE, PumpStatus.CALLING):
                status = PumpStatus.BLOCKED
        elif self.driver.keeps_modes:
            mode = pump.mode
        elif wish == PumpMode.FREE and PumpFeature.FREE_MODE in pump.features:
            mode = PumpMode.FREE
        else:
            mode = PumpMode.ATTENDED
        view = replace(
            pump,
            status=status,
            mode=mode,
            lock_reasons=reasons,
            nozzles={
                position: self.journal.complete(number, nozzle)
                for position, nozzle in pump.nozzles.items()
            },
        )
        self._log_silence(watch, pump, was_answering=bool(shown and shown.status))
        watch.made_from = (pump, setting)
        if shown is None or view != shown:
            watch.view = shown = view
            watch.shown_at = time.monotonic()
        return shown

    def _log_silence(self, watch: _Watch, pump: Pump, *, was_answering: bool) -> None:
        if not self.connected:
            return
        target = self.driver.link.target
        if pump.status is None and was_answering:
            watch.silent = True
            _LOGGER.info("Pump %s on %s stopped answering", pump.number, target)
        elif pump.status is not None and watch.silent:
            watch.silent = False
            _LOGGER.info("Pump %s on %s answers again", pump.number, target)
