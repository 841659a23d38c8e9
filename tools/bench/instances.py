"""The formulas, as plain files that every solver can read."""

import lzma
import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from process import Word, note, run
from settings import Settings

SATLIB_FILES = {
    "uf100-430": "uf100-430/*.cnf*",
    "uf250-1065": "uf250-1065/*.cnf*",
    "flat125-301": "flat125-301/*.cnf*",
    "logistics.c": "**/logistics.c.cnf*",
    "g125.18": "**/g125.18.cnf*",
}

# Arguments of `flipsmith generate`.
FAMILIES = {
    "uf100-430": "ksat --variables 100 --clauses 430",
    "uf250-1065": "ksat --variables 250 --clauses 1065",
    "flat125-301": "coloring --vertices 125 --edges 301",
    "5-SAT, 500 variables": "ksat -k 5 --variables 500 --clauses 10000",
}

CLAUSE_RATIO = 4.2

# Proving 250 variables satisfiable takes seconds each.
STAND_IN_COUNTS = {"uf100-430": 100, "uf250-1065": 10, "flat125-301": 100}


@dataclass(frozen=True)
class InstanceSet:
    name: str
    files: list[Path]


def generate(settings: Settings, arguments: str) -> list[Path]:
    """Keeps the files for the next time."""
    folder = settings.work / arguments.replace("--", "").replace(" ", "_")
    if not folder.exists():
        unfinished = folder.with_name(folder.name + ".part")
        for leftover in unfinished.glob("*"):
            leftover.unlink()
        run([settings.flipsmith, "generate", *arguments.split(), "--seed", 77, "--out", unfinished])
        unfinished.rename(folder)
    return sorted(folder.glob("*.cnf"))


def random_3sat(settings: Settings, size: int) -> Path:
    return generate(settings, f"ksat --variables {size} --clauses {round(size * CLAUSE_RATIO)}")[0]


def plain_copy(source: Path, folder: Path) -> Path:
    """Unpacked, and without SATLIB's trailer, which some peers reject."""
    copy = folder / source.name.removesuffix(".xz")
    stored = source.read_bytes()
    text = lzma.decompress(stored) if source.suffix == ".xz" else stored
    copy.write_bytes(re.split(rb"(?m)^%", text, maxsplit=1)[0])
    return copy


def load(settings: Settings, name: str, most: int) -> InstanceSet | None:
    """The first instances of a set; generated ones where SATLIB's are missing, if there can be."""
    if not settings.selects(name):
        return None
    if name not in SATLIB_FILES:
        return InstanceSet(name, generate(settings, f"{FAMILIES[name]} --count {most}"))
    found = sorted(settings.satlib.glob(SATLIB_FILES[name]))
    found = [path for path in found if path.suffix in (".cnf", ".xz")][:most]
    if found:
        folder = settings.work / name
        folder.mkdir(exist_ok=True)
        return InstanceSet(name, [plain_copy(path, folder) for path in found])
    if name not in FAMILIES:
        note(f"Skipped {name}: it is not in {settings.satlib}.")
        return None
    arguments = f"{FAMILIES[name]} --satisfiable --count {min(most, STAND_IN_COUNTS[name])}"
    return InstanceSet(f"generated like {name}", generate(settings, arguments))


def unsolved_twins(settings: Settings, name: str) -> list[Path]:
    """Random formulas of the set's size on which a run does not end early, or none."""
    if not name.startswith("uf"):
        return []
    files = generate(settings, f"{FAMILIES[name]} --count 12")
    attempt: list[Word] = [settings.flipsmith, *"solve -H probsat --one-run --cutoff 1M".split()]
    unsolved = (path for path in files if "s UNKNOWN" in run([*attempt, path]).text)
    return list(islice(unsolved, 2))
