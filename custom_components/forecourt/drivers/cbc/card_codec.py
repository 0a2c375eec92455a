"""Requests about cards, and their replies."""

from dataclasses import dataclass, field
import re
from typing import Self

from ...model import CardRole, Terms
from .codec import QUICK_TIMEOUT, Outcome, control
from .framing import (
    HEX,
    NO_TAG,
    NOTHING,
    TAG,
    Blank,
    Query,
    fields,
    signed,
    tag_or_none,
    verified,
)

RELEASES_PUMPS, OBEYS_SHIFTS, CAR_WASH = 0x20, 0x40, 0x80
_CONTROLS = {
    CardRole.VEHICLE: 0x01,
    CardRole.CAR_WASH: CAR_WASH | 0x02,
    CardRole.CUSTOMER: 0x04,
    CardRole.ATTENDANT: RELEASES_PUMPS | 0x07,
    CardRole.MANAGER: RELEASES_PUMPS | 0x0D,
    CardRole.MASTER: CAR_WASH | RELEASES_PUMPS | 0x0F,
}
_ROLES = {
    0x1: CardRole.VEHICLE,
    0x2: CardRole.CAR_WASH,
    **dict.fromkeys(range(0x4, 0x7), CardRole.CUSTOMER),
    **dict.fromkeys(range(0x7, 0xD), CardRole.ATTENDANT),
    **dict.fromkeys((0xD, 0xE), CardRole.MANAGER),
    0xF: CardRole.MASTER,
}
_SHIFT = re.compile("([01][0-9]|2[0-3])([0-5][0-9])" * 2)
_WHOLE_UNIT = 0x99

NEXT_UNKNOWN = signed("?I")
"""Moves this port's pointer in the queue of unknown cards. It has no reply."""
ERASE = signed(f"?F00L{'0' * 23}1{'0' * 8}")
"""Deletes every card. It has no reply."""


@dataclass(frozen=True, slots=True)
class Content:
    """What a slot holds: F throughout if it was never used, and 0 once deleted."""

    tag: str = field(repr=False)
    shifts: str = NO_TAG
    control: int = _CONTROLS[CardRole.ATTENDANT]

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read the layout that replies use."""
        return cls(text[:16], text[16:32], int(text[32:], 16))

    @property
    def text(self) -> str:
        """The layout that replies use."""
        return f"{self.tag}{self.shifts}{self.control:02X}"

    @property
    def card(self) -> str | None:
        """The card's number, if there is a card."""
        return tag_or_none(self.tag)

    @property
    def is_unused(self) -> bool:
        """Whether the slot lies past the last one written."""
        return self.tag == "F" * 16

    @property
    def terms(self) -> Terms:
        """What the card may do. Hours that are no times of day are left out."""
        halves = (
            (self.shifts[:8], self.shifts[8:]) if self.control & OBEYS_SHIFTS else ()
        )
        shifts = (
            match.expand(r"\1:\2-\3:\4")
            for half in dict.fromkeys(halves)
            if half[:4] != half[4:] and (match := _SHIFT.fullmatch(half))
        )
        return Terms(
            role=_ROLES.get(self.control & 0x0F),
            releases_pumps=bool(self.control & RELEASES_PUMPS),
            shifts=tuple(shifts),
        )

    def changed(self, terms: Terms) -> Content:
        """Return this card with what the terms say, and otherwise as it is."""
        shifts, control = self.shifts, self.control
        if terms.role and terms.role is not self.terms.role:
            control = _CONTROLS[terms.role] | control & OBEYS_SHIFTS
        if terms.releases_pumps is not None:
            control = control & ~RELEASES_PUMPS | RELEASES_PUMPS * terms.releases_pumps
        if terms.shifts is not None:
            control = control & ~OBEYS_SHIFTS | OBEYS_SHIFTS * bool(terms.shifts)
            # A single shift is sent twice: no document says what 00:00-00:00 allows.
            shifts = re.sub("[:-]", "", "".join(terms.shifts * 2))[:16]
        if not (control & OBEYS_SHIFTS and shifts.isdigit()):
            shifts = NO_TAG
        return Content(self.tag, shifts, control)


