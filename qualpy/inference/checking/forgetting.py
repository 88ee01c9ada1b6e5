"""A method that uses the resource in a field, and then puts None there without closing it."""

from qualpy.inference.checking import bodies, closers, field_uses
from qualpy.inference.checking.resources import closes_at_end, noun_of
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.references import NONE, Alloc, Symbol
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.values import NOTHING
from qualpy.ir import ops
from qualpy.program.entities import Class


def find(frame: Frame, exits: list[State]) -> None:
    """The use shows that it is open."""
    engine, method, cls = frame.engine, frame.function, frame.function.owner
    if cls is None or frame.is_library or frame.context.givens or not engine.has_receiver(method):
        return
    own = engine.root(0)
    for (field, needed), use in frame.summary.requires.items():
        if field.parent is not own or not needed.must_leave or needed.order.code == "lock-state" or not use:
            continue
        name = str(field.key)
        store = _last_store(frame, name)
        if store is None or store.node < use[0][0][2] or _may_be_seen_to(frame, field, exits):
            continue
        held = (state.heap.get(own, EMPTY_RECORD).get(name, NOTHING) for state in exits)
        if {ref for value in held for ref in value.refs} - {field} == {NONE} and _is_own(frame, cls, name):
            message = f'This drops the {noun_of(needed.order)} in "{name}" while that is {needed.name}'
            frame.fault("leak", message, use + frame.step("dropped here", store.node), store.node)


def _last_store(frame: Frame, name: str) -> ops.SetAttr | None:
    own = (
        bodies.operations(frame.engine, frame.function) if name in frame.function.code.own_attributes else ()
    )
    stores = (op for op in own if type(op) is ops.SetAttr and op.name == name and op.owner == 0)
    return max(stores, key=lambda op: op.node, default=None)


def _may_be_seen_to(frame: Frame, field: Symbol, exits: list[State]) -> bool:
    engine, name = frame.engine, str(field.key)
    changed = (key[0] for state in exits for key in state.states)
    concerned = (*changed, *frame.summary.escapes, *frame.summary.may_release)
    return any(at is field or at is field.parent for at in concerned) or any(
        field_uses.gives_away(engine, frame.function, name, set(), kind)
        for kind in frame.kinds(field)
        if kind is not NONE
    )


def _is_own(frame: Frame, cls: Class, name: str) -> bool:
    """Whether a method opens it, and one could close it. If none could, the class is reported for that."""
    engine = frame.engine
    for method in closers.of_family(engine, cls):
        is_maker = method is not frame.function and name in method.code.own_attributes
        made = frame.summaries.summary(method).returned if is_maker else None
        stored = made.writes.get(engine.root(0), EMPTY_RECORD).get(name, NOTHING) if made else NOTHING
        for (at, _), entry in made.states.items() if made else ():
            if type(at) is Alloc and at in stored.refs and entry.owed() and not closes_at_end(engine, at):
                kind = engine.dispatcher.class_of(at.kind)
                return kind is not None and frame.summaries.may_close(cls, name, kind)
    return False
