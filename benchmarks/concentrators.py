"""A concentrator: blocking its pumps, announcing a sale, and catching up."""

import asyncio
from itertools import pairwise
import random
import time

from forecourt_lab.errors import LabError
from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import Concentrator

from . import baseline
from .bench import Bench
from .equipment import CBC_LINE, Added, added_concentrator, concentrator, wire_time
from .figures import Figure, ms, percentile, spread

STATUS = b"(&S"


async def _block(
    unit: Added[Concentrator], repeats: int
) -> list[tuple[float, float, float]]:
    """Return each lock-down's seconds until confirmed, until done, and on wire."""
    draw, pumps, found = random.Random(1), unit.device.pumps.values(), []
    device_id = await unit.controller_id()
    for _ in range(repeats):
        unit.endpoint.line = CBC_LINE
        await asyncio.sleep(draw.uniform(0.25, 0.5))
        called_at = time.monotonic()
        await unit.api.call("forecourt.lock_down", device_id=device_id)
        returned = time.monotonic() - called_at
        if not all(pump.blocked for pump in pumps):
            raise LabError("a lock-down left a pump free")
        exchanges = unit.since(called_at)
        block = [each for each in exchanges if each.request.startswith(b"(&M")][-1]
        status = next(x for x in unit.since(block.time) if x.request.startswith(STATUS))
        reading = wire_time(CBC_LINE, status)
        wire = len(pumps) * wire_time(CBC_LINE, block) + reading
        found.append((status.time + reading - called_at, returned, wire))
        unit.endpoint.line = None
        await unit.api.call("forecourt.release", device_id=device_id)
        await wait_for(lambda: not any(pump.blocked for pump in pumps), "the release")
    return found


async def blocking(bench: Bench) -> list[Figure]:
    """Time `lock_down` of free pumps, from the call to the status that confirms it."""
    pumps = bench.size.blocked_pumps
    device = concentrator(pumps, "cbc-06")
    async with (
        bench.home() as home,
        added_concentrator(home, device, serial=True) as unit,
    ):
        await asyncio.sleep(bench.size.settling)
        found, plain = await asyncio.gather(
            _block(unit, bench.size.repeats), baseline.blocking(pumps)
        )
    took, returned, (wire, *_) = zip(*found, strict=True)
    median = percentile(took, 50)
    return [
        Figure(
            name=f"{pumps} concentrator pumps blocked, 9600 baud, median",
            value=median * 1000,
            unit="ms",
            at_most=1.15 * wire * 1000,
            baseline=plain * 1000,
            detail=f"{median / wire:.3f} × the wire's {ms(wire)}; {spread(took)};"
            f" the action returns after {ms(percentile(returned, 50))}",
        )
    ]


async def _sale_delays(unit: Added[Concentrator], samples: int) -> list[float]:
    draw, delays = random.Random(1), []
    pumps = list(unit.device.pumps.values())
    async with await unit.sale_events() as events:
        for _ in range(samples):
            # As long as a round, so that sales end at every point of one.
            await asyncio.sleep(draw.uniform(0, 0.3))
            draw.choice(pumps).sell(draw.randrange(5, 60), draw.randrange(1, 5))
            ended_at = time.monotonic()
            await events.next()
            delays.append(time.monotonic() - ended_at)
    return delays


async def sale_to_event(bench: Bench) -> list[Figure]:
    """Time a sale's way to a trigger, over plain TCP and through a serial gateway."""
    pumps, samples = bench.size.pumps, max(2, bench.size.samples // 2)
    async with (
        bench.home() as home,
        added_concentrator(home, concentrator(pumps), line=None) as fast,
        added_concentrator(home, concentrator(pumps)) as paced,
    ):
        await asyncio.sleep(bench.size.settling)
        found = await asyncio.gather(
            _sale_delays(fast, samples),
            _sale_delays(paced, samples),
            baseline.sale_delays(pumps, None, samples),
            baseline.sale_delays(pumps, CBC_LINE, samples),
        )
    names = ("Sale finished to event, TCP, p95", "The same, paced at 9600 baud")
    return [
        Figure(
            name=name,
            value=percentile(delays, 95) * 1000,
            unit="ms",
            at_most=500,
            baseline=percentile(plain, 95) * 1000,
            detail=spread(delays),
        )
        for name, delays, plain in zip(names, found[:2], found[2:], strict=True)
    ]


async def _catch_up(unit: Added[Concentrator], sales: int) -> tuple[float, float]:
    """Return when a backlog appeared, and when its last event came."""
    async with await unit.sale_events() as events:
        unit.device.add_sales(sales)
        started = time.monotonic()
        for _ in range(sales):
            await events.next()
        return started, time.monotonic()


async def catching_up(bench: Bench) -> list[Figure]:
    """Time a backlog in `follow`, and the longest that the status goes unread."""
    sales = bench.size.backlog
    device = concentrator(bench.size.blocked_pumps, "cbc-06")
    async with (
        bench.home() as home,
        added_concentrator(home, device, serial=True) as unit,
    ):
        (started, ended), plain = await asyncio.gather(
            _catch_up(unit, sales), baseline.catching_up(max(2, sales // 10))
        )
        await unit.endpoint.wait_for(STATUS)
        exchanges = unit.since(started)
    record = next(each for each in exchanges if each.request.startswith(b"(&L"))
    wire_rate, rate = 1 / wire_time(CBC_LINE, record), sales / (ended - started)
    statuses = [each for each in exchanges if each.request.startswith(STATUS)]
    arrivals = [each.time + wire_time(CBC_LINE, each) for each in statuses]
    gaps = [after - before for before, after in pairwise([started, *arrivals])]
    return [
        Figure(
            name=f"Catching up {sales:,} sales, 9600 baud, share of the wire's rate",
            value=100 * rate / wire_rate,
            unit="%",
            at_least=85,
            baseline=100 * plain / wire_rate,
            detail=f"{rate:.2f} of {wire_rate:.2f} sales a second",
        ),
        Figure(
            name="Longest time without a status meanwhile",
            value=max(gaps),
            unit="s",
            at_most=2,
            detail=spread(gaps),
        ),
    ]
