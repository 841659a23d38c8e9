"""Formulas from the field: one run's flips a second."""

from pathlib import Path
from statistics import median

import instances
from one_run import Timer
from process import note
from rates import PEER_LINES
from report import print_table, ratio, spread
from settings import Settings
from solvers import Solve, find_peers

FORMULAS = ("rate/*.cnf*", "sat/g250.29.cnf*", "sat/MM-23-*.cnf*", "sat/par16-2.cnf*")
SECONDS = 0.6
TRIAL_SECONDS = 0.1
FINALISTS = 2


def rate_rows(settings: Settings, file: Path) -> list[list[str]]:
    note(f"One run on {file.stem}")
    peers = [Timer(peer, file) for peer in find_peers(settings, PEER_LINES)]
    peers.sort(key=lambda timer: -timer.measure(TRIAL_SECONDS * settings.scale, 1))
    del peers[FINALISTS:]
    names = settings.heuristics or ["walksat"]
    ours = [Timer(Solve.one_run(settings, name), file) for name in names]
    rates: dict[Timer, list[float]] = {timer: [] for timer in ours + peers}
    for repeat in range(1, settings.repeats + 1):
        for timer, own in rates.items():
            own.append(timer.measure(SECONDS * settings.scale, repeat))
    fastest = max(peers, key=lambda peer: median(rates[peer]), default=None)
    best = rates[fastest] if fastest else None
    theirs = [fastest.solver.name, spread(rates[fastest])] if fastest else ["", ""]
    return [
        [file.stem, timer.solver.name, spread(rates[timer]), *theirs, ratio(rates[timer], best)]
        for timer in ours
    ]


def report_rates(settings: Settings) -> None:
    rows: list[list[str]] = []
    for pattern in FORMULAS:
        found = sorted(settings.field.glob(pattern))
        if not found:
            note(f"Skipped {pattern}: it is not in {settings.field}.")
        for source in found:
            if settings.selects(source.name):
                rows += rate_rows(settings, instances.plain_copy(source, settings.work))
    print_table(
        "One run on formulas from the field",
        f"Million flips a CPU second in `solve --one-run`, over about {SECONDS * settings.scale:g} "
        "s, without process start and reading. Each peer and setting gets a short trial, and the "
        f"fastest {FINALISTS} are timed beside flipsmith.",
        ["formula", "heuristic", "flips", "fastest peer", "its flips", "ratio"],
        rows,
    )
