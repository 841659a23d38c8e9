"""Each test runs in a folder of its own. FLIPSMITH names the program, which is their oracle."""

import os
import signal
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

# A background job inherits an ignored SIGINT, and the tests of Ctrl-C would then never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FLIPSMITH_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def command() -> Callable[[str], str]:
    """Returns the standard output."""

    def run(line: str) -> str:
        words = [os.environ["FLIPSMITH"], *line.split()]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        assert done.returncode in (0, 10, 20, 30), done.stderr
        return done.stdout

    return run
