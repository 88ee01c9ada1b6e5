"""What a symbol is: from the context, from declarations, or from what the program stores there."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from qualpy.inference.calling import handlers
from qualpy.inference.checking import declared
from qualpy.inference.store import heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.facts import Facts
from qualpy.inference.store.references import (
    ABSENT,
    ANY_ITEM,
    ELEMENT,
    KEYS,
    LENGTH,
    NONE,
    REST,
    UNKNOWN,
    Alloc,
    Instance,
    Key,
    Kind,
    Symbol,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import NONE_VALUE, PLAIN, Value
from qualpy.inference.summaries.summary import GENERIC, NO_SKETCH, Sketch
from qualpy.ir import code as ir
from qualpy.ir import syntax
from qualpy.program.entities import Class, Function, Variable
from qualpy.program.signatures import CLASS_METHOD, STATIC
from qualpy.program.types import ANY, Form, Type

if TYPE_CHECKING:
    from qualpy.inference.engine import Engine
    from qualpy.inference.frame import Frame

_DEEPEST = 7
_MOST_KINDS = 64
_MOST_PARTS = 400
_MOST_STORING_METHODS = 8


def entry_value(frame: Frame, symbol: Symbol) -> Value:
    if symbol in frame.aliases:
        return frame.value_of(_stood_for(frame, symbol))
    value = Value({symbol: PLAIN}, ident=None if symbol.many else symbol)
    if symbol.parent is None and symbol.scope is not None:
        return value
    given = frame.givens.get(symbol)
    if given is not None and given.is_none:
        return NONE_VALUE
    # An attribute's declaration is applied where it is read, so that a path starts at that place.
    kind = ANY if isinstance(symbol.key, str) and is_attribute(symbol.key) else declared_type(frame, symbol)
    facts = describe(frame, symbol).facts if symbol.is_static else _class_constant(frame, symbol)
    if facts is not None and (constants := frame.domains.constants(facts)):
        # A compiled pattern is a constant too, but one that needs its class.
        is_plain = len(constants) == 1 and not isinstance(constants[0], tuple)
        if symbol.is_static and symbol.depth == 1 and not frame.engine.uses_markers and is_plain:
            return frame.engine.constant(constants[0])
        value = value.labelled(label.CLEAN | {label.NOT_NONE}) if symbol.depth == 1 else value
    if kind is not ANY:
        node = (
            frame.function.code.parameters[symbol.key].node
            if type(symbol.key) is int and symbol.key >= 0
            else None
        )
        value = declared.assume(frame, value, kind, _spelling(frame, symbol), node, on_entry=True)
    if given is not None:
        facts = given.facts
        if given.is_none is False:
            value = value.labelled(frozenset({label.NOT_NONE}))
    return value if facts is None else value.with_facts(frame.domains.meet(value.facts, facts))


def _stood_for(frame: Frame, alias: Symbol) -> Symbol:
    """If the other path leads through an alias too, the path that this becomes."""
    other = frame.aliases[alias]
    if other.parent is None or other.parent not in frame.aliases:
        return other
    assert isinstance(other.key, str | tuple)
    moved = frame.aliases[other.parent].child(other.key)
    return other if moved in frame.aliases else moved


def _spelling(frame: Frame, symbol: Symbol) -> str:
    if type(symbol.key) is int and symbol.key >= 0:
        return f'the parameter "{frame.function.code.parameters[symbol.key].name}"'
    if isinstance(symbol.key, str) and is_attribute(symbol.key):
        return symbol.key
    return f"an item of {_spelling(frame, symbol.parent)}" if symbol.parent else "a value"


def declared_type(frame: Frame, symbol: Symbol) -> Type:
    parent, key, program = symbol.parent, symbol.key, frame.program
    if parent is None:
        if type(key) is not int or key < 0:
            return ANY
        kind, gathers = frame.signature.types[key], frame.function.code.parameters[key].kind
        if frame.context.handler is not None:
            kind = handlers.parameter_type(frame, frame.context.handler, key)
        if kind is ANY and gathers <= ir.ORDINARY:
            kind = frame.engine.dispatcher.untyped_parameter(
                frame.function.module, frame.function.code.parameters[key].name
            )
        if gathers == ir.VAR_POSITIONAL:
            return Type(Form.INSTANCE, frame.engine.tuple.cls, (kind,))
        return Type(Form.INSTANCE, frame.engine.dict.cls, (ANY, kind)) if gathers == ir.VAR_KEYWORD else kind
    assert isinstance(key, str | tuple)
    if not is_attribute(key):
        return declared.item_type(frame.engine, declared_type(frame, parent), key)
    assert isinstance(key, str)
    if parent.parent is None and parent.scope is not None:
        variable = variable_in(frame.engine, parent.scope, key)
        return ANY if variable is None else program.declarations.variable_type(variable)
    for holder in frame.kinds(parent):
        if type(holder) is Instance and holder.cls is not None:
            found = program.declarations.field_type(holder.cls, key)
            if found is not ANY:
                return found
    return ANY


def variable_in(engine: Engine, scope: Function, name: str) -> Variable | None:
    names = engine.program.names
    if scope.code.kind == "class":
        found = names.own_member(scope.module.class_named(scope.code.name), name)
    else:
        found = names.resolve(scope, syntax.Named((name,))) if name in scope.code.bindings else None
    return found if isinstance(found, Variable) else None


def _class_constant(frame: Frame, symbol: Symbol) -> Facts:
    """The facts of `self.X`, where the class alone sets X and sets it to a literal."""
    name, program = symbol.key, frame.program
    if symbol.parent is None or type(name) is not str or name[0] == "#" or symbol.parent.scope is not None:
        return None
    holder, *others = frame.kinds(symbol.parent)
    if others or type(holder) is not Instance or holder.cls is None or holder.cls.is_stub:
        return None
    variable = program.classes.member(holder.cls, name)
    if not isinstance(variable, Variable) or not frame.engine.is_never_stored(holder.cls, name):
        return None
    if not holder.exact and program.classes.overrides(holder.cls, name):
        return None
    # A lower-case attribute is a default, which frameworks and subclasses elsewhere override.
    if not (name.isupper() or (holder.exact and not program.classes.is_open(holder.cls))):
        return None
    return frame.value_of(frame.engine.root(variable.scope).child(name)).facts


def describe(frame: Frame, symbol: Symbol) -> Sketch:
    found = frame.sketches.get(symbol)
    if found is None:
        found = _static_sketch(frame, symbol)
        given = frame.givens.get(symbol)
        if given is not None and (given.kinds or given.layout is not None):
            found = replace(found, kinds=given.kinds or found.kinds, layout=given.layout)
        frame.sketches[symbol] = found
    return found


def _static_sketch(frame: Frame, symbol: Symbol) -> Sketch:
    engine, parent, key = frame.engine, symbol.parent, symbol.key
    if parent is None and symbol.scope is not None:
        return NO_SKETCH
    kind = declared_type(frame, symbol)
    kinds = declared.kinds_of(engine, kind)
    if parent is None:
        owner = frame.function.owner
        if (
            key == 0
            and owner is not None
            and frame.signature.positional
            and frame.signature.binding != STATIC
        ):
            kinds = (owner if frame.signature.binding == CLASS_METHOD else engine.instance(owner),)
        elif key == 0 and owner is not None and frame.function.name == "__new__":
            kinds = (owner,)
        return Sketch(kinds)
    assert isinstance(key, str | tuple)
    if parent.parent is None and parent.scope is not None:
        is_own = parent.scope is frame.function or not isinstance(key, str)
        found = NO_SKETCH if is_own else engine.variable_sketch(parent.scope, str(key))
    else:
        found = _part_of(frame, describe(frame, parent), key)
        if is_attribute(key) and (not found.kinds or UNKNOWN in found.kinds) and not kinds:
            holders = (holder for holder in frame.kinds(parent) if type(holder) is Instance)
            fields = [
                engine.field_sketch(holder, str(key))
                for holder in holders
                if holder.cls and not holder.cls.is_stub
            ]
            found = join_sketches(engine, [found, *fields] if found.children else fields)
    if kinds and (not found.kinds or UNKNOWN in found.kinds or type(kinds[0]) is Type):
        return replace(found, kinds=kinds)
    return found


def _part_of(frame: Frame, whole: Sketch, key: Key) -> Sketch:
    children = whole.children
    if not children:
        return NO_SKETCH
    if key == ELEMENT and any(map(frame.engine.is_mapping, whole.kinds)):
        key = KEYS
    if key in (ANY_ITEM, ELEMENT):
        parts = [part for name, part in children.items() if type(name) is tuple or name == REST]
        return join_sketches(frame.engine, parts)
    return children.get(key) or (children.get(REST, NO_SKETCH) if type(key) is tuple else NO_SKETCH)


def narrowed(frame: Frame, kinds: tuple[Kind, ...], tested: tuple[Kind, ...]) -> tuple[Kind, ...]:
    """The kinds that are left after `isinstance` said yes."""
    classes = [kind.cls for kind in tested if type(kind) is Instance]
    order = frame.program.classes.order
    fitting = (
        k for k in kinds if type(k) is Instance and k.cls and any(cls in order(k.cls) for cls in classes)
    )
    return tuple(fitting) or tested


def variable_sketch(engine: Engine, scope: Function, name: str) -> Sketch:
    """What a global, a class variable or a cell holds."""
    if scope.module.is_stub:
        return _stub_variable(engine, scope, name)
    bindings = scope.code.bindings.get(name, ())
    rebinding = [scope.module.body(binding.target) for binding in bindings if binding.kind == "elsewhere"]
    writers = [scope, *rebinding[:_MOST_STORING_METHODS]]
    found = join_sketches(engine, [_stored_by(engine, writer, scope.key, name) for writer in writers])
    is_fixed = (
        not rebinding and name not in engine.program.foreign_attributes and scope.code.kind != "function"
    )
    if scope.code.kind == "class" and engine.is_set_by_class(scope.module.class_named(scope.code.name), name):
        is_fixed = False
    if not is_fixed:
        return _without_facts(engine, replace(found, facts=None))
    return _without_facts(engine, found, is_table=name.isupper())


def _stub_variable(engine: Engine, scope: Function, name: str) -> Sketch:
    value = next((binding.value for binding in scope.code.bindings.get(name, ()) if binding.value), None)
    if isinstance(value, syntax.Literal):
        constant = engine.constant(value.value)
        return Sketch(tuple(kind for kind in constant.refs if isinstance(kind, Instance)), constant.facts)
    made = engine.program.names.resolve(scope, value.callee) if isinstance(value, syntax.Called) else None
    return Sketch((engine.instance(made),)) if isinstance(made, Class) else NO_SKETCH


def field_sketch(engine: Engine, cls: Class, exact: bool, name: str) -> Sketch:
    """What an attribute of the class's instances holds."""
    classes = engine.program.classes
    methods = classes.storing_methods(cls, name)
    members = [classes.member(cls, name)]
    if not exact:
        methods += [m for child in classes.descendants(cls) for m in classes.own_stores(child).get(name, ())]
        members += [symbol for _, symbol in classes.overrides(cls, name)]
    methods.sort(key=lambda method: method.name != "__init__")
    parts = [_stored_by(engine, method, "", name) for method in methods[:_MOST_STORING_METHODS]]
    for member in members[:_MOST_STORING_METHODS]:
        if isinstance(member, Variable) and not member.scope.module.is_stub:
            parts.append(engine.variable_sketch(member.scope, name))
        elif isinstance(member, Class):
            parts.append(Sketch((member,)))
    if len(methods) > _MOST_STORING_METHODS or len(members) > _MOST_STORING_METHODS:
        parts.append(Sketch((UNKNOWN,)))
    found = join_sketches(engine, parts)
    return _without_facts(engine, found if engine.is_pattern(found.facts) else replace(found, facts=None))


