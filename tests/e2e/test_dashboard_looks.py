"""The dashboard from its creation on, in every size, theme, language and version."""

import re
from zoneinfo import ZoneInfo

from playwright.async_api import expect

from forecourt_lab.demo_station import DASHBOARD, add_dashboard
from forecourt_lab.harness import OLDEST, TIME_ZONE
from forecourt_lab.simulators import Concentrator, ShowerManager, TcpEndpoint

DESKTOP = {"width": 1600, "height": 1000}
PHONE = {"width": 360, "height": 780}

STICKING_OUT = """card => [...card.shadowRoot.querySelectorAll(
    '.content, .face, .display, .button, .totals div')]
  .filter(each => each.scrollWidth > each.clientWidth + 1)
  .map(each => each.textContent)"""
WATCH_TILES = """card => {
  window.touched = new Set();
  for (const tile of card.shadowRoot.querySelectorAll('.tile')) {
    new MutationObserver(() => touched.add(tile.ariaLabel)).observe(
      tile, {subtree: true, childList: true, attributes: true, characterData: true});
  }
}"""


def tile(page, name):
    return page.get_by_role("group", name=name, exact=True)


async def assert_fits(page, name):
    card = page.locator(f"forecourt-{name}-card")
    await expect(card.get_by_role("button").first).to_be_visible()
    assert await card.evaluate(STICKING_OUT) == []


async def test_48_pumps_in_three_languages(home, api, open_dashboard, screenshot):
    page = await open_dashboard(home, viewport=DESKTOP)
    async with (
        TcpEndpoint(Concentrator("horustech", 48)) as cbc,
        TcpEndpoint(ShowerManager("raw8")) as gdc,
    ):
        cbc.device.clock.zone = ZoneInfo(TIME_ZONE)
        await api.add_entry("gdc", {"host": gdc.host, "port": gdc.port})
        await page.goto("/config/lovelace/dashboards")
        await page.get_by_role("button", name="Add dashboard").click()
        await page.get_by_role("button", name="Forecourt").click()
        await page.get_by_role("button", name="Create", exact=True).click()
        await expect(page.locator("ha-sidebar")).to_contain_text("Forecourt")
        await page.locator("ha-sidebar").get_by_role("link", name="Forecourt").click()
        await expect(tile(page, "Shower 1")).to_be_visible()

        # It grows with the station, with no reload.
        await api.add_entry("cbc_network", {"host": cbc.host, "port": cbc.port})
        await page.get_by_role("tab", name="Sales").click()
        await page.get_by_role("tab", name="Pumps").click()
        await expect(page.get_by_role("group").get_by_text("Idle")).to_have_count(48)
        await expect(page.get_by_text("R$4.199/L")).to_have_count(48)
        await page.locator("forecourt-pumps-card").evaluate(WATCH_TILES)
        pumps = cbc.device.pumps
        pumps[2].lift()
        pumps[2].flow("1234.56")
        await expect(tile(page, "Pump 2")).to_contain_text("1,234.56 L")
        assert await page.evaluate("[...touched]") == ["Pump 2"]

        for number in range(5, 49, 3):
            pumps[number].lift(2)
            pumps[number].flow(number)
        pumps[3].blocked = pumps[4].silent = True
        pumps[3].lift()
        pumps[1].sell("41.5")
        await expect(tile(page, "Pump 3")).to_contain_text("Calling")
        await expect(tile(page, "Pump 4")).to_contain_text("Offline")
        await expect(tile(page, "Pump 47")).to_contain_text("47.00 L")
        await assert_fits(page, "pumps")
        await screenshot(page, "desktop-light")
        await page.emulate_media(color_scheme="dark")
        await screenshot(page, "desktop-dark")

        await tile(page, "Pump 3").get_by_role("button", name="Authorise").click()
        await expect(tile(page, "Pump 3")).to_contain_text("Fuelling")
        assert pumps[3].running
        await on_a_phone(api, page, cbc, screenshot)

        for entry in await api.command("config_entries/get", domain="forecourt"):
            path = f"/api/config/config_entries/entry/{entry['entry_id']}"
            await api.rest("DELETE", path)
        await page.reload()
        await expect(page.get_by_role("link", name="Добавить обор")).to_be_visible()


