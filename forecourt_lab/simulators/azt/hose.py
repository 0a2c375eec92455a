"""One AZT address: a hose and its states."""

from decimal import Decimal
from enum import StrEnum
import time

from ..clock import Clock
from ..pump import ZERO, Delivery, Nozzle, Pump, Quantity, Truth
from .parameters import KEYPAD, LIFT_FIRST, PARAMETERS, SELF_START
from .profiles import Profile

KEYPAD_FILL_UP = Decimal(999)
FIRST_UNIT_ID = 10_000


class State(StrEnum):
    """The states as the wire has them; a lifted nozzle turns `0` into `1`."""

    IDLE = "0"
    AUTHORIZED = "2"
    DELIVERING = "3"
    FINISHED = "40"
    OVERRUN = "41"
    KEYPAD = "8"


ENDED = (State.FINISHED, State.OVERRUN)
STOPPABLE = (State.AUTHORIZED, State.DELIVERING, State.KEYPAD)


class Hose(Pump):
    """A hose. Its display is the sale register that `5` reports."""

    def __init__(
        self, address: int, price: Decimal, profile: Profile, truth: Truth, clock: Clock
    ) -> None:
        """Start idle, with the factory's parameters."""
        super().__init__(address, [Nozzle(1, [price])], truth)
        self.profile = profile
        self.unit_id = FIRST_UNIT_ID + address
        self.transaction = 0
        self.parameters = {code: each.factory for code, each in PARAMETERS.items()}
        # What `W` has switched, by item.
        self.settings = dict.fromkeys("0123", False)
        # Litres by which every preset is overshot.
        self.overrun = ZERO
        self.auto_fill_up = False
        self.fault_code = 0
        self.fault_details: tuple[int, ...] = ()
        self.shown_error = 0
        # The preset that waits for an authorisation.
        self.preset: Decimal | None = None
        self.fill_up = False
        self.calibration_branch: int | None = None
        self.sale_was_read = False
        self._clock = clock
        self._state = State.IDLE
        self._starts_at: float | None = None
        self._topping_up = False
        self._booked = (ZERO, ZERO)

    @property
    def state(self) -> State:
        """The state, once a self-start that is due has happened."""
        if self._starts_at is not None and self._clock.elapsed() >= self._starts_at:
            self._enter(State.DELIVERING)
        return self._state

    @property
    def status(self) -> str:
        """The state as `1` reports it."""
        return "1" if self.state is State.IDLE and self.lifted else self.state.value

    @property
    def running(self) -> bool:
        """Whether the motor is on."""
        return self.state is State.DELIVERING

    def parameter(self, code: str) -> int:
        """Return a parameter's value; one that is not supported has the factory's."""
        return int(self.parameters.get(code, PARAMETERS[code].factory))

    def key_in(self, litres: Quantity = KEYPAD_FILL_UP) -> bool:
        """Enter a preset at the dispenser, and tell whether it was taken."""
        has_keypad = self.profile.version >= 2 and self.parameter(KEYPAD)
        if not has_keypad or self.state is not State.IDLE:
            return False
        volume = self._metered(litres)
        self.load(volume, fill_up=volume == KEYPAD_FILL_UP)
        self._enter(State.KEYPAD)
        return True

    def press_stop(self) -> None:
        """Stop the delivery, or cancel a keyed preset, at the dispenser."""
        if self.state in STOPPABLE:
            self.stop()

    def force_flow(self, litres: Quantity) -> None:
        """Let fuel through that nobody authorised. It adds to the last sale."""
        kind = "late" if self.state in ENDED else "unauthorized"
        self._book_growth()
        self.price = self.price if self.volume else self.nozzle.price
        self.volume += self._metered(litres)
        self.preset = None
        self._end(State.OVERRUN, kind)

    def load(self, volume: Decimal, *, fill_up: bool = False) -> None:
        """Take a preset."""
        self.preset, self.fill_up = volume, fill_up
        self.calibration_branch = None
        self._topping_up = False

    def top_up(self) -> bool:
        """Make what the last preset left undelivered the next one."""
        if self.limit is None or self.volume >= self.limit:
            return False
        self.preset, self._topping_up = self.limit - self.volume, True
        return True

    def set_price(self, price: Decimal) -> None:
        """Take a price, which wipes the last sale and counts as a transaction."""
        self.nozzle.price = price
        self.transaction += 1
        self._clear_register()
        keyed = self.state is State.KEYPAD
        if self._topping_up or not (keyed or self.profile.preset_survives_price):
            self.preset = None

    def authorize(self) -> None:
        """Accept `2`."""
        self._book_growth()
        if not (self._topping_up and self.preset):
            limit = self.preset or self.limit
            self._clear_register()
            self.limit, self._topping_up = limit, False
        self.preset = None
        self.transaction += 1
        self._note_authorization("top_up" if self._topping_up else "authorize")
        self._enter(State.AUTHORIZED)
        if self.lifted and self.parameter(LIFT_FIRST):
            self._enter(State.DELIVERING)
        elif self.lifted and (delay := self.parameter(SELF_START)):
            self._starts_at = self._clock.elapsed() + delay

    def start(self) -> None:
        """Accept `V`."""
        self._note_authorization("start")
        self._enter(State.DELIVERING)

    def stop(self) -> None:
        """Accept `3`."""
        empty = self.profile.idle_after_empty_stop and not self.volume
        self.preset = None
        if self.state is State.KEYPAD or empty:
            self._enter(State.IDLE)
        else:
            self._end(State.FINISHED)

    def confirm(self) -> None:
        """Accept `8`."""
        self._enter(State.IDLE)

    def reboot(self) -> None:
        """End a delivery as finished, and forget an authorisation or a preset."""
        self.preset = None
        if self.running:
            self._end(State.FINISHED)
        elif self.state not in ENDED:
            self._enter(State.IDLE)

    def _on_lift(self) -> None:
        if self.state is State.AUTHORIZED:
            self._enter(State.DELIVERING)
        elif self.auto_fill_up:
            self.key_in()

    def _on_limit(self) -> None:
        self.volume += self.overrun
        if self.overrun:
            self._end(State.OVERRUN, "overrun")
        else:
            self._end(State.FINISHED)

    def _on_hang_up(self) -> None:
        if self.running:
            self._end(State.FINISHED)
        self._starts_at = None

    def _enter(self, state: State) -> None:
        self._state, self._starts_at = state, None

    def _clear_register(self) -> None:
        self.volume, self.price, self.limit = ZERO, self.nozzle.price, None
        self._booked = (ZERO, ZERO)

    def _end(self, state: State, kind: str | None = None) -> None:
        self._book_growth(kind)
        self.sale_was_read = False
        self._enter(state)

    def _book_growth(self, kind: str | None = None) -> None:
        """Record what the register has gained since it was last recorded."""
        volume, amount = self.volume - self._booked[0], self.amount - self._booked[1]
        self._booked = (self.volume, self.amount)
        if volume:
            self._book(
                Delivery(
                    time.monotonic(),
                    self.number,
                    1,
                    volume,
                    amount,
                    self.price,
                    record=self.transaction,
                    kind=kind or ("top_up" if self._topping_up else "sale"),
                )
            )
