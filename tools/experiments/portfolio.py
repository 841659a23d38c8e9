#!/usr/bin/env python3
"""Measures the portfolio of `solve`, and prints a Markdown table. Use an idle machine.

  single    against the best single library heuristic, where that takes from 1 s to the cap
  easy      against another build, named by --other, on formulas that take milliseconds
  threads   two threads against one, where one takes from 1 s to the cap
  parts     with each of its parts left out
  long      beside the peers in the folder that PEERS names: time to a model, or fewest broken

FLIPSMITH names the program; the default is build/flipsmith.
"""

import argparse
import lzma
import math
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

FLIPSMITH = os.environ.get("FLIPSMITH", "build/flipsmith")
SINGLES = (
    "tassat rnovelty+:0.15 probsat starter-lean-noisy starter-sparse adaptnovelty+ champion-flat"
    " paws saps g2wsat"
).split()
# Each peer's flags, and how it tells its fewest broken clauses.
PEERS = {
    "tassat": ("{file} {seed}", r"final minimum of (\d+)"),
    "yalsat": ("{file} {seed}", r"final minimum of (\d+)"),
    "probSAT": ("{file} {seed}", r"best\(\s*(\d+)\)"),
    "ccanr": ("{file} {seed}", None),
    "kissat": ("-q --sat --seed={seed} {file}", None),
}
SECONDS_TO_END = 5


@dataclass(frozen=True)
class Plan:
    files: list[Path]
    seeds: range
    cap: float
    least: float
    other: str | None
    peers: list[str]


@dataclass(frozen=True)
class Outcome:
    text: str
    cpu: float
    wall: float

    @property
    def solved(self) -> bool:
        return re.search("^s (UN)?SATISFIABLE", self.text, re.MULTILINE) is not None

    @property
    def seconds(self) -> float:
        return self.cpu if self.solved else math.inf


def run(command: Sequence[str], cap: float, without: str = "") -> Outcome:
    """Asks the command to end after `cap` seconds on the clock, and kills it if it does not."""
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        environment = {**os.environ, "FLIPSMITH_SOLVE_WITHOUT": without}
        started = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=output, env=environment)
        timers = [
            threading.Timer(cap, child.terminate),
            threading.Timer(cap + SECONDS_TO_END, child.kill),
        ]
        for timer in timers:
            timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - started
        child.returncode = os.waitstatus_to_exitcode(status)
        for timer in timers:
            timer.cancel()
        output.seek(0)
        text = "".join(line for line in output if not line.startswith("v "))
    if child.returncode > 0 and child.returncode not in (10, 20) and wall < cap:
        sys.exit(f"{' '.join(command)} exited with {child.returncode}:\n{text[-1000:]}")
    return Outcome(text, usage.ru_utime + usage.ru_stime, wall)


def solve(file: Path, seed: int, *flags: str, program: str = FLIPSMITH) -> list[str]:
    threads = () if "--threads" in flags else ("--threads", "1")
    return [program, "solve", "--seed", str(seed), *threads, *flags, str(file)]


def row(*cells: str | float) -> None:
    words = (c if isinstance(c, str) else "none" if c == math.inf else f"{c:.3g}" for c in cells)
    print("| " + " | ".join(words) + " |", flush=True)


def header(*names: str) -> None:
    row(*names)
    print("|---" + "|--:" * (len(names) - 1) + "|")


def conclude(ratios: list[float]) -> None:
    print(f"\nMedian of {len(ratios)}: {median(ratios):.3g}" if ratios else "\nNo formula counts.")


def fastest_single(plan: Plan, file: Path) -> str | None:
    """By a seed that the comparison does not use. None if the formula is too easy or too hard."""
    best, cap = None, plan.cap
    for heuristic in SINGLES:
        seconds = run(solve(file, 0, "--one-run", "-H", heuristic), cap).seconds
        if seconds < cap:
            best, cap = heuristic, seconds
        if cap < plan.least / 4:
            return None
    return best


def single(plan: Plan) -> None:
    header("formula", "heuristic", "its median CPU s", "of `solve`", "ratio")
    ratios = []
    for file in plan.files:
        if (heuristic := fastest_single(plan, file)) is None:
            continue
        flags = ("--one-run", "-H", heuristic)
        alone = median(run(solve(file, seed, *flags), plan.cap).seconds for seed in plan.seeds)
        if plan.least <= alone <= plan.cap:
            ours = median(run(solve(file, seed), 4 * alone).seconds for seed in plan.seeds)
            ratios.append(ours / alone)
            row(file.stem, f"`{heuristic}`", alone, ours, ratios[-1])
    conclude(ratios)
    print("`solve` is stopped at 4 times the heuristic's time, and then counts as slower than all.")


