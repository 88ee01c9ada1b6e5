"""Calls into code that can't be seen, and the functions that such code may call back."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from qualpy.inference.calling import calls, contracts, matching
from qualpy.inference.calling.arguments import Arguments
from qualpy.inference.checking import declared, typestate
from qualpy.inference.limits import LARGE
from qualpy.inference.solving import constraints
from qualpy.inference.store import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Knowledge, Known, Test
from qualpy.inference.store.references import BOUND, CALLEE, ESCAPED, REST, UNKNOWN, Alloc, Kind, Made, Symbol
from qualpy.inference.store.state import NeverReturns, Record, ignore_exception
from qualpy.inference.store.values import (
    NO_FLOWS,
    NOTHING,
    SOMETHING,
    Flows,
    Value,
    coarse_flows,
    followed_by,
    merged,
    opaque,
    some_part_of,
)
from qualpy.program.entities import Function

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_DEEPEST_ESCAPE = 2
_SEARCHING = frozenset({"authenticate", "fetch", "find", "get", "lookup", "query", "search", "select"})


def flows_of_all(frame: Frame, values: list[Value]) -> Flows:
    flows = NO_FLOWS
    for value in values:
        flows = merged(flows, contents.flows_of(frame, value))
    return coarse_flows(flows)


def computed(frame: Frame, flows: Flows) -> Flows:
    """The flows of a result that an operator or an outside function derives from its operands."""
    return followed_by(flows, (label.COMPUTED, ())) if frame.engine.uses_markers else flows


def call_unknown(
    frame: Frame,
    arguments: Arguments,
    receiver: Value = NOTHING,
    *,
    name: str = "",
    method: str = "",
    escapes: bool = False,
) -> Value:
    """The result takes the qualifiers of all arguments, and the callee may keep or call any of them."""
    result = _call_unseen(frame, arguments, receiver, name, method, escapes)
    usual = frame.engine.dispatcher.untyped_function(method or name.rpartition(".")[2])
    if usual is None:
        return result
    signature = frame.program.signature(usual)
    result = result.labelled(declared.labels_of(frame, signature.result.marks.claim))
    bound = matching.bind(frame, usual, signature, arguments)
    return contracts.after_call(frame, usual, signature, bound, result) if signature.marked else result


def _call_unseen(
    frame: Frame, arguments: Arguments, receiver: Value, name: str, method: str, escapes: bool
) -> Value:
    values = arguments.values()
    flows = flows_of_all(frame, values)
    if name and flows and frame.engine.settings.list_unmodelled and not frame.is_library:
        constraints.emit(frame, flows, ("unmodelled", frame.site(), name))
    # Whatever else the program keeps in one of its own objects is seldom what an inherited method returns.
    held = some_part_of(receiver.flows if escapes else contents.flows_of(frame, receiver))
    given = merged(some_part_of(flows), held)
    # An imported object of no known class may well be a table.
    method = method or ("get" if name.endswith(".get") else "")
    is_weighed = frame.engine.drops_doubt and name.partition(".")[0] not in sys.stdlib_module_names
    flows = (
        merged(_likely_in_result(frame, arguments, method, flows), held) if flows and is_weighed else given
    )
    functions = [value for value in values if is_function(frame, value)]
    for function in functions:
        returned = contents.flows_of(frame, call_with_any(frame, function, given))
        flows, given = merged(flows, returned), merged(given, returned)
    for value in (*values, receiver) if escapes else values:
        escape(frame, value)
    # A function that goes in alone often comes out wrapped, as from a cache or a decorator.
    record: Record | None = (
        {CALLEE: functions[0]} if len(functions) == 1 and arguments.positional[:1] == functions else None
    )
    return frame.new(UNKNOWN, record, computed(frame, flows))


def _likely_in_result(frame: Frame, arguments: Arguments, method: str, flows: Flows) -> Flows:
    """The arguments are somewhere inside the result. A method's options and search keys aren't in it."""
    if method.lstrip("_").partition("_")[0] in _SEARCHING:
        return NO_FLOWS
    if method:
        flows = flows_of_all(frame, arguments.positional[:1] or [arguments.spread or NOTHING])
    return followed_by(some_part_of(flows), (label.FROM_INSIDE, ()))


def call_guessed(frame: Frame, method: Function, receiver: Value, arguments: Arguments) -> Value:
    """A method of the project that the call may mean, on a receiver of unknown class.

    Its sinks and its result count; its effects on states are too uncertain.
    """
    # What flows into the receiver as a whole says nothing of the one field that a sink may get.
    owner = Value(receiver.refs).labelled(frozenset({label.GUESSED}))
    result = as_guard(frame, frame.engine.entity(method), arguments.after(owner))
    for value in arguments.values():
        escape(frame, value)
    flows = merged(result.flows, some_part_of(receiver.flows))
    test = result.test and Test(result.test.if_true or {}, result.test.if_false or {})
    return Value(result.refs | SOMETHING.refs, flows, test=test)


def as_guard(frame: Frame, function: Value, arguments: Arguments) -> Value:
    """Try a function out, and keep what its not raising shows of the arguments."""
    shown: Knowledge = {}

    def call() -> Value:
        result = calls.call_value(frame, function, arguments)
        shown.update(
            {ident: Known(known.labels) for ident, known in frame.state.known.items() if known.labels}
        )
        return result

    arguments.awaited = True
    result = run_elsewhere(frame, call)
    frame.learn(shown)
    return result


def is_function(frame: Frame, value: Value) -> bool:
    """Without sketching symbols, which most arguments are and few of which are functions."""
    for ref in value.refs:
        if isinstance(ref, Symbol):
            given = frame.givens.get(ref)
            if given is not None and any(map(has_body, given.kinds or ())):
                return True
        elif has_body(ref.kind if isinstance(ref, Alloc) else ref):
            return True
    return False


def has_body(kind: Kind | int) -> bool:
    if type(kind) is Function:
        return not kind.module.is_stub
    return kind is BOUND or (type(kind) is Made and kind.role == "closure")


def escape(frame: Frame, value: Value) -> None:
    """Unknown code has the value from now on."""
    holds_objects = False
    for ref in value.refs:
        if type(ref) is Symbol:
            if ref.depth <= _DEEPEST_ESCAPE and frame.is_interface(ref):
                frame.summary.escapes[ref] = None
            heap.disturb(frame, ref)
        elif type(ref) is Alloc and ref in frame.state.heap:
            holds_objects = True
            if type(ref.kind) is Made:
                for location in contents.reachable(frame, [value.only(ref)]):
                    heap.disturb(frame, location)
            else:
                heap.disturb(frame, ref)
                if not frame.engine.is_container(ref.kind):
                    frame.state.heap[ref] = frame.state.heap[ref] | {ESCAPED: SOMETHING}
    if holds_objects:
        # Following arguments into every object that escapes is too costly for a large program.
        is_closure = any(type(ref) is Alloc and type(ref.kind) is Made for ref in value.refs)
        constraints.publish(frame, value, everything=is_closure or frame.engine.limits is not LARGE)
    typestate.hand_on(frame, value, may_change=True)


def call_with_any(frame: Frame, function: Value, flows: Flows) -> Value:
    """A callback whose arguments are made of these flows in some unknown way."""
    return _isolated(
        frame, function, Arguments([], spread=frame.new(frame.engine.tuple, {REST: opaque(flows)}))
    )


def try_out(frame: Frame, function: Value, given: list[Value]) -> Value:
    """What a function that runs at some other time does with these arguments."""
    return _isolated(frame, function, Arguments(given))


def _isolated(frame: Frame, function: Value, arguments: Arguments) -> Value:
    arguments.awaited = True
    return run_elsewhere(frame, lambda: calls.call_value(frame, function, arguments))


def run_elsewhere(frame: Frame, action: Callable[[], Value]) -> Value:
    """Run something that happens in another thread or at another time: it may have happened, or not."""
    saved = frame.throw, frame.has_handler, frame.arguments
    frame.throw, frame.has_handler = ignore_exception, False
    frame.isolated += 1
    try:
        return frame.either([lambda: NOTHING, action])
    except NeverReturns:
        return NOTHING
    finally:
        frame.isolated -= 1
        frame.throw, frame.has_handler, frame.arguments = saved
