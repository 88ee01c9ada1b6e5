"""`--sources stored`: a model's field holds outside data when read back, if the program saves some there.

A field is one variable of the whole program. What a query gives is given the model's fields.
"""

import re
from collections.abc import Iterator

from qualpy_plugins.names import names_in
from qualpy_plugins.sources.models import (
    edited_fields,
    editor_of,
    is_address,
    is_file,
    model_of,
    referring,
    rows_given,
    text_fields,
)
from qualpy_plugins.sources.rows import Rows, part_of_query
from qualpy_plugins.text.kinds import SINK_KINDS

from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import constraints, contents, heap, origins
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.state import Record
from qualpy.inference.store.summary import Entry
from qualpy.inference.store.values import NOTHING, SOMETHING, Flows, Joint, Value, followed_by, opaque
from qualpy.ir import ops
from qualpy.program.entities import Class, Function
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import Claim

_NAME = "stored fields"
_SAVING = re.compile(r"a?(create|update|insert|values|get_or_create|update_or_create|create_user)")
# A storage makes a file's name harmless. Its content is as it was sent.
_AS_A_STORED_FILE = frozenset(
    {"path", "html", "link", "redirect", "ssrf", "shell", "option", "sql", "header"}
)
ONLY_FOR_PAGES = frozenset({label.ANY_SINK, "link", *SINK_KINDS}) - {"html"}
SHOWN = f"{SHIPPED_STUBS}/_stored.pyi:shown"


