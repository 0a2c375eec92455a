"""Fixtures for AZT."""

import pytest

from tests.dispensers.support import add_azt, short_pauses

__all__ = ["short_pauses"]


@pytest.fixture
async def azt(station):
    """Two version 2 hoses at 52.90."""
    return await add_azt(station)
