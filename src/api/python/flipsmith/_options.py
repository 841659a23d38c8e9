"""From Python's values to the text of options and paths."""

import os
from collections.abc import Iterable
from ctypes import Array, c_char_p
from datetime import timedelta
from numbers import Real
from typing import TypeAlias

Text: TypeAlias = str | os.PathLike[str]
Texts: TypeAlias = Text | Iterable[Text]
Count: TypeAlias = int | str
Time: TypeAlias = float | str | timedelta
Value: TypeAlias = Text | float | timedelta | Iterable[Text | int] | None


def encode(text: Text, what: str) -> bytes:
    if not isinstance(text, str | os.PathLike):
        raise TypeError(f"{what}: expected text or a path, not {text!r:.60}")
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{what}: {text!r:.60} holds a null character")
    return encoded


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def several(texts: Texts) -> list[Text]:
    """One text stands for a list of one."""
    is_one = isinstance(texts, str | bytes) or not isinstance(texts, Iterable)
    return [texts] if is_one else list(texts)  # type: ignore[list-item, arg-type]


def path_list(paths: Texts) -> "Array[c_char_p]":
    """Ends with NULL."""
    encoded = [encode(path, "paths") for path in several(paths)]
    return (c_char_p * (len(encoded) + 1))(*encoded)


def spell(name: str, value: object) -> list[bytes]:
    """What the setter gets, call by call."""
    if value is None:
        return []
    if isinstance(value, bool):
        return [b"true" if value else b"false"]
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if isinstance(value, Real):
        return [str(value).encode()]
    if isinstance(value, str | os.PathLike):
        return [encode(value, name)]
    if isinstance(value, bytes) or not isinstance(value, Iterable):
        raise TypeError(f"{name}: {value!r:.60} is no number, text or path")
    texts = [text for item in value for text in spell(name, item)]
    if name == "target":
        return [b",".join(texts)]
    # Any other would silently keep the last.
    if len(texts) > 1 and name not in ("heuristic", "solver", "library", "set", "scale_to"):
        raise TypeError(f"{name}: takes one value, not {len(texts)}")
    return texts
