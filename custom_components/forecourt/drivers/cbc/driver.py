"""The conversation with a concentrator."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from decimal import Decimal
import time
from typing import Any, override

from ...link import Line, Link, tcp_url
from ...model import (
    Health,
    InvalidRequestError,
    LinkError,
    NoReplyError,
    Preset,
    PriceLevel,
    PumpMode,
    RefusedError,
    StorageError,
)
from ..base import Config, Detection, Journal, KeepsTime, Progress
from ..cards import CardMemory, CardPumpDriver
from . import codec
from .board import Board
from .card_memory import Memory
from .card_watch import CardWatch
from .clock import Clock
from .codec import Letter, Mode
from .collectors import Consumer, Follower
from .control import Control, preset_query, require_done
from .discovery import Profile, SideFinder, discover_profile, read_serial, sides_in
from .framing import nozzle_place
from .interpret import to_sale
from .masking import mask_cards
from .readings import Readings
from .records import Record
from .session import Session
from .side import chosen_decimals

POLL_INTERVAL = 0.25
"""From the start of one round to the next, so that a slow line delays no sale."""
LEAST_REST = 0.2
"""The share of that interval for which the unit is left alone, however slow it is."""
LONGEST_ROUND = 1.0
"""Seconds from one status, after which sales and readings make way for the next."""
LIVE_INTERVAL = 0.5
CLOCK_INTERVAL = 60.0
BATTERY_JITTER = Decimal("0.25")


class CbcDriver(CardPumpDriver, KeepsTime):
    """Polls the status, collects sales, and fills the gaps with slower readings."""

    keeps_modes = True

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver from what the config flow detected."""
        super().__init__(config, journal)
        self.profile = profile = Profile(**config["profile"])
        self.identity = profile.identity()
        self.session = session = Session(self.link)
        self.board = Board(session, config, profile, journal, self.pumps)
        self._control = Control(session, self.board)
        self._readings = Readings(session, self.board, journal)
        self._clock = Clock(session, profile, journal)
        consumes = config["sales_mode"] == "consume"
        self._memory = Memory(session, journal)
        self._card_watch = CardWatch(
            session, self.board, self._clock, journal, consumes=consumes
        )
        collector = Consumer if consumes else Follower
        self._collector = collector(session, profile, journal, self._book)
        self._live_due = self._clock_due = 0.0

    @classmethod
    @override
    def make_link(cls, config: Config) -> Link:
        url = config.get("device") or tcp_url(config["host"], config["port"])
        line = Line(baudrate=config.get("baudrate", 9600), rts=False)
        return Link(url, line, mask=mask_cards)

    @classmethod
    @override
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        session = Session(link)
        status = await session.ask(codec.STATUS, tries=2)
        profile = await discover_profile(session, status)
        # Read again, since a status has no checksum and silence counted as "cannot".
        present = sorted(
            sides_in(status).keys() & sides_in(await session.ask(codec.STATUS, tries=2))
        )
        finder, sides = SideFinder(session, profile), {}
        for done, number in enumerate(present, 1):
            progress(done / (len(present) + 1))
            doubtful = number > len(status.letters)
            layout = await finder.discover(number, doubtful=doubtful)
            if layout.positions or not doubtful:
                sides[str(number)] = layout.to_json()
        return Detection(
            identity=profile.identity(status.firmware),
            data={"profile": asdict(profile), "sides": sides},
        )

    @property
    @override
    def cards(self) -> CardMemory | None:
        return self._memory if self.profile.modern else None

    @override
    async def survey(self) -> None:
        self.board.forget_letters()
        await self.board.read_status(tries=2)

    @override
    async def start(self) -> None:
        if expected := self.profile.serial:
            found = await read_serial(self.session)
            if found and found != expected:
                raise LinkError("wrong_unit", target=self.link.target, serial=found)
        status = self.board.status
        self.identity = self.profile.identity(status.firmware if status else None)
        await self._read_clock()
        await self._collector.start()
        self._readings.forget()
        self._card_watch.start()
        self._update_health()

    @override
    async def poll(self) -> float:
        started = time.monotonic()
        await self.board.read_status()
        self._update_health()
        busy = False
        with suppress(NoReplyError):
            await self._read_live_values()
        self.journal.changed()
        if self.profile.modern:
            await self._card_watch.read_unknown()
            await self._card_watch.read_fuelling()
        # On a slow line the figures above can take the whole round by themselves.
        until = max(started + LONGEST_ROUND, time.monotonic() + LONGEST_ROUND / 2)
        # Unbooked sales stay in the unit, and the status must go on being read.
        with suppress(NoReplyError, StorageError):
            if await self._collector.collect(until):
                return 0
            busy = await self._readings.refresh_some(until)
            busy |= await self._memory.read_on()
        await self.board.explore()
        if time.monotonic() >= self._clock_due:
            await self._read_clock()
        left = started + POLL_INTERVAL - time.monotonic()
        return 0 if busy else max(left, POLL_INTERVAL * LEAST_REST)

    @override
    async def halt(self, pumps: Collection[int]) -> None:
        await self._control.halt([self.board.sides[number] for number in pumps])

    @override
    async def stop(self, pump: int) -> Mapping[str, Decimal]:
        await self._control.stop(self.board.sides[pump])
        return {}

    @override
    async def authorize(self, pump: int) -> None:
        await self._control.release(self.board.sides[pump], None, Preset())

    @override
    def check_preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        preset_query(self.board.sides[pump], nozzle, preset)

    @override
    async def preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        await self._control.release(self.board.sides[pump], nozzle, preset)

    @override
    async def pause(self, pump: int) -> None:
        await self._control.pause(self.board.sides[pump])

    @override
    async def resume(self, pump: int) -> None:
        await self._control.resume(self.board.sides[pump])

    @override
    async def apply_mode(self, pump: int, mode: PumpMode) -> None:
        await self._control.apply_mode(self.board.sides[pump], mode)

    @override
    def check_price(self, pump: int, nozzle: int, price: Decimal) -> None:
        # The digits carry no decimal point: a guess could be ten times off.
        if self.board.sides[pump].price_decimals is None:
            raise InvalidRequestError("decimals_unknown", pump=pump)
        super().check_price(pump, nozzle, price)

    @override
    async def set_price(
        self, pump: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        side = self.board.sides[pump]
        steps = int(price / self.pumps[pump].nozzles[nozzle].price_step)
        digits = 4 if steps < 10_000 and level is not PriceLevel.DEBIT else 6
        query = codec.set_price(side.code(nozzle), level, steps, digits)
        require_done(await self.session.ask(query, tries=2), side)
        await self._readings.note_price_set(side.code(nozzle), level, price)
        read = await self._readings.read_prices(side, nozzle)
        if read and side.prices[nozzle][level] != price:
            raise RefusedError("price_not_confirmed", pump=pump)

    @override
    async def has_stored_cards(self) -> bool:
        return not await self._memory.is_empty()

    @override
    async def set_card_sensor(self, pump: int, *, enabled: bool) -> None:
        side = self.board.sides[pump]
        query = codec.set_mode(
            side.code(), Mode.SENSOR_ON if enabled else Mode.SENSOR_OFF
        )
        require_done(await self.session.ask(query, tries=2), side)

    @override
    def is_sure_of_price(self, pump: int, nozzle: int, level: PriceLevel) -> bool:
        return self._readings.is_whole(self.board.sides[pump], nozzle, level)

    @override
    async def sync_clock(self) -> None:
        await self._clock.set()
        self._update_health()

    @override
    async def forget(self, pump: int) -> None:
        await self.board.forget(pump)

    @override
    def diagnostics(self) -> dict[str, Any]:
        return {
            "status": self.board.status and asdict(self.board.status),
            "sides": self.journal.recall("sides"),
            "cursor": self.journal.recall("cursor"),
        }

    async def _book(self, sold: Sequence[Record], changes: Mapping[str, Any]) -> int:
        now, clock = self.journal.now(), self._clock.shown()
        sales = [
            to_sale(
                record,
                chosen_decimals(self.config, nozzle_place(record.nozzle)[0]),
                now,
                clock,
            )
            for record in sold
        ]
        # First, so that a nozzle nobody knew of has its entities when the sale fires.
        self.board.learn_from(sold)
        new = await self.journal.book(sales, changes)
        for sale in sales:
            self._readings.note_sale(sale)
        return new

    async def _read_live_values(self) -> None:
        if time.monotonic() >= self._live_due and any(
            side.letter is Letter.DISPENSING
            or (side.letter is Letter.WAITING and side.active is None)
            for side in self.board.sides.values()
        ):
            self._live_due = time.monotonic() + LIVE_INTERVAL
            await self.board.read_live_values()

    async def _read_clock(self) -> None:
        self._clock_due = time.monotonic() + CLOCK_INTERVAL
        await self._clock.read()

    def _update_health(self) -> None:
        if (status := self.board.status) is None:
            return
        volts, shown = status.battery_volts, self.health.battery_volts
        if volts is not None and shown and abs(volts - shown) < BATTERY_JITTER:
            volts = shown
        self.health = Health(
            mains=status.mains, battery_volts=volts, clock_drift=self._clock.drift
        )
