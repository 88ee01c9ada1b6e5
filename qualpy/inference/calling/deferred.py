"""Generators and coroutines: calls whose effects happen later than the call."""

from qualpy.inference.calling import contracts, running
from qualpy.inference.checking import bodies, requirements
from qualpy.inference.limits import WIDE
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, merging, paths, typestate
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ABSENT, REST, RESULT, SAVED, SENT, Made, Symbol, frame_key
from qualpy.inference.store.state import NeverReturns, Record, ignore_exception
from qualpy.inference.store.summary import Summary
from qualpy.inference.store.values import NONE_VALUE, SOMETHING, Value, opaque
from qualpy.program.entities import Function
from qualpy.program.signatures import Signature
from qualpy.program.types import Form

MANAGER_METHODS = frozenset({"__enter__", "__exit__", "__aenter__", "__aexit__"})
_PAUSED = "#arg paused"
SENT_FIELD = "#arg sent"


def start(frame: Frame, function: Function, signature: Signature, roots: running.Roots) -> Value:
    """Its sinks are reached even if unknown code consumes it, so it is run here at once.

    If that run would change or require anything, it is undone, and repeated where the object is consumed.
    """
    if signature.is_manager:
        return paused(frame, function, roots, {})
    before, saved = frame.state, (frame.throw, frame.has_handler)
    frame.state, frame.throw, frame.has_handler = before.copy(), ignore_exception, False
    frame.isolated += 1
    was_elsewhere, frame.is_elsewhere = frame.is_elsewhere, not function.code.is_generator
    try:
        result, summary = running.run(frame, function, roots)
    except NeverReturns:
        frame.state = before
        return SOMETHING
    finally:
        frame.isolated -= 1
        frame.is_elsewhere = was_elsewhere
        frame.throw, frame.has_handler = saved
    if not _has_effects(function, summary) and len(signature.result.arguments) < 3:
        if not function.code.is_generator:
            if _is_dropped(frame, function):
                frame.state = before
                return SOMETHING
            return Value(result.refs or SOMETHING.refs, result.flows)
        # What it stores, it stores at some time from now on.
        merging.merge_heaps(frame, frame.state, before)
        return result
    flows = contents.flows_of(frame, result)
    frame.state = before
    return paused(frame, function, roots, {REST: opaque(flows)})


def _is_dropped(frame: Frame, function: Function) -> bool:
    """A coroutine that nobody keeps never runs, so it checks nothing."""
    call = frame.call
    if call is None or call.awaited or not call.spelling.endswith(function.name):
        return False
    return bodies.is_discarded(frame.engine, frame.function, call)


def paused(frame: Frame, function: Function, roots: running.Roots, more: Record) -> Value:
    record: Record = {_key(root): value for root, value in roots.items()}
    return frame.new(frame.engine.made("deferred", function), record | more)


def _has_effects(function: Function, summary: Summary) -> bool:
    outcome = summary.returned
    if (
        outcome is None
        or summary.left_call
        or summary.requires
        or summary.reads_sent
        or summary.conditional
        or outcome.states
    ):
        return True
    return not function.code.is_generator and (
        summary.raised is not None or any(type(at) is Symbol for at in outcome.writes)
    )


def _key(root: Symbol) -> str:
    return frame_key(root.scope) if root.scope else f"#arg {root.key}"


def _roots(frame: Frame, function: Function, call: Value) -> running.Roots:
    engine = frame.engine
    roots = [engine.root(index) for index in range(len(function.code.parameters))]
    roots += [engine.root(function.module.body(name)) for name in function.code.outer_frames]
    return {root: heap.read_item(frame, call, _key(root)) for root in roots}


def resume(
    frame: Frame, function: Function, call: Value, to_the_end: bool, sent: Value | None = None
) -> Value:
    """Run the call. Unless it runs to its end, what it requires is checked but no state changes."""
    roots = _roots(frame, function, call)
    location = call.location()
    earlier = frame.state.heap.get(location, {}).get(SENT_FIELD, NONE_VALUE) if location else NONE_VALUE
    roots[frame.engine.root(SENT)] = frame.join(earlier.without(ABSENT), sent or NONE_VALUE)
    frame.spelling = function.name
    signature = frame.program.signature(function)
    if sent is not None and signature.result.form is Form.ITERATOR:
        for kind in signature.result.arguments[1:2]:
            requirements.require(frame, sent, kind, f"what is sent to {function.name}()", frame.node_of(sent))
    if to_the_end and function.code.is_async and contracts.changes_state(signature, surely=True):
        given = [roots[frame.engine.root(index)] for index in range(len(signature.types))]
        return contracts.when_awaited(frame, function, given, lambda: _finish(frame, function, roots, call))
    if to_the_end:
        return running.run(frame, function, roots)[0]
    states = frame.state.states.copy()
    result = paths.either(frame, [lambda: Value({}), lambda: running.run(frame, function, roots)[0]])
    frame.state.states = states
    return result


def _finish(frame: Frame, function: Function, roots: running.Roots, call: Value) -> Value:
    result = (
        running.run(frame, function, roots)[0] if function.code.body else heap.read_item(frame, call, RESULT)
    )
    return contracts.declared_result(frame, function, frame.program.signature(function), result)


def call_manager(frame: Frame, kind: Made, manager: Value, name: str, arguments: Arguments) -> Value:
    """A generator as a context manager: entering runs it to its `yield`, and leaving runs the rest."""
    function = kind.of
    assert function is not None
    frame.spelling = function.name
    roots = _roots(frame, function, manager)
    if name.endswith("enter__"):
        waiting = running.run(frame, function, roots, "enter")[0]
        for location, is_sure in heap.locations_of(manager):
            heap.write_at(frame, location, _PAUSED, waiting, is_sure)
        given, whole = heap.read_item(frame, waiting, RESULT), frame.program.signature(function)
        if not whole.result.holds_marked:
            return given
        yielded = whole.with_types(whole.types, whole.result.arguments[0])
        return contracts.declared_result(frame, function, yielded, given)
    waiting = heap.read_item(frame, manager, _PAUSED)
    roots[frame.engine.root(SAVED)] = waiting
    is_failing = bool(arguments.positional) and not arguments.positional[0].is_only_none()
    result = running.run(frame, function, roots, "throw" if is_failing else "exit")[0]
    # What it drops is reported in the generator itself, and a cap may hide that it closes the rest.
    if not frame.engine.settings.strict and frame.context.level != WIDE:
        frame.caps["duties of a manager"] = None
        typestate.hand_on(frame, waiting)
    return result
