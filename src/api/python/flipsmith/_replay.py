"""Benchmarks."""

import json
import os
import shlex
from collections.abc import Mapping, Sequence
from typing import Any

from ._context import Context, Progress
from ._library import c
from ._options import Count, Text, Texts, Time, Value, path_list


def _command(words: str | Sequence[Text]) -> str:
    return words if isinstance(words, str) else shlex.join(os.fspath(word) for word in words)


def replay(
    heuristics: Texts,
    paths: Texts,
    *,
    solvers: Mapping[str, str | Sequence[Text]] | None = None,
    runs: Count | None = None,
    cutoff: Count | None = None,
    time: Time | None = None,
    seed: Count | None = None,
    threads: Count | None = None,
    progress: Progress | None = None,
    **options: Value,
) -> list[dict[str, Any]]:
    """Benchmarks heuristics on sets of instances, and returns the rows of `flipsmith replay`.

    `solvers` names outside programs, each with a command that holds {file} and perhaps {seed}.
    Further options are the command's, such as `per_instance=True` and `plot="cactus.svg"`.
    """
    commands = [f"{name}={_command(words)}" for name, words in (solvers or {}).items()]
    given = {"heuristic": heuristics, "solver": commands, "runs": runs, "cutoff": cutoff}
    shared = {"time": time, "seed": seed, "threads": threads}
    with Context("replay", {**given, **shared, **options}) as context:
        context.mailbox.progress = progress
        context.work(c.flipsmith_replay_run, path_list(paths))
        rows: list[dict[str, Any]] = json.loads(context.get(c.flipsmith_replay_result))
        return rows
