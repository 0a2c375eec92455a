"""Finding out, by reading only, what a concentrator is and what is wired to it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
import time
from typing import Any, Self

from ...model import ControllerFeature, Identity
from . import codec, records
from .codec import Letter, Status, Total
from .framing import POSITIONS, nozzle_code
from .records import SaleFormat, SlotFormat
from .session import Session

SHORTEST_WAIT = 0.4
"""For a nozzle that may not exist. One that is missed is added when first used."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Profile:
    """What a unit can do. Finding out takes time-outs, so the config entry keeps it."""

    model: str
    sale_format: str
    pointer_header: str | None
    """None where the unit has no pointers, and so cannot be followed."""
    slot_format: str | None
    """None where no slot could be read yet."""
    modern: bool
    """A CBC-06 or a Horustech: long totals, six-digit prices and cards."""
    horustech: bool
    extended_clock: bool
    has_trailer: bool
    serial: str | None

    @property
    def is_makers_simulator(self) -> bool:
        """Whether to expect the quirks of the maker's simulator."""
        return self.pointer_header == "G"

    def identity(self, firmware: str | None = None) -> Identity:
        """Describe the unit."""
        features = ControllerFeature.CLOCK
        if self.has_trailer:
            features |= ControllerFeature.POWER
        if self.modern:
            features |= ControllerFeature.SEES_CARDS
        return Identity(
            manufacturer="Companytec",
            model=self.model,
            firmware=firmware,
            serial=self.serial,
            features=features,
        )


@dataclass(frozen=True, slots=True, kw_only=True)
class Layout:
    """One side's nozzles, and what it answers."""

    positions: tuple[int, ...] = ()
    decimal_code: int | None = None
    price_levels: int = 2
    long_totals: bool = False

    def to_json(self) -> dict[str, Any]:
        """Return the layout as it is stored."""
        return asdict(self) | {"positions": list(self.positions)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        """Return a stored layout."""
        return cls(**{**stored, "positions": tuple(stored["positions"])})


def sides_in(status: Status) -> dict[int, Letter]:
    """Return the letter of each pump that answers, counting the doubtful ones."""
    return {
        number: Letter(letter)
        for number, letter in enumerate(status.letters + status.doubtful, 1)
        if letter != Letter.ABSENT and letter in Letter
    }


async def read_serial(session: Session) -> str | None:
    """Return the serial number, or None where it is a filler."""
    serial = await session.probe(codec.SERIAL_NUMBER)
    return serial if serial and len(set(serial)) > 1 else None


async def discover_profile(session: Session, status: Status) -> Profile:
    """Try the requests that a unit with this status reply might answer."""
    oldest = len(status.letters) == 15
    modern = status.model == "6" or len(status.letters) == 48
    formats = [SaleFormat.PAF2] if not oldest else []
    if modern:
        formats = list(SaleFormat)[:-1]
    sale_format = SaleFormat.PLAIN
    for candidate in formats:
        query = replace(records.oldest_sale(candidate), timeout=codec.QUICK_TIMEOUT)
        if await session.answers(query):
            sale_format = candidate
            break

    horustech = len(status.letters) == 48 or sale_format is SaleFormat.EXTENDED
    pointers = None if oldest else await session.probe(codec.pointers())
    slot_format = serial = None
    # The maker's simulator is silent on unused slots, and gives the pointers when it
    # is asked for its serial number.
    if pointers and pointers.header == "P":
        serial = await read_serial(session)
        slot = (pointers.write - 1) % records.RING
        for each in SlotFormat:
            if await session.answers(records.sale_in_slot(each, slot)):
                slot_format = each.value
                break
        if modern and not horustech:
            length = await session.probe(records.slot_reply_length(slot))
            horustech = length == records.HORUSTECH_SLOT_LENGTH

    return Profile(
        model="Horustech" if horustech else f"CBC-0{status.model or 1}",
        sale_format=sale_format.value,
        pointer_header=pointers.header if pointers else None,
        slot_format=slot_format,
        modern=modern,
        horustech=horustech,
        extended_clock=not oldest and await session.answers(codec.EXTENDED_CLOCK),
        has_trailer=status.model is not None,
        serial=serial,
    )


class SideFinder:
    """Finds a side's nozzles, and does not ask twice for what the firmware lacks."""

    def __init__(self, session: Session, profile: Profile) -> None:
        """Expect what the model should answer."""
        self._session = session
        self._has_setup = self._has_third_price = self._has_long = profile.modern
        self._wait = codec.QUERY_TIMEOUT

    async def discover(self, pump: int, *, doubtful: bool = False) -> Layout:
        """Return the side's layout, which has no positions if nothing answered."""
        for first in POSITIONS[: 1 if doubtful else None]:
            if await self._exists(pump, first, tries=2 if first == 1 else 1):
                break
        else:
            return Layout()

        code, ask = nozzle_code(pump, first), self._session
        setup = None
        if self._has_setup:
            setup = await ask.probe(codec.nozzle_setup(code))
            self._has_setup = setup is not None
        if self._has_third_price:
            self._has_third_price = await ask.answers(codec.prices(code, 3))
        if self._has_long:
            self._has_long = await ask.answers(codec.total(code, Total.LONG_VOLUME))

        positions = [first]
        for position in POSITIONS[first:]:
            if setup and len(positions) >= setup.nozzles_on_side:
                break
            if await self._exists(pump, position, tries=2 if setup else 1):
                positions.append(position)
            elif not setup:
                break
        return Layout(
            positions=tuple(positions),
            decimal_code=setup.decimal_code if setup else None,
            price_levels=3 if self._has_third_price else 2,
            long_totals=self._has_long,
        )

    async def _exists(self, pump: int, position: int, *, tries: int) -> bool:
        query = codec.total(nozzle_code(pump, position), Total.VOLUME)
        started = time.monotonic()
        total = await self._session.probe(
            replace(query, timeout=self._wait), tries=tries
        )
        if total is not None:
            taken = time.monotonic() - started
            self._wait = min(codec.QUERY_TIMEOUT, max(SHORTEST_WAIT, 4 * taken))
        return total is not None
