"""The baseline: a plain loop that makes one request and sleeps 100 ms.

It runs at the same time as the integration, on a simulator of its own at the same baud
rate. It stores nothing and has no Home Assistant around it.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from itertools import cycle
import random
import time
from typing import Any

from custom_components.forecourt.drivers.azt.driver import REPLY_WITHIN
from custom_components.forecourt.drivers.azt.hose import requests_for
from custom_components.forecourt.drivers.bus.session import Query as BusQuery
from custom_components.forecourt.drivers.cbc import codec, records
from custom_components.forecourt.drivers.cbc.framing import Query, nozzle_code
from forecourt_lab.simulators import AztBus, TcpEndpoint
from forecourt_lab.simulators.device import Device
from forecourt_lab.simulators.pacing import Line

from .equipment import AZT_LINE, CBC_LINE, concentrator

PAUSE = 0.1


class PlainLoop:
    """One connection."""

    def __init__(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self._reader = reader
        self._writer = writer
        self.sent_at = self.answered_at = 0.0

    async def ask(self, query: Query[Any] | BusQuery[Any]) -> Any:
        """Make a request, wait for the reply or the time-out, and sleep."""
        self.sent_at = time.monotonic()
        self._writer.write(query.request)
        received, reply = b"", None
        with suppress(TimeoutError):
            async with asyncio.timeout(REPLY_WITHIN):
                while reply is None:
                    received += await self._reader.read(1024)
                    reply = query.read(received)
        self.answered_at = time.monotonic()
        await asyncio.sleep(PAUSE)
        return reply


@asynccontextmanager
async def _plain_loop(device: Device, line: Line | None) -> AsyncIterator[PlainLoop]:
    async with TcpEndpoint(device, line=line) as endpoint:
        reader, writer = await asyncio.open_connection(endpoint.host, endpoint.port)
        try:
            yield PlainLoop(reader, writer)
        finally:
            writer.close()


async def status_cycle(hoses: int, absent: int, rounds: int) -> float:
    """Return the mean seconds that a round of an AZT line takes."""
    async with _plain_loop(AztBus("v2", hoses), AZT_LINE) as loop:
        started = time.monotonic()
        for address in [*range(1, hoses + absent + 1)] * rounds:
            await loop.ask(requests_for({}, address).status())
        return (time.monotonic() - started) / rounds


async def stop_delays(hoses: int, samples: int) -> list[float]:
    """Return the seconds from wishes to stop, at random moments, to their frames."""
    draw, delays = random.Random(1), []
    addresses = cycle(range(1, hoses + 1))
    async with _plain_loop(AztBus("v2", hoses), AZT_LINE) as loop:
        for _ in range(samples):
            await loop.ask(requests_for({}, next(addresses)).status())
            wished_at = draw.uniform(loop.sent_at, time.monotonic())
            await loop.ask(requests_for({}, 1).stop())
            delays.append(loop.sent_at - wished_at)
    return delays


async def blocking(pumps: int) -> float:
    """Return the seconds taken to block a concentrator's pumps and read that back."""
    async with _plain_loop(concentrator(pumps, "cbc-06"), CBC_LINE) as loop:
        started = time.monotonic()
        for pump in range(1, pumps + 1):
            await loop.ask(codec.set_mode(nozzle_code(pump, 1), codec.Mode.BLOCK))
        await loop.ask(codec.STATUS)
        return loop.answered_at - started


async def sale_delays(pumps: int, line: Line | None, samples: int) -> list[float]:
    """Return the seconds from the end of each sale until its record has been read."""
    draw, delays = random.Random(1), []
    device = concentrator(pumps)
    async with _plain_loop(device, line) as loop:
        for slot in range(samples):
            # The loop asks in turn for the status and the pointers. A sale that ends
            # anywhere between two readings of the pointers is found by the second.
            if not slot:
                await loop.ask(codec.pointers())
            looked_at = loop.sent_at
            await loop.ask(codec.STATUS)
            device.add_sales(1)
            await loop.ask(codec.pointers())
            ended_at = draw.uniform(looked_at, loop.sent_at)
            await loop.ask(_record(slot))
            delays.append(loop.answered_at - ended_at)
    return delays


async def catching_up(sales: int) -> float:
    """Return how many stored sales are read a second, with no status in between."""
    device = concentrator(1, "cbc-06")
    device.add_sales(sales)
    async with _plain_loop(device, CBC_LINE) as loop:
        started = time.monotonic()
        for slot in range(sales):
            await loop.ask(_record(slot))
        return sales / (time.monotonic() - started)


def _record(slot: int) -> Query[Any]:
    return records.sale_in_slot(records.SlotFormat.PAF1, slot)
