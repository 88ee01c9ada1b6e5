"""What the program stores in a global, a cell or a field, as far as that tells its class."""

from collections.abc import Callable

from msgspec.structs import replace

from qualpy.inference.checking import closers
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.interface import Summaries
from qualpy.inference.store.references import (
    UNKNOWN,
    Instance,
)
from qualpy.inference.store.sketching import join_sketches
from qualpy.inference.store.summary import GENERIC, NO_SKETCH, Sketch
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function, Module, Variable

# As the owner in a summary's sketches: any object but its own.
SHELVED = "*"
# And with a path for its name: a container in a global, or in a field of the receiver.
REGISTERED = "+"
# And with no name: the result of a function that is cached.
CACHED = "="
_MOST_STORING_METHODS = 8


def variable_sketch(engine: Engine, summaries: Summaries, scope: Function, name: str) -> Sketch:
    """What a global, a class variable or a cell holds."""
    if scope.module.is_stub:
        return _stub_variable(engine, scope, name)
    if name.endswith("()"):
        return _reused(engine, summaries, scope, name.removesuffix("()"))
    rebinding = _rebinding_of(engine, scope, name)
    writers = [scope, *rebinding]
    found = join_sketches(
        engine.domains, [_stored_by(summaries, writer, scope.key, name) for writer in writers]
    )
    if not found.kinds and scope.code.kind != "function":
        return _from_outside(engine, summaries, scope.module, name)
    is_fixed = (
        not rebinding
        and name not in engine.program.neighbourhood(scope.module).foreign_attributes
        and scope.code.kind != "function"
    )
    if scope.code.kind == "class" and engine.is_set_by_class(scope.module.class_named(scope.code.name), name):
        is_fixed = False
    if not is_fixed:
        return _without_facts(engine, replace(found, facts=None))
    return _without_facts(engine, found, is_table=name.isupper())


def _rebinding_of(engine: Engine, scope: Function, name: str) -> list[Function]:
    """The functions that assign to another body's variable, and those that pass them what to assign."""
    bindings = scope.code.bindings.get(name, ())
    found = [scope.module.body(binding.target) for binding in bindings if binding.kind == "elsewhere"]
    if scope.code.kind == "module":
        found += engine.program.neighbourhood(scope.module).suppliers_of(found, name)
    elif scope.code.kind == "class" and bindings and bindings[-1].value == syntax.Literal(None):
        found += engine.program.classes.storing_methods(scope.module.class_named(scope.code.name), name)
    return found[:_MOST_STORING_METHODS]


def _reused(engine: Engine, summaries: Summaries, scope: Function, name: str) -> Sketch:
    """The one object that a class or a cached function of this name gives."""
    for binding in scope.code.bindings.get(name, [])[-1:]:
        if binding.kind == "class":
            return Sketch((engine.instance(scope.module.class_named(binding.target), exact=True),))
        if binding.kind == "function":
            return _cached_result(engine, summaries, scope.module.body(binding.target))
    return NO_SKETCH


def _cached_result(engine: Engine, summaries: Summaries, function: Function) -> Sketch:
    return _without_facts(engine, _stored_by(summaries, function, CACHED, ""))


def _from_outside(engine: Engine, summaries: Summaries, module: Module, name: str) -> Sketch:
    """For what its own class or module leaves as None."""
    is_set = name in engine.program.neighbourhood(module).foreign_attributes
    return summaries.shelf_sketch(module, name) if is_set else NO_SKETCH


def _stub_variable(engine: Engine, scope: Function, name: str) -> Sketch:
    value = next((binding.value for binding in scope.code.bindings.get(name, ()) if binding.value), None)
    if isinstance(value, syntax.Literal):
        constant = engine.constant(value.value)
        return Sketch(tuple(kind for kind in constant.refs if isinstance(kind, Instance)), constant.facts)
    made = engine.program.names.resolve(scope, value.callee) if isinstance(value, syntax.Called) else None
    return Sketch((engine.instance(made),)) if isinstance(made, Class) else NO_SKETCH


