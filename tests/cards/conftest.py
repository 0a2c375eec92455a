"""Short pauses."""

import pytest

from tests.cards.equipment import hurry


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    hurry(monkeypatch)
