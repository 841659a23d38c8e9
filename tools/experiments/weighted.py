#!/usr/bin/env python3
"""Measures discovery and cardinality on generated weighted formulas, and prints a Markdown table.

bred       Breeds on each family, and times the winner's way to the cost that the best peer has
           after the cap, on unseen instances. The peers are nuwls, usw-ls and spb-maxsat in $PEERS.
native     Times `solve` on rosters with cardinality constraints, to the cost that it has after the
           cap on the same rosters with sequential counters.
originals  Sets the library's nuwls and spb beside the programs that they follow, at equal flips.
           Those must be built to stop after as many flips as $FLIPS says.

Every run is one process on one thread, timed whole in CPU seconds. Finished discoveries and the
peers' costs stay in FOLDER and are not repeated.
"""

import argparse
import json
import math
import os
import re
import subprocess
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, mean, median

import ladders

PEERS = ("nuwls", "usw-ls", "spb-maxsat")
ORIGINALS = {"nuwls": "nuwls", "spb": "spb-maxsat"}
EQUAL_FLIPS = 1_000_000
TRAINING_SEED = 505
UNSEEN_SEED = 606
FAMILIES = {
    "cover": "cover --variables 10000 --elements 5000 -k 20",
    "independent": "independent --vertices 5000 --edges 25000 --weights 200",
    "roster": "roster --staff 40 --days 28",
}


@dataclass(frozen=True)
class Outcome:
    cost: float  # Infinite without a feasible assignment.
    seconds: float


