"""One Iskra dispenser and its states."""

from decimal import Decimal
from enum import StrEnum
import time

from ..pump import ZERO, Delivery, Nozzle, Pump, Truth
from .profiles import Profile

LARGEST_FILL_UP = Decimal("999.999")
LOCAL_FILL_UP = Decimal(900)


class State(StrEnum):
    """The Code field."""

    LOADED = "01"
    STOPPED_FOR_GOOD = "02"
    DELIVERING = "03"
    STOPPED = "04"
    IDLE = "05"
    FAULT = "06"
    FILLED = "07"


class Dispenser(Pump):
    """A dispenser. Its motor runs whether or not the nozzle is lifted."""

    def __init__(
        self, number: int, price: Decimal, profile: Profile, truth: Truth
    ) -> None:
        """Start idle."""
        super().__init__(number, [Nozzle(1, [price])], truth)
        self.profile = profile
        self.state = State.IDLE
        self.fill_up = False
        self.started_locally = False
        self.setup = "0000"
        # UZSG-01 only: its fault 1 to 4, and the totaliser when the day began.
        self.fault_code = 0
        self.day_started_at = ZERO
        self._booked = True

    @property
    def volume_step(self) -> Decimal:
        """The smallest volume the wire can show."""
        return Decimal(1).scaleb(-self.profile.volume_decimals)

    @property
    def running(self) -> bool:
        """Whether the motor is on."""
        return self.state is State.DELIVERING

    @property
    def paused(self) -> bool:
        """Whether a dose is stopped with something left."""
        return self.state is State.STOPPED and self.remainder > 0

    @property
    def remainder(self) -> Decimal:
        """What is left of a dose."""
        return ZERO if self.fill_up or self.limit is None else self.limit - self.volume

    @property
    def reported_volume(self) -> Decimal:
        """The Volume field: what is left of a dose, or what a fill-up delivered."""
        if self.state is State.IDLE:
            return ZERO
        counts_up = self.fill_up or self.profile.uzsg or self.state is State.FILLED
        return self.volume if counts_up else self.remainder

    def press_start(self) -> bool:
        """Start at the dispenser; with nothing loaded, a fill-up at the last price."""
        if self.state is State.IDLE:
            self.load(self.nozzle.price, LOCAL_FILL_UP, fill_up=True)
            self.started_locally = True
        return self.start("local")

    def press_stop(self) -> bool:
        """Stop at the dispenser."""
        return self.stop()

    def press_reset(self) -> bool:
        """Reset at the dispenser, which erases the only record of the sale."""
        return self.reset()

    def fail(self, code: int = 1) -> None:
        """Stop with a fault, until reset. Only the UZSG-01 reports the code."""
        self.fault_code = code
        self._end(State.FAULT)

    def load(self, price: Decimal, limit: Decimal, *, fill_up: bool) -> bool:
        """Take a dose or a fill-up."""
        if self.state is not State.IDLE or not limit:
            return False
        self.price = self.nozzle.price = price
        self.volume, self.limit, self.fill_up = ZERO, limit, fill_up
        self.started_locally = self._booked = False
        self.state = State.LOADED
        return True

    def start(self, kind: str = "start") -> bool:
        """Start or resume the motor."""
        if self.state is not State.LOADED and not self.paused:
            return False
        self._note_authorization("resume" if self.paused and kind == "start" else kind)
        self.state = State.DELIVERING
        return True

    def stop(self) -> bool:
        """Stop the motor."""
        if not self.running:
            return False
        if self.fill_up:
            self._end(State.FILLED)
        elif State(self.profile.stopped) is State.STOPPED_FOR_GOOD:
            self._end(State.STOPPED_FOR_GOOD)
        else:
            self.state = State.STOPPED
        return True

    def reset(self) -> bool:
        """Go back to idle."""
        if self.running and not self.profile.resets_while_running:
            return False
        self.erasures += self.state is State.LOADED
        self._clear()
        return True

    def reboot(self) -> None:
        """Go back to idle, whatever was going on."""
        self.erasures += self.state is not State.IDLE
        self._clear()

    def _clear(self) -> None:
        self.fault_code = 0
        self._end(State.IDLE)

    def _on_lift(self) -> None:
        """Do nothing: the controller cannot see the nozzle."""

    def _on_limit(self) -> None:
        self._end(State.FILLED if self.fill_up else State(self.profile.dose_ending))
        self.erasures += self.state is State.IDLE

    def _on_hang_up(self) -> None:
        if self.profile.stops_on_hang_up and self.volume:
            self.stop()

    def _end(self, state: State) -> None:
        self.state = state
        if self.volume and not self._booked:
            self._book(
                Delivery(
                    time.monotonic(),
                    self.number,
                    1,
                    self.volume,
                    self.amount,
                    self.price,
                )
            )
        self._booked = True
