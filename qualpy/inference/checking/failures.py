"""What a library's call can raise, and so which handlers get its arguments, or may lose a resource."""

from qualpy.core.states import States
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store.knowledge import StateKey
from qualpy.inference.store.references import OWN, Instance, Ref, Symbol
from qualpy.inference.store.values import PLAIN, Value, opaque, pointing_to
from qualpy.program.entities import Function
from qualpy.program.types import ANY


def at_stake(frame: Frame) -> dict[StateKey, States]:
    """The resources that a handler would be left with, if the call in progress failed; and the locks."""
    if frame.call is None or frame.engine.settings.strict:
        return {}
    owed = ((key, entry) for key, entry in frame.state.states.items() if entry.duty is not None)
    return {key: entry for key, entry in owed if frame.has_handler or _is_lock(key)}


def _is_lock(key: StateKey) -> bool:
    return key[1].code == "lock-state"


def throw_declared(frame: Frame, function: Function, result: Value, owed: dict[StateKey, States]) -> None:
    """After the call. Any other exception still reaches the handlers, but with no duty."""
    raised = _raised_by(frame, function)
    if raised is None:
        return
    frame.is_safe_call = True
    if raised and not frame.is_tried and not _is_cleaning_up(frame):
        _throw_with_locks(frame, raised, owed)
    if not frame.has_handler:
        return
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


def _throw_with_locks(frame: Frame, raised: list[Ref], owed: dict[StateKey, States]) -> None:
    """What a failure leaves open is closed when it is collected, but a lock stays held."""
    states = frame.state.states
    locks = {
        key
        for key, entry in owed.items()
        if _is_lock(key) and type(key[0]) is Symbol and states.get(key) is entry
    }
    if locks:
        failed = frame.state.copy()
        failed.states = {key: entry if key in locks else entry.handed_on() for key, entry in states.items()}
        failed.exception = Value(dict.fromkeys(raised, PLAIN))
        failed.leaving = frame.step(f"{frame.spelling}() may fail")
        frame.throw(failed)


def _if_failed(before: States, after: States) -> States:
    """A call that fails has taken over no duty. A `close` hardly fails, so no use comes after that."""
    if after.possible is before.possible:
        return before
    return after if after.duty is not None else after.in_doubt()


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
