"""What a decorator has checked before it calls a view holds in the view.

The two are analysed apart. So the wrapper notes what it knows of the request's parts as it makes the call,
the view labels the parts that it reads with its decorators, and the two meet when the program is linked.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import takewhile

from qualpy_plugins.web import rule_texts, wrappers

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Symbol
from qualpy.inference.store.summary import Remark
from qualpy.inference.store.values import Value
from qualpy.ir import code as ir
from qualpy.program.entities import Function

# Starts a label, and is the topic of the remarks. A decorator and a place follow.
_CHECKED = "checked by:"
_BETWEEN = "\r"
# The attributes of a request or a view that have the URL's parameters.
_OF_THE_URL = ("kwargs", "match_info", "matchdict", "path_params", "view_args")


def _place(frame: Frame, ident: Hashable) -> str:
    """A name for an item of the request that is the same in a wrapper and in its view."""
    match ident:
        case Symbol(parent=Symbol() as holder, key=(str() as key,)):
            return _place_in(frame, holder, key)
        case (_, Symbol() as holder, ("constant", (_, str() as key)), *_):
            return _place_in(frame, holder, key)
    return ""


def _place_in(frame: Frame, holder: Symbol, key: object) -> str:
    *_, owner, name = ("", "", *_names(frame, holder))
    if name in _OF_THE_URL and owner in ("", "request", "self"):
        return str(key)
    return f"{name}[{key}]" if owner == "request" else ""


def _names(frame: Frame, symbol: Symbol) -> Sequence[Hashable]:
    if not isinstance(symbol.root.key, int):
        return symbol.path
    parameter = frame.function.code.parameters[symbol.root.key]
    if parameter.kind == ir.VAR_KEYWORD:
        return "kwargs", *symbol.path
    return parameter.name, *symbol.path


def note_call(frame: Frame, callee: Symbol, arguments: Arguments) -> None:
    """For a closure's call of something that it has captured."""
    decorator = frame.function.parent
    if decorator is None or callee.key not in [each.name for each in decorator.code.parameters[:1]]:
        return
    while decorator.parent is not None and decorator.parent.code.kind == "function":
        decorator = decorator.parent
    known = frame.state.known
    shown = {_place(frame, ident): each.labels for ident, each in known.items() if each.labels}
    for key, value in (*enumerate(arguments.positional), *arguments.named.items()):
        shown[str(key)] = known[value.ident].labels if value.ident in known else label.NO_LABELS
    facts = (place + _BETWEEN + each for place, labels in shown.items() if place for each in labels)
    frame.remarks[_CHECKED, decorator.key, *sorted(facts)] = None


class Guarded:
    """The analysis of a function that may have decorators."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    @cached_property
    def _decorators(self) -> list[tuple[Function, bool]]:
        engine, function = self._frame.engine, self._frame.function
        # The framework has the view already before a decorator above its rule gets it.
        below = takewhile(lambda each: not rule_texts.is_rule(each), reversed(function.code.decorators))
        own = (wrappers.decorator_in(engine, function, each) for each in below)
        return [
            (decorator, is_bound)
            for decorator, is_bound in (*own, *wrappers.listed_decorators(engine, function))
            if isinstance(decorator, Function) and not decorator.module.is_stub
        ]

    def argument(self, index: int, value: Value) -> Value:
        name = self._frame.function.code.parameters[index].name
        pairs = (
            (decorator, place)
            for decorator, is_bound in (self._decorators if value.flows else ())
            for place in (name, str(index - is_bound))
        )
        return _labelled(value, pairs)

    def item(self, holder: Value, given: Sequence[Value], value: Value) -> Value:
        """For a subscript or `get`, with the key and any default."""
        frame, location = self._frame, holder.ident
        if not (value.flows and frame.function.code.decorators and given and type(location) is Symbol):
            return value
        keys = frame.engine.constants_of(given[0]) or ()
        if len(keys) != 1 or any(map(Value.is_traced, given[1:])):
            return value
        if not (place := _place_in(frame, location, keys[0])):
            return value
        return _labelled(value, ((decorator, place) for decorator, _ in self._decorators))


def _labelled(value: Value, places: Iterator[tuple[Function, str]]) -> Value:
    return value.labelled(frozenset(_label(decorator.key, place) for decorator, place in places))


def _label(decorator: str, place: str) -> str:
    return f"{_CHECKED}{decorator} {place}"


class Checks:
    """What holds at every call that a decorator's wrappers make."""

    def __init__(self, remarks: Sequence[Remark]) -> None:
        calls: dict[str, list[dict[str, Labels]]] = {}
        for _, decorator, *facts in (each for each in remarks if each[0] == _CHECKED):
            shown: dict[str, Labels] = {}
            for place, _, each in (fact.partition(_BETWEEN) for fact in facts):
                shown[place] = shown.get(place, label.NO_LABELS) | {each}
            calls.setdefault(decorator, []).append(shown)
        self._shown = {
            _label(decorator, place): reduce(label.in_common, (each[place] for each in ways))
            for decorator, ways in calls.items()
            for place in ways[0]
            if all(place in each for each in ways)
        }

    def applied_to(self, labels: Labels) -> Labels:
        for name in sorted(labels.intersection(self._shown)) if self._shown else ():
            labels = label.combine(self._shown[name], labels)
        return labels
