"""States of objects: requirements, transitions and tests, with strong updates where that is safe."""

from collections.abc import Hashable, Iterator

from qualpy.core.orders import Order, Qualifier
from qualpy.core.states import AS_ON_ENTRY, Possible, States
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, evidence
from qualpy.inference.store.knowledge import Element, Item, Knowledge, Search, StateTest
from qualpy.inference.store.references import ABSENT, NONE, WRAPPED, Alloc, Location, Symbol
from qualpy.inference.store.values import PLAIN, Refs, Trace, Value
from qualpy.program.entities import Function

_LONGEST_ORIGIN, _LONGEST_HISTORY = 4, 12


def _subject(value: Value) -> tuple[Hashable, list[Location]]:
    """What can be updated strongly, and the locations that stand for more than this one object.

    An element of a collection has no location of its own. It is followed under its ident, which is
    the restrict of the thesis (4.2), inferred.
    """
    locations = [ref for ref in value.refs if type(ref) is Alloc or type(ref) is Symbol]
    others = len(value.refs) - len(locations) - (NONE in value.refs) - (ABSENT in value.refs)
    if (
        len(locations) == 1
        and not others
        and not locations[0].many
        and type(value.ident) not in (Element, Item)
    ):
        return locations[0], []
    return (value.ident if locations or others else None), locations


def _with_wrapped(frame: Frame, value: Value) -> Iterator[Value]:
    for _ in range(4):
        yield value
        location = value.location()
        record = None if location is None else frame.state.heap.get(location)
        if record is None or WRAPPED not in record:
            return
        value = record[WRAPPED]


def current(frame: Frame, value: Value, order: Order) -> States | None:
    states = frame.state.states
    subject, locations = _subject(value)
    entry = states.get((subject, order))
    if entry is not None:
        return entry
    symbol = value.location()
    if symbol is not None and (symbol, order) not in states and (twin := _of_a_twin(frame, symbol, order)):
        # A loop surely comes to an item that was changed under a constant key.
        return twin if type(value.ident) is Element else twin.in_doubt()
    if not locations:
        return AS_ON_ENTRY if type(subject) is Symbol else None
    each = [
        states.get((at, order))
        or _of_a_twin(frame, at, order)
        or (AS_ON_ENTRY if type(at) is Symbol else None)
        for at in locations
    ]
    for other in each:
        if other is not None:
            entry = other if entry is None else entry.join(other)
    is_unanimous = all(other is not None and entry is not None and other.same_as(entry) for other in each)
    # Each of a few objects that paths have chosen is the very one on some path. An item's key may say more.
    is_chosen = type(value.ident) not in (Element, Item) and all(
        type(at) is Alloc and not at.many for at in locations
    )
    is_evident = is_chosen and order.code == "file-state" and None not in each and len(locations) in (2, 3)
    return entry if entry is None or is_unanimous or is_evident else entry.in_doubt()


def _of_a_twin(frame: Frame, item: Location, order: Order) -> States | None:
    """The states of an item that was changed through another path which may lead to it."""
    if type(item) is not Symbol or not item.has_items:
        return None
    entries = frame.state.states.items()
    twins = (entry for (at, of), entry in entries if of is order and type(at) is Symbol and at.may_be(item))
    return next((twin.join(AS_ON_ENTRY) for twin in twins), None)


def require(
    frame: Frame, value: Value, required: Qualifier, use: Trace, node: int, prove: bool = False
) -> None:
    if frame.isolated:
        return
    if frame.used_lazily is not None and required.order is not frame.engine.iterator_order:
        frame.used_lazily.append((required, value))
    for part in _with_wrapped(frame, value):
        entry = current(frame, part, required.order)
        if entry is None or None in entry.possible:
            if not prove:
                _require_of_caller(frame, part, required, use)
            if prove and part is value:
                frame.fault("assert", f"Can't prove that this is {required.name}", node=node)
        offenders = entry.offenders(required) if entry else []
        if offenders:
            evidence.note_state(frame, required.order)
        if entry is not None and offenders and (prove or _counts(frame, part, entry, required)):
            subject, locations = _subject(part)
            key = (subject, required.order)
            # Leaving a `with` block fails only as an echo of a fault inside it.
            if not (frame.is_leaving_with and key in frame.reported):
                _report(frame, part, entry, offenders[0], required, use, node, prove)
            # If it is one of several objects, the call may still succeed on another.
            frame.failed = (frame.node, *key) if len(locations) <= 1 else None
            frame.reported.add(key)
            return


