"""One run: set up, sell under faults and kills, recover, and check."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random
import time

from forecourt_lab.harness import Api, HomeAssistant, Json, complaints, wait_for
from forecourt_lab.simulators import FuelDevice
from forecourt_lab.simulators.iskra import Dispenser

from . import checks
from .alarms import Alarms
from .desk import Desk
from .equipment import PLANS, Link
from .host import Host
from .people import People
from .record import Record, Span, Violation
from .reloads import install_scale, measure_reloads
from .sabotage import acknowledge_before_storing
from .upsets import Upsets

KILL = "kill -9"
# The checks read only the totals, and a kill costs the recorder what it still holds.
YAML = """
scale:
recorder:
  commit_interval: 1
  include:
    entity_globs: [sensor.*total*]
"""
RECOVERY_TIMEOUT = 90.0
STANDSTILL = 10.0
"""Seconds without progress, after which a sale that is not booked is lost."""
LONG_LIFE = 25.0
"""Long enough for a totaliser's reading to be taken as conclusive."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The size of a run."""

    seed: int = 1
    sales: int = 10_000
    kills: int = 50
    reloads: int = 100
    life: float = 5.0
    """Mean seconds from the end of start-up to the kill."""
    limit: float = 1800.0
    """Seconds after which the run stops waiting for its sales."""
    links: Sequence[str] = tuple(PLANS)
    break_order: bool = False


