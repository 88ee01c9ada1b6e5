"""What a library's call can raise, and so which handlers get its arguments, or may lose a resource."""

from qualpy.core.states import States
from qualpy.inference.checking import bodies
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, typestate
from qualpy.inference.store.knowledge import StateKey
from qualpy.inference.store.references import OWN, Instance, Ref
from qualpy.inference.store.state import State
from qualpy.inference.store.summary import Summary
from qualpy.inference.store.values import PLAIN, Value, opaque, pointing_to
from qualpy.program.entities import Function
from qualpy.program.types import ANY


def at_stake(frame: Frame) -> dict[StateKey, States]:
    """The resources that a handler would be left with, if the call in progress failed."""
    if not frame.has_handler or frame.call is None or frame.engine.settings.strict:
        return {}
    return {key: entry for key, entry in frame.state.states.items() if entry.duty is not None}


def throw_declared(frame: Frame, function: Function, result: Value, owed: dict[StateKey, States]) -> None:
    """After the call. Any other exception still reaches the handlers, but with no duty."""
    raised = _raised_by(frame, function)
    if raised is None:
        return
    frame.is_safe_call = True
    fails_often = frame.program.signature(function).result.marks.note("Fails")
    if raised and (fails_often or not _is_cleaning_up(frame)):
        # It has opened nothing. Wrapping a resource hardly fails, but a query that gives a cursor may.
        failed = frame.state.copy()
        wrapped = {} if function.code.body else contents.reachable(frame, [result])
        failed.states = {
            key: _if_failed(owed[key], entry) if key in owed and key[0] not in wrapped else entry.handed_on()
            for key, entry in failed.states.items()
        }
        if any(entry.duty is not None for entry in failed.states.values()):
            failed.exception, failed.unlikely = Value(dict.fromkeys(raised, PLAIN)), True
            frame.throw(failed)


def _if_failed(before: States, after: States) -> States:
    """A call that fails has taken over no duty. A `close` hardly fails, so no use comes after that."""
    if after.possible is before.possible:
        return before
    return after if after.duty is not None else after.in_doubt()


def is_a_way_out(frame: Frame, generic: Summary, callee: Function) -> bool:
    """Whether the callee's own `raise` counts here. One that nothing here deals with is only doubt."""
    # A method that only raises may be abstract.
    if generic.returned is None and callee.owner is None:
        return True
    if frame.function.name == "__init__" and not frame.has_handler:
        # To raise is how a `__getattr__` says that it has no such name.
        return callee.name != "__getattr__"
    return frame.is_tried and _is_cleaned_up_after(frame)


def _is_cleaned_up_after(frame: Frame) -> bool:
    """Whether a handler here sees to a resource, which shows that exceptions are meant to be dealt with."""
    state = frame.state
    owed = {key[0] for key, entry in state.states.items() if entry.owed()}
    duties = {entry.duty for entry in state.states.values()}
    calls = bodies.method_calls(frame.engine, frame.function)
    # A lock in a field or a global is read again in the handler.
    taken = {bodies.receiver_of(op) for op, _ in calls if op.node in duties} - {""}
    return any(
        state.registers[op.callee].location() in owed or bodies.receiver_of(op) in taken
        for op, block in calls
        if block.cleans_up and op.node > frame.node
    )


def doubt_held_locks(failed: State, before: State) -> None:
    """A callee may fail at any call. Where its own `raise` leaves a lock held, it is reported itself."""
    for key, entry in failed.states.items():
        if typestate.is_held_lock(key[1], entry) and entry is not before.states.get(key):
            failed.states[key] = entry.in_doubt()


def throw_surely(frame: Frame) -> None:
    """As a `raise` statement does."""
    failed = frame.state.copy()
    raised = frame.engine.instance(frame.program.builtin_class("Exception"), exact=True)
    failed.exception = pointing_to(frame.new_location(raised))
    failed.leaving = frame.step(f"{frame.spelling}() raises an exception")
    frame.throw(failed)


def throw_refusal(frame: Frame, argument: Value, error: Instance, what: str) -> None:
    """The error that quotes an argument. What a failure does to resources is told by another."""
    if flows := contents.flows_of(frame, frame.stepped(argument, f"quoted in an error of {what}")):
        before, frame.state = frame.state, frame.state.copy()
        frame.state.states = {key: entry.handed_on() for key, entry in before.states.items()}
        text = frame.hooks.derived("repr", (argument,), opaque(flows))
        frame.state.exception = frame.new(error, {OWN: text.named(None)})
        frame.state.unlikely = True
        frame.throw(frame.state)
        frame.state = before


def _raised_by(frame: Frame, function: Function) -> list[Ref] | None:
    """None if it may be anything."""
    program = frame.program
    if program.signature(function).result.marks.note("NeverFails"):
        return []
    if function.owner is None or not function.module.is_stub or function.name in ("__init__", "__made__"):
        return None
    declared = program.declarations.field_type(function.owner, "__raises__")
    if declared is ANY:
        return None
    return [frame.engine.instance(each.cls, exact=True) for each in declared.options() if each.cls]


def _is_cleaning_up(frame: Frame) -> bool:
    blocks = frame.engine.graph(frame.function).blocks
    return any(op is frame.call for block in blocks if block.cleans_up for op in block.ops)
