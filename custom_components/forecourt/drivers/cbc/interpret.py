"""Turning a record's bare digits and partial date into a sale."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
import logging

from ...model import Sale, SaleFlag
from .framing import nozzle_place
from .records import Decimals, Record

_LOGGER = logging.getLogger(__name__)

# How far ahead of the unit's clock a sale may seem, since the clock can be set back.
_LEEWAY_WITH_MONTH = timedelta(days=31)
_LEEWAY_WITHOUT_MONTH = timedelta(days=1)


def to_sale(
    record: Record, chosen: Decimals | None, now: datetime, clock: datetime
) -> Sale:
    """Return the sale. `clock` is what the unit's own clock shows at `now`."""
    decimals = chosen or Decimals.from_code(record.decimal_code)
    flags = set() if record.intact else {SaleFlag.INTEGRITY}
    if not (decimals.total and decimals.volume and decimals.price):
        flags.add(SaleFlag.UNSCALED)
        _LOGGER.warning(
            "Nozzle %02X sent the undefined decimal code %02X with total %d, volume %d"
            " and price %d. Set its decimals in the options",
            record.nozzle,
            record.decimal_code,
            record.total,
            record.volume,
            record.price,
        )

    volume = Decimal(record.volume).scaleb(-decimals.volume)
    amount = Decimal(record.total).scaleb(-decimals.total)
    price = Decimal(record.price).scaleb(-decimals.price)
    if mechanical := bool(volume and not amount):
        flags.add(SaleFlag.NO_AMOUNT)
    elif (whole := _whole_price(price, volume, amount, decimals)) is None:
        flags.add(SaleFlag.AMOUNT_MISMATCH)
    else:
        price = whole

    if (time := infer_time(record, clock)) is None:
        flags.add(SaleFlag.TIME_ESTIMATED)
        time = now
    pump, nozzle = nozzle_place(record.nozzle)
    closing = record.closing
    key = record.fingerprint
    if record.number is None:
        key = f"{time:%Y%m}/{record.gist}/{record.twins_before}"
    return Sale(
        key=key,
        time=time,
        pump=pump,
        nozzle=nozzle,
        volume=volume,
        amount=None if mechanical else amount,
        price=None if mechanical and not price else price,
        total_volume=None if closing is None else Decimal(closing).scaleb(-2),
        attendant=record.attendant,
        customer=record.customer,
        flags=frozenset(flags),
    )


def infer_time(record: Record, clock: datetime) -> datetime | None:
    """Return the latest moment that fits the record and is not in the future."""
    leeway = _LEEWAY_WITH_MONTH if record.month else _LEEWAY_WITHOUT_MONTH
    for year, month in _possible_months(record, clock):
        with suppress(ValueError):
            moment = datetime(
                year,
                month,
                record.day,
                record.hour,
                record.minute,
                record.second or 0,
                tzinfo=clock.tzinfo,
            )
            if record.year is not None or moment <= clock + leeway:
                return moment
    return None


def _possible_months(record: Record, clock: datetime) -> Iterator[tuple[int, int]]:
    if record.month is None:
        this_month = clock.year * 12 + clock.month - 1
        for months in range(this_month + 1, this_month - 3, -1):
            yield months // 12, months % 12 + 1
    elif record.year is None:
        for year in range(clock.year + 1, clock.year - 2, -1):
            yield year, record.month
    else:
        yield 2000 + record.year, record.month


def _whole_price(
    price: Decimal, volume: Decimal, amount: Decimal, decimals: Decimals
) -> Decimal | None:
    """Return the price that explains the amount, or None if none does.

    Most layouts have room for only the last four digits of a six-digit price.
    """
    span = Decimal(10_000).scaleb(-decimals.price)
    lost = round((amount / volume - price) / span) if volume >= 1 else 0
    whole = price + span * max(lost, 0)
    # A pump works out the amount from a finer volume than it reports.
    tolerance = 2 * (
        whole.scaleb(-decimals.volume) + Decimal(1).scaleb(-decimals.total)
    )
    return whole if abs(whole * volume - amount) <= tolerance else None
