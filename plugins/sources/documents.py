"""`--sources documents`: what callers pass to a library as data, where a parser does more than read it,
and what a document of some format says, where that names a file or is run.

Under `local` too, whoever names a file chooses what is unpacked from it, and a folder the names in it.
"""

from collections.abc import Callable, Sequence

from qualpy_plugins.names import names_in
from qualpy_plugins.text.kinds import SINK_KINDS

from qualpy.inference.checking import requirements
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Flow
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import contents, origins
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.summary import Remark
from qualpy.inference.store.values import Value, followed_by
from qualpy.ir import ops
from qualpy.program.entities import Class, External, Function, Module
from qualpy.program.types import Claim, Type

DOCUMENTS = "documents"
_CUT, _CONTENT, _PARSED = "#cut", "#content", "#parsed"
OF_PARSERS = frozenset({"deserialize", "xml"})
# A file's content is followed only to parsers.
_AS_CONTENT = frozenset({_CONTENT, _CUT, label.ANY_SINK, "link", *SINK_KINDS}) - OF_PARSERS - {"code"}
# What a document of some format says is followed to where it names a file or is run.
_AS_FIELD = frozenset({label.ANY_SINK, "link", *SINK_KINDS}) - {"path", "shell", "code", "template", "sql"}
# A name that was listed stays within its folder.
_AS_NAME = _AS_FIELD | {"path"}
# The topic of a remark.
_OWN_DEFAULT_PARSER = "sets the default XML parser"


class _NamedFiles(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._calls = names_in(frame.program)

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        frame, name = self._frame, call.method or call.spelling
        is_listing = name in self._calls.folder_lists
        if not (is_listing or name in self._calls.file_opens) or frame.is_library:
            return result
        path = contents.flows_of_all(frame, [callee, *arguments.positional[:1]])
        if is_listing:
            return result.with_flows(
                followed_by(path, (_AS_NAME, frame.step("names the folder that is listed")))
            )
        return result.with_flows(followed_by(path, (_AS_CONTENT, frame.step("names the file that is read"))))


class _Uses(_NamedFiles):
    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        is_piece = how == "[]" and any(_CUT in labels for labels, _ in operands[0].refs.values())
        return _marked(result, _CUT) if is_piece or how.endswith("[:]") else result

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        frame, name = self._frame, call.method or call.spelling
        if name == "set_default_parser":
            frame.remarks[_OWN_DEFAULT_PARSER,] = None
        result = super().returned(call, callee, arguments, result)
        if name in self._calls.format_reads and self._reads_a_format(call, callee, arguments):
            chosen = origins.sources_of(frame, Claim((frame.engine.tainted,)), f"{call.spelling}()")
            result = result.with_flows(followed_by(chosen, (_AS_FIELD, ())))
        return _marked(result, _CUT) if name in self._calls.text_cuts else result

    def _reads_a_format(self, call: ops.Call, callee: Value, arguments: Arguments) -> bool:
        """A file that the caller chose is parsed by a library for documents, or read a field at a time."""
        if self._frame.is_library:
            return False
        if not self._calls.format_packages.isdisjoint(map(_package_of, callee.refs)):
            return any(each.is_traced() for each in arguments.values())
        return call.method == "read" and len(arguments.positional) == 1 and callee.is_traced()

    def required(self, kind: Type, value: Value) -> Value:
        return _marked(value, _PARSED) if kind.marks.note("Parses") else value

    def signature_called(
        self, function: Function, arguments: Arguments, taken: list[list[Value]], result: Value
    ) -> Value:
        """For a parser that is no sink without this source."""
        frame = self._frame
        for at, kind in enumerate(frame.program.signature(function).types):
            note = kind.marks.note("Parses")
            if note is None or note.arguments[0] in kind.marks.claim.safe_for:
                continue
            claim = Claim(safe_for=(str(note.arguments[0]),))
            what = f'the argument "{function.code.parameters[at].name}" of {frame.spelling}()'
            for value in taken[at]:
                requirements.require_claim(frame, _marked(value, _PARSED), claim, what, frame.node_of(value))
        return result


def _package_of(ref: object) -> str:
    home = ref.body if isinstance(ref, Class) else ref
    home = home.module if isinstance(home, Function) else home
    return home.name.partition(".")[0] if isinstance(home, Module | External) else ""


def _marked(value: Value, mark: str) -> Value:
    return value.labelled(frozenset({mark}))


class Documents(Extension):
    """It marks the flows. `public` makes the entries, and judges what comes from them."""

    name = "documents"

    def hooks(self, frame: Frame) -> Hooks:
        settings = frame.engine.settings
        if DOCUMENTS in settings.sources:
            return _Uses(frame)
        return _NamedFiles(frame) if settings.local_sources else Hooks()

    def judged(self, engine: Engine, flow: Flow) -> Flow | None:
        if DOCUMENTS not in engine.settings.sources and not engine.settings.local_sources:
            return flow
        is_unpacked = engine.settings.local_sources and flow.violation.bound.kind == "deserialize"
        return flow if is_unpacked or is_parsed(flow) or not _is_only_content(flow) else None

    def linking(self, remarks: Sequence[Remark]) -> Callable[[label.Labels], label.Labels] | None:
        if (_OWN_DEFAULT_PARSER,) not in remarks:
            return None
        return lambda labels: labels | {"xml"} if _PARSED in labels else labels


def is_parsed(flow: Flow) -> bool:
    marks = {each for edge in flow.edges for each in edge.stops}
    return _PARSED in marks and (flow.violation.bound.kind != "code" or _CUT in marks)


def _is_only_content(flow: Flow) -> bool:
    """Whether each way from a source leads through a file that it names."""
    unmarked = [edge for edge in flow.edges if _CONTENT not in edge.stops]
    if len(unmarked) == len(flow.edges):
        return False
    reached = {flow.edges[0].upper}
    while more := {edge.lower for edge in unmarked if edge.upper in reached} - reached:
        reached |= more
    return not any(isinstance(node, tuple) and node[0] == "source" for node in reached)
