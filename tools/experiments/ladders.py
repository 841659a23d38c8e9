#!/usr/bin/env python3
"""Breeds on a ladder of each family, and times the winner on larger instances beside its rivals.

The rivals are the run's tuned baseline, and those of tassat, yalsat, probSAT and ccanr that are in
the folder $PEERS. Every run is one process on one thread, timed whole in CPU seconds. Finished work
stays in FOLDER and is not repeated. The result is a Markdown table.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

PEERS = ("tassat", "yalsat", "probSAT", "ccanr")
MOST_PASSES = 25  # Over the unseen instances.
LADDER_SEED = 101
UNSEEN_SEED = 303


@dataclass(frozen=True)
class Family:
    """Arguments of `flipsmith generate`."""

    ladder: Sequence[str]
    unseen: Sequence[str]


def five_sat(variables: int, count: int) -> str:
    return f"ksat -k 5 --variables {variables} --clauses {20 * variables} --count {count}"


def flat_graphs(vertices: int, count: int) -> str:
    return f"coloring --vertices {vertices} --edges {round(2.4 * vertices)} --count {count}"


def waerden(k: int, variables: int) -> str:
    return f"waerden -j 3 -k {k} --variables {variables}"


WAERDEN_NUMBERS = {8: 58, 9: 77, 10: 97, 11: 114, 12: 135}
FAMILIES = {
    "rb": Family(
        [f"rb --variables {size} --forced --count 8" for size in (20, 23, 26, 29, 32)],
        ["rb --variables 36 --forced --count 8"],
    ),
    "quasigroup": Family(
        [f"quasigroup --order {order} --count 8" for order in (18, 21, 24, 27, 30)],
        ["quasigroup --order 33 --count 8"],
    ),
    "waerden": Family(
        [waerden(k, top - below) for k, top in WAERDEN_NUMBERS.items() for below in range(1, 9)],
        [waerden(13, size) for size in range(156, 160)]
        + [waerden(14, size) for size in range(182, 186)],
    ),
    "5sat": Family(
        [f"{five_sat(size, 8)} --satisfiable" for size in (50, 70)]
        + [five_sat(size, 8) for size in (100, 130, 170)],
        [five_sat(250, 8)],
    ),
    "coloring": Family(
        [flat_graphs(size, 8) for size in (75, 100, 125, 150, 200)],
        [flat_graphs(250, 8)],
    ),
}

Command = Callable[[Path, int], list[str]]  # From a file and a seed.


@dataclass(frozen=True)
class Timing:
    mean: float  # CPU seconds, with a failed run counted at twice the cap.
    solved: int
    runs: int

    def __str__(self) -> str:
        failures = f" ({self.solved}/{self.runs})" if self.solved < self.runs else ""
        return f"{self.mean:.3f}{failures}"


def run_once(command: list[str], cap: int) -> float | None:
    """The CPU seconds to a model, or None if the cap came first."""
    limited = ["sh", "-c", f'ulimit -t {cap}; exec "$@"', "sh", *command]
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        child = subprocess.Popen(limited, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read()
    seconds: float = usage.ru_utime + usage.ru_stime
    if "s SATISFIABLE" in text:
        return seconds
    if seconds < 0.8 * cap:
        sys.exit(f"{' '.join(command)} gave up before the cap:\n{text[-500:]}")
    return None


def time_solver(command: Command, files: Sequence[Path], options: argparse.Namespace) -> Timing:
    """Makes whole passes over the files, each with new seeds, until the solver's time is used."""
    times: list[float | None] = []
    with ThreadPoolExecutor(options.threads) as pool:
        for seed in range(1, MOST_PASSES + 1):
            commands = [command(file, seed) for file in files]
            times += pool.map(run_once, commands, [options.cap] * len(files))
            if sum(time or options.cap for time in times) >= options.solver_seconds:
                break
    mean = statistics.mean(time or 2 * options.cap for time in times)
    return Timing(mean, len(times) - times.count(None), len(times))


def timing_of(
    store: Path, command: Command, files: Sequence[Path], options: argparse.Namespace
) -> Timing:
    store = store.with_name(f"{store.name}-cap{options.cap}-{options.solver_seconds:g}s.json")
    if not store.exists():
        print(f"Timing {store}", file=sys.stderr, flush=True)
        draft = store.with_suffix(".part")
        draft.write_text(json.dumps(vars(time_solver(command, files, options))))
        draft.replace(store)
    return Timing(**json.loads(store.read_text()))


