"""The operations that read and assign variables: local ones, globals, cells and imports."""

from qualpy.inference.calling import bindings, named
from qualpy.inference.checking import access, declared, requirements
from qualpy.inference.language import (
    assignment,
    definitions,
)
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, origins
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import NONE
from qualpy.inference.store.values import SOMETHING, Value
from qualpy.ir import ops, syntax
from qualpy.program.entities import Function, Variable


def move(frame: Frame, op: ops.Move) -> Value:
    value = frame.get(op.source)
    if not op.name:
        return value
    if len(value.refs) == 1 and NONE in value.refs and frame.engine.follows_numbers:
        value = _none_from_here(frame, value)
    if frame.independent_loops and op.target in frame.carried:
        access.note_part(frame, None, op.name, is_write=True)
    return _checked_variable(frame, op.name, frame.stepped(value, f'assigned to "{op.name}"'))


def _none_from_here(frame: Frame, value: Value) -> Value:
    return (
        value
        if value.refs[NONE][1]
        else Value({NONE: (label.NO_LABELS, frame.step("None comes from here"))}, ident=value.ident)
    )


def _checked_variable(frame: Frame, name: str, value: Value, scope: Function | None = None) -> Value:
    """An annotated variable keeps its requirement at each later assignment."""
    if not frame.engine.uses_markers and not frame.engine.follows_numbers:
        return value
    kind = frame.engine.local_type(scope or frame.function, name)
    if not kind.is_marked:
        return frame.engine.unannotated(value)
    if frame.declared_at != frame.node - 1:
        requirements.require(frame, value, kind, f'the variable "{name}"', frame.node)
        value = declared.assume(frame, value, frame.engine.without_flags(kind), f'"{name}"')
    return value


def declare(frame: Frame, op: ops.Declare) -> Value:
    value = frame.get(op.source)
    kind = frame.program.annotations.read(frame.function, op.annotation, frame.site())
    frame.declared_at = op.node
    value = declared.with_declared_class(frame, value, kind)
    if kind.is_marked:
        frame.program.declarations.check_placement(
            kind, frame.site(), "a local variable" if frame.function.code.kind == "function" else "a field"
        )
        requirements.require(frame, value, kind, f'the variable "{op.name}"', op.node)
    value = declared.assume(frame, value, kind, f'"{op.name}"')
    declared.bind_container(frame, value, kind)
    if "Restrict" in kind.marks.flags:
        return access.restrict(frame, value, op.name, range(op.node, op.last_node + 1))
    return value


def load_global(frame: Frame, op: ops.LoadGlobal) -> Value:
    names, module = frame.program.names, frame.function.module
    if op.in_class:
        return bindings.value_of_name(
            frame, names.own_member(module.class_named(frame.function.code.name), op.name)
        )
    symbol = module.symbols.get(op.name) or names.global_name(module, op.name)
    return named.value_of(frame, symbol)


def store_global(frame: Frame, op: ops.StoreGlobal) -> None:
    names, module = frame.program.names, frame.function.module
    if op.in_class:
        scope, symbol = (
            frame.function,
            names.own_member(module.class_named(frame.function.code.name), op.name),
        )
    else:
        scope, symbol = module.body(), names.member(module, op.name)
    if isinstance(symbol, Variable) or (
        isinstance(symbol, Function) and frame.program.signature(symbol).is_wrapped
    ):
        if frame.independent_loops:
            access.note_part(frame, None, op.name, is_write=True)
        assignment.store_variable(frame, scope, op.name, frame.get(op.source))


def load_cell(frame: Frame, op: ops.LoadCell) -> Value:
    scope = frame.function.module.body(op.frame)
    if scope is not frame.function and len(scope.code.bindings.get(op.name, ())) == 1:
        symbol = frame.program.names.resolve(scope, syntax.Named((op.name,)))
        if scope.code.bindings[op.name][0].kind in ("import", "class") and not isinstance(symbol, Variable):
            return bindings.value_of_name(frame, symbol)
        if (
            isinstance(symbol, Function)
            and not symbol.code.decorators
            and _can_be_made_again(symbol, frame.function)
        ):
            return definitions.make_closure(frame, symbol, {})
    value = heap.read_item(frame, frame.frame_of(scope), op.name)
    if scope is not frame.function and frame.engine.uses_markers:
        kind = frame.engine.local_type(scope, op.name)
        value = value.with_flows(origins.sources_of(frame, kind.marks.claim, f'"{op.name}"'))
    return value if value.refs else SOMETHING


def _can_be_made_again(local: Function, user: Function) -> bool:
    """Whether a local function can be made again from the frames at hand, as for a recursive call."""
    has_defaults = any(not isinstance(p.default, syntax.Literal | None) for p in local.code.parameters)
    return local is user and not has_defaults


def store_cell(frame: Frame, op: ops.StoreCell) -> None:
    scope, value = frame.function.module.body(op.frame), frame.get(op.source)
    if (
        op.source >= len(frame.parameters)
        or op.source < 0
        or scope is not frame.function
        or op.node > len(frame.parameters)
    ):
        value = _checked_variable(frame, op.name, frame.stepped(value, f'assigned to "{op.name}"'), scope)
    for location, is_sure in heap.targets(frame, frame.frame_of(scope), value, is_change=False):
        heap.write_at(frame, location, op.name, value, is_sure)


def load_import(frame: Frame, op: ops.Import) -> Value:
    return named.value_of(frame, frame.program.names.imported(frame.function.module, op.module, op.name))
