"""Quick totalisers, and ways to put sales in the books and to carry out repairs."""

from datetime import datetime
from decimal import Decimal
from itertools import count

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

from custom_components.forecourt.const import DOMAIN
from custom_components.forecourt.drivers.cbc import readings
from custom_components.forecourt.model import Sale
from custom_components.forecourt.station import meters
from forecourt_lab.simulators import Concentrator
from tests.support import until


@pytest.fixture
async def metered(station, monkeypatch):
    """One pump of one nozzle, whose totaliser has been compared with the books."""
    monkeypatch.setattr(readings, "REFRESH_EVERY", 0.02)
    monkeypatch.setattr(meters, "CONFIRM_AFTER", 0.3)
    device = Concentrator("cbc-06", pumps=1, nozzles=1)
    device.pumps[1].set_totals(50_000, 300_000)
    rig = await station.add_concentrator(device)

    def is_compared():
        found = rig.entry.runtime_data.controller.journal.volume_count(1, 1)
        truth = device.pumps[1].nozzle.total_volume
        return found and (
            found.unaccounted is not None
            and (found.reading, found.ahead, found.sales) == (truth, 0, 0)
        )

    rig.compared = lambda: until(is_compared)
    await rig.compared()
    return rig


@pytest.fixture
def book():
    """Return `book(rig, *sales)`, for sales that no simulator can be made to send."""
    keys = count()

    def to_sale(time=None, volume="10", amount="50", **more):
        if isinstance(time, str):
            time = datetime.fromisoformat(time)
        return Sale(
            key=f"test/{next(keys)}",
            time=time or dt_util.now(),
            volume=volume and Decimal(volume),
            amount=amount and Decimal(amount),
            **{"pump": 1, "nozzle": 1, "price": Decimal("5.899"), **more},
        )

    async def book(rig, *sales):
        journal = rig.entry.runtime_data.controller.journal
        await journal.book([to_sale(**sale) for sale in sales])

    return book


@pytest.fixture
async def repair(hass, station):
    """Return `repair(issue_id)`, which opens a repair and gives its form and submit."""
    assert await async_setup_component(hass, "repairs", {})
    flows = hass.data["repairs"]["flow_manager"]

    async def start(issue_id):
        form = await flows.async_init(DOMAIN, context={"issue_id": issue_id})

        async def submit():
            result = await flows.async_configure(form["flow_id"], {})
            await hass.async_block_till_done()
            return result

        return form, submit

    return start
