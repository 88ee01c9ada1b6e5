"""`qualpy check`."""

import argparse
import os

from msgspec import structs

from qualpy.cli.analysis import add_analysis_arguments, add_paths, analyse, options_from
from qualpy.cli.output import standard_output, tell, write_document
from qualpy.driver.errors import UsageError
from qualpy.driver.options import Options
from qualpy.driver.results import Report
from qualpy.driver.session import Session
from qualpy.report.findings import NameInfo
from qualpy.report.formats import FORMATS, render
from qualpy.report.terminal import print_findings, progress
from qualpy.report.text import counted, summary

# In a larger project, the page colours only the files that a finding passes through.
_MAX_FILES_COLOURED_IN_FULL = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_paths(parser)
    add = parser.add_argument_group("output").add_argument
    add("--format", choices=FORMATS, help="the form of the report (default: text)")
    add("--output", metavar="FILE", help="write the report here instead of to standard output")
    add("--baseline", metavar="FILE", help="report only the findings that this baseline doesn't hold")
    add("--write-baseline", metavar="FILE", help="accept the present findings into this baseline")
    add_analysis_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    options = options_from(arguments, arguments.paths, baseline=arguments.baseline, format=arguments.format)
    for target in filter(None, (arguments.output, arguments.write_baseline)):
        _check_target(target)
    if arguments.write_baseline:
        report = analyse(structs.replace(options, baseline=None))
        _accept(report, arguments.write_baseline)
    else:
        report = analyse(options)
    last_line = summary(report.findings, len(report.files), report.baselined)
    if options.format == "text" and arguments.output is None:
        with standard_output() as stream:
            print_findings(report.findings, report.source_of, last_line, stream)
    else:
        names = _names_to_colour(report, options) if options.format == "html" else []
        write_document(
            render(options.format, report.findings, report.source_of, names=names), arguments.output
        )
        if arguments.output is not None:
            tell(last_line)
    return report.exit_status


def _check_target(path: str) -> None:
    """Fail before a long run rather than after it."""
    if path.endswith((".py", ".pyi")):
        raise UsageError(f"{path}: won't write over Python source. Name the file to write after the option")
    if not os.path.isdir(os.path.dirname(path) or "."):
        raise UsageError(f"{path}: can't write here: the folder doesn't exist")


def _accept(report: Report, path: str) -> None:
    """Write the baseline, and leave in the report what it can't hold."""
    from qualpy.report.baseline import BaselineError, filter_baseline, write_baseline

    try:
        report.baselined = write_baseline(path, report.findings, report.source_of)
        report.findings = filter_baseline(path, report.findings, report.source_of)
    except BaselineError as error:
        raise UsageError(str(error)) from None
    tell(f"Wrote {counted(report.baselined, 'finding')} to {path}")


def _names_to_colour(report: Report, options: Options) -> list[NameInfo]:
    probed = set(report.files)
    if len(probed) > _MAX_FILES_COLOURED_IN_FULL:
        on_paths = {step.path for finding in report.findings for step in finding.trace}
        probed &= on_paths | {finding.path for finding in report.findings}
    with Session(options) as session, progress() as show:
        return session.check(probed=probed, progress=show).names
