"""`--sources public`: what a library's callers pass, where the library splices it into other text."""

from collections.abc import Iterator

from qualpy_plugins.names import names_in
from qualpy_plugins.sources import callers, documents, records, unseen_rows
from qualpy_plugins.text import ways
from qualpy_plugins.text.extension import Text

from qualpy.core.constraints import Edge
from qualpy.inference.checking import declared
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Flow
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import contents, heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ANY_ITEM, KEYS, REST
from qualpy.inference.store.summary import Entry
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.program.entities import Class, Function
from qualpy.program.files import SHIPPED_STUBS

_PUBLIC, _SPLICED = "public", "#spliced"
# On what a function has turned into other text.
_CONVERTED = "#converted"
# On a text that can't end a script, and so is meant to stand in one.
_FOR_A_SCRIPT = "#for a script"
_STUB = f"{SHIPPED_STUBS}/_public.pyi:"
_OF_CALLERS = frozenset({_PUBLIC, documents.DOCUMENTS})


class _Splicing(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def argument(self, index: int, value: Value) -> Value:
        frame, entry = self._frame, self._frame.context.entry
        if entry is None or entry.prototype.module.name != "_public":
            return value
        name, role = frame.function.code.parameters[index].name, entry.prototype.name
        if role in (callers.FILTER, callers.TAG) and name == "autoescape":
            return frame.engine.constant(True)
        if role == callers.CALLED:
            value = records.as_made(frame, index, value, self._field)
        is_number = not names_in(frame.program).number_words.isdisjoint(name.split("_"))
        if is_number or index in unseen_rows.positions(frame.engine, frame.function):
            value = value.labelled(frozenset({"html"}))
        return (
            self._with_names(value) if index == frame.signature.var_keyword and role != callers.TAG else value
        )

    def _field(self, name: str) -> Value:
        return self._from_a_caller(f'the field "{name}"', "field")

    def _with_names(self, value: Value) -> Value:
        """Those of `**keywords` are the caller's too. In a template, they are written out."""
        frame = self._frame
        items = heap.read_item(frame, value, ANY_ITEM)
        names = frame.engine.some_text.with_flows(contents.flows_of(frame, items))
        return frame.new(frame.engine.dict, {KEYS: names, REST: items})

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        frame = self._frame
        if name not in names_in(frame.program).callers_fields or frame.engine.is_set_by_class(cls, name):
            return value
        return value.with_flows(self._from_a_caller(f'the attribute "{name}"').flows)

    def _from_a_caller(self, what: str, how: str = "given") -> Value:
        frame = self._frame
        kind = frame.program.signature(frame.engine.function_by_key(_STUB + how)).result
        return declared.instantiate(frame, kind, what)

    def placed(self, parts: list[Value]) -> list[Value]:
        return [part.labelled(frozenset({_SPLICED})) for part in parts] if len(parts) > 1 else parts

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        """For a template whose text isn't known, and for words that follow the library's own."""
        frame, name = self._frame, call.method or call.spelling
        if name == "resolve" and [each.location() for each in arguments.positional] == [self._context()]:
            return result.with_flows(self._from_a_caller("a template's variable").flows)
        if not result.flows or not arguments.values():
            return result
        names = names_in(frame.program)
        if name in names.page_converters:
            olds = frame.engine.constants_of(arguments.values()[0]) or ("",)
            is_for_script = name == "replace" and str(olds[0]).startswith("</")
            result = result.labelled(frozenset({_FOR_A_SCRIPT if is_for_script else _CONVERTED}))
        if name not in names.text_fills and not (name in names.text_joins and self._has_own_start(arguments)):
            return result
        own = contents.flows_of(frame, callee)
        flows = {
            origin: (labels if origin in own else labels | {_SPLICED}, trace)
            for origin, (labels, trace) in result.flows.items()
        }
        return Value(result.refs, flows, result.facts, result.ident, result.test)

    def _context(self) -> object:
        """The parameter in which a tag's node looks its variables up, if there is one."""
        frame = self._frame
        names = [each.name for each in frame.function.code.parameters]
        return "context" in names and frame.engine.root(names.index("context"))

    def _has_own_start(self, arguments: Arguments) -> bool:
        first = heap.read_item(self._frame, arguments.values()[0], (0,))
        return bool(self._frame.engine.constants_of(first)) and not first.flows


class PublicParameters(Extension):
    name = "public parameters"
    _callers: callers.Callers | None = None

    def hooks(self, frame: Frame) -> Hooks:
        return _Splicing(frame) if _PUBLIC in frame.engine.settings.sources else Hooks()

    def entries(self, engine: Engine, function: Function) -> Iterator[Entry]:
        if _OF_CALLERS.isdisjoint(engine.settings.sources) or not function.code.parameters:
            return
        if self._callers is None or self._callers.engine is not engine:
            self._callers = callers.Callers(engine)
        if (prototype := self._callers.prototype_for(function)) is not None:
            yield Entry(engine.function_by_key(_STUB + prototype), checks_result=False)

    def judged(self, engine: Engine, flow: Flow) -> Flow | None:
        """A parameter that is the whole command or query is what the caller has asked for."""
        kind, sources = flow.violation.bound.kind, engine.settings.sources
        if _OF_CALLERS.isdisjoint(sources) or (kind == "option" and _PUBLIC in sources):
            return flow
        if documents.is_parsed(flow):
            return flow
        free = _left_to_callers(engine, kind)
        edges = [edge for edge in flow.edges if free not in edge.stops]
        deciding = _deciding(edges, kind)
        edges = ways.through(deciding, edges)
        if not edges:
            return None
        if set(edges).issuperset(flow.violation.edges) and not set(deciding).isdisjoint(flow.violation.edges):
            return flow._replace(edges=edges)
        # The way that was found harmful is not one that counts. Those that do may all be guarded.
        return Text().judged(engine, ways.kept_to(flow, edges))


def _left_to_callers(engine: Engine, kind: str) -> str:
    """The label of the sources that are no matter to such a sink. It outlasts a decoding."""
    given = engine.program.signature(engine.function_by_key(_STUB + "given")).result
    return _PUBLIC if kind in given.marks.claim.safe_for else f"{_PUBLIC}:{kind}"


def _deciding(edges: list[Edge[ways.Note]], kind: str) -> list[Edge[ways.Note]]:
    """A way counts if it has one of these: it splices the data, or starts at another source."""
    marks = set() if kind in documents.OF_PARSERS else {_SPLICED}
    if kind == "html" and not any(_FOR_A_SCRIPT in edge.stops for edge in edges):
        marks.add(_CONVERTED)
    return [
        edge
        for edge in edges
        if not marks.isdisjoint(edge.stops) or (ways.is_source(edge.lower) and _PUBLIC not in edge.stops)
    ]
