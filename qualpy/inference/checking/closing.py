"""A class that has no method which could close what it has opened."""

from collections.abc import Iterator

from qualpy.core.orders import Qualifier
from qualpy.inference.checking import field_uses, replacing
from qualpy.inference.checking.field_uses import ITEMS
from qualpy.inference.checking.resources import closes_at_end, listed, method_names, noun_of
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, typestate
from qualpy.inference.results import Fault
from qualpy.inference.store.references import SOURCE, Alloc, Kind, Location, Symbol, is_attribute
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.values import Trace
from qualpy.program.entities import Class, Function

# The fields that lead to a resource, each with what it holds.
Path = dict[str, Alloc]


def check_fields(frame: Frame, returns: list[State]) -> None:
    """At the end of a method, for each resource that it leaves in a field of `self`."""
    cls, engine = frame.function.owner, frame.engine
    if cls is None or frame.is_library or frame.context.givens or not engine.has_receiver(frame.function):
        return
    for state in returns:
        frame.state = state
        for path, location in _fields(frame, state, engine.root(0)) if state.states else ():
            for (subject, order), entry in state.states.items():
                found = entry.owed()
                if subject is not location or found is None or order.code == "lock-state":
                    continue
                if closes_at_end(engine, location):
                    continue
                steps = entry.possible[found]
                if entry.sure and frame.function.name in method_names(engine, "Closers"):
                    if not _is_shared(frame, path):
                        fault = f"{cls.name}.{frame.function.name}() itself opens"
                        frame.fault("leak", _message(fault, found, path), steps, entry.duty)
                elif entry.sure and (neglect := _neglect(frame, cls, path)) and not _is_shared(frame, path):
                    _report(frame, _message(neglect, found, path), _steps_from(engine, cls, steps) or steps)
                elif len(path) == 1 and state is returns[0] and not _is_a_beginning(frame):
                    replacing.check_field(frame, cls, next(iter(path)), returns)


def blame_holder(frame: Frame, state: State, resource: Alloc, found: Qualifier, steps: Trace) -> bool:
    """Whether a dropped resource is the fault of a class that holds it. All its users share that finding."""
    engine = frame.engine
    if found.order.code == "lock-state":
        return False
    classes = {at: engine.dispatcher.class_of(at.kind) for at in state.heap if type(at) is Alloc}
    openers = [
        (inside, cls, path)
        for holder, cls in classes.items()
        if cls is not None and not cls.is_stub
        for path, held in _fields(frame, state, holder)
        if held is resource and (inside := _steps_from(engine, cls, steps))
    ]
    for inside, cls, path in sorted(openers, key=lambda each: len(each[0])):
        if fault := _neglect(frame, cls, path) or _omission(frame, cls, next(iter(path))):
            _report(frame, _message(fault, found, path), inside)
            return True
    return False


def _steps_from(engine: Engine, cls: Class, steps: Trace) -> Trace:
    """From the last of them that is in a method of the class."""
    own = {(each.module.path, each.code.name) for each in _of_family(engine, cls)}
    inside = [at for at, (site, _) in enumerate(steps) if site[:2] in own]
    while len(inside) > 1 and steps[inside[-2]][0][:2] == steps[inside[-1]][0][:2]:
        del inside[-1]
    return steps[inside[-1] :] if inside else ()


def _message(fault: str, found: Qualifier, path: Path) -> str:
    return f'{fault} this {noun_of(found.order)} in "{".".join(path)}"'


def _report(frame: Frame, message: str, steps: Trace) -> None:
    site = steps[0][0]
    frame.faults.setdefault((site, "leak"), Fault(site, "leak", message, steps))


def _is_a_beginning(frame: Frame) -> bool:
    return frame.function.name.strip("_").partition("_")[0] in method_names(frame.engine, "Beginnings")


def _neglect(frame: Frame, cls: Class, path: Path) -> str | None:
    held = {name: of for name, at in path.items() if (of := frame.engine.dispatcher.class_of(at.kind))}
    if len(held) < len(path) or not _is_all_seen(frame, cls):
        return None
    closer, (first, outer), last = _closer(frame.engine, cls), next(iter(held.items())), [*path][-1]
    if any(frame.summaries.may_close(cls, name, of) for name, of in held.items()):
        return None
    if outer.is_stub or len(path) == 1:
        return (
            f"{cls.name} has {closer}(), but no method closes"
            if closer
            else f"No method of {cls.name} closes"
        )
    # A wrapper that a base class has made is that one's concern.
    is_own = first in frame.function.code.own_attributes and frame.function.owner is cls
    if closer and is_own and _only_closers_close(frame, outer, last):
        return f"{cls.name} has {closer}(), but no method closes"
    return None


def _omission(frame: Frame, cls: Class, name: str) -> str | None:
    """Whatever else may become of the field, the methods that end the object's work leave it as it is."""
    endings = _endings(frame.engine, cls) if _is_all_seen(frame, cls) else []
    name = name.removesuffix(ITEMS)
    field = frame.engine.root(0).child(name)
    # What they do to an object of unknown class shows only in their wish to know that class.
    asked = (at for each in endings for at in frame.summaries.summary(each).demands)
    if not endings or any(at is field or at.is_under(field) for at in asked):
        return None
    if any(_may_release(frame, each, name) for each in endings):
        return None
    return f"{cls.name}.{endings[0].name}() doesn't close"


