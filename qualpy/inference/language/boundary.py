"""Entering and leaving a function."""

from collections.abc import Iterable

from qualpy.inference.calling import construction, contracts
from qualpy.inference.checking import access, declared, requirements
from qualpy.inference.language import suspension
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents, heap, merging
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Test
from qualpy.inference.store.references import NONE, RESULT, SAVED, UNKNOWN, Alloc, Key
from qualpy.inference.store.state import EMPTY_RECORD, Record, State
from qualpy.inference.store.values import NONE_VALUE, NOTHING, SOMETHING, Value
from qualpy.ir import ops
from qualpy.ir.code import Graph
from qualpy.ir.operands import successors
from qualpy.program.entities import Class
from qualpy.program.types import ANY, Form

_RESUMES_AT, _CELLS = "#arg resumes at", "#arg cells"


def _register_field(register: int) -> str:
    return f"#arg register {register}"


def enter(frame: Frame, graph: Graph) -> list[tuple[int, State]]:
    """The blocks at which the function starts, each with its state."""
    engine, code = frame.engine, frame.function.code
    constants = [engine.literal(constant) for constant in reversed(graph.constants)]
    state = frame.state = State([NOTHING] * graph.registers + constants)
    if code.has_cells and code.kind == "function":
        frame.cells = frame.new(engine.made("frame", frame.function))
    if code.is_generator:
        frame.output = frame.new(engine.generator)
    frame.parameters = [_parameter(frame, index) for index in range(len(code.parameters))]
    if frame.signature.marked:
        contracts.on_entry(frame)
    state = frame.state
    state.registers[: len(frame.parameters)] = frame.parameters
    return _resume(frame, graph) if frame.context.phase in ("exit", "throw") else [(0, state)]


def _parameter(frame: Frame, index: int) -> Value:
    value = frame.value_of(frame.engine.root(index))
    return frame.hooks.argument(index, value) if frame.context.entry else value


def _resume(frame: Frame, graph: Graph) -> list[tuple[int, State]]:
    """A generator that is a context manager goes on after its `yield`."""
    saved = frame.value_of(frame.engine.root(SAVED))
    frame.state.states.clear()
    if frame.cells is not None:
        frame.cells = heap.read_item(frame, saved, _CELLS)
    pauses = [
        (block, block.ops[-1]) for block in graph.blocks if block.ops and type(block.ops[-1]) is ops.Yield
    ]
    chosen = frame.constants(heap.read_item(frame, saved, _RESUMES_AT)) if len(pauses) > 1 else None
    starts = []
    for block, op in pauses:
        assert type(block.end) is ops.Jump
        target = block.handler if frame.context.phase == "throw" else block.end.to
        if target >= 0 and (chosen is None or op.node in chosen):
            state = frame.state.copy()
            for register in graph.blocks[target].live:
                state.registers[register] = heap.read_item(frame, saved, _register_field(register))
            state.exception = SOMETHING
            starts.append((target, state))
    return starts


def pause(frame: Frame, op: ops.Yield, live: Iterable[int]) -> None:
    """The result of entering a generator as a manager: what it yields, and all that it needs to go on."""
    record: Record = {
        _register_field(register): frame.get(register) for register in live if register != op.target
    }
    record[RESULT] = frame.stepped(frame.get(op.source), f"yielded by {frame.function.name}()")
    record[_RESUMES_AT] = frame.engine.constant(op.node)
    if frame.cells is not None:
        record[_CELLS] = frame.cells
    frame.state.registers = [frame.new(frame.engine.made("paused", frame.function), record)]


