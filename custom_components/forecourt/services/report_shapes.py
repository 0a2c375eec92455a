"""Reports as actions return them."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..model import VolumeUnit
from ..presentation import describe_place, json_number
from ..site import DATA_SITE
from ..station.ledger.remarks import Remarks
from ..station.ledger.totals import Grouping, Rows, Sums
from ..station.meters import Count
from ..station.shifts import (
    NozzleKey,
    Shift,
    ShiftReport,
    Standing,
    Totalisers,
    opening_count,
)

type Json = dict[str, Any]


def describe_report(
    hass: HomeAssistant, grouping: Grouping, rows: Rows, remarks: Remarks
) -> Json:
    """Return what `get_report` answers."""
    return {"rows": _rows(hass, grouping, rows), **_summary(hass, rows, remarks)}


def describe_shift(shift: Shift) -> Json:
    """Return when a shift was, and which sales it holds."""
    return {
        "shift": shift.number,
        "opened_at": _time(shift.opened_at),
        "closed_at": _time(shift.closed_at),
        "after_id": shift.after_id,
        "last_id": shift.last_id,
    }


def describe_shift_report(hass: HomeAssistant, report: ShiftReport) -> Json:
    """Return what `close_shift` and `get_shift` answer."""
    sold = report.rows[Grouping.NOZZLE]
    return {
        **describe_shift(report.shift),
        "nozzles": [
            describe_place(hass, *key)
            | _sums(sold.get(key, Sums()))
            | _totalisers(key, report.opening, report.closing)
            for key in sorted({*sold, *report.closing})
        ],
        "fuels": _rows(hass, Grouping.FUEL, report.rows[Grouping.FUEL]),
        "attendants": _rows(hass, Grouping.ATTENDANT, report.rows[Grouping.ATTENDANT]),
        **_summary(hass, sold, report.remarks),
    }


def _rows(hass: HomeAssistant, grouping: Grouping, rows: Rows) -> list[Json]:
    return [_key(hass, grouping, key) | _sums(sums) for key, sums in rows.items()]


def _key(hass: HomeAssistant, grouping: Grouping, key: tuple[Any, ...]) -> Json:
    match grouping:
        case Grouping.PUMP | Grouping.NOZZLE:
            return describe_place(hass, *key)
        case Grouping.FUEL:
            return {"fuel": key[0] or None}
        case Grouping.ATTENDANT | Grouping.CUSTOMER:
            return {grouping.value: hass.data[DATA_SITE].card_label(key[0] or None)}
        case _:
            return {"start": _time(key[0])}


def _sums(sums: Sums) -> Json:
    return {
        "count": sums.count,
        "volume": json_number(sums.volume()),
        "volume_m3": json_number(sums.volume(VolumeUnit.CUBIC_METRES)),
        "amount": json_number(sums.amount),
        "unknown_volumes": sums.unknown_volumes,
        "unknown_amounts": sums.unknown_amounts,
    }


def _summary(hass: HomeAssistant, rows: Rows, remarks: Remarks) -> Json:
    return {
        "total": _sums(Sums.of_all(rows.values())),
        "currency": hass.config.currency,
        "gaps": [
            describe_place(hass, gap.source)
            | {
                "since": _time(gap.since),
                "time": _time(gap.time),
                "missing": gap.missing,
            }
            for gap in remarks.gaps
        ],
        "write_offs": [
            describe_place(hass, each.source, each.pump, each.nozzle)
            | {
                "time": _time(each.time),
                "volume": json_number(each.volume),
                "unit": each.unit.value,
            }
            for each in remarks.write_offs
        ],
    }


def _totalisers(
    key: NozzleKey,
    opening: Mapping[NozzleKey, Totalisers],
    closing: Mapping[NozzleKey, Totalisers],
) -> Json:
    before = opening.get(key, Totalisers())
    after = closing.get(key, Totalisers(Standing.UNREAD))
    start = opening_count(before.volume, after.volume)
    end = after.volume
    return {
        "reading": after.standing.value,
        **_span("volume", start, end),
        **_span("amount", opening_count(before.amount, after.amount), after.amount),
        "counter_replaced": bool(
            start and end and end.replacements > start.replacements
        ),
        "unaccounted_volume": float(end.unaccounted or 0) if end else None,
    }


def _span(what: str, start: Count | None, end: Count | None) -> Json:
    figures: dict[str, Decimal | None] = {
        "opening": start.reading if start else None,
        "closing": end.reading if end else None,
        "metered": end.total - start.total if start and end else None,
    }
    return {f"{name}_{what}": json_number(value) for name, value in figures.items()}


def _time(seconds: int | None) -> str | None:
    if seconds is None:
        return None
    return datetime.fromtimestamp(seconds, dt_util.get_default_time_zone()).isoformat()
