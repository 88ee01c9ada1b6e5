"""Seeded programs that compute with integers and call `reveal_qualifier` along the way."""

import contextlib
import inspect
import itertools
import math
import random
import re
from collections import defaultdict

from execution import FILENAME, bounded_steps
from programs import indented

PATH = "numbers_at_work.py"
INPUTS = (-50, -7, -1, 0, 1, 2, 9, 100)
HEAD = """\
from qualpy import reveal_qualifier
class Cell:
    def __init__(self, value):
        self.value = value
    def add(self, amount):
        self.value += amount
"""
VARIABLES = ("x", "y", "z", "x", "y", "cell.value", "alias.value", "items[0]", "items[-1]")
# Products, shifts and powers have a small operand, so that loops can't make huge numbers.
OPERATIONS = (
    *("({a} + {b})", "({a} - {b})", "({a} + {k})", "({a} - {k})", "({k} - {a})", "({a} * {k})", "(-{a})"),
    *("({a} // {d})", "({a} % {d})", "({a} // ({b} or 1))", "({a} % ({b} or 1))", "({a} * ({b} % {d}))"),
    *("min({a}, {b})", "max({a}, {b})", "max({k}, min({a}, {d}))", "abs({a})", "len(items)", "int({a})"),
    *("({a} & {b})", "({a} | {b})", "({a} ^ {b})", "(~{a})", "({a} >> 1)", "({a} << 2)"),
    *("(({a} % {d}) ** 2)", "(({a} % 7 - 4) ** 3)", "({a} and {b})", "({a} + ({a} < {b}))"),
    *("divmod({a}, {d})[1]", "(sum(items) % {d})", "max(items)", "len(range({a} % 9))"),
)
TESTS = (
    *("{a} {op} {k}", "{a} {op} {k}", "{a} {op} {b}", "{k} {op} {a}", "{a} + {d} {op} {b}", "{a}"),
    *("{k} <= {a} < {d}", "{a} in ({k}, {d})", "{a} not in range({k}, {d})", "abs({a}) {op} {k}"),
    "len(items) {op} 3",
)


