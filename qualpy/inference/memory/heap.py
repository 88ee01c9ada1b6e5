"""Reading and writing fields, with strong updates where a location is linear."""

from collections.abc import Iterator

from qualpy.inference.limits import WIDE
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import (
    checked_parts,
    checked_wholes,
    constraints,
    contents,
    defaults,
    folding,
    forgetting,
    last_stores,
    masks,
    typestate,
)
from qualpy.inference.store import labels as label
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    BELOW,
    ELEMENT,
    KEYS,
    LENGTH,
    MAKER,
    MERGED,
    MOVED,
    NONE,
    OWN,
    REST,
    SHOWN,
    UNPROVED,
    Alloc,
    Instance,
    Key,
    Location,
    Symbol,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record, length_in
from qualpy.inference.store.summary import LAYOUT, Layout
from qualpy.inference.store.values import (
    ABSENT_VALUE,
    NOTHING,
    PLAIN,
    SOMETHING,
    Value,
    followed_by,
    opaque,
    pointing_to,
    some_part_of,
)

_UNPLACED = (ANY_ITEM, ELEMENT)

# Items past this many share one field.
MOST_ITEMS = 64
_ITEM_FIELDS = (REST, ANY_ITEM)


def read(frame: Frame, owner: Value, key: Key) -> Value:
    """What a field may hold. A field that may not have been set includes ABSENT."""
    if key in (SHOWN, UNPROVED):
        return opaque((masks.shown if key == SHOWN else defaults.unproved)(frame, owner))
    if key == BELOW:
        # Only a cap has lost the path. Where no analysis is wider, that is no ground for doubt.
        flows = contents.flows_of(frame, owner)
        frame.caps["depth of a path"] = None
        return opaque(flows if frame.context.level == WIDE else some_part_of(flows))
    is_stored = frame.stored_through and (owner.ident, key) in frame.stored_through
    if is_stored and (stored := last_stores.read(frame, owner, key)) is not None:
        return stored
    result = NOTHING
    for ref, tag in owner.refs.items():
        if type(ref) is Symbol:
            part = _read_symbol(frame, ref, key)
            if ref.has_items and ref.root in frame.written:
                part = _with_twins(frame, ref, key, part)
        elif type(ref) is Alloc:
            part = _read_allocation(frame, ref, key)
        elif ref is NONE or ref is ABSENT:
            continue
        elif ref is frame.engine.text and not is_attribute(key) and key != MAKER:
            part = frame.engine.some_text
        else:
            part = ABSENT_VALUE if is_attribute(key) else SOMETHING
        if tag is not PLAIN:
            part = part.tagged((label.inherited(tag[0]), tag[1]))
        result = part if result is NOTHING else frame.join(result, part)
    if owner.flows:
        flows = some_part_of(owner.flows) if is_attribute(key) else owner.flows
        flows = followed_by(flows, (label.COMPUTED, ())) if frame.engine.has_narrow_orders else flows
        result = (result if result.refs else SOMETHING).with_flows(flows)
        if result.facts is not None:
            result = result.with_facts(None)
    return checked_parts.applied(frame, owner, key, result) if is_stored else result


def read_item(frame: Frame, owner: Value, key: Key) -> Value:
    return read(frame, owner, key).without(ABSENT)


def other_items(frame: Frame, mapping: Value) -> Value:
    """What it may hold under the keys that this function hasn't seen being stored."""
    location = mapping.location()
    record = frame.state.heap.get(location) if location is not None else None
    if location is None or record is None:
        return read_item(frame, mapping, ANY_ITEM)
    parts = [record[key] for key in (*_ITEM_FIELDS, OWN) if key in record]
    is_seen = isinstance(location, Alloc) and frame.engine.is_container(location.kind)
    unseen = frame.value_of(location.child(ANY_ITEM)) if isinstance(location, Symbol) else SOMETHING
    rest = frame.join_all([*parts, NOTHING if is_seen else unseen])
    return rest.tagged(mapping.refs[location]).with_flows(mapping.flows)