def field_sketch(engine: Engine, summaries: Summaries, cls: Class, exact: bool, name: str) -> Sketch:
    """What an attribute of the class's instances holds."""
    classes = engine.program.classes
    methods = classes.storing_methods(cls, name)
    members = [classes.member(cls, name)]
    if not exact:
        methods += [
            m for child in classes.descendants_storing(cls, name) for m in classes.own_stores(child)[name]
        ]
        members += [symbol for _, symbol in classes.overrides(cls, name)]
    methods.sort(key=lambda method: method.name != "__init__")
    parts = [_stored_by(summaries, method, "", name) for method in methods[:_MOST_STORING_METHODS]]
    for member in members[:_MOST_STORING_METHODS]:
        if isinstance(member, Variable) and not member.scope.module.is_stub:
            parts.append(summaries.variable_sketch(member.scope, name))
        elif isinstance(member, Class):
            parts.append(Sketch((member,)))
        elif isinstance(member, Function) and engine.program.signature(member).is_cached:
            parts.append(_cached_result(engine, summaries, member))
    if len(methods) > _MOST_STORING_METHODS or len(members) > _MOST_STORING_METHODS:
        parts.append(Sketch((UNKNOWN,)))
    found = join_sketches(engine.domains, parts)
    if not found.kinds:
        found = _from_outside(engine, summaries, cls.body.module, name)
    return _without_facts(engine, found if engine.is_pattern(found.facts) else replace(found, facts=None))


def _shelving(engine: Engine, module: Module, name: str) -> list[Function]:
    return engine.program.neighbourhood(module).writers_of(name)


def shelf_sketch(engine: Engine, summaries: Summaries, module: Module, name: str) -> Sketch:
    """What the program stores under this name in objects other than a method's own."""
    writers = _shelving(engine, module, name)
    if len(writers) > _MOST_STORING_METHODS:
        return NO_SKETCH
    return join_sketches(engine.domains, [_stored_by(summaries, writer, SHELVED, name) for writer in writers])


def _fillers_of(engine: Engine, scope: Function, name: str) -> list[Function]:
    cls = scope.module.class_named(scope.code.name) if scope.code.kind == "class" else None
    heirs = (each.body.module for each in (engine.program.classes.descendants(cls) if cls else ()))
    return engine.program.neighbourhood(scope.module).fillers_of(scope, name, heirs)


def _registry_sketch(engine: Engine, summaries: Summaries, scope: Function, name: str, path: str) -> Sketch:
    """What other bodies register in the container that is at this path in a global or a class variable."""
    parts = [_stored_by(summaries, each, REGISTERED, path) for each in _fillers_of(engine, scope, name)]
    return _without_facts(engine, join_sketches(engine.domains, parts))


def _methods_filling(engine: Engine, cls: Class, name: str) -> list[Function]:
    family = (*engine.program.classes.order(cls), *engine.program.classes.descendants(cls))
    return engine.program.neighbourhood(cls.body.module).methods_filling(family, name)


def _collection_sketch(engine: Engine, summaries: Summaries, cls: Class, name: str) -> Sketch:
    """What the class's methods put in the container that this field holds."""
    path = engine.root(0).child(name).text
    parts = [_stored_by(summaries, each, REGISTERED, path) for each in _methods_filling(engine, cls, name)]
    return _without_facts(engine, join_sketches(engine.domains, parts))


def _closed(engine: Engine, _: Summaries, cls: Class, name: str, held: str) -> Sketch:
    """Empty for "no". It is asked like a sketch, so that an edit of any method is seen."""
    kind = engine.instance(engine.class_by_key(held))
    return Sketch((kind,)) if closers.may_close(engine, cls, name, kind) else NO_SKETCH


MAKERS: dict[str, Callable[..., Sketch]] = {
    "variable": variable_sketch,
    "field": field_sketch,
    "shelf": shelf_sketch,
    "registry": _registry_sketch,
    "collection": _collection_sketch,
    "closed": _closed,
}
# For the sketches whose writers are found by their bodies, which no declaration shows.
WRITERS: dict[str, Callable[..., list[Function]]] = {
    "variable": _rebinding_of,
    "shelf": _shelving,
    "registry": _fillers_of,
    "collection": _methods_filling,
}


def _stored_by(summaries: Summaries, writer: Function, owner: str, name: str) -> Sketch:
    if not writer.code.body:
        return NO_SKETCH
    return summaries.summary(writer, GENERIC).sketches.get((owner, name), NO_SKETCH)


def _without_facts(engine: Engine, sketch: Sketch, is_table: bool = False) -> Sketch:
    """The constants inside a mutable object can't be relied on, except in a table of forbidden characters."""
    if not sketch.children and sketch.layout is None:
        return sketch
    is_tuple = sketch.kinds == (engine.tuple,)
    is_fixed = is_tuple or sketch.kinds == (engine.frozen_set,)
    if is_table and not is_tuple:
        constants = [engine.domains.constants(part.facts) or ("a",) for part in sketch.children.values()]
        is_table = engine.dict not in sketch.kinds and all(
            isinstance(c, str) and not c.isalnum() for each in constants for c in each
        )
    children = {
        key: _without_facts(
            engine,
            part if is_fixed or is_table or engine.is_pattern(part.facts) else replace(part, facts=None),
        )
        for key, part in sketch.children.items()
    }
    return replace(sketch, children=children, layout=sketch.layout if is_tuple else None)
