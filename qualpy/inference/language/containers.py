"""The operations on sequences and sets that stubs name with `@operation`, and those that mappings share."""

from collections.abc import Callable

from qualpy.inference.checking import requirements
from qualpy.inference.language import iteration, mappings, subscripts
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, forgetting, heap, symbols
from qualpy.inference.store.knowledge import HAS_MESSAGES, Element
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    DECLARED,
    KEYS,
    LENGTH,
    OWN,
    REST,
    Alloc,
    Location,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record, length_in
from qualpy.inference.store.values import ABSENT_VALUE, NONE_VALUE, NOTHING, SOMETHING, Value, pointing_to

# Rearranges a sequence's items, or says with None that it can't tell how.
_Edit = Callable[[list[Value]], list[Value] | None]


def _edit(
    frame: Frame, owner: Value, edit: _Edit, added: Value = NOTHING, keeps_places: bool = False
) -> None:
    """Edit the items exactly where all are known. Otherwise `added` joins those of unknown position."""
    for location, is_sure in heap.targets(frame, owner, added):
        record = frame.state.heap.get(location, EMPTY_RECORD)
        length = length_in(record) if is_sure and type(location) is Alloc and REST not in record else None
        items = None if length is None else edit([record.get((index,), SOMETHING) for index in range(length)])
        if items is not None:
            if DECLARED in record and added.refs:
                requirements.check_stored_item(frame, location, REST, added)
            others = {key: value for key, value in record.items() if type(key) is not tuple and key != LENGTH}
            heap.replace(frame, location, others | heap.sequence_record(frame, items))
            continue
        if not keeps_places:
            forgetting.detach(frame, owner, ())
            heap.shuffle_at(frame, location)
        if added is not NOTHING:
            heap.write_at(frame, location, REST, added, False)


def append(frame: Frame, owner: Value, item: Value) -> Value:
    item = subscripts.as_stored(frame, item)
    _edit(frame, owner, lambda items: [*items, item], item, keeps_places=True)
    note_message(frame, owner, item)
    return NONE_VALUE


def note_message(frame: Frame, owner: Value, item: Value) -> None:
    """A container that gets a message or an offender isn't empty, so an empty one shows that all passed."""
    is_complaint = frame.engine.text in item.refs or type(item.ident) is Element
    if frame.state.known and type(owner.ident) is Alloc and is_complaint:
        frame.state.known[owner.ident] = HAS_MESSAGES


def add(frame: Frame, owner: Value, item: Value) -> Value:
    """For a collection that has no order."""
    heap.write(frame, owner, REST, subscripts.as_stored(frame, item))
    return NONE_VALUE


def extend(frame: Frame, owner: Value, iterable: Value = NOTHING) -> Value:
    if not iterable.refs:
        return owner
    sequence = iteration.consume(frame, iterable)
    length = heap.layout(frame, sequence, demand=False)
    new = (
        [heap.read_item(frame, sequence, (index,)) for index in range(length)]
        if isinstance(length, int)
        else None
    )
    if new is None and (parts := _start_and_rest(frame, sequence)) is not None:
        return extend(frame, extend(frame, owner, parts[0]), parts[1])
    if new != []:
        added = subscripts.as_stored(frame, iteration.element(frame, sequence))
        added = added if added.refs else SOMETHING
        _edit(
            frame,
            owner,
            lambda items: new and [*items, *(subscripts.as_stored(frame, item) for item in new)],
            added,
            keeps_places=True,
        )
    return owner


def _start_and_rest(frame: Frame, sequence: Value) -> tuple[Value, Value] | None:
    """A list of unknown length, cut after the first items that it surely has."""
    location = sequence.location()
    if type(location) is not Alloc or location.kind is not frame.engine.list or sequence.flows:
        return None
    record, start = dict(frame.state.heap.get(location, EMPTY_RECORD)), list[Value]()
    while ABSENT not in record.get((len(start),), ABSENT_VALUE).refs:
        start.append(record.pop((len(start),)))
    if not start or OWN in record:
        return None
    rest = frame.join_all(
        [item.without(ABSENT) for key, item in record.items() if type(key) is tuple or key == REST]
    )
    first = frame.new(location.kind, heap.sequence_record(frame, start))
    return first.tagged(sequence.refs[location]), frame.new(location.kind, {REST: rest}).tagged(
        sequence.refs[location]
    )


def fill(frame: Frame, owner: Value, iterable: Value = NOTHING, most: Value = NONE_VALUE) -> Value:
    """With a greatest length, each new item may push out an old one."""
    if not most.is_only_none():
        heap.write(frame, owner, REST, SOMETHING)
    extend(frame, owner, NOTHING if iterable.is_only_none() else iterable)
    return NONE_VALUE


def add_all(frame: Frame, owner: Value, *iterables: Value) -> Value:
    for iterable in iterables:
        heap.write(frame, owner, REST, subscripts.as_stored(frame, iteration.elements(frame, iterable)))
    return owner


def _index(frame: Frame, position: Value) -> int | None:
    constant = frame.constant(position)
    return constant[0] if constant and isinstance(constant[0], int) else None


def _is_name(frame: Frame, key: Value) -> bool:
    """Then the owner is a mapping, though its type may allow a list, as that of parsed JSON does."""
    return any(isinstance(each, str) for each in frame.constant(key) or ())


def insert(frame: Frame, owner: Value, position: Value, item: Value) -> Value:
    index, item = _index(frame, position), subscripts.as_stored(frame, item)
    _edit(frame, owner, lambda items: None if index is None else [*items[:index], item, *items[index:]], item)
    return NONE_VALUE


def prepend(frame: Frame, owner: Value, item: Value) -> Value:
    return insert(frame, owner, frame.engine.constant(0), item)


