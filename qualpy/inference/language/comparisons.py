"""Comparisons: whether they can be decided, and what each outcome shows (the guards of docs/taint.md)."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

from qualpy.inference.builtin import characters, splitting
from qualpy.inference.calling import calls
from qualpy.inference.language import class_tests, conditions
from qualpy.inference.store import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.facts import Facts
from qualpy.inference.store.knowledge import (
    FALSE,
    ClassOf,
    Element,
    Knowledge,
    Known,
    Search,
    Test,
    View,
    both,
    cleared,
)
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import NONE, Alloc, Instance, Ref, Symbol
from qualpy.inference.store.values import Source, Value
from qualpy.program.entities import Class, External, Function

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame


_NEGATED = {"!=": "==", "is not": "is", "not in": "in"}
_OPPOSITE = {"==": "!=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MIRRORED = {"==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}
_ORDERING_METHODS = {"<": "__lt__", "<=": "__le__", ">": "__gt__", ">=": "__ge__", "==": "__eq__"}
_IS_NONE, _IS_NOT_NONE = Known(is_none=True, truth=False), Known(is_none=False)


def compare(frame: Frame, operator: str, left: Value, right: Value) -> Value:
    if operator in _NEGATED:
        return conditions.negation(frame, compare(frame, _NEGATED[operator], left, right))
    ident = (operator, left.ident, right.ident)
    if operator in ("is", "==") and (left.is_only_none() or right.is_only_none()):
        other = right if left.is_only_none() else left
        verdict = conditions.is_none(frame, other)
        if verdict is None:
            frame.demand_value(Value(other.refs))
        return conditions.verdict_value(frame, verdict, ident, _none_test(frame, other), other)
    if operator == "in":
        return calls.call_special(
            frame, right, "__contains__", [left], lambda rest: _membership(frame, left, rest, ident)
        )
    if operator == "instance of":
        return class_tests.instance_test(frame, left, right)
    if operator == "shaped as":
        return conditions.verdict_value(frame, class_tests.has_shape(frame, left, right), ident, None)
    if operator == "holds":
        return conditions.verdict_value(frame, None, None, None)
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
        elif relation == "==" and side.is_traced() and (safe := _safe_for(frame, other)):
            if_true = both(if_true, cleared(side.ident, safe), domains)
        if relation == "==" and (excluded := other_character(side, domains.constants(other.facts))):
            if_false = both(if_false, {side.ident: Known(excluded)}, domains)
        if (shown := _shown_by_derived(frame, side, how, other)) is not None:
            if_true, if_false = both(if_true, shown[0], domains), both(if_false, shown[1], domains)
        if other.facts is not None and NONE not in other.refs:
            facts = domains.refine(how, side.facts, other.facts)
            if_true = both(if_true, {side.ident: Known(is_none=False, facts=facts)}, domains)
            if (facts := domains.refine(_OPPOSITE[how], side.facts, other.facts)) is not None:
                if_false = both(if_false, {side.ident: Known(facts=facts)}, domains)
            if relation == "==" and domains.constants(other.facts) == (0,):
                if_false[side.ident] = Known(truth=True if side.facts is not None else None, facts=facts)
    test = Test(if_true, if_false)
    flag = domains.constants(right.facts)
    if relation == "==" and left.test is not None and flag in ((True,), (False,)) and flag:
        test = left.test if flag[0] else left.test.negated()
    return conditions.verdict_value(frame, verdict, ident, test, left, right)


def _safe_for(frame: Frame, value: Value) -> Labels:
    """The kinds of sink that all of it is safe for, as the second side of `x == basename(x)` is."""
    each = [labels for labels, _ in contents.flows_of(frame, value).values() if label.TAINT not in labels]
    shared = frozenset.intersection(*each) if each else label.NO_LABELS
    return frozenset(kind for kind in shared if kind.isalpha())


def other_character(item: Value, characters: Sequence[object] | None) -> Labels:
    """What a loop's element lacks if it is none of these. Compared with marks, it is one character."""
    if type(item.ident) is not Element or not characters or not item.is_traced():
        return label.NO_LABELS
    marks = [each for each in characters if isinstance(each, str) and len(each) == 1 and not each.isalnum()]
    # A path's parts are compared with "." and "/" too, and only they are with "..".
    return label.lacking(*(mark for mark in marks if mark not in "./"), *[".."] * (".." in characters))


