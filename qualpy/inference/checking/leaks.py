"""Objects that a function drops, or holds on only some paths, in a state that must be left."""

from collections.abc import Collection, Hashable

from qualpy.core.orders import Qualifier
from qualpy.core.states import States
from qualpy.inference.checking import bodies, closing, impossible, skipped_closes
from qualpy.inference.checking.resources import closes_at_end, has_released, noun_of
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import StateKey
from qualpy.inference.store.references import ESCAPED, WRAPPED, Alloc, Location, Symbol
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.values import NOTHING, Trace, Value, pointing_to
from qualpy.ir import ops
from qualpy.program.entities import Function


def find_leaks(frame: Frame, returns: list[State], raises: list[State]) -> None:
    """Each state is one at an exit, with the result or the exception in register 0."""
    if frame.is_library or frame.context.phase in ("exit", "throw"):
        return
    if frame.at_risk:
        _find_lost_on_failure(frame, returns, raises)
    skipped_closes.find(frame, returns)
    exits = [state for state in (*returns, *raises) if frame.engine.settings.strict or not state.unlikely]
    for state in exits:
        owed = [
            (key, entry, found)
            for key, entry in state.states.items()
            if (found := entry.owed()) and (entry.sure or frame.engine.settings.strict)
        ]
        if not owed or impossible.takes_object_for_false(frame, state):
            continue
        kept: Collection[Location] = _kept(frame, state, _unfinished(frame) if state in raises else None)
        if frame.function.code.kind == "module":
            kept = {*kept} - _read_by_module(frame, state)
        for key, entry, found in owed:
            if _has_ended(frame, state, key[0]) or _may_be_seen_to(frame, key, state, exits):
                continue
            if type(key[0]) is Alloc and key[0] not in kept:
                if impossible.is_in_nothing(frame, state, key[0]) or impossible.is_ruled_out_by_a_flag(
                    frame, state, entry, found
                ):
                    continue
                if not closing.blame_holder(frame, state, key[0], found, entry.possible[found]):
                    _report(frame, state.leaving, entry, found, "is dropped")
            elif type(key[0]) is not Alloc and _is_left_by_mistake(frame, key, state, returns, raises):
                _report(frame, state.leaving, entry, found, "is left on this path, though not on others,")


def _may_be_seen_to(frame: Frame, key: StateKey, holding: State, exits: list[State]) -> bool:
    """Whether another path to the same exit has closed one of several objects, of which this is one.

    The condition or the loop that skips that may well be what tells them apart.
    """
    if frame.engine.settings.strict or type(key[0]) is not Alloc:
        return False
    if any(has_released(state.states.get(key)) for state in exits):
        # Where a `close` is known to mean this very object, doubt comes only from paths that were merged.
        return False
    entries = (state.states.get(key) for state in exits if state.leaving == holding.leaving)
    return any(
        entry is not None
        and not entry.sure
        and len({each.must_leave for each in entry.possible if each}) == 2
        for entry in entries
    )


def _read_by_module(frame: Frame, state: State) -> set[Hashable]:
    """The files in its globals that only a module's own statements read. They aren't kept for later."""
    engine, module = frame.engine, frame.function.module
    variables = state.heap.get(engine.root(frame.function), EMPTY_RECORD)
    readable = {
        at for (at, _), entry in state.states.items() if (owed := entry.owed()) and owed.name == "Readable"
    }
    files = {str(name): at for name, held in variables.items() if (at := held.location()) in readable}
    functions = (module.body(name) for name, code in module.code.functions.items() if files and code.body)
    reads = [
        (files[op.name], function is frame.function)
        for function in functions
        for op in bodies.operations(engine, function)
        if type(op) is ops.LoadGlobal and op.name in files
    ]
    later = {at for at, is_at_import in reads if not is_at_import}
    return {at for at, _ in reads if at not in later}


def note_readers(frame: Frame, function: Function, arguments: Arguments) -> None:
    """Any function that is given such an object may read all of it."""
    states = frame.state.states
    unread = [
        key for key, entry in states.items() if entry.duty is not None and closes_at_end(frame.engine, key[0])
    ]
    if unread:
        values = arguments.values()
        is_own_method = function.owner is not None and function.module.is_stub and values
        if is_own_method and closes_at_end(frame.engine, values[0].location()):
            del values[0]
        given = contents.reachable(frame, values)
        states.update({key: states[key].handed_on() for key in unread if key[0] in given})


def _has_ended(frame: Frame, state: State, subject: Hashable) -> bool:
    """A reply ends with the client that it came through."""
    if type(subject) is not Alloc or not closes_at_end(frame.engine, subject):
        return False
    source = state.heap.get(subject, EMPTY_RECORD).get(WRAPPED, NOTHING)
    return any(key[0] in source.refs and has_released(entry) for key, entry in state.states.items())