def run_once(command: Sequence[object], cap: int) -> Outcome:
    limited = ["sh", "-c", f'ulimit -c 0; ulimit -S -t {cap}; exec "$@"', "sh"]
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        child = subprocess.Popen([*limited, *map(str, command)], stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        costs = re.findall(r"^o (\d+)", output.read(), re.MULTILINE)
    return Outcome(min(map(int, costs), default=math.inf), usage.ru_utime + usage.ru_stime)


def run_all(commands: Sequence[Sequence[object]], options: argparse.Namespace) -> list[Outcome]:
    with ThreadPoolExecutor(options.threads) as pool:
        return list(pool.map(run_once, commands, [options.cap] * len(commands)))


def unseen(name: str, options: argparse.Namespace, *, counters: bool) -> list[Path]:
    flag = " --counters" if counters and name == "roster" else ""
    family = f"{FAMILIES[name]} --count {options.instances}{flag}"
    folder = options.folder / name / f"unseen-{options.instances}{flag.strip()}"
    return ladders.generate(options.binary, [family], UNSEEN_SEED, folder)


def costs_of_peer(peer: str, name: str, options: argparse.Namespace) -> list[float]:
    store = options.folder / name / f"{peer}-{options.instances}-cap{options.cap}.json"
    if not store.exists():
        program = Path(os.environ["PEERS"], peer).resolve(strict=True)
        commands = [[program, file, 1] for file in unseen(name, options, counters=True)]
        store.write_text(json.dumps([outcome.cost for outcome in run_all(commands, options)]))
    costs: list[float] = json.loads(store.read_text())
    return costs


def times_to(
    targets: Sequence[float], name: str, flags: Sequence[object], options: argparse.Namespace
) -> list[float]:
    """On the unseen instances, and infinite where the cap came first."""
    start = [options.binary, "solve", "--quiet", "--threads", 1, *flags]
    commands = [
        [*start, "--target", int(min(target, 2**62)), file]
        for file, target in zip(unseen(name, options, counters=False), targets, strict=True)
    ]
    return [
        outcome.seconds if outcome.cost <= min(target, 2**62) else math.inf
        for outcome, target in zip(run_all(commands, options), targets, strict=True)
    ]


def describe(times: Sequence[float], cap: int) -> str:
    middle = median(times)
    text = f"{middle:.2f}" if math.isfinite(middle) else f"over {cap}"
    return f"{text} ({sum(time <= cap / 2 for time in times)} of {len(times)})"


def bred(options: argparse.Namespace) -> None:
    ladders.print_row(["family", *PEERS, "verdict", "baseline", "winner, s", "baseline, s"])
    print("|---" + "|--:" * len(PEERS) + "|---|---|--:|--:|")
    for name in options.families:
        folder = options.folder / name
        ladders.generate(
            options.binary, [f"{FAMILIES[name]} --count 40"], TRAINING_SEED, folder / "training"
        )
        costs = [costs_of_peer(peer, name, options) for peer in PEERS]
        run = folder / f"run-{options.time}-{options.seed}"
        result = ladders.discover(folder / "training", options.seed, run, options)
        times = [
            times_to(min(costs, key=mean), name, ["--one-run", "-H", run / side], options)
            for side in ("best.sexp", "baseline.sexp")
        ]
        cells = [f"{mean(own):.1f}" for own in costs]
        cells += [result["verdict"], f"`{result['baseline']}`"]
        ladders.print_row([name, *cells, *(describe(own, options.cap) for own in times)])
    print("\nMean costs; median times, with the instances that took at most half the cap.")


def native(options: argparse.Namespace) -> None:
    start = [options.binary, "solve", "--quiet", "--threads", 1]
    files = unseen("roster", options, counters=True)
    costs = [outcome.cost for outcome in run_all([[*start, file] for file in files], options)]
    again = [[*start, "--target", cost, file] for file, cost in zip(files, costs, strict=True)]
    ladders.print_row(["instance", "cost", "with counters, s", "native, s"])
    print("|---|--:|--:|--:|")
    rows = zip(costs, run_all(again, options), times_to(costs, "roster", [], options), strict=True)
    for number, (cost, encoded, seconds) in enumerate(rows, 1):
        ladders.print_row([number, cost, f"{encoded.seconds:.2f}", f"{seconds:.2f}"])


def with_flips(entry: str, file: Path, flips: int, binary: str) -> list[list[object]]:
    """Our command, and the original's."""
    ours: list[object] = [binary, "solve", "--quiet", "--one-run", "-H", entry, "--cutoff", flips]
    theirs = Path(os.environ["PEERS"], ORIGINALS[entry]).resolve(strict=True)
    return [[*ours, file], ["env", f"FLIPS={flips}", theirs, file, 1]]


def originals(options: argparse.Namespace) -> None:
    ladders.print_row(["entry", "family", "mean cost", "the original's", "flips a second, ratio"])
    print("|---|---|--:|--:|--:|")
    for entry in ORIGINALS:
        for name in options.families:
            pairs, speeds = [], []
            for file in unseen(name, options, counters=True):
                # A run of one flip takes the time of starting and reading.
                starts, pair = (
                    run_all(with_flips(entry, file, flips, options.binary), options)
                    for flips in (1, EQUAL_FLIPS)
                )
                ours, theirs = (a.seconds - b.seconds for a, b in zip(pair, starts, strict=True))
                speeds.append(theirs / ours)
                pairs.append(pair)
            costs = [f"{mean(pair[side].cost for pair in pairs):.1f}" for side in (0, 1)]
            ladders.print_row([f"`{entry}`", name, *costs, f"{geometric_mean(speeds):.2f}"])


SECTIONS = {"bred": bred, "native": native, "originals": originals}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("section", choices=SECTIONS)
    add("folder", type=Path)
    add("--binary", default="build/flipsmith")
    add("--families", nargs="+", choices=FAMILIES, default=list(FAMILIES))
    add("--seed", type=int, default=1, help="of each discovery (default 1)")
    add("--time", default="5m", help="of each discovery (default 5m)")
    add("--threads", type=int, default=2, help="for discovery, and runs side by side (default 2)")
    add("--instances", type=int, default=6, help="unseen ones of each family (default 6)")
    add("--cap", type=int, default=10, help="CPU seconds for one run (default 10)")
    options = parser.parse_args()
    if options.section != "native" and "PEERS" not in os.environ:
        parser.error("set PEERS to the folder of the peers")
    SECTIONS[options.section](options)


if __name__ == "__main__":
    main()
