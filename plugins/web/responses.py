"""Whether a response is HTML, where its content type is given apart from its body."""

import re

from qualpy_plugins.names import names_in

from qualpy.core.orders import Qualifier
from qualpy.inference.calling import bindings
from qualpy.inference.checking import items, requirements
from qualpy.inference.lookup import typed
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, masks, paths, symbols, typestate
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ELEMENT, KEPT, REST, Alloc, Location, Symbol
from qualpy.inference.store.state import NeverReturns, ignore_exception
from qualpy.inference.store.summary import CLASS, Entry, Node, Sink
from qualpy.inference.store.values import NONE_VALUE, NOTHING, SOMETHING, Value, opaque, pointing_to
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, Variable
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import ANY, Claim, Form, Type

_RUNS_SCRIPTS = re.compile(r"(?i)text/html|application/xhtml\+xml|image/svg\+xml")
_NAMES = ("content-type", "content_type", "mimetype", "media_type")
_CLASS_DEFAULTS = ("default_mimetype", "default_content_type", "media_type")
_DISPOSITION = "content-disposition"
_IN_BULK = ("headers.update", "headers.extend")
_AS_PLAIN_TEXT = ("striptags", "unescape")
# Such a header leads nowhere, as `Location` and `HX-Redirect` do.
_OTHER_HEADER = re.compile(r"(?i)(?!hx-)[a-z]+(-[a-z]+)+")
_NO_LOCATION = frozenset({"redirect"})
# Classes of the stub `_web`.
_RESPONSE, _HTML, _OTHER = "Served", "ServesHtml", "ServesOther"


class Pages:
    """The HTML sinks that one analysis has reached."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # By the node of the operation that has them.
        self._sinks: dict[int, set[Node]] = {}
        # The mappings in which the type is another than HTML, unless a caller has given one.
        self._by_default: set[Location] = set()
        # The node at which each response that is HTML only by default got its body.
        self._filled: dict[object, int] = {}
        self._last_call: ops.Call | None = None

    def note_sink(self, sink: Sink, variable: Node) -> None:
        if sink.code == "taint-html":
            self._sinks.setdefault(self._frame.node, set()).add(variable)

    def note_store(self, owner: Value, key: Value | str, value: Value) -> None:
        """An attribute or an item of a response, or of its headers, is set."""
        frame = self._frame
        names = (key,) if isinstance(key, str) else frame.engine.constants_of(key) or ()
        if len(names) == 1 and str(names[0]).lower() in _NAMES:
            if (is_html := _is_html(frame, value)) is not None:
                for response in _with_holders(frame, owner):
                    self._set_type(response, is_html)
        elif len(names) == 1 and str(names[0]).lower() == _DISPOSITION and _is_download(frame, value):
            for response in _with_holders(frame, owner):
                self._set_type(response, False)
        elif key == "headers":
            self._note_all(owner, value)
        elif isinstance(key, str) and _is_body(frame, owner, key):
            heap.write(frame, owner, KEPT, value)
            if (state := _state_of(frame, at := owner.location())) is None and _starts_as_html(frame, at):
                state, self._filled[at] = _HTML, frame.node
            if state == _HTML:
                _send(frame, value, f'the attribute "{key}" of the response')

    def _note_all(self, owner: Value, headers: Value) -> None:
        for name in (_NAMES[0], _DISPOSITION):
            for value in _listed(self._frame, headers, name):
                self.note_store(owner, name, value)

    def note_default(self, mapping: Value, key: Value, value: Value) -> None:
        """As in `kwargs.setdefault("content_type", ...)`."""
        frame, location = self._frame, mapping.location()
        names = frame.engine.constants_of(key) or ()
        if len(names) == 1 and str(names[0]).lower() in _NAMES and _is_html(frame, value) is False:
            self._by_default.update([location] if location else [])

    def _set_type(self, location: Location, is_html: bool) -> None:
        frame = self._frame
        response = frame.value_of(location) if type(location) is Symbol else pointing_to(location)
        if not is_html and type(location) is Alloc:
            self._take_back(location.node)
        if not is_html and location in self._filled:
            self._take_back(self._filled[location])
        frame.demand_value(response, CLASS)
        if _is_response(frame, response):
            if is_html and _state_of(frame, location) != _HTML:
                _send(frame, heap.read(frame, response, KEPT), "the body of the response")
            typestate.transition(frame, response, _state(frame, _HTML if is_html else _OTHER), owed=False)

    def note_headers(self, values: list[Value]) -> None:
        """The current call or `return` has these beside the body."""
        frame = self._frame
        if frame.node in self._sinks:
            types = (
                found for value in values for name in _NAMES for found in items.under(frame, value, name)
            )
            verdicts = {_is_html(frame, each) for each in types}
            is_default = any(value.location() in self._by_default for value in values)
            dispositions = (found for value in values for found in items.under(frame, value, _DISPOSITION))
            is_download = any(_is_download(frame, each) for each in dispositions)
            # A type that isn't known is given so that it needn't be the default.
            is_given = is_default or any(_listed(frame, value, _NAMES[0]) for value in values)
            if False in verdicts or is_download or (is_given and True not in verdicts):
                self._take_back(frame.node)

    def note_made(self, response: Value, given: Arguments) -> None:
        """A project's class of response may have a content type of its own."""
        frame, location = self._frame, response.location()
        if type(location) is not Alloc or location.node != frame.node or given.named.keys() & _NAMES:
            return
        for cls in (each for each in _classes(frame, response) if not each.is_stub):
            for name in _CLASS_DEFAULTS if _is_response(frame, response) else ():
                if isinstance(default := frame.program.classes.member(cls, name), Variable):
                    self.note_store(response, _NAMES[0], bindings.value_of_name(frame, default))

    def note_use(self, call: ops.Call) -> None:
        frame, last, self._last_call = self._frame, self._last_call, call
        if last is not None and last.target == call.callee and call.spelling in _AS_PLAIN_TEXT:
            # In `Markup(text).striptags()`, the text is never taken for markup.
            self._take_back(last.node)
        elif call.spelling.endswith(_IN_BULK) and len(call.arguments) == 1:
            self._note_all(frame.get(call.callee), frame.get(call.arguments[0]))
        for given in (frame.get(each).location() for each in call.arguments) if self._sinks else ():
            # A helper has set its type.
            if type(given) is Alloc and given.node in self._sinks and _state_of(frame, given) == _OTHER:
                self._take_back(given.node)

    def note_return(self, value: Value) -> None:
        """A handler may have set the type on something that the framework gave it."""
        frame = self._frame
        if frame.context.entry is None:
            return
        given = {_state_of(frame, at) for at, _ in frame.state.states if type(at) is Symbol}
        if _OTHER in given:
            self._take_back(frame.node)
        elif frame.function.code.is_generator:
            _check_yielded(frame, frame.context.entry, _HTML in given)
        elif _HTML in given and not frame.context.entry.checks_result:
            _send(frame, value, f"the response of {frame.function.name}()")
        elif self._sinks and isinstance(length := heap.layout(frame, value, False), int):
            self.note_headers([heap.read_item(frame, value, (length - 1,))])

    def _take_back(self, node: int) -> None:
        frame = self._frame
        if sinks := self._sinks.pop(node, None):
            frame.constraints = {pair: tag for pair, tag in frame.constraints.items() if pair[1] not in sinks}


