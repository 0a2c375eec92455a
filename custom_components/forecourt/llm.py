"""The voice commands, as tools for language-model assistants."""

from typing import override

from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import llm
import probatio

from .const import DOMAIN
from .voice.catalogue import PUMP_OFFERS, SHOWER_OFFERS, Offer
from .voice.commands import async_answer, has_pumps
from .voice.language import Command
from .voice.setting import DATA_VOICE
from .voice.showers import async_exposed_showers

PROMPT = (
    "At this fuel station you can stop the pumps, but never release, authorise or"
    " reprice them. Read a shower code out digit by digit."
)


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: llm.LLMContext, api_id: str
) -> LLMTools | None:
    """Return tools for the equipment that there is, and that is exposed."""
    if api_id != llm.LLM_API_ASSIST or not hass.data[DATA_VOICE].enabled:
        return None
    offers: list[Offer] = []
    if has_pumps(hass):
        offers += PUMP_OFFERS
    if async_exposed_showers(hass, llm_context.assistant):
        offers += SHOWER_OFFERS
    return (
        LLMTools([ForecourtTool(each) for each in offers], PROMPT) if offers else None
    )


class ForecourtTool(llm.Tool):
    """One command."""

    integration = DOMAIN

    def __init__(self, offer: Offer) -> None:
        """Describe the command."""
        self.name = f"{DOMAIN}__{offer.command}"
        self.description = offer.description
        self.parameters = probatio.Schema(offer.fields)
        self.annotations = llm.ToolAnnotations(
            read_only=offer.read_only,
            # A delivery that was stopped cannot be resumed.
            destructive=offer.command is Command.STOP_PUMPS,
            idempotent=offer.command is not Command.SHOWER_CODE,
            open_world=False,
        )
        self._offer = offer

    @override
    async def async_call(
        self,
        hass: HomeAssistant,
        tool_input: llm.ToolInput,
        llm_context: llm.LLMContext,
    ) -> llm.ToolResult:
        request = self._offer.request(
            self.parameters(tool_input.tool_args),
            llm_context.language,
            llm_context.context,
            llm_context.assistant,
        )
        answer = await async_answer(hass, request)
        return llm.ToolResult({"answer": answer.text}, error=answer.failed)
