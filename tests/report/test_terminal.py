import io

import pytest
from sample_findings import CONTROLS, finding, finding_at

from qualpy.report.terminal import print_findings, progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def ordinary_terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)


@pytest.fixture
def no_colour(ordinary_terminal, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")


def printed(source, found, stream=None):
    stream = stream or Terminal()
    print_findings([found], {"app.py": source}.get, "The end", stream)
    return stream.getvalue()


def test_a_terminal_gets_colour():
    assert "\x1b[1;31merror:\x1b[0m" in printed("run(x)", finding())


def test_a_pipe_and_a_dumb_terminal_get_plain_text(monkeypatch):
    plain = "app.py:1:1: error: A fault  [taint-sql]\nThe end\n"
    assert printed("run(x)", finding(), io.StringIO()) == plain
    monkeypatch.setenv("TERM", "dumb")
    assert printed("run(x)", finding()) == plain


def test_the_span_is_marked_by_display_width(no_colour):
    source = "if x:\n\trun('表', query)\n"
    assert printed(source, finding_at(source, "query")).splitlines() == [
        "app.py:2:11: error: A fault  [taint-sql]",
        "    run('表', query)",
        "              ^~~~~",
        "",
        "The end",
    ]


def test_a_span_of_several_lines_is_marked_to_the_end_of_its_first(no_colour):
    source = "run(a +\n    b)\n"
    assert "    run(a +\n        ^~~\n" in printed(source, finding_at(source, "a +\n    b"))


def test_a_long_line_is_cut_round_the_span(no_colour):
    source = f"run({'a, ' * 500}query{', b' * 500})"
    _, line, marks, *_ = printed(source, finding_at(source, "query")).splitlines()
    assert line.index("query") == marks.index("^")
    assert len(line) < 200


def test_source_cannot_drive_the_terminal(no_colour):
    assert printed("run('\x1b[2J\x07')", finding(message=CONTROLS)).replace("\n", "").isprintable()


def test_only_a_long_run_on_a_terminal_shows_progress():
    long_run, short_run, pipe = Terminal(), Terminal(), io.StringIO()
    for stream, delay in [(long_run, 0), (short_run, 3600), (pipe, 0)]:
        with progress(stream, delay=delay) as report:
            report("Parsing", 1, None)
            report("Checking", 1, 4)
    assert "Checking" in long_run.getvalue()
    assert "25%" in long_run.getvalue()
    assert short_run.getvalue() == pipe.getvalue() == ""
