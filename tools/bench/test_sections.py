"""The sections' methods on solvers whose speed is known, and their tables from tiny runs."""

import contextlib
import io
import math
import os
import tempfile
import unittest
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import clocked
import field
import originals
import scaling
from one_run import Timer
from settings import Settings
from solvers import Solver, Tally, Work


class Simulated(Solver):
    """Makes so many flips a second after reading, and finds a model or stops after `most`."""

    def __init__(self, rate: float, most: int = 10**12, solves: bool = True) -> None:
        self.rate, self.most, self.solves = rate, most, solves
        self.searches: list[float] = []

    def measure(self, work: Work, seed: int) -> Tally:
        flips = work.runs * min(work.cutoff, self.most)
        search = max(flips / self.rate, 1e-6)
        self.searches.append(search)
        solved = work.runs if self.solves and self.most <= work.cutoff else 0
        return Tally(work.runs, solved, flips, 0.01 * work.runs + search, search)


class Methods(unittest.TestCase):
    def test_slow_and_fast_solvers_are_timed_for_equally_long(self) -> None:
        for rate in (1e4, 1e8):
            solver = Simulated(rate)
            timer = Timer(solver, Path())
            self.assertAlmostEqual(timer.measure(1, 1), rate / 1e6)
            self.assertTrue(0.5 <= solver.searches[-1] <= sum(solver.searches) < 2)
            solver.searches.clear()
            timer.measure(3, 2)
            self.assertEqual(solver.searches, [3])

    def test_early_models_bring_more_runs_but_not_without_end(self) -> None:
        solver = Simulated(1e6, most=100_000)
        self.assertAlmostEqual(Timer(solver, Path()).measure(1, 1), 1)
        self.assertGreaterEqual(solver.searches[-1], 0.5)
        self.assertEqual(Timer(Simulated(1e6, most=0), Path()).measure(1, 1), 0)

    def test_flips_are_made_up_after_a_model_but_not_after_the_time_limit(self) -> None:
        self.assertEqual(scaling.make_flips(Simulated(1, 300), Path(), 1000, 1).flips, 1200)
        self.assertEqual(scaling.make_flips(Simulated(1, 300, False), Path(), 1000, 1).flips, 300)

    def test_no_hard_instance_decides_a_paired_ratio(self) -> None:
        self.assertEqual(originals.paired_ratio([2, 1000], [1, 2000]), "1.00 ± 0.69")
        self.assertEqual(originals.paired_ratio([2, math.inf], [1, 1]), "n/a")

    def test_an_entry_is_set_over_its_original(self) -> None:
        ours, theirs = Simulated(6e6, most=300), Simulated(2e6, most=200)
        cells = originals.many_runs(Settings(Path()), ours, theirs, [Path(), Path()])
        self.assertEqual(cells[0], ["300", "200", "1.50 ± 0.00", "100.0, 100.0"])
        self.assertEqual(cells[1], ["6.00", "2.00", "3.00"])
        self.assertEqual(originals.one_run(Settings(Path()), ours, theirs, Path()), cells[1])


class Tables(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        for name in ("flipsmith", "tools"):
            (self.folder / name).symlink_to(Path(os.environ["BUILD"], name).resolve())
        self.settings = Settings(self.folder, field=self.folder, scale=0.001)
        self.settings.work.mkdir()

    def rows(self, section: Callable[[Settings], None], settings: Settings) -> list[list[str]]:
        out = io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
            section(settings)
        lines = [line for line in out.getvalue().splitlines() if line.startswith("|")]
        return [line[2:-2].split(" | ") for line in lines[2:]]

    def test_scaling_covers_the_hand_made_heuristics(self) -> None:
        names = scaling.chosen_heuristics(self.settings)
        self.assertLessEqual({"walksat", "gsat", "paws"}, set(names))
        self.assertNotIn("starter-brief", names)
        settings = replace(self.settings, heuristics=["walksat"])
        ((name, *figures),) = self.rows(scaling.report_steps, settings)
        self.assertEqual((name, len(figures)), ("`walksat`", 3))

    def test_memory_is_set_over_yalsats(self) -> None:
        peer = self.folder / "yalsat"
        peer.write_text('#!/bin/sh\necho "c $5 flips, at no speed"\n')
        peer.chmod(0o755)
        settings = replace(self.settings, peers=self.folder, heuristics=["walksat"])
        theirs, ours = self.rows(scaling.report_memory, settings)
        self.assertEqual((theirs[0], theirs[3], ours[3]), ("yalsat", "300", "300"))
        self.assertAlmostEqual(float(ours[1]) / float(theirs[1]) / float(ours[2]), 1, delta=0.02)

    def test_the_field_gives_a_row_for_each_formula_that_is_selected(self) -> None:
        (self.folder / "rate").mkdir()
        for name in ("this", "other"):
            text = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
            (self.folder / f"rate/{name}.cnf").write_text(text)
        (row,) = self.rows(field.report_rates, replace(self.settings, only=["this"]))
        self.assertEqual(row[:2], ["this", "`walksat`"])
        self.assertGreater(float(row[2]), 0)

    def test_a_circuit_counts_only_with_a_model(self) -> None:
        files = [self.folder / "yes.cnf", self.folder / "no.cnf"]
        files[0].write_text("p cnf 1 1\n1 0\n")
        files[1].write_text("p cnf 1 2\n1 0\n-1 0\n")
        rows = self.rows(clocked.report_circuits, replace(self.settings, circuits=files))
        self.assertEqual([row[:2] for row in rows], [["no.cnf", "0 of 1"], ["yes.cnf", "1 of 1"]])

    def test_the_league_does_not_believe_a_wrong_model(self) -> None:
        (self.folder / "sat").mkdir()
        (self.folder / "sat/yes.cnf").write_text("p cnf 1 1\n1 0\n")
        for name, literal in (("kissat", 1), ("probsat", -1)):
            (self.folder / name).write_text(f"#!/bin/sh\necho s SATISFIABLE; echo v {literal} 0\n")
            (self.folder / name).chmod(0o755)
        rows = self.rows(clocked.report_league, replace(self.settings, peers=self.folder, scale=1))
        self.assertEqual(
            [(row[0], row[1], row[-1]) for row in rows[1:]],
            [
                ("solve --local-only", "1 of 1", ""),
                ("kissat", "1 of 1", ""),
                ("probSAT", "0 of 1", "1"),
            ],
        )
        self.assertIn("<svg", (self.settings.work / "cactus.svg").read_text())
