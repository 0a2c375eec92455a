"""Stops go ahead of everything, so a loop of them must leave room for the polls."""

import asyncio

import pytest

from tests.robustness.makes import PUMP_MAKES, add, order


@pytest.mark.parametrize("make", PUMP_MAKES)
async def test_sales_are_booked_while_automations_stop_without_end(station, make):
    rig = await add(station, make, pumps=2)
    await order(rig, 2)
    looping = True

    async def stop_again_and_again():
        while looping:
            await rig.call("stop", 1)

    loops = [asyncio.create_task(stop_again_and_again()) for _ in range(3)]
    try:
        await rig.polls()
        rig.device.pumps[2].sell(1000)
        assert (await station.sales(1))[0]["pump"] == 2
    finally:
        looping = False
        await asyncio.gather(*loops)
