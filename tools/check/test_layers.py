"""Each rule of the layer check, on a tree that keeps it and on one that breaks it."""

import tempfile
import unittest
from pathlib import Path

from layers import MOST_MODULES, find_faults


def faults_of(tree: dict[str, str]) -> list[str]:
    """The tree gives each file's name, and those that it includes."""
    with tempfile.TemporaryDirectory() as folder:
        for name, targets in tree.items():
            file = Path(folder, name)
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text("".join(f'#include "{target}"\n' for target in targets.split()))
        return find_faults(Path(folder))


def faults_of_include(own: str, other: str) -> list[str]:
    return faults_of({f"src/{own}/a.c": f"{other}/b.h", f"src/{other}/b.h": ""})


class Order(unittest.TestCase):
    def test_includes_go_only_upward(self) -> None:
        for low, high in (
            ("cli", "base"),
            ("engine/kernel/bits", "engine/compile"),
            ("engine/run", "engine/kernel/bits"),
            ("report", "plot"),
        ):
            with self.subTest(low):
                self.assertEqual(faults_of_include(low, high), [])
                self.assertEqual(len(faults_of_include(high, low)), 1)

    def test_folders_of_one_row_do_not_know_each_other(self) -> None:
        self.assertEqual(
            faults_of_include("tune", "gp"),
            ["src/tune/a.c:1: includes gp/b.h, but gp is not above tune"],
        )
        self.assertEqual(len(faults_of_include("gp", "tune")), 1)

    def test_a_subfolder_is_part_of_its_layer(self) -> None:
        self.assertEqual(faults_of_include("cluster", "cluster/mpi"), [])

    def test_a_relative_path_hides_nothing(self) -> None:
        (fault,) = faults_of({"src/base/a.c": "stdio.h ../cli/b.h", "src/cli/b.h": ""})
        self.assertIn("src/base/a.c:2: includes cli/b.h", fault)

    def test_a_new_folder_needs_a_row(self) -> None:
        (fault,) = faults_of_include("engine/other", "base")
        self.assertIn("src/engine/other: has no row", fault)


class Modules(unittest.TestCase):
    def test_a_cycle_through_a_source_file_is_named_once(self) -> None:
        tree = {
            "src/gp/a.c": "gp/a.h gp/b.h gp/c.h",
            "src/gp/a.h": "",
            "src/gp/b.h": "gp/c.h",
            "src/gp/c.h": "",
        }
        self.assertEqual(faults_of(tree), [])
        (fault,) = faults_of(tree | {"src/gp/b.c": "gp/a.h"})
        self.assertEqual(
            fault.split("\n  ")[1:],
            ["src/gp/a.c:2: includes gp/b.h", "src/gp/b.c:1: includes gp/a.h"],
        )

    def test_a_folder_holds_only_so_many(self) -> None:
        for folder in ("src/base", "src/engine/kernel/bits", "tools/check"):
            tree = {f"{folder}/m{i}.{end}": "" for i in range(MOST_MODULES) for end in "ch"}
            with self.subTest(folder):
                self.assertEqual(faults_of(tree), [])
                (fault,) = faults_of(tree | {f"{folder}/more.h": ""})
                self.assertIn(f"{folder}: holds {MOST_MODULES + 1} modules", fault)