def _with_twins(frame: Frame, symbol: Symbol, key: Key, value: Value) -> Value:
    """Also what was stored through another path that may lead to the same item."""
    for twin in frame.written[symbol.root]:
        if twin is not symbol and twin in frame.state.heap and twin.may_be(symbol):
            value = frame.join(value, _read_symbol(frame, twin, key))
            frame.summary.work += 1
    return value


def _read_symbol(frame: Frame, symbol: Symbol, key: Key) -> Value:
    record = frame.state.heap.get(symbol)
    if record is None:
        return frame.refined(frame.value_of(symbol.child(key)))
    if key in _UNPLACED:
        return frame.join_all([frame.value_of(symbol.child(key)), *_contents(frame, symbol, record, key)])
    if key == KEYS:
        return frame.join(frame.value_of(symbol.child(key)), record.get(KEYS, NOTHING))
    value = record.get(key)
    if value is not None:
        return frame.refined(value)
    if type(key) is not tuple:
        parts = [frame.refined(frame.value_of(symbol.child(key)))]
    else:
        parts = [frame.refined(frame.value_of(symbol.child(ANY_ITEM if MOVED in record else key)))]
        parts += [record[name] for name in _ITEM_FIELDS if name in record]
    return _with_own(frame.join_all(parts), record)


def _read_allocation(frame: Frame, location: Alloc, key: Key) -> Value:
    record = frame.state.heap.get(location, EMPTY_RECORD)
    is_container = frame.engine.is_container(location.kind)
    if key in _UNPLACED:
        parts = list(_contents(frame, location, record, key))
        return frame.join_all(parts if is_container else [*parts, SOMETHING])
    if key == KEYS:
        return _with_own(
            frame.join_all([*_keys(frame, record), NOTHING if is_container else SOMETHING]), record
        )
    value = record.get(key)
    if value is not None and ABSENT not in value.refs:
        return frame.refined(value)
    value = value or ABSENT_VALUE
    if type(key) is tuple:
        if REST in record:
            rest = record[REST]
            value = frame.join(value, rest.labelled(label.IN_DOUBT) if MERGED in record else rest)
        if not is_container:
            value = frame.join(value, SOMETHING)
    return _with_own(value, record)


def _with_own(value: Value, record: Record) -> Value:
    if OWN not in record:
        return value
    return Value(value.refs or SOMETHING.refs, value.with_flows(some_part_of(record[OWN].flows)).flows)


def _contents(frame: Frame, location: Location, record: Record, key: Key) -> Iterator[Value]:
    """The items, or for a loop over a mapping the keys."""
    kinds = frame.kinds(location)
    mappings = [frame.engine.is_mapping(kind) for kind in kinds] if key == ELEMENT else [False]
    if any(mappings) or (key == ELEMENT and KEYS in record):
        yield from _keys(frame, record)
    if not all(mappings):
        for name, value in record.items():
            if type(name) is tuple or name in _ITEM_FIELDS:
                yield frame.refined(value).without(ABSENT)
    if OWN in record:
        yield record[OWN]


def _keys(frame: Frame, record: Record) -> Iterator[Value]:
    for name, value in record.items():
        if type(name) is tuple:
            yield frame.engine.constant(name[0])
        elif name == KEYS:
            yield value


def layout(frame: Frame, value: Value, demand: bool = True) -> Layout:
    """The length of a sequence or the keys of a mapping, if they are known for sure."""
    location = value.location()
    if type(location) is Symbol:
        if demand:
            frame.demand(location, LAYOUT)
        frame.kinds(location)
        on_entry, record = frame.sketches[location].layout, frame.state.heap.get(location)
        return on_entry if record is None else _keys_after(on_entry, record)
    record = None if location is None else frame.state.heap.get(location)
    if demand and record is not None and REST in record:
        _demand_layout_behind(frame, record[REST])
    if record is None or value.flows or REST in record or OWN in record or not isinstance(location, Alloc):
        return None
    if frame.engine.is_mapping(location.kind):
        present = [(key[0], ABSENT not in item.refs) for key, item in record.items() if type(key) is tuple]
        return tuple(key for key, _ in present) if all(sure for _, sure in present) else None
    return length_in(record)


