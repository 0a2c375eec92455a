"""A day at the station, worked from the dashboard of a real Home Assistant.

Starting one takes longer than any step here, so the steps share it.
"""

from contextlib import AsyncExitStack
import csv
from decimal import Decimal
import json
from pathlib import Path
import re
from types import SimpleNamespace

from playwright.async_api import expect

from forecourt_lab.demo import STATION, furnish
from forecourt_lab.harness import wait_for

MARKUP = "<img src=x onerror=alert(1)>"
CARD = "B3287B7D26000001"


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def tile(page, controller, name):
    section = page.get_by_role("region", name=controller)
    return section.get_by_role("group", name=name, exact=True)


async def go_to(page, view):
    await page.get_by_role("tab", name=view).click()


async def test_a_day_at_the_station(home, api, open_dashboard, screenshot):
    async with AsyncExitStack() as stack:
        ends = {
            row.kind: await stack.enter_async_context(row.build()) for row in STATION
        }
        await furnish(api, ends, "en")
        page = await open_dashboard(home, viewport={"width": 1440, "height": 900})
        day = SimpleNamespace(
            api=api,
            page=page,
            ends=ends,
            dialog=page.locator("dialog[open][aria-labelledby=question]"),
            shoot=lambda name: screenshot(page, name),
            clerk=await open_dashboard(home, await api.create_user("clerk")),
        )
        await preset_by_keyboard(day)
        await volume_preset_and_stop(day)
        await iskra_in_two_steps(day)
        await lock_down_and_release(day)
        await shower_code(day)
        await enrolment(day)
        await sales_and_export(day)
        await shift(day)

        await go_to(page, "Pumps")
        await home.stop()
        await expect(
            page.get_by_text("No connection to Home Assistant")
        ).to_be_visible()
        await expect(tile(page, "AZT", "Pump 1")).to_contain_text("Offline")
        await button(page, "Lock down").click()
        await expect(page.get_by_text("Home Assistant is lost")).to_be_visible()


async def preset_by_keyboard(day):
    page, pumps = day.page, day.ends["cbc"].device.pumps
    first = tile(page, "Horustech", "Pump 1")
    await expect(first).to_contain_text("PetrolR$5.899/L")
    await expect(button(first, "Preset")).to_be_enabled()
    await button(first, "Preset").press("Enter")
    await page.keyboard.type("lots\n")
    await expect(day.dialog.get_by_role("alert")).to_contain_text("lots")
    amount = day.dialog.get_by_role("textbox")
    await amount.fill("50,")

    # Neither a neighbour's sale nor a change of the registry disturbs the typing.
    pumps[2].lift(2)
    pumps[2].flow("4")
    await expect(tile(page, "Horustech", "Pump 2")).to_contain_text("4.00 L")
    shower = await day.api.device_id(name="Shower 8")
    day.ends["cbc"].device.add_pump(5)
    await day.api.command(
        "config/device_registry/update", device_id=shower, name_by_user=MARKUP
    )
    await expect(tile(page, "Horustech", "Pump 5")).to_contain_text("Idle")
    await page.keyboard.type("5")
    await expect(amount).to_have_value("50,5")
    await day.shoot("preset")
    await page.keyboard.press("Enter")
    await expect(first).to_contain_text("Authorised")
    await expect(button(first, "Preset")).to_be_focused()

    pumps[1].lift()
    pumps[1].flow("5")
    await expect(first).to_contain_text("FuellingThis sale · PetrolR$29.505.00 L")
    pumps[1].sell("100")
    await expect(first).to_contain_text("Last sale · PetrolR$50.50")
    await expect(button(first, "Preset")).to_be_focused()
    pumps[2].hang_up()


async def volume_preset_and_stop(day):
    pump = day.ends["cbc"].device.pumps[3]
    third = tile(day.page, "Horustech", "Pump 3")
    await button(third, "Preset").click()
    await day.dialog.get_by_role("radio", name="Volume").check()
    await day.dialog.get_by_label("Volume (L)").fill("12.5")
    await expect(day.dialog.locator("select:invalid")).to_be_visible()
    await day.dialog.get_by_role("combobox").select_option(label="Nozzle 2 · Ethanol")
    await button(day.dialog, "Authorise").click()
    await expect(third).to_contain_text("Authorised")
    pump.lift(2)
    assert pump.limit == Decimal("12.5")
    pump.flow("3")
    await button(third, "Stop").click()
    await wait_for(lambda: not pump.running)
    pump.hang_up()
    await expect(third).to_contain_text("Last sale · Ethanol")


