"""Every hand-made heuristic on large random 3-SAT: how its steps grow, and its memory."""

import csv
import math
from pathlib import Path

import instances
from process import note, run
from report import figure, print_table, ratio, spread
from settings import Settings
from solvers import Solve, Solver, Tally, Work, find_peers, total

SIZES = (1000, 100_000)
MEMORY_SIZE = 1_000_000
FLIPS = 1_000_000
MEMORY_FLIPS = 300_000
LIMIT_SECONDS = 5
MOST_RUNS = 20
DISCOVERED = ["clh1", "champion-uf250"]


def chosen_heuristics(settings: Settings) -> list[str]:
    listing = run([settings.flipsmith, "show", "--format", "csv"]).text
    entries = csv.DictReader(listing.splitlines())
    hand_made = [entry["name"] for entry in entries if "hand-made" in entry["tags"].split()]
    return settings.heuristics or hand_made + DISCOVERED


def limited(settings: Settings, heuristic: str) -> Solve:
    return Solve.one_run(settings, heuristic, f"--time {LIMIT_SECONDS}s")


def make_flips(solver: Solver, file: Path, flips: int, seed: int) -> Tally:
    """After a run that ends at a model, others make up for it. Time running out ends them."""
    work = Work([file], 1, flips)
    tallies: list[Tally] = []
    for number in range(MOST_RUNS):
        tallies.append(solver.measure(work, seed * MOST_RUNS + number))
        if not tallies[-1].solved or total(tallies).flips >= flips:
            break
    return total(tallies)


def step_row(settings: Settings, heuristic: str, files: list[Path]) -> list[str]:
    note(f"A million flips of {heuristic}")
    solver, flips = limited(settings, heuristic), settings.scaled(FLIPS)
    seconds: dict[Path, list[float]] = {file: [] for file in files}
    fewest, spent = flips, 0.0
    for repeat in range(settings.repeats):
        for file, own in seconds.items():
            tally = make_flips(solver, file, flips, repeat + 1)
            own.append(1e6 * tally.search / tally.flips if tally.flips else math.inf)
            fewest, spent = min(fewest, tally.flips), spent + tally.cpu
        if spent > LIMIT_SECONDS / 2:
            break
    small, large = seconds.values()
    stopped = f"{fewest:,}" if fewest < flips else ""
    return [f"`{heuristic}`", spread(small), spread(large), ratio(large, small), stopped]


def report_steps(settings: Settings) -> None:
    sizes = [SIZES[0], settings.scaled(SIZES[1], 2 * SIZES[0])]
    files = [instances.random_3sat(settings, size) for size in sizes]
    print_table(
        "The time of a million flips",
        f"CPU seconds in `solve --one-run` on random 3-SAT with {instances.CLAUSE_RATIO} clauses a "
        f"variable, without start and reading, from {settings.scaled(FLIPS):,} flips. A run is "
        f"stopped after {LIMIT_SECONDS} s; its time is then extrapolated from the flips that it "
        "made. Slow heuristics get fewer repeats.",
        ["heuristic", *(f"{size:,} variables" for size in sizes), "ratio", "stopped after flips"],
        [step_row(settings, name, files) for name in chosen_heuristics(settings)],
    )


def report_memory(settings: Settings) -> None:
    size, cutoff = settings.scaled(MEMORY_SIZE, 100), settings.scaled(MEMORY_FLIPS)
    note(f"Memory on {size:,} variables")
    file = instances.random_3sat(settings, size)
    yalsat = find_peers(settings, ["yalsat"])
    rows = []
    reference = None
    for solver in (*yalsat, *(limited(settings, name) for name in chosen_heuristics(settings))):
        done, megabytes = solver.weigh(settings, file, cutoff, 1)
        if solver.is_peer:
            reference = [megabytes]
        flips = f"{solver.outcome(done)[1]:,}"
        rows.append([solver.name, figure(megabytes), ratio([megabytes], reference), flips])
    print_table(
        "Memory",
        f"The peak of one run on random 3-SAT of {size:,} variables, which ends after {cutoff:,} "
        f"flips, or for flipsmith after {LIMIT_SECONDS} s.",
        ["solver", "peak MB", "over YalSAT's", "flips made"],
        rows,
    )
