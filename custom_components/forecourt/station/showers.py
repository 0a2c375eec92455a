"""The rules and commands of showers: blocks, lock-down and codes."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
import re
import secrets
import time
from typing import override

from ..drivers.showers import ALL, CODE_LENGTH, ShowerDriver
from ..model import (
    InvalidRequestError,
    NoReplyError,
    RefusedError,
    Shower,
    Snapshot,
    StorageError,
    Terms,
)
from .controller import Controller
from .journal import LedgerJournal
from .locks import ALL_SHOWERS
from .wishes import Wishes

BLOCK_AGAIN_AFTER = 2.0
"""How often a locked shower is blocked where a release at the device would not show."""
CODE_ATTEMPTS = 20
RELEASED, BLOCKED = "released", "blocked"


def parse_code(typed: str) -> str:
    """Return a code's digits. The error never quotes it."""
    code = re.sub(r"[\s\-]", "", typed)
    # A short one is not padded: YAML reads an unquoted 012345 as another number.
    if not re.fullmatch(f"[0-9]{{{CODE_LENGTH}}}", code) or not int(code):
        raise InvalidRequestError("invalid_code")
    return code


def _random_code() -> str:
    return f"{1 + secrets.randbelow(10**CODE_LENGTH - 1):0{CODE_LENGTH}}"


def _in_use(shower: Shower) -> bool:
    return shower.status is not None and shower.status.in_use


class ShowerController(Controller[ShowerDriver]):
    """A controller of showers. Where a method takes a number, `ALL` is every one."""

    family = ALL_SHOWERS

    def __init__(
        self, driver: ShowerDriver, journal: LedgerJournal, wishes: Wishes
    ) -> None:
        """Prepare the rules for the driver's showers."""
        super().__init__(driver, journal, wishes)
        self._earlier = wishes.earlier[self.source]
        self._saved = dict(self._earlier)
        self._secured_at: dict[int, float] = {}
        """When each locked shower was last blocked and read, on this connection."""
        self.publish()

    async def block(self, number: int = ALL) -> None:
        """Make a shower refuse codes. One that is running may run on."""
        await self._switch(number, blocked=True)

    def check_release(self, number: int = ALL) -> None:
        """Refuse, without sending anything, to release what is locked down."""
        for each in self._numbers(number):
            if reasons := self.lock_reasons(each):
                raise InvalidRequestError(
                    "shower_locked_down", shower=each, reasons=", ".join(reasons)
                )

    async def release(self, number: int = ALL) -> None:
        """Let a shower take codes. This starts no water."""
        self.check_release(number)
        await self._switch(number, blocked=False)

    async def create_code(self, terms: Terms, code: str | None = None) -> str:
        """Store the code given, or else a random one, and return it."""
        self._numbers(terms.shower or ALL)
        terms = self.driver.check_terms(terms)
        given = None if code is None else parse_code(code)
        with self.command():
            for _ in range(1 if given else CODE_ATTEMPTS):
                if await self.driver.store_code(
                    drawn := given or _random_code(), terms
                ):
                    return drawn
        raise RefusedError("code_exists" if given else "memory_full")

    async def cancel_code(self, code: str) -> bool:
        """Delete a code, and return whether it was there."""
        code = parse_code(code)
        with self.command():
            return await self.driver.cancel_code(code)

    async def list_codes(self) -> dict[str, Terms]:
        """Return the stored codes."""
        self.require_connected()
        return await self.driver.list_codes()

    def _numbers(self, number: int) -> list[int]:
        if number != ALL and number not in self.driver.showers:
            raise InvalidRequestError("no_such_shower", shower=number)
        return list(self.driver.showers) if number == ALL else [number]

    async def _switch(self, number: int, *, blocked: bool) -> None:
        numbers = self._numbers(number)
        with self.command(None if blocked else lambda: self.check_release(number)):
            try:
                await self.driver.set_blocked(number, blocked=blocked)
            except NoReplyError:
                # On firmware without a status, nothing else would find a dead link.
                self.driver.link.drop()
                self.poll_soon()
                raise
            for each in numbers:
                if not self.lock_reasons(each):
                    self._earlier.pop(each, None)
                elif blocked:
                    self._earlier[each] = BLOCKED
            with self.driver.link.commanding(), suppress(NoReplyError):
                await self.driver.refresh()
        wrong = [n for n in numbers if self.driver.showers[n].blocked is not blocked]
        await self._save()
        if wrong:
            raise RefusedError("shower_not_confirmed", shower=wrong[0])

    @override
    def _held(self) -> list[int]:
        if not self.is_locked:
            return []
        return [number for number in self.driver.showers if self.lock_reasons(number)]

    @override
    async def _hold_again(self) -> None:
        await self._secure(self._held())

    @override
    async def _secure_new_link(self) -> None:
        self._secured_at.clear()
        self.driver.forget_sessions()
        await self._secure(self._held())

    @override
    async def _apply_locks(self, numbers: Collection[int] | None) -> None:
        await self._secure([n for n in self._held() if not numbers or n in numbers])
        await self._restore()

    @override
    async def _apply_rules(self) -> None:
        await self._secure([n for n in self._held() if self._needs_blocking(n)])
        await self._restore()

    def _needs_blocking(self, number: int) -> bool:
        shower, secured_at = self.driver.showers[number], self._secured_at.get(number)
        if secured_at is None or not shower.blocked:
            return True
        unseen = shower.assumed or _in_use(shower)
        return unseen and time.monotonic() - secured_at >= BLOCK_AGAIN_AFTER

    async def _secure(self, numbers: Collection[int]) -> None:
        if not numbers:
            return
        with self.driver.link.stopping():
            # One by one, since each reply also tells how that shower was before.
            for number in numbers:
                was_blocked, changed = self.driver.showers[number].blocked, None
                try:
                    changed = await self.driver.set_blocked(number, blocked=True)
                finally:
                    if changed is not None:
                        was_blocked = not changed
                    if was_blocked is not None:
                        earlier = BLOCKED if was_blocked else RELEASED
                        self._earlier.setdefault(number, earlier)
            await self.driver.refresh()
        self._secured_at |= dict.fromkeys(numbers, time.monotonic())

    async def _restore(self) -> None:
        for number in list(self._earlier):
            if self._earlier.get(number) == RELEASED and not self.lock_reasons(number):
                with suppress(InvalidRequestError):
                    await self._release_again(number)
            if not self.lock_reasons(number):
                self._earlier.pop(number, None)
        await self._save()

    async def _release_again(self, number: int) -> None:
        with self.driver.link.commanding(lambda: self.check_release(number)):
            await self.driver.set_blocked(number, blocked=False)

    async def _save(self) -> None:
        if self._earlier != self._saved:
            self._saved = dict(self._earlier)
            # A failure is reported and retried through `Wishes.on_health`.
            with suppress(StorageError):
                await self.wishes.save()
        await self.driver.save()

    @override
    def _describe(self, snapshot: Snapshot) -> Snapshot:
        showers, unconfirmed = dict(self.driver.showers), set()
        locked = self._held()
        for number in self._secured_at.keys() - locked:
            del self._secured_at[number]
        for number in locked:
            shower = showers[number]
            showers[number] = replace(shower, lock_reasons=self.lock_reasons(number))
            seen = number in self._secured_at and self.driver.link.is_open
            if not (seen and shower.blocked) or _in_use(shower):
                unconfirmed.add(number)
        reasons = {why for shower in showers.values() for why in shower.lock_reasons}
        return replace(
            snapshot,
            showers=showers,
            lock_reasons=tuple(sorted(reasons)),
            unconfirmed=frozenset(unconfirmed),
        )
