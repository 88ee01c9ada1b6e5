"""Reduces the state at one way out of a function to what concerns its callers."""

from collections.abc import Hashable

from qualpy.core.states import Possible, States
from qualpy.inference.limits import DEEP
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_parts, constraints, contents, typestate
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Iterated, Knowledge, Known, StateKey, Test, View
from qualpy.inference.store.references import (
    KEYS,
    LENGTH,
    MOVED,
    OWN,
    UNKNOWN,
    WRAPPED,
    Alloc,
    Key,
    Made,
    Symbol,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record
from qualpy.inference.store.summary import IN_THE_CALL, Outcome
from qualpy.inference.store.values import (
    NO_FLOWS,
    PLAIN,
    Flows,
    Joint,
    Refs,
    Value,
    add,
    coarse_flows,
    followed_by,
    merged,
    opaque,
)

# For each value of a summary.
_MOST_REFS, _MOST_FLOWS = 4, 8
# By rank, as multiples of the stores kept exactly: a store is kept if fewer than so many are kept before it.
_MOST_WRITES = (4, 1, 2, 0)
_MOST_DISTURBED = 4
_SPARE_ROOM, _MOST_CLOSURE_PARTS = 100, 6
# Objects with states need no room, up to so many in all and in one value. Calls can multiply them.
_MOST_WITH_STATES, _MOST_ALTERNATIVES = 48, 6
_Write = tuple[Symbol, Key, Value]


def _holders(frame: Frame) -> set[Hashable]:
    """The objects that have a state, and those through which they are reached."""
    found = {key[0] for key in frame.state.states}
    for _ in range(3 if found else 0):
        fields = ((at, held) for at, record in frame.state.heap.items() for held in record.values())
        found |= {at for at, held in fields if not found.isdisjoint(held.refs)}
    return found


class Exporter:
    def __init__(self, frame: Frame, room: int) -> None:
        self._frame = frame
        self._state = frame.state
        self._renamed: dict[Alloc, Alloc] = {}
        self._pending: list[Alloc] = []
        self._room, self._exact_writes = room, frame.summary_limits.exact_writes
        # The fields of allocations that are still to be exported.
        self._promised = 0
        self._stateful = _holders(frame)
        self._holdings: dict[Value, Flows] = {}
        self._folded: dict[Hashable, Flows] = {}

    def outcome(self) -> Outcome:
        frame, state = self._frame, self._state
        result = frame.refined(state.registers[0])
        outcome = Outcome(self._value(result).with_test(self._test(result.test)))
        outcome.protocols = frozenset(key for key in frame.stepped_protocols if key in state.states)
        outcome.view, outcome.checked_parts = _view(result.ident), checked_parts.of(state, result)
        for test in result.test.states if result.test else ():
            subject = test.key[0]
            if type(subject) is Symbol and list(test.current.possible) == [None]:
                if_true, if_false = (
                    next(iter(side.possible)) if side else None for side in (test.if_true, test.if_false)
                )
                outcome.state_queries[subject, test.key[1]] = (if_true, if_false)
        has_callers = frame.function.code.kind == "function" or frame.function.code.outer_frames
        writes = self._kept_writes(outcome) if has_callers else []
        # What goes into globals gets the room that is left, since the whole program's constraints have it.
        for is_static in (False, True):
            self._add_writes(outcome, [write for write in writes if write[0].is_static == is_static])
        outcome.known = self._knowledge(state.known)
        for (subject, order), entry in state.states.items():
            if (
                type(subject) is Alloc
                and subject in self._renamed
                and not (frame.function.code.is_generator and not frame.context.phase)
            ):
                is_remote = subject not in result.refs and (
                    _calls_passed(entry) >= frame.summary_limits.calls_of_a_held_resource
                    or self._is_mere_handle(result)
                )
                outcome.states[self._renamed[subject], order] = entry.handed_on() if is_remote else entry
            elif type(subject) is Symbol and (change := as_change(entry)) is not None:
                if (subject, order) in frame.tried_first and self._is_free_again(change):
                    continue
                if self._is_restored((subject, order), change):
                    if not frame.has_evidence:
                        # Only a callee had it, so the requirement says all that callers need.
                        continue
                    outcome.restored |= {(subject, order)}
                is_moot = None in change.possible and self._may_be_replaced(subject)
                outcome.states[subject, order] = change.in_doubt() if is_moot else change
        return outcome

    def _is_free_again(self, change: States) -> bool:
        """Unless it also releases one that it hasn't taken."""
        is_free = not any(state is not None and state.must_leave for state in change.possible)
        return is_free and not any(state.must_leave for _, state in self._frame.summary.requires)

    def _is_restored(self, key: StateKey, change: States) -> bool:
        required = self._frame.assumed.get(key)
        return (
            required is not None
            and change.duty is None
            and change.possible.keys() <= {required, None}
            and self._frame.engine.is_least(required)
        )

    def _is_mere_handle(self, result: Value) -> bool:
        """A function that returns a cursor doesn't ask each of its callers to close the connection."""
        location = result.location()
        if type(location) is not Alloc or self._frame.is_library or self._frame.engine.settings.strict:
            return False
        cls = self._frame.engine.dispatcher.class_of(location.kind)
        is_wrapper = WRAPPED in self._state.heap.get(location, EMPTY_RECORD)
        return (
            cls is not None and cls.is_stub and not is_wrapper and typestate.has_state(self._frame, location)
        )

    def _may_be_replaced(self, symbol: Symbol) -> bool:
        """What is closed on some paths and replaced on some, as in a reconnection, may not be kept."""
        while symbol.parent is not None:
            held = self._state.heap.get(symbol.parent, EMPTY_RECORD).get(symbol.path[-1])
            if held is not None and symbol in held.refs and len(held.refs) > 1:
                return True
            symbol = symbol.parent
        return False

    def _kept_writes(self, outcome: Outcome) -> list[_Write]:
        """A small summary is exact. A large one keeps the stores that can carry qualifiers."""
        frame = self._frame
        writes = [
            (location, key, value)
            for location, record in self._state.heap.items()
            if type(location) is Symbol
            for key, value in record.items()
            if not self._is_unchanged(location, key, value)
        ]
        outcome.disturbs_globals = frame.disturbs_globals
        if len(writes) > self._exact_writes:
            frame.caps["writes of a summary"] = None
            ranked = sorted(((self._rank(*write), write[0].depth, at) for at, write in enumerate(writes)))
            kept = {
                at
                for place, (rank, _, at) in enumerate(ranked)
                if place < _MOST_WRITES[rank] * self._exact_writes
            }
            for _, _, at in ranked:
                if at not in kept:
                    self._drop(outcome, *writes[at])
            writes = [write for at, write in enumerate(writes) if at in kept]
        return writes

    def _add_writes(self, outcome: Outcome, writes: list[_Write]) -> None:
        """With the objects that these, and all that was exported before, lead to."""
        for location, key, value in writes:
            record = outcome.writes.setdefault(location, {})
            exported = self._value(value)
            record[key] = self._frame.join(record[key], exported) if key in record else exported
        for made in self._pending:
            if (fields := self._state.heap.get(made)) is not None:
                self._promised -= len(fields)
                outcome.writes[self._renamed[made]] = self._record(fields)
        self._pending.clear()

    def _held(self, value: Value) -> Flows:
        """In a large heap, each look at all that a value holds is dear."""
        if value not in self._holdings:
            self._holdings[value] = contents.flows_of(self._frame, value)
        return self._holdings[value]

    def _held_by(self, objects: Refs) -> Flows:
        key = frozenset((ref, tag[0]) for ref, tag in objects.items())
        if key not in self._folded:
            self._folded[key] = contents.flows_of(self._frame, Value(objects))
        return self._folded[key]

    def _rank(self, location: Symbol, key: Key, value: Value) -> int:
        """0 brings something new into the object, 1 moves it within, 2 is a constant or a registration."""
        if any(ref in self._stateful for ref in value.refs):
            return 0
        if location.is_static:
            # The whole program's constraints have its flows already, but not what callers register.
            return 2 if any(type(ref) is Symbol and not ref.is_static for ref in value.refs) else 3
        if key == MOVED:
            return 1
        origins = self._held(value)
        if any(not _is_own(origin, location) for origin in origins):
            return 0
        if any(type(origin) is Symbol and not origin.is_static for origin in origins):
            return 1
        return 2 if location.depth == 0 and (value.facts or value.is_only_none()) else 3

    def _drop(self, outcome: Outcome, location: Symbol, key: Key, value: Value) -> None:
        if location.is_static:
            outcome.disturbs_globals = True
            return
        if (
            location not in outcome.disturbed
            and location.depth < 2
            and len(outcome.disturbed) < _MOST_DISTURBED
        ):
            outcome.disturbed += (location,)
        if len(outcome.writes) >= self._exact_writes and location not in outcome.writes:
            location, key = location.root, OWN
        flows = {origin: tag for origin, tag in self._held(value).items() if not _is_own(origin, location)}
        if flows:
            flows = followed_by(flows, (label.FROM_INSIDE, ()))
            record, key = outcome.writes.setdefault(location, {}), KEYS if key == KEYS else OWN
            record[key] = opaque(
                coarse_flows(merged(record[key].flows if key in record else NO_FLOWS, flows), _MOST_FLOWS)
            )

    def _is_unchanged(self, location: Symbol, key: Key, value: Value) -> bool:
        child = location.children.get(key)
        return (
            child is not None
            and len(value.refs) == 1
            and not value.flows
            and value.refs.get(child, (True,))[0] == label.NO_LABELS
        )

    def _record(self, record: Record) -> Record:
        return {
            key: value if key == LENGTH else self._value(value) for key, value in record.items()
        } or EMPTY_RECORD

    def _value(self, value: Value) -> Value:
        frame = self._frame
        value = frame.refined(value)
        refs: Refs = {}
        flows = value.flows
        # The objects that there is no room for, by whether they have named items.
        folded: dict[bool, Refs] = {}
        for ref, tag in value.refs.items():
            if type(ref) is Alloc:
                renamed = self._allocation(ref, len(refs))
                if renamed is None:
                    keys = self._state.heap.get(ref, EMPTY_RECORD)
                    has_names = any(type(key) is tuple and type(key[0]) is str for key in keys)
                    folded.setdefault(has_names, {})[ref] = tag
                    add(refs, frame.engine.vaguely(ref.kind), PLAIN)
                else:
                    refs[renamed] = tag
            elif type(ref) is not Symbol:
                refs[ref] = tag
            elif len(refs) >= _MOST_REFS and ref.depth > ref.is_static:
                flows = merged(flows, {ref: tag})
                refs[UNKNOWN] = PLAIN
            else:
                refs[ref] = (_outside_labels(frame, ref, tag[0]), tag[1]) if tag[0] else tag
        for has_names, objects in folded.items():
            held = self._held_by(objects)
            flows = merged(flows, followed_by(held, (label.FROM_INSIDE, ())) if has_names else held)
        flows = flows and {origin: tag for origin, tag in flows.items() if frame.engine.spent not in tag[0]}
        flows = constraints.joined(frame, flows, _MOST_FLOWS if self._room > 0 else 2)
        self._room -= len(flows) + len(refs)
        return Value(refs, flows or NO_FLOWS, value.facts)

    def _allocation(self, location: Alloc, siblings: int) -> Alloc | None:
        """`siblings` counts what else the same value may be."""
        found = self._renamed.get(location)
        if found is None:
            size = len(self._state.heap.get(location, EMPTY_RECORD))
            if location in self._stateful:
                if siblings >= _MOST_ALTERNATIVES or len(self._renamed) >= _MOST_WITH_STATES:
                    self._frame.caps["size of a summary"] = None
                    return None
            else:
                if location.kind is UNKNOWN and not size:
                    return None
                # On the way to a finding, a tuple is worth its few places.
                is_exempt = location.kind is self._frame.engine.tuple and self._frame.context.level == DEEP
                # What a closure has captured decides which function a call of it means.
                is_exempt |= type(location.kind) is Made and len(self._renamed) < _MOST_CLOSURE_PARTS
                if self._room + is_exempt * _SPARE_ROOM < size + self._promised and self._renamed:
                    self._frame.caps["size of a summary"] = None
                    return None
            self._promised += size
            found = self._renamed[location] = self._frame.engine.exported(
                location.kind, len(self._renamed), location.many
            )
            self._pending.append(location)
        return found

    def _knowledge(self, knowledge: Knowledge, is_test: bool = False) -> Knowledge:
        found: Knowledge = {}
        for about, known in knowledge.items():
            ident = about.of.child(KEYS) if type(about) is Iterated and type(about.of) is Symbol else about
            if type(ident) is Symbol and (
                known.labels
                or self._frame.engine.follows_numbers
                or (ident.parent is None and known.truth is not None)
            ):
                # A field may change before the caller looks again, though hardly before it tests the result.
                lasts = ident.parent is None or is_test
                entry = (
                    Known(
                        known.labels,
                        known.truth if ident.parent is None else None,
                        known.is_none,
                        known.facts,
                    )
                    if lasts
                    else Known(known.labels)
                )
                if entry.labels or entry.facts or entry.is_none is not None or entry.truth is not None:
                    found[ident] = entry
        return found

    def _test(self, test: Test | None) -> Test | None:
        if test is None:
            return None
        sides = [side and self._knowledge(side, is_test=True) for side in test[:2]]
        items = [self._test(item) for item in test.items]
        if any(items):
            return Test(sides[0], sides[1], items=tuple(item or Test({}, {}) for item in items))
        return Test(sides[0], sides[1]) if any(sides) else None


def _view(ident: Hashable) -> tuple[Symbol, label.Labels, label.Labels] | None:
    kinds = added = label.NO_LABELS
    if type(ident) is not View:
        return None
    while type(ident) is View:
        kinds = kinds & ident.kinds or label.NO_KINDS if kinds and ident.kinds else kinds | ident.kinds
        added, ident = label.combine(ident.added, added), ident.of
    return (ident, kinds, added) if type(ident) is Symbol else None


def _calls_passed(entry: States) -> int:
    return max(
        sum(message.startswith(IN_THE_CALL) for _, message in steps) for steps in entry.possible.values()
    )


def _is_own(origin: Hashable, location: Symbol) -> bool:
    return type(origin) is Joint or (
        type(origin) is Symbol and (origin.is_static or origin.root is location.root)
    )


def _outside_labels(frame: Frame, symbol: Symbol, labels: label.Labels) -> label.Labels:
    """Restrict ends with the function, and a Const parameter binds this function alone."""
    root = symbol.root.key
    is_own_const = type(root) is int and root >= 0 and "Const" in frame.signature.types[root].marks.flags
    return frozenset(
        each
        for each in labels
        if not each.startswith(label.RESTRICTED) and not (is_own_const and each == label.CONST)
    )


def as_change(entry: States) -> States | None:
    """A symbol's states as a change for callers to apply. None if it was only looked at."""
    if entry.only_tested or list(entry.possible) == [None]:
        return None
    possible: Possible = {}
    for state, steps in entry.possible.items():
        # A state that a test found is the one from before the call.
        was_found = bool(steps) and steps[-1][1].startswith(("tested to be", "the parameter"))
        possible[None if was_found else state] = () if was_found else steps
    return States(possible, entry.sure, entry.duty)
