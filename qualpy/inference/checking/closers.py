"""The methods that could close a field of a class."""

from qualpy.inference.checking import bodies, field_uses
from qualpy.inference.checking.field_uses import ITEMS
from qualpy.inference.checking.resources import listed, method_names
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.references import Kind, Symbol
from qualpy.ir import ops
from qualpy.program.entities import Class, Function


def is_all_seen(frame: Frame, cls: Class) -> bool:
    """Whether no base has methods that can't be read, and might know of the field."""
    return all(each.startswith(("typing.", "abc.")) for each in cls.outside_bases) and all(
        not each.is_stub or each in listed(frame.engine, "Bystanders")
        for each in frame.program.classes.order(cls)
    )


def endings_of(engine: Engine, cls: Class) -> list[Function]:
    classes = engine.program.classes
    names = (name for each in classes.order(cls) for name in each.body.code.bindings)
    first_words = method_names(engine, "Endings")
    endings = (name for name in names if name.partition("_")[0] in first_words)
    members = (classes.member(cls, name) for name in (*method_names(engine, "Closers"), *endings))
    return [each for each in dict.fromkeys(members) if isinstance(each, Function) and each.code.body]


def closer_of(engine: Engine, cls: Class) -> str | None:
    return next((each.name for each in endings_of(engine, cls)), None)


def of_family(engine: Engine, cls: Class) -> list[Function]:
    """Its methods, those of its relatives, and the functions inside them."""
    classes = engine.program.classes
    family = {each: None for member in (cls, *classes.descendants(cls)) for each in classes.order(member)}
    return [
        member.body.module.body(code.name)
        for member in family
        if not member.is_stub
        for code in member.body.module.code.functions.values()
        if code.body and code.name.startswith(f"{member.body.code.name}.")
    ]


def _outsiders(engine: Engine, cls: Class) -> list[Function]:
    """Where a class offers no way to be closed, other code may see to its fields."""
    if not engine.settings.strict or closer_of(engine, cls):
        return []
    methods = of_family(engine, cls)
    fields = {name for each in methods for name in each.code.own_attributes}
    words = [word.encode() for name in fields for word in (name, *field_uses.getters(engine, methods, name))]
    return [
        module.body(code.name)
        for module in engine.program.neighbourhood(cls.body.module).modules
        for code in module.code.functions.values()
        if any(word in code.body for word in words)
    ]


def candidates(engine: Engine, cls: Class) -> list[Function]:
    """All the functions that `may_close` reads."""
    return [*of_family(engine, cls), *_outsiders(engine, cls)]


def may_close(engine: Engine, cls: Class, name: str, kind: Kind) -> bool:
    if not engine.settings.strict and not closer_of(engine, cls):
        # It promises nothing, and may last as long as the program. Whoever drops it is at fault.
        return True
    family = of_family(engine, cls)
    users = [each for each in family if not _is_overridden(engine, cls, each, family)]
    aliases = field_uses.getters(engine, users, name)
    if not closer_of(engine, cls):
        names = {name.removesuffix(ITEMS), *aliases}
        if not any(field_uses.reads(engine, each, names) for each in users):
            # It is there for others, or to be held open, as a locked file is.
            return True
        users += [
            each for each in _outsiders(engine, cls) if field_uses.reads(engine, each, names, is_foreign=True)
        ]
    return any(field_uses.gives_away(engine, each, name, aliases, kind) for each in users)


def _is_overridden(engine: Engine, cls: Class, method: Function, family: list[Function]) -> bool:
    """Whether it is a base's `close` or the like, which the override never calls."""
    classes, name = engine.program.classes, method.name
    if method.owner is None or name not in method_names(engine, "Closers"):
        return False
    if method.owner not in classes.order(cls) or any(
        method in endings_of(engine, each) for each in (cls, *classes.descendants(cls))
    ):
        return False
    bases = ("", "super", "super()", *(each.name for each in classes.order(cls)))
    return not any(
        (type(op) is ops.GetAttr and op.name == name)
        or (type(op) is ops.Call and op.method == name and bodies.receiver_of(op).rpartition(".")[2] in bases)
        for each in (*family, *(each.body for each in classes.order(cls) if not each.is_stub))
        if each is not method and name.encode() in each.code.body
        for op in bodies.operations(engine, each)
    )


def may_release(frame: Frame, method: Function, name: str) -> bool:
    summary, own = frame.summaries.summary(method), frame.engine.root(0)
    outcome = summary.returned
    changed = (key[0] for key in outcome.states) if outcome else ()
    given = (*changed, *summary.escapes, *summary.may_release, *(outcome.result.refs if outcome else ()))
    field = own.child(name)
    return any(at is own or at is field or (type(at) is Symbol and at.is_under(field)) for at in given)
