"""The two transports of Home Assistant's API: REST and the websocket."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from itertools import count
from typing import Any, Self

from aiohttp import ClientSession, ClientWebSocketResponse, WSMsgType

from ..errors import LabError
from .waiting import PATIENCE

Json = dict[str, Any]


class ApiError(LabError):
    """Home Assistant refused a request."""

    def __init__(self, error: Json) -> None:
        super().__init__(f"{error['code']}: {error['message']}")
        self.code: str = error["code"]
        self.message: str = error["message"]
        self.translation_key: str | None = error.get("translation_key")


async def request(
    session: ClientSession, method: str, path: str, **options: Any
) -> Any:
    """Make a REST call; return decoded JSON, or the bytes of anything else."""
    async with session.request(method, path, **options) as response:
        if not response.ok:
            said = f"{method} {path}: {await response.text()}"
            raise ApiError({"code": str(response.status), "message": said})
        if response.content_type == "application/json":
            return await response.json()
        return await response.read()


class Subscription:
    """What Home Assistant sent in answer to one websocket command."""

    def __init__(self) -> None:
        self.events: list[Json] = []
        """Every event so far, whether or not `next` has passed it."""
        self._unread: asyncio.Queue[Json | None] = asyncio.Queue()

    def deliver(self, message: Json | None) -> None:
        """Take a message, or None for the end of the connection."""
        if message and message["type"] == "event":
            self.events.append(message["event"])
        self._unread.put_nowait(message)

    async def result(self) -> Any:
        """Return the command's result, or raise its error."""
        message = await self._read()
        if message.get("success") is False:
            raise ApiError(message["error"])
        return message.get("result")

    async def next(
        self, wanted: Callable[[Json], object] = bool, timeout: float = PATIENCE
    ) -> Json:
        """Return the next unread event that `wanted` accepts."""
        async with asyncio.timeout(timeout):
            while True:
                event: Json = (await self._read())["event"]
                if wanted(event):
                    return event

    async def _read(self) -> Json:
        if (message := await self._unread.get()) is None:
            self._unread.put_nowait(None)
            raise ConnectionError("Home Assistant closed the websocket")
        return message


class Connection:
    """One user's session. It does not outlive the process it was opened to."""

    def __init__(self, session: ClientSession, socket: ClientWebSocketResponse) -> None:
        self._session = session
        self._socket = socket
        self._ids = count(1)
        self._open: dict[int, Subscription] = {}

    @classmethod
    @asynccontextmanager
    async def open(cls, url: str, access_token: str) -> AsyncIterator[Self]:
        """Connect and authenticate."""
        headers = {"Authorization": f"Bearer {access_token}"}
        async with (
            ClientSession(url, headers=headers) as session,
            session.ws_connect("/api/websocket", max_msg_size=0) as socket,
        ):
            await socket.receive_json()
            await socket.send_json({"type": "auth", "access_token": access_token})
            if (reply := await socket.receive_json())["type"] != "auth_ok":
                raise ApiError({"code": reply["type"], "message": reply["message"]})
            connection = cls(session, socket)
            reader = asyncio.create_task(connection._read())
            try:
                yield connection
            finally:
                reader.cancel()
                await asyncio.wait([reader])

    async def rest(self, method: str, path: str, body: Json | None = None) -> Any:
        """Make a REST call."""
        return await request(self._session, method, path, json=body)

    async def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a websocket command and return its result."""
        async with self._send(kind, fields) as (_, replies):
            return await replies.result()

    @asynccontextmanager
    async def subscribe(
        self, kind: str, /, **fields: Any
    ) -> AsyncIterator[Subscription]:
        """Send a websocket command that is answered by a stream of events."""
        async with self._send(kind, fields) as (number, replies):
            await replies.result()
            yield replies
            # A subscription ends with its process too.
            with suppress(ConnectionError):
                await self.command("unsubscribe_events", subscription=number)

    @asynccontextmanager
    async def _send(
        self, kind: str, fields: Json
    ) -> AsyncIterator[tuple[int, Subscription]]:
        number = next(self._ids)
        replies = self._open[number] = Subscription()
        try:
            await self._socket.send_json({**fields, "id": number, "type": kind})
            yield number, replies
        finally:
            del self._open[number]

    async def _read(self) -> None:
        try:
            async for frame in self._socket:
                if frame.type is WSMsgType.TEXT:
                    message = frame.json()
                    if replies := self._open.get(message["id"]):
                        replies.deliver(message)
        finally:
            for replies in self._open.values():
                replies.deliver(None)