def easy(plan: Plan) -> None:
    if plan.other is None:
        sys.exit("easy needs --other")
    programs = (FLIPSMITH, plan.other)
    runs = [
        [run(solve(file, seed, program=program), plan.cap) for program in programs]
        for file in plan.files
        for seed in plan.seeds
    ]
    header("program", "solved", "mean CPU ms", "median CPU ms", "mean ms on the clock")
    for name, own in zip(("this", "other"), zip(*runs, strict=True), strict=True):
        cpu = [1000 * outcome.cpu for outcome in own]
        solved = f"{sum(outcome.solved for outcome in own)} of {len(own)}"
        row(name, solved, mean(cpu), median(cpu), mean(1000 * outcome.wall for outcome in own))


def answer_of(outcome: Outcome) -> str:
    return re.sub(r" in [\d.]+ s", "", outcome.text)


def threads(plan: Plan) -> None:
    header("formula", "seed", "one thread, s on the clock", "two", "speedup")
    ratios = []
    for file in plan.files:
        for seed in plan.seeds:
            two = run(solve(file, seed, "--threads", "2"), plan.cap / 2)
            if not two.solved or two.cpu < plan.least:
                continue
            one = run(solve(file, seed), 2 * plan.cap)
            if answer_of(one) != answer_of(two):
                sys.exit(f"{file.name}, seed {seed}: the answers differ:\n{one.text}\n{two.text}")
            ratios.append(one.wall / two.wall)
            row(file.stem, str(seed), one.wall, two.wall, ratios[-1])
    conclude(ratios)


def parts(plan: Plan) -> None:
    header("portfolio", "solved", "PAR-2, CPU s")
    variants: list[tuple[str, list[str], str]] = [
        ("whole", [], ""),
        ("without the race", [], "race"),
        ("without tuning and breeding", [], "learning"),
        ("without CDCL", ["--local-only"], ""),
    ]
    for name, flags, without in variants:
        commands = [solve(file, seed, *flags) for file in plan.files for seed in plan.seeds]
        times = [run(command, plan.cap, without).seconds for command in commands]
        solved = f"{sum(map(math.isfinite, times))} of {len(times)}"
        row(name, solved, mean(min(seconds, 2 * plan.cap) for seconds in times))


def achievement(outcome: Outcome, pattern: str | None) -> str:
    if outcome.solved:
        return f"{outcome.cpu:.3g} s"
    fewest = re.findall(pattern, outcome.text) if pattern else []
    return f"{min(map(int, fewest))} broken" if fewest else "no model"


def long(plan: Plan) -> None:
    paths = {name: Path(os.environ.get("PEERS", "")) / name for name in plan.peers}
    if missing := [str(path) for path in paths.values() if not path.is_file()]:
        sys.exit(f"no {', '.join(missing)}; set PEERS to the folder of the peers")
    header("formula", "seed", "`solve`", "by", *paths)
    for file in plan.files:
        for seed in plan.seeds:
            ours = run(solve(file, seed), plan.cap)
            by = re.search(r"^c (?:found by|leading at the end:) (.*)", ours.text, re.MULTILINE)
            cells = [achievement(ours, r"fewest broken clauses: (\d+)"), by[1] if by else ""]
            for name, path in paths.items():
                flags, pattern = PEERS[name]
                words = (word.format(file=file, seed=seed) for word in flags.split())
                cells.append(achievement(run([str(path.resolve()), *words], plan.cap), pattern))
            row(file.stem, str(seed), *cells)


def unpack(paths: Iterable[Path], scratch: Path) -> list[Path]:
    """The peers read plain files only, and unpacking should be no part of any time."""
    files = [file for p in paths for file in (sorted(p.rglob("*.cnf*")) if p.is_dir() else [p])]
    for i, file in enumerate(files):
        if file.suffix == ".xz":
            files[i] = scratch / str(i) / file.stem
            files[i].parent.mkdir()
            files[i].write_bytes(lzma.decompress(file.read_bytes()))
    return files


def main() -> None:
    sections: dict[str, Callable[[Plan], None]] = {
        section.__name__: section for section in (single, easy, threads, parts, long)
    }
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("section", choices=sections)
    parser.add_argument("paths", nargs="+", type=Path, help="CNF files, or folders of them")
    parser.add_argument("--cap", type=float, default=10, help="seconds for a run (default 10)")
    parser.add_argument("--least", type=float, default=1, help="in place of the 1 s above")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--other", help="the other build of flipsmith, for easy")
    parser.add_argument("--peer", action="append", choices=PEERS, help="for long (default tassat)")
    given = parser.parse_args()
    if missing := [str(path) for path in given.paths if not path.exists()]:
        parser.error(f"no {', '.join(missing)}")
    with tempfile.TemporaryDirectory() as scratch:
        files = unpack(given.paths, Path(scratch))
        if not files or given.seeds < 1:
            parser.error("there is nothing to run")
        seeds = range(1, given.seeds + 1)
        peers = given.peer or ["tassat"]
        sections[given.section](Plan(files, seeds, given.cap, given.least, given.other, peers))


if __name__ == "__main__":
    main()
