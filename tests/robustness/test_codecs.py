"""Properties of the codecs, beyond those beside each make's own frames."""

from contextlib import suppress
from datetime import UTC, datetime
from decimal import Decimal
from itertools import accumulate
import tracemalloc

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.forecourt.drivers.azt import codec as azt
from custom_components.forecourt.drivers.cbc import codec as cbc, records
from custom_components.forecourt.drivers.cbc.framing import NOTHING, nozzle_code, signed
from custom_components.forecourt.drivers.cbc.interpret import to_sale
from custom_components.forecourt.drivers.gdc import codec as gdc
from custom_components.forecourt.drivers.iskra import codec as iskra
from custom_components.forecourt.drivers.tcu import codec as tcu
from custom_components.forecourt.model import ForecourtError, PriceLevel
from forecourt_lab.simulators import (
    AztBus,
    CardReader,
    Concentrator,
    IskraController,
    ShowerManager,
)
from tests.cards.equipment import cuts, in_chunks, seeded

NOW = datetime(2026, 6, 15, 12, 30, tzinfo=UTC)
LINK_LIMIT = 2048
"""The most that the link hands a reader that keeps nothing between calls."""
SALE_QUERIES = [
    *(("horustech", records.oldest_sale(each)) for each in records.SaleFormat),
    *(
        (profile, records.sale_in_slot(each, 0))
        for profile in ("horustech", "cbc-06")
        for each in records.SlotFormat
    ),
    ("cbc-01", records.oldest_sale(records.SaleFormat.PLAIN)),
]


def read_in_chunks(query, reply, at):
    *early, value = (query.read(so_far) for so_far in accumulate(in_chunks(reply, at)))
    assert all(each in (None, value) for each in early)
    return value


@seeded
@given(
    st.sampled_from(SALE_QUERIES),
    st.integers(1, 15),
    st.integers(1, 4),
    st.integers(1, 99_999),
    st.integers(1000, 9999),
    cuts,
)
def test_a_concentrators_sale_round_trips(asked, pump, nozzle, volume, price, at):
    profile, query = asked
    unit = Concentrator(profile, [pump], nozzles=4)
    unit.clock.freeze(NOW)
    unit.exchange(
        cbc.set_price(nozzle_code(pump, nozzle), PriceLevel.CASH, price, 4).request
    )
    unit.pumps[pump].sell(Decimal(volume).scaleb(-2), nozzle)

    record = read_in_chunks(query, query.request + unit.exchange(query.request), at)
    sale, (delivery,) = to_sale(record, None, NOW, NOW), unit.deliveries
    assert (sale.pump, sale.nozzle, sale.time, sale.flags) == (pump, nozzle, NOW, set())
    assert (sale.volume, sale.amount) == (delivery.volume, delivery.amount)
    assert sale.price == Decimal(price).scaleb(-3)


@seeded
@given(st.sampled_from(SALE_QUERIES[:-1]), st.data())
def test_any_figures_under_a_right_checksum_are_a_sale_or_nothing(asked, data):
    profile, query = asked
    unit = Concentrator(profile)
    unit.add_sales(1)
    body = list(unit.exchange(query.request)[1:-3].decode())
    places = st.integers(0, len(body) - 1)
    for place, digit in data.draw(
        st.dictionaries(places, st.sampled_from("0039F"))
    ).items():
        body[place] = digit
    if (record := query.read(signed("".join(body)))) not in (None, NOTHING):
        assert to_sale(record, None, NOW, NOW).volume >= 0


class Collecting:
    """Feeds a query as the link does."""

    def __init__(self, query):
        self.query, self.received = query, b""

    def feed(self, chunk):
        self.received = (self.received + chunk)[:LINK_LIMIT]
        try:
            return self.query.read(self.received)
        finally:
            if len(self.received) == LINK_LIMIT:
                self.received = b""


def _asking(device, query):
    return device.exchange(query.request), lambda: Collecting(query)


READERS = {
    "cbc": _asking(Concentrator(), cbc.STATUS),
    "azt": _asking(AztBus(), azt.Requests(1).sale()),
    "iskra": _asking(IskraController(), iskra.Requests(1).query(iskra.Command.POLL)),
    "gdc": (ShowerManager().exchange(gdc.STATUS), gdc.scanner),
    "tcu": (CardReader().exchange(tcu.FIRMWARE), tcu.scanner),
}


@pytest.mark.parametrize("make", READERS)
@settings(seeded, max_examples=15)
@given(data=st.data())
def test_an_endless_stream_takes_bounded_memory(make, data):
    reply, new_reader = READERS[make]
    # Pieces of a true reply get further into a parser than random bytes do.
    pieces = st.slices(len(reply)).map(reply.__getitem__) | st.binary(max_size=30)
    pattern = b"".join(data.draw(st.lists(pieces, min_size=1, max_size=6))) or b"\0"
    chunk, reader = (pattern * 1500)[: data.draw(st.integers(700, 1500))], new_reader()

    tracemalloc.start()
    try:
        for _ in range(200_000 // len(chunk)):
            with suppress(ForecourtError):
                reader.feed(chunk)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 100_000
