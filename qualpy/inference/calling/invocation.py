"""Calls to functions with a body: their contracts, defaults and closures."""

from msgspec.structs import replace

from qualpy.inference.calling import bindings, contracts, deferred, matching, reuse, running
from qualpy.inference.calling.running import Roots
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, heap, typestate
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import RESULT, UNKNOWN, Symbol, frame_key
from qualpy.inference.store.values import NOTHING, SOMETHING, Value
from qualpy.ir import syntax
from qualpy.program.entities import Function
from qualpy.program.signatures import Signature
from qualpy.program.types import ANY


def default_key(name: str) -> str:
    return f"#default {name}"


def call_body(
    frame: Frame, function: Function, signature: Signature, arguments: Arguments, closure: Value | None
) -> Value:
    bound = matching.bind(frame, function, signature, arguments)
    if signature.marked:
        contracts.before_call(frame, function, signature, bound)
    roots = _roots(frame, function, signature, bound, closure)
    code = function.code
    if code.is_generator or (code.is_async and not arguments.awaited):
        result = deferred.start(frame, function, signature, roots)
    else:
        result = running.run(frame, function, roots)[0]
    if signature.is_cached:
        typestate.hand_on(frame, result)
        result = reuse.of_function(frame, function, result)
    # Callers see the overloads' results, and not the one that covers them all.
    if (
        signature.result is not ANY
        and not signature.is_manager
        and not (function.overloads and signature.result.holds_marked)
    ):
        result = contracts.declared_result(frame, function, signature, result)
    return contracts.after_call(frame, function, signature, bound, result) if signature.marked else result


def postpone(
    frame: Frame, function: Function, signature: Signature, arguments: Arguments, closure: Value | None
) -> Value:
    """A coroutine that makes a transition makes it where it is awaited. Its sinks are reached at once."""
    now = replace(arguments, awaited=True)
    result = callbacks.run_elsewhere(frame, lambda: frame.machine.call_function(function, now))
    roots = _roots(frame, function, signature, matching.bind(frame, function, signature, arguments), closure)
    return deferred.paused(frame, function, roots, {RESULT: result if result.refs else SOMETHING})


def _roots(
    frame: Frame, function: Function, signature: Signature, bound: matching.Bound, closure: Value | None
) -> Roots:
    engine = frame.engine
    roots: Roots = {}
    for index, value in enumerate(bound.values):
        if index == signature.var_positional:
            value = matching.gathered_positional(frame, bound)
        elif index == signature.var_keyword:
            value = matching.gathered_named(frame, bound)
        elif value is None:
            value = _default(frame, function, index, closure)
        elif index in bound.unsure and function.code.parameters[index].default is not None:
            value = frame.join(value, _default(frame, function, index, closure))
        roots[engine.root(index)] = value
    for name in function.code.outer_frames:
        scope, held = function.module.body(name), NOTHING
        if closure is not None and not (
            name in frame.function.code.outer_frames and _is_sibling(function, closure)
        ):
            held = heap.read_item(frame, closure, frame_key(scope))
        roots[engine.root(scope)] = held if held.refs else frame.frame_of(scope)
    return roots


def _is_sibling(function: Function, closure: Value) -> bool:
    """Whether it is called by the name that its `def` gave it, and so sees the caller's outer variables."""
    at = closure.location()
    return type(at) is Symbol and at.scope is function.parent and at.path == (function.name,)


def _default(frame: Frame, function: Function, index: int, closure: Value | None) -> Value:
    parameter = function.code.parameters[index]
    default = parameter.default
    if isinstance(default, syntax.Literal):
        return frame.engine.constant(default.value)
    if default is None or function.parent is None:
        return SOMETHING
    if closure is not None:
        held = heap.read_item(frame, closure, default_key(parameter.name))
        return held if held.refs else SOMETHING
    if isinstance(default, syntax.Listed) and function.module.is_stub:
        return frame.new(frame.engine.tuple, {"#length": frame.engine.entity(0)})
    if isinstance(default, syntax.Named):
        return bindings.value_of_name(frame, frame.program.names.resolve(function.parent, default))
    if function.module.is_stub:
        return frame.new(UNKNOWN, None)
    return heap.read_item(
        frame, frame.frame_of(function.parent), default_key(f"{function.code.name} {parameter.name}")
    )
