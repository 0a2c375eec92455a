"""Today's sales, read from the ledger once and then kept up in memory."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
import sqlite3

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..model import Sale, StorageError
from ..site import DATA_SITE
from ..station.ledger.search import Place, SaleFilter, newest_id
from ..station.ledger.totals import Grouping, Sums, add_up


async def async_sold_today(
    hass: HomeAssistant, *, fuel: str | None = None, places: Sequence[Place] = ()
) -> Sums:
    """Return what the station, or these places, sold today; of one fuel if named."""
    wanted = _today(places)
    by_fuel = await hass.data[DATA_SITE].ledger.read(lambda db: _by_fuel(db, wanted))
    return _of_fuel(by_fuel, fuel)


class Today:
    """One controller's sales of the station's present day."""

    def __init__(
        self, hass: HomeAssistant, source: str, changed: CALLBACK_TYPE
    ) -> None:
        """Prepare the tally, which is unknown until `async_refresh` succeeds."""
        self.start: datetime | None = None
        self._hass = hass
        self._source = source
        self._changed = changed
        self._day = SaleFilter()
        self._by_fuel: defaultdict[str, Sums] = defaultdict(Sums)
        self._last_id = 0
        self._meanwhile: list[Sale] | None = None
        self._change_due = False

    def sums(self, fuel: str | None) -> Sums:
        """Return the sums of one fuel, or of all."""
        return _of_fuel(self._by_fuel, fuel)

    async def async_refresh(self, _: datetime | None = None) -> None:
        """Read the ledger if the day, or the time zone, is no longer the same."""
        day = _today([(self._source,)])
        if day.start == self.start or self._meanwhile is not None:
            return
        meanwhile = self._meanwhile = []
        try:
            by_fuel, self._last_id = await self._hass.data[DATA_SITE].ledger.read(
                lambda db: (_by_fuel(db, day), newest_id(db))
            )
        except StorageError:
            self.start = None
        else:
            self.start, self._day = day.start, day
            self._by_fuel = defaultdict(Sums, by_fuel)
        finally:
            self._meanwhile = None
        for sale in meanwhile:
            self.add(sale)
        self._changed()

    @callback
    def add(self, sale: Sale) -> None:
        """Count a sale that was just booked, unless it is of another day."""
        if self._meanwhile is not None:
            self._meanwhile.append(sale)
            return
        start, end = self._day.seconds
        if sale.id > self._last_id and start <= sale.time.timestamp() < end:
            self._by_fuel[sale.fuel or ""].add(Sums.of_sale(sale))
            # Once for a whole batch of sales.
            if not self._change_due:
                self._change_due = True
                self._hass.loop.call_soon(self._tell)

    def _tell(self) -> None:
        self._change_due = False
        self._changed()


def _today(places: Sequence[Place]) -> SaleFilter:
    day = dt_util.now().date()
    return SaleFilter(
        start=dt_util.start_of_local_day(day),
        end=dt_util.start_of_local_day(day + timedelta(days=1)),
        places=places,
    )


def _by_fuel(connection: sqlite3.Connection, wanted: SaleFilter) -> dict[str, Sums]:
    rows = add_up(connection, wanted, Grouping.FUEL, dt_util.UTC)
    return {fuel: sums for (fuel,), sums in rows.items()}


def _of_fuel(by_fuel: dict[str, Sums], fuel: str | None) -> Sums:
    return Sums.of_all(
        sums
        for name, sums in by_fuel.items()
        if fuel is None or name.casefold() == fuel.casefold()
    )
