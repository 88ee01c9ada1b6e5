import pytest
from sample_findings import finding

from qualpy.ir.code import Ignore
from qualpy.report.findings import Step
from qualpy.report.ignores import apply_ignores


def comment(*codes):
    """On line 3 of a statement that runs from line 2 to line 4 of app.py."""
    return {"app.py": [Ignore(line=3, column=10, end_column=26, first_line=2, last_line=4, codes=codes)]}


def test_a_comment_covers_its_whole_statement_and_no_more():
    findings = [finding(line=line) for line in range(1, 6)] + [finding(path="other.py", line=3)]
    kept = apply_ignores(findings, comment(), (), report_unused=False)
    assert [(each.path, each.line) for each in kept] == [("app.py", 1), ("app.py", 5), ("other.py", 3)]


@pytest.mark.parametrize(
    ("written", "code", "silenced"),
    [
        (("leak", "const"), "const", True),
        (("leak",), "const", False),
        (("taint",), "taint-sql", True),
        (("taint-sql",), "taint", False),
        (("null",), "null-access", False),
        ((), "secrecy", True),
        ((), "internal", False),
        ((), "reveal", False),
    ],
)
def test_codes(written, code, silenced):
    assert (
        not apply_ignores([finding(code, line=3)], comment(*written), (), report_unused=False)
    ) is silenced


def test_an_earlier_step_silences_a_state_but_leaves_taint_to_the_engine():
    trace = (Step("app.py", 2, 1, "Here"),)
    state, taint = (finding(code, "other.py", trace=trace) for code in ("file-state", "taint-sql"))
    assert apply_ignores([state, taint], comment(), (), report_unused=True) == [taint]


def test_unused_comments():
    (unused,) = apply_ignores([], comment("leak"), (), report_unused=True)
    assert (unused.code, unused.line, unused.column, unused.end_column) == ("unused-ignore", 3, 10, 26)
    assert apply_ignores([], comment("leak"), (), report_unused=False) == []
    assert apply_ignores([], comment("taint"), [("app.py", 0)], report_unused=True) == []
    assert apply_ignores([], comment("leak", "unused-ignore"), (), report_unused=True) == []


def test_an_unused_code_is_named():
    (unused,) = apply_ignores([finding(line=3)], comment("taint", "leak"), (), report_unused=True)
    assert unused.message == "This ignore comment silences no leak finding"
