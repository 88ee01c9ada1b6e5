"""Applies a callee's summary at one call. Whatever lies outside its effects is left alone."""

from qualpy.core.states import States
from qualpy.inference.calling.substitution import Substitution
from qualpy.inference.checking import access, failures, mixing
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import (
    checked_parts,
    constraints,
    contents,
    evidence,
    heap,
    last_stores,
    outside,
    typestate,
)
from qualpy.inference.results import Fault
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import StateTest, Test, View
from qualpy.inference.store.references import (
    ANY_ITEM,
    MOVED,
    Alloc,
    Location,
    Symbol,
    is_attribute,
)
from qualpy.inference.store.state import EMPTY_RECORD, NeverReturns, Record
from qualpy.inference.store.summary import IN_PROGRESS, IN_THE_CALL, Outcome, Summary
from qualpy.inference.store.values import (
    NOTHING,
    PLAIN,
    Trace,
    Value,
    followed_by,
    pointing_to,
    then,
)


def reach_sinks(frame: Frame, summary: Summary, substitution: Substitution) -> None:
    callee = substitution.callee
    frame.applied[summary.name.removesuffix(IN_PROGRESS)] = None
    frame.has_evidence |= summary.gives_evidence
    if not callee.module.is_stub:
        frame.callees[callee.key] = None
    frame.summary.has_checks |= summary.has_checks
    last = PLAIN
    if (summary.needs or summary.relayed) and frame.state.states and frame.engine.has_receiver(callee):
        last = (frame.hooks.entering(substitution.resolve(frame.engine.root(0)), label.NO_LABELS), ())
    for symbol in summary.needs:
        if flows := substitution.flows(symbol):
            constraints.emit(frame, flows, ("need", summary.name, symbol.text), last)
    if summary.needs and (frame.is_elsewhere or summary.runs_elsewhere):
        frame.summary.runs_elsewhere = frame.is_library
        frame.background[summary.name, frame.node] = (callee, substitution.roots, summary)
    for (one, other), (first, second) in summary.mixed.items():
        sides = followed_by(substitution.flows(one), first), followed_by(substitution.flows(other), second)
        mixing.check_flows(frame, *sides, f"{frame.spelling or callee.name}()")
    for (symbol, bound), tag in summary.relayed.items():
        node = frame.node_of(substitution.resolve(symbol.root))
        sink = bound._replace(what=f"{frame.spelling or callee.name}()")
        constraints.sink(
            frame,
            followed_by(substitution.flows(symbol), then(tag, last)),
            sink,
            node,
            frame.calls_given and not substitution.is_library,
        )


def apply_summary(frame: Frame, summary: Summary, generic: Summary, substitution: Substitution) -> Value:
    reach_sinks(frame, summary, substitution)
    if summary.requires or summary.conditional or summary.changes or summary.touches:
        _check_obligations(frame, summary, generic, substitution)
    escaping = [value for symbol in summary.escapes if (value := substitution.escaping(symbol)) is not None]
    if summary.name.endswith(IN_PROGRESS):
        frame.lost_in_a_cycle.update(at for value in escaping for at in value.locations())
    for symbol in summary.may_release:
        typestate.give_away(frame, substitution.resolve(symbol))
    if summary.raised is not None:
        before = frame.state
        frame.state = before.copy()
        frame.state.exception = _apply_outcome(frame, summary.raised, substitution, escaping)
        failures.doubt_held_locks(frame.state, before)
        frame.state.unlikely = True
        frame.throw(frame.state)
        frame.state = before
    if summary.raises and frame.state.states and failures.is_a_way_out(frame, generic, substitution.callee):
        is_untouched = summary.raised is None and not (summary.changed or escaping)
        given = {} if is_untouched else contents.reachable(frame, list(substitution.roots.values()))
        for kind in summary.raises:
            failed = frame.state.copy()
            failed.exception = pointing_to(frame.new_location(kind))
            failed.leaving = frame.step(f"{frame.spelling or substitution.callee.name}() raises an exception")
            failed.states = {
                key: entry.handed_on() if key[0] in given else entry for key, entry in failed.states.items()
            }
            frame.throw(failed)
    if summary.returned is None:
        for value in escaping:
            outside.escape(frame, value)
        raise NeverReturns
    return _apply_outcome(frame, summary.returned, substitution, escaping)