def _only_closers_close(frame: Frame, wrapper: Class, name: str) -> bool:
    """Whether the other methods of a project's class leave the resource in this field as it is."""
    if not _closer(frame.engine, wrapper) or not _is_all_seen(frame, wrapper):
        return False
    aside = (*method_names(frame.engine, "Closers"), "__init__", "__enter__", "__aenter__")
    others = (each for each in _of_family(frame.engine, wrapper) if each.name not in aside)
    return not any(_may_release(frame, each, name) for each in others)


def _may_release(frame: Frame, method: Function, name: str) -> bool:
    summary, own = frame.summaries.summary(method), frame.engine.root(0)
    outcome = summary.returned
    changed = (key[0] for key in outcome.states) if outcome else ()
    given = (*changed, *summary.escapes, *summary.may_release, *(outcome.result.refs if outcome else ()))
    field = own.child(name)
    return any(at is own or at is field or (type(at) is Symbol and at.is_under(field)) for at in given)


def _is_shared(frame: Frame, path: Path) -> bool:
    """Whether it can be reached in another way than by this field, and be closed so."""
    own, (*_, resource) = frame.engine.root(0), path.values()
    field = next(iter(path)).removesuffix(ITEMS)
    others = [
        held
        for at, record in frame.state.heap.items()
        if type(at) is Symbol
        for name, held in record.items()
        if (name != field if at is own else at is not own.child(field)) and own not in held.refs
    ]
    # To close what only reads from it, as a socket's file does, doesn't close it.
    files = {
        at for at, record in frame.state.heap.items() if SOURCE in record and typestate.has_state(frame, at)
    }
    return resource in contents.reachable(frame, [held for held in others if held.location() not in files])


def _fields(frame: Frame, state: State, own: Location) -> Iterator[tuple[Path, Alloc]]:
    """The new objects in an object's fields, and those in them, as a child's pipes are."""
    for name, held in _objects_in(state, own):
        yield {name: held}, held
        yield from (
            ({name: held, part: inner}, inner) for part, inner in _objects_in(state, held) if part != name
        )
    yield from _items(frame, state, own)


def _items(frame: Frame, state: State, own: Location) -> Iterator[tuple[Path, Alloc]]:
    """The new objects in the lists and dicts that it has, unless the caller gets them too."""
    holders: dict[str, Location] = dict(_objects_in(state, own))
    holders |= {str(at.key): at for at in state.heap if type(at) is Symbol and at.parent is own}
    for name, holder in holders.items():
        if all(map(frame.engine.is_container, frame.kinds(holder))):
            for held in state.heap.get(holder, EMPTY_RECORD).values():
                made = (at for at in held.refs if type(at) is Alloc and at not in state.registers[0].refs)
                yield from (({name + ITEMS: at}, at) for at in made)


def _objects_in(state: State, owner: Location) -> list[tuple[str, Alloc]]:
    fields = state.heap.get(owner, EMPTY_RECORD).items()
    return [
        (str(name), at)
        for name, held in fields
        if is_attribute(name) and type(at := held.location()) is Alloc
    ]


def _is_all_seen(frame: Frame, cls: Class) -> bool:
    """Whether no base has methods that can't be read, and might know of the field."""
    return all(each.startswith(("typing.", "abc.")) for each in cls.outside_bases) and all(
        not each.is_stub or each in listed(frame.engine, "Bystanders")
        for each in frame.program.classes.order(cls)
    )


def _endings(engine: Engine, cls: Class) -> list[Function]:
    classes = engine.program.classes
    names = (name for each in classes.order(cls) for name in each.body.code.bindings)
    first_words = method_names(engine, "Endings")
    endings = (name for name in names if name.partition("_")[0] in first_words)
    members = (classes.member(cls, name) for name in (*method_names(engine, "Closers"), *endings))
    return [each for each in dict.fromkeys(members) if isinstance(each, Function) and each.code.body]


def _closer(engine: Engine, cls: Class) -> str | None:
    return next((each.name for each in _endings(engine, cls)), None)


def _of_family(engine: Engine, cls: Class) -> list[Function]:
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
    if _closer(engine, cls):
        return []
    methods = _of_family(engine, cls)
    fields = {name for each in methods for name in each.code.own_attributes}
    words = [word.encode() for name in fields for word in (name, *field_uses.getters(engine, methods, name))]
    return [
        module.body(code.name)
        for module in engine.program.neighbourhood(cls.body.module).modules
        for code in module.code.functions.values()
        if any(word in code.body for word in words)
    ]


def methods_of(engine: Engine, cls: Class) -> list[Function]:
    """All that `may_close` reads."""
    return [*_of_family(engine, cls), *_outsiders(engine, cls)]


def may_close(engine: Engine, cls: Class, name: str, kind: Kind) -> bool:
    users = _of_family(engine, cls)
    aliases = field_uses.getters(engine, users, name)
    if not _closer(engine, cls):
        names = {name.removesuffix(ITEMS), *aliases}
        if not any(field_uses.reads(engine, each, names) for each in users):
            # It is there for others, or to be held open, as a locked file is.
            return True
        users += [each for each in _outsiders(engine, cls) if field_uses.reads(engine, each, names, True)]
    return any(field_uses.gives_away(engine, each, name, aliases, kind) for each in users)
