"""An environment is built once, whoever asks and however a build ends."""

from concurrent.futures import ThreadPoolExecutor
import sys

import pytest

from forecourt_lab.errors import LabError
from forecourt_lab.harness import NEWEST, OLDEST
from forecourt_lab.paths import REQUIREMENTS
from forecourt_lab.provision.steps import build_once, run


def test_concurrent_callers_share_one_build(tmp_path):
    builds = []

    def build():
        builds.append(run(sys.executable, "-S", "-c", "print('built')"))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: build_once(tmp_path / "env", build), range(4)))
    assert builds == ["built"]


def test_a_new_recipe_or_a_failed_build_starts_from_nothing(tmp_path):
    folder = tmp_path / "env"

    def fail():
        (folder / "half").touch()
        run(sys.executable, "-S", "-c", "raise SystemExit('no ' + 'network')")

    build_once(folder, (folder / "first").touch, "one")
    with pytest.raises(LabError, match="no network"):
        build_once(folder, fail, "two")
    build_once(folder, (folder / "second").touch, "two")
    assert {path.name for path in folder.iterdir()} == {".complete", "second"}


@pytest.mark.parametrize(
    ("name", "version"), [("home-assistant", NEWEST), ("test", OLDEST)]
)
def test_the_pins_are_what_was_asked_for(name, version):
    pins = set((REQUIREMENTS / f"{name}.txt").read_text().split())
    asked = (REQUIREMENTS / f"{name}.in").read_text().lower().split()
    assert {f"homeassistant=={version}", *(a for a in asked if "==" in a)} <= pins
