"""Goes through a function's graph in source order, with each loop run to a fixed point."""

from collections.abc import Sequence
from itertools import count

from qualpy.core.orders import Order
from qualpy.core.states import AS_ON_ENTRY, States
from qualpy.inference.language import ageing, boundary, every_round, iteration, transfer, turns
from qualpy.inference.language.loop_flags import LoopFlags
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, folding, heap, merging, partitions, typestate
from qualpy.inference.store.knowledge import FALSE, INDEPENDENT, Element, Search, StateKey
from qualpy.inference.store.references import ELEMENT, Symbol, is_attribute
from qualpy.inference.store.state import NeverReturns, State
from qualpy.inference.store.values import SOMETHING, Value
from qualpy.ir import ops
from qualpy.ir.code import Block, Graph
from qualpy.program.entities import Module

RETURNS, RAISES, YIELDS = -1, -2, -3
# A loop gets more than the least number of rounds only while they have cost less than the budget.
_LEAST_ROUNDS, _MOST_ROUNDS = 2, 16
# Loops nested deeper than this start from where they got to last time.
_FRESH_LOOP_DEPTH = 1
_MAY_RAISE = frozenset({
    ops.Call, ops.GetItem, ops.GetAttr, ops.Binary, ops.Await, ops.Enter, ops.Yield, ops.Unpack,
    ops.Iterate, ops.Import, ops.SetItem, ops.Delete, ops.Compare,
})  # fmt: skip
# An exception from anything else is no evidence that a resource is left open.
_MAY_LEAK = frozenset({ops.Call, ops.GetItem, ops.Await})

Pending = dict[int, list[State]]


