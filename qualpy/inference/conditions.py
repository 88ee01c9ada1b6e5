"""Comparisons and truth: which branches can run, and what each one shows (the guards of docs/taint.md)."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from qualpy.inference import callbacks, calls, characters, heap, typestate
from qualpy.inference import labels as label
from qualpy.inference.facts import Facts
from qualpy.inference.knowledge import FALSE, TRUE, Knowledge, Known, Test, View, both, cleared
from qualpy.inference.references import (
    ABSENT,
    ELEMENT,
    KEYS,
    NONE,
    UNKNOWN,
    Alloc,
    Instance,
    Kind,
    Made,
    Ref,
    Symbol,
)
from qualpy.inference.summary import CLASS, CLEANNESS
from qualpy.inference.values import NO_FLOWS, Flows, Source, Value
from qualpy.program.entities import Class, External, Function, Module

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_NEGATED = {"!=": "==", "is not": "is", "not in": "in"}
_OPPOSITE = {"==": "!=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MIRRORED = {"==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}
_ORDERING_METHODS = {"<": "__lt__", "<=": "__le__", ">": "__gt__", ">=": "__ge__", "==": "__eq__"}
_IS_NONE, _IS_NOT_NONE = Known(is_none=True, truth=False), Known(is_none=False)


def verdict_value(
    frame: Frame, verdict: bool | None, ident: Hashable, test: Test | None, *operands: Value
) -> Value:
    engine = frame.engine
    flows = NO_FLOWS
    if engine.uses_markers:
        flows = (
            Value({}, callbacks.computed(frame, callbacks.flows_of_all(frame, list(operands))))
            .labelled(label.CLEAN)
            .flows
        )
    facts = None if verdict is None else engine.constant(verdict).facts
    return Value(engine.some_boolean.refs, flows, facts, ident, test)


def truth(frame: Frame, value: Value) -> bool | None:
    found = frame.engine.truth_of(value)
    if found is not None:
        return found
    location = value.location()
    if frame.state.states and len(value.refs) > 1 and all(_is_resource(frame, ref) for ref in value.refs):
        return True
    if location is not None and NONE not in value.refs:
        if (
            type(location) is Symbol
            and (given := frame.givens.get(location)) is not None
            and given.truth is not None
        ):
            return given.truth
        is_fixed = (
            type(location) is Alloc or location.is_static or frame.kinds(location) == (frame.engine.tuple,)
        )
        layout = heap.layout(frame, value, demand=frame.is_library) if is_fixed else None
        if layout is not None and frame.engine.has_plain_truth(frame.kinds(location)[0]):
            return bool(layout)
        if (
            frame.state.states
            and typestate.has_state(frame, location)
            and not frame.engine.is_generator(frame.kinds(location)[0])
        ):
            return True
    # Other threads and unseen code can change what a condition reads. So an earlier test decides a
    # later one only where that keeps the states of objects apart.
    known = frame.state.known.get(value.ident) if frame.state.states else None
    return None if known is None else known.truth


def _is_resource(frame: Frame, ref: Ref) -> bool:
    return type(ref) is Alloc and typestate.has_state(frame, ref) and not frame.engine.is_generator(ref.kind)


def is_none(frame: Frame, value: Value) -> bool | None:
    if NONE in value.refs:
        return True if len(value.refs) == 1 else None
    is_constant = frame.domains.constants(value.facts) and not frame.engine.may_hide_none(value)
    if value.refs and (is_constant or all(_is_object(frame, ref) for ref in value.refs)):
        return False
    known = frame.state.known.get(value.ident) if frame.state.states else None
    return None if known is None else known.is_none


def _is_object(frame: Frame, ref: Ref) -> bool:
    """Whether it is surely not None. A declared class is no proof of that."""
    if type(ref) is Symbol:
        given = frame.givens.get(ref)
        return given is not None and given.is_none is False
    if type(ref) is Alloc:
        return type(ref.kind) is not Instance or ref.kind.exact or typestate.has_state(frame, ref)
    return isinstance(ref, Function | Class | Module)


def implications(value: Value, outcome: bool) -> Knowledge | None:
    """What holds where the value has this truth, or None if it can't."""
    own: Knowledge = {} if value.ident is None else {value.ident: TRUE if outcome else FALSE}
    implied = {} if value.test is None else value.test[0 if outcome else 1]
    return None if implied is None else implied | own


