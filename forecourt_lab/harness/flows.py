"""Walk a config, options or repair flow as the frontend does."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import LabError
from .connection import Connection, Json

Answer = str | Mapping[str, Any]
"""A menu option, or the fields to change in a form."""

# Scanning a whole serial bus is the slowest thing a flow does.
_PROGRESS_TIMEOUT = 180.0


class FlowError(LabError):
    """A flow did not go the way its answers assume."""

    def __init__(self, problem: str, step: Json) -> None:
        keys = ("type", "step_id", "errors", "reason", "description_placeholders")
        shown = {key: step[key] for key in keys if step.get(key)}
        super().__init__(f"{problem}: {shown}")
        self.step = step


async def run_flow(
    connection: Connection, path: str, start: Json, answers: Sequence[Answer]
) -> Json:
    """Give each answer in turn, wait out progress, and return the step reached."""
    async with connection.subscribe(
        "subscribe_events", event_type="data_entry_flow_progressed"
    ) as progress:
        step: Json = await connection.rest("POST", path, start)
        flow_id = step["flow_id"]
        remaining = list(answers)
        while remaining or step["type"] == "progress":
            if step["type"] == "progress":
                await progress.next(
                    lambda event: event["data"]["flow_id"] == flow_id, _PROGRESS_TIMEOUT
                )
                step = await connection.rest("GET", f"{path}/{flow_id}")
            else:
                body = _reply(step, remaining.pop(0))
                step = await connection.rest("POST", f"{path}/{flow_id}", body)
        return step


def _reply(step: Json, answer: Answer) -> Json:
    if step["type"] == "menu" and isinstance(answer, str):
        return {"next_step_id": answer}
    if step["type"] == "form" and not isinstance(answer, str):
        return _fill(step["data_schema"] or [], answer)
    raise FlowError(f"{answer!r} does not answer this step", step)


def _fill(schema: list[Json], changes: Mapping[str, Any]) -> Json:
    """Return what the form shows with `changes` typed in; None clears a field."""
    values = dict(changes)
    for field in schema:
        name = field["name"]
        if field.get("type") == "expandable":
            values[name] = _fill(field["schema"], changes.get(name, {}))
        else:
            suggested = (field.get("description") or {}).get("suggested_value")
            values.setdefault(name, suggested)
    return {name: value for name, value in values.items() if value is not None}
