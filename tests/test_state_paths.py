"""What a state finding's path shows, and what `reveal_qualifier` prints for states and numbers."""

import pytest
from integration_support import command_line_findings, write

# Each step that the path must show is named in a comment. `reported` is where the finding is.
PROGRAMS = {
    "one function": {
        "app.py": """
def main(path):
    f = open(path)  # made
    f.close()  # changed
    f.read()  # used, reported
"""
    },
    "across files": {
        "app.py": """
from files import finish, header, start

def main(path):
    f = start(path)
    finish(f)
    header(f)  # reported
""",
        "files.py": """
def start(path):
    return open(path)  # made

def finish(f):
    f.close()  # changed

def header(f):
    return f.readline()  # used
""",
    },
    "a lock in a field": {
        "app.py": """
import threading

class Counter:
    def __init__(self):
        self.lock = threading.Lock()  # made

    def hold(self):
        self.lock.acquire()  # changed

    def read(self):
        with self.lock:  # used
            return 0

def main():
    counter = Counter()
    counter.hold()
    counter.read()  # reported
"""
    },
    "a user's protocol": {
        "app.py": """
from typing import Annotated, Self
from qualpy import Becomes, Order

class TicketState(Order, flow_sensitive=True): ...
class Valid(TicketState): ...
class Spent(TicketState): ...

class Ticket:
    def __init__(self: Annotated[Self, Becomes(Valid)]) -> None: ...
    def spend(self: Annotated[Self, Valid, Becomes(Spent)]) -> None: ...

def main():
    ticket = Ticket()  # made
    ticket.spend()  # changed
    ticket.spend()  # used, reported
"""
    },
}

REVEALED = """
import threading
from typing import Annotated
from qualpy import Range, reveal_qualifier

def states(path, early):
    f = open(path, "w")
    reveal_qualifier(f)  # Writable
    if early:
        f.close()
    reveal_qualifier(f)  # Closed; Writable
    f.close()
    reveal_qualifier(f)  # Closed
    lock = threading.Lock()
    with lock:
        reveal_qualifier(lock)  # Locked
    reveal_qualifier(lock)  # Unlocked

def numbers(digit: Annotated[int, Range(0, 9)], items: list):
    reveal_qualifier(2 * digit - 1)  # Range(-1, 17)
    reveal_qualifier(len(items))  # Range(0, None)
    i = 0
    while i < 50:
        reveal_qualifier(i)  # Range(0, 49)
        i += 1
"""


def comments(text):
    """The comment of each line that has one, by line number."""
    return {n: line.partition("  # ")[2] for n, line in enumerate(text.split("\n"), 1) if "  # " in line}


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_path_shows_where_the_object_was_made_changed_and_used(name, tmp_path):
    places = {
        role: (path, line)
        for path, text in PROGRAMS[name].items()
        for line, roles in comments(text).items()
        for role in roles.split(", ")
    }
    findings = command_line_findings(write(tmp_path, PROGRAMS[name]))

    [finding] = [finding for finding in findings if finding["code"].endswith("-state")]
    assert (finding["path"], finding["line"]) == places["reported"]
    steps = [(step["path"], step["line"]) for step in finding["trace"]]
    wanted = [places[role] for role in ("made", "changed", "used")]
    assert [step for step in dict.fromkeys(steps) if step in wanted] == wanted


def test_reveal_shows_states_and_intervals(tmp_path):
    findings = command_line_findings(write(tmp_path, {"app.py": REVEALED}))

    assert {(finding["code"], finding["severity"]) for finding in findings} == {("reveal", "note")}
    shown = {finding["line"]: finding["message"] for finding in findings}
    assert shown.keys() == comments(REVEALED).keys()
    for line, expected in comments(REVEALED).items():
        for name in ("Writable", "Closed", "Locked", "Unlocked", *expected.split("; ")):
            assert (name in shown[line]) == (name in expected), shown[line]
