"""Fixtures for tests against a real Home Assistant process and a real browser."""

from contextlib import AsyncExitStack
import json
from pathlib import Path
import re

from playwright.async_api import async_playwright, expect
import pytest
import pytest_socket

from forecourt_lab.harness import HomeAssistant, complaints
from forecourt_lab.harness.auth import client_id, log_in
from forecourt_lab.harness.waiting import PATIENCE
from forecourt_lab.ports import LOOPBACK
from forecourt_lab.provision.tools import find_chromium

TIMEOUT = 240
RESULTS = Path(__file__).parents[2] / "test-results"

expect.set_options(timeout=PATIENCE * 1000)


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            # Appended, so that a test's own mark comes first.
            item.add_marker(pytest.mark.timeout(TIMEOUT))


@pytest.fixture(autouse=True)
def loopback_sockets(socket_enabled):
    """Undo the in-process harness's ban on sockets, for loopback only."""
    pytest_socket.socket_allow_hosts([LOOPBACK], allow_unix_socket=True)


@pytest.fixture(autouse=True)
def enable_event_loop_debug():
    """Leave asyncio's debug mode off: no code under test runs in this loop."""


@pytest.fixture
async def start_home(tmp_path):
    """Return `start(**options)`, which gives a running `HomeAssistant`.

    Afterwards each is stopped, and a complaint about us in its log fails the test.
    """
    homes = []
    async with AsyncExitStack() as stack:

        async def start(**options):
            home = HomeAssistant(tmp_path / f"home{len(homes)}", **options)
            homes.append(await stack.enter_async_context(home))
            return home

        yield start

    for home in homes:
        # pytest shows this only for a test that failed.
        print(home.log)  # noqa: T201
    if found := [record for home in homes for record in complaints(home.log)]:
        pytest.fail("\n\n".join(["Home Assistant's log complains:", *found]))


@pytest.fixture
async def home(start_home):
    """The newest Home Assistant, onboarded, with no equipment yet."""
    return await start_home()


@pytest.fixture
async def api(home):
    """The owner's client of `home`. After a restart, use `home.connect()`."""
    async with home.connect() as api:
        yield api


@pytest.fixture
async def browser():
    chromium = find_chromium()
    assert chromium, "There is no Chromium on PATH; run scripts/setup"
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(
            executable_path=chromium,
            args=[f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {LOOPBACK}"],
        )
        yield browser
        await browser.close()


@pytest.fixture
def open_page(browser):
    """Return `open_page(home, login=None, **options)`, a blank page logged in there.

    The options are those of a Playwright context: `viewport`, `color_scheme`, ...
    """

    async def open_page(home, login=None, **options):
        tokens = await log_in(home.url, login) if login else home.tokens
        # Marked as expired, so the frontend fetches an access token of its own.
        stored = tokens | {
            "hassUrl": home.url,
            "clientId": client_id(home.url),
            "expires": 0,
        }
        storage = [{"name": "hassTokens", "value": json.dumps(stored)}]
        context = await browser.new_context(
            **{"locale": home.language, **options},
            base_url=home.url,
            service_workers="block",
            storage_state={"origins": [{"origin": home.url, "localStorage": storage}]},
        )
        return await context.new_page()

    return open_page


@pytest.fixture
async def page(home, open_page):
    """A page logged in to `home` as the owner: `await page.goto("/config")`."""
    return await open_page(home)


@pytest.fixture
def open_dashboard(open_page):
    """Like `open_page`, but it goes to the first page and watches our modules.

    A request that leaves Home Assistant, or an error of theirs, fails the test.
    """
    faults = []

    async def open_dashboard(home, login=None, **options):
        def on_request(request):
            if not request.url.startswith((f"{home.url}/", "data:", "blob:")):
                faults.append(f"request to {request.url}")

        def on_error(text):
            if "forecourt" in text.lower():
                faults.append(text)

        def on_console(message):
            if message.type == "error":
                on_error(f"{message.text} {message.location['url']}")

        page = await open_page(home, login, **options)
        page.context.on("request", on_request)
        page.on("pageerror", lambda error: on_error(f"{error} {error.stack}"))
        page.on("console", on_console)
        await page.goto("/")
        return page

    yield open_dashboard
    assert faults == []


@pytest.fixture
def screenshot(request):
    """Return `screenshot(page, name)`, which saves a picture in test-results/."""
    test = re.sub(r"\W+", "-", request.node.name).strip("-")

    async def screenshot(page, name):
        await page.screenshot(path=RESULTS / f"{test}-{name}.png")

    return screenshot
