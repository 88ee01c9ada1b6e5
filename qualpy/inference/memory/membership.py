"""What a guard on each element shows of the whole."""

from collections.abc import Hashable

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.knowledge import Iterated, Knowledge, both, cleared
from qualpy.inference.store.labels import Labels, of_each
from qualpy.inference.store.references import ABSENT, UNKNOWN, Alloc, Symbol
from qualpy.inference.store.state import EMPTY_RECORD, Record, length_in
from qualpy.inference.store.summary import IS_MAPPING
from qualpy.inference.store.values import Value
from qualpy.ir import uses


def note_source(frame: Frame, source: Value) -> None:
    """Of something that is looped over, whether that may give only its keys."""
    for ref in source.refs:
        for kind in frame.kinds(ref):
            may_be_one = kind is UNKNOWN and (type(ref) is Alloc or _is_used_as_one(frame, source))
            if may_be_one or frame.engine.dispatcher.has_keys(kind):
                frame.mappings_iterated.add(source.ident)


def _is_used_as_one(frame: Frame, source: Value) -> bool:
    if frame.used_as_mappings is None:
        frame.used_as_mappings = uses.mappings_in(frame.engine.graph(frame.function), len(frame.parameters))
    ident, registers = source.ident, frame.state.registers
    key = ident.key if type(ident) is Symbol else ident[-1] if type(ident) is tuple else None
    return any(
        registers[at].ident == ident if type(at) is int else at == key for at in frame.used_as_mappings
    )


def all_elements(frame: Frame, ident: Hashable) -> Hashable:
    """What is cleared when each element is. Checking a mapping's keys says nothing of its values."""
    return Iterated(ident) if ident in frame.mappings_iterated else frame.keys_given.get(ident, ident)


def _own_cleared(frame: Frame, ident: Hashable, labels: Labels) -> Knowledge:
    """In a display such as `(x, y)`, the elements are the variables."""
    found = cleared(all_elements(frame, ident), of_each(labels))
    if type(ident) is Symbol:
        frame.demand(ident, IS_MAPPING)
    if type(ident) is not Alloc or ident.kind not in (frame.engine.tuple, frame.engine.list):
        return found
    record = frame.state.heap.get(ident, EMPTY_RECORD)
    for key, item in record.items():
        if type(key) is tuple and (length_in(record) is not None or ABSENT not in item.refs):
            found = both(found, cleared(item.ident, labels), frame.domains)
    return found


def each_cleared(frame: Frame, ident: Hashable, labels: Labels) -> Knowledge:
    """Every element has passed a guard."""
    found = _own_cleared(frame, ident, labels)
    gathered = frame.spread_into.get(ident, [])
    if all(records == _records_of(frame, each) for each, records in gathered):
        for part, _ in gathered[1:]:
            found = both(found, _own_cleared(frame, part.ident, labels), frame.domains)
    return found


def note_spread(frame: Frame, whole: Value, parts: list[Value]) -> Value:
    """A new sequence has all their elements, until it or one of them changes."""
    for part in parts:
        note_source(frame, part)
    frame.spread_into[whole.ident] = [(each, _records_of(frame, each)) for each in (whole, *parts)]
    return whole


def _records_of(frame: Frame, value: Value) -> list[Record | None]:
    return [frame.state.heap.get(location) for location in value.locations()]


def as_checked(frame: Frame, owner: Value, element: Value) -> Value:
    known = frame.state.known.get(Iterated(owner.ident)) if frame.mappings_iterated else None
    return element if known is None else element.labelled(known.labels)