async def iskra_in_two_steps(day):
    pump, first = day.ends["iskra"].device.pumps[1], tile(day.page, "Iskra", "Pump 1")
    await expect(button(first, "Start")).to_be_disabled()
    await button(first, "Preset").click()
    await day.dialog.get_by_role("radio", name="Volume").check()
    await day.dialog.get_by_role("textbox").fill("10")
    await button(day.dialog, "Load the dose").click()
    await expect(day.dialog).to_contain_text("The dose is loaded")
    await expect(button(day.dialog, "Later")).to_be_focused()
    assert not pump.running
    await button(day.dialog, "Start").click()
    await expect(first).to_contain_text("Fuelling")
    assert pump.sell("99") == 10
    await expect(first).to_contain_text("Last sale · PremiumR$67.9010.00 L")


async def lock_down_and_release(day):
    page, pump = day.page, day.ends["cbc"].device.pumps[4]
    control = page.locator("forecourt-lockdown-card")
    fourth, silent = tile(page, "Horustech", "Pump 4"), tile(page, "AZT", "Pump 2")
    pump.lift()
    pump.flow("2")
    day.ends["azt"].device.pumps[2].silent = True
    await expect(silent).to_contain_text("Offline")
    await expect(button(silent, "Authorise")).to_be_disabled()

    await button(control, "Lock down").click()
    await wait_for(lambda: not pump.running)
    pump.hang_up()
    warning = control.get_by_role("alert").filter(has_text="Stop not confirmed")
    await expect(warning.locator(".names")).to_have_text(["AZT 2.0 › Pump 2"])
    await expect(fourth).to_contain_text("Locked down")
    await day.shoot("unconfirmed")
    day.ends["azt"].device.pumps[2].silent = False
    await expect(control.get_by_role("alert")).to_have_count(0)

    await button(control, "Release").click()
    await page.keyboard.press("Escape")
    await expect(day.dialog).to_be_hidden()
    await expect(control).to_contain_text("Reasons: manual")

    # What was not in force when the dialog opened is not lifted.
    await button(control, "Release").click()
    await day.api.call("forecourt.lock_down", reason=MARKUP)
    await day.shoot("release")
    await button(day.dialog, "Release").click()
    await expect(control.get_by_text(f"Reasons: {MARKUP}", exact=True)).to_be_visible()
    await expect(day.dialog).to_be_hidden()
    assert pump.sell("1") == 0

    await button(control, "Release").click()
    await button(day.dialog, "Release").click()
    await expect(control).to_contain_text("No lock-down")
    await expect(fourth).to_contain_text("ModeFree")
    assert pump.sell("1") == 1


async def shower_code(day):
    page, manager = day.page, day.ends["gdc"].device
    for each in (page, day.clerk):
        await go_to(each, "Showers")
        await expect(tile(each, "GDC01", MARKUP)).to_be_visible()
    third = tile(page, "GDC01", "Shower 3")
    await button(third, "Code").click()
    await day.dialog.get_by_label("Minutes").fill("7")
    await button(day.dialog, "Issue the code").click()
    await expect(day.dialog.locator("output")).to_have_text(re.compile(r"^\d{6}$"))
    code = await day.dialog.locator("output").inner_text()
    await day.shoot("code")
    await expect(day.clerk.get_by_text(code)).to_have_count(0)
    assert f'"{code}"' not in json.dumps(await day.api.states())
    await button(day.dialog, "Close").click()
    await expect(page.get_by_text(code)).to_have_count(0)

    assert not manager.enter(4, code)
    assert manager.enter(3, code)
    manager.clock.advance(15)
    await expect(third).to_contain_text("Running")
    timer = third.get_by_role("timer")
    await expect(timer).to_have_text(re.compile(r"^6:\d\d$"))
    await expect(timer).not_to_have_text(await timer.inner_text())

    fifth = tile(page, "GDC01", "Shower 5")
    await button(fifth, "Block").click()
    await expect(fifth).to_contain_text("Blocked")
    assert manager.status(5) == "blocked"
    await day.shoot("showers")
    await button(fifth, "Unblock").click()
    await wait_for(lambda: manager.status(5) == "free")


