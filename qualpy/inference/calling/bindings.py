"""The value that a global's, a class variable's or an import's name stands for."""

from qualpy.inference.checking import declared
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap
from qualpy.inference.store.references import (
    UNKNOWN,
    Instance,
)
from qualpy.inference.store.values import SOMETHING, Value, pointing_to
from qualpy.program import entities
from qualpy.program.entities import External, Function, Variable
from qualpy.program.types import ANY


def value_of_name(frame: Frame, symbol: entities.Symbol | None) -> Value:
    """The value of a global, a class variable or an import."""
    if symbol is None:
        return SOMETHING
    if isinstance(symbol, Variable):
        return of_variable(frame, symbol)
    if isinstance(symbol, External) and (name := symbol.name.rpartition(".")[2]) != symbol.name:
        usual = frame.engine.dispatcher.untyped_parameter(frame.function.module, name)
        if usual.cls is not None:
            return frame.join(frame.engine.entity(symbol), declared.instantiate(frame, usual, symbol.name))
    if (
        isinstance(symbol, Function)
        and symbol.parent
        and symbol.code.decorators
        and frame.program.signature(symbol).is_wrapped
    ):
        return callable_or(
            frame, heap.read(frame, frame.frame_of(symbol.parent), symbol.name), frame.engine.entity(symbol)
        )
    return frame.engine.entity(symbol)


def callable_or(frame: Frame, decorated: Value, original: Value) -> Value:
    """What decorators made of a function; the function itself where that is not known."""
    kinds = [kind for ref in decorated.refs for kind in frame.kinds(ref)]
    known = [
        kind for kind in kinds if type(kind) is not Instance or (kind.cls and not _is_opaque(frame, kind))
    ]
    if not known:
        return original
    if len(kinds) == 1 and isinstance(known[0], Function):
        return frame.engine.entity(known[0])
    return decorated if len(known) == len(kinds) else frame.join(decorated, original)


def _is_opaque(frame: Frame, kind: Instance) -> bool:
    return all(frame.engine.dispatcher.members(kind, name) == (None,) for name in ("__call__", "__get__"))


def of_variable(frame: Frame, variable: Variable) -> Value:
    member = frame.program.markers.enum_member(variable)
    if member is not None:
        return frame.engine.constant(member)
    if frame.engine.uses_markers and (made := frame.program.annotations.new_type(variable)).is_marked:
        return pointing_to(frame.engine.converter(made))
    value = heap.read(frame, frame.value_of(frame.engine.root(variable.scope)), variable.name)
    if variable.definition is not None:
        value = frame.join(
            callable_or(frame, value, SOMETHING), value_of_name(frame, variable.definition)
        ).without(UNKNOWN)
    for other in variable.alternatives:
        value = frame.join(value, value_of_name(frame, other))
    kind = frame.program.declarations.variable_type(variable)
    if kind is ANY:
        return value
    home = variable.scope.name if variable.scope.parent else variable.scope.module.name
    return declared.assume(frame, value, kind, f"{home}.{variable.name}", on_entry=True)
