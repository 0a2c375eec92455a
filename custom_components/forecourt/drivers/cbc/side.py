"""What is known of one side of a pump, and how it reads as a `Pump`."""

from dataclasses import dataclass, field
from decimal import Decimal

from ...model import Nozzle, Pump, PumpFeature, PumpMode, PumpStatus
from ..base import Config, pump_setting
from .codec import Letter
from .discovery import Layout, Profile
from .framing import nozzle_code
from .records import Decimals

CENT = Decimal("0.01")

_STATUSES = {
    Letter.FREE: PumpStatus.IDLE,
    Letter.BLOCKED: PumpStatus.IDLE,
    Letter.WAITING: PumpStatus.CALLING,
    Letter.AUTHORIZED: PumpStatus.AUTHORIZED,
    Letter.DISPENSING: PumpStatus.FUELLING,
    Letter.FINISHED: PumpStatus.FINISHED,
}


def chosen_decimals(config: Config, pump: int) -> Decimals | None:
    """Return the decimals that the user set for a pump, such as `2-3-3`."""
    choice = pump_setting(config, pump, "decimals")
    if choice in (None, "auto"):
        return None
    return Decimals(*map(int, choice.split("-")))


@dataclass(slots=True)
class Side:
    """One channel and address."""

    number: int
    config: Config
    profile: Profile
    layout: Layout = field(default_factory=Layout)
    letter: Letter = Letter.ABSENT
    mode: PumpMode | None = None
    """The last one seen: the letters of a running sale do not show it."""
    paused: bool = False
    """`E` stands for both a paused sale and a nozzle that waits for a new one."""
    halted: bool = False
    changes: int = 0
    """Rises with each new letter and each sale."""
    active: int | None = None
    live_value: int | None = None
    card: str | None = field(default=None, repr=False)
    card_reads: int = 0
    """How many of the two ways of asking for this sale's card have been tried."""
    prices: dict[int, tuple[Decimal | None, ...]] = field(default_factory=dict)

    @property
    def decimals(self) -> Decimals | None:
        """The user's choice, or else the pump's own code once it has shown it."""
        if chosen := chosen_decimals(self.config, self.number):
            return chosen
        code = self.layout.decimal_code
        return None if code is None else Decimals.from_code(code)

    @property
    def price_decimals(self) -> int | None:
        """None where unknown. No document defines a code with none."""
        return (self.decimals and self.decimals.price) or None

    @property
    def has_long_prices(self) -> bool:
        """Six digits. The maker's simulator takes them, and keeps the last four."""
        return self.profile.modern and not self.profile.is_makers_simulator

    @property
    def is_open(self) -> bool:
        """Whether a sale is authorised, running or paused."""
        return self.paused or self.letter in (Letter.AUTHORIZED, Letter.DISPENSING)

    def code(self, position: int | None = None) -> int:
        """Return a nozzle's code, or one that stands for the whole side."""
        return nozzle_code(self.number, position or min(self.layout.positions or (1,)))

    def take_letter(self, letter: Letter) -> None:
        """Follow the status."""
        was_running = self.paused or self.letter is Letter.DISPENSING
        self.paused = letter is Letter.WAITING and was_running and not self.halted
        if letter is Letter.FREE:
            self.mode = PumpMode.FREE
        elif letter is Letter.BLOCKED or (letter is Letter.WAITING and not self.paused):
            self.mode = PumpMode.ATTENDED
        if letter is not Letter.DISPENSING:
            self.halted = False
            self.live_value = None
            if not self.paused:
                self.card, self.card_reads = None, 0
            if letter is not Letter.WAITING:
                self.active = None
        self.letter = letter
        self.changes += 1

    def to_pump(self) -> Pump:
        """Describe the side."""
        features = PumpFeature.FREE_MODE | PumpFeature.PAUSE
        if self.profile.modern:
            features |= PumpFeature.CARD_PRESET
        if self.profile.horustech:
            features |= PumpFeature.VOLUME_PRESET
        return Pump(
            number=self.number,
            status=PumpStatus.PAUSED if self.paused else _STATUSES.get(self.letter),
            mode=self.mode,
            features=features,
            nozzles={n: self._to_nozzle(n) for n in self.layout.positions},
            active_nozzle=self.active,
            card=self.card,
        )

    def _to_nozzle(self, position: int) -> Nozzle:
        prices = self.prices.get(position) or (None,) * self.layout.price_levels
        step = Decimal(1).scaleb(-(self.price_decimals or 3))
        volume = amount = None
        if position == self.active and self.live_value is not None:
            volume, amount = self._live_figures(self.live_value, prices[0])
        return Nozzle(
            number=position,
            code=f"{self.code(position):02X}",
            prices=prices,
            price_step=step,
            price_limit=step * (999_999 if self.has_long_prices else 9_999),
            volume=volume,
            amount=amount,
        )

    def _live_figures(
        self, raw: int, price: Decimal | None
    ) -> tuple[Decimal | None, Decimal | None]:
        """Return the running volume and amount: the unit gives one of them."""
        match self.config.get("live_value", "volume"):
            case "amount":
                amount = raw * CENT
                return (round(amount / price, 2) if price else None), amount
            case "volume_3":
                volume = Decimal(raw).scaleb(-3)
            case _:
                volume = raw * CENT
        return volume, (round(volume * price, 2) if price else None)
