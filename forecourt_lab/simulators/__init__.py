"""Simulators of the station's devices, written from the device's side of the wire."""

from .azt import AztBus
from .cbc import Concentrator
from .clock import Clock
from .customers import Customers
from .device import Device
from .endpoint import Endpoint, Exchange
from .faults import Fault
from .gdc import ShowerManager
from .iskra import IskraController
from .kinds import KINDS, Kind
from .pacing import Line
from .pty import PtyEndpoint
from .pump import Authorization, Delivery, FuelDevice, Pump
from .tcp import TcpEndpoint
from .tcu import CardReader

__all__ = [
    "KINDS",
    "Authorization",
    "AztBus",
    "CardReader",
    "Clock",
    "Concentrator",
    "Customers",
    "Delivery",
    "Device",
    "Endpoint",
    "Exchange",
    "Fault",
    "FuelDevice",
    "IskraController",
    "Kind",
    "Line",
    "PtyEndpoint",
    "Pump",
    "ShowerManager",
    "TcpEndpoint",
]
