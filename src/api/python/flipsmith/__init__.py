"""Local search for SAT and MaxSAT, and the discovery of its heuristics."""

from . import _library
from ._context import Error, FlipsmithWarning
from ._discovery import Run, discover
from ._heuristics import export, heuristics
from ._replay import replay
from ._solver import Solver

__version__: str = _library.c.flipsmith_version().decode()
__all__ = [
    "Error",
    "FlipsmithWarning",
    "Run",
    "Solver",
    "discover",
    "export",
    "heuristics",
    "replay",
]
