"""What a flag or a list that a loop sets shows afterwards of the guards in that loop."""

from collections.abc import Sequence

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import membership
from qualpy.inference.store.knowledge import Element, Knowledge, Known, Test, either
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import Alloc
from qualpy.inference.store.state import State
from qualpy.ir import operands, ops
from qualpy.ir.code import Block

# A register, and a truth of its value.
_Side = tuple[int, bool]


class LoopFlags:
    def __init__(
        self, frame: Frame, step: ops.Next, blocks: Sequence[Block], last: int, entries: list[State]
    ) -> None:
        """`last` is the loop's last block, and `entries` are the states before it."""
        self._frame, self._step = frame, step
        self._body, self._live = blocks[step.body : last + 1], blocks[step.done].live
        # By block, the flags that it sets, and that had the other truth before the loop.
        self.set_in: dict[int, list[_Side]] = {}
        self._when_set: dict[_Side, Knowledge | None] = {}
        self._before = entries[0].registers.copy() if len(entries) == 1 else []
        for register in self._live if self._before else ():
            value = self._before[register]
            was = frame.engine.truth_of(value) if frame.engine.boolean in value.refs else None
            if was is not None and self._is_only_set(register, not was):
                for at, block in enumerate(self._body, step.body):
                    if any(register in operands.writes(op) for op in block.ops):
                        self.set_in.setdefault(at, []).append((register, not was))

    def note(self, block: int, state: State) -> None:
        """On the way into a block that sets some. Only the variables from before the loop outlast a round."""
        idents = (self._before[register].ident for register in self._live)
        shown = {
            ident: Known(known.labels)
            for ident in idents
            if (known := state.known.get(ident)) is not None and known.labels
        }
        for side in self.set_in[block]:
            self._when_set[side] = either(self._when_set.get(side), shown, self._frame.domains)

    def conclude(self, ends: list[State], skipping: list[State]) -> None:
        """`ends` are the states at the end of a round, and `skipping` those with no round."""
        kept = {} if self._step.is_lazy else self._kept_by_all(ends)
        for state in (*skipping, *ends):
            self._frame.state, iterator = state, state.registers[self._step.iterator]
            tests: dict[int, list[Knowledge]] = {}
            for (register, truth), shown in self._when_set.items():
                if shown and self._frame.engine.truth_of(state.registers[register]) is None:
                    tests.setdefault(register, [{}, {}])[not truth] = shown
            for (register, truth), passed in kept.items():
                shown = membership.each_cleared(self._frame, iterator.ident, passed)
                tests.setdefault(register, [{}, {}])[not truth] = shown
            for register, (if_true, if_false) in tests.items():
                state.registers[register] = state.registers[register].with_test(Test(if_true, if_false))

    def _kept_by_all(self, ends: list[State]) -> dict[_Side, Labels]:
        """The lists and flags that keep their truth only in rounds that pass a guard, and what that shows."""
        if len(ends) != 1:
            return {}
        registers, found = ends[0].registers, {}
        element = Element(registers[self._step.iterator].ident, self._step.node)
        for register in self._live:
            value = registers[register]
            for truth in (False, True) if value.test else ():
                known = (value.test and value.test.side(truth) or {}).get(element)
                is_list = type(value.ident) is Alloc and not truth
                if known and known.labels and (is_list or self._is_only_set(register, not truth)):
                    found[register, truth] = known.labels
        return found

    def _is_only_set(self, register: int, truth: bool) -> bool:
        """Whether all that the loop assigns to it are constants with this truth."""
        frame = self._frame
        writes = (op for block in self._body for op in block.ops if register in operands.writes(op))
        return all(
            type(op) is ops.Move and op.source < 0 and frame.engine.truth_of(frame.get(op.source)) is truth
            for op in writes
        )
