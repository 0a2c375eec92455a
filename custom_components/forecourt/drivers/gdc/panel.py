"""What is known of the eight showers, from status replies and from our commands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from ...model import Shower, ShowerSession, ShowerStatus
from .codec import SHOWERS, Output, Status, is_code

END_TOLERANCE = timedelta(seconds=2)
"""An end time moves only when a reading is further than this from it."""
NEW_SESSION_JUMP_MS = 5000
"""Time left that rises by this much belongs to the next session."""


@dataclass(slots=True)
class _Bay:
    blocked: bool | None = None
    just_told: bool = False
    output: Output | None = None
    ends_at: datetime | None = None


class Panel:
    """A status reply hides a block while the shower is in use, and on old firmware."""

    def __init__(self, remembered: Mapping[str, Any], *, has_status: bool) -> None:
        """Start from what `to_json` gave."""
        self.sessions: list[ShowerSession] = []
        """Not yet announced."""
        self._has_status = has_status
        self._shows_blocks: bool | None = remembered.get("shows_blocks")
        blocked = remembered.get("blocked") or [None] * len(SHOWERS)
        self._bays = {number: _Bay(blocked[number - 1]) for number in SHOWERS}

    def to_json(self) -> dict[str, Any]:
        """Return what a status reply might not tell after a restart."""
        blocked = [bay.blocked for bay in self._bays.values()]
        return {"shows_blocks": self._shows_blocks, "blocked": blocked}

    def showers(self) -> dict[int, Shower]:
        """Describe the showers."""
        return {
            number: Shower(
                number=number,
                status=self._status(bay),
                blocked=bay.blocked,
                ends_at=bay.ends_at if bay.output else None,
                assumed=not self._has_status or self._shows_blocks is False,
                reports_use=self._has_status,
            )
            for number, bay in self._bays.items()
        }

    def forget_outputs(self) -> None:
        """Take the next status as a baseline."""
        self.sessions.clear()
        for bay in self._bays.values():
            bay.output = None

    def note_told(self, numbers: Iterable[int], *, blocked: bool | None) -> None:
        """Take in a command that was acknowledged."""
        for number in numbers:
            self._bays[number].blocked, self._bays[number].just_told = blocked, True

    def take(self, status: Status, asked: datetime, answered: datetime) -> None:
        """Take in a status that was true at some moment between two times."""
        if any(output.status is ShowerStatus.BLOCKED for output in status.outputs):
            self._shows_blocks = True
        for (number, bay), output in zip(
            self._bays.items(), status.outputs, strict=True
        ):
            before = bay.output
            begun = before is not None and _is_new_use(before, output)
            self._take_block(bay, output, begun=begun)
            if before:
                self._note_sessions(number, before, output, begun=begun)
            if output.status is not ShowerStatus.RUNNING:
                bay.ends_at = None
            elif output != before:
                left = timedelta(milliseconds=output.milliseconds)
                if bay.ends_at is None or not (
                    asked - END_TOLERANCE
                    <= bay.ends_at - left
                    <= answered + END_TOLERANCE
                ):
                    bay.ends_at = (answered + left).replace(microsecond=0)
            bay.output, bay.just_told = output, False

    def _take_block(self, bay: _Bay, output: Output, *, begun: bool) -> None:
        if output.status is ShowerStatus.BLOCKED:
            bay.blocked = True
        elif output.status.in_use:
            # A shower that took a code is released, unless we have blocked it since.
            if bay.blocked is None or (begun and not bay.just_told):
                bay.blocked = False
        elif bay.blocked and not self._shows_blocks:
            self._shows_blocks = False
        else:
            bay.blocked = False

    def _note_sessions(
        self, number: int, before: Output, output: Output, *, begun: bool
    ) -> None:
        was_on, is_on = (o.status is ShowerStatus.RUNNING for o in (before, output))
        for happened, started, key in (
            (was_on and (begun or not is_on), False, before.key),
            (is_on and (begun or not was_on), True, output.key),
        ):
            if happened:
                card = None if key is None or is_code(key) else key
                self.sessions.append(
                    ShowerSession(shower=number, started=started, card=card)
                )

    def _status(self, bay: _Bay) -> ShowerStatus | None:
        if bay.output and bay.output.status.in_use:
            return bay.output.status
        if bay.blocked is None or (self._has_status and bay.output is None):
            return None
        return ShowerStatus.BLOCKED if bay.blocked else ShowerStatus.FREE


def _is_new_use(before: Output, output: Output) -> bool:
    """Return whether a code was taken between two readings."""
    if not output.status.in_use:
        return False
    if not before.status.in_use or before.key != output.key:
        return True
    if before.status is not output.status:
        return output.status is ShowerStatus.STARTING
    return output.milliseconds > before.milliseconds + NEW_SESSION_JUMP_MS
