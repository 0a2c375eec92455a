"""A device that answers as a transcript of `forecourt probe` says one once did."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from .device import SERIAL_PORT, Device


class Replay(Device):
    """Gives a request its recorded replies in turn, and then the last one again."""

    def __init__(self, exchanges: Iterable[Mapping[str, str]]) -> None:
        """Learn the replies."""
        super().__init__()
        self._replies: defaultdict[bytes, list[bytes]] = defaultdict(list)
        for exchange in exchanges:
            request, reply = (
                exchange[k].encode("latin-1") for k in ("request", "reply")
            )
            self._replies[request].append(reply)

    def take_requests(self, buffer: bytearray) -> list[bytes]:
        """Take the buffer once it is a recorded request, or drop it if it cannot be."""
        request = bytes(buffer)
        if request in self._replies:
            buffer.clear()
            return [request]
        if not any(known.startswith(request) for known in self._replies):
            buffer.clear()
        return []

    def handle(self, request: bytes, port: int = SERIAL_PORT) -> bytes:
        """Return the next recorded reply."""
        replies = self._replies[request]
        return replies.pop(0) if len(replies) > 1 else replies[0]

    def reboot(self) -> None:
        """Lose nothing: a recording has no state."""
