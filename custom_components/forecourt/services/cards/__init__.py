"""Actions on cards, the same for concentrators and shower managers."""

from . import changes, importing, listing, registering

ACTIONS = (
    *registering.ACTIONS,
    *changes.ACTIONS,
    *listing.ACTIONS,
    *importing.ACTIONS,
)
