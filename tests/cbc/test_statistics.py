"""What Home Assistant's own long-term statistics make of the totalisers."""

from datetime import timedelta

from homeassistant.components.recorder.statistics import (
    get_metadata,
    statistics_during_period,
)
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
    do_adhoc_statistics,
)

from custom_components.forecourt.drivers.cbc import readings
from custom_components.forecourt.station import meters
from forecourt_lab.simulators import Concentrator
from tests.support import until


async def compiled_sum(hass, entity_id, since):
    """Compile every five-minute period from a time on, and return the last sum."""
    start = since.replace(minute=since.minute // 5 * 5, second=0, microsecond=0)
    await async_wait_recording_done(hass)
    period = start
    while period <= dt_util.utcnow():
        do_adhoc_statistics(hass, start=period)
        period += timedelta(minutes=5)
    await async_wait_recording_done(hass)
    found = await hass.async_add_executor_job(
        statistics_during_period,
        hass,
        start,
        None,
        {entity_id},
        "5minute",
        None,
        {"sum"},
    )
    return found[entity_id][-1]["sum"]


async def test_only_what_was_sold_is_counted(recorder_mock, hass, station, monkeypatch):
    monkeypatch.setattr(readings, "REFRESH_EVERY", 0.05)
    monkeypatch.setattr(meters, "CONFIRM_AFTER", 0.3)
    since = dt_util.utcnow()
    device = Concentrator("cbc-04", pumps=1, nozzles=1)
    pump = device.pumps[1]
    pump.set_totals("999980", "5000")
    rig = await station.add_concentrator(device)
    entity_id = (await rig.shows(999_980, "total_volume", 1, 1)).entity_id

    device.reboot(zero_totals_for=1000)
    await rig.polls(30)
    device.clock.advance(1000)
    pump.sell(320)
    await rig.shows(1_000_300, "total_volume", 1, 1)
    pump.set_totals(500_000, 0)
    pump.sell(5)
    await rig.shows(1_000_305, "total_volume", 1, 1)
    assert await compiled_sum(hass, entity_id, since) == pytest.approx(325)

    await rig.set_options("pumps", {"pumps": ["1"]}, {"cubic_meters": True})
    await until(lambda: hass.states.get(entity_id).state == "1000305.0")
    await async_wait_recording_done(hass)
    stored = await hass.async_add_executor_job(
        lambda: get_metadata(hass, statistic_ids={entity_id})
    )
    assert stored[entity_id][1]["unit_of_measurement"] == "m³"
