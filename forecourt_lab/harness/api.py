"""What the demo, the tests and the benchmarks ask of Home Assistant."""

from collections.abc import Callable
from contextlib import AbstractAsyncContextManager
from typing import Any

from ..paths import INTEGRATION
from .auth import Login
from .connection import Connection, Json, Subscription
from .flows import Answer, FlowError, run_flow
from .waiting import PATIENCE, wait_for

DOMAIN = INTEGRATION.name


class Api(Connection):
    """A logged-in client."""

    async def config_flow(
        self, *answers: Answer, domain: str = DOMAIN, reconfigure: str | None = None
    ) -> Json:
        """Run a config flow, or an entry's reconfigure flow; return its last step."""
        start = {"handler": domain} | ({"entry_id": reconfigure} if reconfigure else {})
        return await run_flow(self, "/api/config/config_entries/flow", start, answers)

    async def add_entry(self, *answers: Answer, domain: str = DOMAIN) -> str:
        """Run a config flow to its end; return the entry's ID once it has loaded."""
        step = await self.config_flow(*answers, domain=domain)
        if step["type"] != "create_entry":
            raise FlowError("the flow created no entry", step)
        entry_id: str = step["result"]["entry_id"]
        await self.wait_for_entry(entry_id)
        return entry_id

    async def set_options(self, entry_id: str, *answers: Answer) -> None:
        """Run an options flow to its end and wait for the entry to be loaded."""
        path = "/api/config/config_entries/options/flow"
        step = await run_flow(self, path, {"handler": entry_id}, answers)
        if step["type"] != "create_entry":
            raise FlowError("the options were not saved", step)
        await self.wait_for_entry(entry_id)

    async def wait_for_entry(self, entry_id: str, state: str = "loaded") -> None:
        """Wait for a config entry to reach a state."""

        async def reached() -> bool:
            found = await self.command("config_entries/get_single", entry_id=entry_id)
            return bool(found["config_entry"]["state"] == state)

        await wait_for(reached, f"entry {entry_id} to be {state}")

    async def call(self, action: str, /, **data: Any) -> None:
        """Perform an action such as `forecourt.stop`."""
        await self._call(action, data, return_response=False)

    async def query(self, action: str, /, **data: Any) -> Json:
        """Perform an action and return its response."""
        response: Json = await self._call(action, data, return_response=True)
        return response

    async def _call(self, action: str, data: Json, *, return_response: bool) -> Any:
        domain, service = action.split(".")
        result = await self.command(
            "call_service",
            domain=domain,
            service=service,
            service_data=data,
            return_response=return_response,
        )
        return result.get("response")

    async def states(self) -> dict[str, Json]:
        """Return every state, by entity ID."""
        return {state["entity_id"]: state for state in await self.command("get_states")}

    async def state(self, entity_id: str) -> Json:
        """Return one state object."""
        state: Json = await self.rest("GET", f"/api/states/{entity_id}")
        return state

    async def wait_for_state(
        self,
        entity_id: str,
        wanted: str | Callable[[Json], object],
        timeout: float = PATIENCE,
    ) -> Json:
        """Return the state object once it has a value or passes a test, if briefly."""

        def matches(state: Json | None) -> bool:
            if state is None or state["entity_id"] != entity_id:
                return False
            return bool(wanted(state) if callable(wanted) else state["state"] == wanted)

        async with self.events("state_changed") as changes:
            if matches(before := (await self.states()).get(entity_id)):
                return before or {}
            try:
                event = await changes.next(
                    lambda event: matches(event["data"]["new_state"]), timeout
                )
            except TimeoutError:
                last = (await self.states()).get(entity_id)
                raise TimeoutError(
                    f"waited {timeout:g} s for {entity_id} to be {wanted!r}: {last}"
                ) from None
        state: Json = event["data"]["new_state"]
        return state

    def events(self, event_type: str) -> AbstractAsyncContextManager[Subscription]:
        """Collect the events of one type while the block runs."""
        return self.subscribe("subscribe_events", event_type=event_type)

    async def devices(self, **wanted: Any) -> list[Json]:
        """Return the registry's devices with these fields, such as `name`."""
        return _having(await self.command("config/device_registry/list"), wanted)

    async def device_id(self, **wanted: Any) -> str:
        """Return the ID of the one device with these fields."""
        return str(_only(await self.devices(**wanted), wanted)["id"])

    async def entities(self, **wanted: Any) -> list[Json]:
        """Return the registry's entities with these fields, such as `device_id`."""
        return _having(await self.command("config/entity_registry/list"), wanted)

    async def entity_id(self, translation_key: str, **wanted: Any) -> str:
        """Return the ID of our one entity with this key and these fields."""
        wanted = {"platform": DOMAIN, "translation_key": translation_key, **wanted}
        return str(_only(await self.entities(**wanted), wanted)["entity_id"])

    async def say(self, text: str, language: str = "en") -> str:
        """Say something to Assist and return its spoken answer."""
        reply = await self.command("conversation/process", text=text, language=language)
        return str(reply["response"]["speech"]["plain"]["speech"])

    async def create_user(self, username: str) -> Login:
        """Create a user who is no administrator."""
        login = Login(username, f"{username}-password")
        created = await self.command(
            "config/auth/create", name=username, group_ids=["system-users"]
        )
        await self.command(
            "config/auth_provider/homeassistant/create",
            user_id=created["user"]["id"],
            **vars(login),
        )
        return login


def _having(rows: list[Json], wanted: Json) -> list[Json]:
    return [
        row
        for row in rows
        if all(row.get(key) == value for key, value in wanted.items())
    ]


def _only(rows: list[Json], wanted: Json) -> Json:
    if len(rows) != 1:
        raise LookupError(f"{len(rows)} registry entries match {wanted}, not one")
    return rows[0]
