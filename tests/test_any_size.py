"""A verdict depends on nothing but the code that it is about."""

import json
import re
import shutil
from pathlib import Path

from qualpy.cli import main

CASES = sorted((Path(__file__).parent / "cases").glob("*/*.py"))


def test_cases_keep_their_verdicts_as_one_large_program(tmp_path, monkeypatch, capsys):
    """Each case has all the others beside it, with their markers, libraries and names."""
    monkeypatch.chdir(tmp_path)
    marked, length = set(), 0
    for case in CASES:
        lines = case.read_text("utf-8").split("\n")
        if not lines[0].startswith("# flags:"):
            name = shutil.copy(case, f"{case.parent.name}_{case.name}")
            length += len(lines)
            for number, line in enumerate(lines, 1):
                marked |= {(name, number, code) for code in re.findall(r"# E: ([\w-]+)", line)}

    main(["check", "--format", "json", "--jobs", "1", "--no-cache", "."])

    findings = json.loads(capsys.readouterr().out)["findings"]
    assert length > 10_000
    changed = marked ^ {(each["path"], each["line"], each["code"]) for each in findings}
    assert not changed, "\n".join(f"{'missing' if each in marked else 'new'} {each}" for each in changed)


def assert_reported_as_marked(files, capsys):
    marked = set()
    for name, text in files.items():
        Path(name).write_text(text)
        marked |= {(name, at) for at, line in enumerate(text.split("\n"), 1) if "# E" in line}
    main(["check", "--format", "json", "--jobs", "1", "--no-cache", "."])
    findings = json.loads(capsys.readouterr().out)["findings"]
    assert {(each["path"], each["line"]) for each in findings} == marked


_POPULAR = {
    "function": ("fn(text)", "lambda text: text + '{n}'", "shell"),
    "object": ("fn.run(text)", "Other{n}()", "Shell()"),
    "library": ("(fn / text).read_text()  # E", "Other{n}()", "pathlib.Path('/srv')"),
}
_PROGRAM = """import os, pathlib, log
from flask import request

def shell(text):
    os.system(text)  {function}
class Shell:
    def run(self, text):
        os.system(text)  {object}
def helper(fn, text):
{padding}    return {use}
{others}
class Job:
    def post(self):
        self.text = request.args["q"]
    def work(self):
        helper({given}, self.text)
"""


def test_a_costly_helper_with_many_callers_still_leads_to_a_sink(tmp_path, monkeypatch, capsys):
    """The other callers come first, and use up its contexts."""
    monkeypatch.chdir(tmp_path)
    files = {}
    for name, (use, other, given) in _POPULAR.items():
        caller = "class Other{n}:\n    def run(self, text): return {n}\ndef call_{n}(): helper(%s, 'a')\n"
        files[f"{name}.py"] = _PROGRAM.format(
            **{each: "# E" * (each == name) for each in _POPULAR},
            padding="".join(f"    if log.is_on({n}): log.debug(log.name.upper(), {n})\n" for n in range(60)),
            others="".join((caller % other).format(n=n) for n in range(30)),
            use=use,
            given=given,
        )
    assert_reported_as_marked(files, capsys)


_MARKED = """from typing import Annotated
import log
from qualpy import Order

class Secrecy(Order): ...
class Secret(Secrecy, sign="pos"): ...
class Public(Secret, sign="neg"): ...
def code() -> Annotated[str, Secret]: ...
def show(text: Annotated[str, Public]) -> None: ...

def costly():
{padding}
def check(text):
    costly()
    if len(text) != 6:
        raise ValueError(f"{{text}} is no code")
def logged(function):
    def wrapper(*args, **kwargs):
        costly(); {steps}
        return function(*args, **kwargs)
    return wrapper
@logged
def first(one, other):
    return one

def main():
    show(first(code(), "x"))  # E
    show(first("x", code()))
    try:
        check(code())
    except ValueError as error:
        show(str(error))  # E
"""


