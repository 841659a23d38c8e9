"""Medians, spreads and Markdown tables."""

import math
from collections.abc import Iterable, Sequence
from statistics import median


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    if not math.isfinite(value):
        return "n/a"
    rounded = float(f"{value:.3g}")  # 9.996 has the decimals of 10.0.
    decimals = 2 - math.floor(math.log10(abs(rounded))) if value != 0 else 0
    return f"{value:,.{max(decimals, 0)}f}"


def spread(values: Sequence[float]) -> str:
    """The median, then the lowest and highest."""
    middle = figure(median(values))
    if len(values) == 1:
        return middle
    return f"{middle} ({figure(min(values))}–{figure(max(values))})"


def lowest(contenders: Iterable[Sequence[float]]) -> Sequence[float] | None:
    """The repeats of the contender with the lowest median, if there is any."""
    ranked = sorted(contenders, key=median)
    return ranked[0] if ranked else None


def ratio(ours: Sequence[float], theirs: Sequence[float] | None) -> str:
    """Taken within each repeat, so that the machine's slow spells cancel."""
    if not theirs:
        return ""
    # A time is infinite where no model was found, and two of those have no ratio to rank.
    ratios = [a / b if b != 0 else math.nan for a, b in zip(ours, theirs, strict=True)]
    return "n/a" if any(map(math.isnan, ratios)) else spread(ratios)


def print_table(title: str, text: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Leaves out the columns that are empty, such as ratios when there are no peers."""
    if not rows:
        return
    used = [column for column in range(len(heads)) if any(row[column] for row in rows)]
    print(f"\n### {title}\n\n{text}\n")
    for row in (heads, ["---"] * len(heads), *rows):
        cells = (row[column].replace("|", "\\|") for column in used)
        print(f"| {' | '.join(cells)} |", flush=True)
