"""A line of AZT dispensers: its status cycle, and how soon a stop gets onto it."""

import asyncio
from itertools import pairwise
import random
from statistics import mean
import time

from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import AztBus, azt
from forecourt_lab.simulators.endpoint import Exchange

from . import baseline
from .bench import Bench
from .equipment import AZT_LINE, PATIENCE, Added, added_azt_line, wire_time
from .figures import Figure, ms, percentile, spread

GAP = AZT_LINE.seconds(2)
WHOLE_LINE_EVERY = 20
"""Locking down every hose takes a second, so most samples lock down one."""

_is_stop = azt.command("3W")


async def _cycles(line: Added[AztBus], seconds: float) -> tuple[list[float], float]:
    """Return the times between polls of the first hose, and one poll's wire time."""
    started, is_poll = time.monotonic(), azt.command("1", address=1)
    await asyncio.sleep(seconds)

    def polls() -> list[Exchange] | None:
        found = [each for each in line.since(started) if is_poll(each.request)]
        return found if len(found) > 1 else None

    found = await wait_for(polls, "two polls", PATIENCE)
    cycles = [after.time - before.time for before, after in pairwise(found)]
    return cycles, wire_time(AZT_LINE, found[0]) + GAP


async def status_cycle(bench: Bench) -> list[Figure]:
    """Time the rounds of two lines, one of which has absent addresses."""
    size = bench.size
    rounds = max(1, size.repeats // 4)
    async with (
        bench.home() as home,
        added_azt_line(home, size.hoses, size.absent) as gappy_line,
        added_azt_line(home, size.hoses) as whole_line,
    ):
        await asyncio.sleep(size.settling)
        (whole, poll), (gappy, _), plain, plain_gappy = await asyncio.gather(
            _cycles(whole_line, size.window),
            _cycles(gappy_line, size.window),
            baseline.status_cycle(size.hoses, 0, rounds),
            baseline.status_cycle(size.hoses, size.absent, rounds),
        )
    wire = poll * size.hoses
    return [
        Figure(
            name=f"Status cycle, {size.hoses} idle AZT hoses, 4800 baud, mean",
            value=mean(whole) * 1000,
            unit="ms",
            at_most=1.10 * wire * 1000,
            baseline=plain * 1000,
            detail=f"{mean(whole) / wire:.3f} × the wire's {ms(wire)}; {spread(whole)}",
        ),
        Figure(
            name=f"The same with {size.absent} more addresses absent, mean",
            value=mean(gappy) * 1000,
            unit="ms",
            at_most=1.20 * mean(whole) * 1000,
            baseline=plain_gappy * 1000,
            detail=f"{mean(gappy) / mean(whole):.3f} × the above; {spread(gappy)}",
        ),
    ]


async def _stop_delays(line: Added[AztBus], samples: int) -> list[tuple[float, float]]:
    """Return each call's time to the first stop, and that of the exchange before it."""
    draw, pumps, found = random.Random(1), await line.pump_ids(), []
    controller = await line.controller_id()
    for sample in range(samples):
        device_id = draw.choice(pumps) if sample % WHOLE_LINE_EVERY else controller
        polled_at = (await line.endpoint.wait_for(azt.command("1"))).time
        await asyncio.sleep(draw.uniform(0, 0.08))
        called_at = time.monotonic()
        await line.api.call("forecourt.lock_down", device_id=device_id)
        in_flight, stop = next(
            (before, each)
            for before, each in pairwise(line.since(polled_at))
            if each.time >= called_at and _is_stop(each.request)
        )
        found.append((stop.time - called_at, wire_time(AZT_LINE, in_flight)))
        await line.api.call("forecourt.release", device_id=device_id)
    return found


async def lock_down(bench: Bench) -> list[Figure]:
    """Time `lock_down` on a line that is polled without a pause."""
    size = bench.size
    async with bench.home() as home, added_azt_line(home, size.hoses) as line:
        await asyncio.sleep(size.settling)
        found, plain = await asyncio.gather(
            _stop_delays(line, size.samples),
            baseline.stop_delays(size.hoses, size.samples),
        )
    delays = [delay for delay, _ in found]
    usual = percentile((in_flight for _, in_flight in found), 50)
    return [
        Figure(
            name="`lock_down` to first stop frame, less the exchange in flight, p99",
            value=percentile((delay - ahead for delay, ahead in found), 99) * 1000,
            unit="ms",
            at_most=20,
            baseline=(percentile(plain, 99) - usual) * 1000,
            detail=f"with the exchange (mostly {ms(usual)}):"
            f" p99 {ms(percentile(delays, 99))}, {spread(delays)}",
        )
    ]
