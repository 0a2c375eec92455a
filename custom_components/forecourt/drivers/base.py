"""What the station asks of every driver, and what it offers them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any, ClassVar, Protocol

from ..link import Link
from ..model import (
    CardSeen,
    Health,
    Identity,
    InvalidRequestError,
    MeterReading,
    Preset,
    PriceLevel,
    Pump,
    PumpMode,
    Sale,
    ShowerSession,
)

type Config = Mapping[str, Any]
"""A config entry's data with its options laid over it."""

type Progress = Callable[[float], None]


def pump_setting(config: Config, pump: int, name: str) -> Any:
    """Return an option that the user set for one pump, or None."""
    return config.get("pumps", {}).get(str(pump), {}).get(name)


class Journal(Protocol):
    """A driver's memory on disk, and its way to report to the station.

    What is awaited here is on disk when it returns, or raises `StorageError`. A
    driver that gets the error leaves the device unacknowledged and goes on polling.
    """

    def now(self) -> datetime:
        """Return the time in the station's time zone."""

    def recall(self, name: str) -> Any:
        """Return a remembered JSON value, which must not be changed, or None."""

    async def remember(self, changes: Mapping[str, Any]) -> None:
        """Store JSON values by name. None deletes one."""

    async def book(
        self, sales: Sequence[Sale], changes: Mapping[str, Any] | None = None
    ) -> int:
        """Store sales and `changes` together, and return how many sales were new."""

    async def last_sale(self, pump: int, nozzle: int) -> Sale | None:
        """Return a nozzle's newest sale in the ledger."""

    async def read_meters(
        self,
        pump: int,
        nozzle: int,
        volume: MeterReading | None,
        amount: MeterReading | None,
    ) -> None:
        """Report totalisers, read at rest with every earlier sale booked.

        Pass on whatever the device said, zeros included, about once a minute and
        after each sale. This never raises.
        """

    async def report_gap(self, missing: int | None) -> None:
        """Record that the device lost sales before they could be read."""

    def announce(self, news: CardSeen | ShowerSession) -> None:
        """Tell the station of something that is not stored."""

    def changed(self) -> None:
        """Publish the driver's state now, rather than when its poll returns."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Detection:
    """What a first look at a device found."""

    identity: Identity
    data: Mapping[str, Any] = field(default_factory=dict)
    """JSON values to keep in the config entry."""


class Driver(ABC):
    """The conversation with one kind of device."""

    identity: Identity
    """Set by the constructor, and refined by `start`."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver. Nothing is opened or sent."""
        self.config = config
        self.journal = journal
        self.link = self.make_link(config)
        self.health = Health()

    @classmethod
    @abstractmethod
    def make_link(cls, config: Config) -> Link:
        """Return a closed link with this protocol's line settings."""

    @classmethod
    @abstractmethod
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        """Find out what is on an open link, by reading only."""

    @abstractmethod
    async def start(self) -> None:
        """Take up the conversation after each connection; raise if nobody answers."""

    @abstractmethod
    async def poll(self) -> float:
        """Do one short round of reading, and return the seconds until the next.

        Raise `NoReplyError` when the whole link seems silent. After three such rounds
        in a row the station reopens it.
        """

    def diagnostics(self) -> dict[str, Any]:
        """Return what helps with a bug report. It must hold no card or code."""
        return {}


class KeepsTime(ABC):
    """A driver whose device has a clock."""

    @abstractmethod
    async def sync_clock(self) -> None:
        """Set the device's clock to the station's time."""


class PumpDriver(Driver):
    """A driver of fuel pumps.

    The station has already applied its rules (modes, lock-down, features) and runs
    one command per pump at a time. `halt` and `stop` can come at any moment, inside
    `Link.stopping`. A command returns once the device has confirmed it and `pumps`
    shows the result. What starts fuel is sent once and never repeated.
    """

    keeps_modes: ClassVar[bool] = False
    """The device has modes of its own, and a till may change them."""
    has_totalisers: ClassVar[bool] = True
    """False where the driver adds them up from its sales, so they can check nothing."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver. Subclasses add the pumps they know of, as silent."""
        super().__init__(config, journal)
        self.pumps: dict[int, Pump] = {}
        """Replace a pump only when it changed: the station compares by identity."""

    async def survey(self) -> None:
        """On a new connection, read the least that `halt` needs. It precedes `start`.

        What was known of the pumps before is stale, and must be forgotten here.
        """

    @abstractmethod
    async def halt(self, pumps: Collection[int]) -> None:
        """End deliveries and withdraw authorisations, then read each pump's state.

        The first stop goes out at once. A pump that resists or is silent raises
        nothing: the station sees it in `pumps`, and calls again. `NoReplyError` says
        that the whole link seems dead, and has it reopened at once.
        """

    @abstractmethod
    async def stop(self, pump: int) -> Mapping[str, Decimal]:
        """End one pump's sale if it has one, and return figures worth reporting."""

    @abstractmethod
    async def authorize(self, pump: int) -> None:
        """Allow one sale."""

    @abstractmethod
    def check_preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        """Raise `InvalidRequestError` if the preset does not fit the wire."""

    @abstractmethod
    async def preset(self, pump: int, nozzle: int | None, preset: Preset) -> None:
        """Allow one sale up to a limit."""

    def check_price(self, pump: int, nozzle: int, price: Decimal) -> None:
        """Raise `InvalidRequestError` if the price cannot be set as it is."""
        target = self.pumps[pump].nozzles[nozzle]
        require_fit("price", pump, price, target.price_step, target.price_limit)

    @abstractmethod
    async def set_price(
        self, pump: int, nozzle: int, level: PriceLevel, price: Decimal
    ) -> None:
        """Set one price."""

    def is_sure_of_price(self, pump: int, nozzle: int, level: PriceLevel) -> bool:
        """Return whether the price shown is exact, and so safe to write back."""
        return True

    async def apply_mode(self, pump: int, mode: PumpMode) -> None:
        """Put a device that `keeps_modes` into `free` or `attended`."""
        raise InvalidRequestError("not_supported", pump=pump)

    async def pause(self, pump: int) -> None:
        """Hold a delivery, with `PumpFeature.PAUSE`."""
        raise InvalidRequestError("not_supported", pump=pump)

    async def resume(self, pump: int) -> None:
        """Continue a paused delivery, with `PumpFeature.PAUSE`."""
        raise InvalidRequestError("not_supported", pump=pump)

    async def top_up(self, pump: int) -> None:
        """Deliver what was left of the last preset, with `PumpFeature.TOP_UP`."""
        raise InvalidRequestError("not_supported", pump=pump)

    async def forget(self, pump: int) -> None:
        """Stop expecting a pump that is gone."""
        self.pumps.pop(pump, None)


def require_fit(
    what: str, pump: int, value: Decimal, step: Decimal, limit: Decimal
) -> int:
    """Return a `price`, `amount` or `volume` in steps, refusing to round or cut it."""
    if not step <= value <= limit or value % step:
        raise InvalidRequestError(
            f"{what}_does_not_fit", pump=pump, value=value, step=step, limit=limit
        )
    return int(value / step)
