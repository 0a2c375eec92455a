"""All the sides of one concentrator, kept in step with its replies."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
import time
from typing import Any

from ...model import Pump, StorageError
from ..base import Config, Journal
from . import codec
from .codec import Letter, Status
from .discovery import Layout, Profile, SideFinder, sides_in
from .framing import MAX_PUMPS, nozzle_place
from .records import Record
from .session import Session
from .side import Side

REDISCOVER_AFTER = 600.0
"""Seconds before a side that showed no nozzle is asked again."""


class Board:
    """Knows which sides exist and what each is doing."""

    def __init__(
        self,
        session: Session,
        config: Config,
        profile: Profile,
        journal: Journal,
        pumps: dict[int, Pump],
    ) -> None:
        """Start with the sides known from before, all silent. Keeps `pumps` current."""
        self.sides: dict[int, Side] = {}
        self.status: Status | None = None
        self._session = session
        self._config = config
        self._profile = profile
        self._journal = journal
        self._pumps = pumps
        self._finder = SideFinder(session, profile)
        self._letters = ""
        self._unexplored: set[int] = set()
        self._explore_at: dict[int, float] = {}
        self._unsaved = False
        stored: Mapping[str, Any] | None = journal.recall("sides")
        for number, layout in (config["sides"] if stored is None else stored).items():
            self._add(int(number), Layout.from_json(layout))

    def show(self, side: Side) -> None:
        """Publish a side that may have changed."""
        if side.number in self.sides and (pump := side.to_pump()) != self._pumps.get(
            side.number
        ):
            self._pumps[side.number] = pump

    def forget_letters(self) -> None:
        """Take every side for silent until the status is read again."""
        self._letters = ""
        for side in self.sides.values():
            side.take_letter(Letter.ABSENT)
            self.show(side)

    async def forget(self, number: int) -> None:
        """Drop a side. It comes back if it ever answers."""
        self.sides.pop(number, None)
        self._pumps.pop(number, None)
        self._letters = ""
        self._unsaved = True
        await self._save()

    async def read_status(self, *, tries: int = 1) -> None:
        """Read every side's letter."""
        status = self.status = await self._session.ask(codec.STATUS, tries=tries)
        if status.letters + status.doubtful == self._letters:
            return
        letters = sides_in(status)
        self._take_letters(status, letters)
        if newcomers := letters.keys() - self.sides.keys() - self._unexplored:
            # The status has no checksum, so one sighting could be noise.
            self._letters = ""
            status = self.status = await self._session.ask(codec.STATUS, tries=tries)
            letters = sides_in(status)
            for number in newcomers & letters.keys():
                self._unexplored.add(number)
                if number <= len(status.letters):
                    self._add(number, Layout())
            self._take_letters(status, letters)
            self._letters = ""

    async def read_live_values(self) -> None:
        """Read which nozzles are up, and how far their sales have got."""
        for code, value in (await self._session.ask(codec.LIVE_VALUES)).items():
            number, position = nozzle_place(code)
            side = self.sides.get(number)
            if side and side.letter in (Letter.DISPENSING, Letter.WAITING):
                if position not in side.layout.positions:
                    self._unexplored.add(number)
                side.active = position
                # A waiting side is listed with the figure of its previous sale.
                if side.letter is Letter.DISPENSING:
                    side.live_value = value
                self.show(side)

    def learn_from(self, sold: Sequence[Record]) -> None:
        """Take the nozzles and decimal codes that sales reveal."""
        for record in sold:
            number, position = nozzle_place(record.nozzle)
            if not 1 <= number <= MAX_PUMPS or not record.intact:
                continue
            if (side := self.sides.get(number)) is None:
                side = self._add(number, Layout())
            seen = Layout(positions=(position,), decimal_code=record.decimal_code)
            self._extend(side, seen, side.layout)
            side.paused = False
            side.changes += 1
            if side.active == position:
                # The sale may have ended since the status, and this would outlive it.
                side.live_value = None
            # The next sale may have begun with no letter in between.
            side.card_reads = 0
            self.show(side)

    async def explore(self) -> None:
        """Find the nozzles of one side that is new, and store what was learnt."""
        for number in sorted(self._unexplored):
            side = self.sides.get(number)
            if time.monotonic() < self._explore_at.get(number, 0) or (
                side and side.letter is Letter.ABSENT
            ):
                continue
            self._explore_at[number] = time.monotonic() + REDISCOVER_AFTER
            found = await self._finder.discover(number, doubtful=side is None)
            if found.positions:
                self._extend(side or self._add(number, found), found, found)
                self._unexplored.discard(number)
                self._letters = ""
            break
        with suppress(StorageError):
            await self._save()

    def _add(self, number: int, layout: Layout) -> Side:
        side = self.sides[number] = Side(number, self._config, self._profile, layout)
        if not layout.positions:
            self._unexplored.add(number)
        self._letters = ""
        self._unsaved = True
        self.show(side)
        return side

    def _extend(self, side: Side, seen: Layout, abilities: Layout) -> None:
        code = seen.decimal_code
        layout = replace(
            abilities,
            positions=tuple(sorted({*side.layout.positions, *seen.positions})),
            decimal_code=side.layout.decimal_code if code is None else code & 0x3F,
        )
        if layout != side.layout:
            side.layout = layout
            side.prices.clear()
            self._unsaved = True
            self.show(side)

    def _take_letters(self, status: Status, letters: Mapping[int, Letter]) -> None:
        self._letters = status.letters + status.doubtful
        for number, side in self.sides.items():
            if (letter := letters.get(number, Letter.ABSENT)) is not side.letter:
                side.take_letter(letter)
                self.show(side)

    async def _save(self) -> None:
        if self._unsaved:
            sides = {str(n): side.layout.to_json() for n, side in self.sides.items()}
            if sides != self._journal.recall("sides"):
                await self._journal.remember({"sides": sides})
            self._unsaved = False
