"""The station's one client of Home Assistant, which comes and goes with the process."""

import asyncio
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
import time
from typing import Any

from aiohttp import ClientError

from forecourt_lab.harness import Api, ApiError, HomeAssistant, Json

from .record import Record, Violation

DONE, DOWN = "done", "down"
ACTION_TIMEOUT = 60.0


class Desk:
    """Performs actions as a user does, and notes what Home Assistant shows."""

    def __init__(self, record: Record) -> None:
        """Start with no connection."""
        self.api: Api | None = None
        self.watched: Collection[str] = ()
        self._record = record

    @asynccontextmanager
    async def connected(self, home: HomeAssistant) -> AsyncIterator[Api]:
        """Take calls while the block runs."""
        async with (
            home.connect() as api,
            api.events("state_changed") as changes,
            api.subscribe("config_entries/subscribe") as entries,
        ):
            self.api = api
            try:
                yield api
            finally:
                self.api = None
                self._note_states(changes.events)
                self._note_unloads(entries.events)

    async def call(self, action: str, **data: Any) -> str:
        """Perform an action. Return `DONE`, `DOWN` or the key of its error."""
        return (await self.ask(action, respond=False, **data))[0]

    async def ask(
        self, action: str, *, respond: bool = True, **data: Any
    ) -> tuple[str, Json]:
        """Return what `call` does, and the action's response."""
        if (api := self.api) is None:
            return DOWN, {}
        answer, response = DONE, None
        try:
            async with asyncio.timeout(ACTION_TIMEOUT):
                perform = api.query if respond else api.call
                response = await perform(f"forecourt.{action}", **data)
        except ApiError as error:
            answer = error.translation_key or "untranslated"
            if not error.translation_key:
                self._record.violate(Violation.CRASH, f"{action} raised {error}")
        except TimeoutError:
            answer = "hung"
            self._record.violate(Violation.CRASH, f"{action} {data} hung")
        except ClientError, ConnectionError:
            answer = DOWN
        self._record.answers[f"{action}: {answer}"] += 1
        return answer, response or {}

    async def caught_up(self) -> float | None:
        """Return a time by which Home Assistant had begun every action sent so far."""
        try:
            if api := self.api:
                await api.command("ping")
                return time.monotonic()
        except ClientError, ConnectionError:
            pass
        return None

    def _note_states(self, events: list[Json]) -> None:
        for event in events:
            state = event["data"]["new_state"]
            if state and state["entity_id"] in self.watched:
                self._record.states[state["entity_id"]].append(state)

    def _note_unloads(self, events: list[Any]) -> None:
        for change in (change for changes in events for change in changes):
            if change["entry"]["state"] == "unload_in_progress":
                self._record.done["unloads"] += 1
