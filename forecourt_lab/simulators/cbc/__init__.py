"""Companytec CBC and Horustech concentrators."""

from .concentrator import Concentrator
from .profiles import PROFILES, Profile
from .side import Side

__all__ = ["PROFILES", "Concentrator", "Profile", "Side"]
