"""Replays, discoveries and heuristics, against the commands."""

import ctypes
import json
import os
import re
import signal
from collections.abc import Callable
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import pytest

import flipsmith
from flipsmith import _library

SMALL: dict[str, object] = {"budget.effort": 0.05, "population.size": 8}


@pytest.fixture
def instances(command: Callable[[str], str]) -> str:
    command("generate ksat --variables 30 --count 30 --satisfiable --out in")
    return "in"


def untimed(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [{key: row[key] for key in row if "second" not in key} for row in rows]


def test_replay_gives_the_commands_rows(command: Callable[[str], str], instances: str) -> None:
    flags = "--runs 2 --seed 3 --target 1,0 --per-instance --format json"
    printed = command(f"replay -H saps -H walksat:0.3 {instances} {flags}")
    rows = flipsmith.replay(
        ["saps", "walksat:0.3"], Path(instances), runs=2, seed=3, target=[1, 0], per_instance=True
    )
    assert len(rows) == 120 and untimed(rows) == untimed(json.loads(printed))


def test_replay_runs_outside_solvers(instances: str) -> None:
    solvers: dict[str, Any] = {
        "own": [os.environ["FLIPSMITH"], "solve", "{file}"],
        "liar": "sh -c 'echo s SATISFIABLE; echo v 0' {file}",
    }
    with pytest.warns(flipsmith.FlipsmithWarning, match="liar"):
        rows = flipsmith.replay(
            [], sorted(Path(instances).iterdir())[:2], solvers=solvers, runs=1, plot="cactus.svg"
        )
    assert [(row["solved"], row["wrong"]) for row in rows] == [(2, 0), (0, 2)]
    assert Path("cactus.svg").read_text().startswith("<svg")


def test_bad_requests_name_their_cause(instances: str) -> None:
    with pytest.raises(flipsmith.Error, match="nowhere"):
        flipsmith.replay("saps", "nowhere")
    with pytest.raises(flipsmith.Error, match="should end in .svg"):
        flipsmith.replay("saps", instances, plot="a.png")
    with pytest.raises(TypeError, match="plot: takes one value"):
        flipsmith.replay("saps", instances, plot=["a.svg", "b.svg"])
    with pytest.raises(flipsmith.Error, match="population.size"):
        flipsmith.discover(instances, settings={"population.sise": 8})
    with pytest.raises(flipsmith.Error, match="no run folder"):
        flipsmith.Run(instances)


class Frames(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.tags: list[tuple[str, str | None]] = []
        self.feed(text)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append((tag, dict(attrs).get("srcdoc")))


def test_discovery_gives_the_commands_run(command: Callable[[str], str], instances: str) -> None:
    flags = " ".join(f"--set {key}={value}" for key, value in SMALL.items())
    command(f"discover --train {instances} --objective flips --seed 5 --out theirs {flags}")
    fractions: list[float] = []
    run = flipsmith.discover(
        instances,
        objective="flips",
        seed=5,
        settings=SMALL,
        progress=lambda task, fraction, detail: fractions.append(fraction),
    )
    assert run.folder == Path("runs/in").absolute()
    assert (run.folder / "log.csv").read_text() == Path("theirs/log.csv").read_text()
    assert fractions and all(0 <= fraction <= 1 for fraction in fractions)
    assert run.result is not None
    assert flipsmith.export(run.heuristic).endswith(flipsmith.export(run.result["heuristic"]))
    ((tag, page),) = Frames(run._repr_html_() or "").tags
    assert tag == "iframe" and page is not None and '<a href="about:srcdoc#' in page
    assert page.replace("about:srcdoc#", "#") == run.report.read_text()


def test_ctrl_c_saves_a_discovery(instances: str) -> None:
    pressed: list[bool] = []

    def press(task: str, fraction: float, detail: str) -> None:
        if detail.startswith("best") and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        flipsmith.discover(
            instances, out="run", settings=SMALL | {"budget.effort": 2}, progress=press
        )
    assert flipsmith.Run("run").result is None
    settings = {"budget.effort": 0.05, "budget.final_effort": 0.02}
    assert flipsmith.discover(out="run", resume=True, settings=settings).result is not None


def test_heuristics_are_listed_and_exported(command: Callable[[str], str]) -> None:
    Path("mine").mkdir()
    Path("mine/own.sexp").write_text("(walksat 0.25)")
    assert set(flipsmith.heuristics(library="mine")) - set(flipsmith.heuristics()) == {"own"}
    assert flipsmith.export("own", "c", library="mine") == command(
        "export own --format c --library mine"
    )
    assert command("--version").startswith(f"flipsmith {flipsmith.__version__} ")


def test_the_prototypes_are_those_of_the_header() -> None:
    header = (Path(__file__).parents[3] / "src/api/flipsmith.h").read_text()
    declared = re.findall(r"^(\w[\w *]*?)flipsmith_(\w+)\(([^)]*)\);", header, re.MULTILINE)
    widths = {"int": 4, "FlipsmithStatus": 4, "FlipsmithAnswer": 4, "int64_t": 8, "uint64_t": 8}

    def width(text: str) -> int:
        return widths.get("*" if "*" in text else text.split()[0], ctypes.sizeof(ctypes.c_void_p))

    expected = {
        name: [width(part) for part in (result, *parameters.split(",")) if part.strip() != "void"]
        for result, name, parameters in declared
    }
    for name, types in _library.PROTOTYPES.items():
        assert [ctypes.sizeof(kind) for kind in types if kind is not None] == expected[name], name
