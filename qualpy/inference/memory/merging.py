"""Makes one state of two, where paths meet."""

from collections.abc import Hashable, Sequence

from qualpy.core.states import AS_ON_ENTRY, States
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_parts, forgetting
from qualpy.inference.store.knowledge import HAS_MESSAGES, Knowledge, StateKey, Test, View, both, either
from qualpy.inference.store.labels import NO_KINDS, NO_LABELS, OPAQUE
from qualpy.inference.store.references import (
    ANY_ITEM,
    ESCAPED,
    KEYS,
    LENGTH,
    MOVED,
    NONE,
    OWN,
    REST,
    Alloc,
    Instance,
    Key,
    Location,
    Symbol,
)
from qualpy.inference.store.refining import refine
from qualpy.inference.store.state import EMPTY_RECORD, Record, State, length_in
from qualpy.inference.store.values import ABSENT_VALUE, NOTHING, SOMETHING, Value, join

# Fields that only ever gain, so that their absence means "nothing yet".
_ACCUMULATING = frozenset({REST, ANY_ITEM, KEYS, OWN, MOVED, ESCAPED})


def is_as_found(frame: Frame, key: StateKey, entry: States) -> bool:
    return len(entry.possible) == 1 and entry.duty is None and frame.assumed.get(key, key) in entry.possible


def merge(
    frame: Frame, into: State, other: State, live: Sequence[int], place: int, widen: bool = False
) -> bool:
    changed = False
    mine, theirs = into.registers, other.registers
    parts = {}
    if place < 0 and mine[0] is not theirs[0]:
        parts = checked_parts.of_result(into, other)
        _make_one_result(into, other)
    idents: dict[int, tuple[Hashable, Hashable]] = {}
    for register in live:
        old, new = mine[register], theirs[register]
        if old is new and type(old.ident) is Alloc and not widen:
            # A list of errors that has gained one on only one of the paths.
            if (into.known.get(old.ident) is HAS_MESSAGES) != (other.known.get(old.ident) is HAS_MESSAGES):
                mine[register] = _with_test(frame, old, into, old, other, new)
        elif old is not new:
            joined = _join_values(frame, into, old, other, new, (place, -register - 1), widen)
            if not widen and (old.test or new.test or into.known or other.known):
                joined = _with_test(frame, joined, into, old, other, new)
            if joined is not old:
                mine[register], idents[register] = joined, (old.ident, new.ident)
                changed = True
    if len(idents) > 1 and not widen:
        _relate_views(place, mine, idents)
    if into.exception is not other.exception:
        into.exception = join(frame.domains, into.exception, other.exception)
    if into.unlikely and not other.unlikely:
        into.unlikely, changed = False, True
    if len(other.restrictions) > len(into.restrictions):
        into.restrictions = other.restrictions
    changed |= merge_stores(frame, into, other, place, widen)
    for register, (one, another) in idents.items() if frame.stored_through else ():
        if one != another:
            forgetting.after_renaming(into, mine[register].ident)
    if parts and mine[0].ident is not None:
        checked_parts.learn(frame, into, mine[0].ident, parts)
    return changed


def _make_one_result(into: State, other: State) -> None:
    """Like objects that two ways out have each made are one to the caller, whose stores can then be sure."""
    result = other.registers[0]
    mine, theirs = into.registers[0].location(), result.location()
    if type(mine) is not Alloc or type(theirs) is not Alloc or mine.kind is not theirs.kind:
        return
    if mine in other.heap or theirs in into.heap or not (_is_loose(into, mine) and _is_loose(other, theirs)):
        return
    # A tuple's flag tells of the other items of that very tuple.
    if into.heap[mine].keys() == other.heap[theirs].keys() and result.test is None:
        other.heap[mine] = other.heap.pop(theirs)
        refs = {mine if ref is theirs else ref: tag for ref, tag in result.refs.items()}
        other.registers[0] = Value(refs, result.flows, result.facts, None, result.test)


def _is_loose(state: State, location: Alloc) -> bool:
    """Whether it is a single object with no state, which nothing holds."""
    if location.many or location not in state.heap or any(key[0] is location for key in state.states):
        return False
    return not any(location in held.refs for record in state.heap.values() for held in record.values())


