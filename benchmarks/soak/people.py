"""Customers in a hurry, and the attendant who serves them through Home Assistant."""

import asyncio
from collections.abc import Callable, Coroutine, Iterator
from decimal import Decimal
from itertools import count
from random import Random
import time
from typing import Any

from forecourt_lab.simulators import CardReader, Pump, ShowerManager
from forecourt_lab.simulators.azt import Hose
from forecourt_lab.simulators.cbc import Side
from forecourt_lab.simulators.gdc import SHOWERS
from forecourt_lab.simulators.iskra import Dispenser

from .desk import DONE, Desk
from .equipment import Link
from .record import Record, Span

GLANCE = 0.03
PATIENCE = 4.0
"""Seconds for which a customer waits at a pump that nobody is seeing to."""
SHOWER_SECONDS = 2
CARD_PREFIX = "B3CF6CA313FE"


class People:
    """Everybody on the forecourt."""

    def __init__(self, desk: Desk, record: Record, seed: int) -> None:
        """Prepare them. They come when their `lives` are run."""
        self.open = True
        self.locked_down = False
        self._desk = desk
        self._record = record
        self._seed = seed

    def lives(self, link: Link) -> Iterator[Coroutine[Any, Any, None]]:
        """Yield the life of each place on a link. It ends once we are not `open`."""
        device, random = link.device, Random(f"{self._seed} {link.name}")
        if isinstance(device, ShowerManager):
            yield self._bathe(link, device, random)
        elif isinstance(device, CardReader):
            yield self._tap(device, random)
        for pump in link.pumps.values():
            yield self._queue_at(link, pump, Random(random.random()))

    async def _queue_at(self, link: Link, pump: Pump, random: Random) -> None:
        litres = Decimal(10)
        while self.open:
            await asyncio.sleep(random.uniform(0, 2 * link.plan.rest))
            # Twins are what a careless reader merges. Without record numbers, a
            # concentrator cannot tell them apart, as docs/cbc.md says.
            before, numbered = litres, link.name != "cbc01-consume"
            if not numbered or random.random() > 0.1:
                litres = Decimal(random.randint(200, 4500)).scaleb(-2)
            if numbered or litres != before:
                await self._visit(link, pump, litres, random)

    async def _visit(
        self, link: Link, pump: Pump, litres: Decimal, random: Random
    ) -> None:
        place, lift = (link.name, pump.number), Span(time.monotonic())
        pump.lift(random.choice(list(pump.nozzles)))
        service = None
        if link.is_free(pump.number):
            self._record.lifts[place].append(lift)
            await _until(lambda: pump.running, PATIENCE)
        elif not pump.running:
            service = asyncio.create_task(
                self._serve(link, pump, litres, Random(random.random()))
            )
            await _until(lambda: pump.running or service.done(), float("inf"))
        served, squeezes = pump.running, random.randint(1, 4)
        part = (litres / squeezes).quantize(Decimal("0.01"))
        for squeeze in [part] * (squeezes - 1) + [litres - part * (squeezes - 1)]:
            if pump.flow(squeeze):
                self._record.flows[place].append(time.monotonic())
                await asyncio.sleep(random.uniform(0, 0.2))
        pump.hang_up()
        lift.end = time.monotonic()
        if service:
            await service
        elif isinstance(pump, Side) and not (served or self.locked_down):
            # A till frees a pump whose earlier mode a full disk and a kill have cost.
            pump.blocked = not link.is_free(pump.number)

    async def _serve(
        self, link: Link, pump: Pump, litres: Decimal, random: Random
    ) -> None:
        """Order one sale, lock-down or not. It is Home Assistant's to refuse."""
        money = (litres * pump.nozzle.price).quantize(Decimal(1))
        limits: list[dict[str, Any]] = [{"amount": str(money)}, {"full_tank": True}]
        if not isinstance(pump, Side):
            limits += [{"volume": str(litres)}] * 3
        limit, draw = random.choice(limits), random.random()
        if isinstance(pump, Dispenser):
            device_id = link.device_ids[pump.number]
            if pump.paused and draw < 0.3:
                await self._start(link, pump, "resume")
                return
            if pump.paused:
                await self._desk.call("stop", device_id=device_id)
            await self._desk.call("preset", device_id=device_id, **limit)
            await self._start(link, pump, "authorize")
        elif isinstance(pump, Hose) and draw < 0.05:
            await self._start(link, pump, "top_up")
        elif draw < 0.35:
            await self._start(link, pump, "authorize")
        else:
            await self._start(link, pump, "preset", **limit)
        if random.random() < 0.05:
            await self._desk.call("stop", device_id=link.device_ids[pump.number])

    async def _start(self, link: Link, pump: Pump, action: str, **data: Any) -> None:
        if self._desk.api:
            request = Span(time.monotonic())
            self._record.requests[link.name, pump.number].append(request)
            await self._desk.call(
                action, device_id=link.device_ids[pump.number], **data
            )
            request.end = time.monotonic()

    async def _bathe(self, link: Link, device: ShowerManager, random: Random) -> None:
        unused: list[str] = []
        while self.open:
            await asyncio.sleep(random.uniform(0.2, 1.5))
            if self._desk.api and len(unused) < 3:
                self._record.codes_asked += 1
                answer, response = await self._desk.ask(
                    "create_shower_code",
                    device_id=link.device_ids[None],
                    duration=SHOWER_SECONDS,
                    delay=0,
                )
                if answer == DONE:
                    self._record.codes_given.append(response["code"])
                    unused.append(response["code"])
            shower = random.choice(SHOWERS)
            if unused and random.random() < 0.7 and device.enter(shower, unused[0]):
                self._record.flows[link.name, shower].append(time.monotonic())
                unused.pop(0)

    async def _tap(self, device: CardReader, random: Random) -> None:
        # Each card is used once, and an event shows the last four digits.
        for number in count(1):
            await asyncio.sleep(random.uniform(0.5, 2))
            if not self.open:
                return
            device.tap(f"{CARD_PREFIX}{number:04X}")


async def _until(condition: Callable[[], bool], seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:  # noqa: ASYNC110
        await asyncio.sleep(GLANCE)
