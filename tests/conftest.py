"""Fixtures for the tests that run Home Assistant in their own process."""

import json
import logging
import os
from pathlib import Path

import pytest

# Imported first, or the plugin's own custom_components package would hide ours.
from custom_components.forecourt.drivers.cbc import driver as cbc_driver
from custom_components.forecourt.station import controller, pump_rules
from tests.support import Station


@pytest.fixture
async def station(
    hass, enable_custom_integrations, socket_enabled, tmp_path, monkeypatch, caplog
):
    """A Home Assistant in São Paulo, to which simulators can be added."""
    # Only the pauses are shortened. Every time-out is the real one.
    monkeypatch.setattr(cbc_driver, "POLL_INTERVAL", 0.04)
    monkeypatch.setattr(cbc_driver, "LIVE_INTERVAL", 0.04)
    monkeypatch.setattr(pump_rules, "LIVE_INTERVAL", 0.1)
    monkeypatch.setattr(controller, "FIRST_RETRY", 0.05)
    caplog.set_level(logging.INFO)
    hass.loop.set_debug(False)
    hass.config.config_dir = str(tmp_path)
    hass.config.currency = "BRL"
    await hass.config.async_set_time_zone("America/Sao_Paulo")

    async with Station(hass) as running:
        yield running

    for record in caplog.get_records("call"):
        message = record.getMessage()
        assert "Detected that custom integration" not in message
        assert not ("forecourt" in message and "deprecated" in message), message
        assert running.expect_tracebacks or not (
            record.exc_info and record.levelno >= logging.ERROR
        ), message


@pytest.fixture
async def cbc(station):
    """A CBC-06 with two pumps of two nozzles, followed, and read through once."""
    return await station.add_concentrator()


@pytest.fixture
def published_frames():
    """Return a reader of the published frames, which are not ours to ship."""
    if not (folder := os.environ.get("FORECOURT_FRAMES")):
        pytest.skip("FORECOURT_FRAMES does not name the folder of published frames")

    def read(kind):
        lines = (Path(folder) / f"{kind}.jsonl").read_text("utf-8").splitlines()
        return [json.loads(line) for line in lines if line]

    return read
