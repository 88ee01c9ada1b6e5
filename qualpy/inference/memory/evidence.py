"""Where detail is worth its cost: at sources, resources and written markers (thesis, section 4.5.1)."""

from collections.abc import Iterable, Iterator

from qualpy.core.orders import Order
from qualpy.inference.limits import DETAIL, NARROW
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import Alloc, Made, Symbol, unwrapped
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.summary import SHARED, Context, Outcome
from qualpy.inference.store.values import Flows, Source, Value
from qualpy.program.entities import Function

_MOST_SEARCHED = 4


def has_source(flows: Flows) -> bool:
    return any(
        type(origin) is Source and label.DOUBTFUL not in labels and origin.qualifier.order.code not in labels
        for origin, (labels, _) in flows.items()
    )


def holds_state(frame: Frame, value: Value) -> bool:
    subjects = [key[0] for key in frame.state.states if key[1] is not frame.engine.iterator_order]
    is_iterator = (
        bool(frame.state.states) and (value.location(), frame.engine.iterator_order) in frame.state.states
    )
    return is_iterator or (
        bool(subjects) and not contents.reachable(frame, [value]).keys().isdisjoint(subjects)
    )


def is_hot(frame: Frame, value: Value) -> bool:
    """Whether it holds a source or an object with a state, or comes from where callers put one."""
    if not (frame.has_evidence or frame.context.hot or frame.state.states or frame.engine.uses_markers):
        return False
    parts = _with_captured(frame, value) if frame.context.level else (value,)
    return any(_has_hot_flow(frame, part) for part in parts) or holds_state(frame, value)


def _has_hot_flow(frame: Frame, value: Value) -> bool:
    hot = frame.context.hot
    if hot and any(
        type(ref) is Symbol and not tag[0] and _root(ref) in hot for ref, tag in value.refs.items()
    ):
        return True
    flows = contents.flows_of(frame, value)
    return has_source(flows) or (
        bool(hot) and any(type(each) is Symbol and _root(each) in hot for each in flows)
    )


def _root(symbol: Symbol) -> object:
    return SHARED if symbol.scope else symbol.root.key


def _with_captured(frame: Frame, value: Value) -> Iterator[Value]:
    """The value, and what the closures and bound methods near the top of it can get at."""
    yield value
    for holder, held in _near_the_top(frame, value):
        yield from held if type(holder.kind) is Made else ()


def _near_the_top(frame: Frame, value: Value) -> Iterator[tuple[Alloc, Iterable[Value]]]:
    pending = [value]
    seen: set[Alloc] = set()
    for each in pending:
        for ref in each.refs:
            if (
                type(ref) is Alloc
                and ref not in seen
                and (type(ref.kind) is Made or len(seen) < _MOST_SEARCHED)
            ):
                seen.add(ref)
                held = frame.state.heap.get(ref, EMPTY_RECORD).values()
                pending += held
                yield ref, held


def holds_a_giver(frame: Frame, value: Value) -> bool:
    """Whether it is, or holds, a function that gives evidence when it is called."""
    parts = [value, *(part for _, held in _near_the_top(frame, value) for part in held)]
    functions = (unwrapped(ref.kind if type(ref) is Alloc else ref) for part in parts for ref in part.refs)
    return any(
        frame.summaries.summary(each).gives_evidence
        for each in functions
        if type(each) is Function and each.code.body and not each.module.is_stub
    )


def asked_for(frame: Frame, roots: dict[Symbol, Value], phase: str) -> Context:
    """The context in which a call starts: in detail if the caller is, until that has cost too much."""
    if frame.context.level == NARROW or frame.summary.work > frame.limits.detail:
        return Context(phase=phase)
    hot = {
        root.key if type(root.key) is int else SHARED for root, value in roots.items() if is_hot(frame, value)
    }
    if any(type(at) is Symbol and at.scope and entry.duty for (at, _), entry in frame.state.states.items()):
        hot.add(SHARED)
    return Context(phase=phase, level=DETAIL, hot=tuple(sorted(hot)))


def note_state(frame: Frame, order: Order) -> None:
    """Iterators are everywhere, and short-lived."""
    frame.has_evidence |= order is not frame.engine.iterator_order


def conclude(frame: Frame) -> None:
    summary, signature = frame.summary, frame.signature
    marked = (kind for kind in (*signature.types, signature.result) if kind.is_marked)
    frame.has_evidence |= any(not kind.marks.notes for kind in marked)
    if frame.has_evidence and not summary.gives_evidence:
        outcomes = (each for each in (summary.returned, summary.raised) if each is not None)
        summary.gives_evidence = any(_shows_evidence(frame, each) for each in outcomes)


def _shows_evidence(frame: Frame, outcome: Outcome) -> bool:
    written = (value for record in outcome.writes.values() for value in record.values())
    has_state = any(
        (change.duty is not None if type(key[0]) is Alloc else key not in outcome.restored)
        and key[1] is not frame.engine.iterator_order
        for key, change in outcome.states.items()
    )
    return has_state or any(has_source(value.flows) for value in (outcome.result, *written))
