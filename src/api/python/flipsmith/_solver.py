"""One formula, with the methods of PySAT's solvers."""

import os
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from ctypes import c_int
from typing import Any, Protocol, SupportsIndex, TypeAlias

from . import _literals
from ._context import Context, Error, Progress
from ._library import c, terminated
from ._literals import Literals, checked, flatten
from ._options import Count, Text, Time, Value, decode, encode

_STATUS = {0: None, 10: True, 20: False, 30: True}
_OPTIMUM = 30
_NO_COST = 2**64 - 1


class _HasClauses(Protocol):
    @property
    def clauses(self) -> Iterable[Literals]: ...


class _HasWeights(Protocol):
    @property
    def hard(self) -> Iterable[Literals]: ...
    @property
    def soft(self) -> Iterable[Literals]: ...
    @property
    def wght(self) -> Iterable[Any]: ...


Formula: TypeAlias = Iterable[Literals] | _HasClauses | _HasWeights


def _hard_clauses(formula: Any) -> Iterable[Literals]:
    if hasattr(formula, "hard"):
        clauses = formula.hard
    elif hasattr(formula, "atmosts") or not isinstance(formula, Iterable):
        clauses = getattr(formula, "clauses", None)
    else:
        # PySAT's Boolean formulas have `clauses` too, but only iterating gives them all.
        clauses = formula
    if isinstance(formula, str | bytes | os.PathLike):
        raise TypeError(f"expected clauses, not {formula!r:.60}; Solver.read() takes a file")
    if not isinstance(clauses, Iterable):
        raise TypeError(f"expected an iterable of clauses or a PySAT formula, not {formula!r:.60}")
    return clauses


def _cardinality(
    lits: Literals, k: SupportsIndex, weights: Iterable[int] = ()
) -> tuple["array[int]", int]:
    if any(weight != 1 for weight in weights):
        raise Error("a cardinality constraint cannot have weights; encode it as clauses")
    literals = array("i", checked(lits))
    return literals, min(max(_literals.integer(k, "a bound"), -1), len(literals) + 1)


