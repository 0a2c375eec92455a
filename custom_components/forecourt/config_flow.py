"""Adding and reconfiguring a controller. No flow ends before the device answers."""

import asyncio
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import AsyncExitStack, asynccontextmanager
import logging
from typing import Any, Self, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.core import callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.ulid import ulid_now
import probatio

from .const import CONF_FORM, CONF_KIND, CONF_SOURCE, DOMAIN
from .coordinator import SIGNAL_LOCKS
from .drivers.base import Detection
from .drivers.registry import DRIVERS
from .flows import FORMS
from .flows.base import Data, async_tidy_address
from .flows.options import ForecourtOptionsFlow
from .link import Link
from .lockdown import is_locked
from .model import ForecourtError, LinkError, RefusedError

_LOGGER = logging.getLogger(__name__)

PROGRESS_AFTER = 3.0
"""Seconds of looking at the device, after which the user is shown progress."""

type _Input = dict[str, Any] | None


def _link(data: Data) -> Link:
    return DRIVERS[data[CONF_KIND]].make_link(data)


class ForecourtConfigFlow(ConfigFlow, domain=DOMAIN):
    """The same steps for every make; `FORMS` holds what differs."""

    VERSION = 1

    _form_id: str
    _typed: Data | None = None
    _data: dict[str, Any]
    _looking: asyncio.Task[Detection | ForecourtError]
    _target: str | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ForecourtOptionsFlow:
        return ForecourtOptionsFlow(FORMS[config_entry.data[CONF_FORM]])

    @override
    def is_matching(self, other_flow: Self) -> bool:
        return self._target == other_flow._target

    @override
    async def async_step_user(self, user_input: _Input = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="user", menu_options=list(FORMS))

    async def async_step_reconfigure(
        self, user_input: _Input = None
    ) -> ConfigFlowResult:
        """Show the entry's own form again, and look at the device afresh."""
        self._typed = self._get_reconfigure_entry().data
        return await self.async_form_step(self._typed[CONF_FORM], None)

    async def async_form_step(
        self, form_id: str, user_input: _Input
    ) -> ConfigFlowResult:
        """Take a make's form, and start looking at the device."""
        self._form_id, form = form_id, FORMS[form_id]
        if user_input is None:
            return self._show_form()
        self._typed = user_input
        try:
            self._data = {
                CONF_KIND: form.kind,
                CONF_FORM: form_id,
                **user_input,
                **await async_tidy_address(self.hass, user_input),
                **form.tidy(user_input),
            }
        except ForecourtError as error:
            return self._show_form(error)

        self._target = _link(self._data).target
        if any(_link(entry.data).target == self._target for entry in self._others()):
            return self.async_abort(reason="already_configured")
        if self.hass.config_entries.flow.async_has_matching_flow(self):
            return self.async_abort(reason="already_in_progress")
        self._looking = self.hass.async_create_task(self._look())
        await asyncio.wait([self._looking], timeout=PROGRESS_AFTER)
        if self._looking.done():
            return await self.async_step_finish()
        return await self.async_step_look()

    async def async_step_look(self, user_input: _Input = None) -> ConfigFlowResult:
        """Show progress while a long scan runs."""
        if self._looking.done():
            return self.async_show_progress_done(next_step_id="finish")
        return self.async_show_progress(
            step_id="look", progress_action="looking", progress_task=self._looking
        )

    async def async_step_finish(self, user_input: _Input = None) -> ConfigFlowResult:
        """Act on what was found."""
        found = self._looking.result()
        if isinstance(found, ForecourtError):
            return self._show_form(found)
        self._data |= found.data
        if changes := FORMS[self._form_id].consent(self._data):
            self._data |= changes
            return self.async_show_form(
                step_id="consent",
                description_placeholders={"model": found.identity.model},
            )
        return await self.async_step_consent()

    async def async_step_consent(self, user_input: _Input = None) -> ConfigFlowResult:
        """Store the entry, once the user has agreed to whatever had to change."""
        found = self._looking.result()
        assert isinstance(found, Detection)  # noqa: S101 - `finish` saw to that
        identity = found.identity
        unique_id = identity.serial and f"{self._data[CONF_KIND]}-{identity.serial}"
        await self.async_set_unique_id(unique_id)
        if unique_id and any(entry.unique_id == unique_id for entry in self._others()):
            return self.async_abort(reason="already_configured")
        if self.source == SOURCE_RECONFIGURE:
            entry = self._get_reconfigure_entry()
            if entry.unique_id:
                self._abort_if_unique_id_mismatch(reason="another_unit")
            return self.async_update_reload_and_abort(
                entry, unique_id=unique_id, data_updates=self._data
            )
        return self.async_create_entry(
            title=" ".join(filter(None, (identity.manufacturer, identity.model))),
            data=self._data | {CONF_SOURCE: unique_id or ulid_now()},
        )

    def _others(self) -> list[ConfigEntry]:
        own = self.context.get("entry_id")
        entries = self._async_current_entries(include_ignore=False)
        return [entry for entry in entries if entry.entry_id != own]

    def _show_form(self, error: ForecourtError | None = None) -> ConfigFlowResult:
        self._target = None
        schema = probatio.Schema(FORMS[self._form_id].fields)
        return self.async_show_form(
            step_id=self._form_id,
            data_schema=self.add_suggested_values_to_schema(schema, self._typed),
            errors={"base": error.key} if error else None,
            description_placeholders=error.placeholders if error else None,
        )

    async def _look(self) -> Detection | ForecourtError:
        """Read what the device is."""
        entry = None
        if self.source == SOURCE_RECONFIGURE:
            entry = self._get_reconfigure_entry()
        config = {**(entry.options if entry else {}), **self._data}
        link = _link(config)
        try:
            async with self._port_from(entry, link), AsyncExitStack() as stack:
                stack.push_async_callback(link.close)
                await link.open()
                driver = DRIVERS[config[CONF_KIND]]
                return await driver.detect(link, config, self.async_update_progress)
        except ForecourtError as error:
            return error
        except Exception:
            _LOGGER.exception("Unexpected error while looking at %s", link.target)
            return ForecourtError("unknown")

    @asynccontextmanager
    async def _port_from(
        self, entry: ConfigEntry | None, link: Link
    ) -> AsyncIterator[None]:
        """Borrow our own entry's port if it is the same, but never from a lock-down."""
        if (
            entry is None
            or _link(entry.data).target != link.target
            or entry.state
            not in (ConfigEntryState.LOADED, ConfigEntryState.SETUP_RETRY)
        ):
            yield
            return

        def refuse_if_locked() -> None:
            if is_locked(self.hass, entry):
                raise RefusedError("port_needed_for_lock_down")

        @callback
        def give_way() -> None:
            if is_locked(self.hass, entry):
                link.drop()

        refuse_if_locked()
        disconnect = async_dispatcher_connect(self.hass, SIGNAL_LOCKS, give_way)
        try:
            await self.hass.config_entries.async_unload(entry.entry_id)
            # Asked before each request too, for a lock that comes as the port opens.
            with link.commanding(refuse_if_locked):
                yield
        except LinkError:
            refuse_if_locked()
            raise
        finally:
            disconnect()
            await self.hass.config_entries.async_reload(entry.entry_id)


def _step_for(
    form_id: str,
) -> Callable[[ForecourtConfigFlow, _Input], Coroutine[Any, Any, ConfigFlowResult]]:
    async def step(
        flow: ForecourtConfigFlow, user_input: _Input = None
    ) -> ConfigFlowResult:
        return await flow.async_form_step(form_id, user_input)

    return step


# Home Assistant finds a step by the name of its method.
for _form_id in FORMS:
    setattr(ForecourtConfigFlow, f"async_step_{_form_id}", _step_for(_form_id))
