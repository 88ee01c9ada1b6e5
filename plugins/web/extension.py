"""Ties handlers, URL rules, responses and forms to the engine."""

from collections.abc import Callable, Iterator, Sequence

from qualpy_plugins.names import names_in
from qualpy_plugins.web import (
    clients,
    dependencies,
    forms,
    guards,
    handlers,
    open_paths,
    quoting,
    registering,
    responses,
    route_labels,
    routers,
    routes,
    validators,
    wrappers,
)

from qualpy.inference.calling import named
from qualpy.inference.checking import requirements
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Location, Made
from qualpy.inference.store.summary import Entry, Node, Remark, Sink
from qualpy.inference.store.values import SOMETHING, Value
from qualpy.ir import ops
from qualpy.program.entities import Class, Function
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import Claim, Type

_PROXIED = f"{SHIPPED_STUBS}/_web.pyi:_proxied"


class _Views(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # By its object and name, what this function last assigned to a field.
        self._assigned: dict[tuple[Location | None, str], Value] = {}
        self._names = names_in(frame.program)
        self._pages = responses.Pages(frame)
        self._guarded = guards.Guarded(frame)

    @property
    def _is_wrapper(self) -> bool:
        return self._frame.signature.var_keyword is not None and bool(self._frame.function.code.outer_frames)

    def parameter_type(self, index: int, kind: Type) -> Type:
        entry = self._frame.context.entry
        return kind if entry is None else handlers.parameter_type(self._frame, entry, index)

    def argument(self, index: int, value: Value) -> Value:
        entry = self._frame.context.entry
        if entry is None:
            return value
        value = validators.as_parsed(self._frame, self._frame.signature.types[index], value)
        value = dependencies.as_checked(
            self._frame, index, routes.as_matched(self._frame, entry, index, value)
        )
        return handlers.argument(self._frame, entry, index, self._guarded.argument(index, value))

    def declared(self, kind: Type, value: Value) -> Value:
        return validators.after_metadata(self._frame, kind, value)

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        if not cls.is_stub:
            declared = self._frame.program.declarations.field_type(cls, name)
            checked = validators.as_parsed(self._frame, declared, value)
            checked = validators.after_validators(self._frame, cls, name, checked)
            if checked is value or (assigned := self._assigned.get((owner.location(), name))) is None:
                return checked
            return validators.with_assigned(self._frame, cls, value, checked, assigned)
        if (renamed := self._as_stored(owner, name)) is not None:
            return renamed
        if name in ("path", "path_info") and "Request" in cls.name:
            return open_paths.opened(self._frame, value) or routes.own_path(self._frame, value)
        if name == "full_path" and "Request" in cls.name:
            return open_paths.opened(self._frame, value) or value
        if name == "url" and cls.body.module.name == "starlette.requests":
            return open_paths.opened(self._frame, value, open_paths.OWN_HOST) or value
        return (
            forms.field_data(self._frame, cls, owner, value) if value.flows and name != "raw_data" else value
        )

    def _as_stored(self, owner: Value, name: str) -> Value | None:
        """As after `upload.filename = secure_filename(upload.filename)`."""
        at = owner.location()
        stored = self._frame.state.heap.get(at, {}).get(name) if at else None
        return stored if stored and stored.refs.keys() == {self._frame.engine.text} else None

    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        frame = self._frame
        if how == "[]" and operands[1].flows and frame.is_tried:
            quoting.note_lookup(frame, *operands)
        if how == "[]" and result.flows and len(keys := frame.engine.constants_of(operands[1]) or ()) == 1:
            if (location := operands[0].location()) and (keys[0],) in frame.state.heap.get(location, ()):
                result = route_labels.with_default(frame, operands[1], result)
            return route_labels.with_key(
                frame, self._guarded.item(operands[0], operands[1:], result), keys[0]
            )
        if how == "item" and operands:
            return self._guarded.item(operands[0], operands[1:], result)
        if how == "tuple" and len(operands) > 1 and frame.engine.text in operands[0].refs:
            routes.note_entry(frame, operands[0], operands[1])
            if len(operands) == 2:
                responses.note_pair(frame, result, *operands)
        return result

    def stored(self, owner: Value, key: Value | str, value: Value) -> None:
        self._pages.note_store(owner, key, value)
        if isinstance(key, str) and (location := owner.location()) is not None:
            self._assigned[location, key] = value
        if key == "exposed" and self._frame.engine.truth_of(value):
            registering.register_exposed(self._frame, owner)
        if not isinstance(key, str) and self._is_wrapper:
            for name in self._frame.engine.constants_of(key) or ():
                route_labels.note_added(self._frame, name, value)

    def calling(self, callee: Value, arguments: Arguments) -> None:
        frame = self._frame
        if arguments.named:
            registering.register_definition(frame, callee, arguments)
        if (wrapped := frame.captured(callee)) is None:
            return
        guards.note_call(frame, wrapped, arguments)
        if frame.context.entry is not None:
            wrappers.supply(frame, arguments)
        if self._is_wrapper:
            for name, value in arguments.named.items():
                route_labels.note_added(frame, name, value)

    def called(self, call: ops.Call, callee: Value, arguments: list[Value]) -> None:
        self._pages.note_headers(arguments)
        self._pages.note_use(call)
        if call.method in ("set", "add", "set_header", "add_header") and len(arguments) == 2:
            self._pages.note_store(callee, *arguments)
        elif call.method == "setdefault" and len(arguments) == 2:
            self._pages.note_default(callee, *arguments)

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        if call.method in self._names.client_sends:
            if (decorator := routers.decorator(self._frame, call, callee, arguments)) is not None:
                return decorator
            result = clients.sent(self._frame, call, callee, arguments, result)
        if call.spelling.rpartition(".")[2][:1].isupper():
            self._pages.note_made(result, arguments)
        if self._frame.is_tried:
            quoting.note_validation(self._frame, call, arguments, result)
        if call.method == "get":
            result = self._guarded.item(callee, arguments.values(), result)
        if call.method in self._names.manager_gives_rows and forms.is_column(callee):
            return SOMETHING
        if call.method == "get_full_path":
            result = open_paths.opened(self._frame, result) or result
        if call.spelling == "getattr":
            return clients.chosen_verb(self._frame, arguments.positional, result)
        if call.spelling in ("kwargs.get", "kwargs.pop") and len(arguments.positional) == 2:
            return route_labels.with_default(self._frame, arguments.positional[0], result)
        return result

    def signature_called(
        self, function: Function, arguments: Arguments, taken: list[list[Value]], result: Value
    ) -> Value:
        frame = self._frame
        forms.note_data(frame, function, taken)
        if (note := frame.program.signature(function).result.marks.note("UsedAs")) is not None:
            claim = Claim(safe_for=(str(note.arguments[0]),))
            requirements.require_claim(frame, result, claim, f"{frame.spelling}()", frame.node)
        return registering.register_arguments(self._frame, function, taken) or result

    def made_called(
        self, kind: Made, callee: Value, arguments: Arguments, result: Value | None
    ) -> Value | None:
        if kind.role != registering.DECORATOR or kind.of is None or not arguments.positional:
            return result
        registering.register_routed(self._frame, kind.of, callee, arguments.positional[0])
        return arguments.positional[0]

    def entering(self, receiver: Value, labels: Labels) -> Labels:
        return labels | responses.labels_for_callee(self._frame, receiver)

    def reached(self, sink: Sink, variable: Node) -> None:
        self._pages.note_sink(sink, variable)

    def returning(self, value: Value) -> None:
        self._pages.note_return(value)
        frame = self._frame
        if frame.context.entry is not None and frame.context.entry.prototype.name == "lambda_":
            frame.spelling = frame.function.name
            frame.machine.call_function(frame.engine.function_by_key(_PROXIED), Arguments([value]))
        if frame.context.entry is not None and frame.program.places.at_kind:
            named.require_at_place(
                frame, responses.as_sent(frame, value), "response", f"the response of {frame.function.name}()"
            )


class Web(Extension):
    name = "web"
    operations = {
        "validated fields": Operation(forms.validated_fields, 1, 1),
        "loaded fields": Operation(forms.loaded_fields, 2, 2),
        "filled from fields": Operation(forms.fill, 2, 2),
        "data of fields": Operation(forms.data_of_fields, 1, 1),
        "chosen data": Operation(forms.chosen_data, 1, 1),
        "format escaped": Operation(responses.format_escaped, None, 0),
        "sent by request": Operation(clients.sent_by_override, None, 0),
        "reject": Operation(forms.reject, 1, 1),
        "served after": Operation(responses.served_after, 3, 3),
        "converter": Operation(routes.note_converter, 2, 2),
        "route entry": Operation(lambda frame, _, *entry: routes.note_entry(frame, *entry), 3, 3),
    }

    def hooks(self, frame: Frame) -> Hooks:
        return _Views(frame)

    def entries(self, engine: Engine, function: Function) -> Iterator[Entry]:
        prototype = handlers.prototype_of(engine, function) or handlers.by_unseen_base(engine, function)
        if prototype is not None:
            yield Entry(prototype)
        elif (entry := handlers.by_parameters(engine, function)) is not None:
            yield entry
        for convention in (handlers.routed_by_convention, handlers.by_decorators_name):
            if (entry := convention(engine, function)) is not None:
                yield entry

    def entered(self, engine: Engine, function: Function, entry: Entry) -> Iterator[tuple[Function, Entry]]:
        return wrappers.through_decorators(engine, function, entry)

    def linking(self, remarks: Sequence[Remark]) -> Callable[[Labels], Labels]:
        rules, checks, mounts = (
            route_labels.Rules(remarks),
            guards.Checks(remarks),
            open_paths.Mounts(remarks),
        )
        return lambda labels: rules.applied_to(mounts.applied_to(checks.applied_to(labels)))
