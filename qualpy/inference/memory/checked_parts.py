"""What the items and fields of an object are safe for as they are now: by a check, or by a store.

A check is known of a value, and so of its copies. A store says nothing of the value that it has replaced, so
this knowledge has idents of its own, and is put on what is read.
"""

from collections.abc import Hashable
from typing import TypeGuard

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Known
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Key
from qualpy.inference.store.state import State
from qualpy.inference.store.values import Value

Parts = dict[Key, Labels]
NOW = "#now"


def is_part(ident: tuple[object, ...]) -> bool:
    """Whether it is an owner's ident and a key, of either kind."""
    return type(ident) is tuple and (len(ident) == 2 or is_as_now(ident))


def is_as_now(ident: Hashable) -> TypeGuard[tuple[Hashable, Key, str]]:
    return type(ident) is tuple and ident[2:] == (NOW,)


def learn(frame: Frame, state: State, owner: Hashable, parts: Parts) -> None:
    for key, labels in parts.items():
        frame.stored_through.add((owner, key))
        state.known[owner, key, NOW] = Known(labels)


def applied(frame: Frame, owner: Value, key: Key, value: Value) -> Value:
    known = frame.state.known.get((owner.ident, key, NOW))
    return value if known is None else value.labelled(known.labels)


def of(state: State, whole: Value) -> Parts:
    found: Parts = {}
    for ident, known in state.known.items() if whole.ident is not None else ():
        if known.labels and type(ident) is tuple and is_part(ident) and ident[0] == whole.ident:
            key = ident[1]
            if type(key) is str or (type(key) is tuple and len(key) == 1):
                found[key] = known.labels
    return found


def of_result(one: State, other: State) -> Parts:
    """On either of two ways out. One on which it is None takes nothing away."""
    values = [(each, each.registers[0]) for each in (one, other)]
    ways = [of(state, value) for state, value in values if not value.is_only_none()]
    shared = (key for key in ways[0] if key in ways[-1]) if ways else ()
    return {key: label.in_common(ways[0][key], ways[-1][key]) for key in shared}


def prepare_join(one: State, other: State) -> None:
    """So that a store on one path meets a check on the other."""
    for mine, theirs in ((one.known, other.known), (other.known, one.known)):
        for ident in filter(is_as_now, theirs):
            if ident not in mine and (checked := mine.get(ident[:2])) and checked.labels:
                mine[ident] = Known(checked.labels)
