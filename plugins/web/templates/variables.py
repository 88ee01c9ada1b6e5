"""What the names in a template stand for in one call."""

from collections.abc import Iterator
from contextlib import contextmanager

from qualpy_plugins.web import route_labels
from qualpy_plugins.web.templates.configuration import Configuration
from qualpy_plugins.web.templates.dialects import Handle

from qualpy.inference.calling import bindings
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ABSENT, KEYS, REST, Alloc, Symbol
from qualpy.inference.store.values import ABSENT_VALUE, SOMETHING, Source, Tag, Value
from qualpy.ir.code import Site
from qualpy.program import entities

CONTEXT = "get_context_data"


@contextmanager
def at(frame: Frame, site: Site | None) -> Iterator[None]:
    """With None, back at the call."""
    before, frame.away = frame.away, site
    try:
        yield
    finally:
        frame.away = before


class Variables:
    """`given` has the named ones and the mappings of others."""

    def __init__(self, frame: Frame, given: Arguments, handle: Handle, configuration: Configuration) -> None:
        self._frame = frame
        self._given = given
        self._handle = handle
        self._configuration = configuration
        self._title = f'"{handle.name}"' if handle.name else "the template"
        self._passed: dict[str, Value] = {}

    def passed(self, name: str) -> Value:
        """What the call has for it. That includes ABSENT if it may have nothing."""
        if name not in self._passed:
            frame = self._frame
            holders = [self._given.named[name]] if name in self._given.named else self._given.mappings
            with at(frame, None):
                options = [
                    frame.stepped(
                        holder if name in self._given.named else self.item(holder, name),
                        f'passed to {self._title} as "{name}"',
                        frame.node_of(holder),
                    )
                    for holder in holders
                ]
            value = frame.join_all(options or [ABSENT_VALUE])
            self._passed[name] = value if value.ident is not None else value.named(frame.fresh_ident())
        return self._passed[name]

    def item(self, mapping: Value, name: str) -> Value:
        frame = self._frame
        if mapping.is_only_none():
            return ABSENT_VALUE
        value = heap.read(frame, mapping, (name,))
        if any(type(ref) is Symbol for ref in mapping.refs) and not mapping.flows:
            return self._if_in_a_rule(self._unless_from_a_caller(value, name), name)
        records = (frame.state.heap.get(location, {}) for location, _ in heap.locations_of(mapping))
        stored = frame.join_all(
            [frame.refined(each.get((name,), ABSENT_VALUE)) for each in records] or [ABSENT_VALUE]
        )
        if ABSENT not in stored.refs:
            return self._after_an_update(mapping, stored, name)
        if any(map(_is_all_of_the_url, value.flows.values())):
            return self._if_in_a_rule(value, name)
        # What has lost its key on the way was hardly meant for this one, unless the sender chose the keys.
        keys = contents.flows_of(frame, heap.read_item(frame, mapping, KEYS))
        is_senders = any(
            type(origin) is Source and label.PICKED not in tag[0] for origin, tag in keys.items()
        )
        if is_senders:
            return frame.join(stored, route_labels.if_in_any_rule(frame, _without(value, stored), name))
        return frame.join(stored, _without(value, stored).labelled(label.IN_DOUBT))

    def _unless_from_a_caller(self, value: Value, name: str) -> Value:
        """Whoever passes more than the URL's parameters to a view's context renders the result itself."""
        frame, gathered = self._frame, self._frame.signature.var_keyword
        if gathered is None or frame.function.name != CONTEXT or name in self._configuration.url_parameters:
            return value
        root = frame.engine.root(gathered)
        given = [
            ref for ref in value.refs if type(ref) is Symbol and ref.parent is root and ref.key == (name,)
        ]
        return frame.join(value.without(given[0]), ABSENT_VALUE) if given else value

    def _after_an_update(self, mapping: Value, stored: Value, name: str) -> Value:
        """An update with all the URL's parameters replaces only the items that some rule names."""
        frame = self._frame
        routed = {origin: tag for origin, tag in stored.flows.items() if _is_all_of_the_url(tag)}
        if not routed:
            return stored
        records = (frame.state.heap.get(location, {}) for location, _ in heap.locations_of(mapping))
        spread = {origin for each in records for origin in each.get(REST, ABSENT_VALUE).flows}
        replacing = Value({}, {origin: tag for origin, tag in routed.items() if origin in spread})
        return _without(stored, replacing).with_flows(
            route_labels.if_in_any_rule(frame, replacing, name).flows
        )

    def _if_in_a_rule(self, value: Value, name: str) -> Value:
        """A view may pass on all the URL's parameters, but those are only the ones that some rule has."""
        if name in self._configuration.url_parameters:
            return route_labels.with_key(self._frame, value, name)
        flows = {origin: tag for origin, tag in value.flows.items() if not _is_all_of_the_url(tag)}
        rest = Value(value.refs, flows, value.facts, value.ident)
        return route_labels.if_in_any_rule(self._frame, rest, name) if value.flows else rest

    def _own(self, name: str) -> entities.Symbol | None:
        is_setting = name.isupper() or name.startswith("_")
        return None if is_setting else self._frame.program.names.member(self._handle.dialect, name)

    def _processors(self, name: str) -> list[entities.Function]:
        return [function for function, names in self._configuration.processors.items() if name in names]

    def is_implicit(self, name: str) -> bool:
        return self._own(name) is not None or bool(self._processors(name))

    def escapes_its_result(self, name: str) -> bool:
        """Whether it is one of the dialect's functions that does, as `url_for`."""
        own = self._own(name)
        if not isinstance(own, entities.Function) or name in self._given.named:
            return False
        return "html" in self._frame.program.signature(own).result.marks.claim.safe_for

    def is_surely_passed(self, name: str) -> bool:
        locations = (each.location() for each in self._given.mappings)
        records = (self._frame.state.heap.get(each, {}) for each in locations if each is not None)
        return name in self._given.named or any(
            ABSENT not in record.get((name,), ABSENT_VALUE).refs for record in records
        )

    def is_undefined(self, name: str) -> bool:
        if name in self._given.named or self.is_implicit(name) or name in self._configuration.globals:
            return False
        mappings = (each for each in self._given.mappings if not each.is_only_none())
        layouts = (heap.layout(self._frame, each) for each in mappings)
        return all(isinstance(keys, tuple) and name not in keys for keys in layouts)

    def value(self, name: str) -> Value:
        frame = self._frame
        options = [self.passed(name).without(ABSENT)]
        if self.is_implicit(name) and not self.is_surely_passed(name):
            if (own := self._own(name)) is not None:
                # A mapping that may or may not have it has, if anything, the same object.
                is_seen = any(type(ref) is Alloc for ref in options[0].refs)
                options = [*options[:is_seen], bindings.value_of_name(frame, own)]
            for function in self._processors(name):
                request = self._own("request") if function.code.parameters else None
                given = Arguments([bindings.value_of_name(frame, request)] if request else [], awaited=True)
                supplied = heap.read_item(frame, frame.machine.call_function(function, given), (name,))
                options.append(frame.stepped(supplied, f'supplied by {function.name}() as "{name}"'))
        value = frame.join_all([each for each in options if each.refs or each.flows])
        return value if value.refs else SOMETHING.with_flows(value.flows)

    def everything(self) -> list[Value]:
        """For a template that isn't at hand."""
        frame = self._frame
        return [
            frame.stepped(value, f"passed to {self._title}", frame.node_of(value))
            for value in self._given.values()
        ]


def _is_all_of_the_url(tag: Tag) -> bool:
    return {each for each in tag[0] if each.startswith(route_labels.ROUTE)} == route_labels.FROM_A_ROUTE


def _without(value: Value, part: Value) -> Value:
    refs = {ref: tag for ref, tag in value.refs.items() if ref not in part.refs}
    return Value(refs, {origin: tag for origin, tag in value.flows.items() if origin not in part.flows})
