"""`qualpy infer --const`: the parameters through which nothing is changed."""

import argparse
import errno
import functools
import os
from collections import Counter
from collections.abc import Sequence

from msgspec import structs

from qualpy.cli.analysis import add_analysis_arguments, add_paths, analyse, options_from
from qualpy.cli.output import standard_output, tell
from qualpy.driver.results import ConstPlace, Report
from qualpy.driver.stack import on_big_stack
from qualpy.report.atomic import write_atomically
from qualpy.report.findings import Step
from qualpy.report.source import visible
from qualpy.report.terminal import progress
from qualpy.report.text import counted, plain_lines, render_text, step_line


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    parser.add_argument("--const", action="store_true", required=True, help="infer Const for parameters")
    parser.add_argument("--write", action="store_true", help="add the annotations and imports to the files")
    add_analysis_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments, arguments.paths, infer_const=True)
    # No switch may hide that code went unchecked, since the verdicts rest on it.
    report = analyse(structs.replace(options, baseline=None, switches=()))
    inferred = [place for place in report.const_verdicts if place.verdict == "inferred"]
    unchecked = [finding for finding in report.findings if finding.code in ("syntax", "internal")]
    if arguments.write and not unchecked:
        return _write(report, inferred)
    _print([*(_note(place, "can be Const") for place in inferred), _counts(report)])
    if unchecked:
        tell(render_text(unchecked).rstrip())
        if arguments.write:
            tell("qualpy: error: nothing was written, because some code went unchecked: mend or exclude it")
    return 2 if unchecked else 0


def _write(report: Report, inferred: Sequence[ConstPlace]) -> int:
    from qualpy.frontend.errors import SourceError

    by_file: dict[str, list[ConstPlace]] = {}
    for place in inferred:
        by_file.setdefault(place.path, []).append(place)
    written: set[ConstPlace] = set()
    failures = {}
    with progress() as show:
        for done, (path, places) in enumerate(by_file.items()):
            show("Writing", done, len(by_file))
            try:
                written.update(_edit(path, report.bytes_of(path), places))
            except SourceError as error:
                failures[path] = error.message
            except OSError as error:
                failures[path] = error.strerror or str(error)
    notes = [
        _note(place, "is now Const" if place in written else "can be Const, but takes no annotation")
        for place in inferred
        if place.path not in failures
    ]
    files = counted(len({place.path for place in written}), "file")
    _print([*notes, _counts(report), f"Added Const to {counted(len(written), 'parameter')} in {files}"])
    for path, cause in failures.items():
        tell(visible(f"qualpy: error: {path}: left as it was: {cause}"))
    return 2 if failures else 0


def _edit(path: str, source: bytes, places: Sequence[ConstPlace]) -> list[ConstPlace]:
    from qualpy.frontend.annotate import Place, add_const

    wanted = {Place(place.line, place.column, place.parameter): place for place in places}
    edited, done = on_big_stack(functools.partial(add_const, source, wanted))
    if done:
        with open(path, "rb") as stream:
            if stream.read() != source:
                raise OSError("it changed during the run")
        # Replacing a file needs no permission on the file itself.
        if not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")
        write_atomically(path, edited)
    return [wanted[place] for place in done]


def _note(place: ConstPlace, verdict: str) -> str:
    message = f'"{place.parameter}" of {place.function} {verdict}'
    return step_line(Step(place.path, place.line, place.column, message))


def _counts(report: Report) -> str:
    counts = Counter(place.verdict for place in report.const_verdicts)
    return (
        f"Const parameters: {counts['declared']} declared, {counts['inferred']} inferable, "
        f"{counts.total()} possible (checked {counted(len(report.files), 'source file')})"
    )


def _print(lines: Sequence[str]) -> None:
    with standard_output() as stream:
        stream.write(plain_lines(lines))
