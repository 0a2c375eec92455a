"""What full concentrators cost the process: state writes, CPU, memory and lag."""

import asyncio
from collections.abc import AsyncIterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
import time

from custom_components.forecourt.drivers.cbc.readings import REFRESH_EVERY
from forecourt_lab.errors import LabError
from forecourt_lab.simulators import Concentrator

from .bench import Bench, Home, Size, Usage
from .equipment import Added, added_concentrator, concentrator, is_totaliser
from .figures import Figure, percentile, spread

FLOW_EVERY = 0.25
FLOW_LITRES = "0.17"
"""About 40 litres a minute."""
STATISTICS_PERIOD = 300
STATISTICS_DELAY = 20
"""Memory is read after the recorder has compiled statistics, which adds megabytes."""

type Units = Sequence[Added[Concentrator]]


async def _add(stack: AsyncExitStack, home: Home, pumps: int, count: int) -> Units:
    return [
        await stack.enter_async_context(added_concentrator(home, concentrator(pumps)))
        for _ in range(count)
    ]


@asynccontextmanager
async def _all_fuelling(units: Units) -> AsyncIterator[None]:
    pumps = [pump for unit in units for pump in unit.device.pumps.values()]

    async def flow() -> None:
        while True:
            for pump in pumps:
                pump.flow(FLOW_LITRES)
            await asyncio.sleep(FLOW_EVERY)

    for pump in pumps:
        pump.lift()
    task = asyncio.create_task(flow())
    try:
        for unit in units:
            await unit.wait_until(
                "pump_status", "fuelling".__eq__, len(unit.device.pumps)
            )
        yield
    finally:
        task.cancel()


def _memory(name: str, bare: Home, one: Home) -> Figure:
    bare_mb, one_mb = bare.resident_mb(), one.resident_mb()
    return Figure(
        name=name,
        value=one_mb - bare_mb,
        unit="MB",
        at_most=40,
        detail=f"{one_mb:.0f} MB against {bare_mb:.0f} MB resident",
    )


def _statistics_due() -> float:
    """Return when the recorder will have compiled the period that is now running."""
    return time.monotonic() + -time.time() % STATISTICS_PERIOD + STATISTICS_DELAY


async def _restart(size: Size, bare: Home, one: Home) -> Figure:
    """Restart both, and return the memory that the new entry took until then."""
    if size.restarts:
        await asyncio.sleep(_statistics_due() - time.monotonic())
    figure = _memory("The same, from adding the entry to the first restart", bare, one)
    if size.restarts:
        await asyncio.gather(bare.restart(), one.restart())
    return figure


async def _idle(
    size: Size, homes: Sequence[Home], unit: Added[Concentrator]
) -> tuple[list[Usage], list[Figure]]:
    """Watch homes side by side. The first is bare, and the second has `unit`."""
    compiled_at = _statistics_due()
    if size.restarts:
        # Until then no nozzle is due, having just been read on connecting.
        await asyncio.sleep(REFRESH_EVERY)
    started = time.monotonic()
    usages = await asyncio.gather(*(home.watch(size.idle_window) for home in homes))
    read = {each.request for each in unit.since(started) if is_totaliser(each.request)}
    if size.restarts:
        await asyncio.sleep(compiled_at - time.monotonic())
    bare, one = usages[:2]
    return usages, [
        Figure(
            name=f"{size.pumps} pumps, {4 * size.pumps} nozzles, idle: state writes",
            value=one.writes,
            unit="",
            at_most=0,
            detail=f"in {one.seconds:.0f} s, in which {len(read)} nozzles were read",
        ),
        Figure(
            name="The same: CPU above bare Home Assistant",
            value=one.cpu_percent - bare.cpu_percent,
            unit="% of a core",
            at_most=2,
            detail=f"{one.cpu_percent:.2f} % against {bare.cpu_percent:.2f} %",
        ),
        _memory("The same: memory above bare Home Assistant", *homes[:2]),
    ]


async def idle(bench: Bench) -> list[Figure]:
    """Compare a Home Assistant with one full concentrator to one with none."""
    async with AsyncExitStack() as stack:
        homes = await bench.homes(stack, [None] * 2)
        (unit,) = await _add(stack, homes[1], bench.size.pumps, 1)
        fresh = await _restart(bench.size, *homes)
        _, figures = await _idle(bench.size, homes, unit)
    return [*figures, fresh]


async def fuelling(bench: Bench) -> list[Figure]:
    """Time the event loop while every pump delivers."""
    size = bench.size
    async with (
        bench.home() as home,
        added_concentrator(home, concentrator(size.pumps)) as unit,
        _all_fuelling([unit]),
    ):
        await asyncio.sleep(size.settling)
        usage = await home.watch(size.window, lag=True)
    if not usage.writes:
        raise LabError("no state was written while fuel flowed")
    return [
        Figure(
            name=f"All {size.pumps} fuelling: event-loop lag, p99",
            value=percentile(usage.lags, 99) * 1000,
            unit="ms",
            at_most=20,
            detail=f"{spread(usage.lags)};"
            f" {usage.writes / usage.seconds:.0f} state writes a second",
        )
    ]


async def controllers(bench: Bench) -> list[Figure]:
    """Measure `idle`, and compare one concentrator's CPU to that of ten."""
    size = bench.size
    async with AsyncExitStack() as stack:
        homes = await bench.homes(stack, [None] * 3)
        single = await _add(stack, homes[1], size.pumps, 1)
        fresh, many = await asyncio.gather(
            _restart(size, *homes[:2]),
            _add(stack, homes[2], size.pumps, size.controllers),
        )
        at_rest, figures = await _idle(size, homes, single[0])
        figures.append(fresh)
        async with _all_fuelling([*single, *many]):
            busy = await asyncio.gather(*(h.watch(size.window / 2) for h in homes))
    for doing, (bare, one, all_of_them) in (("idle", at_rest), ("fuelling", busy)):
        each, total = (u.cpu_percent - bare.cpu_percent for u in (one, all_of_them))
        figures.append(
            Figure(
                name=f"{size.controllers} such controllers, {doing}: CPU against one",
                value=total / each if each > 0 else float("inf"),
                unit="×",
                at_most=size.controllers,
                detail=f"{total:.1f} % against {each:.2f} % of a core above bare;"
                f" {all_of_them.writes:,} against {one.writes:,} state writes",
            )
        )
    return figures
