"""Locking down and releasing equipment, on every link at once."""

import asyncio
from collections.abc import Coroutine, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED, ConfigEntryState
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.util.hass_dict import HassKey

from .automations.activity import async_log
from .const import CONF_KIND, CONF_SOURCE, DOCS_URL, DOMAIN
from .coordinator import SIGNAL_LOCKS, ForecourtConfigEntry, async_coordinator_of
from .errors import error_text
from .model import InvalidRequestError, RefusedError, StorageError
from .parts import NozzlePart, Part, PumpPart, ShowerPart, async_registered_parts
from .site import DATA_SITE
from .station.factory import controller_type
from .station.locks import ALL_PUMPS, ALL_SHOWERS, EVERYTHING, Scope, covers
from .targets import Target, target_of

DEFAULT_REASON = "manual"
MAX_REASON_LENGTH = 64
ISSUE_UNCONFIRMED = "lock_down_unconfirmed"

DATA_LOCKDOWN: HassKey[Lockdown] = HassKey(f"{DOMAIN}_lockdown")


@dataclass(frozen=True, slots=True)
class _Unit:
    """A pump or shower."""

    target: Target
    scope: Scope

    @property
    def number(self) -> int:
        return int(self.scope[-1])

    def describe(self) -> dict[str, Any]:
        family = "pump" if covers(ALL_PUMPS, self.scope) else "shower"
        return self.target.describe() | {family: self.number}


def _entry_scope(entry: ForecourtConfigEntry) -> Scope | None:
    family = controller_type(entry.data[CONF_KIND]).family
    return family and (*family, entry.data[CONF_SOURCE])


def _scope(entry: ForecourtConfigEntry, part: Part[Any]) -> Scope | None:
    match part:
        case PumpPart(number) | NozzlePart(number):
            return (*ALL_PUMPS, entry.data[CONF_SOURCE], str(number))
        case ShowerPart(number):
            return (*ALL_SHOWERS, entry.data[CONF_SOURCE], str(number))
        case _:
            return _entry_scope(entry)


def scope_of(target: Target) -> Scope:
    """Return where a device stands among the locks, or refuse one that has no place."""
    if (scope := _scope(target.entry, target.part)) is None:
        raise InvalidRequestError("wrong_target", name=target.name)
    return scope


def is_locked(hass: HomeAssistant, entry: ForecourtConfigEntry) -> bool:
    """Return whether any of an entry's equipment is locked down, loaded or not."""
    scope = _entry_scope(entry)
    return scope is not None and hass.data[DATA_SITE].wishes.locks.touches(scope)


def _clean(reason: str | None) -> str | None:
    """Return a reason in one spelling. A bad one is no excuse to refuse a stop."""
    return " ".join((reason or "").split()).casefold()[:MAX_REASON_LENGTH] or None


