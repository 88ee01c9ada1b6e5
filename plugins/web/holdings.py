"""The objects that a view is made with, and that a lifespan yields. Only a framework passes them on."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce
from weakref import WeakKeyDictionary

from msgspec.structs import replace
from qualpy_plugins.web import handlers

from qualpy.inference.calling import construction
from qualpy.inference.checking import declared
from qualpy.inference.language import mappings
from qualpy.inference.machine.extensions import Extension, Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.memory import callbacks, contents, heap, symbols
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import ABSENT, ELEMENT, UNKNOWN, Alloc, Instance, Symbol, is_attribute
from qualpy.inference.store.state import Record
from qualpy.inference.store.summary import CLASS, GENERIC, Entry, Held, Registration
from qualpy.inference.store.values import NOTHING, SOMETHING, Value, opaque
from qualpy.ir import ops
from qualpy.program.entities import Class, Function
from qualpy.program.neighbourhoods import YIELDED
from qualpy.program.program import Program

_Path = tuple[str, ...]
_DEEPEST, _MOST_HELD = 3, 24
_INITIALISER = "__initialiser__"
_HANDLERS: WeakKeyDictionary[Program, dict[str, list[tuple[Function, Entry]]]] = WeakKeyDictionary()


def of(frame: Frame, view: Value, method: Function) -> tuple[Held, ...]:
    """Those that its class doesn't tell."""
    found = dict.fromkeys(_held(frame, view, (), _DEEPEST))
    return tuple(Held(method.key, cls.key, path) for path, cls in found)[:_MOST_HELD]


def captured(frame: Frame, cells: Record, view: Function) -> tuple[Held, ...]:
    """The same for the arguments of the function that defines a view."""
    found = []
    for name, value in cells.items() if view.parent is frame.function else ():
        if type(at := value.location()) is Symbol and at.parent is None and at.scope is None:
            frame.demand_value(value, CLASS)
            kinds = _objects(frame, value) if at in frame.givens else []
            found += [Held(view.key, kind.cls.key, (str(name),), True) for kind in kinds if kind.cls]
    return tuple(found)


def _held(frame: Frame, owner: Value, path: _Path, depth: int) -> Iterator[tuple[_Path, Class]]:
    kinds = _objects(frame, owner) if depth else []
    if len(kinds) != 1 or kinds[0].cls is None or kinds[0].cls.is_stub:
        return
    for name in _given_fields(frame, owner, kinds[0].cls):
        if not (value := heap.read(frame, owner, name)).is_inert():
            if _is_unforeseen(frame, owner, kinds[0], name, value):
                frame.demand_value(value, CLASS)
                yield from (((*path, name), each.cls) for each in _objects(frame, value) if each.cls)
            yield from _held(frame, value, (*path, name), depth - 1)


def _is_unforeseen(frame: Frame, owner: Value, kind: Instance, name: str, value: Value) -> bool:
    if type(owner.location()) is Alloc:
        return UNKNOWN in (frame.summaries.field_sketch(kind, name).kinds or (UNKNOWN,))
    # This may be the constructor, whose sketch is yet to be made.
    return any(
        type(ref) is Symbol and (ref in frame.givens or UNKNOWN in frame.kinds(ref)) for ref in value.refs
    )


def _given_fields(frame: Frame, owner: Value, cls: Class) -> list[str]:
    """Of an object that was made elsewhere, those that a constructor with parameters sets."""
    if type(at := owner.location()) is Alloc:
        return [key for key in frame.state.heap.get(at, ()) if isinstance(key, str) and is_attribute(key)]
    maker = frame.program.classes.member(cls, "__init__")
    is_given = isinstance(maker, Function) and len(maker.code.parameters) > 1
    return list(maker.code.own_attributes) if isinstance(maker, Function) and is_given else []


def _objects(frame: Frame, value: Value) -> list[Instance]:
    kinds = (kind for ref in value.refs for kind in frame.kinds(ref) if type(kind) is Instance and kind.cls)
    return [
        kind for kind in kinds if not (frame.engine.is_container(kind) or frame.engine.is_immutable(kind))
    ]


