"""An add-on shows the rows of whichever site installs it. Their texts are outside data to a page."""

from collections.abc import Iterator

from qualpy_plugins.names import names_in
from qualpy_plugins.sources.models import ROW_NAMES, rows_given, unseen_relations
from qualpy_plugins.sources.stored import ONLY_FOR_PAGES, SHOWN

from qualpy.inference.checking import declared
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import heap
from qualpy.inference.store.summary import Entry
from qualpy.inference.store.values import Value
from qualpy.program.entities import Function
from qualpy.program.files import SHIPPED_STUBS

_ROW = f"{SHIPPED_STUBS}/_stored.pyi:unseen_row"
# Flask-Admin calls a column's formatter with a view, a context, the row and a name.
_FORMATTER_TAKES, _FORMATTERS_ROW = 4, 2


def positions(engine: Engine, function: Function) -> list[int]:
    """Of the parameters that are rows, but of no model in the program."""
    program, sources, parameters = engine.program, engine.settings.sources, function.code.parameters
    if "public" not in sources and "stored" not in sources:
        return []
    if len(parameters) == _FORMATTER_TAKES and function.module.imports("flask_admin"):
        return [_FORMATTERS_ROW] * (parameters[_FORMATTERS_ROW].name in ("m", "model"))
    if "public" not in sources and not _is_for_a_library(engine, function):
        return []
    found = [at for at, each in enumerate(parameters) if each.name in ROW_NAMES and not each.annotation]
    if not found or not any(map(function.module.imports, names_in(program).row_packages)):
        return []
    known = rows_given(program, function) if "stored" in sources else {}
    return [at for at in found if at not in known]


def _is_for_a_library(engine: Engine, function: Function) -> bool:
    """Whether it stands in a class that extends a library's, or in a mixin of one."""
    classes, body = engine.program.classes, function.parent
    if body is None or body.code.kind != "class":
        return False
    holder = function.module.class_named(body.code.name)
    return any(classes.is_open(cls) for cls in (holder, *classes.descendants(holder)))


def row(frame: Frame, what: str) -> Value:
    kind = frame.program.signature(frame.engine.function_by_key(_ROW)).result
    return declared.instantiate(frame, kind, what).labelled(ONLY_FOR_PAGES)


class _Arguments(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def argument(self, index: int, value: Value) -> Value:
        frame, parameter = self._frame, self._frame.function.code.parameters[index]
        frame.node = parameter.node
        if index in positions(frame.engine, frame.function):
            return row(frame, f'the row "{parameter.name}"')
        model = rows_given(frame.program, frame.function).get(index)
        if model is not None and "stored" in frame.engine.settings.sources and (at := value.location()):
            for name in unseen_relations(frame.program, model):
                heap.write_at(frame, at, name, row(frame, f"the row in {model.name}.{name}"), True)
        return value


class UnseenRows(Extension):
    name = "unseen rows"

    def hooks(self, frame: Frame) -> Hooks:
        entry = frame.context.entry
        return _Arguments(frame) if entry is not None and entry.prototype.key == SHOWN else Hooks()

    def entries(self, engine: Engine, function: Function) -> Iterator[Entry]:
        if positions(engine, function):
            yield Entry(engine.function_by_key(SHOWN), checks_result=False)
