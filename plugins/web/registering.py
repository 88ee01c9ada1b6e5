"""Finding the functions that a program hands to a framework."""

import re

from qualpy_plugins.names import names_in
from qualpy_plugins.text.recording import texts
from qualpy_plugins.web import arguments, holdings, routes, rule_texts, schemas

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import callbacks, heap
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import BOUND, CALLEE, ELEMENT, RECEIVER, UNKNOWN, Alloc, Made, Symbol
from qualpy.inference.store.state import Record
from qualpy.inference.store.summary import CALLED, CLASS, Registration
from qualpy.inference.store.values import NO_FLOWS, NOTHING, Value
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function
from qualpy.program.files import SHIPPED_STUBS
from qualpy.program.types import Type

_HARMLESS = "#harmless"
# No label has it.
_BETWEEN_NAMES = "\r"
_DEEPEST_WRAPPING = 8
# The role of what a call such as `app.route("/")` returns.
DECORATOR = "route"


def register_arguments(frame: Frame, function: Function, taken: list[list[Value]]) -> Value | None:
    """Returns the decorator, if the call makes one."""
    signature = frame.program.signature(function)
    harmless = routes.harmless_in_call(frame, signature, taken)
    extras = (
        value for at in signature.marked if signature.types[at].marks.note("Extras") for value in taken[at]
    )
    harmless += tuple(name for value in extras for name in _keys(frame, value))
    harmless += arguments.harmless_inputs(frame, function, taken)
    harmless += schemas.harmless_fields(frame, function, taken)
    is_given = False
    for index in signature.marked:
        kind = signature.types[index]
        if (prototype := _prototype(kind)) is not None:
            methods = kind.marks.note("Methods")
            if kind.cls is frame.engine.list.cls:
                for listed in taken[index]:
                    _register(frame, prototype, harmless, heap.read_item(frame, listed, ELEMENT))
                continue
            for value in taken[index]:
                is_given = True
                _register(frame, prototype, harmless, value)
                for handler in _methods(frame, value, str(methods.arguments[0])) if methods else ():
                    _register(frame, prototype, harmless, handler, value)
    # Given the function, a call that could have made a decorator gives what its type says.
    if (prototype := _prototype(signature.result)) is None or (is_given and signature.result.cls):
        return None
    names = frame.engine.constant(_BETWEEN_NAMES.join(harmless))
    return frame.new(frame.engine.made(DECORATOR, prototype), {_HARMLESS: names})


def _keys(frame: Frame, mapping: Value) -> list[str]:
    layout = heap.layout(frame, mapping, demand=False)
    return [str(key) for key in layout] if isinstance(layout, tuple) else []


def _methods(frame: Frame, owner: Value, pattern: str) -> list[Value]:
    """Of an object or a class, those with such names."""
    frame.demand_value(owner, CLASS)
    classes, class_of = frame.program.classes, frame.engine.dispatcher.class_of
    kinds = (kind for ref in owner.refs for kind in frame.kinds(ref))
    members = (
        classes.member(cls, name)
        for kind in kinds
        if (cls := kind if isinstance(kind, Class) else class_of(kind))
        for ancestor in classes.order(cls)
        for name in ancestor.body.code.bindings
        if re.fullmatch(pattern, name)
    )
    return [frame.engine.entity(member) for member in members if isinstance(member, Function)]


def _prototype(kind: Type) -> Function | None:
    note = kind.marks.note("Handler")
    return note.arguments[0] if note and isinstance(note.arguments[0], Function) else None


def register_routed(frame: Frame, prototype: Function, route: Value, function: Value) -> None:
    (names,) = frame.constant(heap.read_item(frame, route, _HARMLESS)) or ("",)
    _register(frame, prototype, tuple(filter(None, str(names).split(_BETWEEN_NAMES))), function)


def _register(
    frame: Frame, prototype: Function, harmless: tuple[str, ...], value: Value, owner: Value = NOTHING
) -> None:
    if _is_partial(frame, value):
        fixed = heap.layout(frame, heap.read_item(frame, value, "args"), demand=False)
        harmless = arguments.after_fixed(harmless, fixed if isinstance(fixed, int) else 0)
        harmless += tuple(_keys(frame, heap.read_item(frame, value, "keywords")))
        value = heap.read_item(frame, value, "func")
    closure, cells = value.location(), Record()
    if frame.function.code.kind == "function" and type(closure) is Alloc and type(closure.kind) is Made:
        # Only here is it known what a view has captured of this function's arguments.
        cells = frame.state.heap.get(frame.cells.location() or closure, {}) if frame.cells else {}
        if any(type(ref) is Symbol for held in cells.values() for ref in held.refs):
            callbacks.call_with_any(frame, value, NO_FLOWS)
    if type(closure) is Alloc and closure.kind is BOUND:
        owner = heap.read_item(frame, value, RECEIVER)
    for function in _functions_behind(frame, value, 0) or _functions_named(frame, value):
        if function.code.body and not function.module.is_stub:
            # A project's own decorator may have passed its rule on in a way that hides it.
            names = harmless or rule_texts.harmless_above(frame, function)
            names = arguments.by_name(frame.engine, function, names) + arguments.harmless_declared(
                frame.engine, function
            )
            names += schemas.harmless_beneath(frame, function)
            held = holdings.of(frame, owner, function) if frame.engine.has_receiver(function) else ()
            held += holdings.captured(frame, cells, function)
            frame.registrations[Registration(function.key, prototype.key, names, True, held)] = None