def leave_by_return(frame: Frame, value: Value) -> None:
    code, state, name = frame.function.code, frame.state, frame.function.name
    kind, node = frame.signature.result, frame.node
    if kind is not ANY and not code.is_generator:
        value = declared.with_declared_class(frame, value, kind)
        # A body of just `pass` declares, and returns nothing to check.
        if node or len(code.body) > _LONGEST_EMPTY_BODY:
            requirements.require(frame, value, kind, f"the result of {name}()", node)
    elif kind.form is Form.ITERATOR and len(kind.arguments) == 3:
        requirements.require(frame, value, kind.arguments[2], f"the result of {name}()", node)
        value = declared.assume(frame, value, kind.arguments[2], f"the result of {name}()")
    call = frame.context.entry

    if call is not None and call.checks_result and not code.is_generator:
        expected = frame.program.signature(call.prototype).result
        requirements.require(frame, value, expected, f"the response of {name}()", node)
    if frame.signature.marked:
        contracts.on_return(frame, value)
    if state.restrictions:
        access.check_escape(frame, value, "is returned")
    if state.states and not frame.is_library and not frame.context.phase:
        suspension.check_lazy_result(frame, value)
    frame.hooks.returning(value)
    value = _with_verdicts(frame, value)
    if NONE in value.refs and frame.engine.follows_numbers and not value.refs[NONE][1]:
        tag = (label.NO_LABELS, frame.step(f"{name}() returns None"))
        value = Value(value.refs | {NONE: tag}, value.flows, value.facts, value.ident, value.test)
    elif node:
        value = frame.stepped(value, f"returned by {name}()")
    if frame.context.phase:
        # Returning after an exception was thrown in swallows it.
        value = (
            frame.engine.constant(frame.context.phase == "throw")
            if frame.context.phase != "enter"
            else NOTHING
        )
    elif code.is_generator:
        heap.write(frame, frame.output, RESULT, value)
        value = frame.output
    frame.state.leaving = frame.step(f"{name}() returns here" if node else f"{name}() comes to its end")
    frame.state.registers = [frame.engine.unannotated(value) if not kind.is_marked else value]


def _with_verdicts(frame: Frame, value: Value) -> Value:
    """Keeps what this path has shown of a flag, also of one in a tuple, a dict or an object."""
    state, location = frame.state, value.location()
    known = state.known.get(value.ident)
    if state.states and known is not None and known.truth is not None and frame.engine.boolean in value.refs:
        return value.with_facts(frame.engine.constant(known.truth).facts)
    if type(location) is not Alloc or value.test is not None:
        return value
    if location.kind is not frame.engine.tuple:
        key, is_true = (
            None if location.many or state.states else verdict_key(frame, location),
            known and known.truth,
        )
        if (key is not None or is_true) and _may_return_none(frame):
            # It is a refusal as a whole, and stays true when it is made one with those of other returns.
            return value.with_test(Test({}, None)) if is_true else value
        flags = () if key is None else (Test(*merging.implied(frame, state, state.heap[location][key])),)
        return value.with_test(Test({}, {}, items=flags)) if flags else value
    length = heap.layout(frame, value, demand=False)
    if length not in (2, 3) or not isinstance(length, int):
        return value
    items = (heap.read_item(frame, value, (index,)) for index in range(length))
    return value.with_test(
        Test({}, {}, items=tuple(Test(*merging.implied(frame, state, item)) for item in items))
    )


def _may_return_none(frame: Frame) -> bool:
    blocks = frame.engine.graph(frame.function).blocks
    ends = (blocks[at].end for block in blocks for at in (*successors(block.end), block.handler) if at >= 0)
    return any(
        type(end) is ops.Return and end.source < 0 and frame.get(end.source).is_only_none() for end in ends
    )


def verdict_key(frame: Frame, location: Alloc) -> Key | None:
    """The first named item or field that holds a truth value."""
    boolean = frame.engine.boolean
    for key, held in frame.state.heap.get(location, EMPTY_RECORD).items():
        name = key[0] if type(key) is tuple else key
        if boolean in held.refs and len(held.refs) == 1 and type(name) is str and name[:1].isalpha():
            return key
    return None


_LONGEST_EMPTY_BODY = 24


def raise_exception(frame: Frame, value: Value, cause: str) -> None:
    state = frame.state
    if cause == "assert":
        value = frame.new(UNKNOWN, None, contents.flows_of(frame, value))
        state.unlikely = True
    elif cause == "raise":
        classes = [ref for ref in value.refs if isinstance(ref, Class)]
        if len(classes) == len(value.refs) == 1:
            value = construction.construct(frame, classes[0], Arguments([]))
        at, ending = value.location(), frame.program.builtin_class("SystemExit")
        if type(at) is Alloc and frame.engine.dispatcher.class_of(at.kind) is ending:
            # As with `sys.exit`, the end of the process closes what is open.
            frame.state.unlikely = True
        value = frame.stepped(value, "raised here")
        frame.state.leaving = frame.step("an exception is raised here")
    frame.state.exception = value


def leave_by_exception(frame: Frame, state: State) -> None:
    state.registers = [state.exception if state.exception.refs else NONE_VALUE]
