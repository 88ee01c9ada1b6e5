"""One entry point for every output format. Each is imported only when it is asked for."""

from collections.abc import Sequence

from qualpy.report.findings import Finding, NameInfo
from qualpy.report.source import SourceOf

FORMATS = ("text", "json", "sarif", "github", "html")


def render(
    output_format: str, findings: Sequence[Finding], source_of: SourceOf, *, names: Sequence[NameInfo] = ()
) -> str:
    """The whole report, which always encodes as UTF-8. Only HTML shows `names`.

    Text has no last line with counts: `text.summary` gives that.
    """
    match output_format:
        case "text":
            from qualpy.report.text import render_text

            return render_text(findings)
        case "json":
            return _render_json(findings)
        case "sarif":
            from qualpy.report.sarif import render_sarif

            return render_sarif(findings, source_of)
        case "github":
            from qualpy.report.github import render_github

            return render_github(findings)
        case "html":
            from qualpy.report.html import render_html

            return render_html(findings, source_of, names)
    raise ValueError(f"unknown format {output_format!r}: choose from {', '.join(FORMATS)}")


def _render_json(findings: Sequence[Finding]) -> str:
    import json

    rows = [
        {
            "path": finding.path,
            "line": finding.line,
            "column": finding.column,
            "end_line": finding.end_line,
            "end_column": finding.end_column,
            "code": finding.code,
            "severity": finding.severity,
            "message": finding.message,
            "trace": [
                {"path": step.path, "line": step.line, "column": step.column, "message": step.message}
                for step in finding.trace
            ],
        }
        for finding in findings
    ]
    return json.dumps({"version": 1, "findings": rows}, indent=2) + "\n"