def generate(binary: str, sets: Sequence[str], seed: int, folder: Path) -> list[Path]:
    done = folder.with_suffix(".done")
    if not done.exists():
        for arguments in sets:
            where = ["--seed", str(seed), "--out", str(folder), "--quiet"]
            subprocess.run([binary, "generate", *arguments.split(), *where], check=True)
        done.touch()
    return sorted(folder.iterdir())


def discover(ladder: Path, seed: int, run: Path, options: argparse.Namespace) -> dict[str, str]:
    if not (run / "result.json").exists():
        print(f"Discovering {run}", file=sys.stderr, flush=True)
        command = [options.binary, "discover", "--train", str(ladder), "--time", options.time]
        command += ["--seed", str(seed), "--threads", str(options.threads), "--out", str(run)]
        subprocess.run([*command, "--resume"], check=True, stdout=sys.stderr)
    result: dict[str, str] = json.loads((run / "result.json").read_text())[0]
    return result


def solve_with(binary: str, heuristic: Path) -> Command:
    start = [binary, "solve", "-H", str(heuristic), "--threads", "1", "--quiet"]
    return lambda file, seed: [*start, "--seed", str(seed), str(file)]


def peer_command(program: Path) -> Command:
    return lambda file, seed: [str(program), str(file), str(seed)]


def measure(name: str, peers: Sequence[Path], options: argparse.Namespace) -> list[float]:
    """Prints a row for each seed, and returns their ratios."""
    folder = options.folder / name
    generate(options.binary, FAMILIES[name].ladder, LADDER_SEED, folder / "ladder")
    files = generate(options.binary, FAMILIES[name].unseen, UNSEEN_SEED, folder / "unseen")
    others = [timing_of(folder / peer.name, peer_command(peer), files, options) for peer in peers]
    ratios = []
    for seed in options.seeds:
        run = folder / f"run-{options.time}-{seed}"
        result = discover(folder / "ladder", seed, run, options)
        # A run that returns its baseline is timed once.
        sides = (
            "baseline" if result["library_winner"] == result["baseline"] else "best",
            "baseline",
        )
        winner, baseline = (
            timing_of(
                folder / f"{run.name}-{side}",
                solve_with(options.binary, run / f"{side}.sexp"),
                files,
                options,
            )
            for side in sides
        )
        ratios.append(winner.mean / min(rival.mean for rival in [baseline, *others]))
        cells = [name, seed, result["verdict"], f"`{result['baseline']}`", winner, baseline]
        print_row([*cells, *others, f"{ratios[-1]:.2f}"])
    return ratios


def print_row(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("folder", type=Path)
    add("--binary", default="build/flipsmith")
    add("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    add("--seeds", nargs="+", type=int, default=[1, 2, 3])
    add("--time", default="5m", help="of each discovery (default 5m)")
    add("--threads", type=int, default=2, help="for discovery, and runs side by side (default 2)")
    add("--cap", type=int, default=5, help="CPU seconds for one run (default 5)")
    add("--solver-seconds", type=float, default=30, help="after which no pass starts (default 30)")
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    folder = os.environ.get("PEERS")
    peers = [Path(folder, name).resolve() for name in PEERS if folder]
    peers = [peer for peer in peers if peer.is_file()]
    if len(peers) < len(PEERS):
        print(f"Warning: $PEERS has {len(peers)} of {', '.join(PEERS)}.", file=sys.stderr)
    names = [peer.name for peer in peers]
    print_row(
        ["family", "seed", "verdict", "baseline", "winner, s", "baseline, s", *names, "ratio"]
    )
    print("|---|--:|---|---|" + "--:|" * (len(peers) + 3))
    means = {
        name: statistics.geometric_mean(measure(name, peers, options)) for name in options.families
    }
    each = ", ".join(f"{name} {mean:.2f}" for name, mean in means.items())
    overall = math.prod(means.values()) ** (1 / len(means))
    print(f"\nGeometric mean of the winner's time over the best rival's: {overall:.2f} ({each}).")


if __name__ == "__main__":
    main()
