"""Driving the integration as a user does: flows, actions, states and events."""

import asyncio
from contextlib import AsyncExitStack, contextmanager
import inspect
import sqlite3

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntryState,
)
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Context, callback
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    issue_registry as ir,
)
from homeassistant.util import dt as dt_util
import pytest

from custom_components.forecourt.const import DOMAIN
from forecourt_lab.simulators import Concentrator, TcpEndpoint

PATIENCE = 20


async def until(probe, timeout=PATIENCE):
    """Wait for a function, plain or async, to return something true; return that."""
    deadline = asyncio.get_running_loop().time() + timeout
    while True:
        result = probe()
        if inspect.isawaitable(result):
            result = await result
        if result:
            return result
        if asyncio.get_running_loop().time() > deadline:
            pytest.fail(f"never came true: {inspect.getsource(probe).strip()}")
        await asyncio.sleep(0.01)


@contextmanager
def refused(key):
    """Expect a translated error whose message has all its placeholders filled."""
    with pytest.raises(HomeAssistantError) as caught:
        yield caught
    assert caught.value.translation_key == key, str(caught.value)
    assert str(caught.value) != key
    assert "{" not in str(caught.value)


def address_of(endpoint):
    """Return the form fields that lead to a simulator."""
    if isinstance(endpoint, TcpEndpoint):
        return {"host": endpoint.host, "port": endpoint.port}
    return {"device": endpoint.url}


class Station:
    """Home Assistant, and the simulators plugged into it."""

    def __init__(self, hass):
        self.hass = hass
        self.expect_tracebacks = False
        self._stack = AsyncExitStack()

    async def __aenter__(self):
        return self

    async def __aexit__(self, *_):
        for flow in self.hass.config_entries.flow.async_progress():
            self.hass.config_entries.flow.async_abort(flow["flow_id"])
        await self.hass.async_block_till_done()
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            if entry.state.recoverable:
                await self.hass.config_entries.async_unload(entry.entry_id)
        await self._stack.aclose()

    async def plug(self, device, endpoint=TcpEndpoint, **options):
        """Put a simulator on a socket or pty, with its clock on station time."""
        device.clock.zone = dt_util.get_default_time_zone()
        return await self._stack.enter_async_context(endpoint(device, **options))

    async def answer(self, result, *answers):
        """Go on with a config flow, waiting out progress. Text picks a menu option."""
        flows = self.hass.config_entries.flow
        for answer in answers:
            given = {"next_step_id": answer} if isinstance(answer, str) else answer
            result = await flows.async_configure(result["flow_id"], given)
            while result["type"] is FlowResultType.SHOW_PROGRESS:
                await self.hass.async_block_till_done()
                result = await flows.async_configure(result["flow_id"])
        await self.hass.async_block_till_done()
        return result

    async def flow(self, *answers):
        """Start the config flow, and return its result after these answers."""
        flows = self.hass.config_entries.flow
        menu = await flows.async_init(DOMAIN, context={"source": SOURCE_USER})
        return await self.answer(menu, *answers)

    async def add(self, option, endpoint, **fields):
        """Add a plugged simulator through the config flow."""
        in_a_box = option in ("cbc_network", "gdc")
        address = address_of(endpoint) if in_a_box else {"device": endpoint.url}
        result = await self.flow(option, address | fields)
        assert result["type"] is FlowResultType.CREATE_ENTRY, result
        assert result["result"].state is ConfigEntryState.LOADED
        return Rig(self, result["result"], endpoint)

    async def add_concentrator(self, device=None, **fields):
        """Add a concentrator over TCP, and wait until each nozzle was read once."""
        device = device or Concentrator("cbc-06")
        endpoint = await self.plug(device)
        rig = await self.add("cbc_network", endpoint, **fields)
        if device.pumps:
            last = device.pumps[max(device.pumps)]
            code = last.code(max(last.nozzles))
            await until(lambda: endpoint.requests(f"&T{code:02X}$".encode()))
            await rig.polls()
        return rig

    async def call(self, action, *, user=None, **data):
        """Perform one of our actions, and return its response if it has one."""
        domain, _, name = action.rpartition(".")
        domain = domain or DOMAIN
        return await self.hass.services.async_call(
            domain,
            name,
            data,
            blocking=True,
            context=Context(user_id=user and user.id),
            return_response=self.hass.services.supports_response(domain, name)
            != "none",
        )

    async def sales(self, count=None, **data):
        """Return the ledger's sales, once there are at least `count`."""

        async def enough():
            found = await self.call("get_sales", **{"limit": 10_000} | data)
            return found if len(found["sales"]) >= (count or 0) else None

        return (await until(enough))["sales"]

    def issue(self, issue_id):
        """Return one of our repair issues, or None."""
        return ir.async_get(self.hass).async_get_issue(DOMAIN, issue_id)

    @contextmanager
    def failing_ledger(self):
        """Make every new sale fail to be written, as a broken disk would."""
        ledger = sqlite3.connect(self.hass.config.path(DOMAIN, "ledger.db"))
        ledger.execute(
            "CREATE TRIGGER broken BEFORE INSERT ON sales"
            " BEGIN SELECT RAISE(ABORT, 'broken'); END"
        )
        try:
            yield
        finally:
            ledger.execute("DROP TRIGGER broken")
            ledger.close()


