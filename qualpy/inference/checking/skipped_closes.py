"""A caller's resource whose only `close` comes after a call that often fails, in the same `try`."""

from qualpy.inference.checking import bodies, closers, field_uses
from qualpy.inference.checking.resources import has_released, method_names, noun_of
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.references import Symbol
from qualpy.inference.store.state import State
from qualpy.ir import ops
from qualpy.program.entities import Function


def find(frame: Frame, returns: list[State]) -> None:
    closed = {
        (subject, order): None
        for state in returns
        for (subject, order), entry in state.states.items()
        if type(subject) is Symbol and has_released(entry)
    }
    calls = bodies.method_calls(frame.engine, frame.function) if closed else []
    names = method_names(frame.engine, "Closers") if calls else []
    for call, block in (each for each in calls if each[1].is_tried):
        for subject, order in (key for key in closed if _often_fails(frame, key[0], call.method)):
            closes = [
                (each, at)
                for each, at in calls
                if each.method != call.method
                and each.method in names
                and bodies.receiver_of(each) == bodies.receiver_of(call)
            ]
            are_skipped = all(each.node > call.node and at.handler == block.handler for each, at in closes)
            entries = (state.states.get((subject, order)) for state in returns)
            is_left_open = any(entry is None or None in entry.possible for entry in entries)
            if (
                closes
                and are_skipped
                and is_left_open
                and not _has_other_close(frame, subject, [each for each, _ in closes])
            ):
                message = f"The {noun_of(order)} isn't closed if this call fails"
                frame.fault("leak", message, frame.step(f"{call.spelling}() may fail", call.node), call.node)


def _often_fails(frame: Frame, subject: Symbol, method: str) -> bool:
    members = (
        each for kind in frame.kinds(subject) for each in frame.engine.dispatcher.members(kind, method)
    )
    return any(
        type(each) is Function and frame.program.signature(each).result.marks.note("Fails")
        for each in members
    )


def _has_other_close(frame: Frame, subject: Symbol, closes: list[ops.Call]) -> bool:
    """Whether a `with` or a helper may see to a field of `self`."""
    engine, method, name = frame.engine, frame.function, str(subject.key)
    if method.owner is None or subject.parent is not engine.root(0):
        return False
    own_calls = (call for call, _ in bodies.method_calls(engine, method) if call.callee == 0)
    helpers = (frame.program.classes.member(method.owner, call.method) for call in own_calls)
    return any(
        field_uses.gives_away(engine, method, name, set(), kind, closes)
        for kind in frame.kinds(subject)
        if engine.dispatcher.class_of(kind)
    ) or any(type(each) is Function and closers.may_release(frame, each, name) for each in helpers)
