"""What makes the demo's equipment a working station: names, prices, staff, a past."""

import asyncio
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from random import Random

from aiohttp import ClientError

from .errors import LabError
from .harness import Api, HomeAssistant
from .simulators import Concentrator, IskraController
from .simulators.customers import STRANGERS

DASHBOARD = "dashboard-forecourt"

FUELS = {
    "petrol": {"en": "Petrol", "pt-BR": "Gasolina", "ru": "АИ-92"},
    "second": {"en": "Ethanol", "pt-BR": "Etanol", "ru": "АИ-95"},
    "diesel": {"en": "Diesel", "pt-BR": "Diesel S10", "ru": "ДТ"},
    "premium": {"en": "Premium", "pt-BR": "Aditivada", "ru": "АИ-98"},
}
_PRICES = {"diesel": "6.19", "premium": "6.79"}

_CARDS = (
    (STRANGERS[0], "attendant", {"en": "Ana", "pt-BR": "Ana", "ru": "Анна"}),
    ("B3CF6CA313FE4417", "manager", {"en": "Paul", "pt-BR": "Paulo", "ru": "Павел"}),
    (
        STRANGERS[1],
        "vehicle",
        {"en": "Lorry 12", "pt-BR": "Caminhão 12", "ru": "Грузовик 12"},
    ),
)

_PAST_DAYS = 6
# How busy each hour of the day is, from midnight on.
_TRADE = (1, 1, 1, 1, 1, 2, 4, 7, 8, 5, 4, 4, 6, 5, 4, 4, 6, 8, 9, 6, 4, 3, 2, 1)
_ROUND = 5.0


async def open_for_business(api: Api, entries: dict[str, str], language: str) -> None:
    """Set prices, modes and cards, given each kind's entry."""
    for fuel, price in _PRICES.items():
        await api.call("forecourt.set_price", fuel=FUELS[fuel][language], price=price)
    for mode in await api.entities(
        translation_key="pump_mode", config_entry_id=entries["azt"]
    ):
        await api.call(
            "select.select_option", entity_id=mode["entity_id"], option="free"
        )
    (link,) = await api.entities(
        translation_key="connected", config_entry_id=entries["cbc"]
    )
    for card, role, names in _CARDS:
        await api.call(
            "forecourt.register_card",
            device_id=link["device_id"],
            card=card,
            name=names[language],
            role=role,
        )


async def add_dashboard(api: Api) -> None:
    """Create the Forecourt dashboard, and make it the one that opens."""
    await api.command(
        "lovelace/dashboards/create",
        url_path=DASHBOARD,
        title="Forecourt",
        icon="mdi:gas-station",
    )
    await api.command(
        "lovelace/config/save",
        url_path=DASHBOARD,
        config={"strategy": {"type": "custom:forecourt"}},
    )
    await api.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )


def sell_in_the_past(concentrator: Concentrator) -> None:
    """Store a week of sales, for the integration to catch up on."""
    random, now = Random(0), concentrator.clock.now()
    pumps = list(concentrator.pumps.values())
    moment = now.replace(hour=0, minute=0) - timedelta(days=_PAST_DAYS)
    while moment < now:
        pump = random.choice(pumps)
        litres = Decimal(random.randint(800, 5500)).scaleb(-2)
        pump.add_sale(litres, random.choice(list(pump.nozzles)), moment)
        moment += timedelta(hours=random.uniform(0.6, 2.6) / _TRADE[moment.hour])


async def attend(home: HomeAssistant, entry_id: str, device: IskraController) -> None:
    """Serve the customers of an Iskra controller, which never starts by itself."""
    random = Random(0)
    while True:
        await asyncio.sleep(_ROUND)
        waiting = [n for n, p in device.pumps.items() if p.lifted and not p.remainder]
        if not waiting:
            continue
        # A visitor may have locked the pumps down or restarted Home Assistant.
        with suppress(LabError, ClientError, OSError):
            async with home.connect() as api:
                identifier = [
                    ["forecourt", f"{entry_id}_pump_{random.choice(waiting)}"]
                ]
                for pump in await api.devices(identifiers=identifier):
                    litres = random.choice((10, 15, 20, 30))
                    await api.call(
                        "forecourt.preset", device_id=pump["id"], volume=litres
                    )
                    await api.call("forecourt.authorize", device_id=pump["id"])
