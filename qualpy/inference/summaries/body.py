"""Analyses one function in one context."""

from qualpy.inference.calling import bindings, calls
from qualpy.inference.checking import declared
from qualpy.inference.language import boundary
from qualpy.inference.language.interpreter import RAISES, RETURNS, YIELDS, Interpreter
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import constraints, contents, evidence, folding, heap, merging
from qualpy.inference.results import Fault
from qualpy.inference.store import packing
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.references import Alloc, Key, Symbol
from qualpy.inference.store.state import NeverReturns, State, ignore_exception
from qualpy.inference.store.summary import Outputs, Summary
from qualpy.inference.store.values import NOTHING, SOMETHING, Flows, Source, Value, opaque
from qualpy.inference.summaries import export
from qualpy.ir import code as ir
from qualpy.program.entities import Function

_MOST_KINDS = 4


def analyse_body(frame: Frame) -> tuple[Summary, Outputs]:
    overrides = frame.engine.dispatcher.overrides.get(frame.function)
    try:
        returns, raises = _run_graph(frame) if overrides is None else _run_overrides(frame, overrides)
        export.finish(frame, returns, raises)
        evidence.conclude(frame)
        return frame.summary, _outputs(frame)
    finally:
        frame.end()


def _run_graph(frame: Frame) -> tuple[list[State], list[State]]:
    graph = frame.engine.graph(frame.function)
    interpreter = Interpreter(frame, graph)
    starts = boundary.enter(frame, graph)
    start = frame.state.copy()
    interpreter.run(starts)
    frame.throw = ignore_exception
    returns, raises, pauses = (interpreter.pending.get(way, []) for way in (RETURNS, RAISES, YIELDS))
    if frame.context.phase == "throw":
        # The exception goes on, and the `with` statement is what raises it.
        raises += [] if starts else [start]
        for state in raises:
            state.registers, state.unlikely = [frame.engine.constant(False)], False
        return returns + raises, []
    if frame.context.phase == "enter":
        return [state for state in returns if state.registers[0].refs], raises
    # A consumer may stop at any `yield`, and has then seen what was yielded so far.
    for paused in pauses:
        paused.unlikely = True
        for state in returns:
            merging.merge_heaps(frame, state, paused)
    return returns or pauses, raises


def _run_overrides(frame: Frame, methods: tuple[Function, ...]) -> tuple[list[State], list[State]]:
    """The function that stands for all overrides of a method calls each with what it was given."""
    arguments = Arguments([], awaited=True)
    for index, parameter in enumerate(frame.function.code.parameters):
        value = frame.value_of(frame.engine.root(index))
        frame.parameters.append(value)
        if parameter.kind <= ir.ORDINARY:
            arguments.positional.append(value)
        elif parameter.kind == ir.VAR_POSITIONAL:
            arguments.spread = value
        elif parameter.kind == ir.VAR_KEYWORD:
            arguments.mappings = (value,)
        else:
            arguments.named[parameter.name] = value
    start, results = frame.state, [NOTHING]
    # The dicts and tuples that they return, and those that they store, are merged item by item.
    items: folding.Parts = {}
    stored: dict[tuple[Symbol, Key], folding.Parts] = {}
    for method in methods:
        # Each starts afresh, and only its sinks and its result are kept: which one runs is not known.
        frame.state, frame.isolated = start.copy(), 1
        try:
            result = calls.call_value(frame, bindings.value_of_name(frame, method), arguments)
        except NeverReturns:
            continue
        parts, rest = folding.taken_apart(frame, result)
        items = folding.joined(items, parts)
        results.append(folding.flattened(frame, rest))
        _keep_stores(frame, start, stored)
    frame.state, frame.demands = start, {}
    undeclared = (at for at, kind in enumerate(frame.signature.types) if not kind.marks.claim.states)
    frame.summary.may_release = dict.fromkeys(map(frame.engine.root, undeclared))
    result = frame.join_all(results)
    kinds, flows = [ref for ref in result.refs if type(ref) is not Symbol], _undeclared(frame, result.flows)
    if len(kinds) > _MOST_KINDS or any(type(ref) is Alloc for ref in kinds) or len(flows) < len(result.flows):
        result = Value(
            {ref: tag for ref, tag in result.refs.items() if type(ref) is Symbol} | SOMETHING.refs, flows
        )
    for (location, key), held in stored.items():
        heap.write_at(frame, location, key, folding.put_together(frame, held), is_sure=False)
    if items:
        result = frame.join(result, folding.put_together(frame, items))
    frame.state.registers = [
        declared.with_declared_class(frame, result if result.refs else SOMETHING, frame.signature.result)
    ]
    return [frame.state], []


def _undeclared(frame: Frame, flows: Flows) -> Flows:
    """Without what merging took from the fields of the result's declared class, which still has them."""
    classes = [kind.cls for kind in frame.signature.result.options() if kind.cls and not kind.arguments]
    if not frame.engine.uses_markers or not classes:
        return flows
    names = {name for cls in classes for name, _ in frame.engine.marked_fields(cls)}
    return {o: tag for o, tag in flows.items() if tag[1] or type(o) is not Source or o.what not in names}


def _keep_stores(frame: Frame, start: State, stored: dict[tuple[Symbol, Key], folding.Parts]) -> None:
    """An override may store outside data, or one argument, in another."""
    after = frame.state
    for location, record in after.heap.items():
        if type(location) is Symbol and location.parent is None and location.scope is None:
            for key, value in record.items():
                frame.state = after
                parts, rest = folding.taken_apart(frame, value)
                flows = _from_others(contents.flows_of(frame, rest), location)
                if items := {
                    name: new for name, held in parts.items() if (new := _from_others(held, location))
                }:
                    stored[location, key] = folding.joined(stored.get((location, key), {}), items)
                frame.state = start
                if flows:
                    heap.write_at(frame, location, key, opaque(flows), is_sure=False)
                frame.summary.escapes[location] = None


def _from_others(flows: Flows, argument: Symbol) -> Flows:
    """What a method stores in its own object from elsewhere is shared under its own class alone."""
    return {
        origin: tag
        for origin, tag in flows.items()
        if (
            origin.scope is None and origin.root is not argument
            if type(origin) is Symbol
            else argument.key != 0
        )
    }


def _outputs(frame: Frame) -> Outputs:
    summary, context = frame.summary, frame.context
    for cells in frame.lasting:
        constraints.publish(frame, cells, everything=True)
    faults = list(frame.faults.values())
    unless_called: list[Fault] = []
    if not (context.givens or context.aliases or frame.is_library or context.phase):
        for key, fault in summary.conditional.items():
            (unless_called if key in summary.left_to_callers else faults).append(fault)
    roots = (symbol.root.key for symbol in summary.changes if type(symbol) is Symbol)
    return Outputs(
        *packing.pack(frame.constraints),
        tuple(faults),
        tuple(frame.registrations),
        tuple(frame.callees),
        tuple(sorted({root for root in roots if type(root) is int and root >= 0})),
        tuple(frame.observed.values()),
        tuple(unless_called),
        tuple(frame.caps),
        tuple(frame.remarks),
        tuple(frame.applied),
        frame.has_evidence,
        frame.has_been_away,
        frame.function.key,
        frame.has_question,
        context.entry is not None,
    )
