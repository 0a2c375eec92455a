"""The values that drivers, station rules and Home Assistant exchange.

Everything here is immutable. Money and volume are `Decimal`, and None means
"not read": no field defaults to a number that a device did not give.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from decimal import Decimal
from enum import Flag, IntEnum, StrEnum, auto
from typing import Self


class PumpStatus(StrEnum):
    """What a pump is doing."""

    IDLE = "idle"
    BLOCKED = "blocked"
    CALLING = "calling"
    AUTHORIZED = "authorized"
    FUELLING = "fuelling"
    PAUSED = "paused"
    FINISHED = "finished"
    FAULT = "fault"

    @property
    def can_deliver(self) -> bool:
        """Whether a sale is open, so that fuel flows or could flow."""
        return self in (PumpStatus.AUTHORIZED, PumpStatus.FUELLING, PumpStatus.PAUSED)


class PumpMode(StrEnum):
    """Who may start a sale."""

    FREE = "free"
    ATTENDED = "attended"
    BLOCKED = "blocked"


class PumpFeature(Flag):
    """What a pump can do beyond being authorised and stopped."""

    NONE = 0
    FREE_MODE = auto()
    PAUSE = auto()
    TOP_UP = auto()
    VOLUME_PRESET = auto()
    CARD_PRESET = auto()
    REPORTS_PROBLEMS = auto()


class PriceLevel(IntEnum):
    """The prices a nozzle can hold. Most makes have only the first."""

    CASH = 0
    CREDIT = 1
    DEBIT = 2


class VolumeUnit(StrEnum):
    """What a pump measures in."""

    LITRES = "L"
    CUBIC_METRES = "m³"


class SaleFlag(StrEnum):
    """Why a sale deserves a second look."""

    AMOUNT_MISMATCH = "amount_mismatch"
    CALIBRATION = "calibration"
    CONTINUATION = "continuation"
    FAULT = "fault"
    INTEGRITY = "integrity"
    NO_AMOUNT = "no_amount"
    OVERRUN = "overrun"
    TIME_ESTIMATED = "time_estimated"
    UNAUTHORIZED = "unauthorized"
    UNCONFIRMED = "unconfirmed"
    UNSCALED = "unscaled"


class ShowerStatus(StrEnum):
    """What a shower is doing."""

    FREE = "free"
    STARTING = "starting"
    RUNNING = "running"
    BLOCKED = "blocked"

    @property
    def in_use(self) -> bool:
        """Whether a code was taken, so that water flows or is about to."""
        return self in (ShowerStatus.STARTING, ShowerStatus.RUNNING)


class CardRole(StrEnum):
    """Whose card it is, to a concentrator."""

    ATTENDANT = "attendant"
    CUSTOMER = "customer"
    VEHICLE = "vehicle"
    MANAGER = "manager"
    CAR_WASH = "car_wash"
    MASTER = "master"


class ReaderMode(StrEnum):
    """What a desk reader can be told."""

    DEFAULT = "default"
    WAIT = "wait"
    EXTENDED = "extended"
    STANDBY = "standby"
    WAKE = "wake"


class ControllerFeature(Flag):
    """What a controller has besides its pumps or showers."""

    NONE = 0
    POWER = auto()
    CLOCK = auto()
    SEES_CARDS = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Nozzle:
    """One hose. Drivers fill the first group of fields, the station the second."""

    number: int
    code: str | None = None
    """What the equipment's own manuals and displays call it."""
    prices: tuple[Decimal | None, ...] = (None,)
    """One per level that the nozzle has."""
    price_step: Decimal = Decimal("0.01")
    price_limit: Decimal = Decimal("9999.99")
    volume: Decimal | None = None
    """From a driver, the running sale only; the station falls back on the last."""
    amount: Decimal | None = None

    fuel: str | None = None
    unit: VolumeUnit = VolumeUnit.LITRES
    total_volume: Decimal | None = None
    total_amount: Decimal | None = None
    meter_volume: Decimal | None = None
    """What the pump's own counter shows, which differs after a rollover or swap."""
    meter_amount: Decimal | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Pump:
    """One side of a dispenser: one sale at a time."""

    number: int
    status: PumpStatus | None = None
    """None while the pump does not answer."""
    mode: PumpMode | None = None
    """Drivers set it only where the device keeps the mode itself."""
    features: PumpFeature = PumpFeature.NONE
    nozzles: Mapping[int, Nozzle] = field(default_factory=dict)
    active_nozzle: int | None = None
    problem: str | None = None
    """A translation key, such as `overrun`."""
    card: str | None = field(default=None, repr=False)
    """The full number of the card behind the running sale."""
    details: Mapping[str, str | int | Decimal] = field(default_factory=dict)
    """Facts that only some makes have, shown as attributes of the status."""
    lock_reasons: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Shower:
    """One shower or car-wash bay."""

    number: int
    status: ShowerStatus | None = None
    blocked: bool | None = None
    """Whether it refuses codes. A shower that was blocked in use may still run."""
    ends_at: datetime | None = None
    assumed: bool = False
    """The firmware does not show blocks, so `blocked` is what it was last told."""
    reports_use: bool = True
    """False where the firmware has no status at all, and so no sessions."""
    lock_reasons: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class Preset:
    """The limit of one sale. With neither limit it is a full tank."""

    amount: Decimal | None = None
    volume: Decimal | None = None
    card: str | None = field(default=None, repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Terms:
    """What a card or a shower code is good for. None is "not said" or "not known"."""

    role: CardRole | None = None
    releases_pumps: bool | None = None
    shifts: tuple[str, ...] | None = None
    """Up to two, such as `08:00-12:00`. With none, the card works at any time."""

    seconds: int | None = None
    uses: int | None = None
    """0 is unlimited."""
    delay: int | None = None
    shower: int | None = None
    """0 is any."""

    def over(self, base: Self) -> Self:
        """Return these terms, with what they leave open taken from `base`."""
        own = {each.name: getattr(self, each.name) for each in fields(self)}
        return replace(base, **{k: v for k, v in own.items() if v is not None})


@dataclass(frozen=True, slots=True)
class MeterReading:
    """One reading of a totaliser."""

    value: Decimal
    wraps_at: Decimal | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Sale:
    """A finished delivery. The station adds the fuel and unit, the ledger the ID."""

    key: str
    """The same whenever this sale is read again, and never that of another."""
    time: datetime
    pump: int
    nozzle: int
    volume: Decimal | None
    amount: Decimal | None
    price: Decimal | None
    total_volume: Decimal | None = None
    attendant: str | None = field(default=None, repr=False)
    customer: str | None = field(default=None, repr=False)
    flags: frozenset[SaleFlag] = frozenset()

    fuel: str | None = None
    unit: VolumeUnit = VolumeUnit.LITRES
    source: str = ""
    id: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class CardSeen:
    """A card shown to a desk reader or at a pump."""

    card: str = field(repr=False)
    pump: int | None = None
    nozzle: int | None = None
    details: Mapping[str, str] = field(default_factory=dict)
    """What a reader in extended mode adds."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ShowerSession:
    """The water of a shower came on or went off."""

    shower: int
    started: bool
    card: str | None = field(default=None, repr=False)
    """The card that paid for it. A code is never carried."""


type News = Sale | CardSeen | ShowerSession


@dataclass(frozen=True, slots=True, kw_only=True)
class Identity:
    """What a controller says about itself."""

    manufacturer: str | None = None
    model: str
    part_model: str | None = None
    """The model of its pumps or showers, where that follows from its own."""
    firmware: str | None = None
    serial: str | None = None
    features: ControllerFeature = ControllerFeature.NONE


@dataclass(frozen=True, slots=True, kw_only=True)
class Health:
    """A controller's own condition."""

    mains: bool | None = None
    battery_volts: Decimal | None = None
    clock_drift: int | None = None
    """Seconds by which its clock is ahead of ours."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Snapshot:
    """All that is known of one controller at one moment."""

    identity: Identity
    connected: bool = False
    health: Health = Health()
    pumps: Mapping[int, Pump] = field(default_factory=dict)
    showers: Mapping[int, Shower] = field(default_factory=dict)
    lock_reasons: tuple[str, ...] = ()
    unconfirmed: frozenset[int] = frozenset()
    """Locked-down pumps or showers that have not been seen to comply."""


class ForecourtError(Exception):
    """A failure with a translation key, so that users read it in their language."""

    def __init__(self, key: str, /, **placeholders: object) -> None:
        """Name the cause and the values that its message mentions."""
        self.key = key
        self.placeholders = {name: str(value) for name, value in placeholders.items()}
        details = ", ".join(f"{k}={v}" for k, v in self.placeholders.items())
        super().__init__(f"{key} ({details})" if details else key)


class InvalidRequestError(ForecourtError):
    """The request cannot be right, and nothing was changed."""


class RefusedError(ForecourtError):
    """The equipment did not do what it was asked, or did not confirm it."""


class StorageError(ForecourtError):
    """The disk did not take or give what it was asked."""


class LinkError(ForecourtError):
    """The port or socket is not usable."""


class NoReplyError(ForecourtError):
    """A request went out and no valid reply came. It may have been carried out."""