def test_a_written_qualifier_keeps_its_way_through_costly_callees(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = _MARKED.format(padding="    log.name\n" * 600, steps="log.name; " * 30)
    assert_reported_as_marked({"program.py": text}, capsys)


def test_a_call_that_closes_a_long_cycle_still_gives_what_is_in_a_global(tmp_path, monkeypatch, capsys):
    """The reader's analysis asks what the writer stores, and the writer calls the reader."""
    monkeypatch.chdir(tmp_path)
    padding = "".join(f"    log.note('step {number}', len(text))\n" for number in range(400))
    program = (
        "import os, threading, log\nfrom flask import request\nlocal = threading.local()\n"
        "def current():\n    return local.text\n"
        f"def keep(text):\n{padding}    local.text = text\n    return current()\n"
        "def view():\n    os.system(keep(request.args['q']))  # E\n"
    )
    assert_reported_as_marked({"cycle.py": program}, capsys)


_BUSY = "OPTIONS = {}\ndef busy(options):\n" + "".join(
    f"    for each in options.get('k{n}', ()): options['r{n}'] = [str(each).strip(), len(each)]\n"
    for n in range(40)
)
_DECORATED = """
def timed(function):
    busy(OPTIONS)
    def wrapper(*args):
        return function(*args)
    return wrapper
@timed
def shell(text):
    os.system(text)  # E
def view():
    shell(request.args["q"])
"""
_COMMANDS = """
def run(words):
    busy(OPTIONS)
    subprocess.run(words)  {mark}
def git(*words):
    run(["git", *words])
{others}
def view():
    git("clone", {separator} request.args["url"])
"""


def test_a_costly_decorator_or_runner_of_commands_keeps_its_meaning(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    start = "import os, subprocess\nfrom flask import request\n" + _BUSY
    others = "".join(f"def other{n}(word):\n    git('verb{n}', word)\n" for n in range(20))
    files = {
        "decorated.py": start + _DECORATED,
        "option.py": start + _COMMANDS.format(mark="# E", others=others, separator=""),
        "separated.py": start + _COMMANDS.format(mark="", others=others, separator="'--',"),
    }
    assert_reported_as_marked(files, capsys)


_PAST_ITS_BUDGET = """import os, log
from flask import request

def view(rows, names):
{padding}
    for row in rows:
        earlier = ""
        for cells in row:
            for name in names:
                os.system(earlier)  # E
                earlier = request.args[name]
        break
    kept = open("kept")  # E
    files = [open(name) if log.is_on(name) else None for name in names]
    closed = open("closed")
    closed.close()
    if log.is_on(kept.read()):
        closed.read()  # E
    return files
"""


def test_a_function_past_its_budget_keeps_nested_loops_and_plain_states(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert_reported_as_marked({"view.py": _PAST_ITS_BUDGET.format(padding="    log.name\n" * 4000)}, capsys)


_BY_MODE = """import io, log

def start(file: io.TextIOWrapper, mode):
{padding}
    if mode == "r":
        file.read()
    else:
        file.write("")
def writes(name):
    with open(name) as file:
        start(file, "w")  # E
def others():
    with open("both", "w+") as file:
        start(file, "a"), start(file, "b"), start(file, "c"), start(file, "d"), start(file, "e")
def reads(name):
    with open(name) as file:
        start(file, "r")
def main():
    reads("a")
"""
_IN_A_CYCLE = """import threading, log

class Base(threading.Thread):
    def start(self):
{padding}
        if log.is_on():
            Worker().start()
        threading.Thread.start(self)
class Worker(Base):
    def start(self):
        super().start()
        self.join()
def main():
    Worker().start()
    Worker().join()  # E
"""


def test_a_cap_gives_no_finding_about_a_state(tmp_path, monkeypatch, capsys):
    """The quick look doesn't know the mode, nor what the call that closes a cycle does."""
    monkeypatch.chdir(tmp_path)
    files = {
        "by_mode.py": _BY_MODE.format(padding="    log.name\n" * 300),
        "in_a_cycle.py": _IN_A_CYCLE.format(padding="        log.name\n" * 300),
    }
    assert_reported_as_marked(files, capsys)