def merge_stores(
    frame: Frame, into: State, other: State, place: int | None = None, widen: bool = False
) -> bool:
    """Everything but the registers."""
    changed = merge_heaps(frame, into, other, place, widen)
    if into.states or other.states:
        changed |= _merge_typestates(frame, into, other)
    if into.known:
        if frame.stored_through and not widen:
            checked_parts.prepare_join(into, other)
        known = either(into.known, other.known, frame.domains) or {}
        if known != into.known:
            if widen:
                known = {key: entry for key, entry in known.items() if entry is into.known[key]}
            into.known, changed = known, True
    return changed


def merge_heaps(
    frame: Frame, into: State, other: State, place: int | None = None, widen: bool = False
) -> bool:
    mine, theirs = into.heap, other.heap
    if mine == theirs:
        return False
    differing = [location for location, record in theirs.items() if mine.get(location) is not record]
    if len(mine) + sum(location not in mine for location in differing) > len(theirs):
        differing += [location for location in mine if location not in theirs]
    changed = False
    for location in differing:
        old, new = mine.get(location), theirs.get(location)
        if (old is None or new is None) and _always_has_record(location):
            joined = old or new or EMPTY_RECORD
        else:
            joined = join_records(
                frame, location, into, old or EMPTY_RECORD, other, new or EMPTY_RECORD, place, widen
            )
        if joined is not old:
            mine[location] = joined
            changed = True
    return changed


def _always_has_record(location: Location) -> bool:
    """If so, a state without the record is one in which the object doesn't exist."""
    if type(location) is not Alloc:
        return False
    kind = location.kind
    return type(kind) is not Instance or kind.exact


def join_records(
    frame: Frame,
    location: Location,
    one: State,
    old: Record,
    other: State,
    new: Record,
    place: int | None = None,
    widen: bool = False,
) -> Record:
    result = old
    for key in old if old.keys() == new.keys() else {**old, **new}:
        mine, theirs = old.get(key), new.get(key)
        if mine is not theirs:
            ident = None if place is None else (place, location, key)
            unset = _unset(frame, location, key) if mine is None or theirs is None else NOTHING
            joined = _join_values(frame, one, mine or unset, other, theirs or unset, ident, widen)
            if joined is not mine:
                if result is old:
                    result = old.copy()
                result[key] = joined
    return result


def _unset(frame: Frame, location: Location, key: Key) -> Value:
    """What a field holds on a path that didn't write it."""
    if key in _ACCUMULATING:
        return NOTHING
    if key == LENGTH:
        return SOMETHING
    return frame.value_of(location.child(key)) if type(location) is Symbol else ABSENT_VALUE


def _join_values(
    frame: Frame, one: State, old: Value, other: State, new: Value, ident: Hashable, widen: bool
) -> Value:
    domains, left, right = frame.domains, old, new
    if old.ident != new.ident:
        if (known := one.known.get(old.ident)) is not None:
            left = refine(known, old, domains)
        if (known := other.known.get(new.ident)) is not None:
            right = refine(known, new, domains)
    if left.ident == ident and right.ident != ident:
        right = right.named(ident)
    if widen and frame.engine.uses_markers and left.facts != right.facts and ident not in frame.grown:
        # A number that changes only once keeps its bounds.
        widen = False
        frame.grown.update([ident] * (domains.join(left.facts, right.facts) != left.facts))
    joined = join(domains, left, right, widen)
    if joined.ident is None and not widen:
        view = (
            _view_of_either(old, new)
            or _view_with_default(old, other, new)
            or _view_with_default(new, one, old)
        )
        if view is not None:
            return joined.named(view._replace(how=(view.how, ident)))
    if joined.ident is None and ident is not None and (old.refs or old.flows):
        return joined.named(ident)
    return joined


def _view_of_either(one: Value, other: Value) -> View | None:
    """After `if x: x = x.strip()`, a guard on the variable still tells of the original."""
    for view, original in ((one.ident, other.ident), (other.ident, one.ident)):
        if type(view) is View and view.of == original and original is not None and view.kinds != NO_KINDS:
            return view if all(each[0] == OPAQUE for each in view.added) else None
    return None


def _view_with_default(given: Value, otherwise: State, default: Value) -> View | None:
    """After `x or ""`, a guard on the result tells of x, which is empty on the other way."""
    known = otherwise.known.get(given.ident)
    if known is None or known.truth is not False or default.is_traced():
        return None
    at = default.location()
    is_empty = type(at) is Alloc and length_in(otherwise.heap.get(at, EMPTY_RECORD)) == 0
    is_harmless = is_empty or (given.is_traced() and default.facts is not None)
    return View(given.ident, NO_LABELS, NO_LABELS, "or") if is_harmless else None


