"""What the tests of showers, readers and cards share."""

from itertools import pairwise

from hypothesis import settings, strategies as st

from custom_components.forecourt.drivers.gdc import (
    driver as gdc,
    session as gdc_session,
)
from custom_components.forecourt.drivers.tcu import driver as tcu
from custom_components.forecourt.station import card_sensors, showers
from forecourt_lab.simulators import CardReader, PtyEndpoint, ShowerManager

ANA = "B3CF6CA313FE8909"
BRUNO = "B3287B7D26000001"
"""Holds both braces, the ampersand and NUL."""

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)
cuts = st.lists(st.integers(0, 400), max_size=12)


def in_chunks(data, at):
    """Cut bytes at some offsets."""
    edges = [0, *sorted(at), len(data) + 400]
    return [data[start:end] for start, end in pairwise(edges)]


def hurry(monkeypatch):
    """Shorten pauses, and the waits for what the firmware lacks."""
    monkeypatch.setattr(gdc, "POLL_INTERVAL", 0.03)
    monkeypatch.setattr(gdc_session, "REPLY_TIMEOUT", 0.4)
    monkeypatch.setattr(gdc_session, "LIST_SILENCE", 0.5)
    monkeypatch.setattr(tcu, "POLL_INTERVAL", 0.02)
    monkeypatch.setattr(tcu, "CHECK_INTERVAL", 0.05)
    monkeypatch.setattr(tcu, "LIFTED_AFTER", 0.3)
    monkeypatch.setattr(showers, "BLOCK_AGAIN_AFTER", 0.1)
    monkeypatch.setattr(card_sensors, "TRY_AGAIN_AFTER", 0.1)


async def add_showers(station, profile="text", **options):
    """Add a shower manager whose clock moves only when it is told to."""
    device = ShowerManager(profile, **options)
    device.clock.freeze()
    endpoint = await station.plug(device)
    return await station.add("gdc", endpoint, allow_silent=profile == "minimal")


async def add_reader(station, profile="extended"):
    """Add a desk reader on a pty."""
    rig = await station.add("tcu", await station.plug(CardReader(profile), PtyEndpoint))
    await rig.polls(2)
    return rig


def fired(states):
    """Return the attributes of each event among an event entity's states."""
    events = {s.state: s.attributes for s in states if s.attributes.get("event_type")}
    return list(events.values())