class Interpreter:
    def __init__(self, frame: Frame, graph: Graph) -> None:
        self._frame = frame
        self._blocks = graph.blocks
        # The states that wait at each block, and under the negative numbers, at the exits.
        self.pending: Pending = {}
        self._block = graph.blocks[0]
        self._loop_depth = 0
        self._owes_a_round = False
        self._earlier_heads: Pending = {}
        self._turn: turns.Turn | None = None
        # For each `for` loop under way.
        self._flags: list[LoopFlags] = []
        frame.throw = self._throw

    def run(self, starts: list[tuple[int, State]]) -> None:
        for index, state in starts:
            self.send(index, state)
        self._run_blocks(0, len(self._blocks) - 1)

    def send(self, target: int, state: State) -> None:
        waiting = self.pending.get(target)
        if waiting is None:
            self.pending[target] = [state]
        else:
            partitions.add_state(
                self._frame, waiting, state, (0,) if target < 0 else self._blocks[target].live, target
            )

    def _throw(self, state: State) -> None:
        if self._block.handler >= 0:
            self.send(self._block.handler, state)
        else:
            boundary.leave_by_exception(self._frame, state)
            self.send(RAISES, state)

    def _run_blocks(self, index: int, last: int) -> None:
        blocks = self._blocks
        while index <= last:
            block = blocks[index]
            if block.loop is not None:
                self._run_loop(index, block)
                index = block.loop[2]
            elif index in self.pending:
                for state in self.pending.pop(index):
                    for flags in self._flags:
                        if index in flags.set_in:
                            flags.note(index, state)
                    self._run_block(block, state)
            index += 1

    def _run_loop(self, index: int, block: Block) -> None:
        frame = self._frame
        assert block.loop is not None
        first_node, last_node, last = block.loop
        entries = self.pending.pop(index, [])
        inside = {at: self.pending.pop(at) for at in [at for at in self.pending if index < at <= last]}
        if not entries and not inside:
            return
        for state in entries:
            self._forget_shared(state)
        before = (entries or next(iter(inside.values())))[0].copy()
        step = block.end if type(block.end) is ops.Next else None
        skipping = (
            self._start_for_loop(block, step, entries, range(first_node, last_node + 1)) if step else []
        )
        if step is not None:
            self._flags.append(LoopFlags(frame, step, self._blocks, last, entries))
        narrows = frame.engine.follows_numbers
        heads = [state.copy() for state in entries] if narrows else entries
        for state in self._earlier_heads.pop(index, ()):
            partitions.add_state(frame, heads, state, block.live, index, widen=True)
        outside, faults = self.pending, frame.summary.conditional.copy() if narrows else {}
        self._loop_depth += 1
        each_key: Sequence[turns.Turn | None] = ()
        if step is not None and frame.mappings_iterated and len(heads) == 1:
            self._enter(block, heads[0])
            each_key = turns.of_loop(frame, frame.get(step.iterator), self._blocks[step.body : last + 1])

        def one_round() -> tuple[list[State], list[State]]:
            """The states at the end of a round: as they are, and aged."""
            self.pending = {at: [state.copy() for state in states] for at, states in inside.items()}
            for turn in each_key or (None,):
                for head in heads:
                    self._turn = turn
                    self._run_block(block, head.copy())
                self._run_blocks(index + 1, last)
            ends = self.pending.pop(index, [])
            aged = [state.copy() for state in ends] if step else ends
            for state in aged:
                frame.state = state
                ageing.age(frame, state, before, block.live, range(first_node, last_node + 1))
            return ends, aged

        work_before, budget = frame.summary.work, frame.limits.loop
        for rounds in count(1):
            ends, aged = one_round()
            kept = [state.copy() for state in aged] if narrows else aged
            grown = [
                partitions.add_state(frame, heads, state, block.live, index, widen=True) for state in aged
            ]
            if not any(grown) and not (self._owes_a_round and rounds == self._loop_depth == 1):
                break
            # To stop before any way out has opened would make all that follows seem dead.
            has_way_out = step is not None or any(at != RAISES for at in self.pending)
            is_spent = rounds >= _LEAST_ROUNDS and frame.summary.work - work_before > budget
            # Nested loops multiply their rounds. In a costly function, they share those of the outermost.
            is_shared = self._loop_depth > 1 and frame.summary.work > frame.limits.detail
            if rounds >= _MOST_ROUNDS or (has_way_out and (is_spent or is_shared)):
                frame.caps["rounds of a loop"] = None
                self._owes_a_round |= is_shared
                break
        for _ in range(2 if narrows else 0):
            if not merging.narrow(frame, heads, [*entries, *kept], block.live):
                break
            frame.forget_value_faults(faults)
            ends, kept = one_round()
        self._loop_depth -= 1
        self._owes_a_round &= self._loop_depth > 0
        if self._loop_depth >= _FRESH_LOOP_DEPTH:
            self._earlier_heads[index] = heads
        leaving, self.pending = self.pending, outside
        for target, states in leaving.items():
            for state in states:
                self.send(target, state)
        if step is not None:
            self._end_for_loop(block, step, before, skipping, ends)
        if frame.independent_loops and frame.independent_loops[-1][0].start == first_node:
            frame.independent_loops.pop()

    def _start_for_loop(
        self, block: Block, step: ops.Next, entries: list[State], nodes: range
    ) -> list[State]:
        """The states in which it has no round. It is left in those or after a round, not once widened."""
        frame, skipping = self._frame, []
        for state in entries:
            self._enter(block, state)
            iterator = frame.get(step.iterator)
            if isinstance(iterator.ident, tuple) and iterator.ident[0] == INDEPENDENT and state is entries[0]:
                frame.independent_loops.append((nodes, iterator, {}))
                frame.carried = frozenset(block.live)
            if not conditions.has_elements(frame, iterator):
                frame.state = state.copy()
                # On the path without a round, there are no elements to be in any state.
                typestate.forget(frame, heap.read_item(frame, iterator, ELEMENT))
                if type(iterator.ident) is Search:
                    # It counts up to the length of something, which is then empty.
                    typestate.rule_out(frame, {iterator.ident: FALSE})
                skipping.append(frame.state)
        return skipping

    def _end_for_loop(
        self, block: Block, step: ops.Next, before: State, skipping: list[State], ends: list[State]
    ) -> None:
        frame, flags = self._frame, self._flags.pop()
        passed_by_all = every_round.Passed(step, ends)
        if ends and ends[0].states and not frame.engine.settings.strict and self._counts_tries(step, ends):
            for state in ends:
                state.states = {
                    key: entry.in_doubt() if key not in before.states else entry
                    for key, entry in state.states.items()
                }
        flags.conclude(ends, skipping)
        for state in (*skipping, *ends):
            self._enter(block, state)
            passed_by_all.learn(frame)
            self._leave_loop(step)

    def _counts_tries(self, step: ops.Next, ends: list[State]) -> bool:
        """Whether some number leaves the loop, as the last try does. It may then never run to its end."""
        frame = self._frame
        frame.state, iterator = ends[0], ends[0].registers[step.iterator]
        if frame.engine.number not in heap.read_item(frame, iterator, ELEMENT).refs:
            return False
        counter = Element(iterator.ident, step.node)
        tests = (
            ident for ident in ends[0].known if type(ident) is tuple and len(ident) == 3 and counter in ident
        )
        truths = (
            {state.known[test].truth if test in state.known else None for state in ends} for test in tests
        )
        return any(each in ({True}, {False}) for each in truths)

    def _forget_shared(self, state: State) -> None:
        """A loop may wait for another thread or a callback to change a field."""
        self._frame.state = state
        for location, record in list(state.heap.items()):
            if type(location) is Symbol and any(is_attribute(key) for key in record):
                heap.disturb(self._frame, location)

    def _enter(self, block: Block, state: State) -> None:
        frame = self._frame
        self._block, frame.state, frame.has_handler = block, state, block.handler >= 0
        frame.is_tried = block.is_tried

    def _run_block(self, block: Block, state: State) -> None:
        frame = self._frame
        self._enter(block, state)
        watches = frame.has_handler or frame.engine.settings.strict
        most_objects = frame.limits.objects
        ignored = frame.function.code.ignored_nodes
        frame.summary.work += len(block.ops) + 1
        try:
            for op in block.ops:
                frame.node, frame.allocated, frame.failed = op.node, 0, None
                kind = type(op)
                if ignored:
                    frame.mute(ignored.get(op.node))
                if (
                    watches
                    and kind in _MAY_RAISE
                    and (frame.has_handler or frame.state.states)
                    and self._is_risky(op)
                ):
                    value = self._run_risky(op)
                else:
                    value = transfer.TRANSFERS[kind](frame, op)
                if value is not None:
                    if frame.muted is not None:
                        value = frame.silenced(value)
                    if len(value.refs) > most_objects:
                        value = folding.flattened(frame, value)
                    if value.ident is None:
                        value = value.named((op.node, 0))
                    frame.state.registers[op.target] = value  # type: ignore[union-attr]
            frame.node, frame.allocated = block.end.node, 1000
            if ignored:
                frame.mute(ignored.get(frame.node) if frame.node else None)
            self._finish_block(block)
        except NeverReturns:
            frame.call, frame.spelling, frame.arguments = None, "", ()

    def _is_risky(self, op: ops.Op) -> bool:
        """A module's attribute is as safe as the name would be within the module."""
        owner = self._frame.state.registers[op.owner].refs if type(op) is ops.GetAttr else ()
        return not owner or not all(isinstance(ref, Module) for ref in owner)

    def _run_risky(self, op: ops.Op) -> Value | None:
        """It may raise before or after its effects, but then has closed what it closes and opened nothing."""
        frame = self._frame
        failed = frame.state.copy()
        failed.exception, failed.unlikely = SOMETHING, True
        result, frame.is_safe_call = None, False
        try:
            return (result := transfer.TRANSFERS[type(op)](frame, op))
        finally:
            after = frame.state
            # Wrapping a resource hardly fails.
            is_call = result is not None and type(op) in (ops.Call, ops.GetItem) and failed.states
            wrapped = contents.reachable(frame, [result]) if is_call and result else {}
            if type(op) in _MAY_LEAK:
                merging.merge_heaps(frame, failed, after)
            for key, entry in list(failed.states.items()):
                later = after.states.get(key, entry)
                if later is not entry and self._may_not_have_happened(key[1], later):
                    continue
                if entry.duty is not None and later.duty is None:
                    failed.states[key] = later
                    if later.possible is not entry.possible and not frame.engine.settings.strict:
                        # A `close` hardly fails, so a handler's `rollback` doesn't come after it.
                        del failed.states[key]
                elif entry.duty is None and later.duty is None and not later.same_as(entry):
                    failed.states[key] = entry.join(later).in_doubt()
                elif entry.duty is not None and (
                    type(op) not in _MAY_LEAK
                    or frame.is_safe_call
                    or self._block.cleans_up
                    or (key[0] in wrapped and not frame.engine.settings.strict)
                ):
                    failed.states[key] = entry.handed_on()
            if len(after.states) > len(failed.states) and not frame.engine.settings.strict:
                failed.states.update(self._closed_for_callers(failed, after))
            self._throw(failed)

    def _closed_for_callers(self, failed: State, after: State) -> dict[StateKey, States]:
        """A failed `close` of what a caller has opened leaves that caller no duty either."""
        return {
            key: later.join(AS_ON_ENTRY).in_doubt()
            for key, later in after.states.items()
            if type(key[0]) is Symbol
            and key not in failed.states
            and not any(state is None or state.must_leave for state in later.possible)
            and not self._may_not_have_happened(key[1], later)
        }

    def _may_not_have_happened(self, order: Order, later: States) -> bool:
        """A library's `close` closes even if it fails. A user's `commit` that fails has not committed."""
        is_users = not self._frame.program.qualifiers.orders[order].key.startswith("<")
        return is_users and later.sure and not self._block.cleans_up

    def _finish_block(self, block: Block) -> None:
        frame, end = self._frame, block.end
        if type(end) is ops.Jump:
            last = block.ops[-1] if block.ops else None
            if type(last) is ops.Yield and self._pause(last, end.to):
                return
            self.send(end.to, frame.state)
        elif type(end) is ops.Branch:
            self._branch(end)
        elif type(end) is ops.Return:
            boundary.leave_by_return(frame, frame.get(end.source))
            self.send(RETURNS, frame.state)
        elif type(end) is ops.Raise:
            boundary.raise_exception(frame, frame.get(end.source), end.cause)
            self._throw(frame.state)
        elif type(end) is ops.Next:
            self._next(end)

    def _pause(self, op: ops.Yield, resumes_at: int) -> bool:
        """True if the analysis of this phase ends at the `yield`."""
        frame, resumed = self._frame, self._blocks[resumes_at]
        frame.summary.reads_sent |= op.target in resumed.live
        if frame.context.phase == "enter":
            live = (*resumed.live, *(self._blocks[self._block.handler].live if frame.has_handler else ()))
            boundary.pause(frame, op, live)
            self.send(RETURNS, frame.state)
            return True
        paused = frame.state.copy()
        paused.registers = [frame.output]
        self.send(YIELDS, paused)
        return False

    def _branch(self, end: ops.Branch) -> None:
        frame, state = self._frame, self._frame.state
        value = frame.get(end.condition)
        verdict = conditions.truth(frame, value)
        if verdict is None:
            frame.demand_value(value)
        for outcome, target in ((True, end.if_true), (False, end.if_false)):
            knowledge = None if verdict is (not outcome) else conditions.implications(frame, value, outcome)
            if knowledge is None:
                continue
            frame.state = state.copy() if outcome and verdict is None else state
            if value.test is None or not value.test.states or conditions.settle_states(frame, value, outcome):
                if verdict is None or value.test is not None:
                    frame.learn(knowledge)
                if verdict is None:
                    otherwise = self._blocks[end.if_false if outcome else end.if_true]
                    frame.hooks.branched(value, knowledge, otherwise)
                if verdict is None and frame.state.states:
                    typestate.rule_out(frame, knowledge)
                self.send(target, frame.state)

    def _next(self, end: ops.Next) -> None:
        frame = self._frame
        iterator = frame.get(end.iterator)
        element = self._turn.element(frame) if self._turn else iteration.element(frame, iterator)
        if element.refs and not iteration.is_exhausted(frame, iterator):
            ident = Element(iterator.ident, end.node)
            frame.state.registers[end.target] = Value(element.refs, element.flows, element.facts, ident)
            self.send(end.body, frame.state)

    def _leave_loop(self, end: ops.Terminator) -> None:
        frame = self._frame
        assert type(end) is ops.Next
        if end.drains:
            frame.node, frame.allocated = end.node, 2000
            try:
                iteration.drain(frame, frame.get(end.iterator))
            except NeverReturns:
                return
        self.send(end.done, frame.state)
