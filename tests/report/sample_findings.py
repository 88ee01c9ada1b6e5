"""Findings made by hand, for tests of the report layer alone."""

from qualpy.report.findings import Finding

# Everything that some reader of a report might obey.
MARKUP = '</script><img src=x onerror="window.ran=1"> [red]x[/] [a](b) {0} $data %0A ##[error]x'
CONTROLS = "\x1b[2J\n::error::forged\r\x9b\u202e\u2028\udcff"


def finding(code="taint-sql", path="app.py", line=1, column=1, width=1, **fields):
    defaults = {"end_line": line, "end_column": column + width, "severity": "error", "message": "A fault"}
    return Finding(path=path, line=line, column=column, code=code, **defaults | fields)


def finding_at(source, fragment, code="taint-sql", *, start=0, **fields):
    """A finding whose span is the first `fragment` in `source` from the offset `start`."""
    start = source.index(fragment, start)
    end = start + len(fragment)
    return finding(
        code,
        line=source.count("\n", 0, start) + 1,
        column=start - source.rfind("\n", 0, start),
        end_line=source.count("\n", 0, end) + 1,
        end_column=end - source.rfind("\n", 0, end),
        **fields,
    )
