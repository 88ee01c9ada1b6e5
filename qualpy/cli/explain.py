"""`qualpy explain`: why a value has its qualifiers, or what a code means."""

import argparse
import itertools
import os
import re
from collections.abc import Iterator

from msgspec import structs

from qualpy.cli.analysis import add_analysis_arguments, analyse, options_from
from qualpy.cli.output import standard_output, tell
from qualpy.driver.disk import Disk
from qualpy.driver.errors import UsageError, suggestion
from qualpy.driver.paths import relative
from qualpy.driver.results import Report
from qualpy.driver.selection import undeclared
from qualpy.report.codes import CODES, describe
from qualpy.report.findings import Finding, NameInfo, Step
from qualpy.report.reference import explain_code
from qualpy.report.source import Sources, visible
from qualpy.report.text import counted, headline, place, plain_lines, render_text, step_line

# The last colon comes along when a place is copied from a finding.
_PLACE = re.compile(r"(?P<path>.+):(?P<line>[0-9]{1,9}):(?P<column>[0-9]{1,9}):?", re.DOTALL)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "subject", metavar="FILE:LINE:COLUMN | CODE", help="a place in a file, or an error code"
    )
    add_analysis_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    subject: str = arguments.subject
    if match := _PLACE.fullmatch(subject):
        return _explain_place(arguments, match["path"], int(match["line"]), int(match["column"]))
    if re.search(r"[:./\\]", subject):
        raise UsageError(f'"{subject}" is not a place: write FILE:LINE:COLUMN, as in app.py:12:5')
    code = subject.strip("[]")
    if code not in CODES:
        options = options_from(arguments)
        if undeclared({code}, options, Disk(options.folder, {}, options.cache_dir)):
            raise UsageError(f'unknown code "{code}".{suggestion(code, CODES)}')
    with standard_output() as stream:
        stream.write(explain_code(describe(code)))
    return 0


def _explain_place(arguments: argparse.Namespace, file: str, line: int, column: int) -> int:
    if not os.path.isfile(file):
        raise UsageError(f"{file}: no such file")
    if line < 1 or column < 1:
        raise UsageError("lines and columns start at 1")
    options = structs.replace(options_from(arguments), baseline=None)
    path = relative(file, options.folder)
    # Callers anywhere in the project decide a value's qualifiers, but not in a file outside it.
    if path.startswith("../") and options.root == ".":
        options = structs.replace(options, paths=(path,))
    report = analyse(options, probed=[path])
    unchecked = [finding for finding in report.findings if finding.code in ("syntax", "internal")]
    if not any(finding.path == path and finding.code == "syntax" for finding in unchecked):
        with standard_output() as stream:
            stream.write(plain_lines(_answer(report, Step(path, line, column, "Nothing was inferred here"))))
    if unchecked:
        tell(render_text(unchecked).rstrip())
    return 2 if unchecked else 0


def _answer(report: Report, asked: Step) -> Iterator[str]:
    sources = Sources(report.source_of)
    length = len(sources.lines(asked.path))
    if asked.line > length:
        raise UsageError(f"{asked.path} has only {counted(length, 'line')}")
    on_line = [name for name in report.names if (name.path, name.line) == (asked.path, asked.line)]
    names = [name for name in on_line if name.column <= asked.column < name.end_column]
    findings = [finding for finding in report.findings if _spans(finding, asked)]
    for name in names:
        yield _verdict(name)
        # A finding's path often starts with the name's.
        if not any(finding.trace[: len(name.trace)] == name.trace for finding in findings):
            yield from _path(name.trace, sources)
    for finding in findings:
        yield headline(finding)
        yield from _path(finding.trace, sources)
    if not names and not findings:
        yield step_line(asked)
        yield from (_verdict(name) for name in on_line if name.qualifiers)


def _spans(finding: Finding, asked: Step) -> bool:
    start, end = (finding.line, finding.column), (finding.end_line, finding.end_column)
    return finding.path == asked.path and start <= (asked.line, asked.column) < end


def _verdict(name: NameInfo) -> str:
    qualifiers = ", ".join(label for label, _ in name.qualifiers)
    verdict = f"is {qualifiers}" if qualifiers else "has no qualifiers"
    return f'{place(name)}: "{visible(name.name)}" {visible(verdict)}'


def _path(trace: tuple[Step, ...], sources: Sources) -> Iterator[str]:
    for (path, line), steps in itertools.groupby(trace, lambda step: (step.path, step.line)):
        yield from map(step_line, steps)
        if text := sources.line(path, line).strip():
            yield f"    | {visible(text.expandtabs(1)[:200])}"
