#!/usr/bin/env python3
"""Writes satisfiable Latin-square completion problems in DIMACS form.

    latin-squares.py ORDER HOLES COUNT SEED FOLDER

Each is a random Latin square with HOLES cells emptied. A variable says that an empty cell holds a
symbol that its row and column still lack. Clauses say that each empty cell holds exactly one
symbol, and that each row and column holds each missing symbol exactly once.
"""

import itertools
import random
import sys
from collections import defaultdict
from pathlib import Path

Square = list[list[int]]
Clause = list[int]


def next_row(rows: Square, order: int, stream: random.Random) -> list[int]:
    """Matches columns to symbols that they lack. By Hall's theorem there always is a way."""
    column_of: dict[int, int] = {}

    def place(column: int, tried: set[int]) -> bool:
        for symbol in stream.sample(range(order), order):
            if symbol in tried or any(row[column] == symbol for row in rows):
                continue
            tried.add(symbol)
            if symbol not in column_of or place(column_of[symbol], tried):
                column_of[symbol] = column
                return True
        return False

    for column in stream.sample(range(order), order):
        place(column, set())
    return sorted(column_of, key=column_of.__getitem__)


def draw_problem(order: int, holes: int, stream: random.Random) -> tuple[int, list[Clause]]:
    square: Square = []
    while len(square) < order:
        square.append(next_row(square, order, stream))
    empty = sorted(stream.sample(list(itertools.product(range(order), repeat=2)), holes))

    groups: dict[tuple[str, int, int], Clause] = defaultdict(list)
    variables = 0
    for row, column in empty:
        row_lacks = {square[r][c] for r, c in empty if r == row}
        column_lacks = {square[r][c] for r, c in empty if c == column}
        for symbol in sorted(row_lacks & column_lacks):
            variables += 1
            for key in ("cell", row, column), ("row", row, symbol), ("column", column, symbol):
                groups[key].append(variables)
    pairs = [[-a, -b] for group in groups.values() for a, b in itertools.combinations(group, 2)]
    return variables, list(groups.values()) + pairs


def main() -> None:
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    order, holes, count, seed = map(int, sys.argv[1:5])
    folder = Path(sys.argv[5])
    folder.mkdir(parents=True, exist_ok=True)
    stream = random.Random(seed)
    for number in range(1, count + 1):
        variables, clauses = draw_problem(order, holes, stream)
        lines = [f"p cnf {variables} {len(clauses)}"]
        lines += [" ".join(map(str, [*clause, 0])) for clause in clauses]
        (folder / f"latin-{number:04}.cnf").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
