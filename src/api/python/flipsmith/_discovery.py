"""Discovery, and the folder that it leaves."""

import html
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._context import Context, Error, Progress
from ._library import c
from ._options import Count, Text, Texts, Time, Value, encode, path_list


class Run:
    """A run folder, finished or not. In a notebook it shows its report."""

    __module__ = "flipsmith"

    def __init__(self, folder: Text) -> None:
        self.folder = Path(folder).absolute()
        if not (self.folder / "config.yaml").is_file():
            raise Error(f"{os.fspath(folder)}: holds no config.yaml, so it is no run folder")

    @property
    def heuristic(self) -> str:
        """Stands for the run's best wherever a heuristic is asked for. export() gives its text."""
        return str(self.folder)

    @property
    def result(self) -> dict[str, Any] | None:
        """The verdict and its figures, as in result.json. None until the run has finished."""
        path = self.folder / "result.json"
        return json.loads(path.read_bytes())[0] if path.exists() else None

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    def __fspath__(self) -> str:
        return str(self.folder)

    def __repr__(self) -> str:
        return f"flipsmith.Run({str(self.folder)!r})"

    def _repr_html_(self) -> str | None:
        """A frame keeps the report's styles apart from the notebook's."""
        if not self.report.exists():
            return None
        # A link within the page would else lead to the notebook's own address.
        text = self.report.read_text(encoding="utf-8")
        page = html.escape(text.replace('<a href="#', '<a href="about:srcdoc#'))
        frame = 'sandbox="allow-downloads" style="width: 100%; height: 48em; border: 0"'
        return f'<iframe title="flipsmith report" {frame} srcdoc="{page}"></iframe>'


def _setting(value: object) -> str:
    """JSON is YAML."""
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    return "none" if value is None else json.dumps(value, default=os.fspath, ensure_ascii=False)


def discover(
    train: Texts = (),
    *,
    config: Text | None = None,
    time: Time | None = None,
    out: Text | None = None,
    settings: Mapping[str, object] | None = None,
    resume: bool = False,
    seed: Count | None = None,
    threads: Count | None = None,
    progress: Progress | None = None,
    **options: Value,
) -> Run:
    """Breeds heuristics for the instances in `train`, or as a config says.

    `settings` changes keys of the config, as in {"population.size": 100}. Further options are those
    of `flipsmith discover`. Ctrl-C saves the run, which `resume=True` continues.
    """
    changes = [f"{key}={_setting(value)}" for key, value in (settings or {}).items()]
    given = {"time": time, "out": out, "set": changes, "resume": resume}
    with Context("discovery", {**given, "seed": seed, "threads": threads, **options}) as context:
        context.mailbox.progress = progress
        path = None if config is None else encode(config, "config")
        context.work(c.flipsmith_discovery_run, path, path_list(train))
        return Run(os.fsdecode(context.get(c.flipsmith_discovery_folder)))
