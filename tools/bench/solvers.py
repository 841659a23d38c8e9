"""The contenders, behind one interface: so many runs on each of some files."""

import csv
import hashlib
import statistics
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from pathlib import Path

from process import BenchError, Finished, Word, beyond, run
from settings import Settings

HEADERS = Path(__file__).resolve().parents[2] / "src"


@dataclass(frozen=True)
class Work:
    files: Sequence[Path]
    runs: int
    cutoff: int
    is_trial: bool = False  # It may be too brief to time, without a warning.


@dataclass(frozen=True)
class Tally:
    runs: int
    solved: int
    flips: int
    cpu: float  # Of the whole processes.
    search: float  # The same without starting them and reading.


def total(tallies: Sequence[Tally]) -> Tally:
    return Tally(*(sum(column) for column in zip(*map(astuple, tallies), strict=True)))


class Solver(ABC):
    name: str
    is_peer = False
    stops_at_first_model = False
    counts_weight_steps = True  # As flips, though they only change weights.

    @abstractmethod
    def measure(self, work: Work, seed: int) -> Tally: ...


class Replay(Solver):
    def __init__(
        self, settings: Settings, heuristic: str, simd: str, counts_weight_steps: bool = True
    ) -> None:
        self.name = f"`{heuristic}`, {simd}"
        self.command: list[Word] = [settings.flipsmith, "replay", "-H", heuristic]
        self.simd = simd
        self.counts_weight_steps = counts_weight_steps

    def measure(self, work: Work, seed: int) -> Tally:
        options = f"--runs {work.runs} --cutoff {work.cutoff} --seed {seed} --threads 1 --quiet"
        command = [*self.command, *options.split(), "--format", "csv", *work.files]
        return self.tally(run(command, {"FLIPSMITH_SIMD": self.simd}))

    def tally(self, done: Finished) -> Tally:
        row = next(csv.DictReader(done.text[done.text.index("heuristic,") :].splitlines()))
        runs = int(row["runs"])
        flips = round(float(row["mean_flips"]) * runs)
        if not self.counts_weight_steps:
            if "weight_steps" not in row:
                raise BenchError(f"{self.name}: replay printed no column weight_steps")
            flips -= int(row["weight_steps"])
        seconds = max(float(row["seconds"]), 1e-6)  # Its last digit.
        return Tally(runs, int(row["solved"]), flips, done.cpu, seconds)


