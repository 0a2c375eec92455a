"""The harness itself, on what Home Assistant brings and on a made-up integration."""

import json
import shutil
import socket
from types import SimpleNamespace

from playwright.async_api import expect
import psutil
import pytest

from forecourt_lab.harness import (
    NEWEST,
    OLDEST,
    ApiError,
    FlowError,
    HomeAssistant,
    complaints,
)
from forecourt_lab.harness.config_dir import stored_text
from forecourt_lab.harness.launcher import confine

YAML = """
input_boolean:
  door:
    name: Door
recorder:
  commit_interval: 1
script:
  double:
    sequence:
      - variables: {result: {twice: "{{ number * 2 }}"}}
      - {stop: Done, response_variable: result}
automation:
  - triggers: {trigger: conversation, command: ping}
    actions: {set_conversation_response: pong}
"""

SCANNING_FLOW = """
import asyncio
from homeassistant.config_entries import ConfigFlow

class Flow(ConfigFlow, domain="scanner"):
    task = None

    async def async_step_user(self, user_input=None):
        return self.async_show_menu(step_id="user", menu_options=["scan"])

    async def async_step_scan(self, user_input=None):
        self.task = self.task or self.hass.async_create_task(asyncio.sleep(0.1))
        if self.task.done():
            return self.async_show_progress_done(next_step_id="found")
        return self.async_show_progress(
            step_id="scan", progress_action="scan", progress_task=self.task
        )

    async def async_step_found(self, user_input=None):
        return self.async_abort(reason="nothing_found")
"""

MISBEHAVING = """
import warnings
from homeassistant.helpers import frame

async def async_setup(hass, config):
    open(hass.config.path("configuration.yaml")).close()
    warnings.warn("an old way", DeprecationWarning)
    frame.report_usage("does something old", breaks_in_ha_version="2027.1")
    raise RuntimeError("a bug")
"""


def write_integration(home, domain, files, **manifest):
    folder = home.config_dir / "custom_components" / domain
    folder.mkdir()
    manifest |= {"domain": domain, "name": domain, "version": "1.0.0"}
    for name, text in {"manifest.json": json.dumps(manifest), **files}.items():
        (folder / name).write_text(text)


@pytest.mark.parametrize("version", [NEWEST, OLDEST])
async def test_client_and_browser(start_home, open_page, screenshot, version):
    home = await start_home(version=version, language="pt-BR", yaml=YAML)
    async with home.connect() as api:
        config = await api.command("get_config")
        assert (config["version"], config["currency"]) == (version, "BRL")
        assert config["unit_system"]["volume"] == "L"
        assert {"assist_pipeline", "history", "logbook"} <= set(config["components"])
        assert not {"cloud", "marketplace", "met"} & set(config["components"])

        async with api.events("state_changed") as changes:
            await api.call("input_boolean.turn_on", entity_id="input_boolean.door")
            await changes.next(lambda e: e["data"]["entity_id"] == "input_boolean.door")
        await api.wait_for_state("input_boolean.door", "on")
        with pytest.raises(TimeoutError, match="to be 'off'"):
            await api.wait_for_state("input_boolean.door", "off", timeout=0.05)
        assert await api.query("script.double", number=21) == {"twice": 42}
        assert await api.say("ping") == "pong"

        fields = {"name": "Doors", "entities": ["binary_sensor.one"]}
        entry_id = await api.add_entry("binary_sensor", fields, domain="group")
        # The required field is left as the form suggests it.
        await api.set_options(entry_id, {"all": True})
        with pytest.raises(FlowError, match="does not answer"):
            await api.config_flow(fields, domain="group")
        backup = await api.device_id(name="Backup")
        assert (
            await api.entity_id(
                "backup_manager_state", platform="backup", device_id=backup
            )
            in await api.states()
        )
        guest = await api.create_user("guest")

    async with home.connect(guest) as api:
        with pytest.raises(ApiError) as refusal:
            await api.command("config/auth/list")
        assert refusal.value.code == "unauthorized"

    page = await open_page(home)
    await page.goto("/config/integrations/dashboard")
    await expect(page.get_by_text("Adicionar integração").first).to_be_visible()
    await screenshot(page, "integrations")

    http = json.loads(stored_text(home.config_dir, "http"))["data"]
    assert (http["stable"]["server_host"], http["pending"]) == (["127.0.0.1"], None)
    sockets = psutil.Process(home.pid).net_connections("inet")
    assert {held.laddr.ip for held in sockets} == {"127.0.0.1"}


async def test_kill_keeps_what_was_saved_and_flows_wait_out_progress(home):
    async with home.connect() as api:
        fields = {"name": "Doors", "entities": ["binary_sensor.one"]}
        entry_id = await api.add_entry("binary_sensor", fields, domain="group")
        before = await api.entities(config_entry_id=entry_id)
    await home.wait_until_saved()
    first = home.pid
    await home.kill()
    assert not psutil.pid_exists(first)

    files = {"__init__.py": "", "config_flow.py": SCANNING_FLOW}
    write_integration(home, "scanner", files, config_flow=True)
    await home.start()
    async with home.connect() as api:
        after = await api.entities(config_entry_id=entry_id)
        assert [row["id"] for row in after] == [before[0]["id"]]
        step = await api.config_flow("scan", domain="scanner")
        assert step["reason"] == "nothing_found"


async def test_the_log_check_sees_each_kind_of_complaint(tmp_path):
    class Misbehaving(HomeAssistant):
        async def start(self):
            shutil.rmtree(self.config_dir / "custom_components/forecourt")
            write_integration(self, "forecourt", {"__init__.py": MISBEHAVING})
            await super().start()

    async with Misbehaving(tmp_path, yaml="forecourt:") as home:
        found = "\n".join(complaints(home.log))
    for text in ("blocking call to open", "an old way", "something old", "a bug"):
        assert text in found
    assert "ffmpeg" not in found


@pytest.mark.parametrize(
    ("event", "host", "allowed"),
    [
        ("socket.connect", "127.0.0.1", True),
        ("socket.connect", "::1", True),
        ("socket.getaddrinfo", "localhost", True),
        ("socket.bind", "", False),
        ("socket.bind", "0.0.0.0", False),
        ("socket.connect", "192.0.2.1", False),
        ("socket.sendto", "192.0.2.1", False),
        ("socket.getaddrinfo", "host.invalid", False),
    ],
)
def test_confinement(event, host, allowed):
    """The hook is called as a plain function: no socket exists and nothing is sent."""
    stand_in = SimpleNamespace(family=socket.AF_INET)
    arguments = (host, 1) if event == "socket.getaddrinfo" else (stand_in, (host, 1))
    if allowed:
        assert confine(event, arguments) is None
    else:
        with pytest.raises(OSError, match="not on loopback"):
            confine(event, arguments)