def _relate_views(place: int, registers: list[Value], before: dict[int, tuple[Hashable, Hashable]]) -> None:
    """A text that was parsed on each path, as it was there, is still reflected by the parsed one."""
    for register, (one, other) in before.items():
        if type(one) is View and type(other) is View and (one.kinds, one.added) == (other.kinds, other.added):
            for original in (at for at, pair in before.items() if pair == (one.of, other.of)):
                view = one._replace(of=registers[original].ident, how=(place, register))
                registers[register] = registers[register].named(view)


def _with_test(frame: Frame, joined: Value, one: State, old: Value, other: State, new: Value) -> Value:
    """Keeps what the value's truth says about the path, as for `ok = a and b` or a flag set in a branch."""
    if old.test and new.test and old.test.items and len(old.test.items) == len(new.test.items):
        pairs = zip(old.test.items, new.test.items, strict=True)
        items = (Test(either(a[0], b[0], frame.domains), either(a[1], b[1], frame.domains)) for a, b in pairs)
        return joined.with_test(Test({}, {}, items=tuple(items)))
    outcomes = [implied(frame, one, old), implied(frame, other, new)]
    if (
        frame.engine.follows_numbers
        and old.is_only_none() != new.is_only_none()
        and not (NONE in old.refs and NONE in new.refs)
    ):
        if_none = (one if old.is_only_none() else other).known.copy()
        sides = (either(outcomes[0][side], outcomes[1][side], frame.domains) for side in (0, 1))
        return joined.with_test(Test(next(sides), next(sides), (), if_none))
    if not (old.test or new.test) and None not in (*outcomes[0], *outcomes[1]):
        return joined
    if_true, if_false = (either(outcomes[0][side], outcomes[1][side], frame.domains) for side in (0, 1))
    states = (old.test.states if old.test else ()) + (new.test.states if new.test else ())
    if if_true == if_false and not states:
        return joined if joined.test is None else joined.with_test(None)
    return joined.with_test(Test(if_true, if_false, states))


def implied(frame: Frame, state: State, value: Value) -> tuple[Knowledge | None, Knowledge | None]:
    """What is known in this state if the value is true, and if it is false."""
    known = state.known.get(value.ident)
    truth = frame.engine.truth_of(value)
    if truth is None and known is not None:
        truth = known.truth
    if not value.refs:
        return None, None
    if_true, if_false = value.test[:2] if value.test else ({}, {})
    # A copy, since the state's own knowledge goes on changing.
    path = state.known.copy()
    return (
        None if truth is False or if_true is None else both(path, if_true, frame.domains),
        None if truth is True or if_false is None else both(path, if_false, frame.domains),
    )


def _merge_typestates(frame: Frame, into: State, other: State) -> bool:
    changed = False
    for key in {**into.states, **other.states}:
        old, new = into.states.get(key), other.states.get(key)
        entry = old or new
        if old is new or entry is None:
            continue
        if old is not None and new is not None:
            entry = old.join(new)
        elif type(key[0]) is not Alloc:
            if entry.only_tested or is_as_found(frame, key, entry):
                changed |= into.states.pop(key, None) is not None
                continue
            entry = entry.join(AS_ON_ENTRY)
        if entry is not old:
            into.states[key] = entry
            changed = True
    return changed


def narrow(frame: Frame, heads: list[State], arriving: list[State], live: Sequence[int]) -> bool:
    """Win back the bounds that widening gave up, from what really arrives at a loop's head."""
    domains, changed = frame.domains, False

    def narrowed(old: Value, values: list[Value | None]) -> Value:
        if old.facts is None or None in values:
            return old
        new = frame.join_all([value for value in values if value is not None])
        facts = domains.narrow(old.facts, new.facts)
        return old if facts == old.facts else old.with_facts(facts)

    for head in heads:
        for register in live:
            old = head.registers[register]
            new = narrowed(old, [_as_known(frame, state, state.registers[register]) for state in arriving])
            head.registers[register], changed = new, changed or new is not old
        for location, record in head.heap.items():
            for key, old in record.items():
                if old.facts is not None:
                    new = narrowed(
                        old, [state.heap.get(location, EMPTY_RECORD).get(key) for state in arriving]
                    )
                    if new is not old:
                        head.heap[location], changed = head.heap[location] | {key: new}, True
    return changed


def _as_known(frame: Frame, state: State, value: Value) -> Value:
    known = state.known.get(value.ident)
    return value if known is None else refine(known, value, frame.domains)