def _stored_by(engine: Engine, writer: Function, owner: str, name: str) -> Sketch:
    if not writer.code.body:
        return NO_SKETCH
    return engine.summary(writer, GENERIC).sketches.get((owner, name), NO_SKETCH)


def _without_facts(engine: Engine, sketch: Sketch, is_table: bool = False) -> Sketch:
    """The constants inside a mutable object can't be relied on, except in a table of forbidden characters."""
    if not sketch.children and sketch.layout is None:
        return sketch
    is_tuple = sketch.kinds == (engine.tuple,)
    if is_table and not is_tuple:
        constants = [engine.domains.constants(part.facts) or ("a",) for part in sketch.children.values()]
        is_table = engine.dict not in sketch.kinds and all(
            isinstance(c, str) and not c.isalnum() for each in constants for c in each
        )
    children = {
        key: _without_facts(
            engine,
            part if is_tuple or is_table or engine.is_pattern(part.facts) else replace(part, facts=None),
        )
        for key, part in sketch.children.items()
    }
    return replace(sketch, children=children, layout=sketch.layout if is_tuple else None)


def join_sketches(engine: Engine, sketches: list[Sketch]) -> Sketch:
    sketches = [sketch for sketch in sketches if sketch.kinds]
    if len(sketches) < 2:
        return sketches[0] if sketches else NO_SKETCH
    kinds = tuple({kind: None for sketch in sketches for kind in sketch.kinds})
    facts = sketches[0].facts
    parts: dict[Key, list[Sketch]] = {}
    for sketch in sketches:
        facts = engine.domains.join(facts, sketch.facts)
        for key, part in sketch.children.items():
            parts.setdefault(key, []).append(part)
    layout = sketches[0].layout if all(sketch.layout == sketches[0].layout for sketch in sketches) else None
    children = {key: join_sketches(engine, group) for key, group in parts.items()}
    return Sketch(kinds if len(kinds) <= _MOST_KINDS else (UNKNOWN,), facts, children, layout)


