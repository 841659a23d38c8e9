"""Measures flipsmith beside other solvers, and prints Markdown. Run it with `make bench`."""

import argparse
import platform
import re
import shlex
import sys
import time
from collections.abc import Callable
from pathlib import Path

import clocked
import discovery
import field
import large
import originals
import rates
import scaling
import solving
from process import BenchError, note, run
from settings import Settings
from solvers import PEERS, find_peers

SECTIONS: dict[str, Callable[[Settings], None]] = {
    "rates": rates.report,
    "field": field.report_rates,
    "circuits": clocked.report_circuits,
    "originals": originals.report,
    "scaling": scaling.report_steps,
    "memory": scaling.report_memory,
    "large": large.report,
    "solving": solving.report,
    "discovery": discovery.report,
    "league": clocked.report_league,
}
CHAMPIONS = {
    "uf100-430": "champion-uf100",
    "uf250-1065": "champion-uf250",
    "flat125-301": "champion-flat",
}


def parse() -> tuple[Settings, list[str]]:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    add = parser.add_argument
    add(
        "sections",
        nargs="*",
        metavar="SECTION",
        help=f"{', '.join(SECTIONS)} (default: all but league)",
    )
    add("--peers", default="", metavar="DIR", help=f"a folder with any of {', '.join(PEERS)}")
    add("--satlib", type=Path, required=True, metavar="DIR", help="a folder of SATLIB's sets")
    add("--field", type=Path, required=True, metavar="DIR", help="a folder with rate/ and sat/")
    add("--circuit", type=Path, action="append", default=[], metavar="FILE", help="repeatable")
    add("--only", action="append", default=[], metavar="TEXT", help="sets with this in their name")
    add("--repeats", type=int, default=3, metavar="N", help="interleaved repeats (default 3)")
    add("--scale", type=float, default=1, metavar="X", help="of the work; 0.01 is a quick check")
    add("-H", "--heuristic", action="append", default=[], help="in place of a section's own")
    add("--champion", action="append", default=[], metavar="SET=HEURISTIC", help="repeatable")
    add("--original", action="append", default=[], metavar="HEURISTIC=PEER", help="repeatable")
    add("--config", type=Path, default=Path("configs/uf100.yaml"), help="for discovery")
    add("--build", type=Path, default=Path("build"), metavar="DIR", help="where flipsmith is")
    add("--cc", default="cc", help="compiles the exports")
    given = parser.parse_args()

    champions = CHAMPIONS | dict(entry.partition("=")[::2] for entry in given.champion)
    pairs = dict(entry.rpartition("=")[::2] for entry in given.original)
    if not all(name and line.partition(" ")[0] in PEERS for name, line in pairs.items()):
        parser.error(
            f"--original is HEURISTIC=PEER, where PEER starts with one of {', '.join(PEERS)}"
        )
    if not set(given.sections) <= set(SECTIONS):
        parser.error(f"the sections are {', '.join(SECTIONS)}")
    if len(champions) > len(CHAMPIONS):
        parser.error(f"the sets with champions are {', '.join(CHAMPIONS)}")
    if given.repeats < 1 or not given.scale > 0:
        parser.error("--repeats and --scale must be positive")
    if given.peers and not Path(given.peers).expanduser().is_dir():
        parser.error(f"the peers' folder {given.peers} does not exist")
    settings = Settings(
        build=given.build.resolve(),
        peers=Path(given.peers).expanduser() if given.peers else None,
        satlib=given.satlib.expanduser(),
        field=given.field.expanduser(),
        circuits=given.circuit,
        compiler=shlex.split(given.cc),
        repeats=given.repeats,
        scale=given.scale,
        only=given.only,
        heuristics=given.heuristic,
        champions=champions,
        originals=pairs,
        config=given.config,
    )
    return settings, given.sections or [name for name in SECTIONS if name != "league"]


def processor() -> str:
    facts = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", facts.read_text()) if facts.exists() else None
    return model[1] if model else platform.machine()


def main() -> None:
    settings, sections = parse()
    settings.work.mkdir(parents=True, exist_ok=True)
    peers = [peer.name for peer in find_peers(settings, list(PEERS))]
    if not peers:
        note(f"No peers: PEERS=DIR names a folder with any of {', '.join(PEERS)}.")
    version = run([settings.flipsmith, "--version"]).text.splitlines()[0]
    print(
        f"{version} on {processor()}; peers: {', '.join(peers) or 'none'}. One thread unless "
        f"stated. Medians of {settings.repeats} interleaved repeats, with the lowest and highest."
        + (f" Work scaled by {settings.scale:g}." if settings.scale != 1 else "")
    )
    for section in sections:
        started = time.monotonic()
        SECTIONS[section](settings)
        note(f"The section {section} took {time.monotonic() - started:.0f} s.")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"bench: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
