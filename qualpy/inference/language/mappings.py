"""The operations that only mappings have."""

from functools import partial

from qualpy.inference.language import iteration, subscripts
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_wholes, heap, membership, paths, symbols
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Iterated, Test, cleared
from qualpy.inference.store.labels import CLEAN
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    ELEMENT,
    KEYS,
    NONE,
    OWN,
    REST,
    VIEWED,
    Alloc,
    Key,
    Symbol,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record
from qualpy.inference.store.values import NONE_VALUE, NOTHING, SOMETHING, Value

_MOST_MAPPINGS = 3


def get(frame: Frame, owner: Value, key: Value, default: Value = NONE_VALUE) -> Value:
    """Finding something in a table of constant keys shows that the key is one of those."""
    found = look_up(frame, owner, key, default)
    if default.is_only_none() and subscripts.is_allow_list(frame, owner, key):
        return found.with_test(Test(cleared(key.ident, CLEAN), {}))
    return found


def look_up(frame: Frame, owner: Value, key: Value, default: Value = NONE_VALUE) -> Value:
    value = subscripts.stored_item(frame, owner, key)
    is_sure = ABSENT not in value.refs and all(_has_key(frame, ref, owner, key) for ref in owner.refs)
    result = value.without(ABSENT)
    if is_sure:
        return result
    if (
        default.is_only_none()
        and "null-access" not in frame.engine.settings.enabled
        and any(type(ref) is not Alloc or not frame.engine.is_container(ref.kind) for ref in owner.refs)
    ):
        # Of a mapping that can't be seen, there is no evidence that the key is missing.
        return result.with_facts(None) if result.refs else SOMETHING
    if default is key or (default.ident is not None and default.ident == key.ident):
        default = frame.hooks.derived("get", (owner, key), default)
    joined = frame.join(result if default.is_only_none() else frame.refined(result), default)
    if default.is_only_none() and type(result.ident) is tuple and result.ident[0] == owner.ident:
        # So that a test of `d.get(key)` holds for `d[key]`.
        return joined.named(result.ident)
    return joined.named((owner.ident, key.ident, default.ident)) if result.refs and default.refs else joined


def _has_key(frame: Frame, ref: object, owner: Value, key: Value) -> bool:
    record = frame.state.heap.get(ref, EMPTY_RECORD) if isinstance(ref, (Alloc, Symbol)) else EMPTY_RECORD
    keys = subscripts.item_keys(frame, owner, key)
    return all(each != ANY_ITEM and each in record and ref not in record[each].refs for each in keys)


def set_default(frame: Frame, owner: Value, key: Value, default: Value = NONE_VALUE) -> Value:
    value = look_up(frame, owner, key, default)
    subscripts.store_item(frame, owner, key, subscripts.as_stored(frame, value))
    return value


def update(frame: Frame, owner: Value, other: Value = NOTHING, arguments: Arguments | None = None) -> Value:
    """From a mapping or from pairs, and from keywords."""
    engine = frame.engine
    kinds = [kind for ref in other.refs for kind in frame.kinds(ref)]
    if other.refs and not other.is_only_none():
        if any(map(engine.is_mapping, kinds)) or not any(
            engine.is_container(k) or engine.is_generator(k) for k in kinds
        ):
            _update_from_mapping(frame, owner, other)
        else:
            _update_from_pairs(frame, owner, other)
    for name, value in arguments.named.items() if arguments else ():
        subscripts.store_item(frame, owner, frame.engine.constant(name), subscripts.as_stored(frame, value))
    for mapping in arguments.mappings if arguments else ():
        _update_from_mapping(frame, owner, mapping)
    return owner


def _update_from_mapping(frame: Frame, owner: Value, other: Value) -> None:
    options = other.without(NONE).refs
    if 1 < len(options) <= _MOST_MAPPINGS and not other.flows:
        # As for `dict(given or {})`. Together they would have no keys of their own.
        paths.either(frame, [partial(_update_with_one, frame, owner, other.only(ref)) for ref in options])
    else:
        _update_with_one(frame, owner, other)


def _update_with_one(frame: Frame, owner: Value, other: Value) -> Value:
    keys, location = heap.layout(frame, other), other.location()
    known: list[Key] = [(key,) for key in keys] if isinstance(keys, tuple) else []
    record = frame.state.heap.get(location, EMPTY_RECORD) if location is not None else EMPTY_RECORD
    if not isinstance(keys, tuple):
        known = [key for key in record if type(key) is tuple]
        is_made_here = type(location) is Alloc and frame.engine.is_container(location.kind)
        if declared := symbols.declared_keys(frame, other):
            known += [(name,) for name in declared]
        elif not is_made_here or REST in record or OWN in record or other.flows:
            heap.write(frame, owner, ANY_ITEM, heap.other_items(frame, other))
            checked_wholes.before_new_key(frame, owner, keys_added := _keys(frame, other))
            heap.write(frame, owner, KEYS, keys_added)
    for key in known:
        value = heap.read(frame, other, key)
        for target, is_sure in heap.targets(frame, owner, value, fields={key: value}):
            heap.write_at(frame, target, key, value.without(ABSENT), is_sure and ABSENT not in value.refs)
    return owner


def _update_from_pairs(frame: Frame, owner: Value, pairs: Value) -> None:
    sequence = iteration.consume(frame, pairs)
    length = heap.layout(frame, sequence, demand=False)
    keys: list[Key] = [(index,) for index in range(length)] if isinstance(length, int) else [ELEMENT]
    for position in keys:
        pair = heap.read_item(frame, sequence, position)
        if pair.refs:
            key, value = (heap.read_item(frame, pair, (index,)) for index in (0, 1))
            subscripts.store_item(frame, owner, key, value, may_be_kept=position == ELEMENT)


def keys(frame: Frame, owner: Value) -> Value:
    made = frame.new(frame.engine.list, {REST: _keys(frame, owner)})
    frame.mappings_iterated.add(owner.ident)
    frame.sets_made_of[made.ident] = Iterated(owner.ident)
    frame.keys_given[made.ident] = Iterated(owner.ident)
    return made


def _keys(frame: Frame, owner: Value) -> Value:
    return membership.as_checked(frame, owner, heap.read_item(frame, owner, KEYS))


def values(frame: Frame, owner: Value) -> Value:
    record: Record = {VIEWED: owner} if type(owner.location()) is Alloc else {}
    return frame.new(frame.engine.list, record | {REST: heap.read_item(frame, owner, ANY_ITEM)})


def pair_in(frame: Frame, owner: Value, many: bool) -> Value:
    parts = [_keys(frame, owner), heap.read_item(frame, owner, ANY_ITEM)]
    return (
        frame.new(frame.engine.tuple, heap.sequence_record(frame, parts), many=many)
        if parts[1].refs
        else NOTHING
    )


def items(frame: Frame, owner: Value) -> Value:
    made = frame.new(frame.engine.list, {REST: pair_in(frame, owner, many=True)})
    frame.mappings_iterated.add(owner.ident)
    frame.items_of[made.ident] = owner
    frame.keys_given[made.ident] = Iterated(owner.ident)
    return made
