"""A class that has no method which could close what it has opened."""

from collections.abc import Collection, Iterator

from qualpy.core.orders import Qualifier
from qualpy.inference.checking import closers, replacing
from qualpy.inference.checking.field_uses import ITEMS
from qualpy.inference.checking.resources import closes_at_end, method_names, noun_of
from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, typestate
from qualpy.inference.results import Fault
from qualpy.inference.store.references import SOURCE, Alloc, Location, Symbol, is_attribute
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.values import Trace
from qualpy.program.entities import Class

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
                    inside = _steps_from(engine, cls, steps, _tidy_bases(frame, cls, path))
                    _report(frame, _message(neglect, found, path), inside or steps)
                elif len(path) == 1 and state is returns[0] and not _is_a_beginning(frame):
                    replacing.check_field(frame, cls, next(iter(path)), returns)


def blame_holder(frame: Frame, state: State, resource: Alloc, found: Qualifier, steps: Trace) -> bool:
    """Whether a dropped resource is the fault of a class whose `close` leaves it open, not of its users."""
    engine = frame.engine
    if found.order.code == "lock-state":
        return False
    classes = {at: engine.dispatcher.class_of(at.kind) for at in state.heap if type(at) is Alloc}
    openers = [
        (inside, cls, path)
        for holder, cls in classes.items()
        if cls is not None and not cls.is_stub and closers.closer_of(engine, cls)
        for path, held in _fields(frame, state, holder)
        if held is resource and (inside := _steps_from(engine, cls, steps))
    ]
    for inside, cls, path in sorted(openers, key=lambda each: len(each[0])):
        if fault := _neglect(frame, cls, path) or _omission(frame, cls, next(iter(path))):
            _report(frame, _message(fault, found, path), inside)
            return True
    return False


def _tidy_bases(frame: Frame, cls: Class, path: Path) -> list[Class]:
    """Those that would have closed it, and so are no place for the finding."""
    bases = (each for each in frame.program.classes.order(cls) if each is not cls and not each.is_stub)
    return [
        each for each in bases if closers.closer_of(frame.engine, each) and not _neglect(frame, each, path)
    ]


def _steps_from(engine: Engine, cls: Class, steps: Trace, aside: Collection[Class] = ()) -> Trace:
    """From the last of them that is in a method of the class."""
    methods = (each for each in closers.of_family(engine, cls) if each.owner not in aside)
    own = {(each.module.path, each.code.name) for each in methods}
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
    if len(held) < len(path) or not closers.is_all_seen(frame, cls):
        return None
    closer, (first, outer), last = closers.closer_of(frame.engine, cls), next(iter(held.items())), [*path][-1]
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
    endings = closers.endings_of(frame.engine, cls) if closers.is_all_seen(frame, cls) else []
    name = name.removesuffix(ITEMS)
    field = frame.engine.root(0).child(name)
    # What they do to an object of unknown class shows only in their wish to know that class.
    asked = (at for each in endings for at in frame.summaries.summary(each).demands)
    if not endings or any(at is field or at.is_under(field) for at in asked):
        return None
    if any(closers.may_release(frame, each, name) for each in endings):
        return None
    return f"{cls.name}.{endings[0].name}() doesn't close"


def _only_closers_close(frame: Frame, wrapper: Class, name: str) -> bool:
    """Whether the other methods of a project's class leave the resource in this field as it is."""
    if not closers.closer_of(frame.engine, wrapper) or not closers.is_all_seen(frame, wrapper):
        return False
    aside = (*method_names(frame.engine, "Closers"), "__init__", "__enter__", "__aenter__")
    others = (each for each in closers.of_family(frame.engine, wrapper) if each.name not in aside)
    return not any(closers.may_release(frame, each, name) for each in others)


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
