"""Seeded programs that move strings or files through calls, aliases, fields, containers and closures.

Each has a `main(rounds, c0, c1, ...)` whose arguments decide every loop and branch. A value's shape is the
tuple of holders around it: () is the string or file itself, and ("box", "list") a Box with lists of them.
"""

import random
from dataclasses import dataclass, field, replace

SUBJECTS = ("text", "file")
CONDITIONS = ("c0", "c1", "c2", "c3", "c4")
HOLDERS = ("box", "box", "list", "dict", "tuple", "getter")

WITH_MARKERS = """\
from typing import Annotated
from qualpy import Tainted, Untainted
def source() -> Annotated[str, Tainted]: ...
def sink(text: Annotated[str, Untainted]) -> None: ...
"""
WITHOUT_MARKERS = """\
import os
from flask import request
"""
BOX = """\
class Box:
    def __init__(self, left, right):
        self.left = left
        self.right = right
    def take(self):
        return self.left
    def put(self, item):
        self.left = item
    def swap(self):
        self.left, self.right = self.right, self.left
"""

# In these, {} is the holder, and {item} and {other} are values of the shape that it holds.
BUILD = {
    "box": ["Box({item}, {other})", "Box(right={item}, left={other})"],
    "list": ["[{item}, {other}]"],
    "dict": ["{{'a': {item}, 'b': {other}}}", "dict(a={item}, b={other})"],
    "tuple": ["({item}, {other})"],
    "getter": ["(lambda: {item})", "(lambda kept={item}: kept)"],
}
READ = {
    "box": ["{}.left", "{}.right", "{}.take()"],
    "list": ["{}[0]", "{}[1]", "{}[-1]"],
    "dict": ["{}['a']", "{}['b']", "{}.get('a')"],
    "tuple": ["{}[0]", "{}[1]"],
    "getter": ["{}()"],
}
CHANGE = {
    "box": ["{}.left = {item}", "{}.right = {item}", "{}.put({item})", "{}.swap()"],
    "list": ["{}[0] = {item}", "{}[1] = {item}", "{}.append({item})", "{}.insert(0, {item})", "{}.reverse()"],
    "dict": ["{}['a'] = {item}", "{}['b'] = {item}", "{}.update(b={item})"],
}
COPY = {
    "list": ["list({})", "{}[:]", "[each for each in {}]"],
    "dict": ["dict({})", "{}.copy()", "{{**{}}}"],
}
ELEMENTS = {"list": "list({})", "tuple": "{}", "dict": "{}.values()"}
DERIVE = ["({} + '!')", "{}.strip()", "('<%s>' % {})", "'-'.join(['a', {}])", "str({})"]
FILE_USES = ["{}.read()", "{}.readline()", "{}.write('x')"]


@dataclass
class Helper:
    name: str
    parameters: list
    result: tuple | None
    conditions: int
    raises: bool = False
    is_called: bool = False


@dataclass
class Scope:
    function: Helper
    conditions: tuple
    variables: dict = field(default_factory=dict)
    helpers: list = field(default_factory=list)
    # Those that may be assigned here, so not an enclosing function's.
    own: list = field(default_factory=list)
    depth: int = 0
    in_loop: bool = False
    in_try: bool = False

    def inner(self, **changes):
        copies = {"variables": dict(self.variables), "helpers": list(self.helpers), "own": list(self.own)}
        return replace(self, **{**copies, "depth": self.depth + 1, **changes})


def generate(seed, subject, markers):
    return Generator(seed, subject, markers).program()


def indented(lines):
    return [f"    {line}" for line in lines]


