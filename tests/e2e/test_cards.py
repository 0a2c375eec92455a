"""One card, from its first tap to a sale and a shower, in a real Home Assistant."""

import asyncio
import json

from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import (
    CardReader,
    Concentrator,
    PtyEndpoint,
    ShowerManager,
    TcpEndpoint,
)

CARD = "B3287B7D26000001"
LABEL = "Ana (…0001)"


async def test_a_card_is_enrolled_and_used(home, api, page, screenshot):
    async with (
        TcpEndpoint(Concentrator("cbc-06")) as cbc,
        TcpEndpoint(ShowerManager("raw8")) as gdc,
        PtyEndpoint(CardReader()) as tcu,
    ):
        await api.add_entry("cbc_network", {"host": cbc.host, "port": cbc.port})
        await api.add_entry("gdc", {"host": gdc.host, "port": gdc.port})
        await api.add_entry("tcu", {"device": tcu.url})
        reader = await api.device_id(model="TCU")
        devices = [
            await api.device_id(model=model, via_device_id=None)
            for model in ("CBC-06", "GDC01")
        ]

        enrolment = asyncio.create_task(
            api.query(
                "forecourt.enroll_card",
                reader=reader,
                device_id=devices,
                name="Ana",
                duration={"minutes": 5},
                delay=0,
            )
        )
        # Nothing shows when the wait has begun, so tap until it takes.
        while not (await asyncio.wait([enrolment], timeout=3))[0]:
            tcu.device.tap(CARD)
        assert enrolment.result()["card"] == CARD

        pump = cbc.device.pumps[1]
        pump.blocked = True
        assert pump.present_card(CARD)
        assert pump.sell("20") == 20

        async def sales():
            return (await api.query("forecourt.get_sales"))["sales"]

        assert [sale["attendant"] for sale in await wait_for(sales)] == [LABEL]

        shower = await api.device_id(name="Shower 3")
        assert gdc.device.enter(3, CARD)
        await api.wait_for_state(
            await api.entity_id("shower_session", device_id=shower),
            lambda state: state["attributes"].get("card") == LABEL,
        )
        await page.goto(f"/config/devices/device/{shower}")
        await page.get_by_text("Running").first.wait_for()
        await screenshot(page, "shower")

        assert CARD not in json.dumps(await api.states()) + home.log

        await home.wait_until_saved()
        await home.kill()
        await home.start()
        async with home.connect() as restarted:
            (sale,) = (await restarted.query("forecourt.get_sales"))["sales"]
        assert sale["attendant"] == LABEL
