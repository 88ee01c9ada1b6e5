"""The caller's values for what a callee's summary names."""

from qualpy.inference.calling import rows
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import constraints, contents, evidence, heap, membership
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Iterated, Knowledge, Known, Test, both, cleared
from qualpy.inference.store.references import (
    ELEMENT,
    KEYS,
    NONE,
    SENT,
    Alloc,
    Symbol,
)
from qualpy.inference.store.summary import GENERIC
from qualpy.inference.store.values import (
    MOST_FLOWS,
    NONE_VALUE,
    NOTHING,
    PLAIN,
    SOMETHING,
    Flows,
    Refs,
    Source,
    Tag,
    Value,
    add,
    followed_by,
    then,
)
from qualpy.program.entities import Function


class Substitution:
    """Translates a callee's symbols and allocations to the caller's values, as they are before the call."""

    def __init__(self, frame: Frame, callee: Function, roots: dict[Symbol, Value]) -> None:
        self.frame = frame
        self.callee = callee
        self.is_library = frame.engine.is_library(callee)
        self.roots = roots
        # The phase and the detail that the call asks for.
        self.context = GENERIC
        self._values = roots.copy()
        self._flows: dict[Symbol, Flows] = {}
        self._entering: dict[Symbol, Tag] = {}
        self.allocations: dict[Alloc, Alloc] = {}

    def resolve(self, symbol: Symbol) -> Value:
        value = self._values.get(symbol)
        if value is None:
            frame, parent, key = self.frame, symbol.parent, symbol.key
            if parent is None:
                value = (
                    frame.frame_of(symbol.scope) if symbol.scope else NONE_VALUE if key == SENT else SOMETHING
                )
            else:
                assert isinstance(key, (str, tuple))
                owner = self.resolve(parent)
                if type(key) is str and key[0] != "#":
                    value = rows.as_read(frame, owner, key, frame.refined(frame.machine.read(owner, key)))
                elif type(key) is tuple:
                    value = rows.as_read(frame, owner, key[0], frame.machine.read(owner, key))
                else:
                    value = heap.read_item(frame, owner, key)
                    value = membership.as_checked(frame, owner, value) if key in (KEYS, ELEMENT) else value
                if value.ident is None and not symbol.many:
                    value = value.named((owner.ident, key))
            self._values[symbol] = value
        return value

    def written_to(self, symbol: Symbol) -> Value:
        """An item that the callee has changed is there, if the mapping makes those that it lacks."""
        value, frame = self.resolve(symbol), self.frame
        if value.refs or symbol.parent is None or not symbol.has_items:
            return value
        owner, key = self.written_to(symbol.parent), symbol.key
        at = owner.location()
        if type(at) is Alloc and frame.engine.dispatcher.members(at.kind, "__missing__") != (None,):
            name = frame.engine.constant(key[0]) if isinstance(key, tuple) else SOMETHING
            value = self._values[symbol] = frame.machine.call_method(owner, "__missing__", Arguments([name]))
        return value

    def flows(self, symbol: Symbol) -> Flows:
        found = self._flows.get(symbol)
        if found is None:
            found = self._bounded(contents.flows_of(self.frame, self.resolve(symbol)), symbol)
            found = self._flows[symbol] = found and followed_by(found, self.entering(symbol))
        return found

    def _bounded(self, flows: Flows, part: Symbol | Value) -> Flows:
        """An object that is passed from call to call gathers something from each."""
        if len(flows) <= MOST_FLOWS:
            return flows
        return constraints.joined(self.frame, flows, MOST_FLOWS, (self.frame.node, self.callee, part))

    def escaping(self, symbol: Symbol) -> Value | None:
        """None for a field, where no object has a state that its escape could concern."""
        frame = self.frame
        if symbol.parent is None or frame.state.states:
            return self.resolve(symbol)
        outer = self.resolve(symbol.root).location()
        if type(outer) is Symbol and outer.depth + symbol.depth <= 1 and frame.is_interface(outer):
            assert isinstance(symbol.key, (str, tuple))
            frame.summary.escapes[outer.child(symbol.key)] = None
        return None

    def entering(self, symbol: Symbol) -> Tag:
        """The step into the callee."""
        root = symbol.root
        tag = self._entering.get(root)
        if tag is None:
            tag = PLAIN
            if type(root.key) is int and root.key >= 0 and not self.callee.module.is_stub:
                name = self.callee.code.parameters[root.key].name
                node = self.frame.node_of(self.roots.get(root, NOTHING))
                tag = (label.NO_LABELS, self.frame.step(f'passed to {self.callee.name}() as "{name}"', node))
            self._entering[root] = tag
        return tag

    def is_urgent(self) -> bool:
        """Whether the arguments hold evidence, or it may make a decorator, which decides other calls."""
        if self.frame.function.code.kind != "function" and self.callee.code.has_cells:
            return True
        if self.context.level:
            return bool(self.context.hot)
        return any(evidence.is_hot(self.frame, value) for value in self.roots.values())

    def location(self, inner: Alloc) -> Alloc:
        found = self.allocations.get(inner)
        if found is None:
            found = self.allocations[inner] = self.frame.new_location(inner.kind, inner.many)
        return found

    def value(self, inner: Value) -> Value:
        if not inner.flows:
            for ref in inner.refs:
                if type(ref) is Symbol or type(ref) is Alloc:
                    break
            else:
                return inner
        refs: Refs = {}
        passed = []
        self.frame.summary.work += (len(inner.refs) + len(inner.flows)) // 3
        for ref, tag in inner.refs.items():
            if type(ref) is Symbol:
                actual = self.resolve(ref)
                if label.NOT_NONE in tag[0]:
                    actual = actual.without(NONE)
                actual = self.frame.engine.unannotated(actual)
                passed.append(
                    actual.tagged(then(self.entering(ref), tag)) if tag[0] or actual.is_traced() else actual
                )
            else:
                refs[self.location(ref) if type(ref) is Alloc else ref] = tag
        flows: Flows = {}
        spent = self.frame.engine.spent
        for origin, tag in inner.flows.items():
            if type(origin) is Symbol and not origin.is_static:
                self.frame.summary.work += len(given := self.flows(origin)) // 6
                for outer, path in given.items():
                    whole = then(path, tag)
                    if spent not in whole[0] and flows.setdefault(outer, whole) is not whole:
                        add(flows, outer, whole)
            elif self.is_library and isinstance(origin, Source):
                here = self.frame.step(f"{origin.what} is {origin.qualifier.name}") if not tag[1] else ()
                flows[origin._replace(site=self.frame.site()) if here else origin] = (tag[0], here + tag[1])
            else:
                add(flows, origin, tag)
        if not passed:
            only = next(iter(refs)) if len(refs) == 1 else None
            ident = only if type(only) is Alloc and not only.many else None
            return Value(refs, self._bounded(flows, inner), inner.facts, ident)
        value = self.frame.join_all([*passed, Value(refs, facts=inner.facts)] if refs else passed)
        value = value.with_flows(self._bounded(flows, inner))
        if inner.facts is not None:
            value = value.with_facts(
                self.frame.domains.meet(value.facts, inner.facts) if not refs else inner.facts
            )
        return value.named(None) if flows else value

    def test(self, inner: Test) -> Test:
        if_true, if_false = (side and self.knowledge(side) for side in inner[:2])
        return Test(if_true, if_false, items=tuple(map(self.test, inner.items)))

    def knowledge(self, inner: Knowledge) -> Knowledge:
        found: Knowledge = {}
        for symbol, known in inner.items():
            assert isinstance(symbol, Symbol)
            if symbol.key == KEYS and symbol.parent is not None and known.labels:
                mapping = self.resolve(symbol.parent).ident
                self.frame.mappings_iterated.add(mapping)
                checked = {} if mapping is None else cleared(Iterated(mapping), known.labels)
                found = both(found, checked, self.frame.domains)
            actual = self.resolve(symbol)
            if known.truth is not None and actual.test is not None:
                found = both(found, actual.test.side(known.truth) or {}, self.frame.domains)
            if not (known.labels or self.frame.engine.follows_numbers):
                continue
            if actual.ident is not None and len(self.frame.engine.constants_of(actual) or ()) != 1:
                is_gathered = symbol.key == self.frame.program.signature(self.callee).var_positional
                new = (
                    membership.each_cleared(self.frame, actual.ident, known.labels)
                    if is_gathered
                    else cleared(actual.ident, known.labels)
                )
                new[actual.ident] = Known(known.labels, None, known.is_none, known.facts)
                found = both(found, new, self.frame.domains)
        return found
