"""The customer's side of a pump of any make, and the record of what it did."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
import time
from typing import Generic, TypeVar

from .device import Device

Quantity = Decimal | int | str

ZERO = Decimal(0)
CENT = Decimal("0.01")


def digits(value: Decimal, decimals: int, width: int) -> str:
    """Show a value as a counter does: no point, and only the digits that fit."""
    return f"{int(value.scaleb(decimals)) % 10**width:0{width}d}"


def from_digits(text: str, decimals: int) -> Decimal:
    """Put the point back into a counter's digits."""
    return Decimal(int(text)).scaleb(-decimals)


def numbered(pumps: int | Iterable[int]) -> Iterable[int]:
    """Read a count as the numbers from 1 up to it."""
    return range(1, pumps + 1) if isinstance(pumps, int) else pumps


@dataclass(frozen=True, slots=True)
class Delivery:
    """Fuel that really flowed. `time` is `time.monotonic` at its end."""

    time: float
    pump: int
    nozzle: int
    volume: Decimal
    amount: Decimal
    price: Decimal
    attendant: str | None = None
    customer: str | None = None
    record: int | None = None
    kind: str = "sale"


@dataclass(frozen=True, slots=True)
class Authorization:
    """A moment of `time.monotonic` at which a pump was allowed to deliver."""

    time: float
    pump: int
    kind: str


@dataclass
class Nozzle:
    """A hose, with its price at each level and its totalisers."""

    number: int
    prices: list[Decimal] = field(default_factory=lambda: [ZERO] * 3)
    total_volume: Decimal = ZERO
    total_amount: Decimal = ZERO

    @property
    def price(self) -> Decimal:
        """The ordinary price."""
        return self.prices[0]

    @price.setter
    def price(self, price: Decimal) -> None:
        self.prices[0] = price


@dataclass
class Truth:
    """What happened, whatever the wire said."""

    deliveries: list[Delivery] = field(default_factory=list)
    authorizations: list[Authorization] = field(default_factory=list)


class Pump(ABC):
    """One side of a dispenser. Nothing happens here unless a method is called."""

    rounding: str = ROUND_HALF_UP

    def __init__(self, number: int, nozzles: Iterable[Nozzle], truth: Truth) -> None:
        """Start idle, with every nozzle hung up."""
        self.number = number
        self.nozzles = {nozzle.number: nozzle for nozzle in nozzles}
        self.lifted: int | None = None
        self.silent = False
        self.refusing = False
        # The display: the running sale, else the last.
        self.volume = ZERO
        self.price = ZERO
        self.limit: Decimal | None = None
        # Orders that vanished with nothing on the wire to tell how they had ended.
        self.erasures = 0
        self._truth = truth

    @property
    def nozzle(self) -> Nozzle:
        """The first nozzle, which on AZT and Iskra is the only one."""
        return next(iter(self.nozzles.values()))

    @property
    def volume_step(self) -> Decimal:
        """The smallest volume the meter counts."""
        return CENT

    @property
    def amount(self) -> Decimal:
        """The money on the display."""
        return (self.volume * self.price).quantize(CENT, self.rounding)

    @property
    @abstractmethod
    def running(self) -> bool:
        """Whether the motor is on."""

    @property
    def paused(self) -> bool:
        """Whether a delivery has halted but may go on."""
        return False

    def lift(self, nozzle: int = 1) -> None:
        """Take a nozzle out of its holster."""
        if nozzle not in self.nozzles:
            raise ValueError(f"Pump {self.number} has no nozzle {nozzle}")
        if self.lifted is not None:
            raise ValueError(f"Pump {self.number} already has a nozzle lifted")
        self.lifted = nozzle
        self._on_lift()

    def flow(self, litres: Quantity) -> Decimal:
        """Squeeze the trigger for so many litres, and return how many came."""
        wanted = self._metered(litres)
        if self.lifted is None or not self.running:
            return ZERO
        if self.limit is not None:
            wanted = min(wanted, self.limit - self.volume)
        before = self.volume
        self.volume += wanted
        if self.volume == self.limit:
            self._on_limit()
        return self.volume - before

    def hang_up(self) -> None:
        """Put the nozzle back."""
        if self.lifted is not None:
            self.lifted = None
            self._on_hang_up()

    def sell(self, litres: Quantity, nozzle: int = 1) -> Decimal:
        """Lift unless already lifted, fuel and hang up; return the litres that came."""
        if self.lifted is None:
            self.lift(nozzle)
        flowed = self.flow(litres)
        self.hang_up()
        return flowed

    def set_totals(self, volume: Quantity, amount: Quantity, nozzle: int = 1) -> None:
        """Set a nozzle's totalisers, as before a rollover or after a new board."""
        self.nozzles[nozzle].total_volume = Decimal(volume)
        self.nozzles[nozzle].total_amount = Decimal(amount)

    @abstractmethod
    def reboot(self) -> None:
        """End any delivery and forget any authorisation."""

    @abstractmethod
    def _on_lift(self) -> None: ...

    @abstractmethod
    def _on_limit(self) -> None: ...

    @abstractmethod
    def _on_hang_up(self) -> None: ...

    def _metered(self, litres: Quantity) -> Decimal:
        if (volume := Decimal(str(litres))) < 0:
            raise ValueError("Fuel does not flow backwards")
        return volume.quantize(self.volume_step, ROUND_DOWN)

    def _note_authorization(self, kind: str) -> None:
        entry = Authorization(time.monotonic(), self.number, kind)
        self._truth.authorizations.append(entry)

    def _book(self, delivery: Delivery) -> None:
        nozzle = self.nozzles[delivery.nozzle]
        nozzle.total_volume += delivery.volume
        nozzle.total_amount += delivery.amount
        self._truth.deliveries.append(delivery)


PumpT = TypeVar("PumpT", bound=Pump)


class FuelDevice(Device, Generic[PumpT]):
    """A device with pumps behind it."""

    def __init__(self) -> None:
        """Start with no pumps and no history."""
        super().__init__()
        self.pumps: dict[int, PumpT] = {}
        self.truth = Truth()
        self.deliveries = self.truth.deliveries
        self.authorizations = self.truth.authorizations
        self._zero_totals_until = float("-inf")

    def remove_pump(self, number: int) -> None:
        """Take a pump off the device."""
        del self.pumps[number]

    def reboot(self, zero_totals_for: float = 0) -> None:
        """Restart; totalisers then read 0 for so many seconds of the clock."""
        for pump in self.pumps.values():
            pump.reboot()
        self._zero_totals_until = self.clock.elapsed() + zero_totals_for

    def reported_total(self, total: Decimal) -> Decimal:
        """Return a totaliser as the device reports it just now."""
        return ZERO if self.clock.elapsed() < self._zero_totals_until else total

    def _check_free(self, number: int, highest: int) -> None:
        if not 1 <= number <= highest:
            raise ValueError(f"Pumps are numbered 1 to {highest} here, not {number}")
        if number in self.pumps:
            raise ValueError(f"Pump {number} exists already")
