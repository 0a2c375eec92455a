"""Our forms as the frontend draws them: in each language, with the right devices."""

from contextlib import AsyncExitStack
import json
import re

from playwright.async_api import expect

from forecourt_lab.demo import STATION
from forecourt_lab.harness import wait_for
from forecourt_lab.paths import INTEGRATION
from scripts.build_strings import LANGUAGES

ACTIONS = "/config/tools/action"
ENTRIES = "/config/integrations/integration/forecourt"
PHONE = {"width": 400, "height": 600}
RAW_KEY = re.compile(r"\b[a-z0-9]+_[a-z0-9_]+\b|[{}]|Translation error")

# Neither innerText nor textContent looks into shadow roots.
WORDS = """root => {
  const read = node => node.nodeType === Node.TEXT_NODE ? node.data
    : node.matches?.("style, ha-service-picker") ? ""
    : [...node.shadowRoot?.childNodes ?? [], ...node.childNodes].map(read).join(" ");
  return read(root).replace(/\\s+/g, " ");
}"""
CHOOSE = """(picker, value) =>
  picker.dispatchEvent(new CustomEvent("value-changed", {detail: {value}}))"""
NAVIGATE = """path => {
  history.pushState(null, "", path);
  dispatchEvent(new CustomEvent("location-changed"));
}"""
OFFERED = "async picker => (await picker.getItems()).map(item => item.id)"

PUMPS = {"Pump", "AZT 2.0 Pump", "Iskra 1.72 Pump"}
OFFERS = {
    "stop": PUMPS,
    "preset": {*PUMPS, "Nozzle"},
    "set_price": {*PUMPS, "Nozzle"},
    "get_sales": {"Horustech", "AZT 2.0", "Iskra 1.72", *PUMPS, "Nozzle"},
    "sync_clock": {"Horustech"},
    "clear_blacklist": {"Horustech"},
    "block_card": {"Horustech", "GDC01", "TCU"},
    "enroll_card": {"TCU"},
    "assign_address": {"AZT 2.0"},
    "broadcast": {"AZT 2.0", "Iskra 1.72"},
    "force_start": {"AZT 2.0 Pump"},
    "write_parameter": {"AZT 2.0 Pump", "Iskra 1.72 Pump"},
    "register_card": {"Horustech", "GDC01", "GDC01 Shower", "TCU"},
    "create_shower_code": {"GDC01", "GDC01 Shower"},
}


def texts_in(language):
    path = INTEGRATION / "translations" / f"{language}.json"
    return json.loads(path.read_text("utf-8"))


def leaves(node):
    if isinstance(node, str):
        return [node]
    return [text for child in node.values() for text in leaves(child)]


async def go(page, path):
    """Follow a link, which is much quicker than loading the frontend again."""
    await page.evaluate(NAVIGATE, path)


async def shows(form, texts):
    """Wait for a form to show all these texts, and find no raw key beside them."""
    words = ""

    async def complete():
        nonlocal words
        words = await form.evaluate(WORDS)
        return all(text in words for text in texts)

    try:
        await wait_for(complete, "a form")
    except TimeoutError:
        assert [text for text in texts if text not in words] == []
    assert RAW_KEY.findall(words) == [], words


async def walk_config_forms(page, config):
    dialog = page.locator("dialog-data-entry-flow")
    add = page.locator("ha-button", has_text=config["initiate_flow"]["user"])
    for step, option in config["step"]["user"]["menu_options"].items():
        await add.click()
        await dialog.get_by_text(option).click()
        await shows(dialog, leaves(config["step"][step]))
        await dialog.get_by_role("button").first.click()
        await expect(dialog.get_by_role("dialog")).to_be_hidden()


async def open_action(page, action):
    await page.locator("ha-service-picker").evaluate(CHOOSE, f"forecourt.{action}")
    return page.locator("ha-service-control")


async def walk_action_forms(page, actions):
    await go(page, ACTIONS)
    for action, texts in actions.items():
        form = await open_action(page, action)
        await shows(form, [texts["description"], *leaves(texts["fields"])])


def kind_of(device):
    word = device["name"].split()[0]
    part = word if word in ("Pump", "Nozzle", "Shower") else None
    return " ".join(filter(None, (device.get("model"), part)))


async def offers(page, kinds):
    await page.goto(ACTIONS)
    found = {}
    for action in OFFERS:
        # The frontend keeps the last action's devices unless their picker goes first.
        await open_action(page, "close_shift")
        await expect(page.locator("ha-selector-device")).to_have_count(0)
        form = await open_action(page, action)
        picker = form.locator("ha-device-picker ha-generic-picker").first
        found[action] = {kinds[device] for device in await picker.evaluate(OFFERED)}
    return found


async def ticked_pumps(page):
    dialog = page.locator("dialog-data-entry-flow")
    await go(page, ENTRIES)
    line = page.locator("ha-config-entry-row").filter(has_text="AZT 2.0")
    await line.get_by_role("button", name="Configure").click()
    await dialog.get_by_role("button", name="Fuels and pumps").click()
    boxes = dialog.get_by_role("checkbox")
    await expect(boxes).to_have_count(2)
    return [await box.is_checked() for box in await boxes.all()]


async def test_the_forms_of_a_whole_station(home, api, open_page):
    # Small and still, since drawing is most of this test's time.
    page = await open_page(home, viewport=PHONE, reduced_motion="reduce")
    async with AsyncExitStack() as stack:
        for equipment in STATION:
            await equipment.add(api, await stack.enter_async_context(equipment.build()))
        kinds = {device["id"]: kind_of(device) for device in await api.devices()}
        assert await offers(page, kinds) == OFFERS
        assert await ticked_pumps(page) == [False, False]

        for language in LANGUAGES:
            await api.command(
                "frontend/set_user_data", key="language", value={"language": language}
            )
            await page.goto(ENTRIES)
            texts = texts_in(language)
            await walk_config_forms(page, texts["config"])
            await walk_action_forms(page, texts["services"])