def _demand_layout_behind(frame: Frame, items: Value) -> None:
    """They may be a helper's `*args`, whose callers know the order."""
    for origin in (*items.refs, *items.flows):
        if type(origin) is Symbol and origin.parent is not None and origin.key == ELEMENT:
            frame.demand(origin.parent, LAYOUT)


def _keys_after(on_entry: Layout, record: Record) -> Layout:
    """What is left of a layout, as of `**kwargs` after a `pop`, or of a list after a store."""
    if not isinstance(on_entry, tuple):
        return on_entry if record and all(type(key) is tuple for key in record) else None
    keys = dict.fromkeys(on_entry)
    for key, item in record.items():
        if type(key) is not tuple or (ABSENT in item.refs and len(item.refs) > 1):
            return None
        if ABSENT in item.refs:
            keys.pop(key[0], None)
        else:
            keys[key[0]] = None
    return tuple(keys)


def sequence_record(frame: Frame, items: list[Value], rest: Value = NOTHING) -> Record:
    """For a sequence that starts with `items` and goes on with any number of `rest`."""
    if len(items) > MOST_ITEMS:
        frame.caps["items of a container"] = None
        items, rest = items[:MOST_ITEMS], frame.join_all([*items[MOST_ITEMS:], rest])
    record: Record = {(index,): item for index, item in enumerate(items)}
    if rest is NOTHING:
        record[LENGTH] = pointing_to(len(items))
    else:
        record[REST] = rest
    return record


def locations_of(owner: Value) -> list[tuple[Location, bool]]:
    """The locations that a change through this value may hit, and whether it surely hits each."""
    refs, found = owner.refs, owner.locations()
    is_sure = len(found) == 1 == len(refs) - (NONE in refs) - (ABSENT in refs) and not found[0].many
    return [(location, is_sure) for location in found]


def targets(
    frame: Frame, owner: Value, stored: Value = NOTHING, is_change: bool = True, fields: Record = EMPTY_RECORD
) -> list[tuple[Location, bool]]:
    """Like `locations_of`, for a change that is about to be made. With `fields`, only to those."""
    found = locations_of(owner)
    if found:
        checked_wholes.before_change(frame, owner, stored, fields)
    for key, value in fields.items() if frame.state.known else ():
        forgetting.before_store(frame, owner, key, value)
    if (frame.state.known or owner.flows) and owner.ident is not None:
        forgetting.before_change(frame, owner, tuple(fields), is_one_object=len(found) < 2)
    if frame.engine.tracks_references:
        frame.machine.check_change(owner, stored, is_change)
    if stored.refs and len(found) < len(owner.refs) - (NONE in owner.refs):
        typestate.give_away(frame, stored)
    if frame.state.states and stored.refs:
        if any(_is_foreign(frame, location) for location, _ in found):
            typestate.hand_on(frame, stored)
        if is_change and any(type(location) is Symbol for location, _ in found):
            typestate.share(frame, stored)
    return found


def _is_foreign(frame: Frame, location: Location) -> bool:
    """Whether it is an object of unknown code, which may keep what it is given."""
    if isinstance(location, Symbol):
        return location.key == BELOW
    return type(location.kind) is Instance and not location.kind.exact


def write(frame: Frame, owner: Value, key: Key, value: Value) -> None:
    for location, is_sure in targets(frame, owner, value, fields={key: value}):
        write_at(frame, location, key, value, is_sure)


