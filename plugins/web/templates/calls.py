"""The calls that a stub marks with `Loads` or `Renders`."""

import re

from qualpy_plugins.web.templates import dialects, rendering
from qualpy_plugins.web.templates.configuration import DELIMITERS
from qualpy_plugins.web.templates.dialects import ALWAYS, NEVER, Handle
from qualpy_plugins.web.templates.library import Library
from qualpy_plugins.web.templates.names import names_in, templates_of

from qualpy.inference.calling import matching, named
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ELEMENT, UNKNOWN
from qualpy.inference.store.values import NO_FLOWS, NONE_VALUE, SOMETHING, Flows, Value, merged, opaque
from qualpy.ir import syntax
from qualpy.program.entities import Function
from qualpy.program.types import Note

_ROLES = ("name", "text", "variables", "autoescape", "environment", "content type", "view", "value")
_HTML_TYPE = re.compile(r"(?i)text/html|application/xhtml\+xml|image/svg\+xml")
_UNKNOWN: list[str | None] = [None]
_USUAL_SUFFIXES = ("html", "htm", "xml")


class _Call:
    def __init__(self, frame: Frame, function: Function, arguments: Arguments) -> None:
        self._frame = frame
        self._function = function
        self._signature = signature = frame.program.signature(function)
        self._bound = matching.bind(frame, function, signature, arguments)
        self._roles: dict[str, list[int]] = {}
        for index in signature.marked:
            if (note := signature.types[index].marks.note("ForTemplate")) is not None:
                self._roles.setdefault(str(note.arguments[0]), []).append(index)
        if not set(self._bound.unsure).isdisjoint(self._roles.get("name", ())):
            # In a wrapper, the name is known only once it is known not to be among the keywords.
            for mapping in arguments.mappings:
                heap.layout(frame, mapping)
        for role in self._roles.keys() - _ROLES:
            frame.program.complain(
                function.site(), f'ForTemplate takes one of {", ".join(_ROLES)}, not "{role}"'
            )

    def given(self, role: str) -> list[Value]:
        indexes = self._roles.get(role, ())
        values = (each for index in indexes for each in self._bound.each(self._frame, self._signature, index))
        return [each for each in values if not each.is_only_none()]

    def variables(self) -> Arguments:
        found, bound = Arguments([]), self._bound
        for index in self._roles.get("variables", ()):
            if index == self._signature.var_keyword:
                found.named = bound.rest.named
                found.mappings += bound.rest.mappings
            else:
                found.mappings += (*bound.each(self._frame, self._signature, index),)
        return found

    def handles(self, note: Note) -> list[Handle]:
        frame = self._frame
        dialect = frame.program.importer.stub(str(note.arguments[0]))
        if dialect is None:
            frame.program.complain(self._function.site(), f'{note.name} names no stub: "{note.arguments[0]}"')
            return []
        owners = self.given("environment")
        if frame.engine.has_receiver(self._function) and self._function.name != "__init__":
            owners += filter(None, self._bound.values[:1])
        found = [each for owner in owners for each in dialects.handles_in(frame, owner)] or [Handle(dialect)]
        found = [*map(self._configured, found)]
        if "text" in self._roles:
            texts = [text for value in self.given("text") for text in rendering.texts(frame, value)]
            return [each._replace(name=None, text=text) for each in found for text in texts or _UNKNOWN]
        if "name" in self._roles or "view" in self._roles:
            names = [name for value in self.given("name") for name in names_in(frame, value)]
            names += (name for value in self.given("view") for name in templates_of(frame, value))
            return [each._replace(name=name, text=None) for each in found for name in names or _UNKNOWN]
        return found

    def _configured(self, handle: Handle) -> Handle:
        frame, options = self._frame, self._bound.rest.named
        for index in self._roles.get("autoescape", ()):
            value, default = self._bound.values[index], self._function.code.parameters[index].default
            if value is not None:
                handle = handle._replace(escaped=_escaped_by(frame, value, index in self._bound.unsure))
            elif isinstance(default, syntax.Literal):
                handle = handle._replace(escaped=ALWAYS if default.value else NEVER)
            given = {name: rendering.texts(frame, options[name]) for name in DELIMITERS if name in options}
            delimiters = dict(handle.delimiters) | {name: texts[0] for name, texts in given.items() if texts}
            handle = handle._replace(delimiters=tuple(delimiters.items()))
        return handle

    def gives_text(self) -> bool:
        """Otherwise it gives a response."""
        return self._function.name != "__init__" and self._signature.result.cls in (
            None,
            self._frame.engine.text.cls,
        )

    def is_served_as_html(self) -> bool:
        types = [rendering.texts(self._frame, each) for each in self.given("content type")]
        return all(each and any(map(_HTML_TYPE.match, each)) for each in types)


