"""A smoke alarm on a real Home Assistant, with all three makes delivering."""

from contextlib import AsyncExitStack

from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import (
    AztBus,
    Concentrator,
    IskraController,
    PtyEndpoint,
    TcpEndpoint,
)
from tests.support import address_of

# A sensor that the test sets over the API, as any integration would.
SMOKE = "binary_sensor.yard_smoke"
AUTOMATION = f"""
automation alarm:
  - use_blueprint:
      path: forecourt/alarm_lock_down.yaml
      input: {{alarms: [{SMOKE}], reason: fire}}
"""


async def test_smoke_stops_every_make_and_the_lock_down_outlasts_a_crash(home):
    async with AsyncExitStack() as stack:
        cbc, azt, iskra = links = [
            await stack.enter_async_context(endpoint)
            for endpoint in (
                TcpEndpoint(Concentrator("horustech", pumps=1)),
                PtyEndpoint(AztBus(pumps=1)),
                PtyEndpoint(IskraController(pumps=1)),
            )
        ]
        pumps = [link.device.pumps[1] for link in links]
        async with home.connect() as api:
            await api.add_entry("cbc_network", address_of(cbc))
            for kind, link in (("azt", azt), ("iskra", iskra)):
                await api.add_entry(kind, address_of(link) | {"addresses": "1"})
        await home.wait_until_saved()
        home.yaml = AUTOMATION
        await home.restart()

        async with home.connect() as api:
            devices = await api.devices(name="Pump 1")
            ids = [device["id"] for device in devices]
            for device_id in ids:
                status = await api.entity_id("pump_status", device_id=device_id)
                await api.wait_for_state(status, "idle")
            await api.call("forecourt.set_price", device_id=ids[2], price=50)
            await api.call("forecourt.preset", device_id=ids[1:], volume=40)
            for pump in pumps:
                pump.lift()
            await api.call("forecourt.authorize", device_id=ids[2])
            assert [pump.flow(5) for pump in pumps] == [5, 5, 5]

            await api.rest("POST", f"/api/states/{SMOKE}", {"state": "on"})
            await wait_for(lambda: not any(pump.running for pump in pumps))
            assert [pump.flow(5) for pump in pumps] == [0, 0, 0]
            for pump in pumps:
                pump.hang_up()

            async def three_sales():
                return len((await api.query("forecourt.get_sales"))["sales"]) == 3

            await wait_for(three_sales)

        # With the links cut and Home Assistant dead, a till frees the pump. The
        # alarm is gone after the restart, so only the stored wish can block it again.
        for link in links:
            await link.unplug()
        await home.kill()
        pumps[0].blocked = False
        await home.start()
        started = [len(link.device.authorizations) for link in links]
        for link in links:
            await link.replug()
        await wait_for(lambda: pumps[0].blocked)

        async with home.connect() as api:
            for device_id in ids:
                status = await api.entity_id("pump_status", device_id=device_id)
                state = await api.wait_for_state(status, "blocked")
                assert state["attributes"]["lock_reasons"] == ["fire"]
            assert [pump.sell(5) for pump in pumps] == [0, 0, 0]
            assert [len(link.device.authorizations) for link in links] == started

            await api.call("forecourt.release", reason="fire")
            await wait_for(lambda: not pumps[0].blocked)
            sales = (await api.query("forecourt.get_sales"))["sales"]
            assert [sale["volume"] for sale in sales] == [5, 5, 5]
