"""The station's cards: their names, and what we did with each on each controller."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
import hmac
import secrets
import sqlite3
from typing import Any

from ..model import CardRole, Terms
from .card_numbers import last_four
from .ledger.database import Ledger
from .ledger.state import load_state, save_state

SOURCE = "cards"
"""No entry's source can be this, so removing an entry keeps the names."""
_TAG_KEY = "tag_key"
_PREFIX = "card/"


@dataclass(frozen=True, slots=True, kw_only=True)
class Placement:
    """A card on one controller. No controller can be asked what it has blocked."""

    terms: Terms | None = None
    blocked: bool = False


@dataclass(frozen=True, slots=True, kw_only=True)
class CardRecord:
    """One card. It outlasts the card's removal, so that old sales keep their name."""

    name: str | None = None
    registered: bool = False
    barred: bool = False
    """Blocked for the whole station, and not only on certain controllers."""
    places: Mapping[str, Placement] = field(default_factory=dict)

    @property
    def blocked(self) -> bool:
        """Whether it is blocked anywhere."""
        return self.barred or any(place.blocked for place in self.places.values())


def _terms(stored: Mapping[str, Any]) -> Terms:
    role, shifts = stored["role"], stored["shifts"]
    return replace(
        Terms(**stored),
        role=role and CardRole(role),
        shifts=None if shifts is None else tuple(shifts),
    )


def _record(stored: Mapping[str, Any]) -> CardRecord:
    places = {
        source: Placement(
            terms=place["terms"] and _terms(place["terms"]), blocked=place["blocked"]
        )
        for source, place in stored["places"].items()
    }
    return replace(CardRecord(**stored), places=places)


class CardRegistry:
    """Changes hold in memory at once, and `save` puts them in the ledger."""

    def __init__(self, ledger: Ledger) -> None:
        """Start empty."""
        self.records: dict[str, CardRecord] = {}
        self._ledger = ledger
        self._loaded = False
        self._generation = ledger.generation
        self._unsaved: set[str] = set()
        self._tag_key: str | None = None

    async def load(self) -> None:
        """Read the ledger unless that was done, or raise `StorageError`."""
        if self._loaded:
            if self._generation != self._ledger.generation:
                # The ledger was rebuilt, perhaps from an older copy. Memory is newer.
                self._generation = self._ledger.generation
                self._unsaved.update(self.records)
                await self.save()
            return
        self._generation = self._ledger.generation
        stored = await self._ledger.read(lambda db: load_state(db, SOURCE))
        if self._loaded:
            return
        self._loaded, self._tag_key = True, stored.pop(_TAG_KEY, None)
        meanwhile = self.records
        self.records = {n.removeprefix(_PREFIX): _record(r) for n, r in stored.items()}
        # Only blocking goes ahead without the ledger, and it must not lose a name.
        for card, record in meanwhile.items():
            known = self.get(card)
            self.update(
                card,
                barred=known.barred or record.barred,
                places={**known.places, **record.places},
            )

    async def save(self) -> None:
        """Put what changed on disk, or raise `StorageError` and try again next time."""
        await self.load()
        saving = {card: self.records[card] for card in self._unsaved}

        def changes() -> dict[str, Any]:
            return {
                _PREFIX + card: None if record == CardRecord() else asdict(record)
                for card, record in saving.items()
            }

        if saving:
            await self._ledger.write(lambda db: save_state(db, SOURCE, changes()))
            self._unsaved -= {c for c in saving if self.records[c] is saving[c]}

    def get(self, card: str) -> CardRecord:
        """Return a card's record, which is empty if the card is a stranger."""
        return self.records.get(card) or CardRecord()

    def label(self, card: str) -> str:
        """Return what may be shown of a card: its name and last four digits."""
        name = self.get(card).name
        return f"{name} ({last_four(card)})" if name else last_four(card)

    def update(self, card: str, **changes: Any) -> None:
        """Change some fields of a card's record."""
        self.records[card] = replace(self.get(card), **changes)
        self._unsaved.add(card)

    def place(self, card: str, source: str, placement: Placement | None) -> None:
        """Record a card's standing on a controller, or with None that it has none."""
        places = {**self.get(card).places, source: placement}
        self.update(card, places={s: p for s, p in places.items() if p is not None})

    def placed_on(self, source: str) -> dict[str, Placement]:
        """Return the cards that have a standing on one controller."""
        return {
            card: record.places[source]
            for card, record in self.records.items()
            if source in record.places
        }

    def forget_source(self, source: str) -> None:
        """Drop a controller that was removed. What it had blocked stays blocked."""
        for card, placement in self.placed_on(source).items():
            self.place(card, source, None)
            if placement.blocked:
                self.update(card, barred=True)

    async def tag_id(self, card: str) -> str:
        """Return a lasting name for a card, from which its number cannot be found."""
        await self.load()
        if self._tag_key is None:
            drawn = secrets.token_hex(32)

            def keep_first(db: sqlite3.Connection) -> str:
                key: str = load_state(db, SOURCE).get(_TAG_KEY, drawn)
                save_state(db, SOURCE, {_TAG_KEY: key})
                return key

            self._tag_key = await self._ledger.write(keep_first)
        digest = hmac.digest(self._tag_key.encode(), card.encode(), "sha256")
        return f"card-{card[-4:]}-{digest[:8].hex()}".lower()
