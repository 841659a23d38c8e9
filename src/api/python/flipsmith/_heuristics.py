"""The library of heuristics."""

from ctypes import POINTER, byref, c_char_p
from typing import Literal

from ._context import Context
from ._library import c, terminated
from ._options import Text, Texts, decode, encode


def heuristics(*, library: Texts | None = None) -> list[str]:
    """The names of the built-in heuristics, and of those in the folders `library`."""
    with Context(None, {"library": library}) as context:
        names = POINTER(c_char_p)()
        context.do(c.flipsmith_heuristic_names, byref(names))
        return [decode(name) for name in terminated(names)]


def export(
    heuristic: Text, format: Literal["sexp", "c", "dot"] = "sexp", *, library: Texts | None = None
) -> str:
    """A heuristic as an s-expression, as a solver in C, or as a graph for Graphviz."""
    with Context(None, {"library": library}) as context:
        text = c_char_p()
        arguments = encode(heuristic, "heuristic"), encode(format, "format")
        context.do(c.flipsmith_heuristic_export, *arguments, byref(text))
        return decode(text.value or b"")
