"""What lets fuel flow from an AZT hose, and what it costs.

An acknowledgement can be noise or another hose's, so every effect is read back.
"""

from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

from ...model import InvalidRequestError, NoReplyError, Preset, RefusedError
from ..base import require_fit
from ..bus.money import CENT, centilitres_for, cost_of, require_money_preset
from ..bus.session import TRIES, Query
from . import codec
from .book import Book, OrderKind
from .codec import State
from .framing import Short
from .hose import Hose


class Load(NamedTuple):
    """A preset as it is sent, and the volumes that the hose may make of it."""

    query: Query[Short]
    volumes: Container[int]
    limit: int | None


def plan(hose: Hose, preset: Preset, branch: int | None = None) -> Load:
    """Return what to send for a preset, or refuse one that does not fit."""
    if hose.price == 0:
        raise InvalidRequestError("no_price", pump=hose.number)
    # Before the price is read, the lowest one refuses only what no price would allow.
    price, requests = hose.price or 1, hose.requests
    highest_amount = 10 ** (hose.layout or codec.NARROW).amount - 1
    largest = min(codec.LARGEST_PRESET, centilitres_for(highest_amount, price))
    if preset.amount is not None:
        most = codec.LARGEST_MONEY_PRESET
        if hose.price:
            most = min(most, cost_of(largest * 10, price))
        money = require_money_preset(
            hose.number, preset.amount, hose.money_step, price, most
        )
        volume = centilitres_for(money, price)
        # Firmware that simply divides arrives at a little less.
        volumes = range(100 * money // price, volume + 1)
        return Load(requests.preset_money(money), volumes, volume)
    if preset.volume is not None:
        volume = require_fit("volume", hose.number, preset.volume, CENT, largest * CENT)
        return Load(requests.preset_volume(volume, branch=branch), [volume], volume)
    fill_up = requests.preset_volume(largest, fill_up=hose.version != 1)
    return Load(fill_up, range(largest, 100_000), None)


async def authorize(hose: Hose) -> None:
    """Accept the preset that was keyed in at the dispenser, or else a full tank."""
    await hose.make_ready(keyed_too=True)
    if hose.state is not State.KEYED_IN:
        await _sell(hose, "sale", plan(hose, Preset()))
        return
    await _open_order(hose, "sale", await hose.optional(hose.requests.preset()))
    # If it was cancelled meanwhile, an older preset might be authorised in its place.
    if (await hose.read_status(hose.status)).state is not State.KEYED_IN:
        raise RefusedError("pump_refused", pump=hose.number)
    await _send_authorization(hose)


async def preset(hose: Hose, limit: Preset, branch: int | None = None) -> None:
    """Allow one sale up to a limit, which replaces one keyed in at the dispenser."""
    await hose.make_ready(keyed_too=True)
    if branch:
        await require_version_2(hose)
    load = plan(hose, limit, branch)
    if hose.state is State.KEYED_IN:
        await hose.send_stop(urgent=False)
        await hose.read_status()
        await hose.make_ready()
    await _sell(hose, "calibration" if branch else "sale", load)


async def top_up(hose: Hose) -> None:
    """Deliver what was left of the last preset."""
    await hose.make_ready()
    await _open_order(hose, "top_up", None)
    if await hose.session.agreed(hose.requests.top_up()) is not Short.DONE:
        raise RefusedError("nothing_to_top_up", pump=hose.number)
    await _send_authorization(hose)


async def force_start(hose: Hose) -> None:
    """Start an authorised hose wherever its nozzle is."""
    await require_version_2(hose)
    if (await hose.read_status()).state is not State.AUTHORIZED:
        raise InvalidRequestError("not_authorized", pump=hose.number)
    await _send_once(hose, hose.requests.force_start(), [State.DELIVERING])


async def set_price(hose: Hose, price: int) -> None:
    """Set the price, but only if it differs and the last sale is stored."""
    for tries_left in reversed(range(TRIES + 1)):
        await hose.make_ready()
        if hose.price == price:
            return
        if tries_left:
            hose.distrust_stock()
            reply = await hose.session.tell(hose.requests.set_price(price))
    if reply is Short.NOT_NOW:
        raise RefusedError("pump_refused", pump=hose.number)
    raise RefusedError("price_not_confirmed", pump=hose.number)


async def require_version_2(hose: Hose) -> None:
    """Refuse what the first version of the protocol does not have."""
    if await hose.introduce() < 2:
        raise InvalidRequestError("needs_version_2", pump=hose.number)


async def _sell(hose: Hose, kind: OrderKind, load: Load) -> None:
    # The disk comes first, to leave a keypad the least time to replace the preset.
    await _open_order(hose, kind, load.limit)
    for _ in range(TRIES):
        if await _is_loaded(hose, load):
            await _send_authorization(hose)
            return
    raise RefusedError("preset_refused", pump=hose.number)


async def _is_loaded(hose: Hose, load: Load) -> bool:
    read_back = hose.requests.preset()
    if hose.version != 1 and not hose.lacks(read_back):
        reply = await hose.session.tell(load.query)
        volume = await hose.optional(read_back, load.limit)
        if not hose.lacks(read_back):
            return reply is Short.DONE and volume in load.volumes
    return await hose.session.agreed(load.query) is Short.DONE


async def _open_order(hose: Hose, kind: OrderKind, limit: int | None) -> None:
    hose.bus.require_working_ledger()
    hose.distrust_stock()
    hose.order_unsent = True
    book = hose.book or Book()
    await hose.write_book(replace(book, order=kind, limit=limit, problem=None))


async def _send_authorization(hose: Hose) -> None:
    hose.order_unsent = False
    running = (State.AUTHORIZED, State.DELIVERING)
    await _send_once(hose, hose.requests.authorize(), running)


async def _send_once(hose: Hose, query: Query[Short], wanted: Container[State]) -> None:
    """Send what starts fuel, and find out from the state whether it did."""
    reply = await hose.session.tell(query)
    try:
        status = await hose.read_status()
    except NoReplyError as error:
        raise RefusedError("not_confirmed", pump=hose.number) from error
    refused = reply in (Short.NOT_NOW, Short.UNKNOWN_COMMAND)
    # A short sale can be over before the first look at it.
    if status.state in wanted or (status.state is State.FINISHED and not refused):
        return
    raise RefusedError("pump_refused" if refused else "not_confirmed", pump=hose.number)
