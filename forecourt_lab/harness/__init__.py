"""A real Home Assistant process and a client for it.

Shared by the demo, the end-to-end tests and the benchmarks. Needs aiohttp, which both
of the project's environments have.
"""

from .api import Api
from .auth import Login
from .connection import ApiError, Json, Subscription
from .flows import Answer, FlowError
from .log import complaints
from .process import NEWEST, OLDEST, OWNER, TIME_ZONE, HomeAssistant
from .waiting import wait_for

__all__ = [
    "NEWEST",
    "OLDEST",
    "OWNER",
    "TIME_ZONE",
    "Answer",
    "Api",
    "ApiError",
    "FlowError",
    "HomeAssistant",
    "Json",
    "Login",
    "Subscription",
    "complaints",
    "wait_for",
]