def _handlers_of(frame: Frame, cls: Class) -> list[tuple[Function, Entry]]:
    known = _HANDLERS.setdefault(frame.program, {})
    if (found := known.get(cls.body.key)) is None:
        found = known[cls.body.key] = []
        engine, classes = frame.engine, frame.program.classes
        own = (each for each in classes.order(cls) if not each.is_stub)
        for name in dict.fromkeys(name for each in own for name in each.body.code.bindings):
            if isinstance(method := classes.member(cls, name), Function) and method.code.body:
                prototype = handlers.prototype_of(engine, method) or _by_decorator(frame, method)
                entry = Entry(prototype) if prototype else handlers.by_parameters(engine, method)
                found += [(method, entry)] if entry else []
    return found


def _by_decorator(frame: Frame, method: Function) -> Function | None:
    """One that takes no rule, as CherryPy's `expose`."""
    for expr in method.code.decorators:
        decorator = frame.program.names.resolve(method.parent or method, expr)
        if isinstance(decorator, Function) and decorator.module.is_stub:
            last = (decorator, *decorator.overloads)[-1]
            for kind in frame.program.signature(last).types[:1]:
                if (note := kind.marks.note("Handler")) and isinstance(note.arguments[0], Function):
                    return note.arguments[0]
    return None


def _own_class(frame: Frame, value: Value) -> Class | None:
    kinds = [kind for ref in value.refs for kind in frame.kinds(ref)]
    return kinds[0] if len(kinds) == 1 and isinstance(kinds[0], Class) and not kinds[0].is_stub else None


def _register(frame: Frame, cls: Class, view: Value) -> None:
    for method, entry in _handlers_of(frame, cls):
        if held := of(frame, view, method):
            made = Registration(method.key, entry.prototype.key, entry.notes, entry.checks_result, held)
            frame.registrations[made] = None


def _make(frame: Frame, view_class: Value, given: Arguments, method: str = "__init__") -> None:
    """As the framework does for each request. Without the method, keywords become attributes."""
    if not given.values() or (cls := _own_class(frame, view_class)) is None or not _handlers_of(frame, cls):
        return

    def make() -> Value:
        view = construction.allocate(frame, cls)
        if frame.program.classes.member(cls, method) is not None:
            frame.machine.call_method(view, method, given)
        else:
            for name, value in given.named.items():
                heap.write(frame, view, name, value)
        _register(frame, cls, view)
        return NOTHING

    callbacks.run_elsewhere(frame, make)


def _view_made(first: int, frame: Frame, call: Arguments) -> None:
    """A name for the view may come between its class and the first of the arguments."""
    named = {key: value for key, value in call.named.items() if key != "name" or first == 1}
    _make(frame, call.positional[0], Arguments(call.positional[first:], named, call.spread, call.mappings))


def _resource_made(frame: Frame, call: Arguments) -> None:
    listed, mapping = (call.named.get(f"resource_class_{each}") for each in ("args", "kwargs"))
    if len(call.positional) > 1:
        _make(frame, call.positional[1], Arguments([], {}, listed, (mapping,) if mapping else ()))


def _initialised(frame: Frame, handler: Value, options: Value) -> None:
    """By the method that the stub of its base names as `__initialiser__`."""
    cls = None if options.is_only_none() else _own_class(frame, handler)
    if cls is not None and isinstance(method := frame.program.classes.member(cls, _INITIALISER), Function):
        _make(frame, handler, Arguments([], mappings=(options,)), method.name)


def _entry_made(frame: Frame, _: Value, __: Value, handler: Value, options: Value) -> None:
    _initialised(frame, handler, options)


def _yielded_attribute(frame: Frame, shelf: Value, name: Value) -> Value | None:
    if (constant := frame.constant(name)) is None:
        return None
    value = heap.read(frame, shelf, str(constant[0]))
    found = frame.join(value.without(ABSENT), SOMETHING) if ABSENT in value.refs else value
    return _as_parked(frame, YIELDED, name, found)


