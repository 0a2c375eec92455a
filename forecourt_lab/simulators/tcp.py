"""A device on a loopback TCP port."""

import asyncio
import socket

from .device import Device
from .endpoint import Connection, Endpoint
from .pacing import Line

LOOPBACK = "127.0.0.1"
RECEIVE_SIZE = 4096


class TcpEndpoint(Endpoint):
    """A listening port. Its clients share one line and one read pointer.

    It works on plain sockets because a client of asyncio's server exists for a few
    turns of the loop before it can be closed, and would outlive an unplugging.
    """

    host = LOOPBACK

    def __init__(
        self,
        device: Device,
        port: int = 0,
        *,
        line: Line | None = None,
        echo: bool = False,
        max_clients: int | None = None,
        transcript_size: int = 10_000,
    ) -> None:
        """Listen on `port`, or on any free one; hang up on clients past the limit."""
        super().__init__(device, line=line, echo=echo, transcript_size=transcript_size)
        self.port = port
        self.max_clients = max_clients
        self._listener: socket.socket | None = None
        self._clients: dict[Connection, socket.socket] = {}

    def half_open(self) -> None:
        """Make today's connections deaf and mute without closing them."""
        for connection in self.connections:
            connection.mute = True

    def drop_connections(self) -> None:
        """Close today's connections; new ones are welcome."""
        for connection in tuple(self._clients):
            self._drop(connection)

    async def close(self) -> None:
        """Release everything, the port's number included."""
        try:
            await super().close()
        finally:
            if self._listener:
                self._listener.close()
                self._listener = None

    async def _open(self) -> None:
        listener = self._listener or self._bind()
        listener.listen()
        asyncio.get_running_loop().add_reader(listener, self._accept, listener)

    async def _shut(self) -> None:
        self.drop_connections()
        if self._listener:
            asyncio.get_running_loop().remove_reader(self._listener)
            self._listener.close()
            # Bound but not listening: clients are refused and the number stays ours.
            self._bind()

    def _bind(self) -> socket.socket:
        listener = socket.socket()
        try:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.bind((self.host, self.port))
        except OSError:
            listener.close()
            raise
        listener.setblocking(False)
        self._listener = listener
        self.port = listener.getsockname()[1]
        self.url = f"socket://{self.host}:{self.port}"
        return listener

    def _accept(self, listener: socket.socket) -> None:
        try:
            client, _ = listener.accept()
        except (BlockingIOError, ConnectionError):
            return
        if self.max_clients is not None and len(self._clients) >= self.max_clients:
            client.close()
            return
        client.setblocking(False)
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection = Connection(lambda data: self._write(connection, data))
        self._clients[connection] = client
        self.attach(connection)
        asyncio.get_running_loop().add_reader(client, self._read, connection)

    def _read(self, connection: Connection) -> None:
        try:
            data = self._clients[connection].recv(RECEIVE_SIZE)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if data:
            self.receive(connection, data)
        else:
            self._drop(connection)

    def _write(self, connection: Connection, data: bytes) -> None:
        try:
            self._clients[connection].sendall(data)
        except OSError:
            # The client is gone, or has left the kernel's whole buffer unread.
            self._drop(connection)

    def _drop(self, connection: Connection) -> None:
        client = self._clients.pop(connection)
        asyncio.get_running_loop().remove_reader(client)
        client.close()
        self.detach(connection)