class FileByFile(Solver):
    """A program that takes one file. What a run of one flip costs counts as start and reading."""

    def __init__(self, name: str, program: Path, flags: str = "") -> None:
        self.name = f"{name} {flags}".strip()
        self.start: list[Word] = [program, *flags.split()]

    @abstractmethod
    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]: ...

    @abstractmethod
    def outcome(self, done: Finished) -> tuple[int, int]:
        """The runs solved and the flips made."""

    def measure(self, work: Work, seed: int) -> Tally:
        processes, tries = (work.runs, 1) if self.stops_at_first_model else (1, work.runs)
        files = [file for file in work.files for _ in range(processes)]
        solved = flips = 0
        cpu = 0.0
        idle: list[float] = []
        for number, file in enumerate(files):
            done = run(self.command(file, tries, work.cutoff, (seed * len(files) + number) * tries))
            outcome = self.outcome(done)
            solved += outcome[0]
            flips += outcome[1]
            cpu += done.cpu
            if number % (len(files) // 50 + 1) == 0:
                idle.append(run(self.command(file, 1, 1, seed)).cpu)
        search = beyond(cpu, statistics.mean(idle) * len(files), self.name, not work.is_trial)
        return Tally(len(files) * tries, solved, flips, cpu, search)

    def weigh(
        self, settings: Settings, file: Path, cutoff: int, seed: int
    ) -> tuple[Finished, float]:
        """One run, and its peak memory in MB."""
        gauge = settings.build / "tools/bench/peak_memory"
        done = run([gauge, *self.command(file, 1, cutoff, seed)])
        return done, int(done.find(r"^peak kilobytes: (\d+)")) / 1024


def build_export(settings: Settings, heuristic: str, driver: Path | None = None) -> Path:
    """Compiles as the export's users are told to, with no flags for this processor."""
    stem = settings.work / ("export-" + hashlib.sha256(heuristic.encode()).hexdigest()[:8])
    source = stem.with_suffix(".c")
    source.write_text(run([settings.flipsmith, "export", "--format", "c", heuristic]).text)
    program = stem.with_suffix(".runs") if driver else stem
    embedding: list[Word] = ["-DFLIPSMITH_NO_MAIN", "-I", HEADERS, driver] if driver else []
    run([*settings.compiler, "-O2", *embedding, source, "-o", program, "-lm"])
    return program


class Exported(FileByFile):
    def __init__(self, settings: Settings, heuristic: str) -> None:
        program = build_export(settings, heuristic, Path(__file__).with_name("runs.c"))
        super().__init__(f"`{heuristic}`, exported", program)

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        return [*self.start, seed, runs, cutoff, file]

    def outcome(self, done: Finished) -> tuple[int, int]:
        solved, flips = done.text.split()[-2:]
        return int(solved), int(flips)


class Solve(FileByFile):
    stops_at_first_model = True

    @staticmethod
    def one_run(settings: Settings, heuristic: str, flags: str = "") -> "Solve":
        solver = Solve("", settings.flipsmith, f"solve --one-run --threads 1 {flags}")
        solver.name = f"`{heuristic}`"
        solver.start += ["-H", heuristic]
        return solver

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        return [*self.start, "--seed", seed, "--cutoff", cutoff, file]

    def outcome(self, done: Finished) -> tuple[int, int]:
        return "s SATISFIABLE" in done.text, int(done.find(r"^c (\d+) flips"))


class Yalsat(FileByFile):
    is_peer = stops_at_first_model = True

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        return [*self.start, "-v", "-n", file, seed, cutoff]

    def outcome(self, done: Finished) -> tuple[int, int]:
        return "s SATISFIABLE" in done.text, int(done.find(r"^c (\d+) flips,"))


class Tassat(Yalsat):
    counts_weight_steps = False


class Ccanr(FileByFile):
    """It must take a cutoff as its third argument, and make one try of that length."""

    is_peer = stops_at_first_model = True

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        return [*self.start, file, seed, cutoff]

    def outcome(self, done: Finished) -> tuple[int, int]:
        flips = done.find(r"^c solveSteps = \d+ tries \+ (\d+) steps")
        return "s SATISFIABLE" in done.text, int(flips)


class Probsat(FileByFile):
    is_peer = stops_at_first_model = True

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        return [*self.start, "--runs", 1, "--maxflips", cutoff, file, seed]

    def outcome(self, done: Finished) -> tuple[int, int]:
        return "s SATISFIABLE" in done.text, int(done.find(r"^c numFlips *: (\d+)"))


class Walksat(FileByFile):
    is_peer = True

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        options = f"-seed {seed} -cutoff {cutoff} -restart {runs} -numsol {runs}"
        return [*self.start, *options.split(), file]

    def outcome(self, done: Finished) -> tuple[int, int]:
        tries = done.find_all(r"^ +\d+ +\d+ +\S+ +\S+ +\S+ +(\d+) ")
        solved = int(done.find(r"^number solutions found = (\d+)"))
        return solved, sum(int(row[1]) for row in tries)


class Ubcsat(FileByFile):
    is_peer = True

    def command(self, file: Path, runs: int, cutoff: int, seed: int) -> list[Word]:
        options = f"-seed {seed} -cutoff {cutoff} -runs {runs}"
        reports = "-r out stdout found,steps -r stats null"
        return [*self.start, *options.split(), *reports.split(), "-i", file]

    def outcome(self, done: Finished) -> tuple[int, int]:
        tries = done.find_all(r"^ +([01]) +(\d+) *$")
        return sum(int(row[1]) for row in tries), sum(int(row[2]) for row in tries)


PEERS: dict[str, type[FileByFile]] = {
    "yalsat": Yalsat,
    "probSAT": Probsat,
    "walksat": Walksat,
    "ubcsat": Ubcsat,
    "tassat": Tassat,
    "ccanr": Ccanr,
}


def find_peers(settings: Settings, command_lines: Sequence[str]) -> list[FileByFile]:
    """Those of the command lines whose program is in the folder of peers."""
    peers: list[FileByFile] = []
    for line in command_lines:
        name, _, flags = line.partition(" ")
        if program := settings.peer(name):
            peers.append(PEERS[name](name, program, flags))
    return peers
