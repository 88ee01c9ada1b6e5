"""Copies of an object: whole, with changes, or as a dict of its fields."""

from qualpy.inference.calling import attributes, calls, construction, matching
from qualpy.inference.language import assignment, comparisons, containers
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, masks
from qualpy.inference.memory.paths import by_kind
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import (
    ABSENT,
    ELEMENT,
    LENGTH,
    NONE,
    OWN,
    REST,
    Alloc,
    Instance,
    Kind,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD, Record
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import (
    NONE_VALUE,
    Value,
    opaque,
)
from qualpy.ir import ops
from qualpy.program.entities import Class

_DEEPEST_COPY = 3


def _attribute_names(frame: Frame, kind: Kind) -> list[str]:
    cls, classes = frame.engine.dispatcher.class_of(kind), frame.program.classes
    if cls is None or cls.is_stub:
        return []
    names = [field.name for field in classes.record_fields(cls) or ()]
    return list(
        dict.fromkeys([*names, *(name for owner in classes.order(cls) for name in classes.own_stores(owner))])
    )


def _record(frame: Frame, kind: Kind, value: Value) -> Record:
    location = value.location()
    if type(location) is Alloc or (location is not None and frame.engine.is_container(kind)):
        return containers.record_of(frame, value, location)
    names = _attribute_names(frame, kind)
    if location is not None and not names:
        return containers.record_of(frame, value, location) | {OWN: opaque(value.flows)}
    return {name: attributes.stored(frame, value, name) for name in names} or {
        OWN: opaque(contents.flows_of(frame, value))
    }


def _copies(frame: Frame, value: Value, depth: int) -> Value:
    """New objects like this one, `depth` levels down."""
    results = [NONE_VALUE] if NONE in value.refs else []
    for ref in value.refs:
        for kind, part in (
            by_kind(frame, value.only(ref), CLASS) if ref is not NONE and ref is not ABSENT else ()
        ):
            if type(kind) is not Instance or (frame.engine.is_immutable(kind) and part.location() is None):
                results.append(part)
            elif frame.engine.is_immutable(kind) or depth > _DEEPEST_COPY or part.location() is None:
                results.append(
                    Value(
                        {frame.engine.vaguely(kind): (label.NO_LABELS, ())},
                        contents.flows_of(frame, part),
                        part.facts,
                    )
                )
            else:
                record = _record(frame, kind, part)
                if depth:
                    record = {
                        key: held if key == LENGTH else _copies(frame, held, depth + 1)
                        for key, held in record.items()
                    }
                is_dict = kind.cls is not None and "typed dict" in frame.program.classes.roles(kind.cls)
                results.append(frame.new(frame.engine.dict if is_dict else kind, record, part.flows))
    return frame.join_all(results) if results else Value({}, value.flows)


def copy(frame: Frame, value: Value) -> Value:
    return _copies(frame, value, 0)


def deep_copy(frame: Frame, value: Value) -> Value:
    return _copies(frame, value, 1)


def replace(frame: Frame, arguments: Arguments) -> Value:
    result = copy(frame, arguments.positional[0])
    for name, value in arguments.named.items():
        assignment.store(frame, result, name, value)
        for kind, part in by_kind(frame, result, CLASS):
            cls = frame.engine.dispatcher.class_of(kind)
            if (
                cls is not None
                and "named tuple" in frame.program.classes.roles(cls)
                and name in (names := _attribute_names(frame, kind))
            ):
                heap.write(frame, part, (names.index(name),), value)
    construction.absorb(frame, result, Arguments([], mappings=arguments.mappings))
    return result


def copy_with(frame: Frame, arguments: Arguments) -> Value:
    """A copy with the fields that the mapping `update` has."""
    changes = [value for name, value in arguments.named.items() if name == "update"]
    passed = matching.collect(frame, changes, (ops.DOUBLE_STAR,) * len(changes))
    original, deep = arguments.positional[0], arguments.named.get("deep")
    is_deep = deep is not None and frame.engine.truth_of(deep)
    return replace(frame, passed.after(_detached(frame, original) if is_deep else original))


def _detached(frame: Frame, value: Value) -> Value:
    """A deep copy, where a marker could tell it from the original."""
    return deep_copy(frame, value) if frame.engine.uses_markers else value


def from_mapping(frame: Frame, classes: Value, data: Value) -> Value | None:
    """A model of a dict that the program has put together, or of one of its objects, field by field."""
    cls, location = next(iter(classes.refs), None), data.location()
    is_own = type(location) is Alloc and location.kind is frame.engine.dict and not data.flows
    if len(classes.refs) != 1 or not isinstance(cls, Class) or not (is_own or frame.engine.uses_markers):
        return None
    names = {field.name for field in frame.program.classes.record_fields(cls) or ()}
    if not is_own:
        kinds = [kind for kind, _ in by_kind(frame, data, CLASS)]
        if len(kinds) != 1 or not names or not names.issubset(_declared_names(frame, kinds[0])):
            return None
        given = {name: attributes.load(frame, data, name) for name in sorted(names)}
        return calls.call_value(frame, classes, Arguments([], given))
    if not isinstance(keys := heap.layout(frame, data), tuple) or not names.issuperset(keys):
        # An alias or a validator decides where the others go.
        return None
    return calls.call_value(frame, classes, matching.collect(frame, [data], (ops.DOUBLE_STAR,)))


def _declared_names(frame: Frame, kind: Kind) -> list[str]:
    cls = frame.engine.dispatcher.class_of(kind)
    owners = [each for each in frame.program.classes.order(cls) if not each.is_stub] if cls else []
    return [*_attribute_names(frame, kind), *(name for owner in owners for name in owner.body.code.bindings)]


def fields(frame: Frame, value: Value) -> Value | None:
    """A dict of the object's attributes."""
    parts = by_kind(frame, value, CLASS)
    location = value.location()
    names = _attribute_names(frame, parts[0][0]) if len(parts) == 1 else []
    if type(location) is Alloc:
        names = [
            str(key) for key in frame.state.heap.get(location, EMPTY_RECORD) if is_attribute(key)
        ] or names
    if not names or (location is not None and OWN in frame.state.heap.get(location, EMPTY_RECORD)):
        return None
    return frame.new(frame.engine.dict, {(name,): attributes.stored(frame, value, name) for name in names})


def copied_fields(frame: Frame, value: Value) -> Value | None:
    made = fields(frame, value)
    return made and _detached(frame, made)


def dump(frame: Frame, arguments: Arguments, as_text: bool = False) -> Value | None:
    made = _dumped(frame, arguments.positional[0], *map(arguments.named.get, ("include", "exclude")))
    if made is not None and as_text:
        return Value(frame.engine.some_text.refs, masks.shown(frame, made, masks.IN_DUMP))
    return made and _detached(frame, made)


def _dumped(frame: Frame, model: Value, include: Value | None, exclude: Value | None) -> Value | None:
    """A model's fields, but for those that it or the call leaves out."""
    parts = by_kind(frame, model, CLASS)
    cls = frame.engine.dispatcher.class_of(parts[0][0]) if len(parts) == 1 else None
    visible = cls and masks.visible_parts(frame, model, cls, masks.IN_DUMP)
    if not visible:
        return None
    wanted, unwanted = _listed_names(frame, include), _listed_names(frame, exclude) or {}
    record: Record = {}
    for name, field in visible.items():
        inner = (wanted or {}).get(name), unwanted.get(name)
        if (wanted is None or name in wanted) and (name not in unwanted or inner[1] is not None):
            record[(name,)] = (any(inner) and _dumped(frame, field, *inner)) or field
    return frame.new(frame.engine.dict, record)


def _listed_names(frame: Frame, given: Value | None) -> dict[object, Value | None] | None:
    """Those in a set or a dict, each with the parts of it that are meant, or None for all."""
    if given is None:
        return None
    if not any(frame.engine.is_mapping(kind) for kind, _ in by_kind(frame, given, CLASS)):
        names = comparisons.members_of(frame, given) or frame.constants(heap.read_item(frame, given, ELEMENT))
        return None if names is None else dict.fromkeys(names)
    if not isinstance(keys := heap.layout(frame, given), tuple):
        return None
    items = {key: heap.read_item(frame, given, (key,)) for key in keys}
    return {key: None if frame.constants(item) == (True,) else item for key, item in items.items()}


def columns(frame: Frame, call: Arguments) -> Value | None:
    """`zip(*rows)` keeps the places of tuples apart."""
    if call.positional or call.spread is None:
        return None
    rows = heap.read_item(frame, call.spread, ELEMENT)
    count, *others = {heap.layout(frame, rows.only(ref)) for ref in rows.refs} or {None}
    if others or not isinstance(count, int):
        return None
    made = [frame.new(frame.engine.tuple, {REST: heap.read_item(frame, rows, (at,))}) for at in range(count)]
    return frame.new(frame.engine.list, heap.sequence_record(frame, made))
