"""What a run gives."""

from collections.abc import Callable
from typing import Literal

from msgspec import Struct

from qualpy.driver.stats import Stats
from qualpy.report.findings import Finding, NameInfo


class Unmodelled(Struct, frozen=True):
    """An outside callable with no stub: how many calls pass it a qualified value, and one of them."""

    name: str
    calls: int
    path: str
    line: int
    column: int


class ConstPlace(Struct, frozen=True, order=True):
    """The verdict on one parameter, at that parameter."""

    path: str
    line: int
    column: int
    function: str
    parameter: str
    verdict: Literal["declared", "inferred", "changed"]


class Outcome(Struct):
    """An analysis with positions, after ignore comments but before `disable` and the baseline."""

    findings: list[Finding] = []
    names: list[NameInfo] = []
    unmodelled: list[Unmodelled] = []
    const_verdicts: list[ConstPlace] = []
    order_codes: list[str] = []
    # Each code in an ignore comment that the analysis doesn't know, with the finding that says so.
    doubtful_codes: list[tuple[str, Finding]] = []
    counts: dict[str, int] = {}


class Report(Struct):
    """The answer to `Session.check`. All lists are sorted."""

    # The files that were checked.
    files: tuple[str, ...]
    # After ignore comments, `disable` and the baseline.
    findings: list[Finding]
    # How many more the baseline held.
    baselined: int
    # For the probed files.
    names: list[NameInfo]
    # With `Options.list_unmodelled`, most called first.
    unmodelled: list[Unmodelled]
    # With `Options.infer_const`.
    const_verdicts: list[ConstPlace]
    order_codes: list[str]
    stats: Stats
    # A file's text as this run saw it, or None. It takes the paths of findings and of their steps.
    source_of: Callable[[str], str | None]
    # The same as bytes, so that an editor can tell whether the file has changed since.
    bytes_of: Callable[[str], bytes]

    @property
    def exit_status(self) -> int:
        codes = {finding.code for finding in self.findings if finding.severity == "error"}
        return 2 if codes & {"syntax", "internal"} else int(bool(codes))
