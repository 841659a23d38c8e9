"""Running one command, and what it cost."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Word = str | int | Path

# Results, and the codes of the SAT Competition.
NORMAL_EXITS = (0, 10, 20)


class BenchError(Exception):
    """A failure that is explained to the user without a traceback."""


@dataclass(frozen=True)
class Finished:
    text: str  # Standard output and error, without the lines of a model.
    cpu: float
    wall: float

    def find_all(self, pattern: str) -> list[re.Match[str]]:
        """Fails if there is no match, so that a changed format cannot pass for no work done."""
        matches = list(re.finditer(pattern, self.text, re.MULTILINE))
        if not matches:
            raise BenchError(f"expected /{pattern}/ in this output:\n{self.text[-1000:]}")
        return matches

    def find(self, pattern: str) -> str:
        """The first group of the first match."""
        return self.find_all(pattern)[0][1]


def run(command: Sequence[Word], environment: Mapping[str, str] | None = None) -> Finished:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        started = time.perf_counter()
        child = subprocess.Popen(
            words,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            env={**os.environ, **environment} if environment else None,
        )
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = "".join(line for line in output if not line.startswith("v "))
    if child.returncode not in NORMAL_EXITS:
        raise BenchError(f"{' '.join(words)[:300]} exited with {child.returncode}:\n{text[-1000:]}")
    return Finished(text, usage.ru_utime + usage.ru_stime, wall)


def beyond(cpu: float, idle: float, name: str, warn: bool = True) -> float:
    """The CPU time that is left after start and reading, which take `idle`."""
    if warn and cpu - idle < cpu / 20:
        note(f"Warning: {name} searched too briefly to be timed; its rate is only a bound.")
    return max(cpu - idle, cpu / 20)


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
