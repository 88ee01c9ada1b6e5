"""Merges objects that have become too many. Dicts and tuples keep their items apart, one level deep."""

from qualpy.inference.limits import VAST
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import LENGTH, REST, Alloc, Instance, Key
from qualpy.inference.store.state import EMPTY_RECORD, Record, length_in
from qualpy.inference.store.values import (
    ABSENT_VALUE,
    NO_FLOWS,
    NOTHING,
    PLAIN,
    SOMETHING,
    Flows,
    Refs,
    Value,
    coarse_flows,
    merged,
    opaque,
    pointing_to,
)

# Of a tuple its length, and of a dict None; then the key.
Parts = dict[tuple[int | None, Key], Flows]
_LONGEST_TUPLE = 8


def flattened(frame: Frame, value: Value) -> Value:
    """The value with its plain objects folded into their flows, and its dicts and tuples into a few."""
    stateful = {key[0] for key in frame.state.states}
    folded: Refs = {
        r: tag
        for r, tag in value.refs.items()
        if type(r) is Alloc and type(r.kind) is Instance and r not in stateful
    }
    if not folded:
        return value
    frame.caps["objects of a value"] = None
    if states := frame.state.states:
        # What they held is out of sight from now on, which is not to have dropped it.
        held = contents.reachable(frame, [Value(folded)])
        states.update({key: entry.handed_on() for key, entry in states.items() if key[0] in held})
    refs = {ref: tag for ref, tag in value.refs.items() if ref not in folded}
    whole = Value(folded, value.flows)
    # Each item takes a walk of the heap, which a vast function can't afford.
    is_vast = frame.summary.work > VAST
    parts, rest = ({}, whole.labelled(label.FROM_INSIDE)) if is_vast else taken_apart(frame, whole)
    kinds: Refs = {frame.engine.vaguely(ref.kind): PLAIN for ref in rest.refs if type(ref) is Alloc}
    refs |= kinds if len(kinds) <= 4 else SOMETHING.refs
    flows = contents.flows_of(frame, rest)
    return Value(refs | put_together(frame, parts).refs, flows)


def taken_apart(frame: Frame, value: Value) -> tuple[Parts, Value]:
    """What flows into each item of its tuples and its dicts of named items; and the value without those."""
    items: dict[tuple[int | None, Key], list[Value]] = {}
    others: Refs = {}
    for ref, tag in value.refs.items():
        record = frame.state.heap.get(ref, EMPTY_RECORD) if type(ref) is Alloc else EMPTY_RECORD
        length = length_in(record)
        if type(ref) is not Alloc or not _has_parts(frame, ref, record, length):
            others[ref] = tag
            continue
        for key, held in record.items():
            if contents.is_content(key):
                item = frame.refined(held).tagged((label.inherited(tag[0]), tag[1]))
                items.setdefault((length, key), []).append(item)
    parts = {place: contents.flows_of_any(frame, held) for place, held in items.items()}
    return parts, Value(others, value.flows, value.facts)


def _has_parts(frame: Frame, location: Alloc, record: Record, length: int | None) -> bool:
    if location.kind is frame.engine.tuple:
        return length is not None and 1 < length <= _LONGEST_TUPLE
    return location.kind is frame.engine.dict and any(
        type(key) is tuple and type(key[0]) is str for key in record
    )


def joined(one: Parts, other: Parts) -> Parts:
    return one | {key: merged(one.get(key, NO_FLOWS), flows) for key, flows in other.items()}


def put_together(frame: Frame, parts: Parts) -> Value:
    """One tuple of each length, and one dict, from which any key may be missing."""
    made: Refs = {}
    for length in dict.fromkeys(length for length, _ in parts):
        location = frame.new_location(frame.engine.dict if length is None else frame.engine.tuple, many=True)
        record: Record = {REST: SOMETHING}
        if length is not None:
            record = {LENGTH: pointing_to(length), **{(index,): SOMETHING for index in range(length)}}
        earlier = frame.state.heap.get(location, EMPTY_RECORD)
        record |= earlier
        if length_in(record) != length:
            record[LENGTH] = SOMETHING
        for (size, key), flows in parts.items():
            if flows and size == length:
                unset = ABSENT_VALUE if type(key) is tuple else NOTHING
                record[key] = frame.join(record.get(key, unset), opaque(coarse_flows(flows)))
        frame.state.heap[location], made[location] = record, PLAIN
    return Value(made)