class Lockdown:
    """Applies locks to all entries, loaded or not, and reports what is pending."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Keep the repair issue in step from now on."""
        self._hass = hass
        self._wishes = hass.data[DATA_SITE].wishes
        self._applying = 0
        async_dispatcher_connect(hass, SIGNAL_LOCKS, self._update_issue)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._update_issue)

    async def async_lock_down(
        self, targets: Sequence[Target], reason: str | None, context: Context
    ) -> dict[str, Any]:
        """Lock the targets, or every pump. What is missed stays pending, and raises."""
        scopes = [*map(scope_of, targets)] or [ALL_PUMPS]
        reason = _clean(reason) or DEFAULT_REASON
        for scope in scopes:
            self._wishes.locks.lock(scope, reason)
        self._log("locked_down", targets, reason, context)
        unsaved = await self._apply(scopes)
        units = list(self._units(scopes))
        if pending := [unit for unit in units if not self._has_complied(unit)]:
            raise RefusedError("lock_down_pending", names=_names(pending))
        self._raise_if_unsaved(unsaved, "lock_down_not_saved")
        return {"confirmed": [unit.describe() for unit in units], "pending": []}

    async def async_release(
        self, targets: Sequence[Target], reason: str | None, context: Context
    ) -> dict[str, Any]:
        """Lift one reason, or all, from the targets or from everything."""
        scopes, locks = [*map(scope_of, targets)] or [EVERYTHING], self._wishes.locks
        held = [unit for unit in self._units(scopes) if locks.reasons(unit.scope)]
        reason = _clean(reason)
        in_force = {why for unit in held for why in locks.reasons(unit.scope)}
        if reason and in_force and reason not in in_force:
            raise InvalidRequestError(
                "unknown_reason", reason=reason, reasons=", ".join(sorted(in_force))
            )
        for scope in scopes:
            locks.release(scope, reason)
        if held:
            self._log("released", targets, reason, context)
        self._raise_if_unsaved(await self._apply(scopes), "release_not_saved")

        result: dict[str, Any] = {"confirmed": [], "pending": [], "locked": []}
        for unit in held:
            if reasons := locks.reasons(unit.scope):
                result["locked"].append(unit.describe() | {"reasons": list(reasons)})
            elif unit.number in self._wishes.earlier[unit.target.source]:
                result["pending"].append(unit.describe())
            else:
                result["confirmed"].append(unit.describe())
        return result

    async def _apply(self, scopes: Sequence[Scope]) -> StorageError | None:
        """Tell every link and the disk at once, so that none waits for another."""
        tasks = []
        for entry, own in self._entries(scopes):
            if coordinator := async_coordinator_of(entry):
                numbers = None
                if not any(covers(scope, own) for scope in scopes):
                    numbers = {int(s[-1]) for s in scopes if covers(own, s)}
                tasks.append(self._start(coordinator.controller.apply_locks(numbers)))
            elif entry.state is ConfigEntryState.SETUP_RETRY:
                self._hass.config_entries.async_schedule_reload(entry.entry_id)
        self._applying += 1
        async_dispatcher_send(self._hass, SIGNAL_LOCKS)
        try:
            saved, *applied = await asyncio.shield(
                asyncio.gather(
                    self._start(self._wishes.save()), *tasks, return_exceptions=True
                )
            )
        finally:
            self._applying -= 1
            self._update_issue()
        for outcome in (*applied, saved):
            if outcome and not isinstance(outcome, StorageError):
                raise outcome
        return saved if isinstance(saved, StorageError) else None

    def _log(
        self,
        activity: str,
        targets: Sequence[Target],
        reason: str | None,
        context: Context,
    ) -> None:
        device_ids: list[str | None] = [target.device_id for target in targets]
        for device_id in device_ids or [None]:
            async_log(self._hass, activity, device_id, context, reason=reason)

    def _start(self, work: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        return self._hass.async_create_task(work, "forecourt lock-down")

    def _entries(
        self, scopes: Sequence[Scope]
    ) -> Iterator[tuple[ForecourtConfigEntry, Scope]]:
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            if (own := _entry_scope(entry)) and any(
                # A disabled entry counts only where it was named.
                covers(own, scope) or (covers(scope, own) and not entry.disabled_by)
                for scope in scopes
            ):
                yield entry, own

    def _units(self, scopes: Sequence[Scope]) -> Iterator[_Unit]:
        for entry, _ in self._entries(scopes):
            devices = async_registered_parts(self._hass, entry.entry_id)
            for part, device in devices.items():
                if (
                    isinstance(part, PumpPart | ShowerPart)
                    and (own := _scope(entry, part))
                    and any(covers(scope, own) for scope in scopes)
                ):
                    yield _Unit(target_of(self._hass, device), own)

    def _has_complied(self, unit: _Unit) -> bool:
        if not self._wishes.locks.reasons(unit.scope):
            return True
        if (coordinator := async_coordinator_of(unit.target.entry)) is None:
            return False
        snapshot = coordinator.controller.snapshot
        # A snapshot from before the lock lists nothing as unconfirmed either.
        state = unit.target.part.find(snapshot)
        return (
            bool(state and state.lock_reasons)
            and unit.number not in snapshot.unconfirmed
        )

    def _raise_if_unsaved(self, failure: StorageError | None, key: str) -> None:
        if failure:
            raise StorageError(key, cause=error_text(self._hass, failure)) from failure

    @callback
    def _update_issue(self, *_: object) -> None:
        if self._applying:
            return
        pending = []
        if self._wishes.locks.all_reasons:
            units = self._units([EVERYTHING])
            pending = [unit for unit in units if not self._has_complied(unit)]
        if not pending:
            ir.async_delete_issue(self._hass, DOMAIN, ISSUE_UNCONFIRMED)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            ISSUE_UNCONFIRMED,
            is_fixable=False,
            severity=ir.IssueSeverity.CRITICAL,
            learn_more_url=f"{DOCS_URL}/lock-down.md",
            translation_key=ISSUE_UNCONFIRMED,
            translation_placeholders={"names": _names(pending)},
        )


def _names(units: Sequence[_Unit]) -> str:
    return ", ".join(unit.target.name for unit in units)
