"""The conversation with a line of AZT dispensers."""

from dataclasses import replace
from decimal import Decimal
from typing import override

import serialx

from ...link import Line, Link
from ...model import Identity, Preset, PriceLevel
from ..base import Config, Detection, Progress
from ..bus.driver import BusDriver
from ..bus.scan import found_data, scan
from ..bus.session import Session, with_pauses
from . import orders
from .codec import Requests
from .framing import HIGHEST_ADDRESS
from .hose import Hose, requests_for

BAUDRATE = 4800
REPLY_WITHIN = 0.5
"""The protocol's 400 ms, and a margin for a network gateway."""
TURNAROUND_CHARACTERS = 2


class AztDriver(BusDriver[Hose]):
    """Each address is a hose, and each hose a pump."""

    identity = Identity(model="AZT 2.0", part_model="AZT 2.0")
    poll_characters = 16 + TURNAROUND_CHARACTERS

    @classmethod
    @override
    def make_link(cls, config: Config) -> Link:
        baudrate = config.get("baudrate", BAUDRATE)
        line = Line(baudrate=baudrate, stopbits=serialx.StopBits.TWO)
        if not requests_for(config, None).parity:
            line = replace(line, byte_size=7, parity=serialx.Parity.EVEN)
        return Link(config["device"], with_pauses(line, TURNAROUND_CHARACTERS))

    @classmethod
    @override
    def make_session(cls, link: Link) -> Session:
        return Session(link, REPLY_WITHIN)

    @classmethod
    @override
    def highest_address(cls, config: Config) -> int:
        return HIGHEST_ADDRESS

    @classmethod
    @override
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        session, typed = cls.make_session(link), cls.listed_addresses(config)
        replies = scan(
            session,
            typed,
            HIGHEST_ADDRESS,
            lambda address: requests_for(config, address).status(),
            progress,
        )
        found = [address async for address, status in replies if status]
        return Detection(identity=cls.identity, data=found_data(session, typed, found))

    @property
    def line_requests(self) -> Requests:
        """The requests that carry no address."""
        return requests_for(self.config, None)

    @override
    def make_unit(self, address: int) -> Hose:
        return Hose(address, self.bus)

    @override
    async def broadcast_stop(self) -> None:
        await self.session.broadcast(self.line_requests.stop_all(), urgent=True)

    @override
    async def authorize(self, pump: int) -> None:
        async with self.holding(pump) as hose:
            await orders.authorize(hose)

    @override
    def check_preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        orders.plan(self.units[pump], preset)

    @override
    async def preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        async with self.holding(pump) as hose:
            await orders.preset(hose, preset)

    @override
    async def top_up(self, pump: int) -> None:
        async with self.holding(pump) as hose:
            await orders.top_up(hose)

    @override
    async def set_price(
        self, pump: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        async with self.holding(pump) as hose:
            await orders.set_price(hose, int(price / hose.money_step))
