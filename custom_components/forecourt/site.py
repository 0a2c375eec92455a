"""What all of a station's controllers share: the ledger, the wishes and card names."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.core import CALLBACK_TYPE, Event, HassJob, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from .const import DOCS_URL, DOMAIN
from .errors import error_text
from .model import InvalidRequestError, StorageError
from .station.card_numbers import CardReferences
from .station.card_registry import CardRegistry
from .station.cards import CardKeeper
from .station.ledger.database import Ledger
from .station.wishes import Wishes

SAVE_AGAIN_AFTER = 10.0

DATA_SITE: HassKey[Site] = HassKey(DOMAIN)


class Site:
    """The station as a whole. It lives as long as Home Assistant runs."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Point at the files. They stay out of the folder that HACS replaces."""
        self.hass = hass
        self.folder = Path(hass.config.path(DOMAIN))
        self.ledger = Ledger(self.folder / "ledger.db")
        self.wishes = Wishes(self.folder / "wishes.json")
        self.cards = CardRegistry(self.ledger)
        self.card_keeper = CardKeeper(self.cards)
        self.card_references = CardReferences()
        self.enrolling: set[str] = set()
        """The entries whose reader is awaited by an enrolment."""
        self._cancel_retry: CALLBACK_TYPE | None = None
        self.ledger.on_health = self._on_ledger_health
        self.wishes.on_health = self._on_wishes_health

    async def async_start(self) -> None:
        """Read what must be known before any link opens."""
        await self.wishes.load()
        self.hass.bus.async_listen_once(EVENT_HOMEASSISTANT_FINAL_WRITE, self._close)

    def card_label(self, card: str | None) -> str | None:
        """Return what may be shown of a card: its name and last four digits."""
        return card and self.cards.label(card)

    def parse_card(self, text: str) -> str:
        """Return the card that a number, or an event's reference, stands for."""
        return self.card_references.resolve(text)

    def parse_usable_card(self, text: str) -> str:
        """Return a card as `parse_card` does, but refuse one that is blocked."""
        if self.cards.get(card := self.parse_card(text)).blocked:
            raise InvalidRequestError("card_blocked", card=self.cards.label(card))
        return card

    async def async_load_cards(self) -> None:
        """Read the card names if the ledger allows. Until it does, there are none."""
        with suppress(StorageError):
            await self.cards.load()

    async def _close(self, _: Event) -> None:
        await self.ledger.close()

    @callback
    def _on_ledger_health(self) -> None:
        self._show_failure("ledger_failure", self.ledger.failure)

    @callback
    def _on_wishes_health(self) -> None:
        self._show_failure("wishes_not_saved", self.wishes.failure)
        if self._cancel_retry:
            self._cancel_retry()
            self._cancel_retry = None
        if self.wishes.failure:
            job = HassJob(self._save_again, cancel_on_shutdown=True)
            self._cancel_retry = async_call_later(self.hass, SAVE_AGAIN_AFTER, job)

    async def _save_again(self, _: datetime) -> None:
        with suppress(StorageError):
            await self.wishes.save()

    def _show_failure(self, issue: str, failure: StorageError | None) -> None:
        if failure is None:
            ir.async_delete_issue(self.hass, DOMAIN, issue)
            return
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            issue,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            learn_more_url=f"{DOCS_URL}/troubleshooting.md",
            translation_key=issue,
            translation_placeholders={
                "cause": error_text(self.hass, failure),
                "folder": str(self.folder),
            },
        )
