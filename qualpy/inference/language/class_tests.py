"""`isinstance`, `except` clauses and the shapes that patterns ask for."""

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, heap, symbols, typestate
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Known, Test
from qualpy.inference.store.references import ELEMENT, NONE, Alloc, Instance, Kind, Made, Ref, Symbol
from qualpy.inference.store.summary import CLASS
from qualpy.inference.store.values import Value
from qualpy.program.entities import Class, Function
from qualpy.program.types import Form

_BUILT_IN_ROLES = frozenset({"text", "number", "sequence", "mapping", "set"})
_DEEPEST_UNION = 5


def has_shape(frame: Frame, subject: Value, shape: Value) -> bool | None:
    engine, (wanted,) = frame.engine, frame.engine.constants_of(shape) or (None,)
    kinds = [kind for ref in subject.refs for kind in frame.kinds(ref)]
    if not all(engine.is_container(kind) or engine.is_immutable(kind) or kind is NONE for kind in kinds):
        return None
    fitting = [
        engine.is_mapping(k) if wanted == "mapping" else engine.is_container(k) and not engine.is_mapping(k)
        for k in kinds
    ]
    length = heap.layout(frame, subject, demand=False)
    if not any(fitting) and subject.facts is None and any(map(engine.is_text, kinds)):
        return None  # A stub may call something text that it only knows to be outside data.
    if type(wanted) is int and isinstance(length, int):
        return length == wanted
    return None if any(fitting) else False


def class_pattern(frame: Frame, value: Value, classes: Value) -> Value:
    """On what is declared as that very class of the project, it only serves to reach the fields."""
    location = value.location()
    declared = symbols.declared_type(frame, location).cls if type(location) is Symbol else None
    if (
        declared is not None
        and not declared.is_stub
        and NONE not in value.refs
        and [*classes.refs] == [declared]
    ):
        return frame.engine.constant(True)
    return instance_test(frame, value, classes)


def instance_test(frame: Frame, value: Value, classes: Value) -> Value:
    wanted = _classes_in(frame, classes, 0)
    verdicts: dict[Ref, set[bool | None]] = {}
    for ref in value.refs:
        verdicts[ref] = {_is_instance(frame, ref, kind, wanted) for kind in frame.kinds(ref)}
        if type(ref) is Symbol and None in verdicts[ref]:
            frame.demand(ref, CLASS)
    every = {verdict for found in verdicts.values() for verdict in found}
    known = [cls for cls in wanted if cls is not None]
    kinds = tuple(frame.engine.instance(cls) for cls in known) if len(known) == len(wanted) else None
    is_harmless = kinds is not None and all(frame.engine.is_number(kind) for kind in kinds)
    sides = [
        frozenset(ref for ref, found in verdicts.items() if found == {outcome}) for outcome in (False, True)
    ]
    if_true = Known(
        label.CLEAN if is_harmless else label.NO_LABELS,
        is_none=False if kinds else None,
        kinds=kinds,
        excluded=sides[0],
    )
    if_false = Known(excluded=sides[1]) if sides[1] else None
    if frame.engine.text.cls in known and value.is_traced() and _is_seen_to_be_text(frame, value):
        # The branch may be for bytes, so it is kept. But the text, which `escape` is often for, isn't in it.
        if_false = Known(label.CLEAN)
    if frame.engine.uses_markers and kinds:
        if_true, if_false = _by_declaration(frame, value, kinds, if_true, if_false)
    test = Test({value.ident: if_true}, {value.ident: if_false} if if_false else {})
    ident = ("instance of", value.ident, tuple(wanted))
    return conditions.verdict_value(
        frame, every.pop() if len(every) == 1 else None, ident, test if value.ident else None
    )


def _is_seen_to_be_text(frame: Frame, value: Value) -> bool:
    text = frame.engine.text
    return all(
        ref is text or ref is NONE or (ref in frame.givens and frame.givens[ref].kinds == (text,))
        for ref in value.refs
    )