def pop(frame: Frame, owner: Value, key: Value | None = None, default: Value | None = None) -> Value:
    kinds = [kind for ref in owner.refs for kind in frame.kinds(ref)]
    if key is not None and (
        any(map(frame.engine.is_mapping, kinds))
        or _is_name(frame, key)
        or (
            not any(map(frame.engine.is_container, kinds))
            and (default is not None or _index(frame, key) is None)
        )
    ):
        value = mappings.look_up(frame, owner, key, default or NOTHING)
        delete(frame, owner, key)
        return value
    key = key or frame.engine.constant(-1)
    value = subscripts.stored_item(frame, owner, key).without(ABSENT)
    _remove_at(frame, owner, _index(frame, key))
    location = value.location()
    return SOMETHING if not value.refs else value if location and not location.many else value.named(None)


def pop_first(frame: Frame, owner: Value, *_: Value) -> Value:
    return pop(frame, owner, frame.engine.constant(0))


def pop_last(frame: Frame, owner: Value, *_: Value) -> Value:
    return pop(frame, owner)


def pop_any(frame: Frame, owner: Value, *_: Value) -> Value:
    value = heap.read_item(frame, owner, ANY_ITEM)
    shuffle(frame, owner)
    return value.named(None) if value.refs else SOMETHING


def _remove_at(frame: Frame, owner: Value, index: int | None) -> None:
    def edit(items: list[Value]) -> list[Value] | None:
        if index is None or not -len(items) <= index < len(items):
            return None
        del items[index]
        return items

    _edit(frame, owner, edit)


def delete(frame: Frame, owner: Value, key: Value) -> Value:
    kinds = [kind for ref in owner.refs for kind in frame.kinds(ref)]
    index = _index(frame, key)
    if not (any(map(frame.engine.is_mapping, kinds)) or _is_name(frame, key)) and (
        index is not None or any(map(frame.engine.is_container, kinds))
    ):
        _remove_at(frame, owner, index)
        return NONE_VALUE
    keys = subscripts.item_keys(frame, owner, key)
    for location, is_sure in heap.targets(frame, owner, fields=dict.fromkeys(keys, ABSENT_VALUE)):
        for each in keys:
            if each != ANY_ITEM:
                heap.write_at(frame, location, each, ABSENT_VALUE, is_sure and len(keys) == 1)
            elif type(location) is Alloc:
                heap.shuffle_at(frame, location)
    return NONE_VALUE


def remove(frame: Frame, owner: Value, item: Value) -> Value:
    def edit(items: list[Value]) -> list[Value] | None:
        for index, held in enumerate(items):
            verdict = conditions.are_equal(frame, held, item)
            if verdict is not False:
                return [*items[:index], *items[index + 1 :]] if verdict else None
        return None

    _edit(frame, owner, edit)
    return NONE_VALUE


def reverse(frame: Frame, owner: Value) -> Value:
    _edit(frame, owner, lambda items: items[::-1])
    return NONE_VALUE


def rotate(frame: Frame, owner: Value, steps: Value | None = None) -> Value:
    count = 1 if steps is None else _index(frame, steps)

    def edit(items: list[Value]) -> list[Value] | None:
        cut = None if count is None else -count % max(len(items), 1)
        return None if cut is None else items[cut:] + items[:cut]

    _edit(frame, owner, edit)
    return NONE_VALUE


def shuffle(frame: Frame, owner: Value, *_: Value) -> Value:
    _edit(frame, owner, lambda items: None)
    return owner


def clear(frame: Frame, owner: Value) -> Value:
    for location, is_sure in heap.targets(frame, owner):
        if is_sure and type(location) is Alloc and frame.engine.is_container(location.kind):
            record = frame.state.heap.get(location, EMPTY_RECORD)
            kept = {key: value for key, value in record.items() if is_attribute(key) or key == DECLARED}
            heap.replace(
                frame,
                location,
                kept if frame.engine.is_mapping(location.kind) else kept | {LENGTH: pointing_to(0)},
            )
        else:
            heap.shuffle_at(frame, location)
    return NONE_VALUE


def pop_item(frame: Frame, owner: Value, *_: Value) -> Value:
    pair = mappings.pair_in(frame, owner, many=False)
    shuffle(frame, owner)
    return pair if pair.refs else SOMETHING


def length(frame: Frame, owner: Value) -> int | None:
    layout = heap.layout(frame, owner, demand=frame.engine.follows_numbers)
    return len(layout) if isinstance(layout, tuple) else layout


def record_of(frame: Frame, value: Value, location: Location) -> Record:
    """The fields of a shallow copy."""
    if type(location) is Alloc:
        return {
            key: heap.read(frame, value, key) if type(key) is tuple or is_attribute(key) else held
            for key, held in frame.state.heap.get(location, EMPTY_RECORD).items()
            if key != DECLARED
        }
    layout = heap.layout(frame, value)
    if layout is None and frame.engine.uses_markers and (names := symbols.declared_keys(frame, value)):
        return {(name,): frame.join(heap.read(frame, value, (name,)), ABSENT_VALUE) for name in names}
    if isinstance(layout, int):
        return heap.sequence_record(
            frame, [heap.read_item(frame, value, (index,)) for index in range(layout)]
        )
    if layout is not None:
        return {(key,): heap.read_item(frame, value, (key,)) for key in layout}
    stored = (key for key in frame.state.heap.get(location, EMPTY_RECORD) if type(key) is tuple)
    named: Record = {key: heap.read(frame, value, key) for key in stored}
    return named | {REST: heap.other_items(frame, value), KEYS: heap.read_item(frame, value, KEYS)}
