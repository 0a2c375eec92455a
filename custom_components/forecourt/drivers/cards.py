"""What the station asks of equipment that stores cards or reads them."""

from abc import ABC, abstractmethod
from enum import StrEnum

from ..model import ReaderMode, Terms
from .base import Driver, PumpDriver


class CardResult(StrEnum):
    """What became of a card on one device."""

    STORED = "stored"
    UPDATED = "updated"
    UNCHANGED = "unchanged"
    REMOVED = "removed"
    ABSENT = "absent"
    BLOCKED = "blocked"
    UNBLOCKED = "unblocked"


class CardMemory(ABC):
    """The cards in one controller.

    Call it at the priority of polls, so that a long job takes turns with them. A
    write whose reply was lost is read back before it is sent again.
    """

    @abstractmethod
    def check(self, card: str | None, terms: Terms) -> None:
        """Raise `InvalidRequestError` if the card or the terms do not fit."""

    @abstractmethod
    async def read(self, *, afresh: bool = False) -> dict[str, Terms] | None:
        """Return the stored cards, or None if the firmware cannot list them."""

    @abstractmethod
    async def store(self, card: str, terms: Terms) -> tuple[CardResult, Terms]:
        """Have the card stored exactly once, and return the terms that it now has."""

    @abstractmethod
    async def remove(self, card: str) -> bool:
        """Delete every copy of a card, and return whether there was one."""

    @abstractmethod
    async def erase(self) -> None:
        """Delete everything."""


class Blacklist(ABC):
    """A card memory that can suspend a card without deleting it. It is write-only."""

    @abstractmethod
    async def set_blacklisted(self, card: str, *, listed: bool) -> None:
        """Put a card on the list, or take it off."""

    @abstractmethod
    async def clear_blacklist(self) -> None:
        """Take every card off the list, whoever put it there."""


class HoldsCards(ABC):
    """A driver of a make that stores cards."""

    @property
    @abstractmethod
    def cards(self) -> CardMemory | None:
        """Its cards, or None if this model has no card memory."""


class CardPumpDriver(PumpDriver, HoldsCards):
    """A driver of pumps that a stored card can release by itself."""

    @abstractmethod
    async def has_stored_cards(self) -> bool:
        """Return whether any card is stored, in one exchange."""

    @abstractmethod
    async def set_card_sensor(self, pump: int, *, enabled: bool) -> None:
        """Turn a pump's card sensor on or off. It cannot be read back."""


class ReaderDriver(Driver):
    """A driver of a desk reader. It announces each tap as `CardSeen`."""

    modes: tuple[ReaderMode, ...] = ()
    """What it has been told and still holds. Empty until somebody sets a mode."""

    @abstractmethod
    async def set_mode(self, mode: ReaderMode) -> None:
        """Change the mode, now and after every reconnection."""