def negation(frame: Frame, value: Value) -> Value:
    verdict = truth(frame, value)
    if verdict is None:
        frame.demand_value(value)
    test = Test(
        implications(value, True), implications(value, False), value.test.states if value.test else ()
    )
    return verdict_value(
        frame, None if verdict is None else not verdict, ("not", value.ident), test.negated(), value
    )


def compare(frame: Frame, operator: str, left: Value, right: Value) -> Value:
    if operator in _NEGATED:
        return negation(frame, compare(frame, _NEGATED[operator], left, right))
    ident = (operator, left.ident, right.ident)
    if operator in ("is", "==") and (left.is_only_none() or right.is_only_none()):
        other = right if left.is_only_none() else left
        verdict = is_none(frame, other)
        if verdict is None:
            frame.demand_value(Value(other.refs))
        return verdict_value(frame, verdict, ident, _none_test(frame, other), other)
    if operator == "in":
        return calls.call_special(
            frame, right, "__contains__", [left], lambda rest: _membership(frame, left, rest, ident)
        )
    if operator == "instance of":
        return instance_test(frame, left, right)
    if operator == "shaped as":
        return verdict_value(frame, _has_shape(frame, left, right), ident, None)
    if operator == "holds":
        return verdict_value(frame, None, None, None)
    method = _ORDERING_METHODS.get(operator)
    if method and any(_overloads(frame, ref, method) for ref in left.refs):
        return calls.call_special(
            frame, left, method, [right], lambda rest: _ordering(frame, operator, rest, right, ident)
        )
    return _ordering(frame, operator, left, right, ident)


def _none_test(frame: Frame, value: Value) -> Test:
    """None is false. A match or a message that is not None is taken to be true."""
    if_true, if_false = value.test[:2] if value.test else ({}, {})
    is_flag = any(frame.engine.is_number(kind) for ref in value.refs for kind in frame.kinds(ref))
    if_not_none = {} if is_flag else if_true or {}
    return Test((if_false or {}) | {value.ident: _IS_NONE}, if_not_none | {value.ident: _IS_NOT_NONE})


def _overloads(frame: Frame, ref: Ref, method: str) -> bool:
    return (
        type(ref) is Alloc
        and type(ref.kind) is Instance
        and frame.engine.dispatcher.members(ref.kind, method) != (None,)
    )


def are_equal(frame: Frame, left: Value, right: Value) -> bool | None:
    if left.ident is not None and left.ident == right.ident:
        return True
    return (
        None
        if NONE in left.refs or NONE in right.refs
        else frame.domains.compare("==", left.facts, right.facts)
    )


def _ordering(frame: Frame, operator: str, left: Value, right: Value, ident: Hashable) -> Value:
    domains = frame.domains
    relation = "==" if operator == "is" else operator
    verdict = domains.compare(relation, left.facts, right.facts)
    if NONE in left.refs or NONE in right.refs:
        verdict = False if verdict is False and not (NONE in left.refs and NONE in right.refs) else None
    elif operator == "is" and all(
        len(v.refs) == 1 and isinstance(next(iter(v.refs)), Function | Class) for v in (left, right)
    ):
        verdict = left.refs.keys() == right.refs.keys() or None
    elif operator == "is" and verdict is None:
        verdict = _are_identical(frame, left, right)
    elif operator == "is" and verdict and not _are_singletons(frame, left, right):
        verdict = None
    if_true: Knowledge = {}
    if_false: Knowledge = {}
    for side, other, how in ((left, right, relation), (right, left, _MIRRORED[relation])):
        if verdict is None and (other.facts is not None or frame.engine.follows_numbers):
            frame.demand_value(side)
        if side.ident is None or len(domains.constants(side.facts) or ()) == 1 and not side.is_traced():
            continue
        if relation == "==" and side.is_traced() and _pins_down(frame, side, other):
            if_true = both(if_true, cleared(side.ident, label.CLEAN), domains)
        if other.facts is not None and NONE not in other.refs:
            facts = domains.refine(how, side.facts, other.facts)
            if_true = both(if_true, {side.ident: Known(is_none=False, facts=facts)}, domains)
            if (facts := domains.refine(_OPPOSITE[how], side.facts, other.facts)) is not None:
                if_false[side.ident] = Known(facts=facts)
            if relation == "==" and domains.constants(other.facts) == (0,):
                if_false[side.ident] = Known(truth=True if side.facts is not None else None, facts=facts)
    test = Test(if_true, if_false)
    flag = domains.constants(right.facts)
    if relation == "==" and left.test is not None and flag in ((True,), (False,)) and flag:
        test = left.test if flag[0] else left.test.negated()
    return verdict_value(frame, verdict, ident, test, left, right)