def _shown_by_derived(
    frame: Frame, side: Value, how: str, other: Value
) -> tuple[Knowledge, Knowledge] | None:
    """What comparing a value's class, or the result of a search in it, shows of the value."""
    engine, domains, ident = frame.engine, frame.domains, side.ident
    if type(ident) is ClassOf and how == "==":
        is_number = all(
            isinstance(ref, Class) and engine.is_number(engine.instance(ref)) for ref in other.refs
        )
        return (cleared(ident.of, label.CLEAN), {}) if is_number else None
    if type(ident) is not Search:
        return None
    samples = (ident.if_absent, ident.if_absent + 1, 2**40)
    absent, *present = (domains.compare(how, domains.constant(each), other.facts) for each in samples)
    if absent is None or set(present) != {not absent}:
        return None
    if_empty = {ident.of: FALSE} | (side.test and side.test.if_false or {})
    lacking = cleared(ident.of, label.lacking(*ident.sought)) if ident.sought else if_empty
    return (lacking, {}) if absent else ({}, lacking)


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
        is_new = bool(new.refs) and all(
            type(ref) is Alloc and conditions.is_object(frame, ref) for ref in new.refs
        )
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
        _is_argument(origin) and not _is_entry_of_another(other, side)
        for origin in contents.flows_of(frame, other)
    ):
        return (
            conditions.is_clean(frame, other)
            if any(type(origin) is Source for origin in side.flows)
            else False
        )
    return conditions.is_clean(frame, other)


def _is_argument(origin: object) -> bool:
    return type(origin) is Symbol and origin.scope is None


def _is_entry_of_another(entry: Value, sought: Value) -> bool:
    """A search through one argument's items for another argument is a test of membership."""
    found, wanted = entry.location(), sought.location()
    return type(found) is Symbol and type(wanted) is Symbol and found.many and not wanted.depth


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
    if needles is None and item.is_traced() and conditions.is_clean(frame, collection):
        if_true = cleared(item.ident, labels_of_members(frame, collection))
    if members is None and collection.facts is not None and item.ident is not None:
        inside = domains.refine("==", item.facts, domains.element(collection.facts))
        is_text = any(frame.engine.is_text(kind) for ref in collection.refs for kind in frame.kinds(ref))
        if_true = both(if_true, {} if is_text else {item.ident: Known(facts=inside)}, domains)
    if members and item.ident is not None and None not in members and (needles is None or len(needles) > 1):
        inside, outside = _split_facts(frame, item.facts, members)
        if_true = both(if_true, {item.ident: Known(is_none=False, facts=inside)}, domains)
        if_false = {item.ident: Known(facts=outside)}
    is_text = any(frame.engine.is_text(kind) for ref in collection.refs for kind in frame.kinds(ref))
    if (
        type(collection.ident) is View
        and collection.ident.kinds
        and not splitting.gave(collection.ident)
        and not is_text
        and needles is None
        and conditions.is_clean(frame, item)
    ):
        if_true = both(if_true, cleared(collection.ident, label.CLEAN), domains)
        if_true.pop(collection.ident, None)
    may_be_outside = collection.is_traced() or type(collection.ident) is View
    if needles is not None and may_be_outside and all(isinstance(needle, str) for needle in needles):
        # Several needles come from a loop over them, which is taken to try each.
        if_false = both(if_false, cleared(collection.ident, label.lacking(*map(str, needles))), domains)
    alphabet = "".join(map(str, domains.constants(collection.facts) or ())) if is_text else members
    if excluded := other_character(item, alphabet):
        if_false = both(if_false, {item.ident: Known(excluded)}, domains)
    return conditions.verdict_value(frame, verdict, ident, Test(if_true, if_false), item, collection)


def labels_of_members(frame: Frame, collection: Value) -> Labels:
    """What a member of a clean collection is safe for. An alphabet may hold dangerous characters."""
    alphabet = frame.domains.constants(collection.facts)
    if alphabet is None or not all(isinstance(each, str) for each in alphabet):
        return label.CLEAN
    return characters.safe_with_only(frozenset("".join(map(str, alphabet))))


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
