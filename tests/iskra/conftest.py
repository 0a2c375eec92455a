"""Fixtures for Iskra."""

import pytest

from tests.dispensers.support import add_iskra, short_pauses

__all__ = ["short_pauses"]


@pytest.fixture
async def iskra(station):
    """Two dispensers at 52.90."""
    return await add_iskra(station)
