"""Parameters of a handler that a library fills with what the program has given it elsewhere."""

from functools import partial

from msgspec.structs import replace
from qualpy_plugins.web import handlers, route_labels, validators

from qualpy.inference.checking import declared
from qualpy.inference.language import shelves
from qualpy.inference.machine.extensions import Extension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import callbacks, constraints, contents, heap, symbols
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import REST, Alloc
from qualpy.inference.store.summary import Entry, Node
from qualpy.inference.store.values import NOTHING, PLAIN, SOMETHING, Joint, Value, pointing_to
from qualpy.ir import ops, syntax
from qualpy.program.entities import Class, Function, Variable
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import Form, Type

_LITESTAR = f"{SHIPPED_STUBS}/litestar/__init__.pyi"
_SHELF = f"{SHIPPED_STUBS}/_web.pyi:ItemShelf"
_TABLE = "dependencies"


class _Injected(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def argument(self, index: int, value: Value) -> Value:
        if self._frame.context.entry is None:
            return value
        return (index == 0 and self._context_object()) or self._from_container(index) or value

    def _context_object(self) -> Value | None:
        """What click's `pass_obj` puts first: all that the program stores as a context's `obj`."""
        frame, function = self._frame, self._frame.function
        names = (each.parts[-1] for each in function.code.decorators if isinstance(each, syntax.Named))
        if "pass_obj" not in names or not (modules := frame.neighbourhood.modules):
            return None
        home = frame.engine.root(modules[0].body()).child("shelved obj")
        if kinds := frame.summaries.shelf_sketch(function.module, "obj").kinds:
            frame.sketches[home] = replace(symbols.describe(frame, home), kinds=kinds)
            return frame.value_of(home)
        return self._shelf()

    def stored(self, owner: Value, key: Value | str, value: Value) -> None:
        """A dict that becomes a context's `obj` leaves its items on that shelf."""
        frame = self._frame
        if key == "obj" and frame.function.module.imports("click"):
            names, shelf = heap.layout(frame, value, demand=False), self._shelf()
            for name in names if isinstance(names, tuple) else ():
                shelves.note_store(
                    frame, shelf, frame.engine.constant(name), heap.read_item(frame, value, (name,))
                )

    def _shelf(self) -> Value:
        engine = self._frame.engine
        return self._frame.new(engine.instance(engine.class_by_key(_SHELF)), {REST: SOMETHING})

    def _from_container(self, index: int) -> Value | None:
        """For `Depends(Provide[Container.name])`: an object of the class that this provider makes."""
        frame, kind = self._frame, self._frame.signature.types[index]
        note = kind.marks.note("Provider")
        if note is None or kind.cls is not None or not isinstance(note.given, syntax.Subscripted):
            return None
        field = frame.program.names.resolve(note.scope, note.given.arguments[0])
        if not isinstance(field, Variable) or not (call := validators.call_of(field)) or not call.arguments:
            return None
        made = frame.program.names.resolve(field.scope, call.arguments[0])
        return declared.instantiate(frame, Type(Form.INSTANCE, made), "") if isinstance(made, Class) else None


class _InjectedByName(_Injected):
    """Litestar's dependencies stand in dicts, on any layer, under the names of the parameters they fill."""

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        if _TABLE in arguments.named:
            self._note_table(arguments.named[_TABLE])
        return result

    def finishing(self) -> None:
        """A class or a module may keep such a dict in a variable."""
        frame = self._frame
        for at in list(frame.state.heap) if frame.function.code.kind != "function" else ():
            if type(at) is Alloc and at.kind is frame.engine.dict:
                frame.node = at.node
                self._note_table(pointing_to(at))

    def _note_table(self, table: Value) -> None:
        frame = self._frame
        names = heap.layout(frame, table)
        for name in names if isinstance(names, tuple) else ():
            kept = heap.read(frame, heap.read_item(frame, table, (name,)), "dependency")
            for provider in (kind for ref in kept.refs for kind in frame.kinds(ref)):
                if isinstance(provider, Function) and provider.code.body:
                    route_labels.note_provided(frame, str(name))
                    callbacks.run_elsewhere(frame, partial(self._provide, str(name), provider))

    def _provide(self, name: str, provider: Function) -> Value:
        frame = self._frame
        entry = Entry(frame.engine.function_by_key(f"{_LITESTAR}:_plain"))
        given = handlers.run_provider(frame, entry, frame.node, provider) or NOTHING
        constraints.emit(frame, contents.flows_of(frame, given), self._provided_as(name))
        return NOTHING

    def _provided_as(self, name: str) -> Node:
        return "joint", f"provided as {name}", self._frame.neighbourhood.name

    def argument(self, index: int, value: Value) -> Value:
        frame, entry = self._frame, self._frame.context.entry
        if entry is None or not entry.prototype.key.startswith(_LITESTAR) or not value.flows:
            return super().argument(index, value)
        name = frame.function.code.parameters[index].name
        return route_labels.unless_provided(frame, value, name).with_flows(
            {Joint(self._provided_as(name)): PLAIN}
        )


class Injection(Extension):
    name = "injection"

    def hooks(self, frame: Frame) -> Hooks:
        if "litestar" in frame.program.imported_packages and not frame.is_library:
            return _InjectedByName(frame)
        return _Injected(frame) if frame.context.entry else Hooks()