def revisit_background(frame: Frame) -> None:
    """A thread, task or callback that was started here also meets what was stored after its start."""
    for (name, node), (callee, roots, summary) in frame.background.items():
        frame.node = node
        substitution = Substitution(frame, callee, roots)
        for symbol in summary.needs:
            constraints.emit(frame, substitution.flows(symbol), ("need", name, symbol.text))


def _call_step(frame: Frame, substitution: Substitution) -> Trace:
    return frame.step(f"{IN_THE_CALL}{frame.spelling or substitution.callee.name}()")


def _check_obligations(frame: Frame, summary: Summary, generic: Summary, substitution: Substitution) -> None:
    """What is wrong only for these arguments is reported here, where that is known."""
    into = _call_step(frame, substitution)
    for (symbol, state), use in summary.requires.items():
        typestate.require(frame, substitution.resolve(symbol), state, into + use, frame.node)
    for symbol, steps in summary.changes.items():
        value = substitution.resolve(symbol)
        access.note_change(frame, value, steps=into + steps)
        # A store under a key that the callee was given may be a different one in each round of a loop.
        written = summary.returned.writes.get(symbol, {}) if summary.returned else {}
        if frame.engine.settings.strict or (written and ANY_ITEM not in written):
            access.note_part(frame, value, "", is_write=True)
    for symbol in summary.touches:
        access.note_use(frame, substitution.resolve(symbol))
    for key, fault in summary.conditional.items():
        is_own = key in generic.conditional and key not in generic.left_to_callers
        if substitution.is_library or not is_own:
            _blame(frame, fault, into)
            if key in summary.left_to_callers:
                frame.summary.left_to_callers.add((frame.site(), fault.code))
        elif generic.context.level:
            # It is reported by that analysis, which no entry point may lead to.
            frame.applied[generic.name] = None


def _blame(frame: Frame, fault: Fault, into: Trace) -> None:
    if not (frame.isolated and (fault.code == "leak" or fault.code.endswith("-state"))):
        frame.fault(fault.code, fault.message, into + fault.steps, blame=True)


def _apply_outcome(
    frame: Frame, outcome: Outcome, substitution: Substitution, escaping: list[Value]
) -> Value:
    frame.summary.work += sum(map(len, outcome.writes.values())) + len(outcome.states) // 4
    # Everything is read before anything is written.
    result = substitution.value(outcome.result)
    made: list[tuple[Alloc, Record]] = []
    writes: list[tuple[Value, Record, bool]] = []
    for location, inner in outcome.writes.items():
        record = {key: substitution.value(value) for key, value in inner.items()}
        if isinstance(location, Alloc):
            made.append((substitution.location(location), record))
        else:
            writes.append((substitution.written_to(location), record, location.is_static))
    subjects = {key[0]: _subject(key[0], substitution) for key in outcome.states}
    disturbed = [substitution.resolve(symbol) for symbol in outcome.disturbed]
    known = outcome.known and substitution.knowledge(outcome.known)
    test = outcome.result.test and substitution.test(outcome.result.test)

    frame.state.heap.update(made)
    if outcome.disturbs_globals:
        heap.forget_globals(frame)
    for value in disturbed:
        for location, _ in heap.locations_of(value):
            heap.disturb(frame, location)
    for write in writes:
        _write(frame, *write)
    for value in escaping:
        outside.escape(frame, value)
    tests = _apply_states(frame, outcome, subjects, substitution) if outcome.states else []
    for write in writes if outcome.states else ():
        _hand_on_unseen(frame, *write)
    for (symbol, _), told in outcome.state_queries.items():
        tests += typestate.test(frame, substitution.resolve(symbol), *told) if any(told) else []
    if outcome.view is not None:
        symbol, kinds, added = outcome.view
        result = result.named(View(substitution.resolve(symbol).ident, kinds, added, frame.fresh_ident()))
    if known:
        frame.learn(known)
    if outcome.checked_parts:
        result = result if result.ident is not None else result.named(frame.fresh_ident())
        checked_parts.learn(frame, frame.state, result.ident, outcome.checked_parts)
    if test or tests:
        return result.with_test((test or Test({}, {}))._replace(states=tuple(tests)))
    return result


