"""Each make in turn, with short pauses."""

import pytest

from tests.cards.equipment import hurry
from tests.dispensers.support import short_pauses
from tests.robustness.makes import MAKES, add

__all__ = ["short_pauses"]


@pytest.fixture(autouse=True)
def short_card_pauses(monkeypatch):
    hurry(monkeypatch)


@pytest.fixture(params=MAKES)
async def rig(station, request):
    """One make, on a pty if it has a serial port."""
    return await add(station, request.param)
