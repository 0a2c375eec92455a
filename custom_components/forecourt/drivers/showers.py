"""What the station asks of a driver of showers."""

from abc import abstractmethod

from ..model import Shower, Terms
from .base import Config, Driver, Journal

CODE_LENGTH = 6
ALL = 0
"""In place of a shower's number: every shower, or for a code, any."""


class ShowerDriver(Driver):
    """A driver of showers. It announces each `ShowerSession` from `poll`."""

    def __init__(self, config: Config, journal: Journal) -> None:
        """Prepare the driver. Subclasses add their showers."""
        super().__init__(config, journal)
        self.showers: dict[int, Shower] = {}

    @abstractmethod
    def forget_sessions(self) -> None:
        """On a new connection: take the next reading as a baseline, not as news."""

    @abstractmethod
    async def set_blocked(self, shower: int, *, blocked: bool) -> bool | None:
        """Block or release one shower or `ALL`, without waiting for the disk.

        Return whether that changed anything, or None if a lost reply hides it.
        """

    @abstractmethod
    async def refresh(self) -> None:
        """Read `showers` again, as far as the firmware can tell."""

    @abstractmethod
    async def save(self) -> None:
        """Store what the firmware cannot be asked for. This never raises."""

    @abstractmethod
    def check_terms(self, terms: Terms) -> Terms:
        """Return a code's terms with their defaults, or raise if they do not fit."""

    @abstractmethod
    async def store_code(self, code: str, terms: Terms) -> bool:
        """Store a code. Return False, having changed nothing, if it exists."""

    @abstractmethod
    async def cancel_code(self, code: str) -> bool:
        """Delete a code, and return whether it was there."""

    @abstractmethod
    async def list_codes(self) -> dict[str, Terms]:
        """Return the stored codes, without the cards."""
