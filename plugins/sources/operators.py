"""A value that a filter compares is harmless as text. Parsed JSON can be a mapping, and so an operator."""

from collections.abc import Hashable, Iterator, Sequence

from qualpy_plugins.names import names_in
from qualpy_plugins.text import histories, steps

from qualpy.core.constraints import Edge
from qualpy.inference.checking import requirements
from qualpy.inference.lookup import typed
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Flow
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import heap
from qualpy.inference.solving.flows import fields_of
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import ClassOf, Test, both, cleared
from qualpy.inference.store.labels import LabelRules, Labels
from qualpy.inference.store.references import ELEMENT, KEYS, Alloc, Symbol
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.ir.code import Site
from qualpy.program.entities import Class, External
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import Claim, Type

# It is as a parser of JSON gave it; and it was found to be no mapping.
_PARSED, _PLAIN = "#parsed JSON", "nosql:plain"
_DEEPEST = 4
# Its first parameter says what a filter requires.
_FIND = f"{SHIPPED_STUBS}/pymongo/collection.pyi:Collection.find"
_WHAT = "a value in the filter of "
_REMARK = '. In parsed JSON it can be an operator, such as {"$ne": null}'


class _Rules(LabelRules):
    def combined(self, first: Labels, then: Labels, both: Labels) -> Labels:
        return both - {_PARSED} if _PARSED in first and _ends_it(then) else both


def _ends_it(labels: Labels) -> bool:
    """Only a text matches a pattern."""
    tests = (step.op for path in histories.split(labels)[1] for step in path)
    return _PARSED not in labels and (_PLAIN in labels or steps.IF in tests)


def _compared(frame: Frame, query: Value, depth: int) -> Iterator[Value]:
    names = names_in(frame.program)
    for ref in query.refs if depth else ():
        keys = heap.layout(frame, part := query.only(ref))
        if keys is None and type(ref) is Alloc and ref.kind is frame.engine.dict:
            keys = tuple(key[0] for key in frame.state.heap.get(ref, ()) if type(key) is tuple)
        if keys is None and depth < _DEEPEST and part.flows:
            yield part
        for key in keys if isinstance(keys, tuple) else ():
            item = heap.read_item(frame, part, (key,))
            if key in names.filter_holds_one or key in names.filter_holds_several:
                inner = item if key in names.filter_holds_one else heap.read_item(frame, item, ELEMENT)
                yield from _compared(frame, inner, depth - 1)
            elif not str(key).startswith("$") and not _is_programs_own(frame, item):
                yield item


def _clear_field_names(frame: Frame, query: Value) -> None:
    """A key such as `f"meta.{name}"` is no operator."""
    at = query.location()
    if type(at) is Alloc and (keys := frame.state.heap.get(at, {}).get(KEYS)) is not None:
        ways = [histories.split(labels)[1] for labels, _ in keys.flows.values()]
        ends = [path[-1] if path else None for each in ways for path in each or [()]]
        if ends and all(step and step.op == steps.PUT and step.args[0][:1].isalnum() for step in ends):
            frame.state.heap[at] = frame.state.heap[at] | {KEYS: keys.labelled(frozenset({"nosql"}))}


def _is_programs_own(frame: Frame, value: Value) -> bool:
    """As a text or `{"$in": names}` is. Callers are asked only about the parts of a filter that they pass."""
    engine = frame.engine
    if value.refs.keys() == {engine.text}:
        return True
    is_built = any(type(ref) is Alloc and engine.is_container(ref.kind) for ref in value.refs)
    is_part = type(at := value.location()) is Symbol and at.depth > 0
    return is_built or heap.layout(frame, value, demand=is_part) is not None


