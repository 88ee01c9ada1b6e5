"""Source text as reports need it: by line, and safe to show."""

import re
from collections.abc import Callable

from qualpy.report.findings import Finding

# Gives the decoded text of the file at a finding's or step's path, or None if there is none.
SourceOf = Callable[[str], str | None]


def split_lines(text: str) -> list[str]:
    """Lines as Python counts them: a bare CR ends one, and a form feed doesn't."""
    lines = re.split(r"\r\n|\r|\n", text)
    if len(lines) > 1 and not lines[-1]:
        lines.pop()
    return lines


def visible(text: str) -> str:
    """Text on one line, with escapes for what a terminal would obey or hide."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def is_shipped(path: str) -> bool:
    """Whether a step lies in one of qualpy's own files, which the user's project doesn't hold."""
    return path.startswith(("<stubs>/", "<qualpy>/"))


class Sources:
    """Reads each file once."""

    def __init__(self, source_of: SourceOf) -> None:
        self._source_of = source_of
        self._lines: dict[str, list[str]] = {}

    def lines(self, path: str) -> list[str]:
        if path not in self._lines:
            text = self._source_of(path)
            self._lines[path] = [] if text is None else split_lines(text)
        return self._lines[path]

    def line(self, path: str, number: int) -> str:
        lines = self.lines(path)
        return lines[number - 1] if 1 <= number <= len(lines) else ""

    def span(self, finding: Finding) -> str:
        lines = self.lines(finding.path)[finding.line - 1 : finding.end_line]
        if lines:
            lines[-1] = lines[-1][: finding.end_column - 1]
            lines[0] = lines[0][finding.column - 1 :]
        return "\n".join(lines)
