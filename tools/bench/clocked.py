"""Whole processes by the clock, which `replay` runs, checks and counts."""

import json
import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path

from process import Word, note, run
from report import figure, print_table
from settings import Settings

LEAGUE_SECONDS = 10
CIRCUIT_SECONDS = 2
# What makes each peer take a seed, and print a model.
PEER_ARGUMENTS = {
    "kissat": "-q --sat --seed={seed} {file}",
    "yalsat": "{file} {seed}",
    "ccanr": "{file} {seed}",
    "probSAT": "-a {file} {seed}",
    "tassat": "{file} {seed}",
}


def solve_command(settings: Settings, flags: str = "") -> str:
    return (
        f"{shlex.quote(str(settings.flipsmith))} solve --threads 1 {flags} --seed {{seed}} {{file}}"
    )


def replay(
    settings: Settings, solvers: Mapping[str, str], seconds: float, *more: Word
) -> list[dict[str, str]]:
    """The cells of its table."""
    words = f"replay --threads 1 --format json --runs {settings.repeats} --time {seconds:g}".split()
    for name, command in solvers.items():
        words += ["--solver", f"{name}={command}"]
    warnings, _, rows = run([settings.flipsmith, *words, "--quiet", *more]).text.partition("[\n")
    if warnings:
        note(warnings.rstrip())
    return [
        {
            "solver": row["heuristic"],
            "formula": Path(row.get("instance", "")).name,
            "solved": f"{row['solved']} of {row['runs']}",
            "PAR-2, s": figure(row["par2"]),
            "over the first's": describe_ratio(row),
            "crashes or wrong": str(row["crashes"] + row["wrong"] or ""),
        }
        for row in json.loads("[" + rows)
    ]


def describe_ratio(row: Mapping[str, float | None]) -> str:
    ratio, low, high = (row[f"time_ratio{end}"] for end in ("", "_low", "_high"))
    interval = f" ({figure(low)}–{figure(high)})" if low is not None and high is not None else ""
    return "" if ratio is None else figure(ratio) + interval


def show(title: str, text: str, heads: Sequence[str], rows: Sequence[Mapping[str, str]]) -> None:
    print_table(title, text, heads, [[row[head] for head in heads] for row in rows])


def report_league(settings: Settings) -> None:
    files = [file for file in sorted(settings.field.glob("sat/*")) if settings.selects(file.name)]
    if not files:
        note(f"Skipped the league: there is nothing in {settings.field / 'sat'}.")
        return
    solvers = {
        "solve": solve_command(settings),
        "solve --local-only": solve_command(settings, "--local-only"),
    }
    for name, arguments in PEER_ARGUMENTS.items():
        if program := settings.peer(name):
            solvers[name] = f"{shlex.quote(str(program))} {arguments}"
    seconds = LEAGUE_SECONDS * settings.scale
    plot = settings.work / "cactus.svg"
    show(
        "League",
        f"The whole process on {len(files)} formulas, with {settings.repeats} seeds and "
        f"{seconds:g} CPU seconds for each. Every model is checked. The cactus plot is {plot}.",
        ["solver", "solved", "PAR-2, s", "over the first's", "crashes or wrong"],
        replay(settings, solvers, seconds, "--plot", plot, *files),
    )


def report_circuits(settings: Settings) -> None:
    if not settings.circuits:
        note("Skipped the circuits: CIRCUITS names no file.")
        return
    solvers = {"solve": solve_command(settings)}
    show(
        "Circuits",
        f"The whole process of `solve` with its defaults, for at most {CIRCUIT_SECONDS} s of CPU.",
        ["formula", "solved", "PAR-2, s", "crashes or wrong"],
        replay(settings, solvers, CIRCUIT_SECONDS, "--per-instance", *settings.circuits),
    )
