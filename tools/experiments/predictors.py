#!/usr/bin/env python3
"""Prints how well each figure of short runs ranks heuristics by their flips to a model.

The price of a flip is known without solving, so it is left out, and a seed fixes the table.

Usage: predictors.py BINARY FOLDER    The instances go into the folder.
"""

import csv
import io
import math
import statistics
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

# The best heuristics solve these in some ten thousand flips.
FAMILIES = {
    "Model RB": "rb --variables 30 --forced --count 4",
    "quasigroups": None,  # From latin-squares.py, which leaves out the given cells.
    "van der Waerden": "waerden -j 3 -k 12 --variables 133",
    "5-SAT": "ksat -k 5 --variables 140 --clauses 2800 --count 4",
    "colouring": "coloring --vertices 175 --edges 420 --count 4",
}
PROBES = "saps paws tassat rnovelty+ adaptnovelty+ probsat".split()
OTHERS = (
    "ccanr ddfw g2wsat novelty+ novelty+:0.2 rnovelty+:0.3 saps:1.1 sparrow walksat walksat:0.2 "
    "walksat-tabu champion-flat"
).split()
HEURISTICS = PROBES + OTHERS
RUNS = 16  # Of each heuristic on a family.
LONG_CUTOFF = 300_000
SHORT_CUTOFF = 4_000
SHORT_RUNS = 32

Row = dict[str, str]


def run(binary: str, *arguments: object, heuristics: Sequence[str] = HEURISTICS) -> list[Row]:
    named = [word for name in heuristics for word in ("-H", name)]
    command = [binary, *map(str, arguments), *named, "--threads", "1", "--quiet", "--format", "csv"]
    text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return list(csv.DictReader(io.StringIO(text)))


def flips_to_success(rows: Sequence[Row]) -> list[float]:
    """For each heuristic, with restarts at the cutoff. No success counts as half of one."""
    figures = []
    for name in HEURISTICS:
        own = [row for row in rows if row["heuristic"] == name]
        flips = sum(float(row["mean_flips"]) * int(row["runs"]) for row in own)
        figures.append(flips / max(sum(int(row["solved"]) for row in own), 0.5))
    return figures


def runs_to_level(binary: str, file: Path, runs: int) -> list[Row]:
    """As in discovery, the level is the lowest of one short run of each probing heuristic."""
    short = ["replay", file, "--cutoff", SHORT_CUTOFF]
    probes = run(binary, *short, "--runs", 1, "--seed", 3, heuristics=PROBES)
    level = max(min(round(float(row["mean_fewest_broken"])) for row in probes), 1)
    return run(binary, *short, "--runs", runs, "--seed", 2, "--target", level)


def ranks(values: Sequence[float]) -> list[float]:
    return [sum((other < value) + (other == value) / 2 for other in values) for value in values]


def measure(binary: str, folder: Path) -> dict[str, str]:
    """For each figure, its rank correlation, and the flips of its favourite over the fewest."""
    files = sorted(folder.iterdir())
    long = ["--runs", RUNS // len(files), "--cutoff", LONG_CUTOFF]
    truth = flips_to_success(run(binary, "replay", folder, *long))

    runs = SHORT_RUNS // len(files)
    short = [folder, "--runs", runs, "--cutoff", SHORT_CUTOFF, "--seed", 2]
    figures = {
        "flips to a level": flips_to_success(
            [row for file in files for row in runs_to_level(binary, file, runs)]
        ),
        "level reached": [
            float(row["mean_fewest_broken"]) for row in run(binary, "replay", *short)
        ],
    }
    metrics = run(binary, "metrics", *short)
    signs = {"lowest_share": -1, "depth": 1, "mobility": -1, "coverage": -1, "mean_sd_ratio": 1}
    for name, sign in signs.items():
        figures[name] = [sign * float(row[name]) if row[name] else math.inf for row in metrics]
    return {
        name: f"{statistics.correlation(ranks(values), ranks(truth)):.2f} "
        f"({truth[values.index(min(values))] / min(truth):.1f})"
        for name, values in figures.items()
    }


def generate(binary: str, settings: str | None, folder: Path) -> None:
    if settings is None:
        command = [sys.executable, str(Path(__file__).with_name("latin-squares.py"))]
        command += ["26", "270", "4", "16"]
    else:
        command = [binary, "generate", *settings.split(), "--seed", "16", "--quiet", "--out"]
    subprocess.run([*command, str(folder)], check=True)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    binary = sys.argv[1]
    for index, (family, settings) in enumerate(FAMILIES.items()):
        folder = Path(sys.argv[2]) / f"family{index}"
        generate(binary, settings, folder)
        cells = measure(binary, folder)
        if index == 0:
            print("| family | " + " | ".join(cells) + " |")
            print("|---|" + "--:|" * len(cells))
        print(f"| {family} | {' | '.join(cells.values())} |", flush=True)


if __name__ == "__main__":
    main()