@dataclass(frozen=True, slots=True)
class Slot:
    """The reply to reading, storing or deleting."""

    number: int
    count: int
    """Cards in the memory. After deleting, the slot that was asked for."""
    content: Content


@dataclass(frozen=True, slots=True)
class UnknownCard:
    """A card that was shown at a pump and is not stored."""

    card: str = field(repr=False)
    nozzle: int
    day: int
    hour: int
    minute: int
    month: int
    record: int
    intact: bool


def _slot_query(
    request: str, header: str, slot: str, count: str, tag: str = TAG
) -> Query[Slot]:
    layout = f"{header}({slot})({count})({tag}{HEX}{{18}})"

    def decode(body: str) -> Slot:
        match = fields(layout, verified(body))
        return Slot(int(match[1]), int(match[2]), Content.parse(match[3]))

    return Query(signed(request), decode, "card slot")


_NUMBER = "[0-9]{6}"


def read_slot(slot: int) -> Query[Slot]:
    """Ask what a slot holds, and how many cards there are."""
    return _slot_query(f"?LF{slot:06}", "LF", f"{slot:06}", _NUMBER)


def store(content: Content) -> Query[Slot]:
    """Store a card in a new slot, even if another holds it already."""
    request = f"?F{content.control:02X}G{content.tag}{content.shifts}"
    return _slot_query(request, "FG", _NUMBER, _NUMBER, content.tag)


def delete(slot: int, content: Content) -> Query[Slot]:
    """Delete a card from a slot. The reply does not prove that it went."""
    request = f"?F{content.control:02X}A{content.tag}00{slot:06}{'0' * 8}"
    return _slot_query(request, "FA", _NUMBER, f"{slot:06}")


def blacklist(card: str, *, listed: bool) -> Query[Outcome]:
    """Add or remove a card. In upper case these letters would set a pump's mode."""
    return control(f"&M99{'b' if listed else 'l'}{card}", "M", _WHOLE_UNIT)


CLEAR_BLACKLIST = control("&M99c", "M", _WHOLE_UNIT)


def _decode_unknown(body: str) -> UnknownCard | Blank:
    if body == "0":
        return NOTHING
    card, nozzle, *numbers, integrity = fields(
        f"A({TAG})({HEX}{{2}}){'([0-9]{2})' * 4}([0-9]{{4}})(..)", verified(body)
    ).groups()
    day, hour, minute, month, record = map(int, numbers)
    return UnknownCard(
        card, int(nozzle, 16), day, hour, minute, month, record, integrity == "00"
    )


def _decode_live(body: str) -> dict[int, str | None]:
    if body == "0":
        return {}
    # Only the maker's simulator adds a checksum.
    text = fields(f"({HEX}{{18}})+", verified(body) if len(body) % 18 else body)[0]
    return {
        int(text[at : at + 2], 16): tag_or_none(text[at + 2 : at + 18])
        for at in range(0, len(text), 18)
    }


OLDEST_UNKNOWN = Query(signed("?A"), _decode_unknown, "unknown card")
LIVE_CARDS = Query(signed("?V"), _decode_live, "live", QUICK_TIMEOUT)


def cards_of_sale(nozzle: int) -> Query[tuple[str | None, str | None] | Blank]:
    """Ask for the attendant and the customer of a running sale."""

    def decode(body: str) -> tuple[str | None, str | None] | Blank:
        layout = f"T[IG]{nozzle:02X}(?:({TAG})({TAG})|[0-9]{{8}})"
        match = fields(layout, verified(body))
        # The maker's simulator answers with its pointers instead.
        return (tag_or_none(match[1]), tag_or_none(match[2])) if match[1] else NOTHING

    return Query(signed(f"&T{nozzle:02X}I"), decode, f"nozzle {nozzle}", QUICK_TIMEOUT)