def _are_identical(frame: Frame, left: Value, right: Value) -> bool | None:
    """An object made here is none of those that existed before."""
    location = left.location()
    if (
        location is not None
        and not location.many
        and location is right.location()
        and left.ident == right.ident
    ):
        return True
    for new, old in ((left, right), (right, left)):
        is_new = bool(new.refs) and all(type(ref) is Alloc and _is_object(frame, ref) for ref in new.refs)
        if (
            is_new
            and old.refs
            and all(type(ref) is Symbol or isinstance(ref, Function | Class | External) for ref in old.refs)
        ):
            return False
    return None


def _are_singletons(frame: Frame, *values: Value) -> bool:
    return all(
        isinstance(c, bool | tuple) for value in values for c in frame.engine.constants_of(value) or (0,)
    )


def _pins_down(frame: Frame, side: Value, other: Value) -> bool:
    """Whether being equal to the other makes a value harmless."""
    if frame.domains.constants(other.facts):
        return True
    if type(side.ident) is not View and any(
        _is_argument(frame, origin) for origin in heap.flows_of(frame, other)
    ):
        return is_clean(frame, other) if any(type(origin) is Source for origin in side.flows) else False
    return is_clean(frame, other)


def _is_argument(frame: Frame, origin: object) -> bool:
    return type(origin) is Symbol and origin.scope is None


def is_clean(frame: Frame, value: Value) -> bool:
    """Whether a value, or the keys or elements of a collection, hold no outside data.

    What callers pass counts as clean until one is seen to pass outside data.
    """
    is_mapping = any(frame.engine.is_mapping(kind) for ref in value.refs for kind in frame.kinds(ref))
    return not is_tainted(
        frame, heap.flows_of(frame, heap.read_item(frame, value, KEYS) if is_mapping else value)
    )


def is_tainted(frame: Frame, flows: Flows) -> bool:
    for origin, (labels, _) in flows.items():
        if label.TAINT in labels:
            continue
        if isinstance(origin, Source):
            if origin.qualifier is frame.engine.tainted:
                return True
        elif isinstance(origin, Symbol) and frame.is_interface(origin):
            frame.demand(origin, CLEANNESS)
            if origin in frame.givens and frame.givens[origin].is_tainted:
                return True
    return False


