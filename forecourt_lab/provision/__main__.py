"""Prepare a checkout for its tests."""

import sys

from ..errors import LabError
from .environments import ensure_demo_environment, ensure_test_environment
from .node import ensure_javascript_tools
from .tools import ensure_chromium

try:
    ensure_test_environment()
    ensure_demo_environment()
    ensure_chromium()
    ensure_javascript_tools()
except LabError as err:
    sys.exit(f"Set-up failed: {err}")
