"""Which paths stay apart where they meet: those that differ in a state, so that conditions can tell them."""

from collections.abc import Sequence

from qualpy.core.states import States
from qualpy.inference.limits import WIDE
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, merging
from qualpy.inference.store.knowledge import StateKey
from qualpy.inference.store.references import (
    Alloc,
)
from qualpy.inference.store.state import State

_LEAST_PARTITIONS = 2
_MOST_PARTITIONS, _MOST_BY_CHOICE, _MOST_BY_FLAGS = 12, 6, 4


def add_state(
    frame: Frame, states: list[State], new: State, live: Sequence[int], place: int, widen: bool = False
) -> bool:
    """Put a state among those that reach a block. True if that adds anything. It may keep `new`."""
    for old in states:
        if old.states or new.states:
            is_apart = not _alike(frame, old, new, live) or (
                len(states) < _MOST_BY_CHOICE
                and place >= 0
                and not widen
                and _hold_different_ones(old, new, live)
            )
        else:
            is_last = len(states) >= _MOST_BY_FLAGS and old is states[-1]
            is_apart = place >= 0 and not is_last and _differ_by_a_flag(frame, old, new, live)
        if not is_apart:
            return merging.merge(frame, old, new, live, place, widen)
    if len(states) < _most_partitions(frame):
        states.append(new)
        return True
    frame.caps["typestate paths"] = None
    old = min(states, key=lambda state: _distance(state, new))
    for key in {**old.states, **new.states}:
        mine, theirs = old.states.get(key), new.states.get(key)
        if mine is None or theirs is None or not mine.same_as(theirs):
            is_only_duty = _are_same_but_for_duty(mine, theirs)
            for state, entry in ((old, mine), (new, theirs)):
                if entry is not None:
                    state.states[key] = entry.handed_on() if is_only_duty else entry.in_doubt()
    return merging.merge(frame, old, new, live, place, widen)


def _most_partitions(frame: Frame) -> int:
    """Each multiplies the work, so a function that has cost much keeps fewer."""
    return max(_MOST_PARTITIONS >> (frame.summary.work // frame.limits.detail), _LEAST_PARTITIONS)


def _distance(one: State, other: State) -> tuple[int, int]:
    """How many states a merge would put in doubt, and how many duties."""
    pairs = [(one.states.get(key), other.states.get(key)) for key in {**one.states, **other.states}]
    differing = [(a, b) for a, b in pairs if a is None or b is None or not a.same_as(b)]
    return sum(not _are_same_but_for_duty(*pair) for pair in differing), len(differing)


def _are_same_but_for_duty(one: States | None, other: States | None) -> bool:
    return one is not None and other is not None and one.handed_on().same_as(other.handed_on())


def _differ_by_a_flag(frame: Frame, one: State, other: State, live: Sequence[int]) -> bool:
    """Whether they carry different data, and a later test of a parameter will tell them apart."""
    if not (one.known and other.known and (frame.has_evidence or frame.context.hot)):
        return False
    idents = (one.registers[at].ident for at in live if at < len(frame.parameters))
    pairs = (
        (one.known.get(each), other.known.get(each)) for each in idents if conditions.is_flag(frame, each)
    )
    if not any(a and b and {a.truth, b.truth} == {True, False} for a, b in pairs):
        return False
    if one.heap == other.heap and all(one.registers[at] is other.registers[at] for at in live):
        return False
    frame.caps["paths told apart by a flag"] = None
    return frame.context.level == WIDE


def _hold_different_ones(one: State, other: State, live: Sequence[int]) -> bool:
    """Whether a variable or a field has another resource on each path, and both paths know both."""
    common = {key[0] for key in one.states.keys() & other.states.keys()}
    pairs = [(one.registers[at], other.registers[at]) for at in live]
    for location, record in one.heap.items() if len(common) > 1 else ():
        if (twin := other.heap.get(location, record)) is not record:
            pairs += ((held, twin[key]) for key, held in record.items() if key in twin)
    places = ((mine.location(), theirs.location()) for mine, theirs in pairs if mine is not theirs)
    return any(a is not b and type(a) is Alloc and a in common and b in common for a, b in places)


def _alike(frame: Frame, one: State, other: State, live: Sequence[int]) -> bool:
    if one.unlikely != other.unlikely:
        return False
    for key, entry in one.states.items():
        twin = other.states.get(key)
        if _matters(frame, key, entry, other, live) if twin is None else not entry.same_as(twin):
            return False
        is_owed = twin is not None and entry.duty is not None and type(key[0]) is Alloc
        # If only one of the paths goes on holding it, the other may be dropping it.
        if is_owed and _is_held(key, one, live) != _is_held(key, other, live):
            return False
    return not any(
        key not in one.states and _matters(frame, key, entry, one, live)
        for key, entry in other.states.items()
    )


def _matters(frame: Frame, key: StateKey, entry: States, without: State, live: Sequence[int]) -> bool:
    """Whether having this entry sets a path apart from one that lacks it."""
    if entry.duty is not None:
        return True
    if not entry.sure or entry.only_tested:
        return False
    if type(key[0]) is Alloc:
        return _is_held(key, without, live)
    return not merging.is_as_found(frame, key, entry)


def _is_held(key: StateKey, state: State, live: Sequence[int]) -> bool:
    return any(key[0] in state.registers[register].refs for register in live)
