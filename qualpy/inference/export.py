"""Reduces the states at a function's exits to its summary: only what concerns the interface is kept."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from qualpy.core.orders import Order
from qualpy.core.states import AS_ON_ENTRY, Possible, States
from qualpy.inference import application, constraints, heap, leaks, merging, sketches
from qualpy.inference import labels as label
from qualpy.inference.knowledge import Knowledge, Known, Test, View
from qualpy.inference.limits import LARGE, SMALL, Limits
from qualpy.inference.references import (
    BELOW,
    LENGTH,
    OWN,
    UNKNOWN,
    Alloc,
    Key,
    Location,
    Symbol,
)
from qualpy.inference.state import EMPTY_RECORD, Record, State
from qualpy.inference.summary import CALLED, CLEANNESS, IN_THE_CALL, LAYOUT, MAY_BE_NONE, VALUE, Outcome
from qualpy.inference.values import (
    NO_FLOWS,
    PLAIN,
    SOMETHING,
    Joint,
    Refs,
    Source,
    Value,
    add,
    coarse_flows,
    followed_by,
    merged,
    opaque,
)

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

# For each value of a summary.
_MOST_REFS, _MOST_FLOWS = 4, 8
# By rank, as multiples of the stores kept exactly: a store is kept if fewer than so many are kept before it.
_MOST_WRITES = (4, 1, 2, 0)
_MOST_DISTURBED = 4
_ABOUT_VALUES = frozenset({VALUE, LAYOUT, CLEANNESS, MAY_BE_NONE, CALLED})


def finish(frame: Frame, returns: list[State], raises: list[State]) -> None:
    """Each state has the result or the exception in register 0."""
    summary = frame.summary
    if any(state.states for state in (*returns, *raises)):
        leaks.find_leaks(frame, returns, raises)
    if returns:
        state_tests = _state_tests(frame, returns)
        frame.state = _merged(frame, returns)
        application.revisit_background(frame)
        _publish(frame)
        _sketch(frame)
        summary.returned = _Exporter(frame, _limits(frame).room).outcome()
        summary.returned.state_tests = {
            key: test for key, test in state_tests.items() if key in summary.returned.states
        }
    if raises and (not returns or _is_worth_keeping(frame, raises)):
        frame.state = _merged(frame, raises)
        _publish(frame)
        if not returns:
            _sketch(frame)
        summary.raised = _beyond(_Exporter(frame, _limits(frame).room // 4).outcome(), summary.returned)
    constraints.link_needs(frame)
    _trim(frame)


def _is_worth_keeping(frame: Frame, raises: list[State]) -> bool:
    """In a large program, what a failing call leaves behind matters only if the exception holds outside data."""
    if frame.engine.limits is not LARGE or any(state.states for state in raises):
        return True
    for frame.state in raises:
        if any(type(origin) is Source for origin in heap.flows_of(frame, frame.state.registers[0])):
            return True
    return False


def _merged(frame: Frame, states: list[State]) -> State:
    for state in states if len(states) > 1 else ():
        # An object that doesn't survive one path takes no state from it.
        frame.state = state
        outside = [Value({at: PLAIN}) for at in state.heap if type(at) is Symbol]
        kept = heap.reachable(frame, [state.registers[0], *outside])
        state.states = {
            key: entry for key, entry in state.states.items() if type(key[0]) is not Alloc or key[0] in kept
        }
    for state in states if len(states) > 1 else ():
        # With a resource on only some paths, beside a flag that says so, callers can't be told apart.
        for key, entry in state.states.items():
            is_wrapped = (
                type(key[0]) is Alloc and entry.duty is not None and key[0] not in state.registers[0].refs
            )
            if is_wrapped and not all(
                key in other.states or other.registers[0].is_only_none() for other in states
            ):
                state.states[key] = entry.handed_on()
    whole = states[0].copy() if len(states) > 1 else states[0]
    for state in states[1:]:
        merging.merge(frame, whole, state, (0,), -1)
    return whole


def _publish(frame: Frame) -> None:
    if frame.is_library:
        return
    state = frame.state
    outside = [location for location in state.heap if type(location) is Symbol]
    for location in heap.reachable(frame, [state.registers[0], *(Value({at: PLAIN}) for at in outside)]):
        constraints.publish_fields(frame, location)


def _sketch(frame: Frame) -> None:
    """What other functions will find in the fields, globals and cells that this one sets."""
    if frame.context.givens or frame.context.handler or frame.context.aliases:
        return
    sketcher, found = sketches.Sketcher(frame), frame.summary.sketches
    own_cells = frame.cells and frame.cells.location()
    for location, record in list(frame.state.heap.items()):
        if location is own_cells:
            owner = frame.function.key
        elif type(location) is Symbol and location.parent is None and location.is_static:
            owner = location.text
        elif type(location) is Symbol and location.key == 0 and frame.function.code.own_attributes:
            owner = ""
        else:
            continue
        for key, value in record.items():
            if isinstance(key, str) and (owner or key in frame.function.code.own_attributes):
                unset = location.children.get(key) if isinstance(location, Symbol) else None
                found[owner, key] = sketcher.of_stored(value.without(unset) if unset else value)


def _limits(frame: Frame) -> Limits:
    return SMALL if frame.function.module.is_stub else frame.engine.limits


def _holders(frame: Frame) -> set[Hashable]:
    """The objects that have a state, and those through which they are reached."""
    found = {key[0] for key in frame.state.states}
    for _ in range(3 if found else 0):
        records = frame.state.heap.items()
        found |= {
            at for at, record in records if any(ref in found for held in record.values() for ref in held.refs)
        }
    return found


class _Exporter:
    def __init__(self, frame: Frame, room: int) -> None:
        self._frame = frame
        self._state = frame.state
        self._renamed: dict[Alloc, Alloc] = {}
        self._pending: list[Alloc] = []
        self._room, self._exact_writes = room, _limits(frame).exact_writes
        # The fields of allocations that are still to be exported.
        self._promised = 0
        self._stateful = _holders(frame)

    def outcome(self) -> Outcome:
        frame, state = self._frame, self._state
        result = frame.refined(state.registers[0])
        outcome = Outcome(self._value(result).with_test(self._test(result.test)))
        outcome.protocols = frozenset(key for key in frame.stepped_protocols if key in state.states)
        outcome.view = _view(result.ident)
        for test in result.test.states if result.test else ():
            subject = test.key[0]
            if type(subject) is Symbol and list(test.current.possible) == [None]:
                if_true, if_false = (
                    next(iter(side.possible)) if side else None for side in (test.if_true, test.if_false)
                )
                outcome.state_queries[subject, test.key[1]] = (if_true, if_false)
        if frame.function.code.kind == "function" or frame.function.code.outer_frames:
            self._add_writes(outcome)
        for location in self._pending:
            if location in state.heap:
                self._promised -= len(state.heap[location])
                outcome.writes[self._renamed[location]] = self._record(state.heap[location])
        outcome.known = {
            symbol: known
            for symbol, known in self._knowledge(state.known).items()
            if isinstance(symbol, Symbol)
        }
        for (subject, order), entry in state.states.items():
            if (
                type(subject) is Alloc
                and subject in self._renamed
                and not (frame.function.code.is_generator and not frame.context.phase)
            ):
                is_remote = (
                    subject not in result.refs
                    and _calls_passed(entry) >= _limits(frame).calls_of_a_held_resource
                )
                outcome.states[self._renamed[subject], order] = entry.handed_on() if is_remote else entry
            elif type(subject) is Symbol and (change := as_change(entry)) is not None:
                outcome.states[subject, order] = change
        return outcome

    def _add_writes(self, outcome: Outcome) -> None:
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
            for at, (location, _, value) in enumerate(writes):
                if at not in kept:
                    self._drop(outcome, location, value)
            writes = [write for at, write in enumerate(writes) if at in kept]
        for location, key, value in writes:
            record = outcome.writes.setdefault(location, {})
            exported = self._value(value)
            record[key] = frame.join(record[key], exported) if key in record else exported

    def _rank(self, location: Symbol, key: Key, value: Value) -> int:
        """0 brings something new into the object, 1 moves it within, 2 stores a constant, 3 is the rest."""
        if any(ref in self._stateful for ref in value.refs):
            return 0
        if location.is_static:
            return 3  # The whole program's constraints have it already.
        origins = heap.flows_of(self._frame, value)
        if any(not _is_own(origin, location) for origin in origins):
            return 0
        if any(type(origin) is Symbol and not origin.is_static for origin in origins):
            return 1
        return 2 if location.depth == 0 and (value.facts or value.is_only_none()) else 3

    def _drop(self, outcome: Outcome, location: Symbol, value: Value) -> None:
        if location.is_static:
            outcome.disturbs_globals = True
            return
        if (
            location not in outcome.disturbed
            and location.depth < 2
            and len(outcome.disturbed) < _MOST_DISTURBED
        ):
            outcome.disturbed += (location,)
        flows = {
            origin: tag
            for origin, tag in heap.flows_of(self._frame, value).items()
            if not _is_own(origin, location)
        }
        if flows:
            flows = followed_by(flows, (label.FROM_INSIDE, ()))
            record = outcome.writes.setdefault(location, {})
            record[OWN] = opaque(
                coarse_flows(merged(record[OWN].flows if OWN in record else NO_FLOWS, flows), _MOST_FLOWS)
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
        for ref, tag in value.refs.items():
            if type(ref) is Alloc:
                renamed = self._allocation(ref)
                if renamed is None:
                    flows = merged(flows, heap.flows_of(frame, Value({ref: tag})))
                    add(refs, frame.engine.vaguely(ref.kind), PLAIN)
                else:
                    refs[renamed] = tag
            elif type(ref) is not Symbol:
                refs[ref] = tag
            elif len(refs) >= _MOST_REFS and ref.depth and not ref.is_static:
                flows = merged(flows, {ref: tag})
                refs[UNKNOWN] = PLAIN
            else:
                refs[ref] = (_outside_labels(frame, ref, tag[0]), tag[1]) if tag[0] else tag
        flows = flows and {origin: tag for origin, tag in flows.items() if not frame.engine.is_spent(tag[0])}
        flows = constraints.joined(frame, flows, _MOST_FLOWS if self._room > 0 else 2)
        self._room -= len(flows) + len(refs)
        return Value(refs, flows or NO_FLOWS, value.facts)

    def _allocation(self, location: Alloc) -> Alloc | None:
        found = self._renamed.get(location)
        if found is None:
            size = len(self._state.heap.get(location, EMPTY_RECORD))
            if location not in self._stateful:
                if location.kind is UNKNOWN and not size:
                    return None
                if self._room < size + self._promised and self._renamed:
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
        for ident, known in knowledge.items():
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
        return Test(*sides) if any(sides) else None


def _view(ident: Hashable) -> tuple[Symbol, label.Labels, label.Labels] | None:
    kinds = added = label.NO_LABELS
    if type(ident) is not View:
        return None
    while type(ident) is View:
        kinds = kinds & ident.kinds if kinds and ident.kinds else kinds | ident.kinds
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


def _state_tests(frame: Frame, returns: list[State]) -> dict[tuple[Location, Order], tuple[States, States]]:
    """Where the result's truth tells which state an argument was left in, as after a try-lock."""
    found = {}
    for key in {key: None for state in returns for key in state.states}:
        subject = key[0]
        if type(subject) is not Symbol:
            continue
        sides: list[States | None] = [None, None]
        for state in returns:
            result, entry = state.registers[0], state.states.get(key, AS_ON_ENTRY)
            truth = frame.engine.truth_of(result)
            told = next(
                (
                    t
                    for t in (result.test.states if result.test else ())
                    if t.key == key and t.current is entry
                ),
                None,
            )
            for side, outcome in enumerate((True, False)):
                part = told[2 + side] if told else entry
                if part is not None and truth in (None, outcome):
                    change, other = as_change(part) or AS_ON_ENTRY, sides[side]
                    sides[side] = change if other is None else other.join(change)
        if sides[0] is not None and sides[1] is not None and not sides[0].same_as(sides[1]):
            found[subject, key[1]] = (sides[0], sides[1])
    return found


