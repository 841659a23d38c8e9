#!/usr/bin/env python3
"""Measures what the search makes of structure, and prints a Markdown table for each part.

flips     With no starter and no discovered heuristic, the winner's flips over those of the best
          hand-made heuristic at its defaults.
ablation  The same search with one part left out at a time.
shapes    On structured formulas, the winner's time over that of the best tuned entry of the
          library. That is the result of a run with the same budget that may only tune, or the
          winner's baseline, or the fastest entry at its defaults.

All figures are from formulas that no run has seen. Finished work stays in FOLDER and is not
repeated. Only `shapes` and a budget of time need a quiet machine.
"""

import argparse
import json
import math
import re
import statistics
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from operator import itemgetter
from pathlib import Path
from typing import Any

import ladders

Row = dict[str, Any]

TRAINING_SEED = 303
UNSEEN_SEED = 505
SMALL_FAMILIES = {
    "3sat": "ksat --variables 100 --clauses 430 --satisfiable",
    "4sat": "ksat -k 4 --variables 50 --clauses 490 --satisfiable",
    "coloring": "coloring --vertices 50 --edges 115",
}
# Smaller, so that each of the many runs can afford to tell its candidates apart.
ABLATION_FAMILIES = {
    "3sat-50": "ksat --variables 50 --clauses 218 --satisfiable",
    "4sat-30": "ksat -k 4 --variables 30 --clauses 295 --satisfiable",
    "coloring-30": "coloring --vertices 30 --edges 60",
}
# Formulas on which a run takes some milliseconds, and larger ones of their kind.
STRUCTURED_FAMILIES = {
    "quasigroup": ("quasigroup --order 21", "quasigroup --order 25"),
    "rb": ("rb --variables 23 --forced", "rb --variables 28 --forced"),
    "8-coloring": (
        "coloring --colors 8 --vertices 44 --edges 445",
        "coloring --colors 8 --vertices 52 --edges 550",
    ),
    "3-coloring": (
        "coloring --vertices 100 --edges 240",
        "coloring --vertices 150 --edges 360",
    ),
    "waerden": (ladders.waerden(11, 112), ladders.waerden(12, 132)),
}
SHAPE_FORMULAS = 128
SHAPE_TEST_RUNS = {"same": 24, "larger": 4}  # On each formula.
NO_STARTER = ["population.tags=hand-made", "library.tags=hand-made", "validation.rivals="]
STRUCTURAL = ["composition", "subtree", "crossover", "add_term", "drop_term", "hoist"]
# With more places than seeds, the first population would have random heuristics.
CONSTANTS_ONLY = [f"operators.{name}=0" for name in STRUCTURAL] + [
    "population.size=20",
    "pruning.enabled=false",
]
# The tags of the entries that both runs start from, and the settings which make that so.
LIBRARIES: dict[str, tuple[set[str], list[str]]] = {
    "whole": ({"hand-made", "starter", "discovered"}, []),
    "written": ({"hand-made", "starter"}, ["validation.rivals="]),
}
SHAPE_RUNS: dict[str, list[str]] = {"free": [], "constants": CONSTANTS_ONLY}
LEFT_OUT: dict[str, list[str]] = {
    "nothing": [],
    "all structural operators": CONSTANTS_ONLY,
    "composition": ["operators.composition=0"],
    "subtree": ["operators.subtree=0"],
    "crossover": ["operators.crossover=0"],
    "add_term": ["operators.add_term=0"],
    "drop_term and hoist": ["operators.drop_term=0", "operators.hoist=0"],
    "niches": ["population.niche_size=none", "tuning.members=1"],
    "tuning": ["tuning.share=0"],
    "early cutoffs": ["racing.first_cutoff_factor=30", "tuning.cutoff_factor=30"],
}


