"""The options: what each nozzle sells, and what cannot be detected."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlowWithReload
from homeassistant.helpers.selector import (
    BooleanSelector,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    TextSelector,
)
from homeassistant.helpers.typing import VolDictType
import probatio

from ..books.keeper import DEFAULT_TOLERANCE
from ..parts import NozzlePart, PumpPart, async_registered_parts
from ..voice.setting import DATA_VOICE
from .base import Form

MAX_FUEL_LENGTH = 40

_TOLERANCE = NumberSelector(
    NumberSelectorConfig(min=0, max=10_000, step="any", mode=NumberSelectorMode.BOX)
)


class ForecourtOptionsFlow(OptionsFlowWithReload):
    """Pumps are set in groups, since most of a station's are alike."""

    def __init__(self, form: Form) -> None:
        """Offer the options of one make."""
        self._form = form
        self._chosen: list[str] = []

    async def async_step_init(self, user_input: None = None) -> ConfigFlowResult:
        """Choose between the pumps' options and the controller's."""
        if self._pump_names():
            return self.async_show_menu(
                step_id="init", menu_options=["pumps", "settings"]
            )
        return await self.async_step_settings()

    async def async_step_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set the options of the whole controller."""
        options, voice = self.config_entry.options, self.hass.data[DATA_VOICE]
        if user_input is not None:
            await voice.async_set(enabled=user_input.pop("voice"))
            return self.async_create_entry(data={**options, **user_input})
        schema = probatio.Schema(self._form.settings).extend(
            {probatio.Required("voice", default=voice.enabled): BooleanSelector()}
        )
        return self.async_show_form(
            step_id="settings",
            data_schema=self.add_suggested_values_to_schema(schema, options),
        )

    async def async_step_pumps(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the pumps to set."""
        if user_input and user_input["pumps"]:
            self._chosen = user_input["pumps"]
            return await self.async_step_pump()
        pumps = [
            SelectOptionDict(value=number, label=name)
            for number, name in self._pump_names().items()
        ]
        selector = SelectSelector(SelectSelectorConfig(options=pumps, multiple=True))
        # Without a default the frontend ticks the first pump, which is then overwritten
        # along with the one that the user meant.
        field = probatio.Required("pumps", default=list)
        return self.async_show_form(
            step_id="pumps",
            data_schema=probatio.Schema({field: selector}),
            errors=None if user_input is None else {"base": "no_pump_chosen"},
            last_step=False,
        )

    async def async_step_pump(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set the chosen pumps, all alike."""
        options = self.config_entry.options
        stored: dict[str, Any] = options.get("pumps", {})
        errors = {}
        if user_input is not None:
            fuels = {
                name: self._spell_fuel(value)
                for name, value in user_input.items()
                if name.startswith("fuel_")
            }
            errors = {
                name: "fuel_too_long"
                for name, fuel in fuels.items()
                if len(fuel) > MAX_FUEL_LENGTH
            }
            if not errors:
                pumps = stored | dict.fromkeys(self._chosen, user_input | fuels)
                return self.async_create_entry(data={**options, "pumps": pumps})

        fields: VolDictType = {
            probatio.Optional(f"fuel_{nozzle}"): TextSelector()
            for nozzle in self._nozzle_numbers()
        }
        fields[probatio.Required("cubic_meters", default=False)] = BooleanSelector()
        fields[probatio.Optional("tolerance")] = _TOLERANCE
        names = self._pump_names()
        return self.async_show_form(
            step_id="pump",
            data_schema=self.add_suggested_values_to_schema(
                probatio.Schema(fields | self._form.pump_settings),
                user_input or stored.get(self._chosen[0]),
            ),
            errors=errors,
            description_placeholders={
                "pumps": ", ".join(names[number] for number in self._chosen),
                "limit": str(MAX_FUEL_LENGTH),
                "tolerance": str(DEFAULT_TOLERANCE),
            },
        )

    def _pump_names(self) -> dict[str, str]:
        devices = async_registered_parts(self.hass, self.config_entry.entry_id)
        names = {
            part.pump: device.name_by_user or device.name or str(part.pump)
            for part, device in devices.items()
            if isinstance(part, PumpPart)
        }
        return {str(number): names[number] for number in sorted(names)}

    def _nozzle_numbers(self) -> list[int]:
        parts = async_registered_parts(self.hass, self.config_entry.entry_id)
        return sorted(
            {
                part.nozzle
                for part in parts
                if isinstance(part, NozzlePart) and str(part.pump) in self._chosen
            }
        )

    def _spell_fuel(self, typed: str) -> str:
        """Spell a fuel as other pumps do, or reports would count it as two."""
        fuel = " ".join(typed.split())
        for entry in self.hass.config_entries.async_entries(self.config_entry.domain):
            for number, pump in entry.options.get("pumps", {}).items():
                if entry is self.config_entry and number in self._chosen:
                    continue
                for name, other in pump.items():
                    if name.startswith("fuel_") and other.casefold() == fuel.casefold():
                        return str(other)
        return fuel