def _beyond(raised: Outcome, returned: Outcome | None) -> Outcome | None:
    """A caller assumes that any call may fail before or after its effects. This keeps what that misses."""
    if returned is None:
        return raised
    raised.known, raised.disturbed = {}, ()
    raised.states = {
        key: entry.handed_on()
        for key, entry in raised.states.items()
        if type(key[0]) is Symbol and not (key in returned.states and entry.same_as(returned.states[key]))
    }
    for location in [location for location in raised.writes if type(location) is Symbol]:
        usual = returned.writes.get(location, EMPTY_RECORD)
        kept = {
            key: value
            for key, value in raised.writes[location].items()
            if _adds_flows(value, usual.get(key, SOMETHING), raised)
        }
        if kept:
            raised.writes[location] = kept
        else:
            del raised.writes[location]
    has_writes = any(type(location) is Symbol for location in raised.writes)
    if has_writes or raised.states or _adds_flows(raised.result, SOMETHING, raised):
        return raised
    return None


def _adds_flows(value: Value, usual: Value, outcome: Outcome, depth: int = 0) -> bool:
    if any(origin not in usual.flows for origin in value.flows):
        return True
    for ref in value.refs:
        if type(ref) is Symbol and ref not in usual.refs and ref.parent is None:
            return True
        if type(ref) is Alloc and ref not in usual.refs and depth < 2:
            parts = outcome.writes.get(ref, EMPTY_RECORD).values()
            if any(_adds_flows(part, SOMETHING, outcome, depth + 1) for part in parts):
                return True
    return False