def _require_of_caller(frame: Frame, value: Value, required: Qualifier, use: Trace) -> None:
    subject, locations = _subject(value)
    frame.assumed.setdefault((subject, required.order), required)
    is_evidence = len(locations) == 1 or frame.engine.settings.strict
    symbols = [subject] if not locations else locations if is_evidence else []
    # Nothing reopens a closed file.
    may_have_changed = () if required.order.code == "file-state" else frame.lost_in_a_cycle
    for symbol in symbols:
        if type(symbol) is Symbol and not frame.state.unlikely and symbol not in may_have_changed:
            frame.summary.requires.setdefault((symbol, required), use)


def _counts(frame: Frame, value: Value, entry: States, required: Qualifier) -> bool:
    if entry.only_tested and required.order.code == "lock-state" and not required.must_leave:
        # Whoever was seen to hold the lock may be another thread, which is then waited for.
        return False
    if entry.sure and not frame.state.unlikely:
        return True
    if not frame.engine.settings.strict:
        return False
    if entry.sure or type(value.ident) is not Element:
        return True
    # Each round of a loop has another element, so what earlier rounds did casts no doubt on it.
    locations = _subject(value)[1]
    each = (frame.state.states.get((ref, required.order)) for ref in locations)
    is_from_before = any(other is not None and other.sure and other.offenders(required) for other in each)
    return is_from_before or any(
        at is other or (type(at) is Symbol and type(other) is Symbol and at.may_be(other))
        for at in locations
        for other in frame.changed_out_of_turn
    )


def _report(
    frame: Frame,
    value: Value,
    entry: States,
    found: Qualifier,
    required: Qualifier,
    use: Trace,
    node: int,
    prove: bool,
) -> None:
    verb = "is" if entry.sure and len(entry.possible) == 1 else "may be"
    noun = required.order.code.removesuffix("-state").replace("-", " ")
    subject = frame.spelling and f"{frame.spelling}()"
    message = f"The {noun} {verb} {found.name} here, but {subject or 'this use'} needs it {required.name}"
    location = value.location()
    is_callers = (
        frame.aliases or type(location) is not Symbol or required.order is frame.engine.iterator_order
    )
    frame.fault(
        "assert" if prove else required.order.code,
        message,
        entry.possible[found] + use,
        node,
        bool(is_callers),
    )


def _ends_when_dropped(frame: Frame, value: Value) -> bool:
    """Its stub has a finaliser, so to drop it does harm only where that comes late."""
    location = value.location()
    if type(location) is not Alloc or frame.engine.settings.strict:
        return False
    finaliser = frame.engine.dispatcher.members(location.kind, "__del__")[0]
    return type(finaliser) is Function and finaliser.module.is_stub and not finaliser.module.is_foreign


def begin(frame: Frame, value: Value, state: Qualifier, what: str, owed: bool = True) -> None:
    """A new object, or a value on which a declaration puts a state."""
    subject, _ = _subject(value)
    if subject is not None and not frame.isolated and not _ends_when_dropped(frame, value):
        duty = frame.node if owed and state.must_leave else None
        if duty is not None:
            evidence.note_state(frame, state.order)
        frame.state.states[subject, state.order] = States(
            {state: frame.step(f"{what} is {state.name}")}, duty=duty
        )


def transition(frame: Frame, value: Value, state: Qualifier, owed: bool = True) -> None:
    if _ends_when_dropped(frame, value):
        return
    cause = f"{frame.spelling}() makes it" if frame.spelling else "here it becomes"
    duty = frame.node if owed and state.must_leave else None
    update(frame, value, state.order, States({state: frame.step(f"{cause} {state.name}")}, duty=duty))