async def on_a_phone(api, page, cbc, screenshot):
    await page.set_viewport_size(PHONE)
    for language, figure, views, refusal in (
        (
            "pt-BR",
            "1.234,56 L",
            ("Duchas", "Vendas", "Turnos", "Bombas"),
            "Bomba|bomba",
        ),
        ("ru", "1 234,56 L", ("Душевые", "Продажи", "Смены", "Колонки"), "олонк"),
    ):
        await set_locale(api, language, "language")
        await expect(tile(page, "Pump 2")).to_contain_text(figure)
        for view, card in zip(
            views, ("showers", "sales", "shift", "pumps"), strict=True
        ):
            await page.get_by_role("tab", name=view).click()
            await assert_fits(page, card)
            await screenshot(page, f"{language}-{card}")
        # In the user's language, although the station's is English.
        await tile(page, "Pump 4").get_by_role("button").last.click()
        await expect(tile(page, "Pump 4").get_by_role("alert")).to_contain_text(
            re.compile(refusal)
        )
        await page.emulate_media(color_scheme="light")

    await set_locale(api, "ru", "comma_decimal")
    await expect(tile(page, "Pump 2")).to_contain_text("1,234.56 L")
    await cbc.unplug()
    await expect(page.get_by_text("Нет связи: 48")).to_be_visible()
    await page.get_by_role("button", name="Аварийная блокировка").click()
    warning = page.get_by_role("alert").filter(has_text="не подтверждена")
    await expect(warning).to_contain_text("Pump 47, Pump 48")
    await assert_fits(page, "lockdown")
    await screenshot(page, "ru-unconfirmed")


async def set_locale(api, language, number_format):
    locale = {"language": language, "number_format": number_format}
    await api.command("frontend/set_user_data", key="language", value=locale)


async def test_the_oldest_version_and_cards_on_their_own(start_home, open_dashboard):
    home = await start_home(version=OLDEST)
    async with home.connect() as api, TcpEndpoint(Concentrator("cbc-06")) as cbc:
        await api.add_entry("cbc_network", {"host": cbc.host, "port": cbc.port})
        await add_dashboard(api)
        page = await open_dashboard(home)
        await tile(page, "Pump 1").get_by_role("button", name="Preset").click()
        await expect(page.get_by_role("radio", name="Volume")).to_have_count(0)
        await page.keyboard.type("20\n")
        await expect(tile(page, "Pump 1")).to_contain_text("Authorised")
        cbc.device.pumps[1].sell("99")
        await expect(tile(page, "Pump 1")).to_contain_text("R$20.00")
        await page.get_by_role("tab", name="Equipment").click()
        await expect(page.get_by_text("5.899 BRL/L")).to_have_count(2)

        offered = await page.evaluate("customCards.map(card => [card.type, card.name])")
        assert dict(offered)["forecourt-recent-card"] == "Forecourt: Recent sales"
        await page.close()
        cards = [{"type": f"custom:{name}"} for name, _ in offered]
        second = await api.device_id(name="Pump 2")
        cards.append({"type": "custom:forecourt-pumps-card", "device_id": second})
        config = {"views": [{"cards": cards}]}
        await api.command("lovelace/config/save", url_path=DASHBOARD, config=config)
        page = await open_dashboard(home)
        await page.goto(f"/{DASHBOARD}/0?edit=1")
        options = page.locator("hui-card-options").filter(has=tile(page, "Pump 1"))
        await options.get_by_role("button", name="Edit", exact=True).click()
        await expect(page.get_by_text("Compact tiles").first).to_be_visible()

        page = await open_dashboard(home, await api.create_user("clerk"))
        await expect(tile(page, "Pump 2")).to_have_count(2)
        await expect(tile(page, "Pump 1")).to_have_count(1)
        for card, text in {
            "lockdown": "Pumps: 2",
            "showers": "No showers were found",
            "sales": "Takings",
            "recent": "R$20.00",
            "shift": "R$20.00",
            "cards": "Only administrators",
        }.items():
            await expect(page.locator(f"forecourt-{card}-card")).to_contain_text(text)
