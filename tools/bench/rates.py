"""Flips a second on small and medium formulas, with many runs on each."""

from dataclasses import dataclass
from statistics import median

import instances
from process import note
from report import print_table, ratio, spread
from settings import Settings
from solvers import Replay, Solver, Work, find_peers

HEURISTICS = ["rnovelty+", "clh1", "paws"]
RUNS = 64
FEW_RUNS = 16  # Where flips are slow. They still fill the lanes.

# Each peer's quickest ways to flip, and its own R-Novelty+.
PEER_LINES = (
    "yalsat",
    "probSAT --caching 0",
    "probSAT --caching 1",
    "walksat -best",
    "walksat -rnovelty -plus -noise 68",
    "ubcsat -alg walksat",
    "ubcsat -alg rnovelty+ -novnoise 0.68",
    "tassat",
    "ccanr",
)


@dataclass(frozen=True)
class Plan:
    """Sized so that a peer works for about a fifth of a second."""

    name: str
    instances: int
    cutoff: int
    peer_instances: int
    peer_runs: int
    runs: int = RUNS


PLANS = (
    Plan("uf100-430", 100, 100_000, 10, 64),
    Plan("uf250-1065", 10, 20_000, 10, 8),
    Plan("flat125-301", 5, 20_000, 5, 16),
    Plan("logistics.c", 1, 20_000, 1, 48, FEW_RUNS),
    Plan("g125.18", 1, 10_000, 1, 12, FEW_RUNS),
    Plan("5-SAT, 500 variables", 1, 10_000, 1, 24, FEW_RUNS),
)


def peer_work(plan: Plan, ours: Work, peer: Solver, twins: Work) -> Work:
    files = ours.files[: plan.peer_instances]
    if not peer.stops_at_first_model:
        return Work(files, plan.peer_runs, ours.cutoff)
    if twins.files:
        return twins
    return Work(files, 1 if len(files) == 1 else 2, ours.cutoff * plan.peer_runs)


def measure_set(settings: Settings, plan: Plan, paths: list[str]) -> tuple[list[list[str]], ...]:
    """The rows for the peers, and those for flipsmith."""
    found = instances.load(settings, plan.name, settings.scaled(plan.instances))
    if found is None:
        return [], []
    note(f"Flip rates on {found.name}")
    champion = settings.champion(plan.name)
    heuristics = (settings.heuristics or HEURISTICS) + ([champion] if champion else [])
    work = Work(found.files, plan.runs, settings.scaled(plan.cutoff, 100))
    ours = {(name, path): Replay(settings, name, path) for name in heuristics for path in paths}
    peers = find_peers(settings, PEER_LINES)
    twin_files = instances.unsolved_twins(settings, plan.name) if peers else []
    twins = Work(twin_files, 1, settings.scaled(500_000))
    jobs: dict[Solver, Work] = {peer: peer_work(plan, work, peer, twins) for peer in peers}
    jobs |= dict.fromkeys(ours.values(), work)

    rates: dict[Solver, list[float]] = {solver: [] for solver in jobs}
    for repeat in range(1, settings.repeats + 1):
        for solver, job in jobs.items():
            tally = solver.measure(job, repeat)
            rates[solver].append(tally.flips / tally.search / 1e6)

    peers.sort(key=lambda peer: -median(rates[peer]))
    fastest = rates[peers[0]] if peers else None
    rows = []
    for name in heuristics:
        own = [rates[ours[name, path]] for path in paths]
        rows.append([found.name, f"`{name}`", *map(spread, own), *(ratio(r, fastest) for r in own)])
    return [[found.name, peer.name, spread(rates[peer])] for peer in peers], rows


def report(settings: Settings) -> None:
    paths = settings.vector_paths()
    results = [measure_set(settings, plan, paths) for plan in PLANS]
    print_table(
        "Flip rates",
        f"Million flips a CPU second in `replay`, and the ratio to the fastest peer on that set. "
        f"There are {RUNS} runs an instance; on logistics.c, g125.18 and 5-SAT, {FEW_RUNS}.",
        ["set", "heuristic", *paths, *(f"ratio, {path}" for path in paths)],
        [row for _, rows in results for row in rows],
    )
    print_table(
        "Flip rates of the peers",
        "Fastest first, without process start and reading. Those that end at their first model "
        "run, for the uf sets, on unsolved formulas of the same size.",
        ["set", "peer", "million flips a second"],
        [row for rows, _ in results for row in rows],
    )
