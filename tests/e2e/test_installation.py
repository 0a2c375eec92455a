"""Each way of installing, tried outside the checkout, gives a working demo."""

import asyncio
from contextlib import asynccontextmanager, suppress
import os
from pathlib import Path
import re
import signal
import subprocess
import sys

import psutil
import pytest

from forecourt_lab.demo import STATION
from forecourt_lab.demo_station import DASHBOARD
from forecourt_lab.harness import NEWEST, OLDEST, OWNER, Api, complaints, wait_for
from forecourt_lab.harness.auth import log_in
from forecourt_lab.install import integration_version
from forecourt_lab.paths import INTEGRATION, ROOT
from forecourt_lab.provision.steps import run


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture
def from_wheel(tmp_path):
    """The command, from a wheel that plain pip put into the machine's own Python."""
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    (wheel,) = tmp_path.glob(f"forecourt-{integration_version()}-py3-none-any.whl")
    venv = tmp_path / "venv"
    run("python3", "-m", "venv", "--without-pip", venv)
    run(sys.executable, "-m", "pip", "--python", venv, "install", "--no-index", wheel)
    return [venv / "bin/forecourt"]


@pytest.fixture
def from_git(tmp_path):
    """The command, from a git URL of what the working tree would commit."""
    repository, target = tmp_path / "repository", tmp_path / "target"
    run("git", "init", "--bare", repository)
    git = ("git", f"--git-dir={repository}", f"--work-tree={ROOT}")
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid")
    run(*git, "add", "--all")
    run(*git, *author, "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot")
    # Built with this environment's hatchling, so that nothing is downloaded.
    run(
        *(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation"),
        *("--no-cache-dir", "--target", target, f"git+{repository.as_uri()}"),
    )
    return ["env", f"PYTHONPATH={target}", target / "bin/forecourt"]


@asynccontextmanager
async def running_demo(command, folder, *options):
    """Yield the demo's process and what it printed, such as `Address`."""
    process = await asyncio.create_subprocess_exec(
        *command, "demo", "--port=0", *options, cwd=folder, stdout=subprocess.PIPE
    )
    try:
        printed = (await process.stdout.readuntil(b"Ctrl-C")).decode()
        yield process, dict(re.findall(r"^  (\w+)  +(\S+)", printed, re.MULTILINE))
    finally:
        if process.returncode is None:
            process.terminate()
        await process.communicate()


@asynccontextmanager
async def connect(printed):
    assert (printed["Username"], printed["Password"]) == tuple(vars(OWNER).values())
    tokens = await log_in(printed["Address"], OWNER)
    async with Api.open(printed["Address"], tokens["access_token"]) as api:
        yield api


async def sales_of(api):
    return (await api.query("forecourt.get_sales", limit=1))["sales"]


def log_of(printed):
    return Path(printed["Folder"], "output.log").read_text()


@pytest.mark.parametrize("version", [NEWEST, OLDEST])
async def test_the_folder_alone_sets_up_every_device(start_home, version):
    home = await start_home(version=version)
    async with home.connect() as api:
        for equipment in STATION:
            async with equipment.build() as endpoint:
                entry_id = await equipment.add(api, endpoint)
                connected = await api.entity_id("connected", config_entry_id=entry_id)
                await api.wait_for_state(connected, "on")


def test_the_wheel_installs_the_whole_integration(from_wheel, tmp_path):
    config = tmp_path / "config"
    config.mkdir()
    (config / "configuration.yaml").touch()
    run(*from_wheel, "install", config)
    assert contents(config / "custom_components/forecourt") == contents(INTEGRATION)


async def test_the_wheel_gives_a_demo_with_customers(from_wheel, tmp_path):
    async with running_demo(from_wheel, tmp_path) as (process, printed):
        (home,) = psutil.Process(process.pid).children()
        async with connect(printed) as api:
            assert (await api.command("get_config"))["version"] == NEWEST
            pumps = await api.entities(translation_key="pump_status")

            unserved = {pump["config_entry_id"] for pump in pumps}
            assert len(unserved) == 3

            async def every_make_has_fuelled():
                states = await api.states()
                unserved.difference_update(
                    pump["config_entry_id"]
                    for pump in pumps
                    if states[pump["entity_id"]]["state"] == "fuelling"
                )
                return not unserved

            await wait_for(every_make_has_fuelled, "customers", timeout=120)

            async def a_week_of_sales():
                week = await api.query("forecourt.get_report", group_by="day")
                return len(week["rows"]) >= 7

            # Just after midnight, today's first sale is still to be made.
            await wait_for(a_week_of_sales, "a week of sales", timeout=120)
            opens_on = await api.command("frontend/get_system_data", key="core")
            assert opens_on["value"]["default_panel"] == DASHBOARD
        assert complaints(log_of(printed)) == []

        process.send_signal(signal.SIGINT)
        assert await process.wait() == 0
        assert not home.is_running()
        assert not os.access(printed["Folder"], os.F_OK)


async def test_a_git_url_gives_a_demo_that_restarts(from_git, tmp_path):
    async with running_demo(from_git, tmp_path, "--language=ru") as (process, printed):
        demo = psutil.Process(process.pid)
        (first,) = demo.children()
        async with connect(printed) as api:
            assert (await api.command("get_config"))["language"] == "ru"
            entries = await api.command("config_entries/get", domain="forecourt")
            assert [entry["state"] for entry in entries] == ["loaded"] * len(STATION)
            sales = await wait_for(lambda: sales_of(api), "the first sales")
            assert sales[0]["fuel"].startswith("АИ-")
            # It may hang up before it answers.
            with suppress(ConnectionError):
                await api.call("homeassistant.restart")

        (second,) = await wait_for(lambda: set(demo.children()) - {first}, "a restart")
        process.terminate()
        assert await process.wait() == 0
        assert not second.is_running()
