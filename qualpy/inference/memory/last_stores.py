"""A variable that may be one of several objects is just one of them, so it reads back what it has stored."""

from collections.abc import Hashable
from functools import reduce

from msgspec import Struct

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_parts
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import TRUE
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Alloc, Key, Location, Symbol, is_attribute
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import Value


class LastStore(Struct, eq=False):
    """An ident. It is known on the paths where nothing has touched the field since."""

    owner: Hashable
    key: Key
    value: Value
    # What the field of each object held afterwards.
    fields: dict[Location, Value | None]

    def is_undone_by(self, location: Location, key: Key | None) -> bool:
        if key is not None and is_one_field(key):
            return key == self.key
        return location in self.fields or (
            type(location) is Symbol
            and any(type(each) is Symbol and each.may_be(location) for each in self.fields)
        )


def is_one_field(key: Key) -> bool:
    return type(key) is tuple or is_attribute(key)


def note(frame: Frame, owner: Value, key: Key, value: Value) -> None:
    """After the store."""
    ident, heap = owner.ident, frame.state.heap
    if ident is None or not is_one_field(key) or (isinstance(ident, (Alloc, Symbol)) and ident.many):
        return
    fields = {location: heap.get(location, EMPTY_RECORD).get(key) for location in owner.locations()}
    # What is read through a reference gets its labels, though they are of what the field held before.
    is_checked = any(labels and label.of_contents(labels) for labels, _ in owner.refs.values())
    if owner.flows or is_checked or any(held is not value for held in fields.values()):
        if fields:
            frame.stored_through.add((ident, key))
            frame.learn({LastStore(ident, key, value, fields): TRUE})
        if labels := _labels_of(value):
            checked_parts.learn(frame, frame.state, ident, {key: labels})


def read(frame: Frame, owner: Value, key: Key) -> Value | None:
    heap = frame.state.heap
    for store in reversed(frame.state.known):
        if (
            type(store) is LastStore
            and (store.owner, store.key) == (owner.ident, key)
            and all(location in store.fields for location in owner.locations())
            and all(heap.get(at, EMPTY_RECORD).get(key) is held for at, held in store.fields.items())
        ):
            return frame.refined(store.value)
    return None


def _labels_of(value: Value) -> Labels:
    """What a text or a number is safe for. That can be joined with a check on another path."""
    if value.locations():
        return label.NO_LABELS
    unsafe = [labels for labels, _ in value.flows.values() if label.TAINT not in labels]
    common = reduce(label.in_common, unsafe) if unsafe else label.CLEAN
    return frozenset(each for each in common - label.COMPUTED if each[0] not in ("#", label.OPAQUE))
