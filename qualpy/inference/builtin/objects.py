"""Operations on any object: its items, its attributes by name, and its class."""

import re

from qualpy.inference.calling import attributes, bindings, calls, construction, unknown
from qualpy.inference.checking import declared
from qualpy.inference.language import assignment, containers, mappings, shelves, subscripts
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, heap, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import ClassOf, Search, Test, cleared
from qualpy.inference.store.references import (
    ELEMENT,
    NONE,
    OWN,
    REST,
    UNKNOWN,
    Alloc,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import (
    NO_FLOWS,
    NONE_VALUE,
    NOTHING,
    PLAIN,
    SOMETHING,
    Value,
    opaque,
    some_part_of,
)
from qualpy.program import entities
from qualpy.program.entities import Class, Function, Module

_MOST_METHODS_BY_PREFIX = 24


def get_item(frame: Frame, owner: Value, key: Value) -> Value:
    return subscripts.stored_item(frame, owner, key, may_add=True)


def set_item(frame: Frame, owner: Value, key: Value, value: Value) -> Value:
    subscripts.store_item(frame, owner, key, value)
    return NONE_VALUE


def update(frame: Frame, arguments: Arguments) -> Value:
    owner, *others = arguments.positional
    if arguments.spread is not None:
        others.append(heap.read_item(frame, arguments.spread, (0,)))
    for other in others:
        mappings.update(frame, owner, other)
    return mappings.update(frame, owner, arguments=arguments)


def length(frame: Frame, value: Value) -> Value | None:
    if any(
        frame.engine.dispatcher.members(kind, "__len__") != (None,)
        for kind, _ in by_kind(frame, value, "__len__")
    ):
        calls.call_special(frame, value, "__len__", [], lambda rest: rest)
        return None
    known = containers.length(frame, value)
    if known is not None and not value.flows:
        return frame.engine.constant(known)
    if not (value.is_traced() or value.test or frame.state.states):
        return None
    if frame.engine.follows_numbers:
        frame.demand_value(value)
    facts = frame.domains.call("builtins.len", [value.facts])
    test = value.test and Test({}, value.test.if_false)
    return Value(frame.engine.some_number.refs, facts=facts, ident=Search(value.ident, (), 0), test=test)


def has_attribute(frame: Frame, owner: Value, name: Value) -> Value | None:
    names, members = _names(frame, name), frame.engine.dispatcher.members
    if names is None and name.is_traced() and conditions.is_clean(frame, owner):
        return conditions.verdict_value(frame, None, None, Test(cleared(name.ident, label.CLEAN), {}))
    if names and owner.refs and all(_is_guard_in(frame, ref, each) for ref in owner.refs for each in names):
        return frame.engine.constant(True)
    if not names or NONE in owner.refs or not all(type(ref) is Alloc for ref in owner.refs):
        return None
    has_all = all(
        None not in members(kind, each) for kind, _ in by_kind(frame, owner, CLASS) for each in names
    )
    return frame.engine.constant(True) if has_all else None


def _is_guard_in(frame: Frame, module: object, name: str) -> bool:
    """Programs skip a check where an old release lacks the function for it. Others may vary by platform."""
    found = frame.program.names.member(module, name) if isinstance(module, Module) else None
    return isinstance(found, Function) and bool(frame.program.signature(found).result.marks.reflects)


def allocate(frame: Frame, classes: Value, items: Value = NOTHING) -> Value | None:
    kinds = [kind for kind, _ in by_kind(frame, classes, CLASS) if isinstance(kind, Class)]
    if not kinds:
        return None
    made = frame.join_all([construction.allocate(frame, kind) for kind in kinds])
    return containers.extend(frame, made, items) if construction.is_filled_when_new(frame, kinds[0]) else made


def _names(frame: Frame, name: Value) -> list[str] | None:
    constants = frame.constants(name)
    return (
        None
        if constants is None
        else [text for text in constants if isinstance(text, str) and text and text[0] != "#"]
    )


def get_attribute(frame: Frame, owner: Value, name: Value, default: Value | None = None) -> Value:
    names = _names(frame, name)
    found = []
    if not names:
        # A visitor's `getattr(self, "visit_" + kind)` may give any method that starts so.
        prefix = frame.domains.prefix(name.facts).partition("\0")[0]
        names = _names_starting(frame, owner, prefix)[:_MOST_METHODS_BY_PREFIX] if prefix else []
        # Any field of an object that was put together here may be meant; of another, it is anyone's guess.
        whole = NO_FLOWS if names else contents.flows_of(frame, owner)
        whole = whole if type(owner.location()) is Alloc else some_part_of(whole)
        found = [] if names else [frame.new(UNKNOWN, None, whole)]
    found += [shelves.read(frame, owner, each, attributes.load(frame, owner, each)) for each in names]
    result = frame.join_all(found)
    if default is None:
        return result
    # A missing attribute is no evidence of None.
    return result.with_facts(None) if default.is_only_none() else frame.join(result, default)


def _names_starting(frame: Frame, owner: Value, prefix: str) -> list[str]:
    bodies: list[Function] = []
    for kind, _ in by_kind(frame, owner, "#field"):
        if isinstance(kind, Module):
            bodies.append(kind.body())
        elif cls := kind if isinstance(kind, Class) else frame.engine.dispatcher.class_of(kind):
            bodies += (each.body for each in frame.program.classes.order(cls))
    names = (name for body in bodies if not body.module.is_stub for name in body.code.bindings)
    return [name for name in dict.fromkeys(names) if name.startswith(prefix)]


def get_shelved(frame: Frame, shelf: Value, key: Value, default: Value = NONE_VALUE) -> Value:
    found = shelves.read(frame, shelf, key, mappings.get(frame, shelf, key))
    return found if default.is_only_none() else frame.join(found, default)


def set_attribute(frame: Frame, owner: Value, name: Value, value: Value, plainly: bool = False) -> Value:
    names = _names(frame, name)
    if names is not None and len(names) == 1:
        if plainly:
            assignment.store_plainly(frame, owner, names[0], value)
        else:
            assignment.store(frame, owner, names[0], value)
        return NONE_VALUE
    for each in names or ():
        assignment.as_field(frame, owner, each, value)
    for location, _ in heap.targets(frame, owner, value):
        held = [key for key in frame.state.heap.get(location, EMPTY_RECORD) if is_attribute(key)]
        for key in held if names is None else names:
            heap.write_at(frame, location, key, value, False)
        if names is None:
            heap.write_at(frame, location, OWN, opaque(contents.flows_of(frame, value)), False)
    typestate.give_away(frame, value)
    return NONE_VALUE


def delete_attribute(frame: Frame, owner: Value, name: Value) -> Value | None:
    names = _names(frame, name)
    if names is None or len(names) != 1:
        return None
    assignment.delete(frame, owner, names[0])
    return NONE_VALUE


def set_field(frame: Frame, owner: Value, name: Value, value: Value) -> Value:
    """Without setters or `__setattr__`."""
    return set_attribute(frame, owner, name, value, plainly=True)


def set_fields(frame: Frame, arguments: Arguments) -> Value:
    owner = arguments.positional[0]
    for name, value in arguments.named.items():
        assignment.store_plainly(frame, owner, name, value)
    for mapping in arguments.mappings:
        heap.layout(frame, mapping)
    construction.absorb(frame, owner, Arguments(arguments.positional[1:], mappings=arguments.mappings))
    return NONE_VALUE


def class_of(frame: Frame, arguments: Arguments) -> Value:
    given = arguments.positional[1:]
    return (
        attributes.class_of(frame, given[0]).named(ClassOf(given[0].ident))
        if len(given) == 1
        else unknown.call_unknown(frame, Arguments(given))
    )


def subclasses(frame: Frame, classes: Value) -> Value:
    found = (child for cls in classes.refs if isinstance(cls, Class) for child in cls.subclasses)
    return frame.new(frame.engine.list, {REST: Value(dict.fromkeys(found, PLAIN) or SOMETHING.refs)})


def inherited(frame: Frame, _: Value, start: Value | None = None, receiver: Value | None = None) -> Value:
    method: Function | None = frame.function
    while method is not None and method.owner is None:
        method = method.parent
    cls = (
        next((ref for ref in start.refs if isinstance(ref, Class)), None)
        if start
        else method and method.owner
    )
    receiver = receiver or (frame.parameters[0] if frame.parameters and method is frame.function else None)
    return SOMETHING if not cls or receiver is None else attributes.pointing_to_super(frame, cls, receiver)


def tuple_class(frame: Frame, _: Value, names: Value) -> Value:
    count = heap.layout(frame, names)
    parts = (
        [heap.read_item(frame, names, (index,)) for index in range(count)]
        if isinstance(count, int)
        else [names]
    )
    constants = [frame.constant(part) for part in parts]
    if not all(constants):
        return SOMETHING
    return frame.engine.entity(
        frame.program.classes.tuple_class(" ".join(str(one[0]) for one in constants if one))
    )


def load(frame: Frame, name: Value) -> Value | None:
    """A module, or a member of one, by a constant dotted name."""
    (dotted,) = frame.constant(name) or (None,)
    if not isinstance(dotted, str) or not all(part.isidentifier() for part in re.split("[.:]", dotted)):
        return None
    first, *rest = re.split("[.:]", dotted)
    found: entities.Symbol | None = frame.program.names.imported(frame.function.module, first)
    for part in rest:
        found = frame.program.names.attribute(found, part) if isinstance(found, Module) else None
    return bindings.value_of_name(frame, found) if isinstance(found, Module | Class | Function) else None


def cast(frame: Frame, _: Value, value: Value) -> Value:
    expr = frame.call and frame.call.type_argument
    if not expr:
        return value
    kind = frame.program.annotations.read(frame.function, expr, frame.site())
    value = declared.with_declared_class(frame, value, kind)
    if not kind.is_marked:
        return value
    return declared.trusted(
        frame, declared.assume(frame, value, kind, "the cast"), kind.marks.claim, "the cast"
    )


def handled_exception(frame: Frame) -> Value:
    return frame.state.exception.named(None) if frame.state.exception.refs else SOMETHING


def handled_with_class(frame: Frame) -> Value:
    parts = [SOMETHING, handled_exception(frame), SOMETHING]
    return frame.new(frame.engine.tuple, heap.sequence_record(frame, parts))


def keep_arguments(frame: Frame, arguments: Arguments) -> Value:
    """As an exception does: they are its `args`, and show in its text and in attributes that copy them."""
    owner, *given = arguments.positional
    # With a user's order, even harmless ones show that its other fields are not in its text.
    is_told = frame.engine.has_own_orders and type(owner.location()) is not Alloc
    if is_told or not all(value.is_inert() for value in arguments.values()[1:]):
        rest = heap.read_item(frame, arguments.spread, ELEMENT) if arguments.spread else NOTHING
        refs = [ref for value in given for ref in value.refs]
        has_objects = any(type(ref) is Alloc or ref in frame.givens for ref in refs)
        if is_told or has_objects or frame.engine.settings.strict:
            heap.write(
                frame, owner, "args", frame.new(frame.engine.tuple, heap.sequence_record(frame, given, rest))
            )
        construction.absorb(
            frame, owner, Arguments(given, arguments.named, arguments.spread, arguments.mappings)
        )
    return NONE_VALUE
