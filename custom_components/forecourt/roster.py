"""Gives each part of a controller its device, and then its entities in turns.

A full concentrator has some 1,800 entities. Added in one go they hold up the event loop
for seconds, and hand the recorder one commit so large that the process stays tens of
megabytes bigger.
"""

import asyncio
from collections.abc import Callable, Sequence
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers.device_registry import ChildDeviceInfo, DeviceInfo
from homeassistant.helpers.recorder import get_instance

from .model import Snapshot
from .parts import ControllerPart, Part, async_register_device, parts_in

PARTS_IN_A_TURN = 20
RECORDER_PATIENCE = 0.5
"""Seconds in each turn, after which the recorder is taken to be otherwise busy."""

type PartListener = Callable[[Sequence[Part[Any]]], None]


class Roster:
    """The parts of one entry that Home Assistant knows of."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, snapshot: Snapshot
    ) -> None:
        """Register nothing until somebody listens."""
        self.devices: dict[Part[Any], DeviceInfo | ChildDeviceInfo] = {}
        self._hass = hass
        self._entry = entry
        self._snapshot = snapshot
        self._nozzle_counts: dict[int, int] | None = None
        self._announced: set[Part[Any]] = set()
        self._listeners: list[PartListener] = []
        self._turns: asyncio.Task[None] | None = None

    @callback
    def async_listen(self, listener: PartListener) -> None:
        """Call `listener` with the parts that have had their turn, and later others."""
        if self._register_devices():
            self._take_turn()
        self._listeners.append(listener)
        listener([part for part in self.devices if part in self._announced])

    @callback
    def async_update(self, snapshot: Snapshot) -> None:
        """Follow a new snapshot."""
        before, self._snapshot = self._snapshot, snapshot
        if not self._listeners:
            return
        if snapshot.identity != before.identity:
            async_register_device(self._hass, self._entry, ControllerPart(), snapshot)
        if self._register_devices():
            self._start_turns()

    async def async_complete(self) -> None:
        """Wait until every part has had its turn."""
        turns = self._start_turns()
        # A shutdown cancels them, which is no failure of the set-up.
        await asyncio.wait([turns])
        if not turns.cancelled():
            turns.result()

    @callback
    def async_stop(self) -> None:
        """Tell the platforms nothing more, as they are about to be unloaded."""
        self._listeners.clear()

    def _register_devices(self) -> bool:
        """Return whether the parts changed. A lock-down counts pumps by device."""
        snapshot, known = self._snapshot, self.devices
        counts = {number: len(pump.nozzles) for number, pump in snapshot.pumps.items()}
        if counts == self._nozzle_counts:
            return False
        self._nozzle_counts = counts
        self.devices = {
            part: known.get(part)
            or async_register_device(self._hass, self._entry, part, snapshot)
            for part in parts_in(snapshot)
        }
        self._announced.intersection_update(self.devices)
        return True

    def _start_turns(self) -> asyncio.Task[None]:
        if self._turns is None or self._turns.done():
            self._turns = self._entry.async_create_background_task(
                self._hass, self._take_turns(), f"{self._entry.title} entities"
            )
        return self._turns

    async def _take_turns(self) -> None:
        while self._take_turn():
            await self._let_recorder_commit()
            await asyncio.sleep(0)

    def _take_turn(self) -> bool:
        """Return whether parts are still waiting."""
        waiting = [part for part in self.devices if part not in self._announced]
        if parts := waiting[:PARTS_IN_A_TURN]:
            self._announced.update(parts)
            for listener in self._listeners:
                listener(parts)
        return len(waiting) > len(parts)

    async def _let_recorder_commit(self) -> None:
        hass = self._hass
        if "recorder" not in hass.config.components:
            return
        commit = get_instance(hass).async_get_commit_future()
        # During start-up it is only queued, since the recorder is waiting for us.
        if commit and hass.state is CoreState.running:
            await asyncio.wait([commit], timeout=RECORDER_PATIENCE)
