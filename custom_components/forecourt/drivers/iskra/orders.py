"""Loading, starting and pausing an Iskra dispenser."""

from dataclasses import replace

from ...model import InvalidRequestError, NoReplyError, Preset, RefusedError
from ..base import require_fit
from ..bus.money import CENT, centilitres_for, cost_of, require_money_preset
from ..bus.session import TRIES
from .book import Order
from .codec import UZSG_FILL_UP, Command, Error, Reply, State
from .dispenser import Dispenser

LARGEST_DOSE = 99_999
"""In centilitres, which is what meters count."""


def plan(unit: Dispenser, preset: Preset) -> Order:
    """Return the order for a preset, or refuse one that does not fit."""
    if (price := unit.price) is None:
        raise InvalidRequestError("no_price", pump=unit.number)
    uzsg = unit.reply is not None and unit.reply.uzsg
    largest = UZSG_FILL_UP // 10 - 1 if uzsg else LARGEST_DOSE
    if preset.amount is not None:
        most = cost_of(largest * 10, price)
        money = require_money_preset(unit.number, preset.amount, CENT, price, most)
        dose = min(largest, centilitres_for(money, price))
    elif preset.volume is not None:
        dose = require_fit("volume", unit.number, preset.volume, CENT, largest * CENT)
    else:
        return Order(stage="ordered", price=price)
    return Order(stage="ordered", price=price, dose=dose * 10)


async def load(unit: Dispenser, preset: Preset) -> None:
    """Load a dose or a fill-up. The motor stays off."""
    idle = await _make_ready(unit)
    order = plan(unit, preset)
    unit.bus.require_working_ledger()
    try:
        await unit.write_book(replace(unit.book, order=order, problem=None))
        await _send_order(unit, order, uzsg=idle.uzsg)
        await unit.settle()
    except BaseException:
        # The caller takes it for not loaded, so the poll must not leave it armed.
        unit.note_stop()
        raise


async def start(unit: Dispenser) -> None:
    """Start the motor for what we loaded."""
    reply, order = await unit.read(), unit.book.order
    if reply.state is State.DELIVERING or unit.is_paused:
        raise RefusedError("pump_busy", pump=unit.number)
    if reply.state is not State.LOADED or not order or not order.ours:
        raise InvalidRequestError("no_dose_loaded", pump=unit.number)
    unit.bus.require_working_ledger()
    await unit.write_book(replace(unit.book, order=replace(order, stage="started")))
    await _start_once(unit, reply)


async def resume(unit: Dispenser) -> None:
    """Go on with a paused dose."""
    reply = await unit.read()
    if not unit.is_paused:
        raise RefusedError("pump_not_paused", pump=unit.number)
    unit.bus.require_working_ledger()
    await _start_once(unit, reply)


async def pause(unit: Dispenser) -> None:
    """Stop a dose so that it can go on."""
    if (await unit.read(unit.reply)).state is not State.DELIVERING:
        raise RefusedError("pump_not_fuelling", pump=unit.number)
    if not (order := unit.book.order) or order.dose is None:
        raise InvalidRequestError("fill_up_cannot_pause", pump=unit.number)
    for _ in range(TRIES):
        await unit.send_stop(urgent=False)
        if (await unit.read()).state is not State.DELIVERING:
            if not unit.is_paused:
                raise RefusedError("pause_ended_sale", pump=unit.number)
            return
    raise RefusedError("stop_not_confirmed", pump=unit.number)


async def set_up(unit: Dispenser, value: int) -> None:
    """Send the set-up word, once. The protocol has no way to read it back."""
    if (await _make_ready(unit)).uzsg:
        raise InvalidRequestError("not_supported", pump=unit.number)
    answer = await unit.session.tell(unit.requests.query(Command.SET_UP, setup=value))
    if answer is None:
        raise RefusedError("not_confirmed", pump=unit.number)
    if answer.error:
        raise RefusedError("pump_refused", pump=unit.number)


async def _make_ready(unit: Dispenser) -> Reply:
    """Store and reset what the dispenser holds, and refuse unless it is then idle."""
    for _ in range(TRIES):
        await unit.read(unit.reply)
        await unit.settle()
        if unit.reply and unit.state is State.IDLE and unit.book.order is None:
            return unit.reply
    if unit.state is State.FAULT:
        raise RefusedError("pump_in_fault", pump=unit.number)
    raise RefusedError("pump_busy", pump=unit.number)


async def _send_order(unit: Dispenser, order: Order, *, uzsg: bool) -> None:
    """Load an order, again only if it went unanswered and is seen not to be there."""
    command, volume = Command.DOSE if order.dose else Command.FILL_UP, order.dose or 0
    if uzsg:
        command, volume = Command.FILL_UP, order.dose or UZSG_FILL_UP
    query = unit.requests.query(command, order.price or 0, volume)
    for _ in range(TRIES):
        answer = await unit.session.tell(query)
        reply = await unit.read()
        if answer or reply.state is not State.IDLE:
            break
    if not _holds(order, volume, answer, reply):
        raise RefusedError("preset_refused", pump=unit.number)


def _holds(order: Order, volume: int, answer: Reply | None, reply: Reply) -> bool:
    """Return whether the dispenser has loaded exactly what was sent."""
    if reply.state is not State.LOADED:
        return False
    if reply.uzsg:
        # Its Price field holds the preset, and for a fill-up a limit of its own.
        return order.dose is None or reply.price * 10 == volume
    if answer and not answer.error and answer.price != order.price:
        return False
    return order.dose is None or reply.volume == volume


async def _start_once(unit: Dispenser, before: Reply) -> None:
    """Start the motor. A repeat could restart what somebody has just stopped."""
    if unit.course.ending:
        raise RefusedError("overtaken_by_stop", pump=unit.number)
    answer = await unit.session.tell(unit.requests.query(Command.START))
    try:
        after = await unit.read()
    except NoReplyError as error:
        raise RefusedError("not_confirmed", pump=unit.number) from error
    if answer and answer.state is State.DELIVERING:
        return
    refused = answer is not None and (answer.uzsg or answer.error == Error.WRONG_STATE)
    moved = (after.state, after.volume) != (before.state, before.volume)
    if refused or not moved or after.state in (State.IDLE, State.FAULT):
        raise RefusedError(
            "pump_refused" if refused else "not_confirmed", pump=unit.number
        )
