"""One address on a line, as the driver's loop sees it."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
import secrets
import time
from typing import Any

from ...model import Pump, Sale, StorageError
from ..base import Config, Journal
from .session import Session

STORE_AGAIN_AFTER = 2.0


@dataclass(frozen=True, slots=True)
class Bus:
    """What the units of one line have in common."""

    config: Config
    session: Session
    journal: Journal
    show: Callable[[Pump], None]
    unstored: dict[int, StorageError] = field(default_factory=dict)
    """Why a pump's finished sale is still only in the pump."""
    epoch: str = field(default_factory=lambda: secrets.token_hex(6))
    """Tells this run of the driver from every other."""

    def require_working_ledger(self) -> None:
        """Refuse a new sale while the ledger will not take a finished one."""
        for error in self.unstored.values():
            raise StorageError(error.key, **error.placeholders)


class Unit(ABC):
    """A pump with one nozzle.

    Polls and commands hold `lock`. The methods that stop it do not, and never store.
    """

    def __init__(self, number: int, bus: Bus) -> None:
        """Start as silent."""
        self.number = number
        self.bus = bus
        self.session = bus.session
        self.lock = asyncio.Lock()
        self.tend_at = 0.0
        """When `tend` is next due, on the monotonic clock."""
        self._store_at = 0.0

    @abstractmethod
    def describe(self) -> Pump:
        """Return the pump as it was last seen."""

    @abstractmethod
    async def look(self, *, expected: bool) -> None:
        """Read the state: once if it is as before, and until it is sure if not."""

    @abstractmethod
    async def follow(self) -> None:
        """Do what the state just read calls for, such as storing a sale."""

    @abstractmethod
    async def tend(self) -> None:
        """Do the work that can wait, and set `tend_at`."""

    @abstractmethod
    def lose(self) -> None:
        """Forget the state, which can no longer be vouched for."""

    def note_stop(self) -> None:  # noqa: B027 - most units have nothing to note
        """Take note that the sale is to end, whether or not the stop gets through."""

    @abstractmethod
    async def send_stop(self, *, urgent: bool) -> bool:
        """Send one stop, and return whether anything answered."""

    @abstractmethod
    async def verify_stop(self) -> bool:
        """Read the state, and return whether no further stop is needed."""

    def stop_figures(self) -> Mapping[str, Decimal]:
        """Return what is worth reporting of the sale that was just stopped."""
        return {}

    @abstractmethod
    def diagnostics(self) -> dict[str, Any]:
        """Return what helps with a bug report."""

    def publish(self) -> None:
        """Show the pump as it is now."""
        self.bus.show(self.describe())

    def sale_key(self, rows: int) -> str:
        """Return the key of the sale that brings a book to so many rows.

        The count alone would repeat if the book were restored from an older copy than
        the sales. It is the book, stored with each sale, that prevents a double.
        """
        return f"{self.number}/{rows}/{self.bus.epoch}"

    @property
    def may_store(self) -> bool:
        """Whether the poll should try the ledger, which is rested after a failure."""
        return time.monotonic() >= self._store_at

    async def store(
        self, changes: Mapping[str, Any], sales: Sequence[Sale] = ()
    ) -> None:
        """Put changes and sales on disk together."""
        storing = asyncio.ensure_future(self.bus.journal.book(sales, changes))
        try:
            await asyncio.shield(storing)
        except asyncio.CancelledError:
            # Or the lock's next holder would work from a record about to be replaced.
            await asyncio.wait([storing])
            raise
        except StorageError as error:
            self._store_at = time.monotonic() + STORE_AGAIN_AFTER
            if sales:
                self.bus.unstored[self.number] = error
            raise
        self.bus.unstored.pop(self.number, None)