class Lab:
    """Runs flipsmith, and keeps each result in the folder."""

    def __init__(self, options: argparse.Namespace, threads: int) -> None:
        self.options = options
        self.threads = threads
        self.folder: Path = options.folder

    def output(self, *words: object) -> str:
        command = [self.options.binary, *map(str, words)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def rows(self, *words: object) -> list[Row]:
        rows: list[Row] = json.loads(self.output(*words, "--format", "json"))
        return rows

    def instances(self, sets: Sequence[str], seed: int, name: str) -> Path:
        threaded = [f"{words} --threads {self.threads}" for words in sets]
        ladders.generate(self.options.binary, threaded, seed, self.folder / name)
        return self.folder / name

    def discover(self, name: str, train: Path, seed: int, settings: Sequence[str]) -> Path:
        run = self.folder / "runs" / re.sub(r"\W+", "-", f"{name}-{seed}")
        if not (run / "result.json").exists():
            print(f"Discovering {run}", file=sys.stderr, flush=True)
            words = [word for setting in settings for word in ("--set", setting)]
            words += ["--seed", str(seed), "--threads", str(self.threads)]
            self.output("discover", "--train", train, "--out", run, "--resume", "--quiet", *words)
        return run

    def replay(self, store: Path, heuristics: Sequence[object], *words: object) -> list[Row]:
        if not store.exists():
            named = [word for heuristic in heuristics for word in ("-H", heuristic)]
            rows = self.rows("replay", *named, *words, "--threads", self.threads, "--quiet")
            draft = store.with_suffix(".part")
            draft.write_text(json.dumps(rows))
            draft.replace(store)
        stored: list[Row] = json.loads(store.read_text())
        return stored

    def flips(self, store: Path, heuristics: Sequence[object], family: str) -> list[Row]:
        # Without validation a winner gets no walk, and one trapped run would outweigh all others.
        cutoff = "5k" if family in ABLATION_FAMILIES else "500k"
        unseen = small_family(self, family)[1]
        return self.replay(store, heuristics, unseen, "--runs", 8, "--cutoff", cutoff)


def print_head(columns: Sequence[str]) -> None:
    print()
    ladders.print_row(columns)
    print("|---|" + "--:|" * (len(columns) - 1))


def small_family(lab: Lab, family: str) -> tuple[Path, Path]:
    words = (SMALL_FAMILIES | ABLATION_FAMILIES)[family]
    return (
        lab.instances([f"{words} --count 300"], TRAINING_SEED, f"{family}-training"),
        lab.instances([f"{words} --count 1000"], UNSEEN_SEED, f"{family}-unseen"),
    )


def winner_flips(lab: Lab, name: str, settings: Sequence[str], family: str, seed: int) -> float:
    training = small_family(lab, family)[0]
    settings = ["fitness.objective=flips", *NO_STARTER, *settings]
    run = lab.discover(f"{name}-{family}", training, seed, settings)
    return float(lab.flips(run / "unseen.json", [run], family)[0]["mean_flips"])


def best_hand_made(lab: Lab, family: str) -> Row:
    """Short runs first, as the worst would spend minutes on their cutoffs."""
    unseen = small_family(lab, family)[1]
    names = [row["name"] for row in lab.rows("show") if "hand-made" in row["tags"]]
    brief = lab.replay(
        lab.folder / f"{family}-brief.json", names, unseen, "--runs", 1, "--cutoff", 5000
    )
    few = [row["heuristic"] for row in sorted(brief, key=itemgetter("mean_flips"))[:6]]
    rows = lab.flips(lab.folder / f"{family}-hand-made.json", few, family)
    return min(rows, key=itemgetter("mean_flips"))


def measure_flips(lab: Lab) -> None:
    budget, seeds = lab.options.budget, lab.options.seeds[:3]
    print_head(["family", "best hand-made", "its flips", *(f"seed {seed}" for seed in seeds)])
    for family in SMALL_FAMILIES:
        best = best_hand_made(lab, family)
        ratios = [
            winner_flips(lab, f"flips-{budget}", [f"budget.{budget}"], family, seed)
            / best["mean_flips"]
            for seed in seeds
        ]
        cells = [family, f"`{best['heuristic']}`", f"{best['mean_flips']:.0f}"]
        ladders.print_row([*cells, *(f"{ratio:.2f}" for ratio in ratios)])


def log_flips(lab: Lab, part: str) -> list[list[float]]:
    """For each family and seed. A budget of effort reads no clock, so the runs go side by side."""
    effort = lab.options.ablation_effort
    settings = [f"budget.effort={effort}", "validation.enabled=false", *LEFT_OUT[part]]
    flips = partial(winner_flips, Lab(lab.options, 1), f"without-{part}-{effort}", settings)
    with ThreadPoolExecutor(lab.threads) as pool:
        runs = [
            [pool.submit(flips, family, seed) for seed in lab.options.seeds]
            for family in ABLATION_FAMILIES
        ]
        return [[math.log(run.result()) for run in seeds] for seeds in runs]


def measure_ablation(lab: Lab) -> None:
    """A cell is the geometric mean over the seeds, over that of the whole search."""
    for family in ABLATION_FAMILIES:
        small_family(lab, family)
    whole = log_flips(lab, "nothing")
    print_head(["left out", *ABLATION_FAMILIES, "all", "two standard errors"])
    for part in lab.options.left_out:
        rest = log_flips(lab, part)
        gaps = [statistics.mean(a) - statistics.mean(b) for a, b in zip(rest, whole, strict=True)]
        gap = statistics.mean(gaps)
        error = math.sqrt(sum(statistics.variance(s) / len(s) for s in rest + whole)) / len(gaps)
        interval = f"{math.exp(gap - 2 * error):.2f} to {math.exp(gap + 2 * error):.2f}"
        ladders.print_row([part, *(f"{math.exp(log):.2f}" for log in [*gaps, gap]), interval])


def shape_of(lab: Lab, heuristic: object) -> str:
    """Without constants, and without a walk at the root, which pruning may have added."""
    text = str(lab.rows("show", heuristic)[0]["simplified"])
    blank = re.sub(r"(?<=\s)-?\d[\d.e+-]*", "#", " ".join(text.split()))
    return re.sub(r"^\(If \(rand #\) VarRandomBC0 (.*)\)$", r"\1", blank)


def fastest_entry(lab: Lab, family: str, training: Path) -> str:
    """Of the entries that discovery starts from, by a few short runs on the training formulas."""
    library = lab.options.library
    tags = LIBRARIES[library][0]
    names = [row["name"] for row in lab.rows("show") if tags & set(row["tags"].split())]
    words = [training, "--runs", 1, "--time", "10ms", "--preprocess", "units"]
    rows = lab.replay(lab.folder / f"{family}-{library}-entries.json", names, *words)
    return str(min(rows, key=itemgetter("par2"))["heuristic"])


def time_cells(rows: Sequence[Row]) -> list[str]:
    """The first row is the winner's."""
    entry = min(rows[1:], key=itemgetter("par2"))
    ratio, low, high = (1 / entry[f"time_ratio{end}"] for end in ("", "_high", "_low"))
    return [f"{1000 * entry['par2']:.1f}", f"{ratio:.2f} ({low:.2f} to {high:.2f})"]


def measure_shapes(lab: Lab) -> None:
    budget, library = lab.options.budget, lab.options.library
    both = [f"budget.{budget}", *LIBRARIES[library][1]]
    known = {shape_of(lab, row["name"]) for row in lab.rows("show")}
    columns = [f"{size}: {what}" for size in SHAPE_TEST_RUNS for what in ("entry, ms", "ratio")]
    print_head(["family", "seed", "new shape", *columns])
    for family in lab.options.families:
        sets = [[f"{words} --count {SHAPE_FORMULAS}"] for words in STRUCTURED_FAMILIES[family]]
        training = lab.instances(sets[0], TRAINING_SEED, f"{family}-training")
        untuned = fastest_entry(lab, family, training)
        for seed in lab.options.seeds[:3]:
            free, tuned = [
                lab.discover(f"{name}-{budget}-{library}-{family}", training, seed, both + more)
                for name, more in SHAPE_RUNS.items()
            ]
            heuristics = [free, tuned, free / "baseline.sexp", untuned]
            cells = [family, seed, "no" if shape_of(lab, free) in known else "yes"]
            for words, (size, runs) in zip(sets, SHAPE_TEST_RUNS.items(), strict=True):
                unseen = lab.instances(words, UNSEEN_SEED, f"{family}-{size}")
                options = [unseen, "--runs", runs, "--time", "500ms", "--preprocess", "units"]
                cells += time_cells(lab.replay(free / f"{size}.json", heuristics, *options))
            ladders.print_row(cells)


PARTS = {"flips": measure_flips, "ablation": measure_ablation, "shapes": measure_shapes}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("folder", type=Path)
    add("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    add("--binary", default="build/flipsmith")
    add("--threads", type=int, default=2)
    add(
        "--seeds",
        nargs="+",
        type=int,
        default=[1, 2, 3, 4, 5],
        help="only the ablation takes over 3",
    )
    add("--budget", default="time=5m", help="of flips and shapes: time=5m (default) or effort=N")
    add("--ablation-effort", type=float, default=30, help="of each of its runs (default 30)")
    add("--left-out", nargs="+", choices=list(LEFT_OUT)[1:], default=list(LEFT_OUT)[1:])
    add("--families", nargs="+", choices=STRUCTURED_FAMILIES, default=list(STRUCTURED_FAMILIES))
    add("--library", choices=LIBRARIES, default="whole", help="written: no discovered entry")
    options = parser.parse_args()
    if "ablation" in options.parts and len(options.seeds) < 2:
        parser.error("the ablation needs two seeds or more, to tell a gap from noise")
    return options


def main() -> None:
    options = parse_options()
    lab = Lab(options, options.threads)
    for part in lab.options.parts:
        PARTS[part](lab)


if __name__ == "__main__":
    main()
