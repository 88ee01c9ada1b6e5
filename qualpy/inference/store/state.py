"""The store at one point of a function: registers, the heap, path knowledge and typestates."""

from typing import NamedTuple

from qualpy.core.states import States
from qualpy.inference.store.knowledge import Knowledge, StateKey
from qualpy.inference.store.references import Key, Location
from qualpy.inference.store.values import NOTHING, Trace, Value

# Never changed in place. An allocation's record is all of its fields; a symbol's, those written here.
Record = dict[Key, Value]
EMPTY_RECORD: Record = {}


class Restriction(NamedTuple):
    name: str
    label: str
    value: Value
    nodes: range


class State:
    __slots__ = ("exception", "heap", "known", "leaving", "registers", "restrictions", "states", "unlikely")

    def __init__(self, registers: list[Value]) -> None:
        self.registers = registers
        self.heap: dict[Location, Record] = {}
        self.known: Knowledge = {}
        self.states: dict[StateKey, States] = {}
        self.restrictions: tuple[Restriction, ...] = ()
        self.exception = NOTHING
        # The step by which the path leaves the function.
        self.leaving: Trace = ()
        # Reached only by an exception that nothing here raises or catches.
        self.unlikely = False

    def copy(self) -> "State":
        twin = State.__new__(State)
        twin.registers = self.registers.copy()
        twin.heap = self.heap.copy()
        twin.known = self.known.copy()
        twin.states = self.states.copy()
        twin.restrictions = self.restrictions
        twin.exception = self.exception
        twin.leaving = self.leaving
        twin.unlikely = self.unlikely
        return twin


class NeverReturns(Exception):
    """The operation doesn't complete, so nothing after it runs."""


def ignore_exception(state: State) -> None:
    pass
