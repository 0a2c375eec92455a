"""Polling and stopping a line of numbered dispensers."""

from abc import abstractmethod
import asyncio
from collections.abc import AsyncIterator, Collection, Mapping, Sequence
from contextlib import asynccontextmanager, suppress
from decimal import Decimal
import time
from typing import Any, ClassVar, override

from ...link import Link
from ...model import NoReplyError, Pump, PumpStatus, RefusedError, StorageError
from ..base import Config, Journal, PumpDriver
from .addresses import parse_addresses
from .rota import Rota
from .session import Session
from .unit import Bus, Unit

MISSES_IN_A_ROW = 2
"""A round ends here, so that a dead link is not asked address by address."""
TENDING_TIME = 0.25
"""Seconds of a round after which no more slow work is begun."""
GREETING_TIME = 2.0
"""The same for a new connection, whose set-up somebody may be waiting for."""
STOP_PASSES = 3
STOP_AGAIN_AFTER = 0.2
SILENT_STOPS = 3
"""Pumps that answered a moment ago and ignore a stop, after which the link is dead."""


class BusDriver[U: Unit](PumpDriver):
    """A driver whose pumps are the addresses in its config."""

    poll_characters: ClassVar[int]
    """A status request and its reply."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare a silent pump for each address that the user has not removed."""
        super().__init__(config, journal)
        self.session = self.make_session(self.link)
        self.bus = Bus(config, self.session, journal, self._show)
        self.units = {
            address: self.make_unit(address)
            for address in self.listed_addresses(config)
            if address not in self._removed()
        }
        self.pumps.update({n: unit.describe() for n, unit in self.units.items()})
        self._rota = Rota(self.units, self.session.miss_seconds)

    @classmethod
    @abstractmethod
    def highest_address(cls, config: Config) -> int:
        """Return the last address that the protocol has."""

    @classmethod
    def listed_addresses(cls, config: Config) -> list[int]:
        """Return the addresses in a config or a form."""
        text = config.get("addresses") or ""
        return parse_addresses(text, cls.highest_address(config))

    @classmethod
    @abstractmethod
    def make_session(cls, link: Link) -> Session:
        """Return a session with this protocol's time-out."""

    @abstractmethod
    def make_unit(self, address: int) -> U:
        """Return the unit at an address."""

    @abstractmethod
    async def broadcast_stop(self) -> None:
        """Tell every dispenser on the line to stop, at once and unverified."""

    @override
    async def survey(self) -> None:
        # A stop needs no reading first. The last connection may still be owed replies.
        self.session.doubt()
        for unit in self.units.values():
            unit.lose()

    @override
    async def start(self) -> None:
        until, answered = time.monotonic() + GREETING_TIME, False
        for address in self._rota.everybody() * 2:
            if answered and time.monotonic() >= until:
                break
            if not answered or self.pumps[address].status is None:
                answered |= bool(await self._visit(address, follow=False))
        if not answered:
            raise NoReplyError("no_reply", target=self.link.target)
        await self._tend(until)

    @override
    async def poll(self) -> float:
        started, addresses = time.monotonic(), self._rota.next_round()
        answered, misses = False, 0
        for address in addresses:
            expected = self._rota.is_present(address) or len(addresses) == 1
            if await self._visit(address) is not False:
                answered, misses = True, 0
            elif expected and (misses := misses + 1) == MISSES_IN_A_ROW:
                break
        if misses and not answered:
            raise NoReplyError("no_reply", target=self.link.target)
        if not misses:
            await self._tend(time.monotonic() + TENDING_TIME)
        # A socket may answer faster than any wire, and must not be polled flat out.
        wire_time = self.link.line.wire_time(self.poll_characters * len(addresses))
        return max(0.0, started + wire_time - time.monotonic())

    @override
    async def halt(self, pumps: Collection[int]) -> None:
        units = [self.units[n] for n in self._rota.everybody() if n in pumps]
        units.sort(key=self._urgency)
        for unit in units:
            unit.note_stop()
        if whole_line := len(units) == len(self.units):
            await self.broadcast_stop()
        await self._stop_each(units, whole_line=whole_line)

    @override
    async def stop(self, pump: int) -> Mapping[str, Decimal]:
        unit = self.units[pump]
        unit.note_stop()
        await self._stop_each([unit])
        status = unit.describe().status
        if status is None or status.can_deliver:
            raise RefusedError("stop_not_confirmed", pump=pump)
        return unit.stop_figures()

    @override
    async def forget(self, pump: int) -> None:
        removed = [self.config.get("listed_at"), [*self._removed(), pump]]
        await self.journal.remember({"removed": removed})
        self._rota.remove(pump)
        self.units.pop(pump, None)
        self.bus.unstored.pop(pump, None)
        await super().forget(pump)

    @override
    def diagnostics(self) -> dict[str, Any]:
        return {
            "absent": self._rota.absent,
            "upsets": self.session.upsets,
            "units": {n: unit.diagnostics() for n, unit in self.units.items()},
        }

    @asynccontextmanager
    async def holding(self, pump: int) -> AsyncIterator[U]:
        """Keep the poll away from a unit for the length of a command."""
        unit = self.units[pump]
        async with unit.lock:
            try:
                yield unit
            except NoReplyError as error:
                raise RefusedError("pump_silent", pump=pump) from error

    def _removed(self) -> list[int]:
        listed_at, removed = self.journal.recall("removed") or (None, [])
        return list(removed) if listed_at == self.config.get("listed_at") else []

    def _show(self, pump: Pump) -> None:
        if (shown := self.pumps.get(pump.number)) is None or shown == pump:
            return
        if pump.status and not shown.status:
            self._rota.answered(pump.number)
        self.pumps[pump.number] = pump
        self.journal.changed()

    async def _visit(self, address: int, *, follow: bool = True) -> bool | None:
        """Return whether an address answered, or None if a command has it."""
        if (unit := self.units.get(address)) is None or unit.lock.locked():
            return None
        async with unit.lock:
            try:
                await unit.look(expected=self._rota.is_present(address))
            except NoReplyError:
                self._rota.missed(address)
                if not self._rota.is_present(address):
                    unit.lose()
                return False
            self._rota.answered(address)
            if follow:
                # An unstored sale stays in the pump, and is found again next time.
                with suppress(NoReplyError, RefusedError, StorageError):
                    await unit.follow()
        return True

    async def _tend(self, until: float) -> None:
        now = time.monotonic()
        due = [unit for unit in self.units.values() if unit.tend_at <= now]
        for unit in sorted(due, key=lambda unit: unit.tend_at):
            if time.monotonic() >= until:
                return
            if unit.may_store and not unit.lock.locked():
                # To the back of the queue, should it fail.
                unit.tend_at = now
                async with unit.lock:
                    with suppress(NoReplyError, StorageError):
                        await unit.tend()

    def _urgency(self, unit: U) -> tuple[bool, bool, bool]:
        status = self.pumps[unit.number].status
        armed = status is not None and status.can_deliver
        return status is not PumpStatus.FUELLING, not armed, status is None

    async def _stop_each(self, units: Sequence[U], *, whole_line: bool = False) -> None:
        """Stop all, and only then check them. Raise if the link seems dead."""
        dead = NoReplyError("no_reply", target=self.link.target)
        heard, silent, unchecked = False, 0, []
        for unit in units:
            was_there = unit.describe().status is not None
            answered = await unit.send_stop(urgent=unit is units[0])
            heard |= answered
            # Checking on absent addresses would keep the line from the others.
            if answered or was_there or len(units) == 1:
                unchecked.append(unit)
            if was_there and not heard and (silent := silent + 1) == SILENT_STOPS:
                raise dead

        for passes_left in reversed(range(STOP_PASSES)):
            resisting = []
            for unit in unchecked:
                try:
                    stopped, heard = await unit.verify_stop(), True
                except NoReplyError:
                    unit.lose()
                    if whole_line and not heard:
                        raise dead from None
                    continue
                if not stopped and passes_left:
                    resisting.append(unit)
                    await unit.send_stop(urgent=False)
            if not (unchecked := resisting):
                break
            await asyncio.sleep(STOP_AGAIN_AFTER)
        if whole_line and not heard:
            raise dead
