"""A concentrator in a real Home Assistant, as its owner sees it in a browser."""

from decimal import Decimal
import re

from playwright.async_api import expect

from forecourt_lab.harness import wait_for
from forecourt_lab.simulators import Concentrator, TcpEndpoint


async def test_a_sale_a_mode_and_a_price_in_the_browser(home, api, page, screenshot):
    async with TcpEndpoint(Concentrator("cbc-06")) as endpoint:
        await api.add_entry(
            "cbc_network", {"host": endpoint.host, "port": endpoint.port}
        )
        pump = endpoint.device.pumps[1]
        pump_id = await api.device_id(name="Pump 1")
        nozzle_id = await api.device_id(name="Nozzle 1", parent_device_id=pump_id)

        await page.goto(f"{home.url}/config/devices/device/{nozzle_id}")
        pump.lift()
        for shown in ("4.25 L", "8.50 L"):
            pump.flow("4.25")
            await expect(page.get_by_text(shown).first).to_be_visible()
        pump.hang_up()
        event = await api.entity_id("sale", device_id=pump_id)
        fired = await api.wait_for_state(
            event, lambda state: state["attributes"].get("id")
        )
        (sale,) = (await api.query("forecourt.get_sales"))["sales"]
        assert fired["attributes"].items() >= sale.items()
        assert sale["volume"] == 8.5

        price = page.locator("hui-number-entity-row input")
        await price.fill("6.159")
        await price.press("Tab")
        await wait_for(lambda: pump.nozzle.price == Decimal("6.159"))
        await screenshot(page, "nozzle")

        await page.goto(f"{home.url}/config/devices/device/{pump_id}")
        await page.locator("hui-select-entity-row ha-select").click()
        await page.get_by_text(re.compile(r"^\s*Attended\s*$")).click()
        await wait_for(lambda: pump.blocked)
        await screenshot(page, "pump")