def write_at(
    frame: Frame, location: Location, key: Key, value: Value, is_sure: bool, is_published: bool = False
) -> None:
    if type(location) is Symbol and location.key == BELOW:
        assert location.parent is not None
        location, key, value = (
            location.parent,
            OWN,
            opaque(followed_by(contents.flows_of(frame, value), (label.FROM_INSIDE, ()))),
        )
    if frame.engine.uses_markers and not is_attribute(key):
        frame.machine.check_item(location, key, value)
    if type(location) is Symbol and location.scope is not None and not frame.is_interface(location):
        if not is_published:
            constraints.store_static(frame, location, key, value)
        constraints.note_parked(frame, location, key, value)
    record = frame.state.heap.get(location, EMPTY_RECORD)
    if type(key) is tuple and key not in record and len(record) > MOST_ITEMS:
        frame.caps["items of a container"] = None
        key = REST
    changed: Record
    if key == ANY_ITEM:
        changed = {name: frame.join(old, value) for name, old in record.items() if type(name) is tuple}
        rest = ANY_ITEM if type(location) is Symbol else REST
        if LENGTH not in record or length_in(record) is None:
            changed[rest] = frame.join(record.get(rest, NOTHING), value)
    elif key in (REST, KEYS, OWN, MOVED):
        changed = {key: frame.join(record.get(key, NOTHING), value)}
        if key == REST and LENGTH in record:
            changed[LENGTH] = SOMETHING
    elif is_sure:
        changed = {key: value}
    else:
        unset = frame.value_of(location.child(key)) if type(location) is Symbol else ABSENT_VALUE
        changed = {key: frame.join(record.get(key, unset), value)}
    if len(changed.get(key, value).refs) > frame.limits.objects:
        most = frame.limits.objects
        changed |= {name: folding.flattened(frame, v) for name, v in changed.items() if len(v.refs) > most}
    replace(frame, location, record | changed, key)


def replace(frame: Frame, location: Location, record: Record, key: Key | None = None) -> None:
    """`key` is the one that was stored under, if there is just one."""
    state = frame.state
    if type(location) is Symbol and location not in state.heap:
        written = frame.written.setdefault(location.root, [])
        if location not in written:
            written.append(location)
    state.heap[location] = record
    if location in frame.parked:
        frame.changed_since_parked[frame.parked[location]] = None
    if state.known:
        forgetting.after_change(frame, location, key)


def shuffle_at(frame: Frame, location: Location) -> None:
    """The items have changed places, or some have gone."""
    record = frame.state.heap.get(location, EMPTY_RECORD)
    items = [value.without(ABSENT) for key, value in record.items() if type(key) is tuple or key == REST]
    kept: Record = {key: value for key, value in record.items() if type(key) is not tuple and key != LENGTH}
    if any(map(frame.engine.is_mapping, frame.kinds(location))):
        kept |= {key: frame.join(value, ABSENT_VALUE) for key, value in record.items() if type(key) is tuple}
    else:
        if items:
            kept[REST] = frame.join_all(items)
        if type(location) is Symbol:
            kept[MOVED] = SOMETHING
    replace(frame, location, kept)


def disturb(frame: Frame, location: Location) -> None:
    """Code that can't be seen may have changed the object: its constants are no longer sure."""
    forgetting.after_unseen_change(frame, location)
    record = frame.state.heap.get(location)
    if record is None or (type(location) is Alloc and location.kind is frame.engine.tuple):
        return
    if type(location) is Alloc and frame.engine.is_container(location.kind):
        unsure: Record = {
            key: value.with_facts(None) for key, value in record.items() if value.facts is not None
        }
        unsure |= {REST: frame.join(record.get(REST, NOTHING), SOMETHING), LENGTH: SOMETHING}
    else:
        unsure = {
            key: frame.join(value, SOMETHING) if value.is_only_none() else Value(value.refs, value.flows)
            for key, value in record.items()
            if is_attribute(key) and (value.facts is not None or value.is_only_none())
        }
    if unsure:
        replace(frame, location, record | unsure)


def forget_globals(frame: Frame) -> None:
    """Globals may again hold whatever the program stores in them."""
    frame.disturbs_globals = True
    if frame.function.code.kind == "function" and not frame.state.states:
        for root, written in frame.written.items():
            for location in written if root.is_static else ():
                frame.state.heap.pop(location, None)