class _StoredRows(Rows):
    def stored(self, owner: Value, key: Value | str, value: Value) -> None:
        if isinstance(key, str) and (model := self._model_of(owner)) is not None:
            self._save(model, key, contents.flows_of(self._frame, value))

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        frame = self._frame
        if frame.is_library:
            return result
        model = self._model_in(call, callee)
        if model is not None and (not call.method or _SAVING.fullmatch(call.method)):
            self._save_arguments(model, arguments)
        if call.method in ("add", "merge") and len(arguments.positional) == 1:
            self._save_object(arguments.positional[0])
        elif call.method == "save":
            for editor, edited in self._served_by(callee):
                self._save_edits(editor, edited)
        elif call.spelling.endswith("site.register") and len(arguments.positional) == 1:
            self._save_edits(None, self._query_of(arguments.positional[0]))
        elif call.method in names_in(frame.program).account_names and not self._model_of(callee):
            return self._chosen_by_a_user(result, f"{call.spelling}()")
        elif call.method in ("get_object", "get_queryset"):
            for _, shown in self._served_by(callee):
                return self._rows(shown, result)
        return super().returned(call, callee, arguments, result)

    def _is_followed(self, cls: Class) -> bool:
        return bool(text_fields(self._frame.program, cls)) or super()._is_followed(cls)

    def _neighbours(self, model: Class) -> list[tuple[str, Class]]:
        engine = self._frame.engine
        engine.consulted[_NAME, model.key] = None
        return [*super()._neighbours(model), *referring(engine.program, model)]

    def _save(self, model: Class, name: str, flows: Flows) -> None:
        frame = self._frame
        if (field := text_fields(frame.program, model).get(name)) is not None:
            labels = _AS_A_STORED_FILE if is_file(field) else label.NO_LABELS
            labels |= {"link"} if is_address(field) else set()
            saved = (labels, frame.step(f"saved in {model.name}.{name}"))
            constraints.emit(frame, flows, ("write", model.key, (f".{name}",)), saved)

    def _save_arguments(self, model: Class, arguments: Arguments) -> None:
        frame = self._frame
        mappings = [*arguments.mappings, *filter(None, [arguments.named.get("defaults")])]
        for name in text_fields(frame.program, model):
            given = [heap.read_item(frame, mapping, (name,)) for mapping in mappings]
            self._save(
                model, name, contents.flows_of_all(frame, [*given, arguments.named.get(name, NOTHING)])
            )

    def _save_object(self, row: Value) -> None:
        """A model that also parses a request's body was made by the framework."""
        frame, model = self._frame, self._model_of(row)
        if model is not None and "record" in frame.program.classes.roles(model):
            for name in text_fields(frame.program, model):
                self._save(model, name, contents.flows_of(frame, frame.machine.read(row, name)))

    def _save_edits(self, editor: Class | None, model: Class | None) -> None:
        """A form, a serializer or an admin page saves what its client has sent."""
        frame = self._frame
        if model is not None:
            place = editor.name if editor else f"the admin page of {model.name}"
            for name in edited_fields(frame.program, editor, model):
                what = f'the field "{name}" of {place}'
                self._save(model, name, origins.sources_of(frame, Claim((frame.engine.tainted,)), what))

    def _served_by(self, value: Value) -> Iterator[tuple[Class, Class]]:
        """The classes of a form or a view, each with its model."""
        frame = self._frame
        classes = (frame.engine.dispatcher.class_of(k) for ref in value.refs for k in frame.kinds(ref))
        return ((cls, model) for cls in classes if cls and (model := model_of(frame.program, cls)))

    def finishing(self) -> None:
        frame, code = self._frame, self._frame.function.code
        if code.kind == "class" and not frame.is_library:
            cls = frame.function.module.class_named(code.name)
            frame.node, editor = 0, editor_of(frame.program, cls)
            self._save_edits(editor, editor and model_of(frame.program, editor))
            if "public" in frame.engine.settings.sources:
                self._save_callers_data(cls)

    def _save_callers_data(self, model: Class) -> None:
        """A library's model is filled in by the sites that install it."""
        frame = self._frame
        for name in edited_fields(frame.program, None, model):
            sent = origins.sources_of(
                frame, Claim((frame.engine.tainted,)), f"a caller's {model.name}.{name}"
            )
            self._save(model, name, followed_by(sent, (ONLY_FOR_PAGES, ())))

    def argument(self, index: int, value: Value) -> Value:
        frame, entry = self._frame, self._frame.context.entry
        if entry is None or entry.prototype.key != SHOWN:
            return value
        model = rows_given(frame.program, frame.function).get(index)
        frame.node = frame.function.code.parameters[index].node
        return self._rows(model, SOMETHING) if model else value

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        if cls.is_stub and name in names_in(self._frame.program).account_names:
            return self._chosen_by_a_user(value, f'the attribute "{name}"')
        model = model_of(self._frame.program, cls) if name == "object" else None
        return self._frame.join(value, self._rows(model, SOMETHING)) if model else value

    def _chosen_by_a_user(self, value: Value, what: str) -> Value:
        frame = self._frame
        return value.with_flows(origins.sources_of(frame, Claim((frame.engine.tainted,)), what))

    def _fields(self, model: Class) -> Record:
        frame = self._frame
        record = super()._fields(model)
        for name in text_fields(frame.program, model):
            read = (label.NO_LABELS, frame.step(f"read back from {model.name}.{name}"))
            record[name] = opaque({Joint(("read", model.key, (f".{name}",))): read})
        return record


def _reads_back(frame: Frame) -> Value:
    """For the stubs of other stores, such as sessions: whether they give back what was put there."""
    return frame.engine.constant("stored" in frame.engine.settings.sources)


class StoredFields(Extension):
    name = _NAME
    operations = {"reads back": Operation(_reads_back, 0, 0), "part of query": Operation(part_of_query, 2, 2)}

    def hooks(self, frame: Frame) -> Hooks:
        if "stored" in frame.engine.settings.sources:
            return _StoredRows(frame)
        return Rows(frame) if frame.engine.uses_markers else Hooks()

    def answer(self, engine: Engine, question: str) -> object:
        """An analysis comes to these models without naming them."""
        path, _, name = question.rpartition(":")
        modules = (
            each for each in engine.program.modules if each.path == path and name in each.code.functions
        )
        others = (pair for module in modules for pair in referring(engine.program, module.class_named(name)))
        return [[title, other.key, *text_fields(engine.program, other)] for title, other in others]

    def entries(self, engine: Engine, function: Function) -> Iterator[Entry]:
        if "stored" in engine.settings.sources and rows_given(engine.program, function):
            yield Entry(engine.function_by_key(SHOWN), checks_result=False)
