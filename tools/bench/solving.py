"""Time to solution: each champion against the best peer algorithm for its set."""

import math
from statistics import median

import instances
from process import note
from report import figure, lowest, print_table, ratio, spread
from settings import Settings
from solvers import Exported, Replay, Solver, Tally, Work, find_peers

CUTOFF = 500_000
RUNS = {"uf100-430": 12, "uf250-1065": 4, "flat125-301": 4}
MOST_INSTANCES = 1000
FINALISTS = 2

# The trials are short, with a cutoff that keeps a poor algorithm from taking long.
TRIAL_INSTANCES = 50
TRIAL_CUTOFF = 100_000

PEER_LINES = (
    "yalsat",
    "probSAT",
    "walksat -rnovelty -plus -noise 68",
    "walksat -novelty -plus -noise 60",
    "ubcsat -alg rnovelty+ -novnoise 0.68",
    "ubcsat -alg novelty+ -novnoise 0.6",
    "ubcsat -alg g2wsat",
    "ubcsat -alg saps",
    "ubcsat -alg paws",
    "ubcsat -alg sparrow",
    "tassat",
    "ccanr",
)


def per_model(seconds: float, tally: Tally) -> float:
    """In milliseconds. Failed runs add their time and no model."""
    return 1000 * seconds / tally.solved if tally.solved else math.inf


def fitted(work: Work, solver: Solver) -> Work:
    """A solver that needs a process for each run makes fewer."""
    if not solver.stops_at_first_model:
        return work
    return Work(work.files, min(work.runs, max(1, 200 // len(work.files))), work.cutoff)


def run_trials(settings: Settings, work: Work) -> dict[Solver, float]:
    """Each peer algorithm's time on a part of the set, best first."""
    trial = Work(work.files[:: len(work.files) // TRIAL_INSTANCES or 1], work.runs, TRIAL_CUTOFF)
    times: dict[Solver, float] = {}
    for peer in find_peers(settings, PEER_LINES):
        tally = peer.measure(fitted(trial, peer), 1)
        times[peer] = per_model(tally.search, tally)
    return dict(sorted(times.items(), key=lambda entry: entry[1]))


def final_rows(name: str, tallies: dict[Solver, list[Tally]]) -> list[list[str]]:
    search = {solver: [per_model(t.search, t) for t in own] for solver, own in tallies.items()}
    whole = {solver: [per_model(t.cpu, t) for t in own] for solver, own in tallies.items()}
    peers = [solver for solver in tallies if solver.is_peer]
    return [
        [
            name,
            solver.name,
            figure(sum(t.flips for t in own) / sum(t.runs for t in own)),
            f"{100 * sum(t.solved for t in own) / sum(t.runs for t in own):.1f}",
            spread(search[solver]),
            ratio(search[solver], lowest(search[peer] for peer in peers)),
            figure(median(whole[solver])),
            ratio(whole[solver], lowest(whole[peer] for peer in peers)),
        ]
        for solver, own in tallies.items()
    ]


def report(settings: Settings) -> None:
    finals: list[list[str]] = []
    trials: dict[str, dict[str, float]] = {}
    for name, runs in RUNS.items():
        champion = settings.champion(name)
        most = settings.scaled(MOST_INSTANCES)
        found = instances.load(settings, name, most) if champion else None
        if champion is None or found is None:
            continue
        note(f"Time to solution on {found.name}")
        work = Work(found.files, runs, CUTOFF)
        ranking = run_trials(settings, work)
        trials[found.name] = {peer.name: time for peer, time in ranking.items()}
        paths = settings.vector_paths()
        solvers: list[Solver] = [Replay(settings, champion, path) for path in paths]
        solvers += [Exported(settings, champion), *list(ranking)[:FINALISTS]]
        tallies: dict[Solver, list[Tally]] = {solver: [] for solver in solvers}
        for repeat in range(settings.repeats):
            for solver in solvers:
                tallies[solver].append(solver.measure(fitted(work, solver), repeat + 2))
        finals += final_rows(f"{found.name} ({len(work.files)} × {runs} runs)", tallies)

    print_table(
        "Time to solution",
        f"CPU milliseconds for each model found, at a cutoff of {CUTOFF:,} flips. Search leaves "
        "out process start and reading; `replay` takes one process for the set, and the others "
        "one for each instance. The shares are of the best peer's time, so lower is better. "
        "The export is built with `-O2` alone, and prepares the formula anew in every run.",
        ["set", "solver", "mean flips", "solved, %", "search", "share", "whole process", "share"],
        finals,
    )
    print_table(
        "Trials of the peers",
        f"Milliseconds of search for each model, on about {TRIAL_INSTANCES} instances at a cutoff "
        f"of {TRIAL_CUTOFF:,} flips. The best {FINALISTS} on each set are timed above.",
        ["peer", *trials],
        [
            [peer.name, *(figure(times[peer.name]) for times in trials.values())]
            for peer in (find_peers(settings, PEER_LINES) if trials else [])
        ],
    )
