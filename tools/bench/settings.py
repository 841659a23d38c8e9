"""What every section is told."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path

from process import BenchError, note, run


@dataclasses.dataclass(frozen=True)
class Settings:
    build: Path
    peers: Path | None = None
    satlib: Path = Path()
    field: Path = Path()
    circuits: Sequence[Path] = ()
    compiler: Sequence[str] = ("cc",)
    repeats: int = 1
    scale: float = 1
    only: Sequence[str] = ()
    heuristics: list[str] = dataclasses.field(default_factory=list)  # If none, each section's own.
    champions: dict[str, str] = dataclasses.field(default_factory=dict)  # From the name of a set.
    originals: dict[str, str] = dataclasses.field(default_factory=dict)  # From a heuristic.
    config: Path = Path()

    @property
    def flipsmith(self) -> Path:
        return self.build / "flipsmith"

    @property
    def work(self) -> Path:
        return self.build / "bench"

    def peer(self, name: str) -> Path | None:
        """The program of this name in the folder of peers, in any letter case."""
        programs = self.peers.iterdir() if self.peers else []
        found = (path for path in programs if path.name.lower() == name.lower() and path.is_file())
        return next((path.resolve() for path in found), None)

    def scaled(self, amount: int, least: int = 1) -> int:
        return max(least, round(amount * self.scale))

    def selects(self, name: str) -> bool:
        return not self.only or any(part in name for part in self.only)

    def accepts(self, *arguments: str, simd: str = "") -> bool:
        try:
            run([self.flipsmith, *arguments], {"FLIPSMITH_SIMD": simd})
        except BenchError:
            return False
        return True

    def vector_paths(self) -> list[str]:
        """Those of AVX-512 and AVX2 that this machine has, or else the portable one."""
        paths = [path for path in ("avx512", "avx2") if self.accepts("--version", simd=path)]
        return paths or ["scalar"]

    def champion(self, set_name: str) -> str | None:
        name = self.champions.get(set_name)
        if name is not None and not self.accepts("show", name):
            note(f"Skipped on {set_name}: '{name}' is not a heuristic.")
            return None
        return name
