"""What every simulated device has in common. Devices do no I/O."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from .clock import Clock

SERIAL_PORT = 0


class Device(ABC):
    """A state machine that turns requests into replies."""

    def __init__(self) -> None:
        """Start with nothing received."""
        self.clock = Clock()
        # Every well-formed request that asks for a change, granted or not.
        self.writes: list[bytes] = []
        # Endpoints listen here for what the device sends unasked.
        self.listeners: list[Callable[[bytes], None]] = []

    @abstractmethod
    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Remove whole frames and noise from `buffer`, and return the frames."""

    @abstractmethod
    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Carry out one frame that came through `port`. Silence is `b""`."""

    @abstractmethod
    def reboot(self) -> None:
        """Lose what a power cut loses."""

    def replugged(self) -> None:  # noqa: B027
        """React to the cable coming back; only a device fed by it cares."""

    def exchange(self, data: bytes, port: int = SERIAL_PORT) -> bytes:
        """Answer `data` directly, with no endpoint in between."""
        requests = self.take_requests(bytearray(data))
        return b"".join(self.handle(request, port) for request in requests)


def take_bracketed(buffer: bytearray) -> list[bytes]:
    """Cut `(...)` frames out of `buffer`, keeping only an unfinished one."""
    frames = []
    while (end := buffer.find(b")")) >= 0:
        if (start := buffer.rfind(b"(", 0, end)) >= 0:
            frames.append(bytes(buffer[start : end + 1]))
        del buffer[: end + 1]
    start = buffer.rfind(b"(")
    del buffer[: start if start >= 0 else len(buffer)]
    return frames


def byte_sum(data: bytes) -> bytes:
    """Return the checksum of all Companytec devices, as two hex digits."""
    return b"%02X" % (sum(data) % 256)


def card_number(card: str) -> str:
    """Return a card number in the form the devices use."""
    if len(card) != 16 or not set(card.upper()) <= set("0123456789ABCDEF"):
        raise ValueError(f"A card number has 16 hex digits, not {card!r}")
    return card.upper()