def _trim(frame: Frame) -> None:
    summary = frame.summary
    demands, most = [], _limits(frame).demands
    is_costly = summary.work > _limits(frame).costly and not (summary.has_checks or summary.requires)
    calls = [
        s for s, names in frame.demands.items() if any(name.endswith(("()", "exit__")) for name in names)
    ]
    for symbol, names in list(frame.demands.items()):
        names.discard("#field")
        if not names or symbol.key == "#below":
            continue
        if not frame.is_interface(symbol):
            # A global that is known needs no help from callers.
            if (
                symbol.parent is None
                or sketches.describe(frame, symbol).kinds
                or symbol.scope is None
                or symbol.scope.module.is_stub
            ):
                continue
            names = names & {CALLED}
        elif is_costly and symbol.depth + _is_receiver(frame, symbol):
            names = names & {CALLED}
        elif is_costly or symbol.depth > 2:
            names = names - {VALUE, LAYOUT, CLEANNESS}
        kinds = (UNKNOWN,)
        if names - _ABOUT_VALUES or CALLED in names:
            kinds = sketches.describe(frame, symbol).kinds or (UNKNOWN,)
            if symbol.depth and all(frame.engine.is_final(kind) for kind in kinds):
                names = names & _ABOUT_VALUES
        if names:
            demands.append((symbol, (frozenset(names), kinds)))
    if len(demands) > most:
        frame.caps["dependencies of a summary"] = None
        demands.sort(key=lambda demand: demand[0].depth - 2 * (CALLED in demand[1][0]))
    summary.demands = dict(demands[:most])
    for symbol in calls:
        if (
            symbol not in summary.demands
            and symbol.scope is None
            and (not sketches.describe(frame, symbol).kinds or not symbol.depth)
        ):
            summary.may_release[symbol.root] = None
    fields = [symbol for symbol in summary.escapes if symbol.parent is not None]
    for symbol in fields[most // 3 :]:
        del summary.escapes[symbol]
    summary.used = _objects_used(frame)


def _is_receiver(frame: Frame, symbol: Symbol) -> bool:
    return symbol.key == 0 and frame.engine.has_receiver(frame.function)


def _objects_used(frame: Frame) -> tuple[Symbol, ...]:
    """The objects whose fields or states the function reads: an alias of a changed one matters."""
    summary, outcome = frame.summary, frame.summary.returned or frame.summary.raised
    if outcome is None or not any(
        type(at) is Symbol for at in (*outcome.writes, *(key[0] for key in outcome.states))
    ):
        return ()
    values = [outcome.result, *(value for record in outcome.writes.values() for value in record.values())]
    read = [
        *summary.needs,
        *(s for value in values for s in (*value.refs, *value.flows) if type(s) is Symbol),
    ]
    used = dict.fromkeys(symbol for symbol, _ in summary.requires)
    for symbol in read:
        owner = symbol if symbol in summary.needs or symbol.parent is None else symbol.parent
        while owner is not None and owner not in used:
            used[owner] = None
            owner = owner.parent
    return tuple(
        s for s in used if s.key != BELOW and s.depth <= 3 and (s.parent or not s.scope) and not s.is_static
    )[: _limits(frame).demands]
