"""The solver, against brute force and against the command."""

import itertools
import multiprocessing
import os
import random
import re
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import pytest

import flipsmith
from flipsmith import Solver

Clauses = list[list[int]]


def random_clauses(variables: int, count: int, seed: int, length: int = 3) -> Clauses:
    draw = random.Random(seed)
    return [
        [v * draw.choice((-1, 1)) for v in draw.sample(range(1, variables + 1), length)]
        for _ in range(count)
    ]


def holds(clauses: Clauses, model: list[int] | None) -> bool:
    return model is not None and all(set(clause) & set(model) for clause in clauses)


def assignments(variables: int) -> Iterator[list[int]]:
    return map(list, itertools.product(*((-v, v) for v in range(1, variables + 1))))


def endless_maxsat(**options: Any) -> tuple[Solver, Clauses]:
    """No search can prove its answer the best."""
    clauses = random_clauses(300, 3000, seed=1)
    return Solver(SimpleNamespace(hard=[], soft=clauses, wght=[3] * 3000), **options), clauses


def cost_of(clauses: Clauses, model: list[int] | None) -> int:
    true = set(model or ())
    return 3 * sum(not true.intersection(clause) for clause in clauses)


def test_the_search_is_that_of_the_command(command: Callable[[str], str]) -> None:
    clauses = random_clauses(200, 780, seed=3)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    Path("a.cnf").write_text("\n".join(["p cnf 200 780", *lines]))
    for flags, heuristic in (("", None), ("-H walksat:0.5", "walksat:0.5")):
        printed = command(f"solve a.cnf --seed 7 {flags}")
        values = " ".join(re.findall("^v (.*)", printed, re.MULTILINE)).split()[:-1]
        built, read = (Solver(start, heuristic=heuristic, seed=7) for start in (clauses, None))
        read.read(Path("a.cnf"))
        for solver in built, read:
            assert solver.solve() is True
            assert solver.get_model() == list(map(int, values))
            assert f"c {solver.flips} flips" in printed
            assert (solver.cost, solver.nof_vars(), solver.nof_clauses()) == (0, 200, 780)


@pytest.mark.parametrize("seed", range(3))
def test_enumeration_finds_every_model_and_proves_the_end(seed: int) -> None:
    clauses = random_clauses(7, 18, seed)
    with Solver((tuple(clause) for clause in clauses), threads=1) as solver:
        solver.add_xor_clause([1, 2, 7], value=bool(seed % 2))
        solver.add_atmost([1, -3, 4, 5], 2)
        found = sorted(solver.enum_models(assumptions=[6], cutoff="5M"))
        assert solver.get_status() is False
    assert found == [
        model
        for model in assignments(7)
        if holds([*clauses, [6]], model)
        and len({1, 2, 7} & set(model)) % 2 == seed % 2
        and len({1, -3, 4, 5} & set(model)) <= 2
    ]


def test_assumptions_hold_for_one_search() -> None:
    with Solver([[1, 2], [-1, 3]]) as solver:
        assert (solver.get_status(), solver.get_model(), solver.cost) == (None, None, None)
        assert solver.solve([1, -3]) is False
        assert solver.get_model() is None
        assert solver.solve([1, -2, 5]) is True
        assert holds([[1], [-2], [3], [5]], solver.get_model())
        assert solver.solve([-1]) is True


def test_a_search_begins_at_the_last_assignment_or_at_the_phases() -> None:
    clauses = random_clauses(200, 780, seed=4)
    with Solver(clauses) as solver, Solver(clauses, seed=2) as other:
        assert solver.solve() and solver.flips > 0
        model = solver.get_model() or []
        solver.add_clause([model[0], -model[1]])
        solver.add_clause([model[5]])
        assert solver.solve() and (solver.flips, solver.get_model()) == (0, model)
        solver.set_phases([])
        assert solver.solve() and solver.flips > 0
        other.set_phases(model[1:])
        assert other.solve() and other.flips <= 2


def test_pysats_formulas_are_read_by_their_attributes() -> None:
    plus = SimpleNamespace(clauses=[[1, 2], [2, 3]], atmosts=[[[1, 2, 3], 1]])
    with Solver(plus) as solver:
        assert solver.solve() and solver.get_model() == [-1, 2, -3]
    weighted = SimpleNamespace(
        hard=[[1, 2]], soft=[[-1], [-2], [3]], wght=[Decimal("2.0"), 2**40, 1], atms=[[[1, 3], 1]]
    )
    with Solver(weighted) as solver:
        assert solver.solve(cutoff=10_000)
        assert (solver.get_model(), solver.cost) == ([1, -2, -3], 3)


def test_limits_hold_for_one_search_and_costs_fall() -> None:
    solver, clauses = endless_maxsat(cutoff="3k")
    costs: list[int] = []
    assert solver.solve(cutoff=2000, on_improvement=costs.append) is True
    assert costs == sorted(set(costs), reverse=True)
    assert costs[-1] == solver.cost == cost_of(clauses, solver.get_model())
    assert (solver.flips, solver.optimal) == (2000, False)
    assert solver.solve() and solver.flips == 3000
    assert cost_of(clauses, solver.get_model()) <= costs[-1]
    assert solver.solve(time=0.02, cutoff=2**63)
    assert flipsmith.export(solver.heuristic or "").startswith("(")


