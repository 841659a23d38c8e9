"""One run on large random 3-SAT: whole processes, their memory, and how both grow."""

from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

import instances
from process import beyond, note
from report import figure, lowest, print_table, ratio, spread
from settings import Settings
from solvers import FileByFile, Solve, build_export, find_peers

SIZES = (10_000, 100_000, 1_000_000)
CUTOFF = 3_000_000

# TaSSAT and CCAnr have steps that grow with the formula.
PEER_LINES = (
    "yalsat",
    "probSAT --caching 0",
    "probSAT --caching 1",
    "walksat -best",
    "ubcsat -alg walksat",
)


@dataclass
class Samples:
    whole: list[float] = field(default_factory=list)
    reading: list[float] = field(default_factory=list)
    rates: list[float] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)

    def add(self, settings: Settings, solver: FileByFile, file: Path, seed: int) -> None:
        idle, _ = solver.weigh(settings, file, 1, seed)
        done, megabytes = solver.weigh(settings, file, settings.scaled(CUTOFF), seed)
        self.whole.append(done.cpu)
        self.reading.append(idle.cpu)
        self.rates.append(solver.outcome(done)[1] / beyond(done.cpu, idle.cpu, solver.name) / 1e6)
        self.megabytes.append(megabytes)


def size_rows(size: int, samples: dict[FileByFile, Samples]) -> list[list[str]]:
    peers = {solver.name: own for solver, own in samples.items() if solver.is_peer}
    fastest = lowest(own.whole for own in peers.values())
    yalsat = peers.get("yalsat")
    return [
        [
            f"{size:,}",
            solver.name,
            spread(own.whole),
            ratio(fastest, own.whole) if fastest else "",
            figure(median(own.reading)),
            figure(median(own.rates)),
            figure(median(own.megabytes)),
            figure(median(own.megabytes) / median(yalsat.megabytes)) if yalsat else "",
        ]
        for solver, own in samples.items()
    ]


def report(settings: Settings) -> None:
    cutoff = settings.scaled(CUTOFF)
    ours = Solve("flipsmith", settings.flipsmith, "solve -H probsat --one-run --threads 1")
    exported = Solve("`probsat`, exported", build_export(settings, "probsat"))
    solvers = [ours, exported, *find_peers(settings, PEER_LINES)]
    sizes = [settings.scaled(size, 100) for size in SIZES]
    results: list[dict[FileByFile, Samples]] = []
    for size in sizes:
        note(f"One run on {size:,} variables")
        file = instances.random_3sat(settings, size)
        results.append({solver: Samples() for solver in solvers})
        repeats = max(1, settings.repeats // 3) if size == sizes[-1] else settings.repeats
        for repeat in range(repeats):
            for solver, samples in results[-1].items():
                samples.add(settings, solver, file, repeat + 1)

    print_table(
        "One run on a large formula",
        f"Random 3-SAT with {instances.CLAUSE_RATIO} clauses a variable, and {cutoff:,} flips. "
        "Seconds are the CPU time of the whole process; reading is that of a run of one flip. "
        "Speed is the fastest peer's time over this one's. The largest size gets a third of the "
        "repeats.",
        ["variables", "solver", "seconds", "speed", "reading, s", "million flips a second"]
        + ["peak MB", "memory over YalSAT's"],
        [
            row
            for size, samples in zip(sizes, results, strict=True)
            for row in size_rows(size, samples)
        ],
    )
    smaller, larger = results[-2:]
    print_table(
        "Growth",
        f"From {sizes[-2]:,} to {sizes[-1]:,} variables. Linear growth is a factor of 10.",
        ["solver", "reading time", "memory"],
        [
            [
                solver.name,
                figure(median(larger[solver].reading) / median(smaller[solver].reading)),
                figure(median(larger[solver].megabytes) / median(smaller[solver].megabytes)),
            ]
            for solver in solvers
        ],
    )
