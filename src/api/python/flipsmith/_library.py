"""The functions of flipsmith.h. ctypes releases the GIL during each call."""

from ctypes import (
    CDLL,
    CFUNCTYPE,
    POINTER,
    c_char_p,
    c_double,
    c_int,
    c_int64,
    c_size_t,
    c_uint64,
    c_void_p,
)
from itertools import takewhile
from pathlib import Path
from typing import Any

StopCallback = CFUNCTYPE(c_int, c_void_p)
MessageCallback = CFUNCTYPE(None, c_void_p, c_int, c_char_p)
ProgressCallback = CFUNCTYPE(None, c_void_p, c_char_p, c_double, c_char_p)
ImprovementCallback = CFUNCTYPE(None, c_void_p, c_uint64)

_HANDLE = c_void_p
_STATUS = c_int
_TEXTS = POINTER(c_char_p)
_LITERALS = (c_void_p, c_size_t)

# The result, then the parameters.
PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "context_new": (_HANDLE,),
    "context_free": (None, _HANDLE),
    "context_set": (_STATUS, _HANDLE, c_char_p, c_char_p),
    "context_error": (c_char_p, _HANDLE),
    "context_on_stop": (None, _HANDLE, StopCallback, c_void_p),
    "context_on_message": (None, _HANDLE, MessageCallback, c_void_p),
    "context_on_progress": (None, _HANDLE, ProgressCallback, c_void_p),
    "heuristic_names": (_STATUS, _HANDLE, POINTER(_TEXTS)),
    "heuristic_export": (_STATUS, _HANDLE, c_char_p, c_char_p, _TEXTS),
    "solver_new": (_HANDLE, _HANDLE),
    "solver_free": (None, _HANDLE),
    "solver_set": (_STATUS, _HANDLE, c_char_p, c_char_p),
    "solver_read": (_STATUS, _HANDLE, c_char_p),
    "solver_add_clauses": (_STATUS, _HANDLE, *_LITERALS),
    "solver_add_soft_clauses": (_STATUS, _HANDLE, *_LITERALS, c_void_p),
    "solver_add_at_least": (_STATUS, _HANDLE, *_LITERALS, c_int64),
    "solver_add_at_most": (_STATUS, _HANDLE, *_LITERALS, c_int64),
    "solver_add_parity": (_STATUS, _HANDLE, *_LITERALS),
    "solver_variables": (c_size_t, _HANDLE),
    "solver_constraints": (c_size_t, _HANDLE),
    "solver_set_start": (_STATUS, _HANDLE, *_LITERALS),
    "solver_on_improvement": (None, _HANDLE, ImprovementCallback, c_void_p),
    "solver_solve": (_STATUS, _HANDLE, *_LITERALS),
    "solver_answer": (c_int, _HANDLE),
    "solver_model": (POINTER(c_int), _HANDLE),
    "solver_cost": (c_uint64, _HANDLE),
    "solver_flips": (c_uint64, _HANDLE),
    "solver_heuristic": (c_char_p, _HANDLE),
    "replay_new": (_HANDLE, _HANDLE),
    "replay_free": (None, _HANDLE),
    "replay_set": (_STATUS, _HANDLE, c_char_p, c_char_p),
    "replay_run": (_STATUS, _HANDLE, _TEXTS),
    "replay_result": (c_char_p, _HANDLE),
    "discovery_new": (_HANDLE, _HANDLE),
    "discovery_free": (None, _HANDLE),
    "discovery_set": (_STATUS, _HANDLE, c_char_p, c_char_p),
    "discovery_run": (_STATUS, _HANDLE, c_char_p, _TEXTS),
    "discovery_folder": (c_char_p, _HANDLE),
}


def terminated(pointer: Any) -> list[Any]:
    """The items of a C array, up to a 0 or NULL."""
    return list(takewhile(bool, pointer))


def _load() -> CDLL:
    try:
        library = CDLL(str(Path(__file__).with_name("libflipsmith.so")))
    except OSError as error:
        raise ImportError(
            f"{error}; flipsmith must be installed by pip, and needs the system's GLib, "
            "JSON-GLib, libyaml and libarchive"
        ) from None
    for name, (result, *parameters) in PROTOTYPES.items():
        function = getattr(library, f"flipsmith_{name}")
        function.restype = result
        function.argtypes = parameters
    return library


c = _load()