def update(frame: Frame, value: Value, order: Order, change: States, restores: bool = False) -> None:
    """Apply a change, in which a state of None stands for the one that the object has now."""
    if frame.isolated:
        return
    if not restores:
        evidence.note_state(frame, order)
    states = frame.state.states
    parts = list(_with_wrapped(frame, value))
    for part in parts:
        subject, locations = _subject(part)
        old = current(frame, part, order)
        # A call that can't succeed changes nothing, so that one fault gives one finding.
        if (old is None and part is not parts[0]) or frame.failed == (frame.node, subject, order):
            continue
        new = after(frame, old, change.in_doubt() if frame.has_forked else change)
        if subject is not None and new.possible:
            states[subject, order] = new
        if type(part.ident) is not Element:
            frame.changed_out_of_turn.update(part.locations())
        for location in locations:
            entry = states.get((location, order), AS_ON_ENTRY if type(location) is Symbol else new)
            # Whichever of them it was, one that could already be in these states is no less sure.
            if entry is new or entry.duty is not None or not new.possible.keys() <= entry.possible.keys():
                states[location, order] = entry.updated_weakly(new)


def after(frame: Frame, old: States | None, change: States) -> States:
    history = next(iter(old.possible.values()), ()) if old else ()
    possible: Possible = {}
    for state, steps in change.possible.items():
        if state is not None:
            possible[state] = history[:_LONGEST_ORIGIN] + steps[-_LONGEST_HISTORY:]
        elif old is not None:
            possible = old.possible | possible
    keeps_old = old is not None and None in change.possible
    duty = None
    if change.duty is not None:
        is_held = old is not None and all(state is not None and state.must_leave for state in old.possible)
        duty = old.duty if old is not None and is_held else frame.node
    elif keeps_old and old is not None and (len(change.possible) == 1 or frame.engine.settings.strict):
        duty = old.duty
    return States(possible, change.sure and (old is None or old.sure or not keeps_old), duty)


def branch(frame: Frame, value: Value, order: Order, if_true: States, if_false: States) -> list[StateTest]:
    """A transition that depends on a result, which the returned tests tie it to."""
    if frame.isolated:
        return []
    subject, _ = _subject(value)
    old = current(frame, value, order)
    frame.attempts.add(frame.node)
    if order.code == "lock-state" and (old is None or [*old.possible] == [None]):
        frame.tried_first.add((subject, order))
    if order is frame.engine.iterator_order and _outlives_calls(frame, subject):
        message = "This iterator is made once, but each call of the function uses up more of it"
        frame.fault(order.code, message, frame.step("searched here"))
        return []
    outcomes = after(frame, old, if_true), after(frame, old, if_false)
    update(frame, value, order, if_true.join(if_false))
    if subject is None or (subject, order) not in frame.state.states:
        return []
    entry = frame.state.states[subject, order] = outcomes[0].join(outcomes[1])
    return [StateTest((subject, order), entry, *outcomes)]


def _outlives_calls(frame: Frame, subject: Hashable) -> bool:
    is_global = type(subject) is Symbol and subject.is_static and subject.depth == 1
    return is_global and frame.function.code.kind == "function" and not frame.is_library


def test(
    frame: Frame, value: Value, if_true: Qualifier | None, if_false: Qualifier | None
) -> list[StateTest]:
    """A result that tells the state without changing it."""
    told = if_true or if_false
    assert told is not None
    tests = []
    for part in _with_wrapped(frame, value):
        subject, locations = _subject(part)
        entry = current(frame, part, told.order)
        # What the test teaches doesn't reach the objects that the subject may be.
        for key in ((at, told.order) for at in locations if (at, told.order) in frame.state.states):
            frame.state.states[key] = frame.state.states[key].in_doubt()
        if subject is not None and entry is not None and not frame.isolated:
            frame.state.states[subject, told.order] = entry
            sides = _narrowed(frame, entry, if_true, if_false), _narrowed(frame, entry, if_false, if_true)
            tests.append(StateTest((subject, told.order), entry, *sides))
    return tests


def _narrowed(
    frame: Frame, entry: States, wanted: Qualifier | None, opposite: Qualifier | None
) -> States | None:
    def remains(state: Qualifier | None) -> bool:
        if state is None:
            return wanted is None
        if wanted is not None:
            return state.fits(wanted) or (entry.only_tested and wanted.fits(state))
        return opposite is None or not state.fits(opposite)

    possible: Possible = {state: steps for state, steps in entry.possible.items() if remains(state)}
    is_open = None in entry.possible or not entry.sure
    only_tested = entry.only_tested
    if wanted is not None and is_open and (None in entry.possible or not possible):
        only_tested = only_tested or not possible
        possible.setdefault(wanted, frame.step(f"tested to be {wanted.name}"))
    if not possible:
        return entry if is_open else None
    is_owed = any(state is not None and state.must_leave for state in possible)
    return States(possible, entry.sure, entry.duty if is_owed else None, only_tested)


