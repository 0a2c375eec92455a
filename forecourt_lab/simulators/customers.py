"""People who use the equipment by themselves, for the demo and for soak tests."""

import asyncio
from collections.abc import Callable, Generator, Hashable, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import partial
from random import Random
from typing import Self

from .cbc import Side
from .gdc import SHOWERS, ShowerManager
from .iskra import Dispenser
from .pump import FuelDevice, Pump, PumpT
from .tcu import CardReader

# Seconds of a customer's life in one step.
TICK = 0.25
LITRES_PER_TICK = Decimal("0.17")
STRANGERS = ("B3CF6CA313FE8909", "B3CFECD5BAA6CE44", "B3280909F0D44093")

# A visit yields once for every tick that passes.
Visit = Generator[None, None, None]
Places = Mapping[Hashable, Callable[["Customers", Random], Visit]]


class Customers:
    """One visitor after another at each place, all moved by a single task."""

    def __init__(
        self,
        places: Callable[[], Places],
        *,
        seed: int = 0,
        pace: float = 1,
        patience: float = 60,
    ) -> None:
        """Live `pace` times faster than life, but wait `patience` real seconds."""
        if pace <= 0:
            raise ValueError("The pace must be above 0")
        self.pace = pace
        self.patience = patience
        self._places = places
        self._seed = seed
        self._randoms: dict[Hashable, Random] = {}
        self._visits: dict[Hashable, Visit] = {}
        self._task: asyncio.Task[None] | None = None

    async def __aenter__(self) -> Self:
        """Let customers in."""
        await self.start()
        return self

    async def __aexit__(self, *exc_info: object) -> None:
        """Send them home."""
        await self.close()

    async def start(self) -> None:
        """Let customers come in real time."""
        self._task = asyncio.create_task(self._run(), name="simulated customers")

    async def close(self) -> None:
        """Stop, with every nozzle hung up."""
        task, self._task = self._task, None
        while self._visits:
            self._visits.popitem()[1].close()
        if task:
            task.cancel()
            with suppress(asyncio.CancelledError):
                await task

    def step(self) -> None:
        """Let one tick pass everywhere."""
        places = self._places()
        for gone in self._visits.keys() - places.keys():
            self._visits.pop(gone).close()
        for place, visit in places.items():
            if place not in self._randoms:
                # Chance of its own, so that one pump's wait does not alter the others.
                self._randoms[place] = Random(f"{self._seed} {place}")
            if place not in self._visits:
                self._visits[place] = visit(self, self._randoms[place])
            try:
                next(self._visits[place])
            except StopIteration:
                del self._visits[place]

    def wait_until(self, condition: Callable[[], bool]) -> Visit:
        """Wait for something while patience lasts."""
        waited = 0.0
        while not condition() and waited < self.patience:
            waited += TICK / self.pace
            yield

    async def _run(self) -> None:
        while True:
            self.step()
            await asyncio.sleep(TICK / self.pace)


def idle(seconds: float) -> Visit:
    """Do nothing for a while."""
    for _ in range(round(seconds / TICK)):
        yield


def drivers(device: FuelDevice[PumpT]) -> Places:
    """Return a place for each pump that the device has now."""
    return {number: partial(_fuel, pump) for number, pump in device.pumps.items()}


def _fuel(pump: Pump, customers: Customers, random: Random) -> Visit:
    yield from idle(random.uniform(2, 30))
    nozzle = random.choice(list(pump.nozzles))
    wanted = Decimal(random.randint(300, 4500)).scaleb(-2)
    if pump.lifted is not None:
        return
    if isinstance(pump, Side) and random.random() < 0.3:
        pump.present_card(random.choice([*pump.known_cards, *STRANGERS]), nozzle)
    pump.lift(nozzle)
    try:
        yield from customers.wait_until(lambda: pump.running)
        if isinstance(pump, Dispenser) and pump.remainder:
            # Leaving early would look like a pause, which only an operator can end.
            wanted = pump.remainder
        while wanted > 0 and (flowed := pump.flow(min(wanted, _squeeze(pump)))):
            wanted -= flowed
            yield
            yield from customers.wait_until(lambda: not pump.paused)
    finally:
        pump.hang_up()


def _squeeze(pump: Pump) -> Decimal:
    return max(LITRES_PER_TICK, pump.volume_step)


def bathers(device: ShowerManager) -> Places:
    """Return a place for each shower."""
    return {shower: partial(_bathe, device, shower) for shower in SHOWERS}


def _bathe(
    device: ShowerManager, shower: int, customers: Customers, random: Random
) -> Visit:
    yield from idle(random.uniform(5, 300))
    if device.codes:
        device.enter(shower, random.choice(list(device.codes)))


def card_holders(device: CardReader) -> Places:
    """Return the one place in front of a reader."""
    return {"desk": partial(_tap, device)}


def _tap(device: CardReader, customers: Customers, random: Random) -> Visit:
    yield from idle(random.uniform(20, 90))
    device.place(random.choice(STRANGERS))
    try:
        for _ in range(random.randrange(3)):
            yield
            device.repeat()
    finally:
        device.remove()
