"""Which codes are switched on, and whether the codes that users name exist."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from qualpy.driver.discovery import discover, plan_search
from qualpy.driver.disk import Disk
from qualpy.driver.errors import UsageError, suggestion
from qualpy.driver.options import Options
from qualpy.driver.results import Outcome
from qualpy.ir.code import Ignore
from qualpy.report.codes import CODES, is_taint
from qualpy.report.findings import Finding


def is_on(code: str, options: Options) -> bool:
    result = default = code not in CODES or CODES[code].default_on
    for written, switched_on in options.switches:
        if written == code:
            result = switched_on
        elif written == "taint" and is_taint(code):
            result = switched_on and (default or result)
    return result


def enabled_codes(options: Options) -> frozenset[str]:
    """The codes that are off by default and were switched on."""
    return frozenset(name for name, code in CODES.items() if not code.default_on and is_on(name, options))


def doubtful_codes(
    ignores: Mapping[str, Sequence[Ignore]], order_codes: Collection[str]
) -> list[tuple[str, Finding]]:
    known = {*CODES, *order_codes}
    doubtful = []
    for path, comments in ignores.items():
        for comment in comments:
            span = comment.line, comment.column, comment.line, comment.end_column
            for code in sorted(set(comment.codes) - known):
                message = f'Unknown code "{code}" in an ignore comment.{suggestion(code, known)}'
                doubtful.append(
                    (code, Finding(path, *span, "annotation", "error", message.removesuffix(".")))
                )
    return doubtful


def select_findings(outcome: Outcome, options: Options, disk: Disk) -> list[Finding]:
    """The findings to report. Raises UsageError if the options name a code that doesn't exist."""
    known = {*CODES, *outcome.order_codes}
    switched = {code for code, _ in options.switches} - known
    # A failed analysis knows no orders, and the failure is the thing to report.
    if not outcome.order_codes and any(finding.code == "internal" for finding in outcome.findings):
        switched = set()
    unknown = undeclared(switched | {code for code, _ in outcome.doubtful_codes}, options, disk)
    for code in sorted(switched & unknown):
        raise UsageError(f'unknown code "{code}" in enable or disable.{suggestion(code, known)}')
    findings = outcome.findings + [finding for code, finding in outcome.doubtful_codes if code in unknown]
    return sorted(finding for finding in findings if is_on(finding.code, options))


def undeclared(codes: set[str], options: Options, disk: Disk) -> set[str]:
    """A run over part of a project needn't meet every order, so look for these in the rest of its text."""
    if not codes:
        return codes
    files = set(discover(disk, plan_search(disk, options, [options.root, *options.paths])).files)
    files.update(_stub_files(disk, options.stubs))
    contents = [disk.content(path).data for path in sorted(files)]
    sources = [data for data in contents if b"qualpy" in data]
    return {code for code in codes if not any(map(_declaration(code).search, sources))}


def _stub_files(disk: Disk, folders: Iterable[str]) -> list[str]:
    files = []
    for folder in folders:
        listing = disk.listing(folder)
        files += [f"{folder}/{name}" for name in listing.files]
        files += _stub_files(disk, (f"{folder}/{name}" for name in listing.folders))
    return files


def _declaration(code: str) -> re.Pattern[bytes]:
    if is_taint(code):
        pattern = rf"""SafeFor\([^)]*["']{re.escape(code.removeprefix("taint-"))}["']"""
    else:
        name = "".join(re.escape(word.capitalize()) for word in code.split("-"))
        pattern = rf"class\s+{name if code.islower() else '(?!)'}\s*\(\s*[\w.]*Order\b"
    return re.compile(pattern.encode(errors="replace"))
