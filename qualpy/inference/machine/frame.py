"""The analysis of one function in one context, while it is under way."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from msgspec import Struct

from qualpy.core.constraints import STOP_ALL
from qualpy.core.orders import Order, Qualifier
from qualpy.core.states import States
from qualpy.inference.limits import WIDE, Limits, limits_at
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.machine.interface import Machine, Summaries
from qualpy.inference.results import Fault
from qualpy.inference.store.facts import Domains
from qualpy.inference.store.knowledge import Knowledge, StateKey
from qualpy.inference.store.labels import IGNORED
from qualpy.inference.store.references import SHOWN, UNKNOWN, Alloc, Key, Kind, Location, Ref, Symbol
from qualpy.inference.store.refining import refine
from qualpy.inference.store.state import EMPTY_RECORD, Record, State, ignore_exception
from qualpy.inference.store.summary import (
    VALUE,
    Context,
    Given,
    Node,
    Observed,
    Registration,
    Remark,
    Sketch,
    Summary,
)
from qualpy.inference.store.values import (
    NO_FLOWS,
    NOTHING,
    PLAIN,
    Flows,
    Joint,
    Tag,
    Trace,
    Value,
    join,
    join_all,
    pointing_to,
)
from qualpy.ir import ops
from qualpy.ir.code import Site
from qualpy.ir.uses import Place
from qualpy.program.entities import Function
from qualpy.program.neighbourhoods import Neighbourhood
from qualpy.program.program import Program
from qualpy.program.signatures import Signature

_MOST_KNOWN = 48
_VALUE_CODES = frozenset({"range", "assert", "index", "zero-division", "variant"})
_UNKNOWN_KINDS = (UNKNOWN,)
_NOT_YET: Any = None


class Frame(Struct, eq=False):
    engine: Engine
    summaries: Summaries
    program: Program
    domains: Domains
    function: Function
    signature: Signature
    neighbourhood: Neighbourhood
    context: Context
    givens: dict[Symbol, Given]
    aliases: dict[Symbol, Symbol]
    # A stub's body is no place for a finding or a step: those go to the call.
    is_library: bool
    limits: Limits
    summary_limits: Limits
    summary: Summary
    state: State
    # Set by whoever makes the frame, since they work on it.
    machine: Machine = _NOT_YET
    hooks: Hooks = _NOT_YET
    # Whether a source, a resource or a written marker is here, or came out of a callee.
    has_evidence: bool = False
    # Whether the user asks here what a value is, or requires a range of it.
    has_question: bool = False

    # The names of the summaries that it has used.
    applied: dict[str, None] = {}

    parameters: list[Value] = []
    cells: Value | None = None
    # What a generator yields into.
    output: Value = NOTHING
    node: int = 0
    allocated: int = 0
    # The place outside Python, as in a template, at which an extension is at work.
    away: Site | None = None
    # The call in progress: how it is spelt, and the node of each argument.
    spelling: str = ""
    arguments: Sequence[tuple[Value, int]] = ()
    call: ops.Call | None = None
    call_depth: int = 0
    callables_followed: int = 0
    # Whether a caller has passed the callee in; and whether callers then answer for its sinks.
    calls_given: bool = False
    lifts: bool = False
    # Set by a call that is known not to fail.
    is_safe_call: bool = False
    # The step and labels of the ignore comments on the current statement.
    muted: Tag | None = None
    # Whether a callee may have stored into globals in ways that the state doesn't show.
    disturbs_globals: bool = False
    declared_at: int = -2
    # The node, subject and order of the last requirement on a state that was not met.
    failed: tuple[int, Hashable, Order] | None = None
    is_tried: bool = False
    # The nodes under `pytest.raises` and its kin.
    expected_failures: set[range] = set()
    has_handler: bool = False
    # Sends a state to the handler of the current block.
    throw: Callable[[State], None] = ignore_exception
    # Above zero while a callback is tried out that runs at another time or in another thread.
    isolated: int = 0
    is_elsewhere: bool = False
    # The calls that go on beside this function, each with its callee and what that was given.
    background: dict[tuple[str, int], tuple[Function, dict[Symbol, Value], Summary]] = {}

    constraints: dict[tuple[Node, Node], Tag] = {}
    joints: dict[Hashable, Joint] = {}
    published: set[Hashable] = set()
    reported: set[tuple[Hashable, Order]] = set()
    # Objects whose state was changed other than as a loop's element.
    changed_out_of_turn: set[Location] = set()
    is_leaving_with: bool = False
    has_forked: bool = False
    has_been_away: bool = False
    # The new objects that a call which often fails was given, each with its state then.
    at_risk: dict[StateKey, States] = {}
    # For those under a `with` or a `finally`: the exception, which shows what that did about it.
    failures: dict[StateKey, Alloc] = {}
    # While a generator expression is built: the objects that it uses, by the state that each must be in.
    used_lazily: list[tuple[Qualifier, Value]] | None = None
    # The nodes at which a generator was entered as a context manager.
    managed: set[int] = set()
    # By name, the classes of what it stores in objects other than its own.
    shelved: dict[str, tuple[Kind, ...]] = {}
    # The nodes at which a transition was only tried, as by a lock that isn't waited for.
    attempts: set[int] = set()
    # What was given to a function whose analysis is under way, and may have changed its state there.
    lost_in_a_cycle: set[Location] = set()
    # The locks that were tried before anything else was done with them, and so were free if that succeeded.
    tried_first: set[StateKey] = set()
    stepped_protocols: set[Any] = set()
    # The idents and keys of which `last_stores` or `checked_parts` may know more than the heap.
    stored_through: set[tuple[Hashable, Key]] = set()
    # The places whose facts have grown at a loop's head.
    grown: set[Hashable] = set()
    # The idents of what may be mappings, among the things looped over.
    mappings_iterated: set[Hashable] = set()
    used_as_mappings: set[Place] | None = None
    # By the ident of a mapping's keys or items, that of the keys in the mapping itself.
    keys_given: dict[Hashable, Hashable] = {}
    # By the ident of a mapping's items, the mapping.
    items_of: dict[Hashable, Value] = {}
    # By the ident of a sequence: itself and what it was made from, each with its records then.
    spread_into: dict[Hashable, list[tuple[Value, list[Record | None]]]] = {}
    # By ident, what each set was made from.
    sets_made_of: dict[Hashable, Hashable] = {}
    # By the ident of a record's tag: the record's, the tag's name, and what each of its values is read as.
    tags_read: dict[Hashable, tuple[Hashable, str, dict[object, object]]] = {}
    faults: dict[tuple[Site, str], Fault] = {}
    registrations: dict[Registration, None] = {}
    remarks: dict[Remark, None] = {}
    callees: dict[str, None] = {}
    caps: dict[str, None] = {}
    demands: dict[Symbol, set[str]] = {}
    # The state in which each symbol was first required to be.
    assumed: dict[tuple[Hashable, Order], Qualifier] = {}
    written: dict[Symbol, list[Symbol]] = {}
    # For `contents`: how many of its root's have been looked at, and those at or below it.
    written_under: dict[Symbol, tuple[int, list[tuple[Symbol, bool]]]] = {}
    independent_loops: list[tuple[range, Value, dict[Any, Any]]] = []
    # The registers that the innermost independent loop carries from round to round.
    carried: frozenset[int] = frozenset()
    # Inside such a loop: by ident, the owner and key from which each value was read.
    parts_read: dict[Hashable, tuple[Value, Value | str]] = {}
    observed: dict[Node, Observed] = {}
    # Frames that the methods of a local class go on using.
    lasting: list[Value] = []
    # For each object that it has put in a global, where; and the places whose objects have changed since.
    parked: dict[Location, tuple[Symbol, Key]] = {}
    changed_since_parked: dict[tuple[Symbol, Key], None] = {}
    sketches: dict[Symbol, Sketch] = {}
    # The symbols that are known to hold nothing with a declared qualifier.
    unmarked: set[Location] = set()
    entry_values: dict[Symbol, Value] = {}
    _allocations: dict[tuple[int, int, Kind, bool], Alloc] = {}

    @classmethod
    def begin(
        cls, engine: Engine, summaries: Summaries, function: Function, context: Context, name: str
    ) -> "Frame":
        program, limits = engine.program, limits_at(context.level, engine.settings.strict)
        return cls(
            engine,
            summaries,
            program,
            engine.domains,
            function,
            program.signature(function),
            program.neighbourhood(function.module),
            context,
            dict(context.givens),
            dict(context.aliases),
            engine.is_library(function),
            limits,
            # A stub's body is short, and says no more than it must.
            limits_at(WIDE, False) if function.module.is_stub else limits,
            Summary(name, context=context),
            State([]),
        )

    def end(self) -> None:
        """The collector is off, and closures and exceptions tie a frame into cycles."""
        for name in self.__struct_fields__:
            delattr(self, name)

    def site(self, node: int | None = None) -> Site:
        self.has_been_away |= self.away is not None
        return self.away or (
            self.function.module.path,
            self.function.code.name,
            self.node if node is None else node,
        )

    def get(self, register: int) -> Value:
        state = self.state
        value = state.registers[register]
        if state.known and (known := state.known.get(value.ident)) is not None:
            value = refine(known, value, self.domains)
        return value if self.muted is None else self.silenced(value)

    def mute(self, comments: list[int] | None) -> None:
        """What passes through a statement with an ignore comment is marked, so that its paths can be cut."""
        self.muted = None
        if comments:
            ignores = self.function.module.code.ignores
            codes = (code for index in comments for code in ignores[index].codes or (STOP_ALL,))
            self.muted = frozenset(IGNORED + code for code in codes), self.step("passes an ignore comment")

    def silenced(self, value: Value) -> Value:
        assert self.muted is not None
        return value.tagged(self.muted) if value.is_traced() or value.location() else value

    def forget_value_faults(self, earlier: dict[tuple[Site, str], Fault]) -> None:
        """Drop what was found since, with intervals that have now been narrowed."""
        found = self.summary.conditional
        self.summary.conditional = earlier | {
            key: fault for key, fault in found.items() if key[1] not in _VALUE_CODES
        }

    def step(self, message: str, node: int | None = None) -> Trace:
        return () if self.is_library else ((self.site(node), message),)

    def stepped(self, value: Value, message: str, node: int | None = None) -> Value:
        if self.is_library or not value.is_traced():
            return value
        return value.tagged((PLAIN[0], ((self.site(node), message),)))

    def node_of(self, argument: Value) -> int:
        """Where the current call has this argument, or else the call itself."""
        for value, node in self.arguments:
            if value is argument:
                return node
        return self.node

    def fault(
        self, code: str, message: str, steps: Trace = (), node: int | None = None, blame: bool = False
    ) -> None:
        """With `blame`, it is the caller's fault if it arises only from what the caller passes."""
        site = self.site(node)
        if code != "annotation" and any(site[2] in nodes for nodes in self.expected_failures):
            return
        found = self.summary.conditional if blame or self.is_library else self.faults
        found.setdefault((site, code), Fault(site, code, message, steps))

    def new_location(self, kind: Kind, many: bool = False) -> Alloc:
        key = (self.node, self.allocated, kind, many)
        self.allocated += 1
        found = self._allocations.get(key)
        if found is None:
            found = self._allocations[key] = Alloc(kind, key[0], key[1], many)
        return found

    def new(
        self, kind: Kind, record: Record | None = EMPTY_RECORD, flows: Flows = NO_FLOWS, many: bool = False
    ) -> Value:
        """A new object. An opaque one needs no record until something is stored in it."""
        location = self.new_location(kind, many)
        if record is not None:
            self.state.heap[location] = record
        return pointing_to(location, flows)

    def fresh_ident(self) -> Hashable:
        self.allocated += 1
        return self.node, self.allocated

    def join(self, one: Value, other: Value) -> Value:
        return join(self.domains, one, other)

    def join_all(self, values: Sequence[Value]) -> Value:
        return values[0] if len(values) == 1 else join_all(self.domains, values)

    def refined(self, value: Value) -> Value:
        """With what the path so far has shown about it."""
        known = self.state.known.get(value.ident)
        return value if known is None else refine(known, value, self.domains)

    def learn(self, knowledge: Knowledge) -> None:
        known, has_labels = self.state.known, False
        for ident, new in knowledge.items():
            has_labels |= bool(new.labels)
            old = known.get(ident)
            known[ident] = new if old is None else old.and_then(new, self.domains)
        while len(known) > _MOST_KNOWN:
            del known[next(iter(known))]
        if has_labels:
            self.hooks.learnt(knowledge)

    def value_of(self, symbol: Symbol) -> Value:
        """The symbol's value on entry."""
        found = self.entry_values.get(symbol)
        if found is None:
            found = self.entry_values[symbol] = self.machine.entry_value(symbol)
        return found

    def kinds(self, ref: Ref) -> tuple[Kind, ...]:
        if type(ref) is Alloc:
            return (ref.kind,)
        if type(ref) is not Symbol:
            return _UNKNOWN_KINDS if isinstance(ref, (int, Alloc, Symbol)) else (ref,)
        kinds = (self.sketches.get(ref) or self.machine.describe(ref)).kinds
        known = self.state.known.get(ref)
        if known is not None and known.kinds:
            return self.engine.narrowed(kinds, known.kinds)
        return kinds or _UNKNOWN_KINDS

    def is_interface(self, symbol: Symbol) -> bool:
        """Whether a caller supplies it."""
        scope = symbol.scope
        return scope is None or (not symbol.is_static and scope.code.name in self.function.code.outer_frames)

    def captured(self, value: Value) -> Symbol | None:
        """The variable of the enclosing function that the value is, if it is one."""
        at = value.location() if self.function.code.outer_frames else None
        return at if type(at) is Symbol and at.depth == 1 and at.scope is self.function.parent else None

    def demand(self, symbol: Symbol, name: str) -> None:
        """Note that knowing more about the symbol would change the analysis."""
        if symbol.key == SHOWN and symbol.parent is not None:
            symbol = symbol.parent
        names = self.demands.get(symbol)
        if names is None:
            self.demands[symbol] = {name}
        else:
            names.add(name)

    def demand_value(self, value: Value, name: str = VALUE) -> None:
        for ref in value.refs:
            if type(ref) is Symbol:
                self.demand(ref, name)
        if name == VALUE:
            for origin in value.flows:
                if type(origin) is Symbol and origin.depth <= 1 + (origin.key == SHOWN):
                    self.demand(origin, name)

    def constants(self, value: Value) -> tuple[object, ...] | None:
        """Every value that it can have, if those are few. Asking makes the function depend on it."""
        self.demand_value(value)
        return self.engine.constants_of(value)

    def constant(self, value: Value) -> tuple[object] | None:
        """Its one value, as the key of an item."""
        values = self.constants(value)
        return (values[0],) if values is not None and len(values) == 1 else None

    def frame_of(self, scope: Function) -> Value:
        """The object that holds the variables of a body."""
        if scope is self.function and self.cells is not None:
            return self.cells
        return self.value_of(self.engine.root(scope))
