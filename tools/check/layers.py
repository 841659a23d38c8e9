"""Checks the layout: which folder includes which, cycles of includes, and crowded folders."""

import os
import re
import sys
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# A folder of src/, with its subfolders, includes only from itself and from the rows above its own.
ROWS = (
    ("base",),
    ("formula",),
    ("dimacs", "generate"),
    ("lang",),
    ("engine/compile",),
    ("engine/kernel",),
    ("engine/run",),
    ("analysis", "export", "cluster"),
    ("evaluate",),
    ("gp", "tune"),
    ("config",),
    ("training",),
    ("discover", "solve"),
    ("plot",),
    ("report",),
    ("api",),
    ("cli",),
)
ROW_OF = {layer: number for number, row in enumerate(ROWS) for layer in row}
MOST_MODULES = 25
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


@dataclass(frozen=True)
class Include:
    """Both paths are relative to src/."""

    file: Path
    line: int
    target: Path

    def __str__(self) -> str:
        return f"src/{self.file}:{self.line}: includes {self.target}"


def module_of(file: Path) -> Path:
    """Files that differ only in their suffix, such as x.c and x.h, are one module."""
    return file.with_suffix("")


def layer_of(file: Path) -> str | None:
    return next((layer for layer in ROW_OF if file.is_relative_to(layer)), None)


def read_includes(source: Path, file: Path) -> Iterator[Include]:
    """Those that lead to a file of the project, found where the compiler would look."""
    for number, line in enumerate((source / file).read_text().splitlines(), 1):
        if match := INCLUDE.match(line):
            places = (Path(os.path.normpath(base / match[1])) for base in (file.parent, Path()))
            if target := next((place for place in places if (source / place).is_file()), None):
                yield Include(file, number, target)


def order_faults(files: list[Path], includes: list[Include]) -> Iterator[str]:
    for folder in sorted({file.parent for file in files if layer_of(file) is None}):
        yield f"src/{folder}: has no row in tools/check/layers.py"
    for include in includes:
        own, other = layer_of(include.file), layer_of(include.target)
        if own and other and own != other and ROW_OF[other] >= ROW_OF[own]:
            yield f"{include}, but {other} is not above {own}"


def shortest_cycle(start: Path, leaving: dict[Path, list[Include]]) -> list[Include]:
    """The includes that lead from a module back to it, or none."""
    paths: deque[list[Include]] = deque([include] for include in leaving[start])
    seen: set[Path] = set()
    while paths:
        path = paths.popleft()
        end = module_of(path[-1].target)
        if end == start:
            return path
        if end not in seen:
            seen.add(end)
            paths.extend([*path, include] for include in leaving[end])
    return []


def cycle_faults(includes: list[Include]) -> Iterator[str]:
    """A cycle through several layers is left out, since it breaks their order too."""
    leaving: dict[Path, list[Include]] = defaultdict(list)
    for include in includes:
        file, target = include.file, include.target
        if module_of(file) != module_of(target) and layer_of(file) == layer_of(target):
            leaving[module_of(file)].append(include)
    reported: set[Path] = set()
    for module in sorted(leaving):
        if module not in reported and (cycle := shortest_cycle(module, leaving)):
            reported.update(module_of(include.file) for include in cycle)
            yield "\n  ".join([f"src/{module}: is in a cycle of modules", *map(str, cycle)])


def crowding_faults(root: Path) -> Iterator[str]:
    modules: dict[Path, set[Path]] = defaultdict(set)
    for file in (*root.glob("src/**/*"), *root.glob("tools/**/*")):
        if file.is_file() and file.parent.name != "__pycache__":
            modules[file.parent.relative_to(root)].add(module_of(file))
    for folder, own in sorted(modules.items()):
        if len(own) > MOST_MODULES:
            yield f"{folder}: holds {len(own)} modules, and may hold {MOST_MODULES}"


def find_faults(root: Path) -> list[str]:
    source = root / "src"
    found = (path for path in source.rglob("*") if path.suffix in (".c", ".h", ".def"))
    files = sorted(path.relative_to(source) for path in found)
    includes = [include for file in files for include in read_includes(source, file)]
    return [*order_faults(files, includes), *cycle_faults(includes), *crowding_faults(root)]


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(__file__).resolve().parents[2])) or None)
