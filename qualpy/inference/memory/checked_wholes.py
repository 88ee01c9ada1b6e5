"""A check of a whole collection is of what it held then, and says nothing of what is put in later."""

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Iterated
from qualpy.inference.store.references import UNKNOWN, Alloc, Location, Symbol
from qualpy.inference.store.values import PLAIN, Value


def before_change(frame: Frame, owner: Value, added: list[Value]) -> None:
    """The labels of a check pass from the references to the items, so that new ones don't get them."""
    state, locations = frame.state, owner.locations()
    is_checked = _is_checked(frame, owner, locations)
    if not (is_checked or state.known) or not _is_collection(frame, locations):
        return
    holders = (at for at, value in enumerate(state.registers) if not value.refs.keys().isdisjoint(locations))
    checked = [at for at in holders if _is_checked(frame, frame.refined(state.registers[at]), locations)]
    if not (checked or is_checked):
        return
    for at in checked:
        state.registers[at] = frame.refined(state.registers[at])
    whole = owner if is_checked else state.registers[checked[0]]
    passed = frozenset[str]().union(*(_of_checks(frame, whole, location) for location in locations))
    if _have_passed(frame, added, passed):
        return
    _label_items(frame, whole)
    for at in checked:
        value = state.registers[at] = _unchecked(frame, state.registers[at], locations)
        state.known.pop(value.ident, None)
    state.known.pop(owner.ident, None)
    for location, record in list(state.heap.items()) if is_checked else ():
        if held := [key for key, value in record.items() if _is_checked(frame, value, locations)]:
            state.heap[location] = record | {key: _unchecked(frame, record[key], locations) for key in held}


def before_new_key(frame: Frame, mapping: Value, key: Value) -> None:
    known = frame.state.known.get(Iterated(mapping.ident)) if frame.mappings_iterated else None
    if known is not None and not _have_passed(frame, [key], label.of_flow(known.labels)):
        del frame.state.known[Iterated(mapping.ident)]


def _have_passed(frame: Frame, added: list[Value], checks: label.Labels) -> bool:
    flows = contents.flows_of_all(frame, added)
    return all(label.TAINT in labels or checks <= labels for labels, _ in flows.values())


def _is_collection(frame: Frame, locations: list[Location]) -> bool:
    """An argument of unknown class may be one."""
    kinds = ((at, kind) for at in locations for kind in frame.kinds(at))
    return any(
        frame.engine.is_container(kind) or (type(at) is Symbol and kind is UNKNOWN) for at, kind in kinds
    )


def _of_checks(frame: Frame, value: Value, location: Location) -> label.Labels:
    """What a declaration says of an argument goes on holding."""
    labels = value.refs.get(location, PLAIN)[0]
    if labels and type(location) is Symbol and location in frame.entry_values:
        labels -= frame.entry_values[location].refs.get(location, PLAIN)[0]
    return labels and label.of_contents(labels)


def _is_checked(frame: Frame, value: Value, locations: list[Location]) -> bool:
    return any(_of_checks(frame, value, location) for location in locations)


def _unchecked(frame: Frame, value: Value, locations: list[Location]) -> Value:
    refs = value.refs.copy()
    for location in locations:
        if location in refs:
            labels, steps = refs[location]
            refs[location] = labels - _of_checks(frame, value, location), steps
    return Value(refs, value.flows, value.facts, value.ident, value.test)


def _label_items(frame: Frame, whole: Value) -> None:
    """Of one of several objects, it isn't known which was checked."""
    location = whole.location()
    if type(location) is Alloc and not location.many and (record := frame.state.heap.get(location)):
        labels = label.inherited(_of_checks(frame, whole, location))
        frame.state.heap[location] = {
            key: held.labelled(labels) if contents.is_content(key) else held for key, held in record.items()
        }
