"""Arithmetic operators and subscripts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qualpy.inference.builtin import containers, guards, splitting
from qualpy.inference.calling import callbacks, calls, routes
from qualpy.inference.calling.arguments import Arguments
from qualpy.inference.checking import checks
from qualpy.inference.language import conditions, text
from qualpy.inference.store import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Item, Test, View
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    ELEMENT,
    KEYS,
    NONE,
    REST,
    UNKNOWN,
    Alloc,
    Instance,
    Key,
    Kind,
)
from qualpy.inference.store.values import NO_FLOWS, NONE_VALUE, NOTHING, SOMETHING, Value, opaque
from qualpy.program.entities import Class

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_METHODS = {
    "+": "add", "-": "sub", "*": "mul", "/": "truediv", "//": "floordiv", "%": "mod", "**": "pow",
    "<<": "lshift", ">>": "rshift", "|": "or", "&": "and", "^": "xor", "@": "matmul",
}  # fmt: skip
_UNARY_METHODS = {"-": "__neg__", "+": "__pos__", "~": "__invert__"}


def _kinds(frame: Frame, value: Value) -> list[Kind]:
    return [kind for ref in value.refs if ref is not NONE for kind in frame.kinds(ref)]


def binary(frame: Frame, operator: str, left: Value, right: Value, in_place: bool) -> Value:
    if frame.engine.hooks["operation"]:
        checks.operation(frame, operator, left, right)
    name = _METHODS[operator]

    def reflected(rest: Value) -> Value:
        return calls.call_special(
            frame, right, f"__r{name}__", [rest], lambda other: _built_in(frame, operator, rest, other)
        )

    def plain(rest: Value) -> Value:
        return calls.call_special(frame, rest, f"__{name}__", [right], reflected)

    return calls.call_special(frame, left, f"__i{name}__", [right], plain) if in_place else plain(left)


def _built_in(frame: Frame, operator: str, left: Value, right: Value) -> Value:
    engine = frame.engine
    lefts, rights = _kinds(frame, left), _kinds(frame, right)
    has_text = any(map(engine.is_text, lefts + rights))
    if operator == "+" and has_text:
        joined = text.concatenate(frame, [left, right])
        if type(left.ident) is View and frame.domains.constants(right.facts):
            # `(resolved + os.sep).startswith(root)` tests the resolved path.
            joined = joined.named(View(left.ident, frozenset({label.ROOTED}), label.NO_LABELS, right.ident))
        return (
            joined if joined.facts else joined.with_facts(frame.domains.binary("+", left.facts, right.facts))
        )
    if operator == "%" and lefts and all(map(engine.is_text, lefts)):
        return text.percent(frame, left, right)
    if any(map(engine.is_container, lefts)) or (operator in "+*|" and any(map(engine.is_container, rights))):
        return _of_containers(frame, operator, left, right, next(filter(engine.is_container, lefts + rights)))
    numeric = [bool(kinds) and all(map(engine.is_number, kinds)) for kinds in (lefts, rights)]
    # Text can be repeated or formatted with a number, but not added to one.
    is_number = all(numeric) or (any(numeric) and operator not in "*%/") or (numeric[0] and operator != "*")
    facts = (
        None
        if NONE in left.refs or NONE in right.refs
        else frame.domains.binary(operator, left.facts, right.facts)
    )
    for side, other in ((left, right), (right, left)):
        if (
            not has_text
            and (other.facts is not None or engine.follows_numbers)
            and not frame.domains.constants(side.facts)
        ):
            frame.demand_value(side)
    if is_number and not engine.follows_numbers:
        return Value(engine.some_number.refs, NO_FLOWS, facts)
    flows = callbacks.computed(frame, callbacks.flows_of_all(frame, [left, right]))
    if is_number:
        return Value(engine.some_number.refs, flows, facts).labelled(label.CLEAN)
    return Value(engine.some_text.refs if has_text and operator == "*" else SOMETHING.refs, flows, facts)


def _of_containers(frame: Frame, operator: str, left: Value, right: Value, kind: Kind) -> Value:
    engine = frame.engine
    if engine.is_mapping(kind):
        result = frame.new(engine.dict)
        containers.update(frame, result, left)
        containers.update(frame, result, right if operator != "-" else NOTHING)
        return result
    if operator == "*":
        sequence, count = (left, right) if kind in _kinds(frame, left) else (right, left)
        length, times = heap.layout(frame, sequence, demand=False), frame.constant(count)
        if (
            isinstance(length, int)
            and times
            and type(times[0]) is int
            and length * times[0] <= heap.MOST_ITEMS
        ):
            items = [heap.read_item(frame, sequence, (index,)) for index in range(length)]
            return frame.new(kind, heap.sequence_record(frame, items * times[0]))
        return frame.new(kind, {REST: heap.read_item(frame, sequence, ANY_ITEM)})
    start = left.location()
    if operator == "+" and type(start) is Alloc and start.kind is kind and not left.flows:
        return containers.extend(frame, frame.new(kind, containers.record_of(frame, left, start)), right)
    result = frame.new(kind, heap.sequence_record(frame, []))
    if operator == "&":
        # What is in both is as clean as either side.
        clean = next((side for side in (right, left) if conditions.is_clean(frame, side)), None)
        containers.extend(frame, result, clean or left)
    else:
        for side in (left,) if operator == "-" else (left, right):
            containers.extend(frame, result, side)
    if operator != "+":
        containers.shuffle(frame, result)
    if operator in "&-" and frame.sets_made_of:
        if_empty = (guards.if_apart if operator == "&" else guards.if_within)(frame, left, right)
        return result.with_test(Test({}, if_empty)) if if_empty else result
    return result


def intersection(frame: Frame, left: Value, right: Value) -> Value:
    return _of_containers(frame, "&", left, right, frame.engine.set)


def unary(frame: Frame, operator: str, operand: Value) -> Value:
    engine = frame.engine
    if operator == "not":
        return conditions.negation(frame, operand)
    if operator == "format number":
        return text.with_spec(text.to_text(frame, operand), "d").named(None)
    if operator in ("repr", "format"):
        shown = (
            text.to_text(frame, operand, ("__repr__",))
            if operator == "repr"
            else text.to_text(frame, operand)
        )
        return Value(shown.refs, shown.flows)

    def built_in(rest: Value) -> Value:
        flows = callbacks.computed(frame, contents.flows_of(frame, rest))
        if all(map(engine.is_number, _kinds(frame, rest))):
            return Value(engine.some_number.refs, flows, frame.domains.unary(operator, rest.facts))
        return Value(SOMETHING.refs, flows, frame.domains.unary(operator, rest.facts))

    return calls.call_special(frame, operand, _UNARY_METHODS[operator], [], built_in)


def item_keys(frame: Frame, owner: Value, key: Value) -> list[Key]:
    """The fields that a subscript may mean."""
    constants = frame.constants(key)
    if constants is None:
        return [_tuple_key(frame, key) or ANY_ITEM]
    keys: list[Key] = []
    for constant in constants:
        if (
            type(constant) is int
            and constant < 0
            and not any(map(frame.engine.is_mapping, _kinds(frame, owner)))
        ):
            length = heap.layout(frame, owner)
            keys.append((length + constant,) if isinstance(length, int) else ANY_ITEM)
        else:
            keys.append((constant,))
    return keys


def _tuple_key(frame: Frame, key: Value) -> Key | None:
    location = key.location()
    length = (
        heap.layout(frame, key, demand=False)
        if type(location) is Alloc and location.kind is frame.engine.tuple
        else None
    )
    if not isinstance(length, int):
        return None
    parts = [frame.constant(heap.read_item(frame, key, (index,))) for index in range(length)]
    return (("tuple", *(part[0] for part in parts if part)),) if all(parts) else None


def get_item(frame: Frame, owner: Value, key: Value) -> Value:
    if frame.engine.hooks["operation"]:
        checks.operation(frame, "[]", owner, key)
    return calls.call_special(
        frame, owner, "__getitem__", [key], lambda rest: stored_item(frame, rest, key, True)
    )


def stored_item(frame: Frame, owner: Value, key: Value, may_add: bool = False) -> Value:
    """The item. Unless `may_add`, it includes ABSENT if the key may be missing."""
    if all(isinstance(ref, Class) for ref in owner.refs) and owner.refs:
        enums = [
            ref for ref in owner.refs if isinstance(ref, Class) and "enum" in frame.program.classes.roles(ref)
        ]
        return frame.engine.entity(frame.engine.instance(enums[0])).named(None) if enums else owner
    keys = item_keys(frame, owner, key)
    value = frame.join_all([heap.read(frame, owner, each) for each in keys])
    if value.flows and len(keys) == 1 and type(keys[0]) is tuple:
        value = routes.with_key(value, keys[0][0])
    if type(owner.ident) is View and owner.ident.how == splitting.AT_SLASHES and frame.constant(key) == (-1,):
        return value.without(ABSENT).labelled(label.lacking("/"))
    if owner.facts is not None and NONE not in owner.refs:
        return Value(
            value.without(ABSENT).refs, value.flows, frame.domains.binary("[]", owner.facts, key.facts)
        )
    if ANY_ITEM in keys:
        value = frame.join(value, Value({ABSENT: (label.NO_LABELS, ())}))
    if may_add and ABSENT in value.refs:
        location = owner.location()
        if type(location) is Alloc and frame.engine.dispatcher.members(location.kind, "__missing__") != (
            None,
        ):
            value = frame.join(value, calls.call_method(frame, owner, "__missing__", Arguments([key])))
        value = value.without(ABSENT)
        value = value if value.refs else opaque(value.flows)
    if len(keys) > 1 or keys == [ANY_ITEM]:
        return value.named(Item(owner.ident, key.ident))
    return value if value.ident is not None else value.named((owner.ident, keys[0]))


def get_slice(frame: Frame, owner: Value, bounds: list[Value]) -> Value:
    def built_in(rest: Value) -> Value:
        engine, kinds = frame.engine, _kinds(frame, rest)
        if kinds and all(map(engine.is_text, kinds)):
            facts = [engine.none_facts if bound.is_only_none() else bound.facts for bound in bounds]
            return Value(
                engine.some_text.refs,
                contents.flows_of(frame, rest),
                frame.domains.call("[:]", [rest.facts, *facts]),
            )
        if not any(map(engine.is_container, kinds)):
            if type(rest.location()) is Alloc or not rest.location():
                return Value(SOMETHING.refs, contents.flows_of(frame, rest))
            heap.layout(frame, rest)
        kind = next(filter(engine.is_container, kinds), UNKNOWN)
        length, limits = heap.layout(frame, rest), [frame.constant(bound) for bound in bounds]
        if (
            isinstance(length, int)
            and all(limit and type(limit[0]) in (int, type(None)) for limit in limits)
            and limits[2] != (0,)
        ):
            chosen = range(length)[
                slice(*(limit[0] if limit and isinstance(limit[0], int) else None for limit in limits))
            ]
            items = [heap.read_item(frame, rest, (index,)) for index in chosen]
            return frame.new(engine.list if kind is UNKNOWN else kind, heap.sequence_record(frame, items))
        return frame.new(kind, {REST: heap.read_item(frame, rest, ANY_ITEM)})

    return calls.call_special(frame, owner, "__getitem__", [SOMETHING], built_in)


def set_item(frame: Frame, owner: Value, key: Value | None, value: Value, is_whole: bool) -> None:
    def built_in(rest: Value) -> Value:
        if key is None:
            new = heap.read_item(frame, value, ELEMENT)
            (containers.clear if is_whole else containers.shuffle)(frame, rest)
            heap.write(frame, rest, REST, new)
        else:
            store_item(frame, rest, key, frame.stepped(value, "stored as an item"))
            containers.note_message(frame, rest, value)
        return NONE_VALUE

    calls.call_special(frame, owner, "__setitem__", [key or SOMETHING, value], built_in)


def store_item(frame: Frame, owner: Value, key: Value, value: Value, may_be_kept: bool = False) -> None:
    keys = item_keys(frame, owner, key)
    for location, is_sure in heap.targets(frame, owner, value):
        for each in keys:
            heap.write_at(frame, location, each, value, is_sure and len(keys) == 1 and not may_be_kept)
        is_sequence = all(
            type(k) is Instance and frame.engine.is_container(k) and not frame.engine.is_mapping(k)
            for k in frame.kinds(location)
        )
        if not is_sequence and (ANY_ITEM in keys or key.flows):
            heap.write_at(frame, location, KEYS, key, False)
