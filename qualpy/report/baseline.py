"""Baselines: the findings that a project has accepted for now."""

import json
import os
from collections import Counter
from collections.abc import Iterable
from typing import Annotated

import msgspec

from qualpy.report.atomic import write_atomically
from qualpy.report.findings import Finding
from qualpy.report.fingerprint import fingerprint
from qualpy.report.source import SourceOf, Sources

_VERSION = 1

# These say that code went unchecked, which a baseline must not hide.
_NEVER_ACCEPTED = ("syntax", "internal")


class BaselineError(Exception):
    """A baseline that can't be read or written. The message names the file and the cause."""


class _Entry(msgspec.Struct):
    path: str
    function: str
    code: str
    fingerprint: str
    count: Annotated[int, msgspec.Meta(ge=1)]


_Key = tuple[str, str, str, str]


def write_baseline(path: str | os.PathLike[str], findings: Iterable[Finding], source_of: SourceOf) -> int:
    """Accept these findings, and return how many were. Notes, `syntax` and `internal` never are."""
    sources = Sources(source_of)
    counts = Counter(_key(path, finding, sources) for finding in findings if _acceptable(finding))
    entries = (msgspec.structs.asdict(_Entry(*key, count)) for key, count in sorted(counts.items()))
    # One entry to a line keeps diffs and merges small.
    rows = ",".join(f"\n    {json.dumps(entry)}" for entry in entries)
    text = f'{{\n  "version": {_VERSION},\n  "findings": [{rows}\n  ]\n}}\n'
    try:
        write_atomically(path, text.encode())
    except OSError as error:
        raise BaselineError(f"{path}: can't write the baseline: {error.strerror}") from error
    return counts.total()


def filter_baseline(
    path: str | os.PathLike[str], findings: Iterable[Finding], source_of: SourceOf
) -> list[Finding]:
    """The findings that the baseline doesn't hold, sorted. Of identical ones, the last are the new ones."""
    remaining = _read(path)
    sources = Sources(source_of)
    new = []
    for finding in sorted(findings):
        if _acceptable(finding) and remaining[key := _key(path, finding, sources)]:
            remaining[key] -= 1
        else:
            new.append(finding)
    return new


def _acceptable(finding: Finding) -> bool:
    return finding.severity == "error" and finding.code not in _NEVER_ACCEPTED


def _key(baseline: str | os.PathLike[str], finding: Finding, sources: Sources) -> _Key:
    # Paths start at the baseline's folder, so that it holds from any working folder.
    path = os.path.relpath(finding.path, os.path.dirname(os.path.abspath(baseline)))
    return path.replace(os.sep, "/"), finding.function, finding.code, fingerprint(sources.span(finding))


def _read(path: str | os.PathLike[str]) -> Counter[_Key]:
    cure = "Write it with --write-baseline"
    try:
        with open(path, "rb") as stream:
            # Given bytes, json also takes the BOM or UTF-16 that some editors and shells write.
            document = json.loads(stream.read())
        version = document.get("version") if isinstance(document, dict) else None
        if version is None:
            raise ValueError('it has no "version"')
        if version != _VERSION:
            raise BaselineError(
                f"{path}: the baseline has version {version!r}, and this qualpy reads version {_VERSION}. "
                "Upgrade qualpy, or write it again with --write-baseline"
            )
        entries = msgspec.convert(document.get("findings"), list[_Entry])
    except OSError as error:
        raise BaselineError(f"{path}: can't read the baseline: {error.strerror}. {cure}") from error
    except (ValueError, RecursionError, msgspec.ValidationError) as error:
        raise BaselineError(f"{path}: not a valid baseline: {error}. {cure}") from error
    counts: Counter[_Key] = Counter()
    for entry in entries:
        counts[entry.path, entry.function, entry.code, entry.fingerprint] += entry.count
    return counts
