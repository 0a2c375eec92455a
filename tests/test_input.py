"""Numbers, cards and periods as people type them."""

from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from custom_components.forecourt.model import InvalidRequestError
from custom_components.forecourt.station.card_numbers import parse_card
from custom_components.forecourt.station.quantities import parse_quantity
from tests.support import refused


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        (5, "5"),
        (100.0, "100"),
        (5.1 + 0.2, "5.3"),
        ("5,899", "5.899"),
        (" R$ 1.234,50 ", "1234.50"),
        ("1,234.50", "1234.50"),
        ("1\u00a0234,5 руб.", "1234.5"),
        ("20 л", "20"),
        (",5", "0.5"),
    ],
)
def test_quantities(typed, number):
    assert parse_quantity(typed) == Decimal(number)


@pytest.mark.parametrize(
    "typed", ["", "abc", "1.234.567", "1,2,3", "٥", "9" * 50, float("inf"), 1e-12]
)
def test_what_is_no_quantity(typed):
    with pytest.raises(InvalidRequestError, match="invalid_number"):
        parse_quantity(typed)


@pytest.mark.parametrize(
    "typed", ["b3cf6ccfff1fd792", "B3:CF:6C:CF FF-1F-D7-92\n", "В3СF6ССFFF1FD792"]
)
def test_cards(typed):
    assert parse_card(typed) == "B3CF6CCFFF1FD792"


async def test_get_sales_filters_and_pages(station, cbc):
    cbc.device.clock.freeze(datetime.fromisoformat("2026-03-02T01:00"))
    cbc.device.add_sales(4, every=timedelta(hours=1))
    await station.sales(4)

    async def ids(**fields):
        found = await station.call("get_sales", **fields)
        return [sale["id"] for sale in found["sales"]], found["more"]

    assert await ids(limit=3) == ([1, 2, 3], True)
    assert await ids(after_id=3) == ([4], False)
    assert await ids(limit=2, newest=True) == ([3, 4], True)
    assert await ids(start="2026-03-02") == ([3, 4], False)
    assert await ids(start="2026-03-02T02:00Z", end="2026-03-02 01:00") == (
        [2, 3],
        False,
    )
    assert len((await ids(device_id=[cbc.device_id(1), cbc.device_id(2, 1)]))[0]) == 3

    with refused("invalid_time"):
        await ids(start="01/02/2026")
    with refused("empty_period"):
        await ids(start="2026-03-02", end="2026-03-01")
    with refused("invalid_limit"):
        await ids(limit=10_001)
