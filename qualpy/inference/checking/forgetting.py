"""A method that uses the resource in a field, and then overwrites the field without closing it."""

from qualpy.inference.checking import closers, field_uses
from qualpy.inference.checking.resources import closes_at_end, noun_of
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.references import NONE, SOURCE, Alloc, Key, Location, Symbol
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.summary import Outcome
from qualpy.inference.store.values import NOTHING
from qualpy.ir import ops
from qualpy.program.entities import Class, Function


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
        held = (state.heap.get(own, EMPTY_RECORD).get(name, NOTHING) for state in exits)
        stored = {ref for value in held for ref in value.refs} - {field}
        store = _store_after(frame, cls, name, use[0][0][2], stored == {NONE}) if stored else None
        if store is not None and not _may_be_seen_to(frame, field, exits) and _is_own(frame, cls, name):
            message = f'This drops the {noun_of(needed.order)} in "{name}" while that is {needed.name}'
            frame.fault("leak", message, use + frame.step("dropped here", store.node), store.node)


def _store_after(frame: Frame, cls: Class, name: str, use: int, is_none: bool) -> ops.Op | None:
    """A new resource counts only in a handler, since elsewhere it may be for a field that is empty."""
    engine = frame.engine
    for block in engine.graph(frame.function).blocks:
        for op in (each for each in block.ops if each.node > use and (is_none or block.cleans_up)):
            if type(op) is ops.SetAttr and op.name == name and op.owner == 0:
                return op
            if type(op) is ops.Call and op.callee == 0 and block.cleans_up:
                helper = frame.program.classes.member(cls, op.method)
                if type(helper) is Function and field_uses.stores_blindly(engine, helper, name):
                    return op
    return None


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
    others = (each for each in closers.of_family(engine, cls) if each is not frame.function)
    for method in (each for each in others if name in each.code.own_attributes):
        made = frame.summaries.summary(method).returned
        for (at, _), entry in made.states.items() if made else ():
            if made and type(at) is Alloc and entry.owed() and _holders(made, at) == [(engine.root(0), name)]:
                kind = None if closes_at_end(engine, at) else engine.dispatcher.class_of(at.kind)
                return kind is not None and frame.summaries.may_close(cls, name, kind)
    return False


def _holders(made: Outcome, resource: Alloc) -> list[tuple[Location, Key]]:
    """Besides what only reads from it, as a socket's file does."""
    fields = ((at, key, held) for at, record in made.writes.items() for key, held in record.items())
    return [(at, key) for at, key, held in fields if key != SOURCE and resource in held.refs]
