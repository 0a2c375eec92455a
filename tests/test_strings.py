"""What hassfest would check, and more: texts, icons and actions agree with the code."""

import ast
import json
import re
from string import Formatter

from homeassistant.helpers import selector
from homeassistant.setup import async_setup_component
import probatio
import pytest
import yaml

from custom_components.forecourt.const import DOMAIN
from custom_components.forecourt.flows import FORMS
from custom_components.forecourt.services import ACTIONS
from scripts.build_strings import INTEGRATION, LANGUAGES, build


def load(name):
    return json.loads((INTEGRATION / name).read_text("utf-8"))


def flatten(node, path=""):
    if isinstance(node, str):
        return {path[1:]: node}
    return {
        k: v for key in node for k, v in flatten(node[key], f"{path}.{key}").items()
    }


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


ENGLISH = load("translations/en.json")
SERVICES = yaml.safe_load((INTEGRATION / "services.yaml").read_text("utf-8"))
SOURCES = {path: path.read_text("utf-8") for path in INTEGRATION.rglob("*.py")}


def test_the_generated_files_are_current():
    stale = [p.name for p, text in build().items() if p.read_text("utf-8") != text]
    assert stale == [], "run scripts/build_strings.py"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_is_well_formed_in_every_language(language):
    english, texts = flatten(ENGLISH), flatten(load(f"translations/{language}.json"))
    assert texts.keys() == english.keys()
    for key, text in texts.items():
        assert re.fullmatch(r"[a-z0-9_.-]+", key)
        assert text
        assert text == text.strip(), key
        assert placeholders(text) == placeholders(english[key]), key
        # hassfest refuses markup, links, and a placeholder in single quotes.
        assert not re.search(r"<[a-z/]|\w://|'\{", text), key
        if language == "ru" and len(text.split()) > 3:
            assert re.search("[а-я]", text), key


def raised_errors():
    """Yield the key and the placeholders of each error that the source constructs."""
    for source in SOURCES.values():
        for node in ast.walk(ast.parse(source)):
            if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Name)):
                continue
            ours = "Forecourt|InvalidRequest|Refused|Storage|Link|NoReply"
            if re.fullmatch(f"({ours})Error", node.func.id):
                first = node.args[0]
                choices = (
                    [first.body, first.orelse]
                    if isinstance(first, ast.IfExp)
                    else [first]
                )
                for key in choices:
                    if isinstance(key, ast.Constant):
                        yield key.value, {keyword.arg for keyword in node.keywords}


def test_every_error_has_a_message_that_it_can_fill():
    messages = {
        **ENGLISH["config"]["error"],
        **{key: text["message"] for key, text in ENGLISH["exceptions"].items()},
    }
    errors = list(raised_errors())
    assert len(errors) > 50
    for key, given in errors:
        assert None in given or placeholders(messages[key]) <= given, key


def test_every_message_is_used():
    code = "".join(SOURCES.values())
    for key in (
        *ENGLISH["exceptions"],
        *ENGLISH["config"]["error"],
        *ENGLISH["issues"],
    ):
        assert f'"{key}"' in code or key.endswith("_does_not_fit"), key


@pytest.mark.parametrize("option", FORMS)
def test_every_form_field_has_a_label_and_help(option):
    form, steps = FORMS[option], ENGLISH["options"]["step"]
    assert option in ENGLISH["config"]["step"]["user"]["menu_options"]
    for fields, texts in (
        (form.fields, ENGLISH["config"]["step"][option]),
        (form.settings, steps["settings"]),
        (form.pump_settings, steps["pump"]),
    ):
        for name, field in fields.items():
            assert name in texts["data"]
            assert name in texts["data_description"]
            if isinstance(field, selector.SelectSelector):
                labels = ENGLISH["selector"][field.config["translation_key"]]["options"]
                assert set(field.config["options"]) == labels.keys()


async def test_actions_agree_with_their_descriptions(hass, station):
    assert await async_setup_component(hass, DOMAIN, {})
    names = hass.services.async_services_for_domain(DOMAIN).keys()
    assert names == SERVICES.keys() == ENGLISH["services"].keys()
    assert names == load("icons.json")["services"].keys()
    for action in ACTIONS:
        described = SERVICES[action.name].get("fields", {})
        texts = ENGLISH["services"][action.name]
        assert {"name", "description"} <= texts.keys()
        assert set(action.fields) == described.keys() == texts.get("fields", {}).keys()
        for name in action.fields:
            field = described[name]
            assert texts["fields"][name].keys() == {"name", "description"}
            assert field.get("required") or not isinstance(name, probatio.Required)
            config = selector.validate_selector(field["selector"])
            if key := config.get("select", {}).get("translation_key"):
                labels = ENGLISH["selector"][key]["options"]
                assert set(config["select"]["options"]) == labels.keys()


def test_icons_belong_to_entities_that_exist():
    icons = load("icons.json")
    for platform, entities in icons["entity"].items():
        assert entities.keys() <= ENGLISH["entity"][platform].keys()
    assert all(re.fullmatch("mdi:[a-z0-9-]+", icon) for icon in flatten(icons).values())


def test_the_manifest():
    manifest = load("manifest.json")
    assert list(manifest) == ["domain", "name", *sorted(list(manifest)[2:])]
    assert manifest["domain"] == INTEGRATION.name == DOMAIN
    assert manifest.keys() >= {
        "version",
        "documentation",
        "issue_tracker",
        "codeowners",
    }
    # Core pins serialx and probatio, and hassfest refuses a second opinion.
    assert manifest["requirements"] == []
    assert "quality_scale" not in manifest


def test_the_manifest_names_the_components_that_are_imported():
    manifest = load("manifest.json")
    # hassfest lets anybody import these, and the components whose platform we are.
    allowed = {
        "automation",
        "homeassistant",
        "websocket_api",
        "persistent_notification",
    }
    allowed |= {path.stem for path in INTEGRATION.iterdir()}
    imported = {
        name
        for source in SOURCES.values()
        for module, names in re.findall(
            r"from homeassistant\.components(?:\.(\w+)\S*)? import (.*)", source
        )
        for name in ([module] if module else names.split(", "))
    }
    assert "usb" in imported
    assert imported - allowed <= {
        *manifest["dependencies"],
        *manifest["after_dependencies"],
    }
