"""Random checks of lists, with changes and aliases between them, lose no flow that a real run shows."""

import contextlib
import random
import re
import sys
import types

from checking import checker

HELPERS = """
import os
from flask import request
class Box:
    def __init__(self, items): self.items = items
    def add(self, item): self.items.append(item)
def either(one, other): return one if os.getpid() else other
def check(name):
    if not name.isidentifier(): raise ValueError
def checked(names):
    for each in names: check(each)
    return names
def grow(names): names.append(request.args["more"])
"""
START = 'a, b, x = request.args.getlist("a"), [request.args["b"]], request.args["x"]; box = Box(a[:])'
PLACES = {"L": ("a", "b", "box.items"), "V": ("a", "b")}
CHECKS = (
    "checked(L)",
    "V = checked(L)",
    "box = Box(checked(L))",
    "check(x)",
    "check(L[0])",
    "for e in L or []: check(e)",
    "for e in (x, *L): check(e)",
    "for e in L + L: check(e)",
    "if not all(e.isalnum() for e in L): return",
)
CHANGES = (
    "L.append(x)",
    "L.append('ok')",
    "L.insert(0, x)",
    "L[0] = x",
    "L.sort()",
    "V += [x]",
    "V = L",
    "V = either(L, L)",
    "grow(L)",
    "box.add(x)",
    "x = request.args['y']",
)
USES = ("os.system(L[0])", "os.system(L[-1])", "os.system(' '.join(L))")
FUNCTIONS, RUNS = 120, 60


def program(choose):
    lines = [HELPERS]
    for number in range(FUNCTIONS):
        body = [choose(kind) for kind in (CHECKS, CHANGES, choose((CHECKS, CHANGES)), CHANGES, USES)]
        body = [re.sub(r"\b[LV]\b", lambda found: choose(PLACES[found[0]]), line) for line in body]
        lines += [f"def f{number}():", *(f"    {line}" for line in (START, *body))]
    return "\n".join(lines) + "\n"


class Query(dict):
    """Each name has the same texts for one request, and some of them are harmful."""

    def __init__(self, choose):
        self._choose = choose

    def __missing__(self, name):
        return self.setdefault(name, self._choose(("ok", "ok", "ok;id")))

    def getlist(self, name):
        return [self[name], self[name, "again"]]


def lines_reached(source, choose):
    reached, names = set(), {}

    def system(command):
        if ";" in command:
            reached.add(sys._getframe(1).f_lineno)

    exec(source.replace("from flask import request", ""), names)
    names["os"] = types.SimpleNamespace(system=system, getpid=lambda: choose((0, 1)))
    for number in range(FUNCTIONS * RUNS):
        names["request"] = types.SimpleNamespace(args=Query(choose))
        with contextlib.suppress(ValueError):
            names[f"f{number % FUNCTIONS}"]()
    return reached


def test_no_flow_is_lost():
    choose = random.Random(1).choice
    source = program(choose)
    with checker() as check:
        reported = {finding.line for finding in check({"program.py": source})}
    reached = lines_reached(source, choose)
    assert len(reached) > FUNCTIONS / 3
    assert len(reported) < FUNCTIONS
    assert reached - reported == set()
