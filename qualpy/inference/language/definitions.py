"""The operations that make functions and classes, and decorate them."""

from qualpy.inference.calling import bindings, calls, invocation, running
from qualpy.inference.checking import requirements
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap, paths, typestate
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import frame_key
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import NONE_VALUE, Value
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, Function


def decorate(frame: Frame, op: ops.Decorate) -> Value:
    decorator, original = frame.get(op.decorator), frame.get(op.source)
    # What a library's or an unknown decorator returns is taken to behave as the function does.
    if not any(frame.engine.is_seen_decorator(kind) for kind, _ in by_kind(frame, decorator, "#called")):
        typestate.hand_on(frame, original)
        return original
    decorated = calls.call_value(frame, decorator, Arguments([original]))
    return (
        original
        if any(isinstance(ref, Class) for ref in original.refs)
        else bindings.callable_or(frame, decorated, original)
    )


def make_function(frame: Frame, op: ops.MakeFunction) -> Value:
    function = frame.function.module.body(op.function)
    is_local = frame.function.code.kind == "function"
    if not is_local:
        for name, register in op.defaults:
            key = invocation.default_key(f"{op.function} {name}")
            heap.write(frame, frame.frame_of(frame.function), key, frame.get(register))
    if frame.engine.follows_numbers or frame.engine.uses_markers:
        _check_defaults(frame, function, op)
    if (
        not function.code.outer_frames
        and not (op.defaults and is_local)
        or frame.function.code.kind == "class"
    ):
        return frame.engine.entity(function)
    return make_closure(
        frame, function, {invocation.default_key(name): frame.get(register) for name, register in op.defaults}
    )


def make_closure(frame: Frame, function: Function, defaults: Record) -> Value:
    scopes = (function.module.body(name) for name in function.code.outer_frames)
    record: Record = {frame_key(scope): frame.frame_of(scope) for scope in scopes}
    return frame.new(frame.engine.made("closure", function), record | defaults)


def _check_defaults(frame: Frame, function: Function, op: ops.MakeFunction) -> None:
    signature = frame.program.signature(function)
    computed = dict(op.defaults)
    for index in signature.marked:
        name, default = function.code.parameters[index].name, function.code.parameters[index].default
        if isinstance(default, syntax.Literal) or (
            name in computed and not _may_be_a_placeholder(frame, default)
        ):
            value = (
                frame.engine.constant(default.value)
                if isinstance(default, syntax.Literal)
                else frame.get(computed[name])
            )
            requirements.require(frame, value, signature.types[index], f'the parameter "{name}"', op.node)


def _may_be_a_placeholder(frame: Frame, default: syntax.Expr | None) -> bool:
    """As `Depends(f)` is, and unlike the call of a function of the project that declares its result."""
    if not isinstance(default, syntax.Called):
        return False
    callee = frame.program.names.resolve(frame.function, default.callee)
    if not isinstance(callee, Function) or callee.module.is_stub:
        return True
    return not frame.program.signature(callee).result.is_marked


def make_class(frame: Frame, op: ops.MakeClass) -> Value:
    cls = frame.function.module.class_named(op.name)
    if cls.body.code.outer_frames:
        scopes = (cls.body.module.body(name) for name in cls.body.code.outer_frames)
        roots = {frame.engine.root(scope): frame.frame_of(scope) for scope in scopes}
        paths.either(frame, [lambda: NONE_VALUE, lambda: running.run(frame, cls.body, roots)[0]])
        # Its methods can be called from anywhere, and find these variables.
        for cells in roots.values():
            frame.lasting.append(cells)
    hook = frame.program.classes.member(cls, "__init_subclass__", after=cls)
    if isinstance(hook, Function) and hook.code.body:
        given = Arguments([frame.engine.entity(cls)])
        paths.either(frame, [lambda: NONE_VALUE, lambda: calls.call_function(frame, hook, given)])
    return frame.engine.entity(cls)
