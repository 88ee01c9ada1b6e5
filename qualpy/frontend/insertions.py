"""Edits to a source file.

libcst says where. The text goes into the file's own bytes, because printing the tree again would not
keep every encoding, line end and odd space.
"""

import codecs
import re
import tokenize
from collections.abc import Mapping, Sequence

import libcst
from libcst.metadata import (
    CodePosition,
    CodeRange,
)

from qualpy.frontend.errors import SourceError
from qualpy.frontend.parsing import decode

# A line, a column that starts at 0, and the text to put there.
Insertion = tuple[int, int, str]
Ranges = Mapping[libcst.CSTNode, CodeRange]


def insertion_at(position: CodePosition, text: str) -> Insertion:
    return position.line, position.column, text


def insert(source: bytes, text: str, insertions: Sequence[Insertion]) -> bytes:
    """Edit `source`, whose decoded form is `text`. Insertions at one position keep their order."""
    mark = codecs.BOM_UTF8 if source.startswith(codecs.BOM_UTF8) else b""
    raw_lines = source.removeprefix(mark).splitlines(keepends=True)
    encoding, _ = tokenize.detect_encoding(iter(raw_lines).__next__)
    line_end = re.search(rb"\r\n|\r|\n", source)
    lines = text.split("\n")
    # From the end, so that the positions still to come hold.
    for line, column, added in sorted(insertions, key=lambda each: each[:2])[::-1]:
        before, raw = lines[line - 1][:column], raw_lines[line - 1]
        offset = len(before.encode(encoding))
        encoded = added.encode(encoding).replace(b"\n", line_end[0] if line_end else b"\n")
        raw_lines[line - 1] = raw[:offset] + encoded + raw[offset:]
        lines[line - 1] = before + added + lines[line - 1][column:]
    edited = mark + b"".join(raw_lines)
    if decode(edited) != "\n".join(lines):
        raise SourceError(f"Its encoding, {encoding}, can't be edited in place: save it as UTF-8")
    return edited