def _check_yielded(frame: Frame, entry: Entry, is_html: bool) -> None:
    """A handler that is a generator sends each piece that it yields."""
    expected = frame.program.signature(entry.prototype).result
    if not (is_html or (entry.checks_result and _is_page(expected))) or _is_coroutine(frame):
        return
    what = f"the response of {frame.function.name}()"
    for origin, tag in contents.flows_of(frame, heap.read_item(frame, frame.output, ELEMENT)).items():
        # Its last step is the `yield`.
        node = tag[1][-1][0][2] if tag[1] else frame.node
        requirements.require_claim(frame, opaque({origin: tag}), Claim(safe_for=("html",)), what, node)


def _is_coroutine(frame: Frame) -> bool:
    """Under such a decorator, it yields what it waits for."""
    named = (each for each in frame.function.code.decorators if isinstance(each, syntax.Named))
    return any(each.parts[-1] in names_in(frame.program).coroutine_makers for each in named)


def _is_page(kind: Type) -> bool:
    return "html" in kind.marks.claim.safe_for or (
        kind.form is Form.UNION and any(map(_is_page, kind.arguments))
    )


def _is_html(frame: Frame, content_type: Value) -> bool | None:
    types = frame.engine.constants_of(content_type)
    if types is None and ";" in (start := frame.domains.prefix(content_type.facts)):
        types = (start,)
    if not types or not all(isinstance(each, str) for each in types):
        return None
    return any(_RUNS_SCRIPTS.match(str(each)) for each in types)


def _listed(frame: Frame, headers: Value, name: str) -> list[Value]:
    """Under a name that this function is seen to put there."""
    return items.under(frame, headers, name) if type(headers.location()) is Alloc else []


def _is_download(frame: Frame, disposition: Value) -> bool:
    """A browser saves it, and shows none of it."""
    return frame.domains.prefix(disposition.facts).lower().startswith("attachment")


def _with_holders(frame: Frame, owner: Value) -> list[Location]:
    """The object, and the responses whose headers it is."""
    found = [ref for ref in owner.refs if isinstance(ref, Alloc | Symbol)]
    parents = [ref.parent for ref in found if type(ref) is Symbol and ref.parent and ref.key == "headers"]
    holders = [
        location
        for location, record in frame.state.heap.items()
        if type(location) is Alloc and not owner.refs.keys().isdisjoint(record.get("headers", NOTHING).refs)
    ]
    return [*found, *parents, *holders]


def _classes(frame: Frame, value: Value) -> list[Class]:
    class_of = frame.engine.dispatcher.class_of
    return [cls for ref in value.refs for kind in frame.kinds(ref) if (cls := class_of(kind))]


