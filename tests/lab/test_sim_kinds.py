"""Ready-made devices and their customers."""

import asyncio
from random import Random

import pytest

from forecourt_lab.simulators import KINDS

PROBES = {
    "cbc": b"(&V)",
    "azt": bytes.fromhex("7F 02 21 5E 31 4E 03 03 53"),
    "iskra": b"\x01014\x020000000000000000\x034",
    "gdc": b"{B13&CC}",
    "tcu": b"(%F$8F)",
}


def live(name, ticks, device=None, **options):
    device = device or KINDS[name].build()
    customers = KINDS[name].customers(device, **options)
    for _ in range(ticks):
        customers.step()
    return device


@pytest.mark.parametrize(
    ("name", "profile"), [(n, p) for n, kind in KINDS.items() for p in kind.profiles]
)
def test_every_profile_answers(name, profile):
    assert KINDS[name].build(profile).exchange(PROBES[name])


@pytest.mark.parametrize("name", KINDS)
def test_requests_are_found_byte_by_byte_among_noise(name):
    device, buffer, found = KINDS[name].build(), bytearray(), []
    for byte in Random(1).randbytes(3000) + PROBES[name] * 2:
        buffer.append(byte)
        found += [r for r in device.take_requests(buffer) if device.handle(r)]
    assert found == [PROBES[name]] * 2


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("cbc", {"profile": "cbc-07"}, "choose from cbc-06"),
        ("cbc", {"pumps": 33}, "1 to 32"),
        ("azt", {"pumps": 0}, "at least one"),
        ("gdc", {"pumps": 2}, "has no pumps"),
    ],
)
def test_bad_choices_are_named(name, options, message):
    with pytest.raises(ValueError, match=message):
        KINDS[name].build(**options)


def test_customers_follow_their_seed():
    def sales(seed):
        return [(d.pump, d.volume) for d in live("cbc", 2000, seed=seed).deliveries]

    assert len(sales(1)) > 10
    assert sales(1) == sales(1) != sales(2)


@pytest.mark.parametrize("name", ["azt", "iskra"])
def test_customers_wait_for_an_authorisation_and_give_up(name):
    device = KINDS[name].build()
    customers, lifted = KINDS[name].customers(device, patience=5), []
    for _ in range(300):
        customers.step()
        lifted.append("L" if device.pumps[1].lifted else "-")
    assert "-" + "L" * 20 + "-" in "".join(lifted)
    assert not device.deliveries


def test_customers_shower_and_tap():
    assert live("gdc", 2000).sessions
    assert live("tcu", 2000).taps


async def test_customers_leave_with_the_nozzles_hung_up():
    device, tasks = KINDS["cbc"].build(), asyncio.all_tasks()
    async with KINDS["cbc"].customers(device, pace=1000), asyncio.timeout(30):
        while not device.pumps[1].volume:  # noqa: ASYNC110
            await asyncio.sleep(0)
    assert not any(pump.lifted for pump in device.pumps.values())
    assert device.deliveries
    assert asyncio.all_tasks() == tasks
