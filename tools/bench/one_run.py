"""The flip rate of a single run, for solvers whose speeds differ a thousandfold."""

from pathlib import Path

from solvers import Solver, Work

FIRST_CUTOFF = 1000
MOST_GROWTH = 30
MOST_RUNS = 16


class Timer:
    """Times one solver on one formula, and learns the cutoff that takes as long as is asked."""

    def __init__(self, solver: Solver, file: Path) -> None:
        self.solver = solver
        self.file = file
        self.rate = 0.0
        self.work = Work([file], 1, FIRST_CUTOFF)  # The last that was timed.

    def measure(self, seconds: float, seed: int) -> float:
        """Million flips a second. A run that ends early at a model is followed by others."""
        cutoff, runs = max(FIRST_CUTOFF, round(self.rate * seconds)), 1
        while True:
            last = runs == MOST_RUNS
            self.work = Work([self.file], runs, cutoff, is_trial=not last)
            tally = self.solver.measure(self.work, seed)
            # Reading is subtracted, so its noise must not outweigh the search.
            wanted = max(seconds, tally.cpu - tally.search)
            if tally.search >= wanted / 2 or last:
                self.rate = tally.flips / tally.search
                return self.rate / 1e6
            if tally.solved or not tally.flips:
                runs *= 2
            else:
                cutoff = round(cutoff * min(MOST_GROWTH, wanted / tally.search))
