"""What an administrator does to AZT dispensers: parameters and addresses."""

from collections.abc import Iterable
from contextlib import suppress

from ...model import InvalidRequestError, NoReplyError, RefusedError
from ..bus.session import TRIES, Session
from .codec import Requests, Whereabouts
from .framing import Short
from .hose import Hose
from .orders import require_version_2
from .parameters import INTERFACE, SLOW_DOWN, Parameter

_THIS_PROTOCOL = INTERFACE.options.index("azt")


async def read_parameters(
    hose: Hose, wanted: Iterable[Parameter]
) -> dict[Parameter, str]:
    """Return the digits of those parameters that the firmware has."""
    await require_version_2(hose)
    codes = await hose.optional(hose.requests.parameter_codes())
    readings = {}
    # One at a time, since a reply has no separators and widths vary.
    for parameter in wanted:
        if (codes is None or parameter.code in codes) and (
            digits := await hose.optional(hose.requests.parameter(parameter.code))
        ):
            readings[parameter] = digits
    return readings


async def write_parameter(hose: Hose, parameter: Parameter, steps: int) -> str | None:
    """Write a parameter and return it as read back, or None where it cannot be read."""
    requests, read = hose.requests, hose.requests.parameter(parameter.code)
    if parameter is SLOW_DOWN:
        write = requests.set_slow_down(steps)
    else:
        await require_version_2(hose)
        write = requests.write_parameter(parameter.code, steps, parameter.digits)
    if not (await hose.read_status()).state.is_idle:
        raise RefusedError("pump_busy", pump=hose.number)
    if await hose.introduce() < 2 or await hose.optional(read) is None:
        if parameter is not SLOW_DOWN:
            raise InvalidRequestError(
                "parameter_missing", pump=hose.number, parameter=parameter.name
            )
        if await hose.session.agreed(write) is not Short.DONE:
            raise RefusedError("pump_refused", pump=hose.number)
        return None

    for _ in range(TRIES):
        reply = await hose.session.tell(write)
        try:
            digits = await hose.optional(read)
        except NoReplyError:
            if parameter is INTERFACE and steps != _THIS_PROTOCOL:
                hose.lose()
                return None
            raise
        if digits is not None and int(digits) == steps:
            return digits
        if reply is not None:
            break
    raise RefusedError(
        "parameter_not_taken", pump=hose.number, parameter=parameter.name
    )


async def read_unit_id(session: Session, line: Requests) -> int:
    """Return the factory ID of the only unit on the line."""
    try:
        return await session.agreed(line.unit_id())
    except NoReplyError as error:
        raise RefusedError("unit_id_unreadable") from error


async def look_up(session: Session, line: Requests, unit_id: int) -> Whereabouts:
    """Return where the unit with an ID is."""
    with suppress(NoReplyError):
        if not isinstance(found := await session.agreed(line.look_up(unit_id)), Short):
            return found
    raise RefusedError("unit_not_found", unit_id=unit_id)


async def assign(session: Session, line: Requests, unit_id: int, address: int) -> None:
    """Move a unit to an address at which nothing answers."""
    with suppress(NoReplyError):
        await session.agreed(Requests(address, line.parity).status())
        raise InvalidRequestError("address_taken", address=address)
    for _ in range(TRIES):
        await session.tell(line.assign(unit_id, address))
        if (await look_up(session, line, unit_id)).address == address:
            return
    raise RefusedError("address_not_taken", unit_id=unit_id, address=address)