def test_ctrl_c_keeps_the_best_answer() -> None:
    solver, clauses = endless_maxsat()
    pressed = threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT))

    def press(_: int) -> None:
        if pressed.ident is None:
            pressed.start()

    with pytest.raises(KeyboardInterrupt):
        solver.solve(on_improvement=press)
    assert solver.get_status() is True
    assert solver.cost == cost_of(clauses, solver.get_model()) < 3 * 3000 / 8
    assert solver.solve(cutoff=500) and solver.flips == 500


def test_another_thread_runs_meanwhile_and_can_only_interrupt() -> None:
    solver, _ = endless_maxsat()
    searching = threading.Event()
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(solver.solve, on_improvement=lambda _: searching.set())
        searching.wait()
        try:
            with pytest.raises(RuntimeError, match="at work"):
                solver.get_model()
        finally:
            solver.interrupt()
        assert answer.result() is True
    solver.interrupt()
    solver.clear_interrupt()
    assert solver.solve(cutoff=500) and solver.flips == 500


def test_an_exception_in_a_callback_ends_the_search() -> None:
    solver, _ = endless_maxsat()
    with pytest.raises(ZeroDivisionError):
        solver.solve(progress=lambda *_: 1 / 0)
    assert solver.cost is not None


def flips_of(seed: int) -> int:
    with Solver(random_clauses(150, 600, seed), heuristic="walksat", one_run=True) as solver:
        solver.solve(cutoff=20_000)
        return solver.flips


def test_threads_and_forked_processes_give_the_same_results() -> None:
    expected = list(map(flips_of, range(4)))
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map_async(flips_of, range(4)).get(timeout=120) == expected
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(flips_of, range(4))) == expected


@pytest.mark.parametrize(
    ("method", "arguments", "kind", "cause"),
    [
        ("add_clause", ([1, 0],), flipsmith.Error, "0 is no literal"),
        ("add_clause", ([1, 2**26],), flipsmith.Error, "67108864 is over the limit"),
        ("add_clause", ([1, "2"],), TypeError, "not '2'"),
        ("add_clause", ([1.0],), TypeError, "not 1.0"),
        ("add_clause", ([True],), TypeError, "not True"),
        ("add_clause", (3,), TypeError, "iterable of literals, not 3"),
        ("add_soft", ([1], -1), flipsmith.Error, "weight -1"),
        ("add_soft", ([1], 0.5), flipsmith.Error, "0.5 is no whole number"),
        ("add_soft", ([1], float("inf")), flipsmith.Error, "inf is no whole number"),
        ("add_atmost", ([1, 2], "1"), TypeError, "a bound"),
        ("set_phases", ([1, -1],), flipsmith.Error, "variable 1 both true and false"),
        ("solve", ([0],), flipsmith.Error, "0 is no literal"),
        ("read", ("none.cnf",), flipsmith.Error, "none.cnf"),
        ("read", ("a\0b",), ValueError, "null character"),
        ("append_formula", ([[1], [2, 0]],), flipsmith.Error, "clause at index 1"),
        ("append_formula", ([1, 2],), TypeError, "clause at index 0"),
        ("append_formula", ("a.cnf",), TypeError, "takes a file"),
        ("append_formula", (7,), TypeError, "not 7"),
        ("append_formula", (SimpleNamespace(hard=[], soft=[[1]], wght=[]),), ValueError, "0 weig"),
        (
            "append_formula",
            (SimpleNamespace(hard=[[1]], soft=[[1]] * 3, wght=[2**63 - 1] * 3),),
            flipsmith.Error,
            "all weights together",
        ),
        (
            "append_formula",
            (SimpleNamespace(clauses=[[1]], atmosts=[[[1, 2], 2, [2, 1]]]),),
            flipsmith.Error,
            "cannot have weights",
        ),
    ],
)
def test_bad_input_names_its_cause_and_adds_nothing(
    method: str, arguments: tuple[object, ...], kind: type[Exception], cause: str
) -> None:
    with Solver([[-1]]) as solver:
        with pytest.raises(kind, match=cause):
            getattr(solver, method)(*arguments)
        assert solver.solve() and (solver.get_model(), solver.nof_clauses()) == ([-1], 1)


def test_bad_options_name_their_cause() -> None:
    with pytest.raises(flipsmith.Error, match="did you mean 'local-only'"):
        Solver(local_onl=True)
    with pytest.raises(flipsmith.Error, match="--threads: must be at least 1"):
        Solver(threads=0)
    with pytest.raises(flipsmith.Error, match="did you mean 'walksat'"):
        Solver(heuristic="walksatt").solve()
    with pytest.raises(flipsmith.Error, match="--time"):
        Solver().solve(time=-1)


def test_warnings_point_at_the_caller() -> None:
    Path("short.cnf").write_text("p cnf 2 5\n1 2 0\n")
    with pytest.warns(flipsmith.FlipsmithWarning, match="short.cnf") as caught:
        Solver(ignore_header=True).read("short.cnf")
    assert caught[0].filename == __file__


def test_a_deleted_solver_refuses_work() -> None:
    with Solver([[1]]) as solver:
        pass
    solver.delete()
    uses: list[Callable[[], object]] = [solver.solve, lambda: solver.add_clause([1])]
    for use in uses:
        with pytest.raises(flipsmith.Error, match="deleted"):
            use()