class Generator:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.pick = self.chance.choice
        self.helpers = []
        self.counters = itertools.count()

    def program(self):
        lines = [
            "def descend(n, total):",
            "    reveal_qualifier(n)",
            "    if n <= 0:",
            "        return total",
        ]
        lines.append(
            f"    return descend(n - {self.pick([1, 2])}, total + {self.constant()}) + {self.constant()}"
        )
        for name in ("first", "second"):
            lines += self.function(name, self.chance.randint(0, 2), depth=1)
            self.helpers.append(name)
        return HEAD + "\n".join(lines + self.function("main", 7, depth=0)) + "\n"

    def function(self, name, length, depth):
        starts = ["a", "b", "a % 10", "max(-3, min(b, 8))", "b % 4 - 6", *(self.constant() for _ in range(3))]
        body = [f"{variable} = {self.pick(starts)}" for variable in "xyz"]
        body += ["cell = Cell(x)", f"alias = {self.pick(['cell', 'Cell(y)', 'cell if a > b else Cell(z)'])}"]
        body += [f"items = [y, {self.constant()}]"]
        if depth == 0:
            body += ["def bump():", "    nonlocal z", f"    z = z // 2 + {self.constant()}"]
        body += [line for _ in range(length) for line in self.statement(depth, False, has_bump=depth == 0)]
        return [f"def {name}(a, b):", *indented([*body, f"return {self.expression()}"])]

    def constant(self):
        return (
            f"({self.chance.randint(-9, -1)})" if self.chance.random() < 0.3 else self.chance.randint(0, 12)
        )

    def fill(self, template, operand):
        divisor = self.pick([2, 3, 5, 10, "(-3)"])
        operator = self.pick(["<", "<=", ">", ">=", "==", "!="])
        return template.format(a=operand(), b=operand(), k=self.constant(), d=divisor, op=operator)

    def variable(self):
        return self.pick(VARIABLES)

    def expression(self, depth=0):
        kind = self.chance.random()
        if depth == 2 or kind < 0.5 * depth:
            return self.variable()
        if kind > 0.9 and self.helpers:
            return f"{self.pick(self.helpers)}({self.variable()}, {self.constant()})"
        if kind > 0.87:
            return f"descend({self.variable()} % 6, {self.variable()})"
        if kind > 0.82:
            return f"({self.variable()} if {self.test()} else {self.constant()})"
        return self.fill(self.pick(OPERATIONS), lambda: self.expression(depth + 1))

    def test(self):
        form = self.pick(["{}", "{}", "{}", "not {}", "{} and {}", "{} or {}"])
        return form.format(*(self.fill(self.pick(TESTS), self.variable) for _ in range(2)))

    def statement(self, depth, in_loop, has_bump):
        def block(head, in_loop=in_loop, first=()):
            length = self.chance.randint(1, 2)
            body = [line for _ in range(length) for line in self.statement(depth + 1, in_loop, has_bump)]
            return [head, *indented([*first, f"reveal_qualifier({self.variable()})", *body])]

        target, counter, constant = self.variable(), f"i{next(self.counters)}", self.constant()
        reveal_counter = f"reveal_qualifier({counter})"
        kinds = ["assign", "assign", "assign", "step", "step", "effect", "leave"]
        match self.pick(kinds + (["if", "if", "for", "while", "try"] if depth < 2 else [])):
            case "assign":
                lines = [f"{target} = {self.expression()}"]
            case "step":
                lines = [f"{target} {self.pick('+-')}= {self.pick([1, 1, constant, self.variable()])}"]
            case "effect":
                effects = [
                    f"cell.add({constant})",
                    f"items.append({target})",
                    "x, y = y, x",
                    "items.reverse()",
                ]
                lines = [self.pick(effects + ["bump()"] * 2 * has_bump)]
            case "leave":
                way = self.pick(["break", "continue"] if in_loop else [f"return {target}"])
                lines = [f"if {self.test()}:", f"    {way}"]
            case "if":
                lines = block(f"if {self.test()}:") + block("else:")
            case "for":
                spans = [
                    "4",
                    f"{target} % 5",
                    f"{constant}, 6, 3",
                    f"5, {constant}, -2",
                    "min(len(items), 3)",
                ]
                lines = block(f"for {counter} in range({self.pick(spans)}):", True, [reveal_counter])
            case "while":
                test, step = self.pick(
                    [("< 7", "+= 2"), ("<= 4", "+= 1"), ("> -2", "-= 3"), ("!= 5", "+= 1")]
                )
                lines = [f"{counter} = {self.pick([0, 3, f'{target} % 4'])}"]
                lines += block(f"while {counter} {test}:", True, [f"{counter} {step}", reveal_counter])
                lines.append(reveal_counter)
            case _:
                lines = [*block("try:"), f"    {target} = 12 // {self.variable()}"]
                lines += block("except ZeroDivisionError:")
        return [*lines, f"reveal_qualifier({target})"]


def generate_integers(seed):
    return Generator(seed).program()


def observe(source):
    """For each line with a `reveal_qualifier`, the values that it is given."""
    seen = defaultdict(set)
    names = {}
    exec(compile(source, FILENAME, "exec"), names)
    assert "reveal_qualifier" in names, "the shrinker has cut the import"
    names["reveal_qualifier"] = lambda value: seen[inspect.currentframe().f_back.f_lineno].add(value)
    for arguments in itertools.product(INPUTS, repeat=2):
        with bounded_steps():
            names["main"](*arguments)
    return seen


def revealed(check, source):
    """For each line with a note, its interval. A line with none is one that the checker takes as dead."""
    intervals = {}
    for finding in check({PATH: source}):
        assert finding.code == "reveal", finding
        match = re.search(r"Range\((\S+), (\S+)\)", finding.message)
        low, high = match.groups() if match else ("None", "None")
        intervals[finding.line] = (_bound(low, -math.inf), _bound(high, math.inf))
    return intervals


def _bound(text, absent):
    with contextlib.suppress(ValueError):
        return int(text)
    return absent if text == "None" else float(text)


def escapes(seen, intervals):
    """For each line on which a value lies outside the interval: that value and the interval."""
    return {
        line: (value, intervals.get(line))
        for line, values in seen.items()
        for value in (min(values), max(values))
        if line not in intervals or not intervals[line][0] <= value <= intervals[line][1]
    }