def _membership(frame: Frame, item: Value, collection: Value, ident: Hashable) -> Value:
    domains = frame.domains
    members = _members(frame, collection)
    needles = frame.engine.constants_of(item)
    verdict = domains.compare("in", item.facts, collection.facts) if NONE not in item.refs else None
    if members is not None and needles is not None:
        found = {needle in members for needle in needles}
        verdict = found.pop() if len(found) == 1 else None
    elif members is not None:
        frame.demand_value(item)
    if_true: Knowledge = {}
    if_false: Knowledge = {}
    if needles is None and item.is_traced() and is_clean(frame, collection):
        alphabet = domains.constants(collection.facts)
        is_alphabet = alphabet is not None and all(isinstance(each, str) for each in alphabet)
        labels = (
            characters.safe_with_only(frozenset("".join(map(str, alphabet or ()))))
            if is_alphabet
            else label.CLEAN
        )
        if_true = cleared(item.ident, labels)
    if members is None and collection.facts is not None and item.ident is not None:
        inside = domains.refine("==", item.facts, domains.element(collection.facts))
        is_text = any(frame.engine.is_text(kind) for ref in collection.refs for kind in frame.kinds(ref))
        if_true = both(if_true, {} if is_text else {item.ident: Known(facts=inside)}, domains)
    if members and item.ident is not None and None not in members and (needles is None or len(needles) > 1):
        inside, outside = _split_facts(frame, item.facts, members)
        if_true = both(if_true, {item.ident: Known(is_none=False, facts=inside)}, domains)
        if_false = {item.ident: Known(facts=outside)}
    is_text = any(frame.engine.is_text(kind) for ref in collection.refs for kind in frame.kinds(ref))
    if type(collection.ident) is View and collection.ident.kinds and not is_text and is_clean(frame, item):
        if_true = both(if_true, cleared(collection.ident, label.CLEAN), domains)
        if_true.pop(collection.ident, None)
    if needles is not None and collection.is_traced() and all(isinstance(needle, str) for needle in needles):
        # Several needles come from a loop over them, which is taken to try each.
        if_false = both(if_false, cleared(collection.ident, label.lacking(*map(str, needles))), domains)
    return verdict_value(frame, verdict, ident, Test(if_true, if_false), item, collection)


def _members(frame: Frame, collection: Value) -> tuple[object, ...] | None:
    """All that a collection holds, if those are known constants."""
    location = collection.location()
    is_fixed = type(location) is Alloc or (
        location is not None and frame.kinds(location) == (frame.engine.tuple,)
    )
    layout = heap.layout(frame, collection, demand=False) if is_fixed else None
    if not isinstance(layout, int):
        return layout
    members = [
        frame.engine.constants_of(heap.read_item(frame, collection, (index,))) for index in range(layout)
    ]
    return tuple(one[0] for one in members if one) if all(one and len(one) == 1 for one in members) else None


def _split_facts(frame: Frame, facts: Facts, members: tuple[object, ...]) -> tuple[Facts, Facts]:
    domains = frame.domains
    outside = facts
    for member in members if facts is not None else ():
        outside = domains.refine("!=", outside, domains.constant(member))
    return domains.refine("==", facts, domains.one_of(members)), outside


def _has_shape(frame: Frame, subject: Value, shape: Value) -> bool | None:
    engine, (wanted,) = frame.engine, frame.engine.constants_of(shape) or (None,)
    kinds = [kind for ref in subject.refs for kind in frame.kinds(ref)]
    if not all(engine.is_container(kind) or engine.is_immutable(kind) or kind is NONE for kind in kinds):
        return None
    fitting = [
        engine.is_mapping(k) if wanted == "mapping" else engine.is_container(k) and not engine.is_mapping(k)
        for k in kinds
    ]
    length = heap.layout(frame, subject, demand=False)
    if not any(fitting) and subject.facts is None and any(map(engine.is_text, kinds)):
        return None  # A stub may call something text that it only knows to be outside data.
    if type(wanted) is int and isinstance(length, int):
        return length == wanted
    return None if any(fitting) else False


def instance_test(frame: Frame, value: Value, classes: Value) -> Value:
    wanted = _classes_in(frame, classes, 0)
    verdicts: dict[Ref, set[bool | None]] = {}
    for ref in value.refs:
        verdicts[ref] = {_is_instance(frame, ref, kind, wanted) for kind in frame.kinds(ref)}
        if type(ref) is Symbol and None in verdicts[ref]:
            frame.demand(ref, CLASS)
    every = {verdict for found in verdicts.values() for verdict in found}
    known = [cls for cls in wanted if cls is not None]
    kinds = tuple(frame.engine.instance(cls) for cls in known) if len(known) == len(wanted) else None
    is_harmless = kinds is not None and all(frame.engine.is_number(kind) for kind in kinds)
    sides = [
        frozenset(ref for ref, found in verdicts.items() if found == {outcome}) for outcome in (False, True)
    ]
    if_true = Known(
        label.CLEAN if is_harmless else label.NO_LABELS,
        is_none=False if kinds else None,
        kinds=kinds,
        excluded=sides[0],
    )
    test = Test({value.ident: if_true}, {value.ident: Known(excluded=sides[1])} if sides[1] else {})
    ident = ("instance of", value.ident, tuple(wanted))
    return verdict_value(
        frame, every.pop() if len(every) == 1 else None, ident, test if value.ident else None, value
    )