def hand_on(frame: Frame, value: Value, may_change: bool = False) -> None:
    """Something else now has the duty for all that the value holds, and perhaps changes its state."""
    states = frame.state.states
    if states:
        reached = contents.reachable(frame, [value])
        for key, entry in states.items():
            if key[0] in reached or key[0] == value.ident:
                states[key] = entry.in_doubt() if may_change and _can_recover(entry) else entry.handed_on()


def give_away(frame: Frame, value: Value) -> None:
    """Like `hand_on`, for the callers' objects too."""
    if frame.state.states:
        share(frame, Value(dict.fromkeys(contents.reachable(frame, [value]), PLAIN)))
    hand_on(frame, value)
    for ref in value.refs:
        if type(ref) is Symbol and ref.scope is None:
            frame.summary.may_release[ref.root] = None


def forget(frame: Frame, value: Value) -> None:
    states = frame.state.states
    reached = contents.reachable(frame, [value]) if states else {}
    states.update({key: entry.in_doubt() for key, entry in states.items() if key[0] in reached})


def is_exhausted(frame: Frame, iterator: Value) -> bool:
    entry = current(frame, iterator, frame.engine.iterator_order) if frame.state.states else None
    return entry is not None and entry.sure and None not in entry.possible


def revive_readers(frame: Frame, resource: Value) -> None:
    """Once a file has been rewound, a reader that had come to its end may go on."""
    states = frame.state.states
    for (subject, order), entry in states.items():
        if order is not frame.engine.iterator_order or type(subject) is not Alloc:
            continue
        if resource.location() in contents.reachable(frame, [Value({subject: PLAIN})]):
            states[subject, order] = entry.in_doubt()


def is_held_lock(order: Order, entry: States) -> bool:
    return order.code == "lock-state" and any(state and state.must_leave for state in entry.possible)


def share(frame: Frame, value: Value) -> None:
    """A held lock that is put where other threads find it is theirs to release, as a signal is."""
    states = frame.state.states
    for key, entry in states.items():
        if is_held_lock(key[1], entry) and key[0] in value.refs and type(key[0]) is Alloc:
            states[key] = entry.in_doubt()


def rule_out(frame: Frame, knowledge: Knowledge) -> None:
    """Where a variable is None, false or of another class, it holds no resource that it might have."""
    absent = {ident for ident, known in knowledge.items() if known.is_none or known.truth is False}
    for ident, known in knowledge.items():
        is_length = type(ident) is Search and not ident.sought
        if (
            isinstance(ident, Search)
            and is_length
            and (ident in absent or frame.domains.constants(known.facts) == (0,))
        ):
            absent.add(ident.of)
    excluded = {ident: known.excluded for ident, known in knowledge.items() if known.excluded}
    for value in frame.state.registers if absent or excluded else ():
        is_absent = value.ident in absent and (len(value.refs) > 1 or _is_container(frame, value))
        others = value.refs if is_absent else excluded.get(value.ident, ())
        made: Refs = {ref: PLAIN for ref in value.refs if type(ref) is Alloc and ref in others}
        if made:
            hand_on(frame, Value(made))


def _is_container(frame: Frame, value: Value) -> bool:
    return any(type(ref) is Alloc and frame.engine.is_container(ref.kind) for ref in value.refs)


def blur(frame: Frame, value: Value) -> None:
    """After a call on one of several objects, what it did to any one of them is in doubt."""
    states, reached = frame.state.states, contents.reachable(frame, [value])
    for key, entry in states.items():
        if (key[0] in reached or key[0] == value.ident) and len(entry.possible) > 1:
            states[key] = entry.in_doubt()


def _can_recover(entry: States) -> bool:
    """Unknown code may release a lock or commit a session, but nothing reopens a closed file."""
    return any(
        state is None or state.order.code != "file-state" or state.must_leave for state in entry.possible
    )


def has_state(frame: Frame, location: Location) -> bool:
    return any(key[0] is location for key in frame.state.states)
