"""Keeping one device connected and polled, whatever goes wrong."""

import asyncio
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
import logging
from typing import ClassVar, Final

from ..drivers.base import Driver
from ..model import ForecourtError, LinkError, News, NoReplyError, Snapshot
from .journal import LedgerJournal
from .locks import Scope
from .wishes import Wishes

_LOGGER = logging.getLogger(__name__)

SILENT_POLLS = 3
"""Polls in a row without an answer, after which the link is taken for dead."""
FIRST_RETRY = 0.5
LONGEST_RETRY = 30.0
LONGEST_RETRY_LOCKED = 2.0
"""Under a lock-down, every second without the link is one in which fuel may flow."""
RECONNECT_GRACE = 2.0
"""How long a lock-down waits for a lost link before it reports pumps as pending."""
DISK_PATIENCE = 0.25
"""How long the disk may keep the polls from equipment that must give nothing."""


class Controller[D: Driver]:
    """One link's driver, and the task that runs it.

    Subclasses add the rules for pumps or showers through the `_` hooks.
    """

    family: ClassVar[Scope | None] = None
    """Where its equipment stands among the locks, if it can be locked down."""

    def __init__(self, driver: D, journal: LedgerJournal, wishes: Wishes) -> None:
        """Prepare the controller. Nothing is opened or sent."""
        self.driver: Final = driver
        self.journal = journal
        self.wishes = wishes
        self.source = journal.source
        self.connected = False
        self.last_error: ForecourtError | None = None
        self.on_snapshot: Callable[[Snapshot], None] = lambda _: None
        self.on_news: Callable[[News], None] = lambda _: None
        self.snapshot = Snapshot(identity=driver.identity)
        self._wake = asyncio.Event()
        self._attempted = asyncio.Event()
        journal.announce = self._announce
        journal.changed = self.publish

    @property
    def is_locked(self) -> bool:
        """Whether a lock-down holds any of this controller's equipment."""
        return self.family is not None and self.wishes.locks.touches(
            (*self.family, self.source)
        )

    def lock_reasons(self, number: int) -> tuple[str, ...]:
        """Return why one pump or shower is locked down."""
        if self.family is None:
            return ()
        return self.wishes.locks.reasons((*self.family, self.source, str(number)))

    async def connect(self) -> None:
        """Open the link, apply any lock-down, and only then greet the device."""
        try:
            await self.driver.link.open()
            await self._secure_new_link()
            await self.driver.start()
        except BaseException:
            await self.driver.link.close()
            raise
        else:
            self.connected = True
            self.publish()
        finally:
            self._attempted.set()

    async def run(self) -> None:
        """Poll until cancelled, and then free the port. No failure ends this."""
        try:
            async with asyncio.TaskGroup() as group:
                group.create_task(self._stand_in_for_polls())
                await self._run()
        finally:
            await self.driver.link.close()

    async def _run(self) -> None:
        retry_in = FIRST_RETRY
        while True:
            try:
                if not self.connected:
                    await self.connect()
                while True:
                    next_poll_in = await self._poll()
                    retry_in = FIRST_RETRY
                    await self._sleep(next_poll_in)
            except ForecourtError as error:
                self._report(error)
            except Exception as error:  # noqa: BLE001 - logged, and the link retried
                self._report(LinkError("unknown"), error)
            try:
                await self.disconnect()
            except Exception as error:  # noqa: BLE001 - the next opening closes again
                self._report(LinkError("unknown"), error)
            longest = LONGEST_RETRY_LOCKED if self.is_locked else LONGEST_RETRY
            await self._sleep(min(retry_in, longest))
            retry_in = min(retry_in * 2, LONGEST_RETRY)

    async def _stand_in_for_polls(self) -> None:
        """Keep held equipment stopped while the polls may be waiting for the disk."""
        while True:
            await asyncio.sleep(DISK_PATIENCE)
            try:
                if self._held() and await self._disk_is_slow():
                    await self._hold_again()
                    self.publish()
            except ForecourtError as error:
                _LOGGER.debug("%s was not held: %s", self.driver.link.target, error)
            except Exception as error:  # noqa: BLE001 - logged, and tried again
                self._report(LinkError("unknown"), error)

    async def _disk_is_slow(self) -> bool:
        try:
            async with asyncio.timeout(DISK_PATIENCE):
                await self.journal.finish()
                await self.wishes.finish()
        except TimeoutError:
            return True
        return False

    async def disconnect(self) -> None:
        """Free the port."""
        self.connected = False
        try:
            self.publish()
        finally:
            await self.driver.link.close()

    async def apply_locks(self, numbers: Collection[int] | None = None) -> None:
        """Bring equipment in line with locks that just changed, as far as it answers.

        `numbers` are the pumps or showers concerned; None is all of them.
        """
        self.publish()
        with suppress(ForecourtError):
            try:
                if self.driver.link.is_open:
                    await self._apply_locks(numbers)
            except NoReplyError:
                # No time to let the polls find out that the link has died.
                self.driver.link.drop()
        if self.is_locked and not self.driver.link.is_open:
            self._attempted.clear()
            self.poll_soon()
            with suppress(TimeoutError):
                async with asyncio.timeout(RECONNECT_GRACE):
                    await self._attempted.wait()
        self.publish()

    def poll_soon(self) -> None:
        """Cut short the wait for the next poll or reconnection."""
        self._wake.set()

    def require_connected(self) -> None:
        """Refuse a command at once, rather than let it wait for a lost link."""
        if not self.connected:
            raise LinkError("not_connected", target=self.driver.link.target)

    @contextmanager
    def command(self, guard: Callable[[], None] | None = None) -> Iterator[None]:
        """Run driver calls ahead of polls, and publish what they changed."""
        self.require_connected()
        try:
            with self.driver.link.commanding(guard):
                yield
        finally:
            self.publish()

    def publish(self) -> None:
        """Hand out a new snapshot if anything changed."""
        snapshot = self._describe(
            replace(
                self.snapshot,
                identity=self.driver.identity,
                connected=self.connected,
                health=self.driver.health,
            )
        )
        if snapshot != self.snapshot:
            self.snapshot = snapshot
            self.on_snapshot(snapshot)

    def _describe(self, snapshot: Snapshot) -> Snapshot:
        """Add this controller's pumps or showers to a snapshot."""
        return snapshot

    def _held(self) -> list[int]:
        """Return the pumps or showers that must give nothing."""
        return []

    async def _hold_again(self) -> None:
        """Stop what is held and read it back, without touching the disk."""

    async def _secure_new_link(self) -> None:
        """Apply what must come before anything else on a new connection."""

    async def _apply_locks(self, numbers: Collection[int] | None) -> None:
        """Stop what is locked, and restore what no longer is."""

    async def _apply_rules(self) -> None:
        """React to what the last poll found."""

    async def _poll(self) -> float:
        attempts_left = SILENT_POLLS
        while True:
            try:
                next_poll_in = await self.driver.poll()
                break
            except NoReplyError:
                if not (attempts_left := attempts_left - 1):
                    raise
        if self.last_error:
            _LOGGER.info("%s is back", self.driver.link.target)
            self.last_error = None
        await self._apply_rules()
        self.publish()
        return next_poll_in

    async def _sleep(self, seconds: float) -> None:
        timer = asyncio.get_running_loop().call_later(seconds, self._wake.set)
        try:
            await self._wake.wait()
        finally:
            timer.cancel()
            self._wake.clear()

    def _announce(self, news: News) -> None:
        # First, so that whoever hears the news finds the figures that go with it.
        self.publish()
        self.on_news(news)

    def _report(self, error: ForecourtError, bug: Exception | None = None) -> None:
        target = self.driver.link.target
        if bug and (self.last_error is None or self.last_error.key != error.key):
            _LOGGER.error("Unexpected error on %s", target, exc_info=bug)
        elif self.last_error is None:
            _LOGGER.info("%s is unavailable: %s", target, error)
        self.last_error = error
