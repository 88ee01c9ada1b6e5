"""What an extension is told, and asked, while one function is analysed (docs/plugins.md)."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Knowledge, Test
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Made
from qualpy.inference.store.summary import Node, Sink
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.ir.code import Block
from qualpy.program.entities import Class, Function
from qualpy.program.types import Type


class Hooks:
    """Each method does nothing here. One that is given a result returns it, or one that says more."""

    def parameter_type(self, index: int, kind: Type) -> Type:
        """For an entry point: the type of what outside code passes."""
        return kind

    def argument(self, index: int, value: Value) -> Value:
        """For an entry point: what outside code passes."""
        return value

    def declared(self, kind: Type, value: Value) -> Value:
        """A value is taken to have a type with notes."""
        return value

    def required(self, kind: Type, value: Value) -> Value:
        """A value is about to be held against a type with notes."""
        return value

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        """A field with a declared type is read."""
        return value

    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        """The language made it by an operator, "[]", "[:]", "items[:]", "get", "repr" or a display.

        With "item", a stub's `__getitem__` gave it. With "collected", a comprehension got an item.
        With "field", it was read from an object whose labels tell of its fields.
        With "quantified", it is the verdict of `all` or `any`.
        """
        return result

    def placed(self, parts: list[Value]) -> list[Value]:
        """The parts of a text that is being joined, each with the labels for its place."""
        return parts

    def concatenated(self, parts: Sequence[Value], result: Value | None) -> Value | None:
        """Then they are joined. With None, the result has just the flows of its parts."""
        return result

    def compared(self, operator: str, left: Value, right: Value, test: Test) -> Test:
        """What the outcomes of a comparison, or of `in`, show."""
        return test

    def tested(self, value: Value, outcome: bool, shown: Knowledge) -> Knowledge:
        """What a value's truth shows."""
        return shown

    def learnt(self, knowledge: Knowledge) -> None:
        """The current path has shown this, of which some part has labels."""

    def branched(self, condition: Value, shown: Knowledge, otherwise: Block) -> None:
        """One side of a branch is taken, and `otherwise` is not."""

    def stored(self, owner: Value, key: Value | str, value: Value) -> None:
        """An attribute or an item was set."""

    def calling(self, callee: Value, arguments: Arguments) -> None:
        """The program is about to call something that is not a method."""

    def called(self, call: ops.Call, callee: Value, arguments: list[Value]) -> None:
        """A call in the program has returned. For a method, `callee` is the receiver."""

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        """What that call gives."""
        return result

    def signature_called(
        self, function: Function, arguments: Arguments, taken: list[list[Value]], result: Value
    ) -> Value:
        """A function with marks and no body was called, with these arguments for each parameter."""
        return result

    def made_called(
        self, kind: Made, callee: Value, arguments: Arguments, result: Value | None
    ) -> Value | None:
        """An object that an extension made is called."""
        return result

    def entering(self, receiver: Value, labels: Labels) -> Labels:
        """The labels for what reaches the sinks in a method of this receiver."""
        return labels

    def reached(self, sink: Sink, variable: Node) -> None:
        """Flows were constrained to this variable, which stands for a sink."""

    def returning(self, value: Value) -> None:
        """A `return` is reached."""

    def finishing(self) -> None:
        """All ways out have met, with the result in register 0."""


_NAMES = [name for name in vars(Hooks) if not name.startswith("_")]
# For one hook: the place of each extension that overrides it, and that method.
_Turns = list[tuple[int, Callable[..., Any]]]


def combined(each: Sequence[Hooks]) -> Hooks:
    """One that asks all in turn."""
    whole = Hooks()
    methods = vars(whole)
    for name, turns in _turns(tuple(map(type, each))):
        methods[name] = partial(_in_turn, each, turns) if len(turns) > 1 else getattr(each[turns[0][0]], name)
    return whole


@cache
def _turns(kinds: tuple[type, ...]) -> list[tuple[str, _Turns]]:
    found = []
    for name in _NAMES:
        methods = ((at, getattr(kind, name)) for at, kind in enumerate(kinds))
        found.append((name, [(at, method) for at, method in methods if method is not getattr(Hooks, name)]))
    return [(name, turns) for name, turns in found if turns]


def _in_turn(each: Sequence[Hooks], turns: _Turns, *given: object) -> Any:
    result = None
    for at, method in turns:
        result = method(each[at], *given)
        if result is not None and result is not given[-1]:
            given = (*given[:-1], result)
    return result
