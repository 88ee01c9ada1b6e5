"""Sets the samples against the targets, as a Markdown table."""

from collections.abc import Collection, Iterable, Sequence
from statistics import median
from typing import NamedTuple

from benchmarks.sampling import Samples


class Target(NamedTuple):
    # The name that selects it on the command line, and that of its samples.
    row: str
    samples: str
    title: str
    unit: str
    must: float
    aim: float
    # The samples that it is divided by, and their description. None for an absolute target.
    base: tuple[str, str] | None = None
    base_title: str = ""


_PER_LINE = "the corpus, line for line"
TARGETS = (
    Target("cold", "cold", "Cold", "s", 2, 1, ("cold", "mypy"), "mypy"),
    Target("unchanged", "unchanged", "Nothing changed", "s", 2, 1, ("unchanged", "mypy"), "mypy"),
    Target("edited", "edited", "One function edited", "s", 0.15, 0.05, ("cold", "qualpy"), "cold"),
    Target("memory", "memory", "Peak memory of all processes", "MB", 700, 350),
    Target("small", "small", "One small file, no cache", "s", 1, 0.5),
    Target("editor", "editor", "Language server, edit to findings", "s", 0.5, 0.1),
    Target("large", "large time", "Large, time", "s", 1.5, 1, ("large time", "in proportion"), _PER_LINE),
    Target(
        "large", "large memory", "Large, memory", "MB", 1.5, 1, ("large memory", "in proportion"), _PER_LINE
    ),
)
ROWS = tuple(dict.fromkeys(target.row for target in TARGETS))


def markdown_row(cells: Iterable[object]) -> str:
    return f"| {' | '.join(map(str, cells))} |"


def markdown_head(*titles: str) -> str:
    return f"{markdown_row(titles)}\n{'|---' * len(titles)}|"


def target_table(samples: Samples, rows: Collection[str]) -> str:
    """Each figure is a median with its range. A ratio is taken within each round."""
    lines = [markdown_head("Work", "qualpy", "mypy", "Ratio", "Must", "Aim", "Reached")]
    for target in (target for target in TARGETS if target.row in rows):
        ours = judged = samples[target.samples, "qualpy"]
        ratio, unit = "", f" {target.unit}"
        if target.base:
            judged = [figure / base for figure, base in zip(ours, samples[target.base], strict=True)]
            ratio, unit = f"{_summary(judged, '×')} {target.base_title}", " ×"
        result = median(judged)
        reached = "aim" if result <= target.aim else "must" if result <= target.must else "no"
        figures = [_summary(each, target.unit) for each in (ours, samples.get((target.samples, "mypy"), []))]
        limits = [f"{limit}{unit}" for limit in (target.must, target.aim)]
        lines.append(markdown_row([target.title, *figures, ratio, *limits, reached]))
    return "\n".join(lines)


def _summary(figures: Sequence[float], unit: str) -> str:
    if not figures:
        return ""
    digits = 0 if unit == "MB" else 2
    spread = f" ({min(figures):.{digits}f} to {max(figures):.{digits}f})" if len(figures) > 1 else ""
    return f"{median(figures):.{digits}f}{spread} {unit}"
