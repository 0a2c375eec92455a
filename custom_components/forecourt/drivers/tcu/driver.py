"""The conversation with a desk reader."""

import asyncio
from dataclasses import replace
import time
from typing import Any, override

from ...link import Line, Link
from ...model import (
    CardSeen,
    ControllerFeature,
    Identity,
    LinkError,
    NoReplyError,
    ReaderMode,
    RefusedError,
)
from ..base import Config, Detection, Journal, Progress
from ..cards import ReaderDriver
from ..stream import Stream
from . import codec
from .codec import Accepted, Card, Firmware, Message

POLL_INTERVAL = 0.25
CHECK_INTERVAL = 5.0
"""A reader with no card is silent, so its firmware is asked for as a sign of life."""
REPLY_TIMEOUT = 0.5
READ_PAUSE = 0.05
LIFTED_AFTER = 2.0
"""A card is a new tap only after it has not been seen for this long."""

IDENTITY = Identity(
    manufacturer="Companytec", model="TCU", features=ControllerFeature.SEES_CARDS
)


async def _identify(stream: Stream[Message], tries: int) -> Identity:
    firmware = await stream.ask(
        codec.FIRMWARE,
        lambda message: message.version if isinstance(message, Firmware) else None,
        REPLY_TIMEOUT,
        tries=tries,
    )
    return replace(IDENTITY, firmware=firmware)


def _after(modes: tuple[ReaderMode, ...], mode: ReaderMode) -> tuple[ReaderMode, ...]:
    """Return what holds once a mode is set. Wait and extended combine."""
    if mode is ReaderMode.DEFAULT:
        return (mode,)
    ended: set[ReaderMode] = {mode, ReaderMode.STANDBY, ReaderMode.WAKE}
    if mode is ReaderMode.WAIT:
        ended.add(ReaderMode.DEFAULT)
    return (*(each for each in modes if each not in ended), mode)


class TcuDriver(ReaderDriver):
    """Takes cards however they come, since the mode cannot be read back."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver. No mode is sent until somebody has chosen one."""
        super().__init__(config, journal)
        self.identity = IDENTITY
        self.modes = tuple(map(ReaderMode, journal.recall("modes") or ()))
        self._stream = Stream(self.link, codec.scanner(), self._on_message)
        self._changing = asyncio.Lock()
        self._check_at = 0.0
        self._listening = self._uncleared = False
        self._last_card: str | None = None
        self._last_seen = 0.0
        self._polls_unseen = 0

    @classmethod
    @override
    def make_link(cls, config: Config) -> Link:
        return Link(config["device"], Line(), mask=codec.mask_cards)

    @classmethod
    @override
    async def detect(cls, link: Link, config: Config, progress: Progress) -> Detection:
        return Detection(identity=await _identify(Stream(link, codec.scanner()), 3))

    @override
    async def start(self) -> None:
        # A card that the reader already holds was shown at some unknown time.
        self._listening = False
        if asleep := ReaderMode.STANDBY in self.modes:
            await self._send_mode(ReaderMode.WAKE)
        await self._check(tries=3)
        for mode in self.modes:
            await self._send_mode(mode)
        if not asleep:
            await self.link.send(codec.READ, READ_PAUSE)
            # Its answer comes after any card, which is therefore not taken for a tap.
            await self._check(tries=3)
        self._listening = True

    @override
    async def poll(self) -> float:
        if not self.link.is_open:
            raise LinkError("not_connected", target=self.link.target)
        if ReaderMode.STANDBY in self.modes:
            # It is not documented that anything but `wake` is answered in standby.
            return POLL_INTERVAL
        if time.monotonic() >= self._check_at:
            await self._check(tries=1)
        if self._uncleared:
            self._uncleared = False
            await self.link.send(codec.CLEAR, READ_PAUSE)
        if ReaderMode.DEFAULT not in self.modes:
            # With no card there is no reply, so none is waited for.
            await self.link.send(codec.READ, READ_PAUSE)
        self._polls_unseen += 1
        return POLL_INTERVAL

    @override
    async def set_mode(self, mode: ReaderMode) -> None:
        async with self._changing:
            steps = [mode]
            if ReaderMode.STANDBY in self.modes and mode is not ReaderMode.WAKE:
                steps.insert(0, ReaderMode.WAKE)
            for step in steps:
                if not await self._send_mode(step):
                    raise RefusedError("reader_mode_refused")
                self.modes = _after(self.modes, step)
            await self.journal.remember({"modes": list(self.modes)})

    @override
    def diagnostics(self) -> dict[str, Any]:
        return {"modes": self.modes}

    async def _check(self, *, tries: int) -> None:
        self.identity = await _identify(self._stream, tries)
        self._check_at = time.monotonic() + CHECK_INTERVAL

    async def _send_mode(self, mode: ReaderMode) -> bool:
        """Return False if the reader is there but does not know the mode."""
        try:
            return await self._stream.ask(
                codec.MODES[mode],
                lambda message: isinstance(message, Accepted) or None,
                REPLY_TIMEOUT,
                tries=2,
            )
        except NoReplyError:
            await self._check(tries=2)
            return False

    def _on_message(self, card: Message) -> None:
        if not isinstance(card, Card):
            return
        now = time.monotonic()
        # Counting polls too, so that a pause of our own does not pass for a lift.
        lifted = now - self._last_seen >= LIFTED_AFTER and self._polls_unseen > 2
        is_new = lifted or card.number != self._last_card
        self._last_card, self._last_seen, self._polls_unseen = card.number, now, 0
        self._uncleared = True
        if is_new and self._listening and ReaderMode.STANDBY not in self.modes:
            details = {}
            if card.dsfid and card.protocol:
                details = {"dsfid": card.dsfid, "protocol": card.protocol}
            self.journal.announce(CardSeen(card=card.number, details=details))
