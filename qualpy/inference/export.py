"""Reduces the states at a function's exits to its summary: only what concerns the interface is kept."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from qualpy.core.orders import Order
from qualpy.core.states import AS_ON_ENTRY, Possible, States
from qualpy.inference import constraints, heap, leaks, merging, sketches
from qualpy.inference import labels as label
from qualpy.inference.knowledge import Knowledge, Known, Test
from qualpy.inference.references import (
    LENGTH,
    OWN,
    UNKNOWN,
    Alloc,
    Instance,
    Key,
    Location,
    Symbol,
)
from qualpy.inference.state import EMPTY_RECORD, Record, State
from qualpy.inference.summary import CALLED, CLEANNESS, LAYOUT, MAY_BE_NONE, VALUE, Outcome
from qualpy.inference.values import NO_FLOWS, PLAIN, SOMETHING, Flows, Refs, Value, add, merged, opaque

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_MOST_ALLOCATIONS = 24
_MOST_WRITES = 32
_MOST_DEMANDS = 24
_MOST_ESCAPES = 12
_ABOUT_VALUES = frozenset({VALUE, LAYOUT, CLEANNESS, MAY_BE_NONE, CALLED})


def finish(frame: "Frame", returns: list[State], raises: list[State]) -> None:
    """Each state has the result or the exception in register 0."""
    summary = frame.summary
    if any(state.states for state in (*returns, *raises)):
        leaks.find_leaks(frame, returns, raises)
    if returns:
        state_tests = _state_tests(frame, returns)
        frame.state = _merged(frame, returns)
        _publish(frame)
        _sketch(frame)
        summary.returned = _Exporter(frame).outcome()
        summary.returned.state_tests = {key: test for key, test in state_tests.items() if key in summary.returned.states}
    if raises:
        frame.state = _merged(frame, raises)
        _publish(frame)
        if not returns:
            _sketch(frame)
        summary.raised = _beyond(_Exporter(frame).outcome(), summary.returned)
    constraints.link_needs(frame)
    _trim(frame)


def _merged(frame: "Frame", states: list[State]) -> State:
    whole = states[0].copy() if len(states) > 1 else states[0]
    for state in states[1:]:
        merging.merge(frame, whole, state, (0,), -1)
    return whole


def _publish(frame: "Frame") -> None:
    if frame.is_library:
        return
    state = frame.state
    outside = [location for location in state.heap if type(location) is Symbol]
    for location in heap.reachable(frame, [state.registers[0], *(Value({at: PLAIN}) for at in outside)]):
        constraints.publish_fields(frame, location)


def _sketch(frame: "Frame") -> None:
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


class _Exporter:
    def __init__(self, frame: "Frame") -> None:
        self._frame = frame
        self._state = frame.state
        self._renamed: dict[Alloc, Alloc] = {}
        self._pending: list[Alloc] = []
        self._stateful = {key[0] for key in self._state.states}

    def outcome(self) -> Outcome:
        frame, state = self._frame, self._state
        result = frame.refined(state.registers[0])
        outcome = Outcome(self._value(result).with_test(self._test(result.test)))
        if frame.function.code.kind == "function" or frame.function.code.outer_frames:
            self._add_writes(outcome)
        for location in self._pending:
            if location in state.heap:
                outcome.writes[self._renamed[location]] = self._record(state.heap[location])
        outcome.known = {symbol: known for symbol, known in self._knowledge(state.known).items() if isinstance(symbol, Symbol)}
        for (subject, order), entry in state.states.items():
            if type(subject) is Alloc and subject in self._renamed and not (frame.function.code.is_generator and not frame.context.phase):
                outcome.states[self._renamed[subject], order] = entry
            elif type(subject) is Symbol and (change := as_change(entry)) is not None:
                outcome.states[subject, order] = change
        return outcome

    def _add_writes(self, outcome: Outcome) -> None:
        frame = self._frame
        writes = [
            (location, key, value)
            for location, record in self._state.heap.items()
            if type(location) is Symbol
            for key, value in record.items()
            if not self._is_unchanged(location, key, value)
        ]
        if len(writes) > _MOST_WRITES:
            frame.caps["writes of a summary"] = None
            writes.sort(key=lambda write: (not self._carries(write[2]), write[0].depth))
            for location, _, value in writes[_MOST_WRITES:]:
                if location not in outcome.disturbed and location.depth < 2:
                    outcome.disturbed += (location,)
                sources: Flows = {o: tag for o, tag in heap.flows_of(frame, value).items() if not _is_own(o, location)}
                if sources and not location.is_static:
                    record = outcome.writes.setdefault(location, {})
                    record[OWN] = opaque(merged(record[OWN].flows if OWN in record else NO_FLOWS, sources))
        for location, key, value in writes[:_MOST_WRITES]:
            record = outcome.writes.setdefault(location, {})
            exported = self._value(value)
            record[key] = frame.join(record[key], exported) if key in record else exported

    def _carries(self, value: Value) -> bool:
        return bool(value.flows) or any(type(ref) is Symbol or ref in self._stateful for ref in value.refs)

    def _is_unchanged(self, location: Symbol, key: Key, value: Value) -> bool:
        child = location.children.get(key)
        return child is not None and len(value.refs) == 1 and not value.flows and value.refs.get(child, (True,))[0] == label.NO_LABELS

    def _record(self, record: Record) -> Record:
        return {key: value if key == LENGTH else self._value(value) for key, value in record.items()} or EMPTY_RECORD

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
                    is_plain = type(ref.kind) is Instance and not frame.engine.is_container(ref.kind)
                    add(refs, frame.engine.vaguely(ref.kind) if is_plain else UNKNOWN, PLAIN)
                else:
                    refs[renamed] = tag
            elif type(ref) is Symbol and tag[0]:
                refs[ref] = (_outside_labels(frame, ref, tag[0]), tag[1])
            else:
                refs[ref] = tag
        return Value(refs, flows, value.facts)

    def _allocation(self, location: Alloc) -> Alloc | None:
        found = self._renamed.get(location)
        if found is None:
            has_state = location in self._stateful
            if not has_state and location.kind is UNKNOWN and not self._state.heap.get(location):
                return None
            if len(self._renamed) >= _MOST_ALLOCATIONS * (2 if has_state else 1):
                self._frame.caps["objects of a summary"] = None
                return None
            found = self._renamed[location] = self._frame.engine.exported(location.kind, len(self._renamed), location.many)
            self._pending.append(location)
        return found

    def _knowledge(self, knowledge: Knowledge, with_truth: bool = False) -> Knowledge:
        found: Knowledge = {}
        for ident, known in knowledge.items():
            if type(ident) is Symbol and (known.labels or self._frame.engine.follows_numbers or with_truth):
                # A field's truth or number may change before the caller looks again; an argument can't.
                is_argument = ident.parent is None
                if known.labels or is_argument:
                    found[ident] = Known(known.labels, None, known.is_none if is_argument else None, known.facts if is_argument else None)
        return {ident: known for ident, known in found.items() if known.labels or known.facts or known.is_none is not None}

    def _test(self, test: Test | None) -> Test | None:
        if test is None:
            return None
        sides = [side and self._knowledge(side) for side in test[:2]]
        return Test(*sides) if any(sides) else None


def _is_own(origin: Hashable, location: Symbol) -> bool:
    return type(origin) is Symbol and (origin.is_static or origin.root is location.root)


def _outside_labels(frame: "Frame", symbol: Symbol, labels: label.Labels) -> label.Labels:
    """Restrict ends with the function, and a Const parameter binds this function alone."""
    root = symbol.root.key
    is_own_const = type(root) is int and root >= 0 and "Const" in frame.signature.types[root].marks.flags
    return frozenset(
        each for each in labels if not each.startswith(label.RESTRICTED) and not (is_own_const and each == label.CONST)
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


def _state_tests(frame: "Frame", returns: list[State]) -> dict[tuple[Location, Order], tuple[States, States]]:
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
            told = next((t for t in (result.test.states if result.test else ()) if t.key == key and t.current is entry), None)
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
        kept = {key: value for key, value in raised.writes[location].items() if _adds_flows(value, usual.get(key, SOMETHING), raised)}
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


def _trim(frame: "Frame") -> None:
    summary = frame.summary
    demands = []
    for symbol, names in list(frame.demands.items()):
        names.discard("#field")
        if not names or symbol.key == "#below":
            continue
        if not frame.is_interface(symbol):
            # A global that is known needs no help from callers.
            if symbol.parent is None or sketches.describe(frame, symbol).kinds or symbol.scope is None or symbol.scope.module.is_stub:
                continue
            names = names & {CALLED}
        elif symbol.depth > 2:
            names = names - {VALUE}
        kinds = (UNKNOWN,)
        if names - _ABOUT_VALUES or CALLED in names:
            kinds = sketches.describe(frame, symbol).kinds or (UNKNOWN,)
            if symbol.depth and all(frame.engine.is_final(kind) for kind in kinds):
                names = names & _ABOUT_VALUES
        if names:
            demands.append((symbol, (frozenset(names), kinds)))
    if len(demands) > _MOST_DEMANDS:
        frame.caps["dependencies of a summary"] = None
        demands.sort(key=lambda demand: demand[0].depth - 2 * (CALLED in demand[1][0]))
    summary.demands = dict(demands[:_MOST_DEMANDS])
    if len(summary.escapes) > _MOST_ESCAPES:
        summary.escapes = dict.fromkeys(sorted(summary.escapes, key=lambda symbol: symbol.depth)[:_MOST_ESCAPES])
    summary.used = _objects_used(frame)


def _objects_used(frame: "Frame") -> tuple[Symbol, ...]:
    """The objects whose fields or states the function reads: an alias of a changed one matters."""
    summary, outcome = frame.summary, frame.summary.returned or frame.summary.raised
    if outcome is None or not any(type(at) is Symbol for at in (*outcome.writes, *(key[0] for key in outcome.states))):
        return ()
    values = [outcome.result, *(value for record in outcome.writes.values() for value in record.values())]
    read = [*summary.needs, *(s for value in values for s in (*value.refs, *value.flows) if type(s) is Symbol)]
    used = dict.fromkeys(symbol for symbol, _ in summary.requires)
    for symbol in read:
        owner = symbol if symbol in summary.needs or symbol.parent is None else symbol.parent
        while owner is not None and owner not in used:
            used[owner] = None
            owner = owner.parent
    return tuple(s for s in used if not s.many and s.depth <= 2 and (s.parent or not s.scope) and not s.is_static)[:_MOST_DEMANDS]
