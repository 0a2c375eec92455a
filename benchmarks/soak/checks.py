"""Holding what Home Assistant kept and showed against the simulators' own record."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from decimal import Decimal
from itertools import pairwise
from pathlib import Path
import sqlite3

from forecourt_lab.harness import Api, Json
from forecourt_lab.simulators import (
    CardReader,
    FuelDevice,
    IskraController,
    ShowerManager,
)
from forecourt_lab.simulators.gdc import SHOWERS

from .equipment import Link
from .record import Record, Violation
from .sales import Verdict
from .starts import check_starts

TOTALS = ("total_volume", "total_amount")
EVENTS = ("sale", "card", "shower_session")
NO_VALUE = ("unknown", "unavailable", "", None)


async def compare_sales(api: Api, links: Sequence[Link]) -> Verdict:
    """Read the whole ledger as a user does, and judge each pump's sales."""
    rows: defaultdict[str, list[Json]] = defaultdict(list)
    after, more = 0, True
    while more:
        page = await api.query("forecourt.get_sales", after_id=after, limit=5000)
        for row in page["sales"]:
            rows[row["device_id"]].append(row)
            after = row["id"]
        more = page["more"]
    verdict = Verdict()
    for link in links:
        if isinstance(device := link.device, FuelDevice):
            for number, pump in link.pumps.items():
                verdict.judge(
                    f"{link.name} pump {number}",
                    [each for each in device.deliveries if each.pump == number],
                    rows.pop(link.device_ids[number], []),
                    pump.erasures,
                )
    for strays in rows.values():
        verdict.judge("a pump that does not exist", [], strays, 0)
    return verdict


def check_link(record: Record, link: Link, entities: Mapping[str, Json]) -> None:
    """Check the starts, codes and events of one link. `entities` are its own."""
    device = link.device
    if isinstance(device, FuelDevice):
        for number in link.pumps:
            starts = [each for each in device.authorizations if each.pump == number]
            check_starts(record, (link.name, number), starts)
        fired = _fired(record, entities, "sale")
        _at_most_once(record, "sale", (event["id"] for event in fired))
    elif isinstance(device, ShowerManager):
        for number in SHOWERS:
            check_starts(record, (link.name, number), [])
        _check_showers(record, device, _fired(record, entities, "shower_session"))
    elif isinstance(device, CardReader):
        heard = [event["card"][-4:] for event in _fired(record, entities, "card")]
        _at_most_once(record, "tap", heard)
        for card in set(heard) - {tap[-4:] for tap in device.taps}:
            record.violate(Violation.REPLAY, f"nobody tapped {card}")
        record.figures["card taps made"] = len(device.taps)
        record.figures["card taps heard"] = len(heard)


def check_totals(
    record: Record, link: Link, entities: Mapping[str, Json], database: Path
) -> None:
    """Check the totals, as the recorder kept them and as clients were sent them."""
    with closing(sqlite3.connect(database)) as recorder:
        for entity_id, entity in entities.items():
            if (key := entity["translation_key"]) not in TOTALS:
                continue
            # In the order of writing, since the clock jumps.
            kept = recorder.execute(
                "SELECT state FROM states JOIN states_meta USING (metadata_id)"
                " WHERE states_meta.entity_id = ? ORDER BY state_id",
                (entity_id,),
            )
            history = _numbers(state for (state,) in kept)
            shown = _numbers(state["state"] for state in record.states[entity_id])
            record.done["recorded totals"] += len(history)
            for series in (history, shown):
                for before, after in pairwise(series):
                    if after < before:
                        drop = f"{link.name} {entity_id}: {before} to {after}"
                        record.violate(Violation.DROP, drop)
            # Iskra has no totaliser: its totals are sums of rows, flagged ones too.
            if not isinstance(link.device, IskraController):
                _, _, pump, _, nozzle, *_ = entity["unique_id"].split("_")
                truth = getattr(link.pumps[int(pump)].nozzles[int(nozzle)], key)
                if (highest := max(history + shown, default=0)) > truth:
                    rise = f"{link.name} {entity_id}: {highest}, truly {truth}"
                    record.violate(Violation.RISE, rise)


def check_gaps(record: Record, ledger: Path) -> None:
    """No ring is ever lapped or cleared here, so each reported gap is false."""
    with closing(sqlite3.connect(ledger)) as connection:
        for gap in connection.execute("SELECT source, missing FROM gaps"):
            record.violate(Violation.FALSE_ALARM, f"a gap was reported: {gap}")


def _numbers(states: Iterable[str | None]) -> list[Decimal]:
    return [Decimal(state) for state in states if state and state not in NO_VALUE]


def _fired(record: Record, entities: Mapping[str, Json], key: str) -> list[Json]:
    """Return the attributes of each event. Its state is the moment it fired."""
    events = {
        (entity_id, state["state"]): state["attributes"]
        for entity_id, entity in entities.items()
        if entity["translation_key"] == key
        for state in record.states[entity_id]
        if state["state"] not in NO_VALUE
    }
    return list(events.values())


def _at_most_once(record: Record, what: str, names: Iterable[object]) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            record.violate(Violation.REPLAY, f"{what} {name} fired {times} times")


def _check_showers(record: Record, device: ShowerManager, events: list[Json]) -> None:
    taken = Counter(session.shower for session in device.sessions)
    for (shower, kind), times in Counter(
        (event["shower"], event["event_type"]) for event in events
    ).items():
        if times > taken[shower]:
            problem = f"shower {shower} {kind} {times} times in {taken[shower]} uses"
            record.violate(Violation.REPLAY, problem)
    # Each is good for one use, so it is either still stored or was used once.
    held = Counter([*device.codes, *(session.code for session in device.sessions)])
    for code, times in Counter(record.codes_given).items():
        if held[code] != times:
            record.violate(Violation.CODE, f"{code} is good for {held[code]} uses")
    if held.total() > record.codes_asked:
        problem = f"{held.total()} codes were stored for {record.codes_asked} requests"
        record.violate(Violation.CODE, problem)
    record.figures["shower codes handed out"] = len(record.codes_given)
    record.figures["showers taken"] = len(device.sessions)
