"""What conditions have shown of an object and its parts lasts until a change may undo it."""

from collections.abc import Hashable, Sequence

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, evidence
from qualpy.inference.memory.checked_parts import NOW, is_as_now, is_part
from qualpy.inference.memory.last_stores import LastStore
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Element, Item, Known, View
from qualpy.inference.store.references import ANY_ITEM, MOVED, Key, Kind, Location, is_attribute
from qualpy.inference.store.state import State
from qualpy.inference.store.values import Value


def before_store(frame: Frame, owner: Value, key: Key, stored: Value) -> None:
    """Outside data may replace an item that was checked or stored, by an unknown key or through an alias."""
    known = frame.state.known
    _drop_stores_behind(frame, key)
    if owner.flows and (key == ANY_ITEM or type(key) is tuple):
        parts = [each for each in known if known[each].labels and _may_be_under(each, key)]
    else:
        stores = (each for each in known if type(each) is tuple and _stored_into(each) is not None)
        parts = [each for each in stores if _may_be_under(each, key)] if frame.stored_through else []
        own = [each for each in known if _item_on_the_way(each, owner)] if key == ANY_ITEM else []
        if own and evidence.is_hot(frame, stored):
            _drop_parts(frame, own)
    if parts and any(label.TAINT not in labels for labels, _ in contents.flows_of(frame, stored).values()):
        _drop_parts(frame, parts)


def before_change(frame: Frame, owner: Value, keys: Sequence[Key], is_one_object: bool) -> None:
    """Parts are also known by the variable that they were read from."""
    known = frame.state.known
    if owner.flows:
        detach(frame, owner, keys)
    if is_one_object:
        _drop_parts(frame, [part for key in keys for part in ((owner.ident, key), (owner.ident, key, NOW))])
        return
    kinds = tuple(kind for ref in owner.refs for kind in frame.kinds(ref)) if keys else ()
    parts = (each for each in known if type(each) is tuple and each[0] == owner.ident)
    _drop_parts(
        frame,
        [each for each in parts if not (keys and all(_is_apart(frame, each, kinds, key) for key in keys))],
    )


def detach(frame: Frame, owner: Value, keys: Sequence[Key]) -> None:
    """What is nested in parsed data, or is one of many in a list, is known only by the way to it."""
    if not keys:
        _drop_stores_behind(frame, MOVED)
    registers = frame.state.registers
    for at, value in enumerate(registers):
        item = _item_on_the_way(value.ident, owner)
        if item is not None and (ANY_ITEM in keys or _is_replaced(item, keys)):
            registers[at] = frame.refined(value).named((frame.node, "#replaced", value.ident))
    _drop_parts(frame, [at for at in frame.state.known if _is_replaced(_item_on_the_way(at, owner), keys)])


def after_change(frame: Frame, location: Location, key: Key | None) -> None:
    """Its truth may have changed, and its parts. `key` is the one stored under, if there is just one."""
    known = frame.state.known
    _drop_parts(frame, [ident for ident in known if _is_part(frame, ident, location, key)])
    if (whole := known.pop(location, None)) and (whole.kinds or whole.is_none is not None):
        known[location] = Known(is_none=whole.is_none, kinds=whole.kinds)


def after_unseen_change(frame: Frame, location: Location) -> None:
    stores = (each for each in frame.state.known if type(each) is LastStore) if frame.stored_through else ()
    _drop_parts(frame, [each for each in stores if each.is_undone_by(location, None)])


def after_renaming(state: State, ident: Hashable) -> None:
    """Where paths meet, a value gets the ident that another had there in a loop's earlier round."""
    for each in list(state.known) if ident is not None else ():
        if (each[0] if type(each) is tuple else _stored_into(each)) == ident:
            del state.known[each]


def _drop_parts(frame: Frame, idents: list[Hashable]) -> None:
    """A variable that was read from one keeps the checks that it has passed."""
    known, registers = frame.state.known, frame.state.registers
    for ident in idents:
        if type(ident) is LastStore:
            idents.append((ident.owner, ident.key, NOW))
        if ident in known and known[ident].labels and type(ident) is not View:
            registers[:] = (frame.refined(each) if each.ident == ident else each for each in registers)
        known.pop(ident, None)


def _drop_stores_behind(frame: Frame, key: Key) -> None:
    """The way to an object that was stored into may lead to another now."""
    for ident in list(frame.state.known) if frame.stored_through else ():
        if _may_be_under(_stored_into(ident), key):
            del frame.state.known[ident]


def _stored_into(ident: Hashable) -> Hashable:
    """The ident of the owner, if this knowledge comes from a store."""
    if type(ident) is LastStore:
        return ident.owner
    return ident[0] if is_as_now(ident) else None


def _is_part(frame: Frame, ident: Hashable, location: Location, key: Key | None) -> bool:
    """Or a test of one. A view is a separate value."""
    if type(ident) is LastStore:
        return ident.is_undone_by(location, key)
    if type(ident) is View:
        return ident.at is location
    if not isinstance(ident, tuple) or type(ident) is Element or location not in ident[:3]:
        return False
    return key is None or not _is_apart(frame, ident, frame.kinds(location), key)


def _is_apart(frame: Frame, ident: tuple[object, ...], kinds: tuple[Kind, ...], key: Key) -> bool:
    """Whether it is another item than the one under this key, or another field. A property may read any."""
    if not is_part(ident) or (own := ident[1]) == key:
        return False
    if type(key) is tuple:
        return type(own) is tuple and len(own) == 1
    is_field = type(own) is str and is_attribute(own) and is_attribute(key)
    return is_field and frame.engine.is_plain_field(kinds, str(own))


def _item_on_the_way(ident: Hashable, owner: Value) -> Key | None:
    """The key of the owner's item that this is, or lies in."""
    while isinstance(ident, tuple) and type(ident) in (tuple, Item) and len(ident) > 1:
        if ident[0] == owner.ident:
            return ANY_ITEM if type(ident) is Item else ident[1] if type(ident[1]) is tuple else None
        ident = ident[0]
    return None


def _is_replaced(item: Key | None, keys: Sequence[Key]) -> bool:
    """A change with no keys may move the items of a list."""
    return item in keys if keys else _is_position(item)


def _may_be_under(ident: Hashable, key: Key) -> bool:
    while isinstance(ident, tuple) and (type(ident) is Item or is_part(ident)):
        if _may_hit(ANY_ITEM if type(ident) is Item else ident[1], key):
            return True
        ident = ident[0]
    return False


def _may_hit(step: object, key: Key) -> bool:
    if key == MOVED:
        return step == ANY_ITEM or _is_position(step)
    return step == key or (ANY_ITEM in (step, key) and tuple in (type(step), type(key)))


def _is_position(step: object) -> bool:
    return type(step) is tuple and len(step) == 1 and type(step[0]) is int
