"""The 25 parameters of an AZT hose."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from ...model import InvalidRequestError

_TENTH, _HUNDREDTH = Decimal("0.1"), Decimal("0.01")


@dataclass(frozen=True, slots=True)
class Parameter:
    """`low` and `high` are in steps, and without `high` a parameter is read-only."""

    name: str
    code: str
    digits: int
    low: int = 0
    high: int | None = None
    step: Decimal = Decimal(1)
    unit: str | None = None
    options: tuple[str, ...] = ()
    risky: bool = False
    """It alters metering, can cut the link, or changes when the motor starts."""

    def to_steps(self, value: Decimal) -> int:
        """Return a value as it is sent, refusing to round or cut it."""
        if self.high is None:
            raise InvalidRequestError("parameter_read_only", parameter=self.name)
        low, high = self.low * self.step, self.high * self.step
        if not low <= value <= high or value % self.step:
            raise InvalidRequestError(
                "parameter_out_of_range",
                parameter=self.name,
                value=value,
                low=low,
                high=high,
                step=self.step,
            )
        return int(value / self.step)

    def describe(self, digits: str | None) -> dict[str, Any]:
        """Return a reading with its unit and range. None was not read."""
        value: Any = None if digits is None else self._scaled(int(digits))
        if digits is not None and self.name == "measured_flow":
            # One figure for each hydraulic branch, and 0 for no measurement.
            value = [branch or None for branch in divmod(int(digits), 1000)]
        described = {"value": value, "unit": self.unit, "writable": bool(self.high)}
        if self.high:
            described["min"] = self._scaled(self.low)
            described["max"] = self._scaled(self.high)
            described["step"] = self._scaled(1)
        if self.options:
            described["options"] = list(self.options)
        return described

    def _scaled(self, steps: int) -> int | Decimal:
        return steps if self.step == 1 else steps * self.step


def _choice(name: str, code: str, options: str, *, risky: bool = False) -> Parameter:
    names = tuple(options.split())
    return Parameter(name, code, 1, 0, len(names) - 1, options=names, risky=risky)


INTERFACE = _choice("interface", "0", "pulse azt other_serial", risky=True)
SLOW_DOWN = Parameter("slow_down_threshold", ":", 3, 0, 300, _HUNDREDTH, "L")

PARAMETERS = {
    parameter.name: parameter
    for parameter in (
        INTERFACE,
        _choice("preset_source", "1", "master_only keypad_too"),
        _choice("hose_mode", "2", "off left right special", risky=True),
        _choice(
            "pulser_type", "3", "single dual single_input_2 dual_unchecked", risky=True
        ),
        Parameter("pulses_per_liter", "4", 3, 0, 999, unit="pulses/L", risky=True),
        Parameter("shortest_pulse", "5", 3, 0, 999, _TENTH, "ms", risky=True),
        _choice(
            "nozzle_switch",
            "6",
            "holster_closes button_closes holster_opens button_opens",
            risky=True,
        ),
        Parameter("nozzle_debounce", "7", 2, 0, 99, _TENTH, "s"),
        _choice("slow_down_valve", "8", "double_acting pulsed"),
        Parameter("full_flow_after", "9", 3, 0, 200, _HUNDREDTH, "L"),
        SLOW_DOWN,
        Parameter("no_flow_timeout", ";", 3, 3, 180, unit="s"),
        Parameter("fill_up_no_flow_timeout", "<", 2, 3, 30, unit="s"),
        Parameter("motor_delay", "=", 2, 0, 20, unit="s"),
        _choice("start_order", ">", "authorize_first lift_first", risky=True),
        Parameter("hidden_pulses", "?", 2, 0, 50, unit="pulses", risky=True),
        Parameter("bad_pulse_limit", "@", 2, 3, 15, unit="pulses", risky=True),
        Parameter("reverse_pulse_limit", "A", 2, 3, 25, unit="pulses", risky=True),
        Parameter("fault_volume", "B", 5, step=_HUNDREDTH, unit="L"),
        Parameter("firmware", "C", 3),
        Parameter("stop_wait", "D", 3, 0, 100, _TENTH, "s"),
        Parameter("self_start_delay", "E", 2, 0, 20, unit="s", risky=True),
        Parameter("amount_decimals", "F", 1, 0, 2),
        Parameter("smallest_preset", "G", 3, 1, 500, _HUNDREDTH, "L"),
        Parameter("measured_flow", "H", 6, unit="L/min"),
    )
}


def find_parameter(name: str) -> Parameter:
    """Return a parameter by its name, typed in any case and with spaces or dashes."""
    key = "_".join(name.lower().replace("-", " ").split())
    if key not in PARAMETERS:
        raise InvalidRequestError(
            "unknown_parameter", parameter=name[:40], names=", ".join(PARAMETERS)
        )
    return PARAMETERS[key]