def note_risk(frame: Frame, value: Value) -> None:
    """A call that often fails is given an object, and nothing here would catch that."""
    states = frame.state.states
    outside = [pointing_to(location) for location in frame.state.heap if type(location) is Symbol]
    for key in [key for key in states if type(key[0]) is Alloc and key[0] is value.location()]:
        entry = states[key]
        if (
            entry.owed()
            and entry.sure
            and not frame.isolated
            and key[0] not in contents.reachable(frame, outside)
        ):
            failing = frame.step(f"{frame.spelling}() may fail")
            frame.at_risk[key] = States(
                {state: steps + failing for state, steps in entry.possible.items()}, duty=entry.duty
            )
            if frame.has_handler:
                failed = frame.state.copy()
                frame.failures[key] = frame.new_location(frame.engine.exception)
                failed.exception, failed.unlikely = pointing_to(frame.failures[key]), True
                frame.throw(failed)


def _find_lost_on_failure(frame: Frame, returns: list[State], raises: list[State]) -> None:
    """What was to be returned or stored has nobody to close it if the call fails."""
    for state in returns:
        for key, before in frame.at_risk.items():
            entry, found = state.states.get(key), before.owed()
            if (
                found is not None
                and entry is not None
                and found in entry.possible
                and key[0] in _kept(frame, state)
                and (key not in frame.failures or any(_fails_open(frame, key, each) for each in raises))
            ):
                _report(frame, (), before, found, "is dropped if it can't connect,")


def _fails_open(frame: Frame, key: StateKey, state: State) -> bool:
    entry = state.states.get(key)
    is_owed = entry is not None and entry.sure and entry.owed() is not None
    return is_owed and frame.failures[key] in state.registers[0].refs


def _unfinished(frame: Frame) -> Symbol | None:
    """If a constructor raises, nobody gets the object, and if `__enter__` does, nobody leaves it.

    Only a finaliser could then close what it holds.
    """
    function = frame.function
    if function.name not in ("__init__", "__enter__", "__aenter__") or function.owner is None:
        return None
    members = frame.engine.dispatcher.members(frame.engine.instance(function.owner), "__del__")
    return frame.engine.root(0) if members == (None,) else None


def _kept(frame: Frame, state: State, lost: Symbol | None = None) -> dict[Location, None]:
    frame.state = state
    outside = (
        at
        for at, record in state.heap.items()
        if (at.root is not lost if type(at) is Symbol else ESCAPED in record)
    )
    return contents.reachable(frame, [state.registers[0], *map(pointing_to, outside)])


def check_dropped(frame: Frame, state: State, entry: States) -> None:
    """Nothing reaches the object any more when a loop's round ends."""
    found = entry.owed()
    is_evident = frame.engine.settings.strict or (entry.sure and not state.unlikely)
    if found is not None and not frame.is_library and is_evident:
        subjects = (key[0] for key, each in state.states.items() if each is entry)
        if not any(_has_ended(frame, state, subject) for subject in subjects):
            _report(frame, (), entry, found, "is dropped at the end of a round")


def _is_left_by_mistake(
    frame: Frame, key: StateKey, holding: State, returns: list[State], raises: list[State]
) -> bool:
    """A function hands a lock on by holding it on every return, or by saying so in its result or a field."""
    releasing = [state for state in returns if has_released(state.states.get(key))]
    if not releasing or frame.function.code.is_generator and frame.context.phase:
        return False
    if holding in raises:
        return True
    if _flags_set(frame, holding).difference(*(_flags_set(frame, state) for state in releasing)):
        return False
    return not all(_result_tells(frame, key, holding, state) for state in releasing)


def _result_tells(frame: Frame, key: StateKey, holding: State, releasing: State) -> bool:
    """Whether a caller can tell the two paths apart by what they return."""
    held, free = holding.registers[0], releasing.registers[0]
    if held.ident is not None and held.ident == free.ident and holding.leaving == releasing.leaving:
        # The function has tested the very value that it returns.
        one, other = holding.known.get(held.ident), releasing.known.get(free.ident)
        if one and other and {True, False} in ({one.is_none, other.is_none}, {one.truth, other.truth}):
            return True
    truth = frame.engine.truth_of
    is_attempt = holding.states[key].duty in frame.attempts and truth(held) is None
    return bool(truth(held) or is_attempt) and truth(free) is False


def _flags_set(frame: Frame, state: State) -> set[Hashable]:
    fields = state.heap.get(frame.engine.root(0), EMPTY_RECORD).items()
    return {name for name, held in fields if frame.engine.constants_of(held) == (True,)}


def _report(frame: Frame, leaving: Trace, entry: States, found: Qualifier, fate: str) -> None:
    steps = entry.possible[found] + leaving
    frame.fault(
        "leak", f"This {noun_of(found.order)} {fate} while {found.name}", steps, entry.duty, blame=True
    )
