"""Library entries against the programs that they follow: flips to a model, and flips a second."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev

import instances
from one_run import Timer
from process import note
from report import figure, print_table, ratio, spread
from settings import Settings
from solvers import Replay, Solver, Tally, Work, find_peers, total

ORIGINALS = {
    "tassat": "tassat",
    "ccanr": "ccanr",
    "paws": "ubcsat -alg paws",
    "saps": "ubcsat -alg saps",
}
INSTANCES = 10
RUNS = 64
PEER_RUNS = 24  # Each may need a process of its own.
CUTOFF = 100_000  # The originals are trapped now and then.
ONE_RUN_SECONDS = 0.25


@dataclass(frozen=True)
class Family:
    """Arguments of `flipsmith generate`."""

    name: str
    small: str  # Solved in thousands of flips.
    large: str  # Seldom solved in a run of the length that is timed.


FAMILIES = (
    Family("3-SAT", "ksat --variables 150 --clauses 645", "ksat --variables 5000 --clauses 21000"),
    Family(
        "5-SAT",
        "ksat -k 5 --variables 40 --clauses 844",
        "ksat -k 5 --variables 500 --clauses 10000",
    ),
    Family(
        "flat graphs",
        "coloring --vertices 75 --edges 180",
        "coloring --vertices 1000 --edges 2400",
    ),
)


def flips_to_a_model(tally: Tally) -> float:
    """Failed runs add their flips and no model."""
    return tally.flips / tally.solved if tally.solved else math.inf


def paired_ratio(ours: Sequence[float], theirs: Sequence[float]) -> str:
    """The geometric mean over instances, so that no hard one decides it, and its standard error."""
    if not all(0 < flips < math.inf for flips in (*ours, *theirs)):
        return "n/a"
    logs = [math.log(a / b) for a, b in zip(ours, theirs, strict=True)]
    middle = math.exp(mean(logs))
    return f"{middle:.2f} ± {middle * stdev(logs) / math.sqrt(len(logs)):.2f}"


def rate_cells(ours: Sequence[float], theirs: Sequence[float]) -> list[str]:
    return [spread(ours), spread(theirs), ratio(ours, theirs)]


def many_runs(
    settings: Settings, ours: Solver, peer: Solver, files: list[Path]
) -> tuple[list[str], list[str]]:
    """The cells on flips to a model, and those on flips a second."""
    tallies: dict[Solver, list[list[Tally]]] = {ours: [], peer: []}  # By repeat, then by file.
    for repeat in range(settings.repeats):
        for solver, runs in ((ours, RUNS), (peer, PEER_RUNS)):
            works = (
                Work([file], settings.scaled(runs, 4), CUTOFF, is_trial=True) for file in files
            )
            numbered = enumerate(works, 1 + repeat * len(files))
            tallies[solver].append([solver.measure(work, seed) for seed, work in numbered])
    by_file = [[total(own) for own in zip(*grid, strict=True)] for grid in tallies.values()]
    our_flips, their_flips = ([flips_to_a_model(tally) for tally in own] for own in by_file)
    solved = ", ".join(f"{100 * t.solved / t.runs:.1f}" for t in map(total, by_file))
    flips = [figure(mean(our_flips)), figure(mean(their_flips))]
    rates = ([t.flips / t.search / 1e6 for t in map(total, grid)] for grid in tallies.values())
    return [*flips, paired_ratio(our_flips, their_flips), solved], rate_cells(*rates)


def one_run(settings: Settings, ours: Solver, peer: Solver, file: Path) -> list[str]:
    """Both get the same cutoff, since the opening descent is slower than the rest of a run."""
    timer = Timer(peer, file)
    our_rates, their_rates = [], []
    for repeat in range(1, settings.repeats + 1):
        their_rates.append(timer.measure(ONE_RUN_SECONDS * settings.scale, repeat))
        tally = ours.measure(Work([file], 1, timer.work.cutoff), repeat)
        our_rates.append(tally.flips / tally.search / 1e6)
    return rate_cells(our_rates, their_rates)


def find_pairs(settings: Settings) -> list[tuple[str, Solver, Solver]]:
    pairs: list[tuple[str, Solver, Solver]] = []
    for heuristic, line in (settings.originals or ORIGINALS).items():
        if not (peers := find_peers(settings, [line])):
            note(f"Skipped {heuristic}: its original, {line}, is not among the peers.")
        elif not settings.accepts("show", heuristic):
            note(f"Skipped {heuristic}: it is not a heuristic.")
        else:
            simd = settings.vector_paths()[0]
            ours = Replay(settings, heuristic, simd, peers[0].counts_weight_steps)
            pairs.append((f"`{heuristic}`", ours, peers[0]))
    return pairs


def report(settings: Settings) -> None:
    count = settings.scaled(INSTANCES, 2)
    families = [family for family in FAMILIES if settings.selects(family.name)]
    flip_rows: list[list[str]] = []
    rate_rows: list[list[str]] = []
    for name, ours, peer in find_pairs(settings):
        for family in families:
            note(f"{name} and its original on {family.name}")
            files = instances.generate(settings, f"{family.small} --satisfiable --count {count}")
            flips, rates = many_runs(settings, ours, peer, files)
            (large,) = instances.generate(settings, family.large)
            flip_rows.append([name, peer.name, family.name, *flips])
            rate_rows.append([name, family.name, *rates, *one_run(settings, ours, peer, large)])

    print_table(
        "Flips to a model, beside the originals",
        f"On {count} satisfiable instances of each family, at a cutoff of {CUTOFF:,}, with the "
        "repeats pooled. The ratio is the geometric mean over the instances, with its standard "
        "error. Where the original does not count a step that only changes weights, as TaSSAT "
        "does not, the entry's count only toward its cutoff. The families are generated with: "
        + "; ".join(f"`{family.small}`" for family in families)
        + ".",
        ["entry", "original", "family", "flips", "the original's", "ratio", "both solved, %"],
        flip_rows,
    )
    print_table(
        "Flips a second, beside the originals",
        "In millions, by `replay`, and with flips counted as above. The many runs are those above. "
        "The one run is on a larger formula: "
        + "; ".join(f"`{family.large}`" for family in families)
        + ".",
        ["entry", "family", "many runs", "the original", "ratio"]
        + ["one run", "the original", "ratio"],
        rate_rows,
    )
