"""A meter that reads 0 for a while after its reboot."""

import pytest

from custom_components.forecourt.drivers.azt import hose
from custom_components.forecourt.drivers.cbc import readings
from custom_components.forecourt.drivers.iskra import dispenser
from custom_components.forecourt.station import meters
from tests.dispensers.support import rounds
from tests.robustness.makes import PUMP_MAKES, add, sell


@pytest.mark.parametrize("make", PUMP_MAKES)
async def test_the_totals_never_drop(station, make, monkeypatch):
    # Read all the time, and so long that any other figure would be believed.
    monkeypatch.setattr(readings, "REFRESH_EVERY", 0)
    monkeypatch.setattr(hose, "METER_INTERVAL", 0.01)
    monkeypatch.setattr(dispenser, "METER_INTERVAL", 0)
    monkeypatch.setattr(meters, "CONFIRM_AFTER", 0)
    rig = await add(station, make)
    await rig.shows(0, "total_volume", 1, 1)
    await sell(rig, 20)
    await rig.shows(20, "total_volume", 1, 1)
    histories = [rig.record(key, 1, 1) for key in ("total_volume", "total_amount")]

    rig.device.reboot(zero_totals_for=3600)
    await rounds(rig, 6)
    await sell(rig, 5)
    await station.sales(2)
    await rig.restart()
    await rounds(rig, 6)
    rig.device.clock.advance(3600)

    await rig.shows(25, "total_volume", 1, 1)
    await rig.shows(rig.device.pumps[1].nozzle.total_amount, "total_amount", 1, 1)
    for history in histories:
        values = [float(s.state) for s in history if s.state != "unavailable"]
        assert values == sorted(values)
        assert values[0] > 0
    assert [sale["volume"] for sale in await station.sales()] == [20, 5]
