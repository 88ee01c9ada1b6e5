"""Turns the states at a function's exits into its summary."""

from qualpy.core.orders import Order
from qualpy.core.states import AS_ON_ENTRY, States
from qualpy.inference.calling import application
from qualpy.inference.checking import closing, forgetting, leaks
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import constraints, contents, merging, symbols
from qualpy.inference.store.knowledge import HAS_FORWARDED, StateKey
from qualpy.inference.store.references import Alloc, Instance, Location, Symbol
from qualpy.inference.store.state import EMPTY_RECORD, State
from qualpy.inference.store.summary import Outcome, Sketch, Summary
from qualpy.inference.store.values import PLAIN, SOMETHING, Source, Value
from qualpy.inference.summaries import dependencies, outcomes, sketches
from qualpy.inference.summaries.sketcher import Sketcher

_MOST_EXCEPTIONS = 2


def finish(frame: Frame, returns: list[State], raises: list[State]) -> None:
    """Each state has the result or the exception in register 0."""
    summary = frame.summary
    if any(state.states for state in (*returns, *raises)):
        leaks.find_leaks(frame, returns, raises)
        closing.check_fields(frame, returns)
    if summary.requires:
        forgetting.find(frame, [*returns, *raises])
    if returns:
        state_tests = _state_tests(frame, returns)
        frame.state = _merged(frame, returns)
        summary.always_forwards = HAS_FORWARDED in frame.state.known
        frame.hooks.finishing()
        application.revisit_background(frame)
        _publish(frame)
        _sketch(frame)
        if frame.summaries.is_stood_in_for():
            constraints.link_result(frame)
        summary.returned = outcomes.Exporter(frame, frame.summary_limits.room).outcome()
        summary.returned.state_tests = {
            key: test for key, test in state_tests.items() if key in summary.returned.states
        }
        if not frame.engine.settings.strict and not frame.is_library:
            _doubt_counted_states(frame, summary, summary.returned)
    if not frame.is_library:
        thrown = (ref for state in raises if not state.unlikely for ref in state.registers[0].refs)
        kinds = (
            ref.kind for ref in thrown if type(ref) is Alloc and type(ref.kind) is Instance and ref.kind.exact
        )
        summary.raises = tuple(dict.fromkeys(kinds))[:_MOST_EXCEPTIONS]
    if raises and (not returns or _is_worth_keeping(frame, raises)):
        frame.state = _merged(frame, raises)
        _publish(frame)
        if not returns:
            _sketch(frame)
        summary.raised = _beyond(
            outcomes.Exporter(frame, frame.summary_limits.room // 4).outcome(), summary.returned
        )
    constraints.link_needs(frame)
    constraints.shorten_needs(frame, 2 * frame.summary_limits.demands)
    dependencies.note_dependencies(frame)


def _doubt_counted_states(frame: Frame, summary: Summary, outcome: Outcome) -> None:
    """A method that moves a field on some paths only, as a counting lock does, knows more than we do."""
    for symbol, required in list(summary.requires):
        key = (symbol, required.order)
        change = outcome.states.get(key)
        is_own = symbol.is_static or (symbol.root.key == 0 and frame.engine.has_receiver(frame.function))
        if (
            change is None
            or not symbol.depth
            or len(change.possible) == 1
            or not (is_own or key in outcome.protocols)
        ):
            continue
        if all(None in side.possible for side in outcome.state_tests.get(key, (change,))):
            del summary.requires[symbol, required]
            outcome.state_tests.pop(key, None)
            outcome.states[key] = States(change.possible, False, None)


def _is_worth_keeping(frame: Frame, raises: list[State]) -> bool:
    """At the narrow level, what a failing call leaves is kept only if its exception holds outside data.

    An argument may bring a user's own qualifier, which no cap may drop.
    """
    if frame.context.level or frame.is_library or any(state.states for state in raises):
        return True
    may_have_data = frame.has_evidence or frame.engine.uses_markers
    for frame.state in raises if may_have_data else ():
        for origin in contents.flows_of(frame, frame.state.registers[0]):
            is_argument = type(origin) is Symbol and origin.scope is None
            if type(origin) is Source or (is_argument and frame.engine.has_own_orders):
                return True
    frame.caps["what an exception leaves"] = None
    return False


def _merged(frame: Frame, states: list[State]) -> State:
    for state in states if len(states) > 1 else ():
        # An object that doesn't survive one path takes no state from it.
        frame.state = state
        outside = [Value({at: PLAIN}) for at in state.heap if type(at) is Symbol]
        kept = contents.reachable(frame, [state.registers[0], *outside])
        state.states = {
            key: entry for key, entry in state.states.items() if type(key[0]) is not Alloc or key[0] in kept
        }
    for state in states if len(states) > 1 else ():
        # With a resource on only some paths, beside a flag that says so, callers can't be told apart.
        is_result = not state.registers[0].is_only_none()
        for key, entry in state.states.items():
            is_wrapped = (
                type(key[0]) is Alloc and entry.duty is not None and key[0] not in state.registers[0].refs
            )
            if is_wrapped and not all(
                key in other.states or (is_result and other.registers[0].is_only_none()) for other in states
            ):
                state.states[key] = entry.handed_on()
    whole = states[0].copy() if len(states) > 1 else states[0]
    for state in states[1:]:
        merging.merge(frame, whole, state, (0,), -1)
    return whole


def _publish(frame: Frame) -> None:
    if frame.is_library:
        return
    state = frame.state
    constraints.store_parked_again(frame)
    outside = [location for location in state.heap if type(location) is Symbol]
    for location in contents.reachable(frame, [state.registers[0], *(Value({at: PLAIN}) for at in outside)]):
        constraints.publish_fields(frame, location)


def _sketch(frame: Frame) -> None:
    """What other functions will find in the fields, globals and cells that this one sets."""
    if frame.context.givens or frame.context.entry or frame.context.aliases or frame.context.level:
        return
    sketcher, found = Sketcher(frame), frame.summary.sketches
    found.update({(sketches.SHELVED, name): Sketch(kinds) for name, kinds in frame.shelved.items()})
    if frame.signature.is_cached:
        found[sketches.CACHED, ""] = sketcher.of_stored(frame.state.registers[0])
    own_cells = frame.cells and frame.cells.location()
    for location, record in list(frame.state.heap.items()):
        if location is own_cells:
            owner = frame.function.key
        elif type(location) is Symbol and location.parent is None and location.is_static:
            owner = location.text
        elif type(location) is Symbol and location.key == 0 and frame.function.code.own_attributes:
            owner = ""
        else:
            if (
                type(location) is Symbol
                and (location.is_static or symbols.is_own_field(frame, location))
                and (added := sketcher.of_registered(record)).kinds
            ):
                found[sketches.REGISTERED, location.text] = added
            continue
        for key, value in record.items():
            if isinstance(key, str) and (owner or key in frame.function.code.own_attributes):
                unset = location.children.get(key) if isinstance(location, Symbol) else None
                found[owner, key] = sketcher.of_stored(value.without(unset) if unset else value)


def _state_tests(frame: Frame, returns: list[State]) -> dict[tuple[Location, Order], tuple[States, States]]:
    """Where the result's truth tells which state an argument was left in, as after a try-lock."""
    found: dict[tuple[Location, Order], tuple[States, States]] = {}
    for subject, order in {key: None for state in returns for key in state.states}:
        if type(subject) is Symbol:
            if_true, if_false = (
                _change_if(frame, returns, (subject, order), truth) for truth in (True, False)
            )
            if if_true is not None and if_false is not None and not if_true.same_as(if_false):
                found[subject, order] = (if_true, if_false)
    return found


def _change_if(frame: Frame, returns: list[State], key: StateKey, truth: bool) -> States | None:
    """The change of state on the paths whose result may have this truth."""
    whole = None
    for state in returns:
        result = state.registers[0]
        entry: States | None = state.states.get(key, AS_ON_ENTRY)
        for test in result.test.states if result.test else ():
            if test.key == key and test.current is entry:
                entry = test.if_true if truth else test.if_false
        if entry is not None and frame.engine.truth_of(result) in (None, truth):
            change = outcomes.as_change(entry) or AS_ON_ENTRY
            whole = change if whole is None else whole.join(change)
    return whole


def _beyond(raised: Outcome, returned: Outcome | None) -> Outcome | None:
    """A caller assumes that any call may fail before or after its effects. This keeps what that misses."""
    if returned is None:
        return raised
    raised.known, raised.disturbed = {}, ()
    raised.states = {key: entry.handed_on() for key, entry in raised.states.items()}
    has_states = any(
        type(key[0]) is Alloc
        or key not in returned.states
        or not entry.same_as(returned.states[key].handed_on())
        for key, entry in raised.states.items()
    )
    for location in [location for location in raised.writes if type(location) is Symbol]:
        usual = returned.writes.get(location, EMPTY_RECORD)
        kept = {
            key: value
            for key, value in raised.writes[location].items()
            if _adds_flows(value, usual.get(key, SOMETHING), raised, location.children.get(key))
        }
        if kept:
            raised.writes[location] = kept
        else:
            del raised.writes[location]
    has_writes = any(type(location) is Symbol for location in raised.writes)
    if has_writes or has_states or _adds_flows(raised.result, SOMETHING, raised):
        return raised
    return None


def _adds_flows(
    value: Value, usual: Value, outcome: Outcome, old: Symbol | None = None, depth: int = 0
) -> bool:
    """`old` is what the place held before the call."""
    if any(origin not in usual.flows for origin in value.flows):
        return True
    for ref in value.refs:
        if type(ref) is Symbol and ref not in usual.refs and not ref.is_static and ref is not old:
            return True
        if type(ref) is Alloc and ref not in usual.refs and depth < 2:
            parts = outcome.writes.get(ref, EMPTY_RECORD).values()
            if any(_adds_flows(part, SOMETHING, outcome, None, depth + 1) for part in parts):
                return True
    return False
