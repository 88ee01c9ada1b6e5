"""Reading and storing the items of containers."""

from qualpy.inference.calling import calls
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_wholes, conditions, heap, last_stores
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Item
from qualpy.inference.store.references import ABSENT, ANY_ITEM, KEYS, NONE, Alloc, Instance, Key, Kind
from qualpy.inference.store.values import Value, opaque
from qualpy.program.entities import Class


def kinds_in(frame: Frame, value: Value) -> list[Kind]:
    return [kind for ref in value.refs if ref is not NONE for kind in frame.kinds(ref)]


def item_keys(frame: Frame, owner: Value, key: Value) -> list[Key]:
    """The fields that a subscript may mean."""
    constants = frame.constants(key)
    if constants is None:
        return [_tuple_key(frame, key) or ANY_ITEM]
    keys: list[Key] = []
    for constant in constants:
        if (
            type(constant) is int
            and constant < 0
            and not any(map(frame.engine.is_mapping, kinds_in(frame, owner)))
        ):
            length = heap.layout(frame, owner)
            keys.append((length + constant,) if isinstance(length, int) else ANY_ITEM)
        else:
            keys.append((constant,))
    return keys


def _tuple_key(frame: Frame, key: Value) -> Key | None:
    location = key.location()
    length = (
        heap.layout(frame, key, demand=False)
        if type(location) is Alloc and location.kind is frame.engine.tuple
        else None
    )
    if not isinstance(length, int):
        return None
    parts = [frame.constant(heap.read_item(frame, key, (index,))) for index in range(length)]
    return (("tuple", *(part[0] for part in parts if part)),) if all(parts) else None


def stored_item(frame: Frame, owner: Value, key: Value, may_add: bool = False) -> Value:
    """The item. Unless `may_add`, it includes ABSENT if the key may be missing."""
    if all(isinstance(ref, Class) for ref in owner.refs) and owner.refs:
        enums = [
            ref for ref in owner.refs if isinstance(ref, Class) and "enum" in frame.program.classes.roles(ref)
        ]
        return frame.engine.entity(frame.engine.instance(enums[0])).named(None) if enums else owner
    keys = item_keys(frame, owner, key)
    value = frame.join_all([heap.read(frame, owner, each) for each in keys])
    stored, value = value, frame.hooks.derived("[]", (owner, key), value)
    if value.ident is not stored.ident:
        return value.without(ABSENT)
    if owner.facts is not None and NONE not in owner.refs:
        return Value(
            value.without(ABSENT).refs, value.flows, frame.domains.binary("[]", owner.facts, key.facts)
        )
    if ANY_ITEM in keys:
        value = frame.join(value, Value({ABSENT: (label.NO_LABELS, ())}))
    if may_add and ABSENT in value.refs:
        location = owner.location()
        if type(location) is Alloc and frame.engine.dispatcher.members(location.kind, "__missing__") != (
            None,
        ):
            value = frame.join(value, calls.call_method(frame, owner, "__missing__", Arguments([key])))
        value = value.without(ABSENT)
        value = value if value.refs else opaque(value.flows)
    if len(keys) > 1 or keys == [ANY_ITEM]:
        return value.named(Item(owner.ident, key.ident))
    return value if value.ident is not None else value.named((owner.ident, keys[0]))


def is_allow_list(frame: Frame, table: Value, key: Value) -> bool:
    """Whether finding the key in the table would show that it is one of the program's own."""
    if key.facts is not None or not key.is_traced():
        return False
    listed = heap.layout(frame, table, demand=False)
    is_constant = conditions.is_named_as_constant(table.location())
    return (bool(listed) and isinstance(listed, tuple)) or (is_constant and conditions.is_clean(frame, table))


def as_stored(frame: Frame, value: Value) -> Value:
    return frame.stepped(value, f"stored by {frame.spelling}()" if frame.spelling else "stored as an item")


def store_item(frame: Frame, owner: Value, key: Value, value: Value, may_be_kept: bool = False) -> None:
    keys = item_keys(frame, owner, key)
    checked_wholes.before_new_key(frame, owner, key)
    for location, is_sure in heap.targets(frame, owner, value, fields=dict.fromkeys(keys, value)):
        for each in keys:
            heap.write_at(frame, location, each, value, is_sure and len(keys) == 1 and not may_be_kept)
        is_sequence = all(
            type(k) is Instance and frame.engine.is_container(k) and not frame.engine.is_mapping(k)
            for k in frame.kinds(location)
        )
        if not is_sequence and (ANY_ITEM in keys or key.flows):
            heap.write_at(frame, location, KEYS, key, False)
    if len(keys) == 1 and not may_be_kept:
        last_stores.note(frame, owner, keys[0], value)
