"""Write the translations, icons and action forms from the files in strings/.

Each of those files covers one subject, with its three languages side by side so that
none can be forgotten. Under `translations`, a text is a list: English, Brazilian
Portuguese, Russian. `icons`, `services`, `triggers` and `conditions` are copied as they
are, and `shared` only holds YAML anchors.
"""

import json
from pathlib import Path
from typing import Any

import yaml

ROOT = Path(__file__).parent.parent
INTEGRATION = ROOT / "custom_components" / "forecourt"
LANGUAGES = ("en", "pt-BR", "ru")


class _PlainDumper(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True


def _merge(into: dict[str, Any], more: dict[str, Any], path: str) -> None:
    for key, value in more.items():
        if not isinstance(key, str):
            raise SystemExit(f"{path}: put the key {key!r} in quotes")
        if isinstance(value, dict):
            _merge(into.setdefault(key, {}), value, f"{path}.{key}")
        elif into.setdefault(key, value) != value:
            raise SystemExit(f"{path}.{key} is defined twice, differently")


def _in_language(node: Any, index: int, path: str) -> Any:
    if isinstance(node, dict):
        return {k: _in_language(v, index, f"{path}.{k}") for k, v in node.items()}
    texts = node if isinstance(node, list) else []
    if len(texts) != len(LANGUAGES) or not all(isinstance(t, str) for t in texts):
        raise SystemExit(f"{path} must be a list of three texts, not {node!r}")
    return texts[index]


def _json(content: object) -> str:
    return json.dumps(content, ensure_ascii=False, indent=2, sort_keys=True) + "\n"


def _yaml(content: dict[str, Any]) -> str:
    return (
        "# Written by scripts/build_strings.py from strings/. Edit those.\n"
        + yaml.dump(
            dict(sorted(content.items())),
            Dumper=_PlainDumper,
            allow_unicode=True,
            sort_keys=False,
        )
    )


def build() -> dict[Path, str]:
    """Return what each generated file should hold."""
    merged: dict[str, Any] = {}
    for source in sorted((ROOT / "strings").glob("*.yaml")):
        content = yaml.safe_load(source.read_text(encoding="utf-8"))
        content.pop("shared", None)
        _merge(merged, content, source.name)

    files = {
        INTEGRATION / "translations" / f"{language}.json": _json(
            _in_language(merged["translations"], index, "translations")
        )
        for index, language in enumerate(LANGUAGES)
    }
    files[INTEGRATION / "icons.json"] = _json(merged["icons"])
    for name in ("services", "triggers", "conditions"):
        files[INTEGRATION / f"{name}.yaml"] = _yaml(merged.get(name, {}))
    return files


if __name__ == "__main__":
    for path, text in build().items():
        path.parent.mkdir(exist_ok=True)
        # Replaced whole, so that a running Home Assistant never reads half a file.
        draft = path.with_suffix(".new")
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