def _hand_on_unseen(frame: Frame, owner: Value, record: Record, is_global: bool) -> None:
    """Each call of a function that opens it only once seems to open another.

    So a global is never held to have lost one, nor a field that has got more than it can tell apart.
    """
    if is_global:
        for value in record.values():
            typestate.hand_on(frame, value)
    elif stored := [ref for value in record.values() for ref in value.refs if type(ref) is Alloc]:
        held = contents.reachable(frame, [owner])
        typestate.hand_on(frame, Value({ref: PLAIN for ref in stored if ref not in held}))


def _subject(location: Location, substitution: Substitution) -> Value:
    if isinstance(location, Symbol):
        value = substitution.resolve(location)
        return value.named(None) if location.many else value
    return Value({substitution.location(location): PLAIN})


def _write(frame: Frame, owner: Value, record: Record, is_published: bool) -> None:
    stored = (
        frame.join_all(list(record.values())) if frame.state.states or frame.state.restrictions else NOTHING
    )
    targets = heap.targets(frame, owner, stored, is_change=False, fields=record)
    for location, is_sure in targets:
        if type(location) is Symbol and _is_one_too_many(frame, location, record):
            frame.caps["writes of a summary"] = None
            continue
        if MOVED in record:
            heap.shuffle_at(frame, location)
        if is_sure and all(map(is_attribute, record)) and (isinstance(location, Alloc) or not location.scope):
            heap.replace(frame, location, frame.state.heap.get(location, EMPTY_RECORD) | record)
            continue
        for key, value in record.items():
            if key != MOVED:
                heap.write_at(frame, location, key, value, is_sure, is_published)
    is_exact = not owner.flows and all(is_sure for _, is_sure in targets)
    if not is_exact and all(map(last_stores.is_one_field, record)):
        for key, value in record.items():
            last_stores.note(frame, owner, key, value)


def _is_one_too_many(frame: Frame, location: Symbol, record: Record) -> bool:
    """Callees' stores deep in an argument pile up, as in caches. Past the cap, only outside data counts."""
    written = frame.written.get(location.root, ())
    if location.depth < 2 or len(written) < frame.limits.exact_writes or location in written:
        return False
    if frame.function.code.kind == "module":
        # What it registers decides what others call.
        return False
    return not frame.state.states and not any(evidence.is_hot(frame, value) for value in record.values())


def _apply_states(
    frame: Frame, outcome: Outcome, subjects: dict[Location, Value], substitution: Substitution
) -> list[StateTest]:
    into = _call_step(frame, substitution)

    def here(change: States) -> States:
        return States(
            {state: into + steps for state, steps in change.possible.items()}, change.sure, change.duty
        )

    tests: list[StateTest] = []
    for (location, order), change in outcome.states.items():
        subject = subjects[location]
        if (location, order) in outcome.protocols:
            frame.stepped_protocols.add((subject.location(), order))
        if isinstance(location, Alloc):
            if not frame.isolated:
                entry = here(change)
                duty = None if change.duty is None else frame.node
                frame.state.states[substitution.location(location), order] = States(
                    entry.possible, entry.sure, duty
                )
        elif (location, order) in outcome.state_tests:
            if_true, if_false = outcome.state_tests[location, order]
            tests += typestate.branch(frame, subject, order, here(if_true), here(if_false))
        else:
            # A step of a protocol that is taken on only some paths is paired with the step that undoes it.
            is_doubtful = location.many or (
                None in change.possible and (location, order) in outcome.protocols
            )
            made = here(change).in_doubt() if is_doubtful else here(change)
            typestate.update(frame, subject, order, made, (location, order) in outcome.restored)
    return tests
