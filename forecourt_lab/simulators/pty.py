"""A device on a pseudo-terminal, standing in for a serial port."""

import asyncio
from contextlib import suppress
import fcntl
import os
from pathlib import Path
import struct
import tempfile
import termios
import tty

from .device import SERIAL_PORT, Device
from .endpoint import Connection, Endpoint
from .pacing import Line

RECEIVE_SIZE = 4096
# Linux's flag that reports a client's change of settings to the master.
EXTPROC = 0o200000
LOCAL_FLAGS, INPUT_SPEED, OUTPUT_SPEED = 3, 4, 5
UNUSED_SPEEDS = (termios.B50, termios.B75)


class PtyEndpoint(Endpoint):
    """A pty behind a symbolic link, so that its path outlasts an unplugging."""

    port = SERIAL_PORT

    def __init__(
        self,
        device: Device,
        path: Path | str | None = None,
        *,
        line: Line | None = None,
        echo: bool = False,
        transcript_size: int = 10_000,
    ) -> None:
        """Appear at `path`, or in a temporary folder."""
        super().__init__(device, line=line, echo=echo, transcript_size=transcript_size)
        self._path = Path(path) if path else None
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._master = self._slave = -1
        self._speeds = UNUSED_SPEEDS

    async def close(self) -> None:
        """Release everything, the temporary folder included."""
        try:
            await super().close()
        finally:
            if self._folder:
                self._folder.cleanup()
                self._folder = self._path = None

    async def _open(self) -> None:
        if self._path is None:
            self._folder = tempfile.TemporaryDirectory(prefix="forecourt-")
            self._path = Path(self._folder.name, "tty")
        self.url = str(self._path)
        # We hold the client's end too, or the master would fail between clients.
        self._master, self._slave = os.openpty()
        try:
            if self._path.is_symlink() and not self._path.exists():
                self._path.unlink()
            self._path.symlink_to(os.ttyname(self._slave))
        except OSError:
            self._close_descriptors()
            raise
        tty.setraw(self._slave)
        self._unsettle()
        fcntl.ioctl(self._master, termios.TIOCPKT, struct.pack("i", 1))
        os.set_blocking(self._master, False)
        connection = Connection(self._write)
        self.attach(connection)
        asyncio.get_running_loop().add_reader(self._master, self._read, connection)

    async def _shut(self) -> None:
        for connection in tuple(self.connections):
            self.detach(connection)
        asyncio.get_running_loop().remove_reader(self._master)
        if self._path:
            self._path.unlink(missing_ok=True)
        self._close_descriptors()

    def _close_descriptors(self) -> None:
        os.close(self._slave)
        os.close(self._master)

    def _read(self, connection: Connection) -> None:
        with suppress(BlockingIOError):
            packet = os.read(self._master, RECEIVE_SIZE)
            self._unsettle()
            # In packet mode the first byte tells data from news about the terminal.
            if packet[0] == termios.TIOCPKT_DATA:
                self.receive(connection, packet[1:])

    def _write(self, data: bytes) -> None:
        # With nobody reading, a serial line loses bytes too.
        with suppress(BlockingIOError):
            os.write(self._master, data)

    def _unsettle(self) -> None:
        """Leave the terminal at a speed that the next client is sure to change.

        A pty ignores 7E2, and the C library reports EINVAL for settings of which
        nothing took effect, as on a second opening. Speed means nothing to a pty.
        Two speeds alternate because the library compares before and after, and we
        may get in between.
        """
        settings = termios.tcgetattr(self._slave)
        if settings[OUTPUT_SPEED] not in UNUSED_SPEEDS:
            self._speeds = self._speeds[::-1]
            settings[INPUT_SPEED] = settings[OUTPUT_SPEED] = self._speeds[0]
            settings[LOCAL_FLAGS] |= EXTPROC
            termios.tcsetattr(self._slave, termios.TCSANOW, settings)