def _yielded_item(frame: Frame, shelf: Value, key: Value) -> Value:
    return _as_parked(frame, YIELDED, key, mappings.get(frame, shelf, key))


def _as_parked(frame: Frame, place: str, name: Value, value: Value) -> Value:
    """As what is yielded or stored under that name. Being a new object, it keeps its class in callers."""
    (key,) = frame.constant(name) or (None,)
    if not isinstance(key, str) or not frame.neighbourhood.writers_of(place + key) or _objects(frame, value):
        return value
    kinds = frame.summaries.shelf_sketch(frame.function.module, place + key).kinds
    return declared.with_kinds(frame, opaque(contents.flows_of(frame, value)), kinds) if kinds else value


class _Holding(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    def argument(self, index: int, value: Value) -> Value:
        frame, fields = self._frame, dict[Symbol, list[Instance]]()
        for held in frame.context.entry.held if index == 0 and frame.context.entry else ():
            if held.function == frame.function.key:
                maker = frame.function.parent
                root = frame.engine.root(maker if maker and held.is_captured else 0)
                kind = frame.engine.instance(frame.engine.class_by_key(held.cls))
                fields.setdefault(reduce(Symbol.child, held.path, root), []).append(kind)
        for field, kinds in fields.items():
            frame.sketches[field] = replace(symbols.describe(frame, field), kinds=tuple(kinds))
        return value

    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        if how == "[]" and operands[1].facts is not None and self._is_filled_elsewhere(operands[0], result):
            return _as_parked(self._frame, "[", operands[1], result)
        if how == "tuple" and len(operands) in (3, 4):
            # An entry of a table of routes may have a rule, a handler and what to initialise that with.
            givens = self._frame.givens
            if any(type(ref) is Class or ref in givens for ref in operands[1].refs):
                _initialised(self._frame, *operands[1:3])
        return result

    def _is_filled_elsewhere(self, owner: Value, item: Value) -> bool:
        """A global dict that starts empty, with no known filler: one may get it as an argument."""
        frame, at = self._frame, owner.location()
        if (
            type(at) is not Symbol
            or not at.is_static
            or at.depth != 1
            or frame.kinds(at) != (frame.engine.dict,)
        ):
            return False
        return not frame.sketches[at].children and all(
            frame.kinds(ref) == (UNKNOWN,) for ref in item.refs if ref is not ABSENT
        )

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        if call.method == "as_view" and not arguments.positional:
            _make(self._frame, callee, arguments)
        elif call.spelling.endswith("partial") and arguments.positional:
            first, *others = arguments.positional
            _make(self._frame, first, Arguments(others, arguments.named))
        is_named_as_a_class = call.spelling.rpartition(".")[2].lstrip("_")[:1].isupper()
        if is_named_as_a_class and not all(each.is_inert() for each in arguments.values()):
            for kind in _objects(self._frame, result):
                if kind.cls is not None and not kind.cls.is_stub:
                    _register(self._frame, kind.cls, result)
        return result

    def finishing(self) -> None:
        frame, code = self._frame, self._frame.function.code
        if code.is_async and code.is_generator and frame.context == GENERIC:
            for at, _ in heap.locations_of(heap.read_item(frame, frame.output, ELEMENT)):
                for key, part in list(frame.state.heap.get(at, {}).items()):
                    if (type(key) is tuple or is_attribute(key)) and (kinds := _objects(frame, part)):
                        frame.shelved[f"{YIELDED}{key[0] if type(key) is tuple else key}"] = tuple(kinds)


class HeldObjects(Extension):
    name = "held objects"
    operations = {
        "view made with": Operation(partial(_view_made, 1), None, 0),
        "named view made with": Operation(partial(_view_made, 2), None, 0),
        "resource made with": Operation(_resource_made, None, 0),
        "handler initialised with": Operation(_entry_made, 4, 4),
        "yielded attribute": Operation(_yielded_attribute, 2, 2),
        "yielded item": Operation(_yielded_item, 2, 2),
    }

    def hooks(self, frame: Frame) -> Hooks:
        return _Holding(frame)