class Campaign:
    """Everything that takes part in a run."""

    def __init__(
        self, settings: Settings, folder: Path, say: Callable[[str], None] = print
    ) -> None:
        """Prepare a run in an empty folder."""
        self.settings = settings
        self.record = Record()
        self.links = [Link(name) for name in settings.links]
        self.home = HomeAssistant(folder / "home", yaml=YAML)
        install_scale(self.home.config_dir)
        self._say = say
        self._began = time.monotonic()
        self._random = Random(f"{settings.seed} kills")
        self._entities: dict[str, dict[str, Json]] = {}
        self._host = host = Host(self.home, folder)
        self._desk = desk = Desk(self.record)
        self._people = People(desk, self.record, settings.seed)
        self._alarms = Alarms(desk, self._people, host, self.record, settings.seed)
        self._upsets = Upsets(self.links, desk, host, self.record, settings.seed)

    @property
    def delivered(self) -> int:
        """How many sales the simulators have made."""
        devices = (link.device for link in self.links)
        return sum(len(d.deliveries) for d in devices if isinstance(d, FuelDevice))

    async def run(self) -> Record:
        """Return the record, with the violations that were found."""
        async with AsyncExitStack() as stack:
            await stack.enter_async_context(self.home)
            await self._set_up(stack)
            async with asyncio.TaskGroup() as group:
                people = [
                    group.create_task(life)
                    for link in self.links
                    for life in self._people.lives(link)
                ]
                alarms = group.create_task(self._alarms.run(self.links))
                upsets = group.create_task(self._upsets.run())
                await self._kill_again_and_again()
                async with self._desk.connected(self.home) as api:
                    await self._sell_the_rest()
                    self._upsets.raging = False
                    await upsets
                    await self._upsets.strike_everything()
                    self._upsets.calm()
                    self._alarms.armed = False
                    await self._require_recovery(api, alarms)
                    await self._upsets.sell_on_a_full_disk()
                    self._people.open = False
                    await asyncio.wait(people)
                    await self._close_the_books(api)
            await self._reload()
            await self.home.stop()
        self._check()
        return self.record

    async def _set_up(self, stack: AsyncExitStack) -> None:
        self.record.lives.append(Span(self._began))
        if self.settings.break_order:
            # The integration is not imported until its first entry is added.
            acknowledge_before_storing(self.home.config_dir)
        async with self.home.connect() as api:
            await asyncio.gather(*(link.plug_in(stack, api) for link in self.links))
            for link in self.links:
                self._entities[link.name] = {
                    entity["entity_id"]: entity
                    for entity in await api.entities(config_entry_id=link.entry_id)
                    if entity["translation_key"] in checks.TOTALS + checks.EVENTS
                }
        self._desk.watched = {name for own in self._entities.values() for name in own}
        self._progress("set up")

    async def _kill_again_and_again(self) -> None:
        random, done = self._random, self.record.done
        start_up = 0.0
        while done[KILL] < self.settings.kills:
            async with self._desk.connected(self.home):
                if not done[KILL]:
                    await self.home.wait_until_saved()
                await self._live()
                await self._kill()
            if start_up and done[KILL] < self.settings.kills and random.random() < 0.25:
                starting = asyncio.create_task(self._start())
                await asyncio.sleep(start_up * random.uniform(0.5, 1))
                starting.cancel()
                with suppress(asyncio.CancelledError):
                    await starting
                done["kills during start-up"] += 1
                await self._kill()
            start_up = await self._start()

    async def _live(self) -> None:
        """Wait a random time, and every other time on to a delicate request."""
        random = self._random
        long = self.record.done[KILL] % 20 == 10
        seconds = random.uniform(0.2, 1.8) * self.settings.life
        await asyncio.sleep(LONG_LIFE if long else seconds)
        if random.random() < 0.5:
            links = random.choices(self.links, k=5)
            requests = [k.endpoint.wait_for(random.choice(k.delicate)) for k in links]
            came, others = await asyncio.wait(
                requests, timeout=1, return_when=asyncio.FIRST_COMPLETED
            )
            self.record.done["kills on a delicate request"] += bool(came)
            for request in others:
                request.cancel()

    async def _kill(self) -> None:
        await self.home.kill()
        self._desk.api = None
        self.record.lives[-1].end = time.monotonic()
        self.record.done[KILL] += 1
        self._progress(f"kill {self.record.done[KILL]}")

    async def _start(self) -> float:
        self.record.lives.append(life := Span(time.monotonic()))
        await self.home.start()
        return time.monotonic() - life.start

    async def _sell_the_rest(self) -> None:
        left = self._began + self.settings.limit - time.monotonic()
        with suppress(TimeoutError):
            await wait_for(lambda: self.delivered >= self.settings.sales, timeout=left)

    async def _require_recovery(self, api: Api, alarms: asyncio.Task[None]) -> None:
        """Wait until each link and each pump works again, with no help."""
        calm_at, record = time.monotonic(), self.record
        connected = await api.entities(translation_key="connected")
        codes = len(record.codes_given)
        waiting: list[str] = []

        async def recovered() -> bool:
            states = await api.states()
            waiting[:] = [
                f"{link.name} pump {number} sells nothing"
                for link in self.links
                for number in link.pumps
                if (record.flows[link.name, number] or [0])[-1] < calm_at
            ] + [
                f"{entity['entity_id']} is not on"
                for entity in connected
                if states[entity["entity_id"]]["state"] != "on"
            ]
            if "gdc" in self.settings.links and len(record.codes_given) == codes:
                waiting.append("no shower code is made")
            if not alarms.done():
                waiting.append("the lock-down is not released")
            if waiting:
                await asyncio.sleep(0.5)
            return not waiting

        with suppress(TimeoutError):
            await wait_for(recovered, timeout=RECOVERY_TIMEOUT)
        alarms.cancel()
        for problem in waiting:
            record.violate(Violation.RECOVERY, problem)
        record.figures["seconds to recover"] = round(time.monotonic() - calm_at)
        self._progress("recovered")

    async def _close_the_books(self, api: Api) -> None:
        """End the sales left open, and wait for as long as the ledger catches up."""
        for link in self.links:
            for number, pump in link.pumps.items():
                if isinstance(pump, Dispenser) and (pump.paused or pump.running):
                    await self._desk.call("stop", device_id=link.device_ids[number])
        booked, moved_at = 0, time.monotonic()
        while True:
            verdict = await checks.compare_sales(api, self.links)
            if verdict.counts.total() != booked:
                booked, moved_at = verdict.counts.total(), time.monotonic()
            if not verdict.violations or time.monotonic() - moved_at > STANDSTILL:
                break
            await asyncio.sleep(1)
        for kind, what in verdict.violations:
            self.record.violate(kind, what)
        self.record.figures |= {"sales delivered": self.delivered, **verdict.counts}
        self._progress("books closed")

    async def _reload(self) -> None:
        record = self.record
        if unloads := record.done.pop("unloads", 0):
            record.violate(Violation.RECOVERY, f"entries were unloaded {unloads} times")
        if not self.settings.reloads:
            return
        async with self.home.connect() as api:
            before = await checks.compare_sales(api, self.links)
            await measure_reloads(
                api, self.home.pid, self.links, self.settings.reloads, record
            )
            after = await checks.compare_sales(api, self.links)
        if after != before:
            record.violate(Violation.DOUBLED, "reloading changed the ledger")
        self._progress("reloaded")

    def _check(self) -> None:
        record, folder = self.record, self.home.config_dir
        for link in self.links:
            entities = self._entities[link.name]
            checks.check_link(record, link, entities)
            checks.check_totals(record, link, entities, folder / "home-assistant_v2.db")
            record.done.update(
                {f.value: n for f, n in link.endpoint.faults.counts.items()}
            )
            if isinstance(device := link.device, FuelDevice):
                record.done["starts"] += len(device.authorizations)
                record.figures[f"sales on {link.name}"] = len(device.deliveries)
        checks.check_gaps(record, folder / "forecourt/ledger.db")
        for complaint in complaints(self.home.log):
            record.violate(Violation.CRASH, complaint)
        record.done["lock-downs"] = len(record.lock_downs)
        record.done["confirmed lock-downs"] = sum(
            lock.confirmed < lock.span.end for lock in record.lock_downs
        )
        if self.delivered < self.settings.sales:
            record.violate(Violation.SHORTFALL, f"only {self.delivered} sales")
        if not record.done["recorded totals"]:
            record.violate(Violation.SHORTFALL, "the recorder holds no total")
        record.figures["seconds in all"] = round(time.monotonic() - self._began)

    def _progress(self, step: str) -> None:
        seconds = time.monotonic() - self._began
        self._say(f"{seconds:5.0f} s  {self.delivered:6} sales  {step}")