class Solver:
    """Local search on a formula that may grow between searches.

    `bootstrap_with` is as for append_formula(). Without a `heuristic`, a portfolio searches, with
    CDCL beside it. Further options are those of `flipsmith solve`, such as `local_only=True`.
    """

    __module__ = "flipsmith"

    def __init__(
        self,
        bootstrap_with: Formula | None = None,
        *,
        heuristic: Text | None = None,
        seed: Count | None = None,
        threads: Count | None = None,
        **options: Value,
    ) -> None:
        self._limits = {name: options.get(name) for name in ("time", "cutoff", "target")}
        given: dict[str, object] = {
            "heuristic": heuristic,
            "seed": seed,
            "threads": threads,
            **options,
        }
        self._context = Context("solver", given)
        # A call to the library for each clause would cost more than all the rest.
        self._hard, self._soft, self._weights = array("i"), array("i"), array("Q")
        self._is_deleted = False
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Frees its memory now."""
        self._is_deleted = True
        self._context.close()
        self._hard, self._soft, self._weights = array("i"), array("i"), array("Q")

    def add_clause(self, clause: Literals) -> None:
        if self._is_deleted:
            raise Error("the solver has been deleted")
        self._hard.fromlist([*checked(clause), 0])

    def add_soft(self, clause: Literals, weight: int = 1) -> None:
        """A clause that may be broken, at the cost of its weight."""
        if self._is_deleted:
            raise Error("the solver has been deleted")
        literals, whole = checked(clause), _literals.weight(weight)
        self._soft.fromlist([*literals, 0])
        self._weights.append(whole)

    def add_atmost(self, lits: Literals, k: SupportsIndex) -> None:
        """At most `k` of the literals are true."""
        self._send(c.flipsmith_solver_add_at_most, *_cardinality(lits, k))

    def add_atleast(self, lits: Literals, k: SupportsIndex) -> None:
        """At least `k` of the literals are true."""
        self._send(c.flipsmith_solver_add_at_least, *_cardinality(lits, k))

    def supports_atmost(self) -> bool:
        return True

    def add_xor_clause(self, lits: Literals, value: bool = True) -> None:
        """An odd number of the literals is true, or with `value` false an even number."""
        literals = array("i", checked(lits))
        if not value and literals:
            literals[0] = -literals[0]
        if value or literals:
            self._send(c.flipsmith_solver_add_parity, literals)

    def append_formula(self, formula: Formula) -> None:
        """Adds an iterable of clauses, or PySAT's CNF, CNFPlus, WCNF or WCNFPlus.

        If any part of it is malformed, nothing is added.
        """
        hard = flatten(_hard_clauses(formula))
        soft = flatten(getattr(formula, "soft", ()))
        weights = array("Q", map(_literals.weight, getattr(formula, "wght", ())))
        if len(weights) != soft.count(0):
            raise Error(f"there are {soft.count(0)} soft clauses, but {len(weights)} weights")
        atmosts: Iterable[Sequence[Any]] = getattr(formula, "atmosts", getattr(formula, "atms", ()))
        cardinalities = [_cardinality(*atmost) for atmost in atmosts]
        self._flush()
        self._send(c.flipsmith_solver_add_soft_clauses, soft, weights.buffer_info()[0])
        self._send(c.flipsmith_solver_add_clauses, hard)
        for cardinality in cardinalities:
            self._send(c.flipsmith_solver_add_at_most, *cardinality)

    def read(self, path: Text) -> None:
        """Adds the constraints of a file, in any format that `flipsmith solve` reads."""
        self._flush()
        self._context.work(c.flipsmith_solver_read, encode(path, "path"))

    def nof_vars(self) -> int:
        """The highest variable so far."""
        self._flush()
        return int(self._context.get(c.flipsmith_solver_variables))

    def nof_clauses(self) -> int:
        """The number of constraints of all kinds."""
        self._flush()
        return int(self._context.get(c.flipsmith_solver_constraints))

    def set_phases(self, literals: Literals = ()) -> None:
        """The next search begins with these true, and not at the last one's assignment.

        The other variables are filled in to suit them. With no literals it begins at random.
        """
        self._send(c.flipsmith_solver_set_start, array("i", checked(literals)))

    def solve(
        self,
        assumptions: Literals = (),
        *,
        time: Time | None = None,
        cutoff: Count | None = None,
        target: Count | None = None,
        on_improvement: Callable[[int], object] | None = None,
        progress: Progress | None = None,
    ) -> bool | None:
        """True if it finds a model, False if it proves that there is none, and else None.

        It ends after `time` seconds, after `cutoff` flips, or at a cost of at most `target`.
        Without a limit it may never end. `on_improvement` gets the falling costs. After Ctrl-C, or
        an exception in a callback, the best assignment so far is kept.
        """
        literals = array("i", checked(assumptions))
        self._flush()
        limits = {"time": time, "cutoff": cutoff, "target": target}
        self._context.set(self._limits | {k: v for k, v in limits.items() if v is not None})
        mailbox = self._context.mailbox
        mailbox.progress = progress
        self._context.get(c.flipsmith_solver_on_improvement, mailbox.listen(on_improvement), None)
        # Unlike a bare address, this keeps the array alive for a call that outlasts its caller.
        assumed = (c_int * len(literals)).from_buffer(literals)
        self._context.work(c.flipsmith_solver_solve, assumed, len(literals))
        return self.get_status()

    def solve_limited(
        self, assumptions: Literals = (), expect_interrupt: bool = False
    ) -> bool | None:
        """PySAT's name for a search that can be interrupted, as every one here can."""
        return self.solve(assumptions)

    def interrupt(self) -> None:
        """Ends the search that is running, or else the next. Any thread may call it."""
        self._context.mailbox.interrupted = True

    def clear_interrupt(self) -> None:
        self._context.mailbox.interrupted = False

    def enum_models(
        self, assumptions: Literals = (), *, time: Time | None = None, cutoff: Count | None = None
    ) -> Iterator[list[int]]:
        """Yields models, and adds a clause against each. The limits hold for each search.

        Afterwards get_status() is False only if there is no further model.
        """
        assumed = tuple(checked(assumptions))
        while self.solve(assumed, time=time, cutoff=cutoff):
            model = self.get_model() or []
            self.add_clause([-literal for literal in model])
            yield model

    def get_status(self) -> bool | None:
        """What the last solve() returned, or would have."""
        return _STATUS[self._context.get(c.flipsmith_solver_answer)]

    def get_model(self) -> list[int] | None:
        """The last search's best assignment, as the true literal of each variable in order."""
        model = self._context.get(c.flipsmith_solver_model)
        return terminated(model) if model else None

    @property
    def cost(self) -> int | None:
        """The weight of the soft clauses that it breaks; without any, the number of clauses."""
        cost = self._context.get(c.flipsmith_solver_cost)
        return None if cost == _NO_COST else int(cost)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no model costs less."""
        return bool(self._context.get(c.flipsmith_solver_answer) == _OPTIMUM or self.cost == 0)

    @property
    def flips(self) -> int:
        """Those of the last search."""
        return int(self._context.get(c.flipsmith_solver_flips))

    @property
    def heuristic(self) -> str | None:
        """The expression of the heuristic that won the last search, or that led at its end."""
        text = self._context.get(c.flipsmith_solver_heuristic)
        return None if text is None else decode(text)

    def _send(self, function: Callable[..., int], literals: "array[int]", *more: int) -> None:
        self._context.do(function, *literals.buffer_info(), *more)

    def _flush(self) -> None:
        """What the library refuses stays here, so that no search goes without it."""
        if self._hard:
            self._send(c.flipsmith_solver_add_clauses, self._hard)
            self._hard = array("i")
        if self._soft:
            weights = self._weights.buffer_info()[0]
            self._send(c.flipsmith_solver_add_soft_clauses, self._soft, weights)
            self._soft, self._weights = array("i"), array("Q")
