"""The conversation with a shower manager."""

from contextlib import suppress
from typing import Any, override

from ...link import Line, Link, tcp_url
from ...model import (
    Identity,
    InvalidRequestError,
    LinkError,
    NoReplyError,
    RefusedError,
    StorageError,
    Terms,
)
from ..base import Config, Detection, Journal, Progress
from ..cards import CardMemory, HoldsCards
from ..showers import ShowerDriver
from . import codec
from .memory import Memory, complete
from .panel import Panel
from .session import Session

POLL_INTERVAL = 1.0
IDENTITY = Identity(manufacturer="Companytec", model="GDC01", part_model="GDC01")
# It has no serial line; the speed only keeps the allowance for wire time small.
_LINE = Line(baudrate=115_200)


class GdcDriver(ShowerDriver, HoldsCards):
    """Polls the status where the firmware has one."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver from what the config flow detected."""
        super().__init__(config, journal)
        self.identity = IDENTITY
        self._has_status: bool = config["has_status"]
        self._session = Session(self.link)
        self._panel = Panel(journal.recall("panel") or {}, has_status=self._has_status)
        self._memory = Memory(
            self._session, lists=config["has_list"], on_erased=self._forget_blocks
        )
        self._saved = self._panel.to_json()
        self.showers = self._panel.showers()

    @classmethod
    @override
    def make_link(cls, config: Config) -> Link:
        url = tcp_url(config["host"], config["port"])
        return Link(url, _LINE, mask=codec.mask_secrets)

    @classmethod
    @override
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        session, has_status, has_list = Session(link), True, False
        try:
            await session.status(tries=3)
        except NoReplyError as error:
            if error.key == "unexpected_reply":
                raise
            has_status = False
        progress(0.5)
        for _ in range(2):
            with suppress(NoReplyError):
                with suppress(RefusedError):
                    await session.entries()
                has_list = True
                break
        # Such firmware answers only commands that change something.
        if not (has_status or has_list or config.get("allow_silent")):
            raise NoReplyError("showers_silent", target=link.target)
        data = {"has_status": has_status, "has_list": has_list}
        return Detection(identity=IDENTITY, data=data)

    @property
    @override
    def cards(self) -> CardMemory:
        return self._memory

    @override
    async def start(self) -> None:
        await self.refresh()

    @override
    async def poll(self) -> float:
        if not self.link.is_open:
            raise LinkError("not_connected", target=self.link.target)
        try:
            await self._read_status(tries=1)
        except NoReplyError:
            if not self._session.is_listing:
                raise
        while self._panel.sessions:
            self.journal.announce(self._panel.sessions.pop(0))
        await self.save()
        return POLL_INTERVAL

    @override
    def forget_sessions(self) -> None:
        self._panel.forget_outputs()
        self.showers = self._panel.showers()

    @override
    async def set_blocked(self, shower: int, *, blocked: bool) -> bool | None:
        request = codec.switch(shower, blocked=blocked)
        changed = await self._session.insist(request, f"{request[1]:c}{shower}")
        self._panel.note_told([shower] if shower else codec.SHOWERS, blocked=blocked)
        self.showers = self._panel.showers()
        return changed

    @override
    async def refresh(self) -> None:
        await self._read_status(tries=2)

    @override
    async def save(self) -> None:
        if (known := self._panel.to_json()) != self._saved:
            with suppress(StorageError):
                await self.journal.remember({"panel": known})
                self._saved = known

    @override
    def check_terms(self, terms: Terms) -> Terms:
        return complete(terms)

    @override
    async def store_code(self, code: str, terms: Terms) -> bool:
        return await self._memory.add(code, complete(terms))

    @override
    async def cancel_code(self, code: str) -> bool:
        return await self._memory.cancel(code)

    @override
    async def list_codes(self) -> dict[str, Terms]:
        if (entries := await self._memory.entries()) is None:
            raise InvalidRequestError("cannot_list")
        return {key: terms for key, terms in entries.items() if codec.is_code(key)}

    @override
    def diagnostics(self) -> dict[str, Any]:
        return self._panel.to_json()

    async def _read_status(self, *, tries: int) -> None:
        if self._has_status:
            asked = self.journal.now()
            status = await self._session.status(tries=tries)
            self._panel.take(status, asked, self.journal.now())
            self.showers = self._panel.showers()

    def _forget_blocks(self) -> None:
        # Erasing takes the settings too, and no document says whether blocks are such.
        self._panel.note_told(codec.SHOWERS, blocked=None)
        self.showers = self._panel.showers()
