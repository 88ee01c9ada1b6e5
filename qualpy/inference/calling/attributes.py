"""Reading attributes."""

from collections.abc import Callable
from functools import partial

from qualpy.inference.calling import bindings, presence, reuse, rows
from qualpy.inference.checking import checks, declared, tags
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, paths, symbols, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import View
from qualpy.inference.store.references import (
    ABSENT,
    BOUND,
    CALLEE,
    OWN,
    RECEIVER,
    UNKNOWN,
    Alloc,
    Instance,
    Kind,
    Made,
    Symbol,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import PLAIN, SOMETHING, Value
from qualpy.ir import syntax
from qualpy.program import entities
from qualpy.program.entities import Class, External, Function, Module, Variable
from qualpy.program.signatures import CLASS_METHOD, PROPERTY, STATIC
from qualpy.program.types import ANY, Type

_MOST_DEFAULT_KINDS = 3
_OF_A_MAPPING = ("__getitem__", "__setitem__", "__delitem__", "get")


def load(frame: Frame, owner: Value, name: str) -> Value:
    return rows.as_read(frame, owner, name, _load(frame, owner, name))


def _load(frame: Frame, owner: Value, name: str) -> Value:
    if owner.test is not None and frame.call is None and not name.startswith("__"):
        presence.note_part_read(frame, owner)
    if len(owner.refs) == 1:
        (ref,) = owner.refs
        if type(ref) is Symbol and frame.engine.is_plain_field(frame.kinds(ref), name):
            frame.demand(ref, name)
            return heap.read(frame, owner, name)
    parts = by_kind(frame, owner, name)
    if len(parts) == 1:
        return load_from(frame, parts[0][0], parts[0][1], name)
    if not any(_runs_code(frame, kind, name) for kind, _ in parts):
        return frame.join_all([load_from(frame, kind, part, name) for kind, part in parts])
    return paths.either(frame, [partial(load_from, frame, kind, part, name) for kind, part in parts])


def _runs_code(frame: Frame, kind: Kind, name: str) -> bool:
    return type(kind) is not Instance or frame.engine.dispatcher.members(kind, name) != (None,)


def load_from(frame: Frame, kind: Kind, owner: Value, name: str) -> Value:
    program = frame.program
    if type(kind) is Instance or (type(kind) is Made and kind.role == "deferred"):
        members = frame.engine.dispatcher.members(kind, name)
        if members == (None,) and name == "__getitem__" and frame.engine.is_container(kind):
            return bound(
                frame, bindings.value_of_name(frame, frame.engine.dispatcher.built_in_member(name)), owner
            )
        if len(members) == 1:
            return member_of(frame, kind, owner, name, members[0])
        # Class variables that are plain data are all covered by one read of the field.
        distinct = {(member if is_active(frame, member) else None): member for member in reversed(members)}
        return paths.either(
            frame, [partial(member_of, frame, kind, owner, name, member) for member in distinct.values()]
        )
    if isinstance(kind, External) and "." in kind.name:
        usual = frame.engine.dispatcher.untyped_member(name)
        # In capitals, it is a module's constant.
        if isinstance(usual, Variable) and name.islower():
            return _from_stub(frame, owner, name, program.declarations.variable_type(usual))
    if isinstance(kind, (Module, External)):
        found = program.names.attribute(kind, name)
        if isinstance(kind, Module) and (found is None or _is_replaced(frame, kind, name, found)):
            return heap.read(frame, frame.frame_of(kind.body()), name)
        return bindings.value_of_name(frame, found)
    if isinstance(kind, Class):
        return class_member(frame, kind, name, program.classes.member(kind, name))
    if type(kind) is Made and kind.role == "super":
        return _inherited(frame, kind, owner, name)
    if isinstance(kind, Function) and is_kept_on(kind, name):
        return heap.read(frame, frame.frame_of(kind.module.body()), key_on(kind, name))
    return _set_or(heap.read(frame, owner, name), SOMETHING, frame)


def is_kept_on(function: Function, name: str) -> bool:
    """Whether it is an attribute that the function's own module may keep on it."""
    return not name.startswith("__") and name in function.module.code.foreign_attributes


def key_on(function: Function, name: str) -> str:
    """The global that stands for that attribute."""
    return f"{function.code.name}.{name}"


def _is_replaced(frame: Frame, module: Module, name: str, found: entities.Symbol) -> bool:
    """Whether a value was stored, on the way here, under a name that the module's stub lacks."""
    if not isinstance(found, External):
        return False
    location = frame.frame_of(module.body()).location()
    return location is not None and name in frame.state.heap.get(location, ())


def _set_or(value: Value, default: Value, frame: Frame) -> Value:
    return frame.join(value.without(ABSENT), default) if ABSENT in value.refs else value


def class_member(frame: Frame, cls: Class, name: str, member: entities.Symbol | None) -> Value:
    if member is None:
        if name == "__name__":
            return frame.engine.some_text
        if name == "__subclasses__" and not cls.is_stub:
            return bound(
                frame,
                bindings.value_of_name(frame, frame.engine.dispatcher.built_in_member(name)),
                frame.engine.entity(cls),
            )
        if cls.is_foreign:
            return frame.engine.entity(frame.program.names.external(f"{cls.body.qualified_name}.{name}"))
        built_in = frame.engine.dispatcher.built_in_member(name) if cls.is_stub else None
        return (
            bindings.value_of_name(frame, built_in)
            if built_in
            else heap.read(frame, frame.frame_of(cls.body), name)
        )
    value = bindings.value_of_name(frame, member)
    if isinstance(member, Function) and frame.program.signature(member).binding == CLASS_METHOD:
        return bound(frame, value, frame.engine.entity(cls))
    return value


def inherited_member(
    frame: Frame, kind: Made, proxy: Value, name: str
) -> tuple[Value, list[entities.Symbol | None]]:
    """For `super()`: the real receiver, and what follows the method's class in its order of look-up."""
    assert kind.of is not None
    receiver, classes = heap.read_item(frame, proxy, RECEIVER), frame.program.classes
    here = kind.of.module.class_named(kind.of.code.name)
    found: dict[entities.Symbol | None, None] = {}
    for holder, _ in by_kind(frame, receiver, f"#super {here.key} {name}"):
        cls = holder if isinstance(holder, Class) else frame.engine.dispatcher.class_of(holder)
        found[classes.member(cls or here, name, after=here)] = None
    return receiver, list(found)


def _inherited(frame: Frame, kind: Made, proxy: Value, name: str) -> Value:
    receiver, members = inherited_member(frame, kind, proxy, name)
    return paths.either(
        frame, [partial(member_of, frame, UNKNOWN, receiver, name, member) for member in members]
    )


def bound(frame: Frame, callee: Value, receiver: Value) -> Value:
    return frame.new(BOUND, {CALLEE: callee, RECEIVER: receiver})


def class_of(frame: Frame, receiver: Value) -> Value:
    """`type(receiver)`, or the receiver itself if it is a class."""
    kinds = (kind for kind, _ in by_kind(frame, receiver, "#class"))
    classes = (kind if isinstance(kind, Class) else frame.engine.dispatcher.class_of(kind) for kind in kinds)
    return Value(dict.fromkeys((cls or UNKNOWN for cls in classes), PLAIN))


def is_active(frame: Frame, member: entities.Symbol | None) -> bool:
    """Whether a class's member does more than supply a default: a method, a descriptor, a class."""
    if not isinstance(member, Variable):
        return member is not None
    if member.scope.module.is_stub or all(
        binding.kind != "function" and isinstance(binding.value, syntax.Literal | syntax.Listed | None)
        for binding in member.bindings
    ):
        return False
    kinds = frame.summaries.variable_sketch(member.scope, member.name).kinds
    return member.definition is not None or any(_binds(kind) or _is_descriptor(frame, kind) for kind in kinds)


def _binds(kind: Kind) -> bool:
    if isinstance(kind, Function):
        # As in `__getattr__ = dict.__getitem__`.
        return not kind.module.is_stub or (kind.owner is not None and kind.name in _OF_A_MAPPING)
    return type(kind) is Made and kind.role == "closure"


def _is_descriptor(frame: Frame, kind: Kind) -> bool:
    return type(kind) is Instance and frame.engine.dispatcher.members(kind, "__get__") != (None,)


def member_of(frame: Frame, kind: Kind, owner: Value, name: str, member: entities.Symbol | None) -> Value:
    """The attribute of an instance whose class has this member."""
    if member is None or not is_active(frame, member):
        return _field(frame, kind, owner, name, member)
    if isinstance(member, Function):
        binding = frame.program.signature(member).binding
        if binding == PROPERTY:
            frame.spelling = ""
            value = frame.machine.call_function(member, Arguments([owner]))
            if frame.program.signature(member).is_cached:
                value = reuse.of_property(frame, owner, name, value)
            return (
                value
                if value.ident is not None or member.module.is_stub
                else value.named((owner.ident, name))
            )
        if binding in (STATIC, CLASS_METHOD):
            callee = bindings.value_of_name(frame, member)
            return callee if binding == STATIC else bound(frame, callee, class_of(frame, owner))
        if not frame.program.signature(member).is_wrapped:
            if _is_transition(frame, member):
                # Whoever gets `resource.close` has the duty to call it.
                typestate.give_away(frame, owner)
            return _unless_shadowed(
                frame, kind, owner, name, bound(frame, frame.engine.entity(member), owner)
            )
    value = bindings.value_of_name(frame, member)
    alternatives: list[Callable[[], Value]] = []
    for held, part in by_kind(frame, value, "__get__"):
        if _is_descriptor(frame, held):
            arguments = Arguments([owner, class_of(frame, owner)])
            alternatives.append(partial(frame.machine.call_method, part, "__get__", arguments))
        else:
            alternatives.append(
                partial(bound, frame, part, owner) if _binds(held) else partial(frame.refined, part)
            )
    return _unless_shadowed(frame, kind, owner, name, paths.either(frame, alternatives))


def _is_transition(frame: Frame, method: Function) -> bool:
    return any(kind.marks.becomes.states for kind in frame.program.signature(method).types[:1])


def _unless_shadowed(frame: Frame, kind: Kind, owner: Value, name: str, value: Value) -> Value:
    """An instance's own attribute hides a method."""
    location = owner.location()
    if location is not None and name in frame.state.heap.get(location, ()) and _binds_all(frame, value):
        return _set_or(heap.read(frame, owner, name), value, frame)
    return value


def _binds_all(frame: Frame, value: Value) -> bool:
    return all(frame.kinds(ref) == (BOUND,) for ref in value.refs)


def stored(frame: Frame, owner: Value, name: str) -> Value:
    """The attribute as data, without running any code."""
    location = owner.location()
    if type(location) is Symbol and (
        (location.parent is None and location.scope is not None)
        or frame.engine.is_plain_field(frame.kinds(location), name)
    ):
        return heap.read(frame, owner, name)
    results = []
    for kind, part in by_kind(frame, owner, "#field"):
        if isinstance(kind, (Module, External, Class)):
            results.append(load_from(frame, kind, part, name))
        else:
            member = frame.engine.dispatcher.members(kind, name)[0]
            results.append(
                _field(frame, kind, part, name, member if isinstance(member, Variable) else None, False)
            )
    return frame.join_all(results)


def _field(
    frame: Frame, kind: Kind, owner: Value, name: str, member: entities.Symbol | None, runs: bool = True
) -> Value:
    engine = frame.engine
    cls = engine.dispatcher.class_of(kind)
    if cls is None or (cls.is_foreign and not frame.program.declarations.field_type(cls, name).is_marked):
        untyped = engine.dispatcher.untyped_member(name) if runs else None
        if isinstance(untyped, Variable):
            return _from_stub(frame, owner, name, frame.program.declarations.variable_type(untyped))
    if name == "__class__":
        return class_of(frame, owner)
    if name == "__dict__" and member is None and runs:
        return frame.machine.call(
            bindings.value_of_name(frame, frame.program.names.builtin("vars")), Arguments([owner])
        )
    if cls is not None and member is None and runs:
        location = owner.location()
        is_set = location is not None and name in frame.state.heap.get(location, ())
        if (
            not is_set
            and engine.dispatcher.members(kind, "__getattr__") != (None,)
            and not engine.is_set_by_class(cls, name)
        ):
            return frame.machine.call_method(owner, "__getattr__", Arguments([engine.constant(name)]))
    value = heap.read(frame, owner, name)
    field_type = ANY if cls is None else symbols.field_type(frame, owner.location(), cls, name)
    if ABSENT in value.refs:
        default = _default(frame, kind, name, member, field_type)
        _keep_new_object(frame, owner, name, default)
        value = frame.join(value.without(ABSENT), default)
        if isinstance(member, Variable) and name.isupper():
            value = Value(value.refs, bindings.of_variable(frame, member).flows, value.facts)
    if field_type is ANY or cls is None:
        return value
    if runs:
        for marker in field_type.marks.claim.markers:
            checks.read_field(frame, owner, name, marker)
    value = declared.assume(
        frame, value, field_type, f"{cls.name.lstrip('_')}.{name}", on_entry=type(value.location()) is Symbol
    )
    if runs:
        value = frame.hooks.field_read(cls, owner, name, value)
    if engine.has_variants and value.facts is not None:
        value = tags.of_field(frame, owner, name, value, runs)
    return _reflecting(value, owner, name, field_type)


def _from_stub(frame: Frame, owner: Value, name: str, kind: Type) -> Value:
    value = declared.instantiate(frame, kind, f'the attribute "{name}"')
    value = value.with_flows(owner.labelled(typed.labels_of(frame.engine, kind.marks.claim)).flows)
    return value.named((owner.ident, name))


def _reflecting(value: Value, owner: Value, name: str, kind: Type) -> Value:
    if kind.marks.reflects and not (type(value.ident) is View and value.ident.how == name):
        return value.named(View(owner.ident, frozenset(kind.marks.reflects[1:]), label.NO_LABELS, name))
    return value


def _default(frame: Frame, kind: Kind, name: str, member: entities.Symbol | None, field_type: Type) -> Value:
    """What an attribute is that this function has not seen being set."""
    is_replaced = (
        type(kind) is Instance and kind.cls is not None and frame.engine.is_set_by_class(kind.cls, name)
    )
    if isinstance(member, Variable) and any(binding.kind == "variable" for binding in member.bindings):
        binding = member.bindings[-1]
        if not frame.program.classes.is_field_call(member.scope, binding.value):
            value = heap.read(frame, frame.value_of(frame.engine.root(member.scope)), name)
            if (
                type(kind) is Instance
                and kind.cls
                and (
                    name.isupper()
                    or (kind.exact and not is_replaced and not frame.program.classes.is_open(kind.cls))
                )
            ):
                return value
            return value.with_facts(None)
    if field_type is not ANY:
        return declared.instantiate(frame, frame.engine.unmarked(field_type), name)
    if (
        type(kind) is Instance
        and kind.cls is not None
        and not kind.cls.is_stub
        and frame.engine.is_set_by_class(kind.cls, name)
    ):
        kinds = frame.summaries.field_sketch(kind, name).kinds or (UNKNOWN,)
        return frame.join_all(
            [
                declared.new_of_kind(frame, each if type(each) is not Made else UNKNOWN)
                for each in kinds[:_MOST_DEFAULT_KINDS]
            ]
        )
    return SOMETHING


def _keep_new_object(frame: Frame, owner: Value, name: str, default: Value) -> None:
    """So that what is stored into it can be found at the next read."""
    location = owner.location()
    if type(location) is Alloc and not location.many and any(type(ref) is Alloc for ref in default.refs):
        record = frame.state.heap.get(location, EMPTY_RECORD)
        if name not in record and OWN not in record:
            frame.state.heap[location] = record | {name: default}


def pointing_to_super(frame: Frame, cls: Class, receiver: Value) -> Value:
    return frame.new(frame.engine.made("super", cls.body), {RECEIVER: receiver})
