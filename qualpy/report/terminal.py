"""What only a terminal gets: colour, marked source lines and a progress bar. Pipes never load rich."""

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TextIO

from qualpy.report.findings import Finding
from qualpy.report.source import SourceOf
from qualpy.report.text import render_text

if TYPE_CHECKING:
    from rich.progress import Progress

# Takes the phase's name, the units done, and their total if that is known.
ReportProgress = Callable[[str, int, int | None], None]


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def print_findings(findings: Sequence[Finding], source_of: SourceOf, last_line: str, stream: TextIO) -> None:
    """Write the text format and then `last_line`, if it isn't empty."""
    if is_terminal(stream):
        from qualpy.report.pretty import render_pretty

        stream.write(render_pretty(findings, source_of, last_line, colour=not os.environ.get("NO_COLOR")))
    else:
        stream.write(render_text(findings) + (f"{last_line}\n" if last_line else ""))


@contextlib.contextmanager
def progress(stream: TextIO | None = None, *, delay: float = 0.5) -> Iterator[ReportProgress]:
    """A bar on standard error. It appears at the first report after `delay` seconds, and leaves no trace."""
    output = stream or sys.stderr
    if not is_terminal(output):
        yield lambda phase, done, total: None
        return
    due = time.monotonic() + delay
    bar: Progress | None = None

    def report(phase: str, done: int, total: int | None) -> None:
        nonlocal bar
        if bar is None:
            if time.monotonic() < due:
                return
            bar = _new_bar(output)
            bar.start()
        if not bar.tasks or bar.tasks[0].description != phase:
            for task in bar.task_ids:
                bar.remove_task(task)
            bar.add_task(phase, total=total)
        bar.update(bar.task_ids[0], completed=done, total=total)

    try:
        yield report
    finally:
        if bar is not None:
            bar.stop()


def _new_bar(stream: TextIO) -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        console=Console(file=stream),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
