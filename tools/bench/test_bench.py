"""What the benchmark reads from each solver, and what it makes of that. Run `make test-bench`."""

import contextlib
import io
import lzma
import math
import os
import shlex
import tempfile
import unittest
from pathlib import Path

import instances
import solving
from process import BenchError, Finished, beyond, run
from report import figure, lowest, print_table, ratio, spread
from settings import Settings
from solvers import PEERS, Exported, Replay, Solve, Tally, Work

# For each peer: the lines that matter beside some that look like them, the runs solved, the flips.
OUTPUTS = {
    "yalsat": ("c limited by 900 flips\ns SATISFIABLE\nc 27 flips, 6.4 thousand a second\n", 1, 27),
    "probSAT": ("c maxFlips   : 900\nc numFlips      : 900   \nc flips/sec : 12\n", 0, 900),
    "walksat": (
        "cutoff = 900\n"
        "   0   0   2.50   1.10   2.27    31  0.100000  100   31   31.00\n"
        "   1   3   2.75   -nan   -nan   900  0.200000   50   31   31.00\n"
        "number solutions found = 1\n",
        1,
        931,
    ),
    "ubcsat": ("# -cutoff 900\n  1    31\n  0   900\n  1     4", 2, 935),
    "tassat": ("c flips limit 900 after 900 flips\nc 900 flips, 278.1 thousand\n", 0, 900),
    "ccanr": ("s SATISFIABLE\nc solveSteps = 0 tries + 27 steps (each try has 900 steps)\n", 1, 27),
}


class Statistics(unittest.TestCase):
    def test_figures_have_three_digits_and_no_exponent(self) -> None:
        values = [0, 0.012345, 1, 9.996, 99.96, 1234567.8, math.inf]
        expected = ["0", "0.0123", "1.00", "10.0", "100", "1,234,568", "n/a"]
        self.assertEqual([figure(value) for value in values], expected)

    def test_a_spread_is_the_median_and_the_extremes(self) -> None:
        self.assertEqual(spread([9, 1, 2]), "2.00 (1.00–9.00)")
        self.assertEqual(spread([5]), "5.00")

    def test_ratios_are_taken_within_each_repeat(self) -> None:
        # The ratio of the medians would be 1.
        self.assertEqual(ratio([2, 4, 12], [1, 8, 4]), "2.00 (0.500–3.00)")
        self.assertEqual(ratio([2], None), "")
        self.assertEqual(ratio([1, math.inf, 1], [2, math.inf, 2]), "n/a")
        self.assertEqual(ratio([1], [0]), "n/a")

    def test_the_best_contender_has_the_lowest_median(self) -> None:
        self.assertEqual(lowest([[1, 5, 5], [4, 4, 90]]), [4, 4, 90])
        self.assertIsNone(lowest([]))

    def test_failed_runs_add_time_and_no_model(self) -> None:
        self.assertEqual(solving.per_model(2, Tally(10, 4, 0, 0, 0)), 500)
        self.assertEqual(solving.per_model(2, Tally(10, 0, 0, 0, 0)), math.inf)

    def test_a_search_too_brief_to_time_is_bounded_with_a_warning(self) -> None:
        with contextlib.redirect_stderr(io.StringIO()) as notes:
            self.assertEqual(beyond(4, 1, "long"), 3)
            self.assertEqual(notes.getvalue(), "")
            self.assertEqual(beyond(4, 5, "brief"), 0.2)
        self.assertIn("brief", notes.getvalue())

    def test_a_table_drops_empty_columns_and_keeps_bars_as_text(self) -> None:
        with contextlib.redirect_stdout(io.StringIO()) as out:
            print_table("Title", "Text.", ["a", "b", "c"], [["x|y", "", "1"]])
        self.assertEqual(out.getvalue().splitlines()[-3::2], ["| a | c |", "| x\\|y | 1 |"])


class Peers(unittest.TestCase):
    def test_each_output_is_read(self) -> None:
        for name, kind in PEERS.items():
            text, solved, flips = OUTPUTS[name]
            with self.subTest(name):
                self.assertEqual(kind(name, Path()).outcome(Finished(text, 0, 0)), (solved, flips))

    def test_an_output_without_flips_is_refused(self) -> None:
        for name, kind in PEERS.items():
            with self.subTest(name), self.assertRaises(BenchError):
                kind(name, Path()).outcome(Finished("number solutions found = 1\n", 0, 0))

    def test_weight_steps_are_left_out_only_on_request(self) -> None:
        text = "heuristic,runs,solved,mean_flips,seconds,weight_steps\nh,4,3,25.0,0.5,30\n"
        counting, leaving = (Replay(Settings(Path()), "h", "", count) for count in (True, False))
        self.assertEqual(counting.tally(Finished(text, 1, 1)), Tally(4, 3, 100, 1, 0.5))
        self.assertEqual(leaving.tally(Finished(text, 1, 1)), Tally(4, 3, 70, 1, 0.5))
        with self.assertRaisesRegex(BenchError, "no column weight_steps"):
            leaving.tally(Finished(text.replace("weight_steps", "other"), 1, 1))

    def test_a_failed_command_is_reported_with_its_output(self) -> None:
        self.assertEqual(run(["sh", "-c", "echo v 1 0; echo s; exit 10"]).text, "s\n")
        with self.assertRaisesRegex(BenchError, "exited with 3:\nwhy"):
            run(["sh", "-c", "echo why >&2; exit 3"])


class OnFiles(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_a_plain_copy_is_unpacked_and_has_no_trailer(self) -> None:
        packed = self.folder / "a.cnf.xz"
        packed.write_bytes(lzma.compress(b"c 5%\np cnf 1 1\n1 0\n%\n0\n"))
        copy = instances.plain_copy(packed, self.folder)
        self.assertEqual((copy.name, copy.read_text()), ("a.cnf", "c 5%\np cnf 1 1\n1 0\n"))

    def test_flipsmith_and_its_export_are_read_as_they_are_now(self) -> None:
        (self.folder / "flipsmith").symlink_to(Path(os.environ["BUILD"], "flipsmith").resolve())
        settings = Settings(build=self.folder, compiler=shlex.split(os.environ["CC"]))
        settings.work.mkdir()
        # One has no model, which unit propagation does not show. The other needs no flip.
        files = [self.folder / "never.cnf", self.folder / "always.cnf"]
        files[0].write_text("p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n")
        files[1].write_text("p cnf 1 1\n1 -1 0\n")
        for solver in (
            Replay(settings, "walksat", "scalar"),
            Solve("solve", settings.flipsmith, "solve -H walksat --threads 1"),
            Exported(settings, "walksat"),
        ):
            with self.subTest(solver.name), contextlib.redirect_stderr(io.StringIO()):
                tally = solver.measure(Work(files, runs=3, cutoff=100), seed=1)
                self.assertEqual((tally.runs, tally.solved, tally.flips), (6, 3, 300))
