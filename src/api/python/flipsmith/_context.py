"""A context of the library with one handle, and calls that Ctrl-C can end.

Python runs signal handlers only in its main thread, and only between its own instructions. So long
work goes to another thread. The caller's thread waits, and runs the callbacks that the work sends.
"""

import logging
import sys
import threading
import warnings
import weakref
from collections.abc import Callable, Mapping
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any, TypeAlias

from ._library import ImprovementCallback, MessageCallback, ProgressCallback, StopCallback, c
from ._options import decode, spell

Progress: TypeAlias = Callable[[str, float, str], object]

_SHARED_OPTIONS = ("seed", "threads", "library", "ignore_header")
# A signal that goes to another thread does not end a wait.
_WAKE_SECONDS = 0.05
_log = logging.getLogger("flipsmith")


class Error(ValueError):
    """Bad input, or an operation that failed. The message names the cause."""

    __module__ = "flipsmith"


class FlipsmithWarning(UserWarning):
    """What a command would print as a warning."""

    __module__ = "flipsmith"


def _warn(text: str) -> None:
    """Blames the first caller outside this package."""
    package = __name__.rpartition(".")[0]
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, FlipsmithWarning, stacklevel=level)


class Mailbox:
    """All that the library's callbacks touch. It must not keep its context alive."""

    def __init__(self) -> None:
        self.interrupted = False  # By the user, for this call or the next.
        self.abandoned = False  # By an exception.
        self.progress: Progress | None = None
        self.letters: SimpleQueue[Callable[[], object] | None] = SimpleQueue()

    def listen(self, improved: Callable[[int], object] | None) -> object:
        """The callback for the library. It lasts until the next is made."""
        self._listener = ImprovementCallback(0)
        if improved is not None:
            tell = improved
            self._listener = ImprovementCallback(
                lambda _, cost: self.letters.put(partial(tell, cost))
            )
        return self._listener

    def should_stop(self, _: None) -> bool:
        return self.interrupted or self.abandoned

    def take_message(self, _: None, is_warning: int, text: bytes) -> None:
        self.letters.put(lambda: _warn(decode(text)) if is_warning else _log.info(decode(text)))

    def take_progress(self, _: None, task: bytes, fraction: float, detail: bytes) -> None:
        # A slow callback skips reports, rather than falling behind.
        if self.progress is not None and self.letters.empty():
            self.letters.put(partial(self.progress, decode(task), fraction, decode(detail)))


def _free(kind: str | None, handle: int, context: int) -> None:
    if kind is not None:
        getattr(c, f"flipsmith_{kind}_free")(handle)
    c.flipsmith_context_free(context)


class Context:
    def __init__(self, kind: str | None, options: Mapping[str, object]) -> None:
        """`kind` names the handle, such as "solver". Without one, calls go to the context."""
        self.mailbox = Mailbox()
        self._kind = kind
        self._in_use = threading.Lock()  # By a caller.
        self._in_library = threading.Lock()  # By a call, which a second Ctrl-C may leave behind.
        self._context: int = c.flipsmith_context_new()
        self._handle: int = (
            getattr(c, f"flipsmith_{kind}_new")(self._context) if kind else self._context
        )
        self._free = weakref.finalize(self, _free, kind, self._handle, self._context)
        self._free.atexit = False  # Another thread may still be at work then.
        self._callbacks = (
            StopCallback(self.mailbox.should_stop),
            MessageCallback(self.mailbox.take_message),
            ProgressCallback(self.mailbox.take_progress),
        )
        c.flipsmith_context_on_stop(self._context, self._callbacks[0], None)
        c.flipsmith_context_on_message(self._context, self._callbacks[1], None)
        c.flipsmith_context_on_progress(self._context, self._callbacks[2], None)
        c.flipsmith_context_set(self._context, b"format", b"json")
        self.set(options)

    def __enter__(self) -> "Context":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends any work. If that takes long, the garbage collector frees the handles later."""
        self.mailbox.interrupted = True
        if not self._in_use.locked() and self._in_library.acquire(blocking=False):
            self._free()
            self._in_library.release()

    def set(self, options: Mapping[str, object]) -> None:
        """None restores an option's default."""
        for name, value in options.items():
            is_shared = name in _SHARED_OPTIONS or self._kind is None
            setter = getattr(c, f"flipsmith_{'context' if is_shared else self._kind}_set")
            handle = self._context if is_shared else self._handle
            for text in (None, *spell(name, value)):
                self._check(self._call(setter, handle, name.replace("_", "-").encode(), text))

    def get(self, function: Callable[..., Any], *arguments: object) -> Any:
        """Calls a function of the handle that cannot fail."""
        return self._call(function, self._handle, *arguments)

    def do(self, function: Callable[..., int], *arguments: object) -> None:
        """Calls one that returns a status, and soon."""
        self._check(self.get(function, *arguments))
        while not self.mailbox.letters.empty():
            if letter := self.mailbox.letters.get():
                letter()

    def work(self, function: Callable[..., int], *arguments: object) -> None:
        """Calls one that may take long. Any exception stops the work, and then goes on."""
        statuses: list[int] = []
        abandoned = False

        def call() -> None:
            with self._in_library:
                try:
                    if not abandoned:
                        statuses.append(function(self._handle, *arguments))
                finally:
                    letters.put(None)

        self._require_idle()
        with self._in_use:
            with self._in_library:
                letters = self.mailbox.letters = SimpleQueue()
                self.mailbox.abandoned = False
            try:
                threading.Thread(target=call, name="flipsmith", daemon=True).start()
                self._deliver()
            except BaseException:
                abandoned = self.mailbox.abandoned = True
                with self._in_library:
                    self.mailbox.letters = SimpleQueue()
                raise
            finally:
                self.mailbox.interrupted = False
        self._check(statuses[0])

    def _deliver(self) -> None:
        while True:
            try:
                letter = self.mailbox.letters.get(timeout=_WAKE_SECONDS)
            except Empty:
                continue
            if letter is None:
                return
            letter()

    def _require_idle(self) -> None:
        if not self._free.alive:
            raise Error(f"the {self._kind} has been deleted")
        if self._in_use.locked():
            raise RuntimeError(f"the {self._kind} is at work, and can only be interrupted")

    def _call(self, function: Callable[..., Any], *arguments: object) -> Any:
        self._require_idle()
        with self._in_use, self._in_library:
            return function(*arguments)

    def _check(self, status: int) -> None:
        if status != 0:
            raise Error(decode(self._call(c.flipsmith_context_error, self._context)))
