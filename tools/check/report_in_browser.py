#!/usr/bin/env python3
"""Opens reports in Chromium, wide and narrow, light and dark, and checks what a reader would see.

Chromium is driven through a pipe and shown only files, so no socket is involved.
"""

import argparse
import base64
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

TOOLS = Path(__file__).resolve().parent
VIEWS = [(width, scheme) for width in (1280, 320) for scheme in ("light", "dark")]

# Text that would add elements and attributes to a page that took it for markup.
HOSTILE = "\"'><injected injected=1>&amp;<!--"

SMALL = """
budget: {rounds: 40}
population: {size: 10}
breeding: {batch: 6}
racing: {first_runs: 8}
tuning: {samples: 6, runs: 8, generations: 3}
probe: {runs: 2, heuristics: [%s]}
"""
CONFIGS = {
    "sat": "stages: [{generate: {variables: 40, clauses: 170, count: 50}}]" + SMALL % "saps",
    "maxsat": "grammar: maxsat\nfitness: {measure: level}\nstages: [{target: best, cutoff: 200, "
    "generate: {variables: 30, clauses: 300, count: 50}}]" + SMALL % "gsat-tabu",
    "parity": "grammar: penalty\nvalidation: {cutoff: 200}\nstages: [{cutoff: 200, generate: "
    "{kind: parity, variables: 300, distance: 0.25, count: 50}}]" + SMALL % "greedy",
}

# It has every fault that the checks look for, to show that they can fail.
FAULTY = """<!DOCTYPE html><meta name="viewport" content="width=device-width">
<p style="color: #999; width: 900px">grey</p><injected></injected><img src="other.svg">
<svg width="50" height="50"><text x="30" y="20">far too long</text></svg>"""
FAULTS = ["overflows", "contrast", "element", "requested", "cut off"]


class Browser:
    """One tab of a headless Chromium, by its DevTools protocol."""

    def __init__(self, profile: Path) -> None:
        program = shutil.which("chromium")
        if program is None:
            sys.exit("check-report: there is no chromium on PATH")
        flags = [
            "--headless",
            "--remote-debugging-pipe",
            f"--user-data-dir={profile}",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-sync",
            "--disable-background-networking",
            "--disable-component-update",
            "--hide-scrollbars",
            "--host-resolver-rules=MAP * ~NOTFOUND",
        ]
        if os.geteuid() == 0:  # Chromium's sandbox does not run as root.
            flags.append("--no-sandbox")
        # It reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >&2', "sh", program, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        self.unread = b""
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Network", "Log"):
            self.call(f"{domain}.enable")

    def receive(self) -> dict[str, Any]:
        assert self.process.stdout is not None
        while b"\0" not in self.unread:
            block = os.read(self.process.stdout.fileno(), 1 << 20)
            if not block:
                sys.exit("check-report: Chromium has ended")
            self.unread += block
        text, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(text))
        return self.events[-1]

    def call(self, method: str, **parameters: Any) -> Any:
        assert self.process.stdin is not None
        command = {"id": 1, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (message := self.receive()):
            pass
        if "error" in message:
            sys.exit(f"check-report: {method}: {message['error']}")
        return message["result"]

    def heard(self, method: str) -> list[Any]:
        return [event["params"] for event in self.events if event.get("method") == method]

    def evaluate(self, script: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=script, returnByValue=True)
        if "exceptionDetails" in answer:
            sys.exit(f"check-report: {answer['exceptionDetails']}")
        return answer["result"].get("value")

    def open(self, page: Path) -> list[str]:
        """Returns what else the page asked for, and what the browser complained of."""
        self.events.clear()
        self.call("Page.navigate", url=page.as_uri())
        while not self.heard("Page.loadEventFired"):
            self.receive()
        requests = [event["request"]["url"] for event in self.heard("Network.requestWillBeSent")]
        return [f"requested {url}" for url in requests[1:]] + [
            event["entry"]["text"] for event in self.heard("Log.entryAdded")
        ]

    def view(self, width: int, scheme: str) -> None:
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=900,
            deviceScaleFactor=1,
            mobile=False,
        )
        self.call(
            "Emulation.setEmulatedMedia",
            features=[{"name": "prefers-color-scheme", "value": scheme}],
        )

    def photograph(self, path: Path) -> None:
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        picture = self.call(
            "Page.captureScreenshot", captureBeyondViewport=True, clip={**size, "scale": 1}
        )
        path.write_bytes(base64.b64decode(picture["data"]))

    def close(self) -> None:
        self.session = {}
        self.call("Browser.close")
        self.process.wait()


