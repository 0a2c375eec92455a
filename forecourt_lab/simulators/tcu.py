"""A Companytec TCU desk reader."""

from dataclasses import dataclass

from .device import SERIAL_PORT, Device, byte_sum, card_number, take_bracketed

# The DSFID and the protocol letter of the one published example.
EXTENSION = "00I"


@dataclass(frozen=True, kw_only=True)
class Profile:
    """A firmware."""

    firmware: str = "10"
    has_extended_mode: bool = True


PROFILES = {"extended": Profile(), "plain": Profile(has_extended_mode=False)}


def _frame(text: str) -> bytes:
    body = f"{text}$".encode("latin-1")
    return b"(" + body + byte_sum(body) + b")"


class CardReader(Device):
    """A reader, fed by its USB cable."""

    def __init__(self, profile: str | Profile = "extended") -> None:
        """Start in default mode."""
        super().__init__()
        self.profile = PROFILES[profile] if isinstance(profile, str) else profile
        self.waiting = self.extended = self.standby = False
        self.held: str | None = None
        self.lying: str | None = None
        # Every card that was brought to the reader; repeats do not count.
        self.taps: list[str] = []
        self._interrupting: str | None = None

    def tap(self, card: str) -> None:
        """Touch the reader with a card."""
        self.taps.append(card_number(card))
        self._announce(self.taps[-1])

    def place(self, card: str) -> None:
        """Leave a card on the reader. It is seen again after each clearing."""
        self.tap(card)
        self.lying = self.taps[-1]

    def repeat(self) -> None:
        """Let the reader notice the lying card once more."""
        if self.lying:
            self._announce(self.lying)

    def remove(self) -> None:
        """Take the lying card away."""
        self.lying = None

    def tap_before_reply(self, card: str) -> None:
        """Make a card arrive between the next request and its reply."""
        self._interrupting = card_number(card)

    def reboot(self) -> None:
        """Fall back to default mode."""
        self.waiting = self.extended = self.standby = False
        self.held = None

    def replugged(self) -> None:
        """Lose the mode along with the power."""
        self.reboot()

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Cut out frames."""
        return take_bracketed(buffer)

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame."""
        text = request[1:-4].decode("latin-1")
        if request != _frame(text):
            return b""
        if text.startswith(("%M", "%A")):
            self.writes.append(request)
        interruption = b""
        if card := self._interrupting:
            self._interrupting = None
            self.taps.append(card)
            interruption = self._see(card)
        return interruption + self._answer(text)

    def _answer(self, text: str) -> bytes:
        match text:
            case "%F":
                return _frame(f"#F{self.profile.firmware}")
            case "%R":
                return self._card_frame(self.held) if self.held else b""
            case "%A":
                self.held = self.lying if self.waiting and not self.standby else None
                return b""
            case "%MD":
                self.waiting = self.extended = False
                self.held = None
            case "%MA":
                self.waiting = True
            case "%ME" if self.profile.has_extended_mode:
                self.extended = True
            case "%MS" | "%MW":
                self.standby = text == "%MS"
            case _:
                return b""
        return _frame("#A")

    def _see(self, card: str) -> bytes:
        if self.standby:
            return b""
        if self.waiting:
            self.held = self.held or card
            return b""
        return self._card_frame(card)

    def _announce(self, card: str) -> None:
        if frame := self._see(card):
            for listener in self.listeners:
                listener(frame)

    def _card_frame(self, card: str) -> bytes:
        return _frame(f"#R{card}{EXTENSION if self.extended else ''}")
