"""Devices whose frames can come at any time, and not only as replies.

The shower manager and the desk reader frame alike: a bracket, a body, the sum of the
body's bytes as two hex digits, and a closing bracket.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
import re

from ..link import Link
from ..model import NoReplyError

MAX_BYTES = 4 * 2**20
"""An exchange may also receive a long list that another request set off."""
SHORTEST_LOSS = 4
"""Fewer bytes between two frames are filler, such as a NUL or a line ending."""


@dataclass(frozen=True, slots=True)
class Framing:
    """How one protocol's frames are built and found."""

    brackets: bytes
    pattern: re.Pattern[bytes]
    """Matches a whole frame of either direction, whatever its checksum."""
    longest: int

    def frame(self, body: bytes) -> bytes:
        """Return the frame around a body."""
        opening, closing = self.brackets
        return b"%c%b%02X%c" % (opening, body, sum(body) % 256, closing)

    def find(self, data: bytes) -> Iterator[tuple[int, int, bytes]]:
        """Yield the start, end and body of each frame whose checksum is right."""
        at = 0
        while match := self.pattern.search(data, at):
            if self.frame(body := match[0][1:-3]) == match[0]:
                yield match.start(), match.end(), body
                at = match.end()
            else:
                at = match.start() + 1

    def mask(self, data: bytes, hide: Callable[[bytes], bytes]) -> bytes:
        """Pass each body through `hide`. The rest may be part of a secret, and goes."""
        masked = bytearray(b"*" * len(data))
        for start, end, body in self.find(data):
            masked[start:end] = self.frame(hide(body))
        return bytes(masked)


class Scanner[M]:
    """Turns bytes, however they are cut up, into messages."""

    def __init__(self, framing: Framing, decode: Callable[[bytes], M | None]) -> None:
        """Prepare to scan. `decode` returns None for the echo of a request."""
        self.pending = b""
        self.losses = 0
        """How often a frame has followed what may have been a damaged one."""
        self._framing = framing
        self._decode = decode

    def feed(self, data: bytes) -> list[M]:
        """Return the messages that these bytes complete."""
        data = self.pending + data
        messages, scanned = [], 0
        for start, end, body in self._framing.find(data):
            self.losses += start - scanned >= SHORTEST_LOSS
            scanned = end
            if (message := self._decode(body)) is not None:
                messages.append(message)
        self.pending = data[scanned:][-self._framing.longest :]
        return messages


class Stream[M]:
    """One scanner for all that arrives, inside an exchange or between two."""

    def __init__(
        self,
        link: Link,
        scanner: Scanner[M],
        on_message: Callable[[M], None] = lambda _: None,
    ) -> None:
        """Listen to a link. `on_message` gets every message, replies included."""
        self.link = link
        self._scanner = scanner
        self._on_message = on_message
        link.on_unasked = self._listen

    async def ask[T](
        self,
        request: bytes,
        accept: Callable[[M], T | None],
        timeout: float,
        *,
        tries: int = 1,
    ) -> T:
        """Return the reply. Give more `tries` only where a repeat is harmless."""
        while True:
            try:
                return await self.link.exchange(
                    request, self._reader(accept), timeout, max_bytes=MAX_BYTES
                )
            except NoReplyError:
                if not (tries := tries - 1):
                    raise

    def _reader[T](
        self, accept: Callable[[M], T | None]
    ) -> Callable[[bytes], T | None]:
        scanned = 0

        def read(received: bytes) -> T | None:
            nonlocal scanned
            messages, scanned = self._take(received[scanned:]), len(received)
            # Newest first: anything earlier of the same kind answers an older request.
            replies = map(accept, reversed(messages))
            return next((reply for reply in replies if reply is not None), None)

        return read

    def _listen(self, data: bytes) -> None:
        self._take(data)

    def _take(self, data: bytes) -> list[M]:
        messages = self._scanner.feed(data)
        for message in messages:
            self._on_message(message)
        return messages
