"""The conversation with an Iskra controller."""

from collections.abc import Mapping
from decimal import Decimal
from typing import override

from ...link import Line, Link
from ...model import Identity, Preset, PriceLevel
from ..base import Config, Detection, Progress
from ..bus.driver import BusDriver
from ..bus.money import CENT
from ..bus.scan import found_data, scan
from ..bus.session import Session, with_pauses
from . import codec, orders
from .codec import Command
from .dispenser import Dispenser, requests_for

BAUDRATE = 9600
REPLY_WITHIN = 1.0
"""The protocol names no time-out. A master known to drive real equipment uses this."""
TURNAROUND_CHARACTERS = 4

_UZSG = Identity(manufacturer="Technoproekt", model="UZSG-01", part_model="Iskra 1.72")


class IskraDriver(BusDriver[Dispenser]):
    """Each number is a dispenser, and each dispenser a pump."""

    has_totalisers = False
    identity = Identity(model="Iskra 1.72", part_model="Iskra 1.72")
    poll_characters = 2 * codec.FRAME_SIZE + TURNAROUND_CHARACTERS

    @classmethod
    @override
    def make_link(cls, config: Config) -> Link:
        line = Line(baudrate=config.get("baudrate", BAUDRATE))
        return Link(config["device"], with_pauses(line, TURNAROUND_CHARACTERS))

    @classmethod
    @override
    def make_session(cls, link: Link) -> Session:
        return Session(link, REPLY_WITHIN)

    @classmethod
    @override
    def highest_address(cls, config: Config) -> int:
        return codec.highest_number(decimal=requests_for(config, 1).decimal)

    @classmethod
    @override
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        session, typed = cls.make_session(link), cls.listed_addresses(config)
        found, identity = [], cls.identity
        async for number, reply in scan(
            session,
            typed,
            cls.highest_address(config),
            lambda number: requests_for(config, number).query(Command.POLL),
            progress,
        ):
            if reply:
                found.append(number)
                identity = _UZSG if reply.uzsg else identity
            if identity is _UZSG and number >= codec.HIGHEST_UZSG_NUMBER:
                break
        return Detection(identity=identity, data=found_data(session, typed, found))

    @override
    def make_unit(self, address: int) -> Dispenser:
        return Dispenser(address, self.bus)

    @override
    async def start(self) -> None:
        await super().start()
        if any(unit.reply and unit.reply.uzsg for unit in self.units.values()):
            self.identity = _UZSG

    @override
    async def broadcast_stop(self) -> None:
        await self.session.broadcast(codec.GENERAL_STOP, urgent=True)

    @override
    async def stop(self, pump: int) -> Mapping[str, Decimal]:
        unit = self.units[pump]
        if unit.state is codec.State.FAULT:
            unit.course.clear_fault = True
        return await super().stop(pump)

    @override
    async def authorize(self, pump: int) -> None:
        async with self.holding(pump) as unit:
            await orders.start(unit)

    @override
    def check_preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        orders.plan(self.units[pump], preset)

    @override
    async def preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        async with self.holding(pump) as unit:
            await orders.load(unit, preset)

    @override
    async def pause(self, pump: int) -> None:
        async with self.holding(pump) as unit:
            await orders.pause(unit)

    @override
    async def resume(self, pump: int) -> None:
        async with self.holding(pump) as unit:
            await orders.resume(unit)

    @override
    async def set_price(
        self, pump: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        # The price travels with each dose, so a loaded one keeps its own.
        await self.journal.remember({f"price/{pump}": int(price / CENT)})
        self.units[pump].publish()
