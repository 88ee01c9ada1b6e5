"""Plain text in mypy's shape."""

from collections.abc import Iterable, Sequence

from qualpy.report.findings import Finding, NameInfo, Step
from qualpy.report.source import visible


def place(where: Finding | Step | NameInfo) -> str:
    path = visible(where.path)
    # A CI runner obeys a line that starts with "::", even after spaces.
    if path.lstrip().startswith("::"):
        path = f"./{path}"
    return f"{path}:{where.line}:{where.column}"


def headline(finding: Finding) -> str:
    return f"{place(finding)}: {finding.severity}: {visible(finding.message)}  [{visible(finding.code)}]"


def step_line(step: Step) -> str:
    return f"{place(step)}: note: {visible(step.message)}"


def render_text(findings: Sequence[Finding]) -> str:
    lines = []
    for finding in findings:
        lines.append(headline(finding))
        lines.extend(map(step_line, finding.trace))
    return plain_lines(lines)


def plain_lines(lines: Iterable[str]) -> str:
    # CI runners also obey their older form of command, anywhere in a line.
    return "".join(f"{line}\n" for line in lines).replace("##[", "#\\x23[")


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def summary(findings: Sequence[Finding], checked: int, baselined: int = 0) -> str:
    """The last line of a run over `checked` files, in which a baseline held `baselined` findings."""
    errors = [finding for finding in findings if finding.severity == "error"]
    sources = counted(checked, "source file")
    if not errors:
        held = f" ({baselined} in the baseline)" if baselined else ""
        return f"Success: no issues found in {sources}{held}"
    held = f"; {baselined} more in the baseline" if baselined else ""
    files = counted(len({finding.path for finding in errors}), "file")
    return f"Found {counted(len(errors), 'error')} in {files} (checked {sources}{held})"
