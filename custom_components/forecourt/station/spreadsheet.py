"""Sales as the CSV that Excel expects in each language, a page at a time."""

from collections.abc import AsyncGenerator, Iterable, Mapping, Sequence
import csv
from dataclasses import dataclass, replace
from datetime import tzinfo
from decimal import Decimal
from functools import partial
import io
import unicodedata

from ..model import Sale, VolumeUnit
from .ledger.database import Ledger
from .ledger.sales import select_sales
from .ledger.search import SaleFilter, newest_id

PAGE = 2000

COLUMNS = (
    "id",
    "time",
    "utc_offset",
    "controller",
    "pump",
    "nozzle",
    "fuel",
    "volume",
    "volume_m3",
    "price",
    "amount",
    "total_volume",
    "attendant",
    "customer",
    "flags",
)


@dataclass(frozen=True, slots=True)
class Dialect:
    """How one locale's Excel reads a file."""

    separator: str
    decimal_mark: str
    time_format: str


DIALECTS = {
    "en": Dialect(",", ".", "%Y-%m-%d %H:%M:%S"),
    "pt-BR": Dialect(";", ",", "%d/%m/%Y %H:%M:%S"),
    "ru": Dialect(";", ",", "%d.%m.%Y %H:%M:%S"),
}


async def pages(ledger: Ledger, wanted: SaleFilter) -> AsyncGenerator[list[Sale]]:
    """Yield the sales booked so far, with the ledger closed between pages."""
    if wanted.last_id is None:
        wanted = replace(wanted, last_id=await ledger.read(newest_id))
    while page := await ledger.read(partial(select_sales, wanted=wanted, limit=PAGE)):
        yield page
        wanted = replace(wanted, after_id=page[-1].id)


@dataclass(frozen=True, slots=True)
class Sheet:
    """Turns sales into lines."""

    dialect: Dialect
    zone: tzinfo
    flags: Mapping[str, str]
    controllers: Mapping[str, str]

    def heading(self, titles: Mapping[str, str]) -> bytes:
        """Return the first line, with the mark by which Excel knows UTF-8."""
        return "\ufeff".encode() + self._encode([[titles[name] for name in COLUMNS]])

    def lines(self, sales: Sequence[Sale], cards: Mapping[str, str | None]) -> bytes:
        """Return a line for each sale. Only what `cards` gives is shown of a card."""
        return self._encode(self._cells(sale, cards) for sale in sales)

    def _cells(self, sale: Sale, cards: Mapping[str, str | None]) -> list[object]:
        local = sale.time.astimezone(self.zone)
        volume = self._number(sale.volume, 3)
        return [
            sale.id,
            local.strftime(self.dialect.time_format),
            f"UTC{local:%:z}",
            _as_text(self.controllers.get(sale.source)),
            sale.pump,
            sale.nozzle,
            _as_text(sale.fuel),
            # A column for each unit, so that no sum of a column mixes them.
            *((volume, "") if sale.unit is VolumeUnit.LITRES else ("", volume)),
            self._number(sale.price, 3),
            self._number(sale.amount, 2),
            self._number(sale.total_volume, 2),
            _as_text(cards.get(sale.attendant or "")),
            _as_text(cards.get(sale.customer or "")),
            ", ".join(self.flags.get(flag, flag) for flag in sorted(sale.flags)),
        ]

    def _number(self, value: Decimal | None, decimals: int) -> str:
        if value is None:
            return ""
        rounded = round(value, decimals)
        text = f"{rounded if rounded == value else value:f}"
        return text.replace(".", self.dialect.decimal_mark)

    def _encode(self, rows: Iterable[Sequence[object]]) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self.dialect.separator).writerows(rows)
        return text.getvalue().encode(errors="replace")


def _as_text(text: str | None) -> str:
    """Return users' text so that no spreadsheet takes it for a formula."""
    if not text:
        return ""
    first = unicodedata.normalize("NFKC", text).lstrip()[:1]
    return f"'{text}" if first in "=+-@" else text