class Generator:
    def __init__(self, seed, subject, markers):
        self.chance = random.Random(f"{seed} {subject} {markers}")
        self.pick = self.chance.choice
        self.is_text = subject == "text"
        self.markers = markers
        self.names = 0
        # Few shapes in one program, so that its values often meet.
        first, second = (self.pick(HOLDERS),), (self.pick(HOLDERS),)
        self.shapes = [(), (), first, first, second, (self.pick(HOLDERS), *first)]

    def program(self):
        lines, helpers = [], []
        for _ in range(self.chance.randint(1, 3)):
            helper = self.signature("helper", conditions=1)
            lines += self.function(helper, Scope(helper, ("flag",), helpers=list(helpers)), ["flag"])
            helpers.append(helper)
        scope = Scope(Helper("main", [], None, 0), CONDITIONS, helpers=helpers)
        body = [line for shape in self.shapes[:4] for line in self.define(scope, shape)]
        body += self.block(scope, self.chance.randint(4, 8))
        for helper in reversed(helpers):
            body += [] if helper.is_called else self.call(scope, helper)
        body += [line for _ in range(3) for line in self.use(scope)]
        lines += [f"def main(rounds, {', '.join(CONDITIONS)}):", *indented(body)]
        return (WITH_MARKERS if self.markers else WITHOUT_MARKERS) + BOX + "\n".join(lines) + "\n"

    def name(self, stem):
        self.names += 1
        return f"{stem}{self.names}"

    def sometimes(self, probability):
        return self.chance.random() < probability

    def signature(self, stem, conditions):
        parameters = [self.pick(self.shapes) for _ in range(self.chance.randint(1, 2))]
        return Helper(self.name(stem), parameters, self.pick([None, None, *self.shapes]), conditions)

    def function(self, helper, scope, more_parameters=(), prologue=()):
        names = [self.bind(scope, shape) for shape in helper.parameters]
        body = [*prologue, *self.block(scope, self.chance.randint(1, 3))]
        if helper.result is not None:
            body.append(f"return {self.value(scope, helper.result)}")
        return [f"def {helper.name}({', '.join([*names, *more_parameters])}):", *indented(body)]

    def bind(self, scope, shape):
        name = self.name(shape[0] if shape else "text" if self.is_text else "file")
        scope.variables[name] = shape
        scope.own.append(name)
        return name

    # Expressions

    def existing(self, scope, shape):
        """An expression for a value that is there already, if there is one of this shape."""
        fitting = [
            (name, held[: len(held) - len(shape)])
            for name, held in scope.variables.items()
            if len(held) >= len(shape) and held[len(held) - len(shape) :] == shape
        ]
        if not fitting:
            return None
        text, holders = self.pick(fitting)
        for holder in holders:
            text = self.pick(READ[holder]).format(text)
        return text

    def fresh(self, scope, shape):
        if shape[:1] == ("getter",):
            # A lambda that read its own variable, or another lambda's, could call itself.
            plain = {name: held for name, held in scope.variables.items() if "getter" not in held}
            scope = replace(scope, variables=plain)
        if shape:
            items = {name: self.value(scope, shape[1:], 0.5) for name in ("item", "other")}
            return self.pick(BUILD[shape[0]]).format(**items)
        if not self.is_text:
            return "open('data', 'r+')"
        if self.sometimes(0.35):
            return "source()" if self.markers else "request.args['q']"
        return "'fixed'"

    def value(self, scope, shape, new=0.25):
        text = None if self.sometimes(new) else self.existing(scope, shape)
        if text is None:
            return self.fresh(scope, shape)
        if self.sometimes(0.08):
            return f"({text} if {self.condition(scope)} else {self.value(scope, shape)})"
        ways = COPY.get(shape[0]) if shape else DERIVE if self.is_text else None
        return self.pick(ways).format(text) if ways and self.sometimes(0.2) else text

    def condition(self, scope):
        return self.pick(["{}", "{}", "not {}"]).format(self.pick(scope.conditions))

    # Statements. Each returns its lines.

    def block(self, scope, length=None):
        simple = [self.define, self.assign, self.assign, self.change, self.change, self.change]
        simple += [self.use, self.use, self.use, self.call, self.call, self.leave, self.unpack]
        simple += [] if self.is_text else [self.close, self.close]
        compound = [self.branch, self.branch, self.loop, self.attempt, self.closure]
        compound += [] if self.is_text else [self.managed]
        kinds = simple + compound if scope.depth < 2 else simple
        lines = []
        for _ in range(length or self.chance.randint(1, 3)):
            lines += self.pick(kinds)(scope) or self.use(scope)
        return lines

    def nested(self, head, scope):
        return [head, *indented(self.block(scope))]

    def define(self, scope, shape=None):
        shape = self.pick(self.shapes) if shape is None else shape
        value = self.value(scope, shape, 0.6)
        return [f"{self.bind(scope, shape)} = {value}"]

    def assign(self, scope):
        name = self.pick(scope.own)
        return [f"{name} = {self.value(scope, scope.variables[name])}"]

    def unpack(self, scope):
        first, second = self.pick(scope.own), self.pick(scope.own)
        if first != second and scope.variables[first] == scope.variables[second]:
            return [f"{first}, {second} = {second}, {first}"]
        return self.change(scope)

    def change(self, scope):
        shape = self.pick(self.shapes[2:])
        holder = self.existing(scope, shape)
        if holder is None or shape[0] not in CHANGE:
            return []
        return [self.pick(CHANGE[shape[0]]).format(holder, item=self.value(scope, shape[1:], 0.4))]

    def use(self, scope):
        target = self.existing(scope, ())
        if self.is_text:
            return [f"{'sink' if self.markers else 'os.system'}({target})"]
        return [self.pick(FILE_USES).format(target)]

    def close(self, scope):
        return [f"{self.existing(scope, ())}.close()"]

    def call(self, scope, helper=None):
        if not scope.helpers:
            return []
        helper = helper or self.pick(scope.helpers)
        helper.is_called = True
        scope.function.raises |= helper.raises
        arguments = [self.value(scope, shape, 0.1) for shape in helper.parameters]
        arguments += [self.condition(scope) for _ in range(helper.conditions)]
        text = f"{helper.name}({', '.join(arguments)})"
        return [text if helper.result is None else f"{self.bind(scope, helper.result)} = {text}"]

    def leave(self, scope):
        result = scope.function.result
        ways = ["return" if result is None else f"return {self.value(scope, result)}"]
        ways += [f"raise KeyError({self.value(scope, (), 0)})"] * (3 if scope.in_try else 1)
        ways += ["break", "continue"] * 2 * scope.in_loop
        way = self.pick(ways)
        scope.function.raises |= way.startswith("raise")
        before = self.pick([self.assign, self.change, self.assign if self.is_text else self.close])(scope)
        return [f"if {self.condition(scope)}:", *indented([*before, way])]

    def branch(self, scope):
        lines = self.nested(f"if {self.condition(scope)}:", scope.inner())
        return lines + (self.nested("else:", scope.inner()) if self.sometimes(0.5) else [])

    def loop(self, scope):
        inner, shape = scope.inner(in_loop=True), self.pick(self.shapes[2:])
        if shape[0] in ELEMENTS and (holder := self.existing(scope, shape)) and self.sometimes(0.5):
            head = f"for {self.bind(inner, shape[1:])} in {ELEMENTS[shape[0]].format(holder)}:"
            return self.nested(head, inner)
        rounds = "rounds" if scope.conditions == CONDITIONS else "2"
        if self.sometimes(0.7):
            lines = self.nested(f"for _ in range({rounds}):", inner)
        else:
            left = self.name("left")
            lines = [f"{left} = {rounds}", f"while {left} > 0:", f"    {left} -= 1"]
            lines += indented(self.block(inner))
        return lines + (self.nested("else:", scope.inner()) if self.sometimes(0.15) else [])

    def attempt(self, scope):
        inner = scope.inner(in_try=True)
        raising = [helper for helper in scope.helpers if helper.raises]
        body = self.block(inner, 1)
        body += self.call(inner, self.pick(raising)) if raising and self.sometimes(0.6) else self.leave(inner)
        lines = ["try:", *indented(body + self.block(inner, 1))]
        clauses = self.pick(["except", "except", "finally", "except finally", "except else"]).split()
        for clause in clauses:
            inner = scope.inner()
            if clause != "except":
                lines += self.nested(f"{clause}:", inner)
            elif self.sometimes(0.5):
                lines += self.nested(f"except {self.pick(['KeyError', 'LookupError'])}:", inner)
            else:
                error = self.name("error")
                lines += [f"except KeyError as {error}:", f"    {self.bind(inner, ())} = {error}.args[0]"]
                lines += indented(self.block(inner))
        return lines

    def managed(self, scope):
        inner, manager = scope.inner(), self.value(scope, (), 0.7)
        return self.nested(f"with {manager} as {self.bind(inner, ())}:", inner)

    def closure(self, scope):
        helper = self.signature("inner", conditions=0)
        shared = [self.pick(scope.own)] if self.sometimes(0.6) else []
        inner = scope.inner(function=helper, own=list(shared), in_loop=False, in_try=False)
        prologue = [f"nonlocal {name}" for name in shared] + (self.assign(inner) if shared else [])
        lines = self.function(helper, inner, prologue=prologue)
        scope.helpers.append(helper)
        return lines + (self.assign(scope) if self.sometimes(0.4) else []) + self.call(scope, helper)
