"""Arithmetic operators and subscripts."""

from qualpy.inference.calling import calls
from qualpy.inference.checking import checks, mixing
from qualpy.inference.language import containers, mappings, subscripts, text
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, defaults, heap, membership
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import cleared
from qualpy.inference.store.references import (
    ANY_ITEM,
    ELEMENT,
    NONE,
    REST,
    UNKNOWN,
    Alloc,
    Kind,
)
from qualpy.inference.store.values import NO_FLOWS, NONE_VALUE, NOTHING, SOMETHING, Value
from qualpy.program.entities import Class, External

_METHODS = {
    "+": "add", "-": "sub", "*": "mul", "/": "truediv", "//": "floordiv", "%": "mod", "**": "pow",
    "<<": "lshift", ">>": "rshift", "|": "or", "&": "and", "^": "xor", "@": "matmul",
}  # fmt: skip
_UNARY_METHODS = {"-": "__neg__", "+": "__pos__", "~": "__invert__"}


def binary(frame: Frame, operator: str, left: Value, right: Value, in_place: bool) -> Value:
    if frame.engine.checks["operation"]:
        checks.operation(frame, operator, left, right)
    name = _METHODS[operator]

    def reflected(rest: Value) -> Value:
        return calls.call_special(
            frame, right, f"__r{name}__", [rest], lambda other: _built_in(frame, operator, rest, other)
        )

    def plain(rest: Value) -> Value:
        return calls.call_special(frame, rest, f"__{name}__", [right], reflected)

    if frame.engine.unmixed and operator in ("+", "-"):
        mixing.check(frame, operator, left, right)
    result = calls.call_special(frame, left, f"__i{name}__", [right], plain) if in_place else plain(left)
    is_new = bool(frame.engine.defaults) and result.location() is None and not is_same_object(left, result)
    return defaults.derived(frame, result, (left, right)) if is_new else result


def is_same_object(left: Value, result: Value) -> bool:
    """As after `+=` on a list."""
    return bool(result.locations()) and (result.refs, result.flows) == (left.refs, left.flows)


def _built_in(frame: Frame, operator: str, left: Value, right: Value) -> Value:
    engine = frame.engine
    lefts, rights = subscripts.kinds_in(frame, left), subscripts.kinds_in(frame, right)
    has_text = any(map(engine.is_text, lefts + rights))
    if operator == "|" and any(type(kind) is Class for kind in lefts + rights):
        # To `isinstance`, a union is a tuple.
        return frame.new(engine.tuple, heap.sequence_record(frame, [left, right]))
    if operator == "+" and has_text:
        joined = text.concatenate(frame, [left, right])
        return (
            joined if joined.facts else joined.with_facts(frame.domains.binary("+", left.facts, right.facts))
        )
    # No number is divided by a text or a container.
    is_unseen = len(lefts) == 1 and (lefts[0] is UNKNOWN or isinstance(lefts[0], External))
    if operator == "/" and is_unseen and any(map(engine.is_text, rights)):
        folder = left if lefts[0] is UNKNOWN else SOMETHING
        return calls.call_method(frame, folder, "joinpath", Arguments([right]))
    is_filled = UNKNOWN in lefts and (has_text or any(map(engine.is_container, rights)))
    if operator == "%" and lefts and (is_filled or all(map(engine.is_text, lefts))):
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
    if is_number and not engine.keeps_clean:
        return Value(engine.some_number.refs, NO_FLOWS, facts)
    flows = contents.computed(frame, contents.flows_of_all(frame, [left, right]))
    if is_number:
        return Value(engine.some_number.refs, flows, facts).labelled(label.CLEAN)
    return Value(engine.some_text.refs if has_text and operator == "*" else SOMETHING.refs, flows, facts)


def _of_containers(frame: Frame, operator: str, left: Value, right: Value, kind: Kind) -> Value:
    engine = frame.engine
    if engine.is_mapping(kind):
        result = frame.new(engine.dict)
        mappings.update(frame, result, left)
        mappings.update(frame, result, right if operator != "-" else NOTHING)
        return result
    if operator == "*":
        sequence, count = (left, right) if kind in subscripts.kinds_in(frame, left) else (right, left)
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
        result = containers.extend(frame, frame.new(kind, containers.record_of(frame, left, start)), right)
        return membership.note_spread(frame, result, [left, right])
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
    else:
        membership.note_spread(frame, result, [left, right])
    return frame.hooks.derived(operator, (left, right), result) if operator in "&-+" else result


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
        flows = contents.computed(frame, contents.flows_of(frame, rest))
        if all(map(engine.is_number, subscripts.kinds_in(frame, rest))):
            return Value(engine.some_number.refs, flows, frame.domains.unary(operator, rest.facts))
        return Value(SOMETHING.refs, flows, frame.domains.unary(operator, rest.facts))

    return calls.call_special(frame, operand, _UNARY_METHODS[operator], [], built_in)


def get_item(frame: Frame, owner: Value, key: Value) -> Value:
    if frame.engine.checks["operation"]:
        checks.operation(frame, "[]", owner, key)
    item = calls.call_special(
        frame, owner, "__getitem__", [key], lambda rest: subscripts.stored_item(frame, rest, key, True)
    )
    is_dict = key.facts is None and subscripts.kinds_in(frame, owner) == [frame.engine.dict]
    if is_dict and subscripts.is_allow_list(frame, owner, key):
        # Any other key has raised.
        frame.learn(cleared(key.ident, label.CLEAN))
    return checks.read_item(frame, owner, key, item) if frame.engine.has_variants else item


def get_slice(frame: Frame, owner: Value, bounds: list[Value]) -> Value:
    def built_in(rest: Value) -> Value:
        engine, kinds = frame.engine, subscripts.kinds_in(frame, rest)
        if kinds and all(map(engine.is_text, kinds)):
            facts = [engine.none_facts if bound.is_only_none() else bound.facts for bound in bounds]
            part = Value(
                engine.some_text.refs,
                contents.flows_of(frame, rest),
                frame.domains.call("[:]", [rest.facts, *facts]),
            )
            return frame.hooks.derived("[:]", (rest, *bounds), part)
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
        some = frame.new(kind, {REST: heap.read_item(frame, rest, ANY_ITEM)})
        return frame.hooks.derived("items[:]", (rest, *bounds), some)

    return calls.call_special(frame, owner, "__getitem__", [SOMETHING], built_in)


def set_item(frame: Frame, owner: Value, key: Value | None, value: Value, is_whole: bool) -> None:
    def built_in(rest: Value) -> Value:
        if key is None:
            new = heap.read_item(frame, value, ELEMENT)
            (containers.clear if is_whole else containers.shuffle)(frame, rest)
            heap.write(frame, rest, REST, new)
        else:
            subscripts.store_item(frame, rest, key, frame.stepped(value, "stored as an item"))
            containers.note_message(frame, rest, value)
        return NONE_VALUE

    calls.call_special(frame, owner, "__setitem__", [key or SOMETHING, value], built_in)
