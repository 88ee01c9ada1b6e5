"""`--sources stored` and `public`: a function that puts tags around a text returns HTML, whoever shows it."""

import re
from collections.abc import Iterator

from qualpy_plugins.names import names_in
from qualpy_plugins.sources.models import text_fields
from qualpy_plugins.sources.stored import SHOWN
from qualpy_plugins.text.sinks.harms import HTML_TAG

from qualpy.inference.checking import requirements
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import contents
from qualpy.inference.store.summary import Entry
from qualpy.inference.store.values import Value, opaque
from qualpy.program.entities import Function
from qualpy.program.types import Claim

_BETWEEN_TAGS = "#between tags"
_IN_A_BODY = re.compile(HTML_TAG.pattern.encode())
_SOURCES = frozenset({"stored", "public"})


class _Tags(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def placed(self, parts: list[Value]) -> list[Value]:
        texts = (text for part in parts for text in self._frame.engine.constants_of(part) or ())
        if not any(isinstance(text, str) and HTML_TAG.search(text) for text in texts):
            return parts
        return [part.labelled(frozenset({_BETWEEN_TAGS})) if part.is_traced() else part for part in parts]

    def returning(self, value: Value) -> None:
        frame, entry = self._frame, self._frame.context.entry
        if entry is None or frame.engine.text not in value.refs:
            return
        if frame.program.signature(entry.prototype).result.marks.note("UsedAs") is None:
            return
        flows = {
            each: tag for each, tag in contents.flows_of(frame, value).items() if _BETWEEN_TAGS in tag[0]
        }
        what = f"the HTML that {frame.function.name}() returns"
        requirements.require_claim(frame, opaque(flows), Claim(safe_for=("html",)), what, frame.node)


class BuiltMarkup(Extension):
    name = "built markup"

    def hooks(self, frame: Frame) -> Hooks:
        return Hooks() if _SOURCES.isdisjoint(frame.engine.settings.sources) else _Tags(frame)

    def entries(self, engine: Engine, function: Function) -> Iterator[Entry]:
        """The methods by which an object shows its own fields."""
        if function.owner is None or _SOURCES.isdisjoint(engine.settings.sources):
            return
        if function.name in names_in(engine.program).page_methods or (
            _IN_A_BODY.search(function.code.body) and text_fields(engine.program, function.owner)
        ):
            yield Entry(engine.function_by_key(SHOWN), checks_result=False)
