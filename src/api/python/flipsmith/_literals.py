"""From iterables of literals to the arrays that the library reads."""

import math
import operator
from array import array
from collections.abc import Iterable
from decimal import Decimal
from typing import SupportsIndex, TypeAlias

from ._context import Error

Literals: TypeAlias = Iterable[SupportsIndex]

# The library checks these too, but a clause waits here until it is needed.
MOST_VARIABLES = 2**26 - 1
MOST_WEIGHT = 2**63 - 1


def integer(value: object, what: str) -> int:
    """Takes NumPy's integers, but not True, which is more likely a value than variable 1."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise TypeError(f"{what} must be an integer, not {value!r:.60}")
    return operator.index(value)


def _literal(value: object) -> int:
    literal = integer(value, "a literal")
    if literal == 0:
        raise Error("0 is no literal; variables count from 1, and no 0 ends a clause")
    if abs(literal) > MOST_VARIABLES:
        raise Error(f"the literal {literal} is over the limit of {MOST_VARIABLES} variables")
    return literal


def checked(literals: Literals) -> list[int]:
    """The result may be the caller's own list."""
    if type(literals) is list:
        found = literals
    elif isinstance(literals, Iterable):
        found = list(literals)
    else:
        raise TypeError(f"expected an iterable of literals, not {literals!r:.60}")
    for item in found:
        if type(item) is not int or not item or abs(item) > MOST_VARIABLES:
            return [_literal(value) for value in found]
    return found


def weight(value: object) -> int:
    """PySAT reads a weight such as 2.0 as a Decimal."""
    if type(value) is int:
        whole = value
    elif not isinstance(value, float | Decimal):
        whole = integer(value, "a weight")
    elif math.isfinite(value) and value == int(value):
        whole = int(value)
    else:
        raise Error(f"the weight {value} is no whole number; scale all weights to integers")
    if not 0 <= whole <= MOST_WEIGHT:
        raise Error(f"the weight {whole} is not from 0 to {MOST_WEIGHT}")
    return whole


def flatten(clauses: Iterable[Literals]) -> "array[int]":
    """With a 0 after each. An error names the clause."""
    flat = array("i")
    for index, clause in enumerate(clauses):
        try:
            flat.fromlist(checked(clause))
        except (TypeError, Error) as error:
            raise type(error)(f"the clause at index {index}: {error}") from None
        flat.append(0)
    return flat
