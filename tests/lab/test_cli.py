"""The `forecourt` command: simulate, install, and what they say to bad input."""

from contextlib import contextmanager
import errno
import os
from pathlib import Path
import shutil
import signal
import socket
import subprocess
import sys
from urllib.parse import urlsplit

import pytest

from forecourt_lab.cli import main
from forecourt_lab.install import integration_version
from forecourt_lab.paths import INTEGRATION, ROOT
from forecourt_lab.simulators import KINDS

pytestmark = pytest.mark.usefixtures("socket_enabled")

# -S hides every installed package, leaving the standard library.
FORECOURT = [sys.executable, "-S", "-m", "forecourt_lab"]
BLOCK, BLOCKED = b"(&M04B19)", b"(M04)"


def refusal(*arguments):
    result = subprocess.run(
        [*FORECOURT, *arguments], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert result.returncode in {1, 2}
    assert "Traceback" not in result.stderr
    return result.stderr


@contextmanager
def simulator(*arguments, stop=signal.SIGTERM):
    with subprocess.Popen(
        [*FORECOURT, "simulate", *arguments],
        cwd=ROOT,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield process.stdout.readline().split()[-1]
        finally:
            process.send_signal(stop)
            process.communicate()
    assert process.returncode == 0


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        yield server.getsockname()[1]


@pytest.fixture
def config(tmp_path):
    (tmp_path / "configuration.yaml").touch()
    return tmp_path


@pytest.fixture
def old_copy(config):
    folder = config / "custom_components/forecourt"
    folder.mkdir(parents=True)
    (folder / "dropped.py").touch()
    return folder


def test_version_is_the_manifests(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    version = capsys.readouterr().out.split()[1]
    assert f'"version": "{version}"' in (INTEGRATION / "manifest.json").read_text()


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_listens_on_loopback(kind):
    with simulator(kind, "--port=0") as url:
        assert url.startswith("socket://127.0.0.1:")


def test_simulate_answers_over_tcp():
    options = ("CBC", "--port=0", "--profile=Horustech", "--paced", "--no-customers")
    with (
        simulator(*options, stop=signal.SIGINT) as url,
        socket.create_connection(("127.0.0.1", urlsplit(url).port)) as client,
        client.makefile("rb") as replies,
    ):
        client.sendall(BLOCK)
        assert replies.read(len(BLOCKED)) == BLOCKED


def test_simulate_answers_on_a_pty_and_removes_it(tmp_path):
    link = tmp_path / "tty"
    with simulator("cbc", f"--pty={link}", "--speed=2,5") as url:
        assert url == str(link)
        with os.fdopen(os.open(link, os.O_RDWR | os.O_NOCTTY), "rb") as port:
            os.write(port.fileno(), BLOCK)
            assert port.read(len(BLOCKED)) == BLOCKED
    assert not link.is_symlink()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("simulate kettle", "invalid choice"),
        ("simulate cbc --profile=cbc-99", "choose from"),
        ("simulate cbc --pumps=0", "from 1 to 255"),
        ("simulate cbc --pumps=200", "32"),
        ("simulate cbc --port=70000", "from 0 to 65535"),
        ("simulate cbc --speed=nan", "above 0"),
        ("simulate cbc --pty --port=0", "cannot be combined"),
        ("demo --language=fr", "pt-BR"),
    ],
)
def test_bad_arguments_are_explained(arguments, message):
    assert message in refusal(*arguments.split())


@pytest.mark.parametrize("command", ["demo", "simulate cbc"])
def test_a_busy_port_is_explained(command, busy_port):
    said = refusal(*command.split(), f"--port={busy_port}")
    assert f"127.0.0.1:{busy_port} (Address already in use)" in said


def test_a_pty_never_replaces_a_file(tmp_path):
    (path := tmp_path / "notes").write_text("mine")
    assert "File exists" in refusal("simulate", "cbc", f"--pty={path}")
    assert path.read_text() == "mine"


def test_install_replaces_an_older_copy_and_nothing_else(config, old_copy):
    (old_copy.parent / "other").mkdir()
    assert main(["install", str(config)]) == 0
    assert integration_version(old_copy) == integration_version()
    assert not (old_copy / "dropped.py").exists()
    assert not list(old_copy.rglob("__pycache__"))
    assert {path.name for path in old_copy.parent.iterdir()} == {"forecourt", "other"}


@pytest.mark.parametrize("failing", ["copy", "swap"])
def test_a_failed_install_leaves_the_old_copy(
    config, old_copy, monkeypatch, capsys, failing
):
    rename = Path.rename

    def disk_full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    if failing == "copy":
        monkeypatch.setattr(shutil, "copytree", disk_full)
    else:
        monkeypatch.setattr(
            Path,
            "rename",
            lambda a, b: (disk_full if a.name == "new" else rename)(a, b),
        )
    assert main(["install", str(config)]) == 1
    assert "No space left" in capsys.readouterr().err
    assert set(old_copy.parent.rglob("*")) == {old_copy, old_copy / "dropped.py"}


def test_install_refuses_what_is_no_configuration_folder(tmp_path):
    assert "is not a folder" in refusal("install", tmp_path / "missing")
    assert "has no configuration.yaml" in refusal("install", tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_install_leaves_a_linked_copy_alone(config, old_copy):
    source = old_copy.rename(config / "source")
    old_copy.symlink_to(source)
    assert "is a link" in refusal("install", config)
    assert (old_copy / "dropped.py").exists()
