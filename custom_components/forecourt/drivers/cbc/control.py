"""Commands to a concentrator's pumps, each confirmed by reading the status back."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
import time

from ...model import InvalidRequestError, NoReplyError, Preset, PumpMode, RefusedError
from ..base import require_fit
from . import codec
from .board import Board
from .codec import Letter, Mode, Outcome
from .framing import NO_TAG, Query
from .session import Session
from .side import CENT, Side

CONFIRM_WITHIN = 2.0
PRESET_SETTLES_WITHIN = 0.6
CHECK_EVERY = 0.1
HALT_ROUNDS = 4
PRESET_LIMIT = Decimal("9999.99")

_REFUSALS = {
    Outcome.PUMP_TIMED_OUT: "pump_timed_out",
    Outcome.BAD_NOZZLE: "pump_unknown",
}


def require_done(outcome: Outcome, side: Side) -> None:
    """Raise the cause of a command that the unit did not carry out."""
    if outcome is not Outcome.DONE:
        raise RefusedError(_REFUSALS.get(outcome, "pump_refused"), pump=side.number)


def preset_query(side: Side, position: int | None, preset: Preset) -> Query[Outcome]:
    """Return the command for a preset, or raise if it does not fit the wire."""
    code = side.code(position)
    if preset.volume is not None:
        if position is None and len(side.layout.positions) != 1:
            raise InvalidRequestError("needs_nozzle", pump=side.number)
        limit = require_fit("volume", side.number, preset.volume, CENT, PRESET_LIMIT)
    elif preset.amount is None and preset.card is None:
        return codec.set_mode(code, Mode.AUTHORIZE)
    else:
        # The limit is documented with two decimals, on pumps that have two.
        if side.decimals and side.decimals.total != 2:
            raise InvalidRequestError("preset_decimals", pump=side.number)
        # No document says what a limit of zero does, so a full tank gets the largest.
        amount = PRESET_LIMIT if preset.amount is None else preset.amount
        limit = require_fit("amount", side.number, amount, CENT, PRESET_LIMIT)
        if preset.card is None:
            return codec.money_preset(code, limit)
    return codec.identified_preset(
        code,
        preset.card or NO_TAG,
        limit,
        by_volume=preset.volume is not None,
        customer=preset.card is not None,
    )


def _is_released(side: Side) -> bool:
    return side.letter in (Letter.AUTHORIZED, Letter.DISPENSING)


class Control:
    """The commands that start and stop fuel."""

    def __init__(self, session: Session, board: Board) -> None:
        """Command the sides of a board."""
        self._session = session
        self._board = board

    async def release(self, side: Side, position: int | None, preset: Preset) -> None:
        """Allow one sale, with or without a limit."""
        query = preset_query(side, position, preset)
        await self._read_fresh(side)
        if side.is_open:
            raise RefusedError("pump_busy", pump=side.number)
        was_free = side.letter is Letter.FREE
        before = (side.changes, self._session.link.misses)
        acknowledged = await self._send_once(side, query)
        if was_free:
            # A free pump starts anyway, so its status cannot show that a limit took.
            if not acknowledged:
                raise RefusedError("not_confirmed", pump=side.number)
            await self._see(side, _is_released, 0)
            return
        # Only the newest manual says that a money preset also authorises. If anything
        # moved or went unseen, its sale may be over, and a second would have no limit.
        if acknowledged and query.shape == "P":
            if await self._see(side, _is_released, PRESET_SETTLES_WITHIN):
                return
            if before == (side.changes, self._session.link.misses):
                await self._send_once(side, codec.set_mode(side.code(), Mode.AUTHORIZE))
        await self._confirm(side, _is_released)

    async def pause(self, side: Side) -> None:
        """Hold a delivery."""
        await self._read_fresh(side)
        if side.letter is not Letter.DISPENSING:
            raise RefusedError("pump_not_fuelling", pump=side.number)
        await self._send_once(side, codec.set_mode(side.code(), Mode.PAUSE))
        await self._confirm(side, lambda side: side.letter is not Letter.DISPENSING)

    async def resume(self, side: Side) -> None:
        """Continue a paused delivery."""
        await self._read_fresh(side)
        if not side.paused:
            raise RefusedError("pump_not_paused", pump=side.number)
        await self._send_once(side, codec.set_mode(side.code(), Mode.AUTHORIZE))
        await self._confirm(side, _is_released)

    async def apply_mode(self, side: Side, mode: PumpMode) -> None:
        """Free a side, or make it wait for an authorisation."""
        await self._read_fresh(side)
        free = mode is PumpMode.FREE
        query = codec.set_mode(side.code(), Mode.FREE if free else Mode.BLOCK)
        # Freeing a lifted nozzle starts fuel, so only blocking is ever repeated.
        if free:
            acknowledged = await self._send_once(side, query)
        else:
            require_done(await self._session.ask(query, tries=2), side)
            acknowledged = True
        # The letters of an open sale do not show the mode; those at rest must.
        if acknowledged and (side.is_open or side.letter is Letter.WAITING):
            side.mode = mode
        await self._confirm(side, lambda side: side.mode is mode)

    async def stop(self, side: Side) -> None:
        """End a side's sale. That leaves it blocked, so an idle side is left alone."""
        if not side.is_open:
            await self._read_fresh(side)
            await self._look_past_finished([side])
        if side.is_open or side.letter is Letter.WAITING:
            await self.halt([side])
        if side.is_open or side.letter is Letter.ABSENT:
            raise RefusedError("stop_not_confirmed", pump=side.number)

    async def halt(self, sides: Sequence[Side]) -> None:
        """Stop and block sides, the running ones first, until the status agrees."""
        for attempt in range(HALT_ROUNDS):
            if attempt:
                await asyncio.sleep(attempt * CHECK_EVERY)
            await self._send_stops(sides, attempt)
            await self._read_or_give_up()
            await self._look_past_finished(sides)
            sides = [
                side for side in sides if side.is_open or side.mode is PumpMode.FREE
            ]
            if all(side.letter is Letter.ABSENT for side in sides):
                return

    async def _send_stops(self, sides: Sequence[Side], attempt: int) -> None:
        running = [side for side in sides if side.letter is Letter.DISPENSING]
        armed = [s for s in sides if s.letter in (Letter.AUTHORIZED, Letter.WAITING)]
        steps = [(side, Mode.STOP) for side in running + armed]
        if attempt:
            # Not every pump can be stopped; some of those can be paused.
            steps += [(side, Mode.PAUSE) for side in running]
        steps += [
            (side, Mode.BLOCK)
            for side in sides
            if side.letter not in (Letter.BLOCKED, Letter.ABSENT)
        ]
        misses = 0
        while steps:
            side, mode = steps.pop(0)
            try:
                query = codec.set_mode(side.code(), mode)
                outcome = await self._session.ask(query, urgent=True)
            except NoReplyError:
                # One deaf pump must not hold up the others, nor a dead link us all.
                own = [step for step in steps if step[0] is side]
                steps = [step for step in steps if step[0] is not side] + own
                if (misses := misses + 1) % 2 == 0:
                    await self._read_or_give_up()
                continue
            misses = 0
            side.halted = side.letter is Letter.DISPENSING
            if mode is Mode.BLOCK and outcome is Outcome.DONE:
                side.mode, side.paused = PumpMode.ATTENDED, False
                self._board.show(side)

    async def _look_past_finished(self, sides: Sequence[Side]) -> None:
        """Read again after a `C`, which hides the mode and is one bit from `A`."""
        if any(side.letter is Letter.FINISHED for side in sides):
            await self._read_or_give_up()

    async def _read_or_give_up(self) -> None:
        try:
            await self._board.read_status(tries=2)
        except NoReplyError:
            self._board.forget_letters()
            raise

    async def _read_fresh(self, side: Side) -> None:
        await self._board.read_status(tries=2)
        if side.letter is Letter.ABSENT:
            raise RefusedError("pump_silent", pump=side.number)

    async def _send_once(self, side: Side, query: Query[Outcome]) -> bool:
        """Return whether it was acknowledged. After silence the status must tell."""
        try:
            outcome = await self._session.ask(query)
        except NoReplyError:
            return False
        require_done(outcome, side)
        return True

    async def _see(
        self, side: Side, done: Callable[[Side], bool], within: float
    ) -> bool:
        deadline = time.monotonic() + within
        while True:
            with suppress(NoReplyError):
                await self._board.read_status()
                self._board.show(side)
                if done(side):
                    return True
            if time.monotonic() >= deadline:
                return False
            await asyncio.sleep(CHECK_EVERY)

    async def _confirm(self, side: Side, done: Callable[[Side], bool]) -> None:
        if not await self._see(side, done, CONFIRM_WITHIN):
            raise RefusedError("not_confirmed", pump=side.number)
