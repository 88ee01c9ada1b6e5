"""A row that the program has just made holds the texts that it was given, though the database's are clean."""

from qualpy_plugins.names import names_in
from qualpy_plugins.sources.models import class_at, is_file, text_fields

from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import Alloc
from qualpy.inference.store.state import Record
from qualpy.inference.store.values import NOTHING, Value
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, Function


def _given_texts(frame: Frame, model: Class, arguments: Arguments) -> Record:
    """A storage gives a file a name of its own."""
    mappings, record = [*arguments.mappings, *filter(None, [arguments.named.get("defaults")])], Record()
    for name, column in text_fields(frame.program, model).items():
        items = [heap.read_item(frame, mapping, (name,)) for mapping in mappings]
        value = frame.join_all([arguments.named.get(name, NOTHING), *items])
        if value.is_traced() and not is_file(column):
            record[name] = frame.stepped(value, f"stored in {model.name}.{name}")
    return record


class _Making(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        frame = self._frame
        if frame.is_library or not (arguments.named or arguments.mappings):
            return result
        names = names_in(frame.program)
        if call.method in names.query_creates or call.method in names.query_may_create:
            return self._created(call, arguments) or result
        at = result.location()
        if type(at) is Alloc and call.spelling.rpartition(".")[2][:1].isupper():
            self._fill(at, arguments)
        return result

    def _fill(self, row: Alloc, arguments: Arguments) -> None:
        """A constructor of the project, or a record's, has stored them itself."""
        frame = self._frame
        model = frame.engine.dispatcher.class_of(row.kind)
        if model is not None and not model.is_stub and "record" not in frame.program.classes.roles(model):
            maker = frame.program.classes.member(model, "__init__")
            if maker is None or (isinstance(maker, Function) and maker.module.is_stub):
                heap.replace(
                    frame, row, _given_texts(frame, model, arguments) | frame.state.heap.get(row, {})
                )

    def _created(self, call: ops.Call, arguments: Arguments) -> Value | None:
        """By a model's own manager, as in `Note.objects.create(...)`."""
        frame, parts = self._frame, tuple(call.spelling.split("."))
        model = class_at(frame.program, frame.function, syntax.Named(parts[:-1]))
        if model is None or model.name not in parts[-3:] or frame.program.classes.member(model, call.method):
            return None
        if not (record := _given_texts(frame, model, arguments)):
            return None
        row = frame.new(frame.engine.instance(model), record)
        if call.method in names_in(frame.program).query_creates:
            return row
        return frame.new(frame.engine.tuple, heap.sequence_record(frame, [row, frame.engine.some_boolean]))


class NewRows(Extension):
    name = "new rows"

    def hooks(self, frame: Frame) -> Hooks:
        return _Making(frame)