def inspect(browser: Browser, page: Path, shots: Path | None, name: str) -> list[str]:
    faults = browser.open(page)
    for width, scheme in VIEWS:
        browser.view(width, scheme)
        if shots is not None:
            browser.photograph(shots / f"{name}-{width}-{scheme}.png")
        found = browser.evaluate((TOOLS / "report_in_browser.js").read_text())
        faults += [f"{width} pixels, {scheme}: {fault}" for fault in found]
    return faults


def make_runs(flipsmith: str, folder: Path) -> dict[str, Path]:
    def run(*arguments: str | Path) -> None:
        done = subprocess.run(
            [flipsmith, *arguments, "--quiet", "--threads", "1"],
            cwd=folder,
            env={**os.environ, "FLIPSMITH_CACHE": str(folder / "cache")},
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode != 0:
            sys.exit(f"check-report: {done.stderr}")

    runs = {name: folder / name for name in CONFIGS}
    for name, config in CONFIGS.items():
        (folder / f"{name}.yaml").write_text(config)
        run("discover", f"{name}.yaml", "--out", name)

    # A deep tree, the user's text everywhere, and a run that has not ended.
    hostile = runs["hostile"] = folder / (HOSTILE + "x" * 100)
    shutil.copytree(runs["sat"], hostile)
    (hostile / "result.txt").unlink()
    (hostile / "best.sexp").write_text("(If (rand 0.1) VarRandomBC0 " * 30 + "walksat" + ")" * 30)
    for file, old, new in [
        ("config.yaml", "name: sat", f"name: {json.dumps(HOSTILE)} # {HOSTILE}"),
        ("log.csv", "library:", "library:<injected>"),
    ]:
        (hostile / file).write_text((hostile / file).read_text().replace(old, new))
    run("report", hostile, "--effort", "0.1s")

    trimmed = runs["trimmed"] = folder / "trimmed"
    trimmed.mkdir()
    shutil.copy(runs["sat"] / "best.sexp", trimmed)
    run("report", trimmed)
    return runs


def check(browser: Browser, runs: dict[str, Path], folder: Path, shots: Path | None) -> list[str]:
    (folder / "faulty.html").write_text(FAULTY)
    found = " ".join(inspect(browser, folder / "faulty.html", None, "faulty"))
    faults = [f"the check for '{fault}' cannot fail" for fault in FAULTS if fault not in found]
    for name, run in runs.items():
        # Away from its folder, as when it is sent on.
        page = Path(shutil.copy(run / "report.html", folder / f"{name}.html"))
        faults += [f"{name}: {fault}" for fault in inspect(browser, page, shots, name)]
        if (
            name == "hostile"
            and browser.evaluate("document.querySelector('h1').innerText") != HOSTILE
        ):
            faults.append("hostile: the name is not shown as it was given")
        # The figures' own files must be well-formed, and the same as those that the page saves.
        saved = browser.evaluate("""[...document.querySelectorAll('a[download]')].map(link => {
            const text = atob(link.href.split(',')[1]);
            const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
            return [link.download, svg.querySelector('parsererror') ? '' : btoa(text)]})""")
        files = {
            file.name: base64.b64encode(file.read_bytes()).decode() for file in run.glob("plots/*")
        }
        if not files or dict(saved) != files:
            faults.append(f"{name}: the figures are malformed, or differ from those in plots/")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("flipsmith", type=Path)
    parser.add_argument("runs", type=Path, nargs="*", help="run folders, in place of new ones")
    parser.add_argument("--shots", type=Path, help="a folder for pictures of every view")
    arguments = parser.parse_args()
    if arguments.shots is not None:
        arguments.shots.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        runs = {run.name: run for run in arguments.runs} or make_runs(
            str(arguments.flipsmith.resolve()), folder
        )
        browser = Browser(folder / "profile")
        try:
            faults = check(browser, runs, folder, arguments.shots)
        finally:
            browser.close()
    if faults:
        sys.exit("\n".join(faults))
    print(f"check-report: {len(runs)} reports are sound in {len(VIEWS)} views each")


if __name__ == "__main__":
    main()
