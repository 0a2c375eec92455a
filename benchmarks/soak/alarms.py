"""Lock-downs and releases at random."""

import asyncio
from collections.abc import Sequence
from random import Random
import time

from .desk import DONE, Desk
from .equipment import Link
from .host import Host
from .people import People
from .record import LockDown, Place, Record, Span

IN_FLIGHT = 0.25
"""Seconds in which a frame that was already written may still reach a simulator."""
RETRY = 0.2


class Alarms:
    """One lock-down after another, of everything, of some links or of one pump."""

    def __init__(
        self, desk: Desk, people: People, host: Host, record: Record, seed: int
    ) -> None:
        """Prepare the alarms."""
        self.armed = True
        self._desk = desk
        self._people = people
        self._host = host
        self._record = record
        self._random = Random(f"{seed} alarms")

    async def run(self, links: Sequence[Link]) -> None:
        """Go on until no longer `armed`, and leave everything released."""
        links = [link for link in links if len(link.device_ids) > 1]
        while self.armed:
            await asyncio.sleep(self._random.uniform(0.3, 2))
            if links and self._desk.api:
                self._people.locked_down = True
                lock_down = await self._lock(*self._choose(links))
                await asyncio.sleep(self._random.uniform(0.2, 2.5))
                await self._release(lock_down)
                self._people.locked_down = False

    def _choose(self, links: Sequence[Link]) -> tuple[list[str], set[Place]]:
        draw, random = self._random.random(), self._random
        if draw < 0.15:
            return [], {(link.name, n) for link in links for n in link.pumps}
        chosen = random.sample(links, min(len(links), random.randint(1, 3)))
        if draw < 0.3:
            link = chosen[0]
            number = random.choice([n for n in link.device_ids if n])
            return [link.device_ids[number]], {(link.name, number)}
        return [link.device_ids[None] for link in chosen], {
            (link.name, n) for link in chosen for n in link.device_ids if n
        }

    async def _lock(self, device_ids: list[str], places: set[Place]) -> LockDown | None:
        asked = time.monotonic()
        call = asyncio.create_task(self._desk.call("lock_down", device_id=device_ids))
        await asyncio.sleep(0)
        taken = await self._desk.caught_up()
        answer = await call
        now = time.monotonic()
        if taken is None:
            return None
        lock_down = LockDown(frozenset(places), Span(taken + IN_FLIGHT))
        if answer == DONE:
            lock_down.span.start = min(lock_down.span.start, now)
            lock_down.confirmed = now
        lock_down.on_disk = answer == DONE or (
            answer == "lock_down_pending" and self._host.disk_full_until < asked
        )
        self._record.lock_downs.append(lock_down)
        return lock_down

    async def _release(self, lock_down: LockDown | None) -> None:
        while self._desk.api is None:  # noqa: ASYNC110
            await asyncio.sleep(RETRY)
        if lock_down:
            lock_down.span.end = time.monotonic()
        while await self._desk.call("release") != DONE:  # noqa: ASYNC110
            await asyncio.sleep(RETRY)
