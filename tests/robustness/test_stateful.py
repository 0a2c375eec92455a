"""Any sequence of modes, orders, lock-downs and customers, against a plain model."""

import asyncio
from dataclasses import dataclass, field
from functools import wraps
from itertools import product

from hypothesis import HealthCheck, Phase, settings, strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    rule,
    run_state_machine_as_test,
)
import pytest

from tests.dispensers.support import rounds
from tests.robustness.makes import PUMP_MAKES, add, is_armed, order
from tests.support import refused, until


def steps(name, weight, **choices):
    return weight * [
        (name, dict(zip(choices, each, strict=True)))
        for each in product(*choices.values())
    ]


# Weighted, or most pumps would be held for most of the time.
STEPS = [
    *steps("lift_or_hang_up", 10, number=[1, 2]),
    *steps("order", 6, number=[1, 2]),
    *steps("stop", 2, number=[1, 2]),
    *steps("choose_mode", 3, number=[1, 2], mode=["free"]),
    *steps("choose_mode", 1, number=[1, 2], mode=["attended", "blocked"]),
    *steps("lock_down", 1, number=[None, 1, 2], reason=["fire", "leak"]),
    *steps("release", 1, number=[None, 1, 2], reason=["fire", "leak"]),
    *steps("release", 2, number=[None, 1, 2], reason=[None]),
    *steps("lose_touch", 2, restart=[False, True]),
]
SEEDED = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=4,
    stateful_step_count=40,
    # A failure prints its steps. Shrinking them would take minutes on real ports.
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


@dataclass
class Expected:
    """What the manual says of one pump."""

    mode: str
    reasons: set = field(default_factory=set)
    starts: int = 0
    waits_for_nozzle: bool = False
    """A concentrator's pump is not `free` again until its nozzle is hung up."""
    mode_unread: bool = False
    """A concentrator shows no mode for a sale that was open at start-up."""

    @property
    def held(self):
        return bool(self.reasons) or self.mode == "blocked"


def in_home_assistant(step):
    """Run a step on Home Assistant's loop. Hypothesis has a thread of its own."""

    @wraps(step)
    def run(self, **arguments):
        loop = self.station.hass.loop
        return asyncio.run_coroutine_threadsafe(step(self, **arguments), loop).result()

    return run


