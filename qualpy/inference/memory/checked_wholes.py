"""A check of a whole collection is of what it held then, and says nothing of what is put in later."""

from functools import partial

from msgspec.structs import replace

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Iterated
from qualpy.inference.store.references import UNKNOWN, Alloc, Location, Symbol
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import PLAIN, Flows, Value


def before_change(frame: Frame, owner: Value, stored: Value, fields: Record) -> None:
    """The labels of a check are on the references, and so would pass to all that is read through those."""
    state, locations = frame.state, owner.locations()
    _outdate_verdicts(frame, owner, [stored, *fields.values()])
    is_checked = _is_checked(frame, owner, locations)
    may_be_checked = is_checked or state.known or frame.has_evidence
    if not may_be_checked or not _is_collection(frame, locations):
        return
    holders = (at for at, value in enumerate(state.registers) if not value.refs.keys().isdisjoint(locations))
    checked = [at for at in holders if _is_checked(frame, frame.refined(state.registers[at]), locations)]
    if not (checked or is_checked):
        return
    for at in checked:
        state.registers[at] = frame.refined(state.registers[at])
    whole = owner if is_checked else state.registers[checked[0]]
    added = contents.flows_of_all(frame, [stored, *fields.values()])
    if _have_passed(added, frozenset[str]().union(*(_of_checks(frame, whole, at) for at in locations))):
        return
    location = whole.location()
    if type(location) is Alloc and not location.many:
        _label_items(frame, location, label.inherited(_of_checks(frame, whole, location)))
        renewed = partial(_unchecked, frame, location)
    elif fields and all(type(key) is tuple and type(key[0]) is str for key in fields):
        # The variable reads back what it has stored under a name, and the other names stay checked.
        return
    else:
        renewed = partial(Value.with_flows, flows=added)
    for at in checked:
        state.known.pop(state.registers[at].ident, None)
        state.registers[at] = renewed(state.registers[at])
    state.known.pop(owner.ident, None)
    for holder, record in list(state.heap.items()) if is_checked else ():
        if held := [key for key, value in record.items() if _is_checked(frame, value, locations)]:
            state.heap[holder] = record | {key: renewed(record[key]) for key in held}


def _outdate_verdicts(frame: Frame, owner: Value, added: list[Value]) -> None:
    """One that is kept for later, or a set that was made of it, is of what it held before."""
    ident, registers = owner.ident, frame.state.registers
    if ident is None or not any(map(Value.is_traced, added)):
        return
    copies = [made for made, source in frame.sets_made_of.items() if source == ident]
    kept = [
        (at, value.test)
        for at, value in enumerate(registers)
        if value.test and any(side and ident in side and side[ident].labels for side in value.test[:2])
    ]
    if not (copies or kept) or not _is_collection(frame, owner.locations()):
        return
    if not _have_passed(contents.flows_of_all(frame, added), label.CLEAN):
        frame.sets_made_of.update({made: made for made in copies})
        for at, test in kept:
            if_true, if_false = (side and {i: side[i] for i in side if i != ident} for side in test[:2])
            registers[at] = registers[at].with_test(test._replace(if_true=if_true, if_false=if_false))


def before_new_key(frame: Frame, mapping: Value, key: Value) -> None:
    known = frame.state.known.get(Iterated(mapping.ident)) if frame.mappings_iterated else None
    if known is not None and not _have_passed(contents.flows_of(frame, key), label.of_flow(known.labels)):
        del frame.state.known[Iterated(mapping.ident)]


def _have_passed(flows: Flows, checks: label.Labels) -> bool:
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


def _unchecked(frame: Frame, location: Alloc, value: Value) -> Value:
    if not (checks := _of_checks(frame, value, location)):
        return value
    labels, steps = value.refs[location]
    return replace(value, refs=value.refs | {location: (labels - checks, steps)})


def _label_items(frame: Frame, location: Alloc, labels: label.Labels) -> None:
    if record := frame.state.heap.get(location):
        frame.state.heap[location] = {
            key: held.labelled(labels) if contents.is_content(key) else held for key, held in record.items()
        }