def _classes_in(frame: Frame, value: Value, depth: int) -> list[Class | None]:
    found: list[Class | None] = []
    for ref in value.refs:
        for kind in frame.kinds(ref):
            if kind is frame.engine.tuple and depth < 2:
                found += _classes_in(frame, heap.read_item(frame, value.only(ref), ELEMENT), depth + 1)
            else:
                found.append(
                    kind
                    if isinstance(kind, Class)
                    and type(ref) is not Symbol
                    or isinstance(kind, Class)
                    and ref.is_static
                    else None
                )  # type: ignore[union-attr]
    return found or [None]


def _is_instance(frame: Frame, ref: Ref, kind: Kind, wanted: list[Class | None]) -> bool | None:
    engine, classes = frame.engine, frame.program.classes
    if kind is NONE or isinstance(kind, Function | Made):
        return (
            False if all(cls is not None and cls.name not in ("object", "type") for cls in wanted) else None
        )
    if (
        kind is UNKNOWN
        or kind is ABSENT
        or isinstance(kind, External)
        or type(kind) is not Instance
        or kind.cls is None
    ):
        return None
    # What an annotation or a field's usual content says may be wrong; what was seen being made is not.
    is_seen = type(ref) is Alloc or (ref in frame.givens and frame.givens[ref].kinds is not None)  # type: ignore[index]
    if (
        not is_seen
        and (type(ref) is Symbol or not engine.is_immutable(kind))
        and not kind.exact
        or type(ref) is Symbol
        and not is_seen
    ):
        return None
    roles = classes.roles(kind.cls) & {"text", "number"}
    if any(cls is not None and roles & classes.roles(cls) for cls in wanted):
        return None
    if any(cls in classes.order(kind.cls) for cls in wanted):
        return True
    if None in wanted or roles and not is_seen:
        return None
    is_closed = (
        not kind.cls.outside_bases
        and (kind.exact or not (kind.cls.is_stub or classes.descendants(kind.cls)))
        and all(
            not ancestor.is_stub or ancestor.body.module.name == "builtins"
            for ancestor in classes.order(kind.cls)
        )
    )
    is_built_in = all(
        cls is not None
        and not classes.roles(cls).isdisjoint(("text", "number", "sequence", "mapping", "set"))
        for cls in wanted
    )
    is_protocol = any(
        cls is not None and any(name.startswith(("typing.", "abc.")) for name in cls.outside_bases)
        for cls in wanted
    )
    if is_protocol:
        return None
    return (
        False
        if is_closed
        or (
            is_built_in
            and kind.cls.is_stub
            and (kind.exact or typestate.has_state(frame, ref) if isinstance(ref, Alloc) else kind.exact)
        )
        else None
    )


def has_elements(frame: Frame, iterable: Value) -> bool:
    """Whether a loop over it surely runs."""
    if iterable.facts is not None and NONE not in iterable.refs:
        return bool(frame.domains.truth(iterable.facts))
    location = iterable.location()
    if location is None or not frame.engine.has_plain_truth(frame.kinds(location)[0]):
        return False
    if type(location) is Symbol and location.is_static and str(location.key).isupper():
        return heap.read_item(frame, iterable, ELEMENT).facts is not None
    return bool(heap.layout(frame, iterable, demand=False))


def settle_states(frame: Frame, value: Value, outcome: bool) -> bool:
    """Narrow the states that the value's truth tells of. False if this outcome can't happen."""
    assert value.test is not None
    states = frame.state.states
    for test in value.test.states:
        if states.get(test.key) is test.current:
            narrowed = test.if_true if outcome else test.if_false
            if narrowed is None:
                return False
            if narrowed.possible:
                states[test.key] = narrowed
            else:
                del states[test.key]
    return True