class Forecourt(RuleBasedStateMachine):
    def __init__(self, station, make):
        super().__init__()
        self.station, self.make = station, make
        self.set_up()

    @in_home_assistant
    async def set_up(self):
        self.rig = await add(self.station, self.make, pumps=2)
        self.booked = len(await self.station.sales())
        self.pumps = self.rig.device.pumps
        mode = "free" if self.make == "cbc" else "attended"
        self.expected = {number: Expected(mode) for number in self.pumps}

    @in_home_assistant
    async def teardown(self):
        """End every sale, and find each in the ledger once."""
        await self.station.call("lock_down")
        deliveries = self.rig.device.deliveries
        await until(lambda: not any(pump.paused for pump in self.pumps.values()))
        sales = await self.station.sales(self.booked + len(deliveries))
        assert sorted((s["pump"], s["volume"]) for s in sales[self.booked :]) == sorted(
            (each.pump, each.volume) for each in deliveries
        )
        await self.station.call("release")
        await self.station.hass.config_entries.async_remove(self.rig.entry.entry_id)

    @rule(step=st.sampled_from(STEPS))
    def take(self, step):
        name, arguments = step
        getattr(self, name)(**arguments)

    @in_home_assistant
    async def choose_mode(self, number, mode):
        expected, pump = self.expected[number], self.pumps[number]
        if mode == "free" and self.make == "iskra":
            return
        if expected.reasons and mode != "blocked":
            with refused("pump_locked_down"):
                await self.rig.set_mode(number, mode)
            return
        waiting = self.make == "cbc" and mode == "free" and pump.status == "E"
        await self.rig.set_mode(number, mode)
        expected.waits_for_nozzle = waiting and expected.mode == "blocked"
        expected.starts += waiting and not expected.waits_for_nozzle
        expected.mode, expected.mode_unread = mode, False

    @in_home_assistant
    async def order(self, number):
        expected, pump = self.expected[number], self.pumps[number]
        if expected.reasons:
            cause = "pump_locked_down"
        elif expected.mode == "blocked":
            cause = "pump_blocked"
        elif is_armed(pump) or pump.paused:
            cause = "pump_busy"
        else:
            await order(self.rig, number)
            expected.starts += 1
            assert is_armed(pump)
            return
        with refused(cause):
            await order(self.rig, number)

    @in_home_assistant
    async def stop(self, number):
        expected, pump = self.expected[number], self.pumps[number]
        blocks = self.make == "cbc" and is_armed(pump)
        await self.rig.call("stop", number)
        assert not is_armed(pump)
        if blocks and not expected.waits_for_nozzle:
            expected.mode, expected.mode_unread = "attended", False

    @in_home_assistant
    async def lock_down(self, number, reason):
        await self.station.call("lock_down", reason=reason, **self._target(number))
        for each in [number] if number else self.pumps:
            assert not is_armed(self.pumps[each])
            expected = self.expected[each]
            expected.reasons.add(reason)
            if expected.mode_unread and not expected.waits_for_nozzle:
                expected.mode = "attended"
            expected.mode_unread = False

    @in_home_assistant
    async def release(self, number, reason):
        numbers = [number] if number else list(self.pumps)
        in_force = set().union(*(self.expected[each].reasons for each in numbers))
        fields = self._target(number) | ({"reason": reason} if reason else {})
        call = self.station.call("release", **fields)
        if reason and in_force and reason not in in_force:
            with refused("unknown_reason"):
                await call
            return
        await call
        for each in numbers:
            expected = self.expected[each]
            if self.make == "cbc" and expected.reasons and expected.mode == "free":
                expected.waits_for_nozzle = self.pumps[each].status == "E"
            expected.reasons -= {reason} if reason else in_force

    @in_home_assistant
    async def lift_or_hang_up(self, number):
        expected, pump = self.expected[number], self.pumps[number]
        if pump.lifted:
            if self.make == "cbc" and pump.in_sale:
                expected.mode_unread = False
            pump.hang_up()
            expected.waits_for_nozzle = False
            return
        allowed, free = is_armed(pump), expected.mode == "free" and not expected.held
        pump.lift()
        if free and not allowed and self.make == "azt":
            expected.starts += 1
            await until(lambda: pump.running)
        assert pump.flow(1) == (1 if allowed or free else 0)

    @in_home_assistant
    async def lose_touch(self, restart):
        if restart:
            await self.rig.restart()
            for number, pump in self.pumps.items():
                self.expected[number].mode_unread = self.make == "cbc" and is_armed(
                    pump
                )
        else:
            await self.rig.endpoint.unplug()
            await self.rig.shows("off", "connected")
            await self.rig.endpoint.replug()
        await self.rig.shows("on", "connected")

    @invariant()
    @in_home_assistant
    async def all_is_as_the_manual_says(self):
        await rounds(self.rig, 2)
        for number, expected in self.expected.items():
            pump = self.pumps[number]
            if expected.held:
                assert not is_armed(pump)
                await self.rig.shows("blocked", "pump_mode", number)
            elif not expected.mode_unread:
                mode = "attended" if expected.waits_for_nozzle else expected.mode
                await self.rig.shows(mode, "pump_mode", number)
            if self.make == "cbc":
                free = expected.mode == "free" and not expected.waits_for_nozzle
                assert pump.blocked == (expected.held or not free)
            status = self.rig.state("pump_status", number)
            assert set(status.attributes["lock_reasons"]) == expected.reasons
            starts = [a for a in self.rig.device.authorizations if a.pump == number]
            assert len(starts) == expected.starts

    def _target(self, number):
        return {"device_id": self.rig.device_id(number)} if number else {}


@pytest.mark.timeout(240)
@pytest.mark.parametrize("make", PUMP_MAKES)
async def test_modes_orders_and_lock_down(station, make):
    await asyncio.to_thread(
        run_state_machine_as_test, lambda: Forecourt(station, make), settings=SEEDED
    )
