"""What goes wrong on the wires, in the devices and on the machine."""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import timedelta
from random import Random

from forecourt_lab.simulators import Concentrator, Fault, FuelDevice, TcpEndpoint

from .desk import Desk
from .equipment import Link
from .host import Host
from .record import Record

# Per exchange. The first five cost a time-out each, and so most of a link's time.
RATES = {
    Fault.REQUEST_LOST: 0.0006,
    Fault.REPLY_LOST: 0.0006,
    Fault.LATE: 0.0006,
    Fault.JOINED: 0.0006,
    Fault.CORRUPTED: 0.001,
    Fault.SPLIT: 0.01,
    Fault.ECHOED: 0.01,
    Fault.NOISE: 0.005,
}
HALF_OPEN, UNPLUGGED, REBOOT = "half-open TCP", "unplugged port", "device reboot"
DEVICE_CLOCK, BURST = "device clock jump", "burst of noise"
FULL_DISK, HOST_CLOCK = "full disk", "host clock jump"
ZERO_TOTALS_FOR = 4.0
READ_WITHIN = 20.0
HOST_SHIFTS = (3600, -3600, 0)


def upsets_of(link: Link) -> list[str]:
    """Return what can happen to a link besides faults of single exchanges."""
    upsets = [REBOOT, BURST, UNPLUGGED]
    if isinstance(link.device, Concentrator):
        upsets.insert(0, DEVICE_CLOCK)
    if isinstance(link.endpoint, TcpEndpoint):
        upsets.insert(0, HALF_OPEN)
    return upsets


async def _sell_and_be_read(link: Link) -> None:
    if isinstance(link.device, Concentrator):
        link.device.add_sales(2)
        request = b"&L" if link.plan.fields["sales_mode"] == "follow" else b"&A"
        for _ in range(3):
            await link.endpoint.wait_for(request)


class Upsets:
    """Strikes at random, but only while there is a Home Assistant to feel it."""

    def __init__(
        self, links: Sequence[Link], desk: Desk, host: Host, record: Record, seed: int
    ) -> None:
        """Prepare the faults."""
        self.raging = True
        self._links = links
        self._desk = desk
        self._host = host
        self._record = record
        self._random = Random(f"{seed} upsets")

    async def run(self) -> None:
        """Go on until no longer `raging`. The wires stay bad until `calm`."""
        async with asyncio.TaskGroup() as group:
            group.create_task(self._spoil_wires())
            group.create_task(self._trouble_host())
            deck = self._deck()
            while await self._wait(0.3, 1.5):
                group.create_task(self._strike(*next(deck)))

    async def strike_everything(self) -> None:
        """Give every link each of its upsets, on a full disk and across a jump."""

        async def strike_link(link: Link) -> None:
            for upset in upsets_of(link):
                await self._strike(link, upset)
                await asyncio.sleep(0.5)

        self._jump_host_clock()
        await asyncio.gather(self._fill_disk(4), *map(strike_link, self._links))

    async def sell_on_a_full_disk(self) -> None:
        """Make sure, where chance may not have, that sales are read but not stored."""
        self._record.done[FULL_DISK] += 1
        with self._host.full_disk(), suppress(TimeoutError):
            async with asyncio.timeout(READ_WITHIN):
                await asyncio.gather(*map(_sell_and_be_read, self._links))

    def calm(self) -> None:
        """Mend the wires."""
        for link in self._links:
            link.endpoint.faults.clear()

    async def _wait(self, shortest: float, longest: float) -> bool:
        """Let so much of Home Assistant's running time pass, unless we are to end."""
        left = self._random.uniform(shortest, longest)
        while self.raging and (left > 0 or self._desk.api is None):
            await asyncio.sleep(0.1)
            left -= 0.1 if self._desk.api else 0
        return self.raging

    def _deck(self) -> Iterator[tuple[Link, str]]:
        deck = [(link, upset) for link in self._links for upset in upsets_of(link)]
        while True:
            self._random.shuffle(deck)
            yield from deck

    async def _spoil_wires(self) -> None:
        random = self._random
        while self.raging:
            for link in self._links:
                faults, factor = link.endpoint.faults, link.plan.fault_factor
                rates = {fault: rate * factor for fault, rate in RATES.items()}
                delay = random.uniform(0.3, 2.5)
                faults.clear()
                faults.randomize(rates, seed=random.getrandbits(32), delay=delay)
                # Chance alone would seldom hit the few requests that matter most.
                fault, match = random.choice(list(RATES)), random.choice(link.delicate)
                faults.add(fault, match, delay=delay if fault is Fault.LATE else None)
            await self._wait(2, 4)

    async def _trouble_host(self) -> None:
        while await self._wait(5, 20):
            await self._fill_disk(self._random.uniform(1, 4))
            if await self._wait(1, 8):
                self._jump_host_clock()

    async def _fill_disk(self, seconds: float) -> None:
        self._record.done[FULL_DISK] += 1
        with self._host.full_disk():
            await asyncio.sleep(seconds)

    def _jump_host_clock(self) -> None:
        jumps = self._record.done[HOST_CLOCK]
        self._host.shift_clock(HOST_SHIFTS[jumps % len(HOST_SHIFTS)])
        self._record.done[HOST_CLOCK] += 1

    async def _strike(self, link: Link, upset: str) -> None:
        endpoint, device, random = link.endpoint, link.device, self._random
        self._record.done[upset] += 1
        if upset == HALF_OPEN and isinstance(endpoint, TcpEndpoint):
            endpoint.half_open()
        elif upset == DEVICE_CLOCK:
            device.clock.offset = timedelta(days=random.uniform(-45, 45))
        elif upset == BURST:
            for _ in range(10):
                endpoint.send(endpoint.faults.noise())
                await asyncio.sleep(0.02)
        elif upset == UNPLUGGED:
            await endpoint.unplug()
            await asyncio.sleep(random.uniform(0.2, 2))
            await endpoint.replug()
        elif isinstance(device, FuelDevice):
            device.reboot(ZERO_TOTALS_FOR)
        else:
            device.reboot()