class _Filters(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._names = names_in(frame.program)

    def argument(self, index: int, value: Value) -> Value:
        kind = self._frame.signature.types[index]
        is_open = typed.is_mapping_type(self._frame.engine, kind) and not (
            kind.arguments and kind.arguments[-1].cls is self._frame.engine.text.cls
        )
        return value.labelled(frozenset({_PARSED})) if is_open else value

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        if not cls.is_stub:
            is_validated = "record" in self._frame.program.classes.roles(cls)
            return value.labelled(frozenset({_PLAIN})) if is_validated else value
        package = cls.body.module.name.partition(".")[0]
        is_parsed = not self._names.json_attributes.isdisjoint((name, f"{package}.{name}"))
        return value.labelled(frozenset({_PARSED})) if is_parsed else value

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        frame, names = self._frame, self._names
        for keyword in sorted(names.filter_keywords.intersection(arguments.named)):
            raw = arguments.named[keyword]
            kind = frame.program.signature(frame.engine.function_by_key(_FIND)).types[1]
            requirements.require(
                frame, raw, kind, f'the argument "{keyword}" of {call.spelling}()', frame.node_of(raw)
            )
        if call.method in names.json_methods or call.spelling.endswith(tuple(names.json_functions)):
            return result.labelled(frozenset({_PARSED}))
        if call.method in names.json_checks or (result.is_traced() and self._converts(callee, result)):
            return result.labelled(frozenset({_PLAIN}))
        if call.spelling == "isinstance" and result.test and len(arguments.positional) == 2:
            value, classes = arguments.positional
            is_other = frame.engine.dict.cls not in classes.refs
            return result.with_test(self._showing_plain(result.test, value.ident, is_other))
        return result

    def _converts(self, callee: Value, result: Value) -> bool:
        frame = self._frame
        return any(isinstance(kind, External) for ref in callee.refs for kind in frame.kinds(ref)) or all(
            frame.engine.is_immutable(kind) for ref in result.refs for kind in frame.kinds(ref)
        )

    def concatenated(self, parts: Sequence[Value], result: Value | None) -> Value | None:
        return result and result.labelled(frozenset({_PLAIN}))

    def compared(self, operator: str, left: Value, right: Value, test: Test) -> Test:
        if type(left.ident) is ClassOf and self._frame.engine.dict.cls not in right.refs:
            return self._showing_plain(test, left.ident.of, operator in ("is", "==", "in"))
        return test

    def _showing_plain(self, test: Test, ident: Hashable, outcome: bool) -> Test:
        side = test.if_true if outcome else test.if_false
        shown = both(side or {}, cleared(ident, frozenset({_PLAIN})), self._frame.domains)
        return test._replace(if_true=shown) if outcome else test._replace(if_false=shown)

    def required(self, kind: Type, value: Value) -> Value:
        frame = self._frame
        if any(note.name == "Item" and note.arguments[0] == "$where" for note in kind.marks.notes):
            _clear_field_names(frame, value)
            for item in _compared(frame, value, _DEEPEST):
                what = f"{_WHAT}{frame.spelling}()"
                requirements.require_claim(
                    frame, item, Claim(safe_for=("nosql",)), what, frame.node_of(value)
                )
        return value


def _parsed_way(flow: Flow) -> list[Edge[tuple[Site, str]]]:
    """From a source, through a parser, and then through nothing that makes text of it."""
    arriving: dict[Hashable, list[Edge[tuple[Site, str]]]] = {}
    for edge in flow.edges:
        arriving.setdefault(edge.upper, []).append(edge)
    ways: dict[tuple[Hashable, bool], list[Edge[tuple[Site, str]]]] = {(flow.edges[0].upper, False): []}
    pending = list(ways)
    for variable, is_parsed in pending:
        if is_parsed and fields_of(variable)[0] == "source":
            return ways[variable, is_parsed]
        for edge in arriving.get(variable, ()):
            before = edge.lower, is_parsed or _PARSED in edge.stops
            if before not in ways and (is_parsed or not _ends_it(edge.stops)):
                ways[before] = [edge, *ways[variable, is_parsed]]
                pending.append(before)
    return []


class QueryOperators(Extension):
    name = "query operators"
    label_rules = _Rules()

    def hooks(self, frame: Frame) -> Hooks:
        drivers = names_in(frame.program).filter_packages
        return Hooks() if frame.program.imported_packages.isdisjoint(drivers) else _Filters(frame)

    def judged(self, engine: Engine, flow: Flow) -> Flow | None:
        violation = flow.violation
        if violation.bound.kind != "nosql" or not fields_of(violation.variable)[5].startswith(_WHAT):
            return flow
        if not (way := _parsed_way(flow)):
            return None
        notes = tuple(note for edge in way for note in edge.steps)
        violation = violation._replace(origin=way[0].lower, steps=notes, edges=way)
        return flow._replace(violation=violation, edges=way[::-1], remark=_REMARK, example=None)