def _escaped_by(frame: Frame, setting: Value, is_unsure: bool) -> str:
    """What can't be told is taken to escape."""
    constants = None if is_unsure else frame.constants(setting)
    if constants is not None:
        return ALWAYS if any(constants) else NEVER
    return next((each.escaped or ALWAYS for each in dialects.handles_in(frame, setting)), ALWAYS)


def escape_by_suffix(frame: Frame, *given: Value) -> Value:
    """`select_autoescape(enabled, disabled, default_for_string, default)`."""
    enabled, disabled, for_texts, for_others = (*given, *[NONE_VALUE] * 4)[:4]
    result, dialect = frame.new(UNKNOWN), frame.program.importer.stub("_templates.jinja")
    suffixes = [_suffixes(frame, enabled, _USUAL_SUFFIXES), _suffixes(frame, disabled, ())]
    if dialect is not None and None not in suffixes:
        options = [f"{suffixes[0]}"]
        options += ["^$"] * (frame.engine.constants_of(for_texts) != (False,))
        options += [f"^(?!.*{suffixes[1]})."] * (frame.engine.truth_of(for_others) is not False)
        dialects.attach(frame, result, [Handle(dialect, "|".join(options))])
    return result


def _suffixes(frame: Frame, listed: Value, default: tuple[str, ...]) -> str | None:
    found: tuple[object, ...] | None = default
    if not listed.is_only_none():
        is_empty = heap.layout(frame, listed) == 0
        found = () if is_empty else frame.constants(heap.read_item(frame, listed, ELEMENT))
    if not found:
        return None if found is None else NEVER
    return rf"\.(?:{'|'.join(re.escape(str(each).lstrip('.')) for each in found)})$"


def called(
    frame: Frame, library: Library, function: Function, arguments: Arguments, note: Note, result: Value
) -> Value:
    """For `__init__`, the result is the new object."""
    call = _Call(frame, function, arguments)
    handles = call.handles(note)
    if note.name == "Loads":
        dialects.attach(frame, result, handles)
        return result
    if not call.is_served_as_html():
        _send(frame, function, call, contents.flows_of_all(frame, call.given("variables")))
        return result
    variables, gives_text, flows = call.variables(), call.gives_text(), NO_FLOWS
    for view in call.given("view"):
        variables.named = {"view": view}
        for value in call.given("value"):
            given = Arguments([frame.engine.some_text, value, SOMETHING])
            variables = Arguments([], mappings=(frame.machine.call_method(view, "get_context", given),))
    for handle in handles:
        flows = merged(flows, rendering.render(frame, library, handle, variables, not gives_text))
    _send(frame, function, call, flows)
    return result.with_flows(contents.computed(frame, flows)) if gives_text else result


def _send(frame: Frame, function: Function, call: _Call, flows: Flows) -> None:
    if flows and (not call.gives_text() or function in frame.program.places.entities):
        named.require_at_place(frame, opaque(flows), "response", f"{frame.spelling or function.name}()")
