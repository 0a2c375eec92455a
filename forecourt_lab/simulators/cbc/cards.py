"""The concentrator's card memory, blacklist and queue of unknown cards."""

from dataclasses import dataclass
from datetime import datetime

from ..device import card_number
from .sales import GOOD, Ring, checked

BLACKLIST_SIZE = 20
RELEASES_PUMPS = 0x20
OBEYS_SHIFTS = 0x40
CUSTOMER_KINDS = (1, 4, 5, 6)
NO_SHIFTS = "0" * 16


@dataclass(frozen=True)
class StoredCard:
    """What one slot holds."""

    card: str
    control: int = 0x27
    shifts: str = NO_SHIFTS

    def __str__(self) -> str:
        """Lay the slot out as replies do."""
        return f"{self.card}{self.shifts}{self.control:02X}"

    @property
    def is_customer(self) -> bool:
        """Whether the card belongs to a vehicle or a customer, not to staff."""
        return self.control & 0x0F in CUSTOMER_KINDS

    def releases_at(self, moment: datetime) -> bool:
        """Tell whether the card may release a pump at this time of day."""
        if not self.control & RELEASES_PUMPS:
            return False
        if not self.control & OBEYS_SHIFTS:
            return True
        now = f"{moment:%H%M}"
        shifts = ((self.shifts[i : i + 4], self.shifts[i + 4 : i + 8]) for i in (0, 8))
        return any(
            start <= now < end if start <= end else not end <= now < start
            for start, end in shifts
        )


DELETED = StoredCard("0" * 16, 0)


class CardMemory:
    """Cards by slot. Storing always takes a new slot, even for a known card."""

    def __init__(self, *, vendor_quirks: bool) -> None:
        """Start empty."""
        self.capacity = 16_000
        self.slots: list[StoredCard] = []
        self.blacklist: set[str] = set()
        # Reply bodies of `?A`.
        self.unknown: Ring[str] = Ring(1 if vendor_quirks else 0)
        self._vendor_quirks = vendor_quirks

    @property
    def numbers(self) -> list[str]:
        """The stored card numbers, duplicates included."""
        return [slot.card for slot in self.slots if slot != DELETED]

    def add(self, card: str, control: int = 0x27, shifts: str = NO_SHIFTS) -> None:
        """Store a card without going through the wire."""
        self.slots.append(StoredCard(card_number(card), control, shifts))

    def find(self, card: str) -> StoredCard | None:
        """Return the first slot that holds a card."""
        return next((slot for slot in self.slots if slot.card == card), None)

    def report_unknown(self, card: str, nozzle_code: int, moment: datetime) -> None:
        """Queue a card that was shown but is not stored."""
        record = self.unknown.write_pointer
        self.unknown.append(
            f"A{card}{nozzle_code:02X}{moment:%d%H%M%m}{record:04d}{GOOD}"
        )

    def store(self, control: str, card: str, shifts: str) -> str:
        """Answer `?FG`. No reply is documented for a full memory, so there is none."""
        if (slot := len(self.slots)) >= self.capacity:
            return ""
        self.add(card, int(control, 16), shifts)
        count = slot if self._vendor_quirks else slot + 1
        return checked(f"FG{slot:06d}{count:06d}{self.slots[slot]}")

    def read(self, slot: str) -> str:
        """Answer `?LF`."""
        return checked(f"LF{slot}{len(self.slots):06d}{self._contents(int(slot))}")

    def delete(self, control: str, card: str, slot: str) -> str:
        """Answer `?FA`."""
        index = int(slot)
        if found := index < len(self.slots) and self.slots[index].card == card:
            self.slots[index] = DELETED
        if self._vendor_quirks:
            return checked(f"FA{slot}{slot}{'0' * 32}{control}")
        deleted = slot if found else "000000"
        return checked(f"FA{deleted}{slot}{self._contents(index)}")

    def erase(self) -> str:
        """Carry out `?FL`, which has no reply."""
        self.slots.clear()
        return ""

    def edit_blacklist(self, action: str, card: str = "") -> str:
        """Answer `&M99`."""
        if action == "c":
            self.blacklist.clear()
        elif action == "l":
            self.blacklist.discard(card)
        elif len(self.blacklist | {card}) > BLACKLIST_SIZE or (
            self._vendor_quirks and not self.find(card)
        ):
            return "(M?f)"
        else:
            self.blacklist.add(card)
        return "(M99)"

    def _contents(self, slot: int) -> str:
        return str(self.slots[slot]) if slot < len(self.slots) else "F" * 34