class Rig:
    """One config entry and its simulator.

    Methods name a part by `pump` and `nozzle`, or `shower`, or else the controller.
    """

    def __init__(self, station, entry, endpoint):
        self.station = station
        self.hass = station.hass
        self.entry = entry
        self.endpoint = endpoint
        self.device = endpoint.device

    def _identifier(self, pump=None, nozzle=None, shower=None):
        parts = {"pump": pump, "nozzle": nozzle, "shower": shower}
        suffix = "".join(f"_{name}_{n}" for name, n in parts.items() if n)
        return self.entry.entry_id + suffix

    def device_id(self, *part, **named):
        """Return a device's ID, or None if there is no such device."""
        registry = dr.async_get(self.hass)
        key = ((DOMAIN, self._identifier(*part, **named)), self.entry.entry_id)
        device = registry.async_get_device_by_identifier(
            *key
        ) or registry.async_get_child_device_by_identifier(*key)
        return device and device.id

    def entity_id(self, key, *part, **named):
        """Return an entity's ID, or None if there is no such entity."""
        unique_id = f"{self._identifier(*part, **named)}_{key}"
        registry = er.async_get(self.hass)
        for entity in er.async_entries_for_config_entry(registry, self.entry.entry_id):
            if entity.unique_id == unique_id:
                return entity.entity_id
        return None

    def state(self, key, *part, **named):
        """Return an entity's state object, or None."""
        entity_id = self.entity_id(key, *part, **named)
        return entity_id and self.hass.states.get(entity_id)

    async def shows(self, expected, key, *part, **named):
        """Wait until an entity has a state, given as text or a number."""
        deadline = self.hass.loop.time() + PATIENCE
        wanted = expected if isinstance(expected, str) else str(float(expected))
        while not (state := self.state(key, *part, **named)) or state.state != wanted:
            assert self.hass.loop.time() < deadline, f"{key} is {state}, not {wanted}"
            await asyncio.sleep(0.01)
        return state

    def record(self, key, *part, **named):
        """Return a list that collects each state object an entity takes from now on."""
        entity_id, seen = self.entity_id(key, *part, **named), []

        @callback
        def note(event):
            if event.data["entity_id"] == entity_id and event.data["new_state"]:
                seen.append(event.data["new_state"])

        self.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
        return seen

    async def polls(self, exchanges=12):
        """Wait for some more exchanges: time enough for anything wrong to be sent."""
        for _ in range(exchanges):
            await asyncio.wait_for(self.endpoint.wait_for(b""), PATIENCE)

    async def call(self, action, *part, **data):
        """Perform one of our actions on a pump, a nozzle or the controller."""
        device_id = self.device_id(*part)
        return await self.station.call(action, device_id=device_id, **data)

    async def set_mode(self, pump, mode):
        """Choose a pump's mode."""
        entity_id = self.entity_id("pump_mode", pump)
        await self.station.call(
            "select.select_option", entity_id=entity_id, option=mode
        )

    async def set_options(self, *answers):
        """Go through the options flow, and return its last result."""
        options = self.hass.config_entries.options
        result = await options.async_init(self.entry.entry_id)
        for answer in answers:
            given = {"next_step_id": answer} if isinstance(answer, str) else answer
            result = await options.async_configure(result["flow_id"], given)
        await self.hass.async_block_till_done()
        return result

    async def reconfigure(self, *answers):
        """Go through the reconfigure flow, and return its last result."""
        context = {"source": SOURCE_RECONFIGURE, "entry_id": self.entry.entry_id}
        form = await self.hass.config_entries.flow.async_init(DOMAIN, context=context)
        return await self.station.answer(form, *answers)

    async def unload(self):
        """Stop the entry, as a shutdown does."""
        assert await self.hass.config_entries.async_unload(self.entry.entry_id)

    async def load(self):
        """Start the entry afresh from what is on disk."""
        await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.hass.async_block_till_done()

    async def restart(self):
        """Unload and load."""
        await self.unload()
        await self.load()
