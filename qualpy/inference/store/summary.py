"""What the analysis of one function in one context leaves behind."""

import sys
from typing import NamedTuple

from msgspec import Struct

from qualpy.core.orders import Order, Qualifier
from qualpy.core.states import States
from qualpy.inference.limits import NARROW
from qualpy.inference.results import Fault
from qualpy.inference.store.facts import Facts
from qualpy.inference.store.knowledge import Knowledge
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Key, Kind, Location, Symbol, kind_text
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import Source, Tag, Trace, Value
from qualpy.ir.code import Site
from qualpy.program.entities import Function

# What a function may depend on in an argument, besides the meaning of an attribute's name.
VALUE, CALLED, LAYOUT, CLEANNESS, CLASS = "#value", "#called", "#layout", "#clean", "#class"
MAY_BE_NONE = "#may be None"
# Whether a loop over it gives only keys.
IS_MAPPING = "#is a mapping"
# Beside VALUE: it decides what is a sink, as the name of a program does for its arguments.
DECIDES_SINKS = "#decides sinks"
# Which of the places that `required_at` names it is.
PLACE = "#place"
# The longest path in an argument whose value, layout or cleanness a context tells.
DEEPEST_GIVEN = 2

# A sequence's length, or all the keys of a mapping.
Layout = int | tuple[object, ...] | None


class Given(NamedTuple):
    """What a context says about one argument, or about something that an argument holds."""

    kinds: tuple[Kind, ...] | None = None
    facts: Facts = None
    is_none: bool | None = None
    layout: Layout = None
    is_tainted: bool = False
    may_be_none: bool = False
    truth: bool | None = None

    def kinds_alone(self) -> "Given":
        return Given(self.kinds)


class Held(NamedTuple):
    """The class of an object that a function can reach, though only outside code hands it over."""

    # The keys of that function and of the class.
    function: str
    cls: str
    # The attributes that lead there from its receiver, or else from the variables of the function around it.
    path: tuple[str, ...]
    is_captured: bool = False


class Entry(NamedTuple):
    """How outside code, such as a framework, calls a function."""

    prototype: Function
    # What an extension knows beyond the prototype, such as the names of the parameters that are harmless.
    notes: tuple[str, ...] = ()
    checks_result: bool = True
    # The parameters that a decorator fills, each with the variable for what it passes.
    supplied: tuple[tuple[str, "Node"], ...] = ()
    held: tuple[Held, ...] = ()


class Context(NamedTuple):
    givens: tuple[tuple[Symbol, Given], ...] = ()
    # Pairs in which the first is the same object as the second.
    aliases: tuple[tuple[Symbol, Symbol], ...] = ()
    # For a generator that is a context manager: "enter", "exit" or "throw".
    phase: str = ""
    entry: Entry | None = None
    level: int = NARROW
    # Above the narrow level: the parameters that evidence arrives in, and SHARED for cells and globals.
    hot: tuple[int, ...] = ()

    def text(self) -> str:
        """The same from run to run, and different for different contexts."""
        parts = [
            f"{symbol.text}:{[kind_text(kind) for kind in given.kinds or ()]}{given[1:]}"
            for symbol, given in self.givens
        ]
        parts += [f"{one.text}={other.text}" for one, other in self.aliases]
        if self.entry is not None:
            parts.append(f"{self.entry.prototype.key}{self.entry[1:]}")
        return " ".join(parts) + self.phase + (f" {self.level}{self.hot}" if self.level else "")


GENERIC = Context()
SHARED = -1
# Starts the step by which a state's path enters a callee.
IN_THE_CALL = "in the call of "
# Ends the name of the summary that stands in for one in progress.
IN_PROGRESS = " in progress"


class Sketch(Struct, eq=False):
    """What a global or a field may hold, as far as that doesn't concern qualifiers."""

    kinds: tuple[Kind, ...] = ()
    facts: Facts = None
    children: "dict[Key, Sketch]" = {}
    layout: Layout = None
    # The path in a global at which the same object is, if there is more than one way to it.
    home: Symbol | None = None


NO_SKETCH = Sketch()


# The kind of the bound that one operand puts on the other, in an order that doesn't mix.
MIXED = "#mixed"


class Sink(NamedTuple):
    """An upper bound, and how to speak of it."""

    code: str
    qualifier: str
    kind: str
    what: str
    is_written: bool = False


class Outcome(Struct, eq=False):
    """One way out of a function, in terms of its symbols and of the objects that it allocates."""

    result: Value
    writes: dict[Location, Record] = {}
    states: dict[tuple[Location, Order], States] = {}
    # The states after a true and after a false result, where those differ.
    state_tests: dict[tuple[Location, Order], tuple[States, States]] = {}
    known: Knowledge = {}
    # The items and fields of the result that have passed a check, with what that has shown.
    checked_parts: dict[Key, Labels] = {}
    # Symbols that it changes in more ways than `writes` has room for.
    disturbed: tuple[Symbol, ...] = ()
    disturbs_globals: bool = False
    # The states that change by steps which each require the one before, as a lock's do.
    protocols: frozenset[tuple[Location, Order]] = frozenset()
    # Those that it leaves as it requires them, as a lock that it takes and releases.
    restored: frozenset[tuple[Location, Order]] = frozenset()
    # The result reflects this symbol, for these kinds, with these labels added.
    view: tuple[Symbol, Labels, Labels] | None = None
    # The state that a true and a false result show, where the function only looks.
    state_queries: dict[tuple[Symbol, Order], tuple[Qualifier | None, Qualifier | None]] = {}


