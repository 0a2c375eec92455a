"""Fixtures for what holds on every make."""

from tests.dispensers.support import short_pauses

__all__ = ["short_pauses"]
