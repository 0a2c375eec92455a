"""The running figures of many pumps take turns, and nothing else waits for them."""

from custom_components.forecourt import pump_feed
from forecourt_lab.simulators import Concentrator
from tests.support import until

PUMPS = range(1, 11)


async def all_fuelling(station):
    rig = await station.add_concentrator(Concentrator(pumps=len(PUMPS), nozzles=1))
    for pump in rig.device.pumps.values():
        pump.lift()
    for number in PUMPS:
        await rig.shows(0, "volume", number, 1)
    for pump in rig.device.pumps.values():
        pump.flow(pump.number)
    return rig


async def test_every_pump_gets_its_turn(station):
    rig = await all_fuelling(station)
    for number in PUMPS:
        await rig.shows(number, "volume", number, 1)


async def test_the_end_of_a_sale_does_not_wait_its_turn(station, monkeypatch):
    rig = await station.add_concentrator()
    pump = rig.device.pumps[1]
    pump.lift()
    await rig.shows(0, "volume", 1, 1)
    monkeypatch.setattr(pump_feed, "PUMPS_AT_ONCE", 0)
    pump.flow(7)
    coordinator = rig.entry.runtime_data
    await until(lambda: coordinator.data.pumps[1].nozzles[1].volume == 7)
    assert float(rig.state("volume", 1, 1).state) == 0

    pump.hang_up()
    await rig.shows("idle", "pump_status", 1)
    await rig.shows(7, "volume", 1, 1)