def _by_declaration(
    frame: Frame, value: Value, tested: tuple[Instance, ...], if_true: Known, if_false: Known | None
) -> tuple[Known, Known | None]:
    """Of a declared union, each side is rid of the orders that only the other side's options name."""
    location = value.location()
    options = symbols.declared_type(frame, location).options() if type(location) is Symbol else ()
    if len(options) < 2 or any(option.cls is None and option.form is not Form.NONE for option in options):
        return if_true, if_false
    order = frame.program.classes.order
    named: list[set[str]] = [set(), set()]
    for option in (each for each in options if each.cls is not None):
        assert option.cls is not None
        codes = {q.order.code for q in option.marks.claim.qualifiers if q.is_source}
        is_within = any(kind.cls in order(option.cls) for kind in tested)
        named[is_within] |= codes
        named[True] |= codes if any(kind.cls and option.cls in order(kind.cls) for kind in tested) else set()
    if_true.labels |= named[False] - named[True]
    if rest := frozenset(named[True] - named[False]):
        if_false = Known(rest).and_then(if_false, frame.domains) if if_false else Known(rest)
    return if_true, if_false


def _classes_in(frame: Frame, value: Value, depth: int) -> list[Class | None]:
    found: list[Class | None] = []
    for ref in value.refs:
        for kind in frame.kinds(ref):
            if kind is frame.engine.tuple and depth < _DEEPEST_UNION:
                found += _classes_in(frame, heap.read_item(frame, value.only(ref), ELEMENT), depth + 1)
            else:
                # What a caller passes as a class may be a subclass of the declared one.
                is_fixed = not isinstance(ref, Symbol) or ref.is_static
                found.append(kind if isinstance(kind, Class) and is_fixed else None)
    return found or [None]


def _is_instance(frame: Frame, ref: Ref, kind: Kind, wanted: list[Class | None]) -> bool | None:
    known = [cls for cls in wanted if cls is not None]
    if kind is NONE or isinstance(kind, (Function, Made)):
        return (
            False
            if sum(cls.name not in ("object", "type") and not cls.is_foreign for cls in known) == len(wanted)
            else None
        )
    if not isinstance(kind, Instance) or kind.cls is None:
        return None
    # What an annotation or a field's usual content says may be wrong; what was seen being made is not.
    given = frame.givens.get(ref) if isinstance(ref, Symbol) else None
    is_seen = type(ref) is Alloc or (given is not None and given.kinds is not None)
    if not is_seen and (isinstance(ref, Symbol) or not (kind.exact or frame.engine.is_immutable(kind))):
        return None
    classes = frame.program.classes
    # Neither str and bytes nor the kinds of number are told apart.
    family = classes.roles(kind.cls) & {"text", "number"}
    if any(family & classes.roles(cls) for cls in known):
        return None
    if any(cls in classes.order(kind.cls) for cls in known):
        return True
    if kind.cls.is_stub and classes.member(kind.cls, "__index__") and frame.engine.number.cls in known:
        # It stands for a number that has a state, as a file's descriptor does.
        return True
    is_structural = any(base.startswith(("typing.", "abc.")) for cls in known for base in cls.outside_bases)
    if len(known) < len(wanted) or is_structural or (family and not is_seen):
        return None
    is_resource = isinstance(ref, Alloc) and typestate.has_state(frame, ref)
    wants_built_in = all(not classes.roles(cls).isdisjoint(_BUILT_IN_ROLES) for cls in known)
    is_library_object = wants_built_in and kind.cls.is_stub and (kind.exact or is_resource)
    return False if is_library_object or _has_known_ancestors(frame, kind.cls, kind.exact) else None


def _has_known_ancestors(frame: Frame, cls: Class, is_exact: bool) -> bool:
    classes = frame.program.classes
    if cls.outside_bases or not (is_exact or not (cls.is_stub or classes.descendants(cls))):
        return False
    return all(not each.is_stub or each.body.module.name == "builtins" for each in classes.order(cls))
