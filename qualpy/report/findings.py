"""What a run reports. Paths are relative to the working folder; lines and columns start at 1."""

from typing import Literal

from msgspec import Struct

Severity = Literal["error", "note"]


class Step(Struct, frozen=True, order=True):
    """One step of the path behind a finding."""

    path: str
    line: int
    column: int
    message: str


class Finding(Struct, frozen=True, order=True):
    """One fault, or a note from `reveal_qualifier`. `end_column` is just past the last character."""

    path: str
    line: int
    column: int
    end_line: int
    end_column: int
    code: str
    severity: Severity
    message: str
    trace: tuple[Step, ...] = ()
    # The qualified name of the enclosing function: baselines use it, JSON output leaves it out.
    function: str = ""


class NameInfo(Struct, frozen=True, order=True):
    """What was inferred for one occurrence of a name."""

    path: str
    line: int
    column: int
    end_column: int
    name: str
    # Each qualifier, state or range as users write it, with its declared colour.
    qualifiers: tuple[tuple[str, str | None], ...]
    trace: tuple[Step, ...] = ()
