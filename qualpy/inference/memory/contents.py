"""Everything that a value holds: the flows in it, and the objects that it reaches."""

from functools import cache

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import origins
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import (
    DECLARED,
    FRAME,
    LENGTH,
    MOVED,
    SOURCE,
    Alloc,
    Instance,
    Key,
    Location,
    Ref,
    Symbol,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import (
    NO_FLOWS,
    PLAIN,
    Flows,
    Value,
    add,
    better,
    coarse_flows,
    followed_by,
    merged,
    pointing_to,
    then,
)

_NOT_CONTENT = (LENGTH, DECLARED, SOURCE, MOVED)
# An object is gone through once for each set of labels on the way to it, up to so many.
_MOST_WAYS = 3


def flows_of(frame: Frame, value: Value) -> Flows:
    """What flows into the value or anything that it holds."""
    for ref in value.refs:
        if type(ref) is Symbol or (
            type(ref) is Alloc and (ref in frame.state.heap or frame.engine.uses_markers)
        ):
            break
    else:
        return value.flows
    if type(ref) is Symbol and len(value.refs) == 1 and not value.flows and _is_as_given(frame, ref):
        labels, steps = tag = value.refs[ref]
        if label.TAINT in labels and not frame.engine.keeps_clean:
            return NO_FLOWS
        return {ref: (label.of_flow(labels), steps) if labels else tag}
    return flows_of_any(frame, [value])


def flows_of_any(frame: Frame, values: list[Value]) -> Flows:
    """In one walk, since they may hold much the same."""
    found: Flows = {}
    _gather(frame, values, found)
    return coarse_flows(found) or NO_FLOWS


def _is_as_given(frame: Frame, symbol: Symbol) -> bool:
    """Whether it holds just what it held on entry, as most do."""
    return symbol.root not in frame.written and not frame.engine.uses_markers


def _gather(frame: Frame, values: list[Value], found: Flows) -> None:
    """Breadth first, so that each origin is found by a short path."""
    engine, heap, known = frame.engine, frame.state.heap, frame.state.known
    drops_clean = not engine.keeps_clean
    pending = [(value, PLAIN) for value in values]
    seen: dict[Ref, list[label.Labels]] = {}
    opened: set[tuple[Symbol, bool, object]] = set()
    for value, outer in pending:
        for origin, tag in value.flows.items():
            old = found.get(origin)
            if old is not None and old[0] <= tag[0] | outer[0]:
                continue
            if engine.spent not in tag[0]:
                found[origin] = then(tag, outer) if old is None else better(old, then(tag, outer))
        for ref, tag in value.refs.items():
            is_symbol = type(ref) is Symbol
            if not is_symbol and not (type(ref) is Alloc and (ref in heap or engine.uses_markers)):
                continue
            if tag[0]:
                if drops_clean and label.TAINT in tag[0]:
                    continue
                tag = (label.of_flow(tag[0]), tag[1])
            labels = label.combine(tag[0], outer[0]) if tag[0] and outer[0] else tag[0] or outer[0]
            if (ways := seen.get(ref)) is None:
                ways = seen[ref] = []
            elif len(ways) >= _MOST_WAYS:
                # Each further visit has fewer labels than the last, so a tangled heap takes few.
                labels &= ways[-1]
            if labels in ways:
                continue
            ways.append(labels)
            tag = then(tag, outer)
            tag = tag if tag[0] == labels else (labels, tag[1])
            if (
                engine.uses_markers
                and (type(ref) is Symbol or type(ref) is Alloc)
                and (ref not in frame.unmarked or ref in known)
            ):
                for origin, inner in followed_by(origins.held_sources(frame, ref), tag).items():
                    add(found, origin, inner)
            if type(ref) is Symbol:
                add(found, ref, tag)
                records = []
                for at, is_in_a_field in _written_under(frame, ref) if ref.root in frame.written else ():
                    if at in heap and (at, is_in_a_field, tag[0]) not in opened:
                        opened.add((at, is_in_a_field, tag[0]))
                        records.append((heap[at], is_in_a_field))
            elif type(ref) is Alloc and (type(ref.kind) is Instance or engine.is_generator(ref.kind)):
                records = [(heap[ref], False)] if ref in heap else []
            else:
                continue
            inside = (label.of_fields(tag[0]), tag[1]) if records else tag
            for record, is_in_a_field in records:
                for key, held in record.items():
                    if not held.is_inert() and is_content(key):
                        pending.append(
                            (
                                frame.refined(held) if known else held,
                                inside if is_in_a_field or is_attribute(key) else tag,
                            )
                        )
    frame.summary.work += len(pending) // 6


def _written_under(frame: Frame, symbol: Symbol) -> list[tuple[Symbol, bool]]:
    """The symbols at or below it that were stored into, and whether an attribute leads to each."""
    written, (done, found) = frame.written[symbol.root], frame.written_under.get(symbol) or (0, [])
    if done < len(written):
        below = (at for at in written[done:] if at.may_be_under(symbol))
        found += [(at, any(map(is_attribute, at.path[symbol.depth :]))) for at in below]
        frame.written_under[symbol] = len(written), found
    return found


@cache
def is_content(key: Key) -> bool:
    return isinstance(key, tuple) or not (key in _NOT_CONTENT or key.startswith(("#arg", FRAME)))


def reachable(frame: Frame, values: list[Value]) -> dict[Location, None]:
    """The locations that can be reached from these values, nearest first."""
    found: dict[Location, None] = {}
    heap = frame.state.heap
    for value in values:
        for ref in value.refs:
            if (type(ref) is Alloc or type(ref) is Symbol) and ref not in found:
                found[ref] = None
                values += heap.get(ref, EMPTY_RECORD).values()
                if type(ref) is Symbol and ref.root in frame.written:
                    values += (pointing_to(at) for at, _ in _written_under(frame, ref) if at not in found)
    return found


def flows_of_all(frame: Frame, values: list[Value]) -> Flows:
    flows = NO_FLOWS
    for value in values:
        flows = merged(flows, flows_of(frame, value))
    return coarse_flows(flows)


def computed(frame: Frame, flows: Flows) -> Flows:
    """The flows of a result that an operator or an outside function derives from its operands."""
    return followed_by(flows, (label.COMPUTED, ())) if frame.engine.has_narrow_orders else flows