class Sketcher:
    """Sketches values in the current state, within a budget."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._done: dict[Alloc, Sketch] = {}
        self._budget = 0

    def of_stored(self, value: Value) -> Sketch:
        self._budget = _MOST_PARTS
        return self._of(value, 0)

    def _of(self, value: Value, depth: int) -> Sketch:
        frame = self._frame
        parts = []
        for ref in value.refs:
            if type(ref) is Alloc:
                parts.append(self._of_allocation(ref, depth))
            elif type(ref) is Symbol:
                known = describe(frame, ref) if ref.depth <= 1 or ref in frame.sketches else NO_SKETCH
                parts.append(known if known.kinds else Sketch((UNKNOWN,)))
            elif ref is not NONE and ref is not ABSENT and not isinstance(ref, int | Alloc | Symbol):
                parts.append(Sketch((ref,)))
        found = join_sketches(frame.engine, parts)
        facts = None if NONE in value.refs else value.facts
        return found if facts is found.facts else replace(found, facts=facts)

    def _of_allocation(self, location: Alloc, depth: int) -> Sketch:
        found = self._done.get(location)
        if found is None:
            frame = self._frame
            found = self._done[location] = Sketch((location.kind,))
            record = frame.state.heap.get(location, EMPTY_RECORD)
            self._budget -= len(record)
            if record and depth < _DEEPEST and self._budget > 0:
                parts = ((key, self._of(held, depth + 1)) for key, held in record.items() if key != LENGTH)
                children = {key: part for key, part in parts if part.kinds}
                if frame.engine.is_mapping(location.kind):
                    keys = self._of(heap.read(frame, Value({location: PLAIN}), KEYS), _DEEPEST)
                    children |= {KEYS: keys} if keys.kinds else {}
                layout = heap.layout(frame, Value({location: PLAIN}), demand=False)
                found = self._done[location] = Sketch((location.kind,), None, children, layout)
        return found