class LeftCall(NamedTuple):
    wrapped: Symbol
    is_awaited: bool
    # Whether it stands in a `try` that has an `except` clause.
    is_tried: bool


class Summary(Struct, eq=False):
    # Names the variables of this analysis in the whole program's constraints.
    name: str = ""
    returned: Outcome | None = None
    context: Context = GENERIC
    raised: Outcome | None = None
    # The symbols that reach a sink, a probe or a global.
    needs: dict[Symbol, None] = {}
    # For a stub's body, or a decorator's wrapper: sinks that are reported at the call.
    relayed: dict[tuple[Symbol, Sink], Tag] = {}
    # Pairs that it adds or compares, where an order doesn't mix.
    mixed: dict[tuple[Symbol, Symbol], tuple[Tag, Tag]] = {}
    # What it would be specialised on, and the kinds that it took each symbol to have.
    demands: dict[Symbol, tuple[frozenset[str], tuple[Kind, ...]]] = {}
    requires: dict[tuple[Symbol, Qualifier], Trace] = {}
    changes: dict[Symbol, Trace] = {}
    touches: dict[Symbol, None] = {}
    escapes: dict[Symbol, None] = {}
    # Arguments in which it may close something without the summary showing it.
    may_release: dict[Symbol, None] = {}
    # Faults that belong to the caller if the function doesn't have them on its own.
    conditional: dict[tuple[Site, str], Fault] = {}
    # Those of them that are reported in this function only if nothing calls it.
    left_to_callers: set[tuple[Site, str]] = set()
    # By owner and name: what it stores in `self` (the owner ""), in globals and in its own cells.
    sketches: dict[tuple[str, str], Sketch] = {}
    # The objects whose fields or states it reads, if it also changes some.
    used: tuple[Symbol, ...] = ()
    # The classes of the exceptions that its own `raise` statements let out.
    raises: tuple[Kind, ...] = ()
    reads_sent: bool = False
    # For a wrapper: the function that it passes all of its arguments to.
    forwards_to: Symbol | None = None
    # If it leaves that call to its callers; and whether it then returns only after the call has.
    left_call: LeftCall | None = None
    always_forwards: bool = False
    # For a stub's body: its sinks are reached in another thread or task.
    runs_elsewhere: bool = False
    # Whether an argument reaches a sink or a check of its value, here or in a callee.
    has_checks: bool = False
    # Whether outside data, a duty or a change of state comes out of it, or it requires a value.
    gives_evidence: bool = False
    # What its analysis cost, in operations and in parts of summaries applied.
    work: int = 0
    # The callers' objects whose fields or states it may change, whichever way it ends.
    changed: tuple[Symbol, ...] = ()

    def is_of_note(self) -> bool:
        """Whether it requires a state, or returns outside data that an option may well have it escape."""
        origins = self.returned.result.flows if self.returned else ()
        return bool(self.requires) or Source in map(type, origins)


# A variable of the whole program's constraints: a tuple that starts with what it is for.
Node = tuple[object, ...]


# What an extension notes in one analysis, for when the whole program is linked. It starts with a topic.
Remark = tuple[str, ...]


class Registration(Struct, array_like=True, frozen=True, gc=False):
    """A function that a framework will call, by the keys of the functions involved."""

    function: str
    prototype: str
    notes: tuple[str, ...]
    checks_result: bool
    held: tuple[Held, ...] = ()


class Observed(Struct, array_like=True, frozen=True, gc=False):
    """What one function knows of a value that is asked about."""

    probe: Node
    # The keys of its possible states, its ranges and the like, and how it came to be in such a state.
    states: tuple[str, ...]
    described: tuple[str, ...]
    steps: Trace


class Outputs(Struct, array_like=True):
    """What one analysis adds to the whole program's results. Plain data, so that it can be cached."""

    # Its constraints, which are decoded only once something reaches one of the groups of their lower sides.
    constraints: bytes = b""
    # Their steps stand apart, since an edit moves many and a solution rests on few.
    steps: bytes = b""
    groups: tuple[str, ...] = ()
    faults: tuple[Fault, ...] = ()
    registrations: tuple[Registration, ...] = ()
    # The project's functions that it calls.
    callees: tuple[str, ...] = ()
    # The numbers of the parameters through which something is changed.
    changed: tuple[int, ...] = ()
    observed: tuple[Observed, ...] = ()
    faults_unless_called: tuple[Fault, ...] = ()
    caps: tuple[str, ...] = ()
    remarks: tuple[Remark, ...] = ()
    # The names of the summaries that it has used.
    applied: tuple[str, ...] = ()
    has_evidence: bool = False
    # Whether it has evaluated code from a file that isn't Python.
    has_been_away: bool = False
    # The key of the function.
    function: str = ""
    has_question: bool = False
    # Whether it is of a call by outside code.
    is_entry: bool = False
    # A closer analysis of the function says what becomes of its own sources, and of what it finds in stores.
    is_superseded: bool = False

    def __post_init__(self) -> None:
        # Many analyses name the same things, and each that is decoded would have its own copies.
        self.groups, self.callees, self.caps, self.applied = (
            tuple(map(sys.intern, names)) for names in (self.groups, self.callees, self.caps, self.applied)
        )