def _functions_named(frame: Frame, value: Value) -> list[Function]:
    """A view that is given by its dotted name, or by its name in the `views` beside the rules."""
    found: list[Function] = []
    for name in texts.strings_in(frame.engine.constants_of(value)):
        home, _, title = name.rpartition(".")
        module = frame.program.importer.resolve(frame.function.module, home or ".views")
        if module is not None and isinstance(view := frame.program.names.member(module, title), Function):
            found.append(view)
    return found


def register_definition(frame: Frame, callee: Value, given: Arguments) -> None:
    """A program for MCP that describes a function in a class such as `ToolDefinition` registers it later."""
    is_definition = any(
        isinstance(ref, Class) and not ref.is_stub and ref.name.startswith("Tool") for ref in callee.refs
    )
    if is_definition and not frame.program.imported_packages.isdisjoint(
        names_in(frame.program).tool_packages
    ):
        prototype = frame.engine.function_by_key(f"{SHIPPED_STUBS}/_agents.pyi:_tool")
        for value in filter(None, map(given.named.get, sorted(names_in(frame.program).tool_keywords))):
            _register(frame, prototype, (), value)


def register_exposed(frame: Frame, function: Value) -> None:
    """CherryPy's decorator only sets `exposed`, and programs do that themselves too."""
    if "cherrypy" in frame.program.imported_packages:
        _register(
            frame, frame.engine.function_by_key(f"{SHIPPED_STUBS}/cherrypy/__init__.pyi:_page"), (), function
        )


def _is_partial(frame: Frame, value: Value) -> bool:
    classes = (frame.engine.dispatcher.class_of(kind) for ref in value.refs for kind in frame.kinds(ref))
    return any(cls is not None and cls.body.qualified_name == "functools.partial" for cls in classes)


def _functions_behind(frame: Frame, value: Value, depth: int) -> list[Function]:
    """The function that was written as the handler, beneath any decorators."""
    found: list[Function] = []
    for ref in value.refs if depth < _DEEPEST_WRAPPING else ():
        if type(ref) is Symbol:
            frame.demand(ref, CALLED)
            if (written := _decorated_definition(frame, ref)) is not None:
                found.append(written)
                continue
        part = value.only(ref)
        for kind in frame.kinds(ref):
            if isinstance(kind, Function):
                found.append(kind)
            elif kind is BOUND or (kind is UNKNOWN and type(ref) is Alloc):
                found += _functions_behind(frame, heap.read_item(frame, part, CALLEE), depth + 1)
            elif type(kind) is Made and kind.role == "closure" and kind.of is not None:
                found += _wrapped_by(frame, kind.of, part, depth) or [kind.of]
    return found


def _decorated_definition(frame: Frame, symbol: Symbol) -> Function | None:
    scope = symbol.scope
    if scope is None or symbol.depth != 1 or not symbol.is_static:
        return None
    bindings = scope.code.bindings.get(str(symbol.key), ())
    return next(
        (scope.module.body(binding.target) for binding in bindings if binding.kind == "function"), None
    )


def _wrapped_by(frame: Frame, function: Function, closure: Value, depth: int) -> list[Function]:
    """A closure is a wrapper if it holds a function that its maker was given."""
    found: list[Function] = []
    # The innermost maker has the function. One further out has the decorator's options, such as callbacks.
    for name in sorted(function.code.outer_frames, key=len, reverse=True):
        cells = heap.read_item(frame, closure, f"#frame {name}")
        given = (parameter.name for parameter in function.module.body(name).code.parameters)
        for variable in dict.fromkeys((*given, *_names_wrapped(function))):
            found += _functions_behind(frame, heap.read_item(frame, cells, variable), depth + 1)
        if found:
            break
    return found


def _names_wrapped(function: Function) -> list[str]:
    """`@wraps(name)` tells it where the maker keeps the function under another name."""
    calls = (each for each in function.code.decorators if isinstance(each, syntax.Called))
    wraps = (
        call for call in calls if isinstance(call.callee, syntax.Named) and call.callee.parts[-1] == "wraps"
    )
    return [name.parts[0] for call in wraps for name in call.arguments[:1] if isinstance(name, syntax.Named)]
