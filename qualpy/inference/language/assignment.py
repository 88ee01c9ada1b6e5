"""Storing into attributes and globals."""

from qualpy.inference.calling import attributes, bindings, calls
from qualpy.inference.checking import declared, requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, last_stores, paths, symbols, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import Alloc, Kind
from qualpy.inference.store.values import ABSENT_VALUE, NONE_VALUE, SOMETHING, Value
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function, Module, Variable
from qualpy.program.types import ANY, Type


def store_variable(frame: Frame, scope: Function, name: str, value: Value) -> None:
    variable = frame.engine.variable_in(scope, name)
    if variable is not None:
        kind = frame.program.declarations.variable_type(variable)
        if kind is ANY and scope.code.kind == "class" and frame.engine.uses_markers:
            inherited = frame.program.declarations.field_type(scope.module.class_named(scope.code.name), name)
            kind = inherited if inherited.marks.claim.is_written else kind
        is_default = frame.function is scope and any(
            binding.node == frame.node
            and isinstance(binding.value, syntax.Called)
            and (
                scope.code.kind == "class"
                and kind.marks.claim.markers
                or frame.program.classes.is_field_call(scope, binding.value)
            )
            for binding in variable.bindings
        )
        if not is_default:
            requirements.require(frame, value, kind, f'the variable "{name}"', frame.node)
        value = declared.with_declared_class(frame, value, kind)
    heap.write(frame, frame.frame_of(scope), name, frame.stepped(value, f'assigned to "{name}"'))


def store(frame: Frame, owner: Value, name: str, value: Value) -> None:
    plain = [_store_specially(frame, kind, part, name, value) for kind, part in by_kind(frame, owner, name)]
    if any(plain):
        value = as_field(frame, owner, name, value)
        value = frame.stepped(value, f'stored in the attribute "{name}"')
        heap.write(frame, owner, name, value)
        if all(plain):
            last_stores.note(frame, owner, name, value)


def as_field(frame: Frame, owner: Value, name: str, value: Value) -> Value:
    """Held to the field's declaration, and with its class."""
    for kind, _ in by_kind(frame, owner, name):
        cls = frame.engine.dispatcher.class_of(kind)
        field_type = ANY if cls is None else symbols.field_type(frame, owner.location(), cls, name)
        if cls is not None and field_type is not ANY:
            if not _only_describes(field_type):
                requirements.require(frame, value, field_type, f"the field {cls.name}.{name}", frame.node)
            value = declared.with_declared_class(frame, value, field_type)
    return value


def store_plainly(frame: Frame, owner: Value, name: str, value: Value) -> None:
    """Without setters, descriptors or `__setattr__`."""
    for kind, _ in by_kind(frame, owner, name):
        if isinstance(kind, Module):
            store_variable(frame, kind.body(), name, value)
    heap.write(frame, owner, name, as_field(frame, owner, name, value))


def delete(frame: Frame, owner: Value, name: str) -> None:
    for location, _ in heap.locations_of(owner):
        typestate.hand_on(frame, frame.state.heap.get(location, {}).get(name, SOMETHING))
    heap.write(frame, owner, name, ABSENT_VALUE if type(owner.location()) is Alloc else SOMETHING)


def _only_describes(field: Type) -> bool:
    """A library's field with outside data may say what that is harmless for. It is no sink for that."""
    claim = field.marks.claim
    return not claim.is_written and any(qualifier.is_source for qualifier in claim.qualifiers)


def _store_specially(frame: Frame, kind: Kind, owner: Value, name: str, value: Value) -> bool:
    """Handles modules, classes, setters and descriptors. True if it is an ordinary field instead."""
    if isinstance(kind, (Module, Class)):
        names, classes = frame.program.names, frame.program.classes
        member = names.member(kind, name) if isinstance(kind, Module) else classes.member(kind, name)
        scope = kind.body() if isinstance(kind, Module) else kind.body
        store_variable(frame, member.scope if isinstance(member, Variable) else scope, name, value)
        return False
    if isinstance(kind, Function) and attributes.is_kept_on(kind, name):
        heap.write(frame, frame.frame_of(kind.module.body()), attributes.key_on(kind, name), value)
        return False
    if name == "__dict__":
        calls.call_method(frame, attributes.load(frame, owner, name), "update", Arguments([value]))
        return False
    member = frame.engine.dispatcher.members(kind, name)[0]
    if isinstance(member, Function) and member.setter is not None and frame.function is not member.setter:
        frame.spelling = name
        calls.call_function(frame, member.setter, Arguments([owner, value]))
        return False
    if isinstance(member, Variable) and attributes.is_active(frame, member):
        descriptor = bindings.value_of_name(frame, member)
        if all(
            frame.engine.dispatcher.members(k, "__set__") != (None,)
            for k, _ in by_kind(frame, descriptor, "__set__")
        ):
            calls.call_method(frame, descriptor, "__set__", Arguments([owner, value]))
            return False
    hook = frame.engine.dispatcher.members(kind, "__setattr__")[0]
    if (
        isinstance(hook, Function)
        and hook.code.body
        and frame.function.name not in ("__setattr__", "__init__")
    ):
        paths.either(
            frame,
            [
                lambda: calls.call_function(
                    frame, hook, Arguments([owner, frame.engine.constant(name), value])
                ),
                lambda: NONE_VALUE,
            ],
        )
    return True