async def enrolment(day):
    page, pump = day.page, day.ends["cbc"].device.pumps[1]
    await expect(day.clerk.get_by_role("tab", name="Cards")).to_have_count(0)
    await go_to(page, "Cards")
    await button(page, "Enrol a card").click()
    await day.dialog.get_by_label("Name").fill(MARKUP)
    await day.dialog.get_by_label("GDC01").check()
    await button(day.dialog, "Continue").click()
    await expect(day.dialog).to_contain_text("Tap the card")
    await day.shoot("tap")

    # The page cannot know when the server has begun to listen. Taps that follow
    # closely count as one, so each waits for its effect.
    for _ in range(5):
        day.ends["tcu"].device.tap(CARD)
        try:
            await expect(day.dialog).to_contain_text("Card enrolled", timeout=5000)
            break
        except AssertionError:
            continue
    await expect(day.dialog).to_contain_text(f"{MARKUP} (…0001)")
    await button(day.dialog, "Close").click()
    row = page.get_by_role("row").filter(has_text=MARKUP)
    await expect(row).to_contain_text("Attendant")
    await expect(page.locator("forecourt-cards-card img")).to_have_count(0)
    assert CARD in day.ends["gdc"].device.codes
    pump.blocked = True
    assert pump.present_card(CARD)
    assert pump.sell("20") == 20

    await button(row, "Block").click()
    await expect(row).to_contain_text("Blocked")
    assert not pump.present_card(CARD)
    await day.shoot("cards")
    await page.get_by_role("searchbox").fill("0001")
    await expect(page.locator("forecourt-cards-card tbody tr")).to_have_count(1)
    await button(row, "Remove").click()
    await button(day.dialog, "Remove").click()
    await expect(page.get_by_text("No card matches")).to_be_visible()
    assert CARD not in pump.known_cards


async def download(page, label):
    async with page.expect_download() as started:
        await button(page, label).click()
    text = Path(await (await started.value).path()).read_text("utf-8-sig")
    return list(csv.DictReader(text.splitlines()))


async def sales_and_export(day):
    page = day.page
    await go_to(page, "Sales")
    sales, recent = (page.locator(f"forecourt-{n}-card") for n in ("sales", "recent"))
    await expect(recent.get_by_role("cell", name=MARKUP)).to_be_visible()
    await expect(recent.locator("img")).to_have_count(0)
    # A week, so that midnight may pass meanwhile.
    await sales.get_by_role("radio", name="7 days").check()
    day.ends["cbc"].device.pumps[2].sell("33.33")
    await expect(recent.get_by_role("row").nth(1)).to_contain_text("33.33 L")
    total = (await day.api.query("forecourt.get_report"))["total"]
    await expect(sales).to_contain_text(f"TakingsR${total['amount']:,.2f}")
    await expect(
        sales.get_by_role("listitem").filter(has_text="Premium")
    ).to_contain_text("R$67.90")
    chart = sales.get_by_role("slider", name="Takings by day")
    await chart.press("Home")
    await expect(chart).to_have_attribute("aria-valuetext", re.compile("sales: 0$"))

    rows = await download(page, "Export CSV")
    assert len(rows) == total["count"] == 8
    assert sum(Decimal(row["Amount"]) for row in rows) == Decimal(str(total["amount"]))

    await sales.get_by_role("radio", name="Dates").check()
    await sales.get_by_label("Last day").fill("2020-01-31")
    await expect(button(sales, "Export CSV")).to_be_disabled()
    await sales.get_by_label("First day").fill("2020-01-01")
    await expect(sales).to_contain_text("No sales in this period")
    assert await download(page, "Export CSV") == []


async def shift(day):
    page = day.page
    await go_to(page, "Shifts")
    await button(page, "Close shift").click()
    await button(day.dialog, "Close shift").click()
    await expect(day.dialog).to_be_hidden()
    picker = page.locator("forecourt-shift-card select")
    await expect(picker).to_have_value("1")
    await expect(button(page, "Close shift")).to_be_disabled()
    await expect(page.get_by_role("row").filter(has_text="33.33 L")).to_be_visible()
    day.ends["cbc"].device.pumps[2].sell("5")
    await picker.select_option("")
    await expect(page.locator("forecourt-shift-card")).to_contain_text("Volume5.00 L")
    assert len(await download(page, "Export shift")) == 1
    await picker.select_option("1")
    assert len(await download(page, "Export shift")) == 8