def _is_response(frame: Frame, value: Value) -> bool:
    ancestors = (each for cls in _classes(frame, value) for each in frame.program.classes.order(cls))
    return any(each.is_stub and each.name == _RESPONSE for each in ancestors)


def _is_body(frame: Frame, owner: Value, name: str) -> bool:
    field_type = frame.program.declarations.field_type
    return any(field_type(cls, name).marks.note("Kept") for cls in _classes(frame, owner))


def _state(frame: Frame, name: str) -> Qualifier:
    stub = frame.program.importer.stub("_web")
    cls = stub and frame.program.names.member(stub, name)
    state = frame.program.qualifiers.declared_by(cls) if isinstance(cls, Class) else None
    assert isinstance(state, Qualifier)
    return state


def _state_of(frame: Frame, location: object) -> str | None:
    """What it surely serves."""
    entries = (entry for key, entry in frame.state.states.items() if key[0] is location)
    names = (state.name for entry in entries if len(entry.possible) == 1 for state in entry.possible if state)
    return next((name for name in names if name in (_HTML, _OTHER)), None)


def _starts_as_html(frame: Frame, location: Location | None) -> bool:
    """As a stub may declare of the response that a request comes with."""
    declared = symbols.declared_type(frame, location) if type(location) is Symbol else ANY
    return any(state.name == _HTML for state in declared.marks.claim.states)


def _send(frame: Frame, body: Value, what: str) -> None:
    requirements.require_claim(frame, body, Claim(safe_for=("html",)), what, frame.node)


def format_escaped(frame: Frame, given: Arguments) -> None:
    """An escaped value can still do harm where the format puts it, as at the start of a link."""
    if not given.positional or not frame.engine.constants_of(pattern := given.positional[0]):
        return
    escape = frame.engine.function_by_key(f"{SHIPPED_STUBS}/html/__init__.pyi:escape")

    def escaped(value: Value) -> Value:
        return frame.machine.call_function(escape, Arguments([value])) if value.is_traced() else value

    values = Arguments([*map(escaped, given.positional[1:])], {k: escaped(v) for k, v in given.named.items()})
    _send(frame, frame.machine.call_method(pattern, "format", values), f"the text of {frame.spelling}()")


def served_after(frame: Frame, handler: Value, *methods: Value) -> Value:
    """The framework has called these methods before. Of what they did, only the content type is kept."""
    served: list[str | None] = []

    def try_them() -> Value:
        for method in methods:
            frame.machine.call(
                method, Arguments([], spread=frame.new(frame.engine.tuple, {REST: SOMETHING}), awaited=True)
            )
        served.append(_state_of(frame, handler.location()))
        raise NeverReturns

    throw, frame.throw = frame.throw, ignore_exception
    paths.either(frame, [lambda: NOTHING, try_them])
    frame.throw = throw
    if served == [_OTHER]:
        typestate.transition(frame, handler, _state(frame, _OTHER), owed=False)
    return NONE_VALUE


def note_pair(frame: Frame, pair: Value, name: Value, value: Value) -> None:
    """Once the pair is in a list that others share, its name is no longer known beside its value."""
    names = frame.engine.constants_of(name) if value.is_traced() else None
    if names and all(isinstance(each, str) and _OTHER_HEADER.fullmatch(each) for each in names):
        heap.write(frame, pair, (1,), value.labelled(_NO_LOCATION))


def labels_for_callee(frame: Frame, receiver: Value) -> label.Labels:
    """What a handler writes through its own methods is as safe as the `__written__` of its state says."""
    engine, location = frame.engine, receiver.location()
    entries = (entry for key, entry in frame.state.states.items() if key[0] is location)
    states = (state for entry in entries if len(entry.possible) == 1 for state in entry.possible if state)
    declared = (
        frame.program.declarations.field_type(engine.class_by_key(state.key), "__written__")
        for state in states
    )
    return frozenset(kind for each in declared for kind in each.marks.claim.safe_for)


def as_sent(frame: Frame, value: Value) -> Value:
    """Of what a handler returns, a framework sends only the fields of the model that it declares."""
    function, declared = frame.function, frame.signature.result
    for decorator in (each for each in function.code.decorators if isinstance(each, syntax.Called)):
        if (chosen := dict(decorator.keywords).get("response_model")) is not None:
            declared = frame.program.annotations.read(function.parent or function, chosen, function.site())
    return _as_model(frame, value, declared)


def _as_model(frame: Frame, value: Value, declared: Type) -> Value:
    engine = frame.engine
    if declared.arguments and typed.is_collection_type(engine, declared):
        item = _as_model(frame, heap.read_item(frame, value, ELEMENT), declared.arguments[0])
        return frame.new(engine.list, {REST: item})
    is_model = declared.cls is not None and "record" in frame.program.classes.roles(declared.cls)
    names = masks.visible_names(frame, declared.cls, masks.IN_DUMP) if declared.cls and is_model else None
    if not names or any(engine.is_mapping(kind) for ref in value.refs for kind in frame.kinds(ref)):
        return value
    return frame.new(engine.dict, {(name,): frame.machine.read(value, name) for name in names})
