"""The manual agrees with the product."""

from pathlib import Path
import re

from homeassistant.components.automation.config import async_validate_config_item
from homeassistant.helpers import config_validation as cv
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml
import probatio
import pytest
import yaml

from custom_components.forecourt.condition import CONDITIONS
from custom_components.forecourt.services import ACTIONS
from custom_components.forecourt.services.base import Access
from custom_components.forecourt.trigger import TRIGGERS

ROOT = Path(__file__).parent.parent
INTEGRATION = ROOT / "custom_components" / "forecourt"
PAGES = {
    path: path.read_text("utf-8")
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))
}
EXAMPLES = [
    pytest.param(text, id=f"{path.stem}-{number}")
    for path, page in PAGES.items()
    for number, text in enumerate(re.findall(r"```yaml\n(.*?)```", page, re.DOTALL), 1)
]
FIELDS = {f"forecourt.{action.name}": action.fields for action in ACTIONS}


def check_action(step):
    cv.SCRIPT_SCHEMA([step])
    if step["action"].startswith("forecourt."):
        probatio.Schema(FIELDS[step["action"]])(step.get("data", {}))


@pytest.mark.parametrize("text", EXAMPLES)
async def test_every_yaml_example_loads(hass, station, text):
    example = parse_yaml(text)
    if "triggers" in example:
        assert await async_setup_component(hass, "forecourt", {})
        assert await async_validate_config_item(hass, "example", dict(example))
        for step in example["actions"]:
            check_action(step)
    elif "action" in example:
        check_action(example)
    else:
        scripts = "".join(path.read_text() for path in INTEGRATION.rglob("*.js"))
        custom = re.findall(r"type: custom:([\w-]+)", text)
        assert custom
        assert all(f'"{name}"' in scripts or f'-{name}"' in scripts for name in custom)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page, re.MULTILINE)
    return {
        re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in headings
    }


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_leads_somewhere(path):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[path]):
        linked = (path.parent / target).resolve() if target else path
        assert linked.exists(), target
        assert not anchor or anchor in anchors(PAGES[linked]), f"{target}#{anchor}"
    assert path.name == "README.md" or f"docs/{path.name}" in PAGES[ROOT / "README.md"]


def test_every_action_trigger_and_condition_is_described():
    actions = PAGES[ROOT / "docs" / "actions.md"]
    for action in ACTIONS:
        assert f"`{action.name}`" in actions
        assert (f"`{action.name}`*" in actions) == (action.access is Access.ADMIN)
    for name in (*TRIGGERS, *CONDITIONS):
        assert f"`forecourt.{name}`" in PAGES[ROOT / "docs" / "automations.md"]


def test_every_quality_rule_is_done_or_exempt_for_a_reason():
    rules = yaml.safe_load((INTEGRATION / "quality_scale.yaml").read_text())["rules"]
    assert len(rules) == 54
    for rule in rules.values():
        assert rule == "done" or (
            rule["status"] in ("done", "exempt") and rule["comment"]
        )
