"""`all` and `any` don't test the elements that a comprehension's filter leaves out."""

from collections.abc import Hashable
from functools import cached_property

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Element, Knowledge, Known, View
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.ir.code import Block

# A branch's node, and the identity of the block that it doesn't go to.
_Way = tuple[int, int]


class Skipped:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        # What held on each way past a filter.
        self._known: dict[_Way, Knowledge] = {}

    @cached_property
    def _loops(self) -> dict[_Way, int]:
        """For each way straight to a loop's next round, the node of that loop."""
        blocks, found = self._frame.engine.graph(self._frame.function).blocks, {}
        for branch in (block.end for block in blocks if type(block.end) is ops.Branch):
            for taken, other in ((branch.if_true, branch.if_false), (branch.if_false, branch.if_true)):
                block = blocks[taken]
                if not block.ops and type(block.end) is ops.Jump:
                    block = blocks[block.end.to]
                if block.loop and type(block.end) is ops.Next:
                    found[branch.node, id(blocks[other])] = block.end.node
        return found

    def note_branch(self, otherwise: Block) -> None:
        frame = self._frame
        if (way := (frame.node, id(otherwise))) in self._loops:
            self._known[way] = dict(frame.state.known)

    def for_all(self, verdicts: Value) -> Value:
        """What the verdicts show of an element, as far as it also holds for one that was left out."""
        if verdicts.test is None or not self._known:
            return verdicts
        if_true, if_false = (
            side and {ident: self._weakened(ident, known) for ident, known in side.items()}
            for side in verdicts.test[:2]
        )
        return verdicts.with_test(verdicts.test._replace(if_true=if_true, if_false=if_false))

    def _weakened(self, ident: Hashable, shown: Known) -> Known:
        for way, known in self._known.items() if type(ident) is Element and shown.labels else ():
            if type(ident) is Element and self._loops[way] == ident.node and not _has_no_text(ident, known):
                shown = Known(label.in_common(shown.labels, known.get(ident, Known()).labels))
        return shown


def _has_no_text(element: Element, known: Knowledge) -> bool:
    """It is empty, None or of another class, or only white space."""
    own = known.get(element, Known())
    if own.truth is False or own.is_none or own.excluded:
        return True
    return any(type(at) is View and at.of == element and each.truth is False for at, each in known.items())
