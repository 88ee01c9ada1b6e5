"""Results such as `ok, value`, in which one item tells which `return` the others came from."""

from collections.abc import Hashable
from itertools import permutations
from typing import NamedTuple, TypeVar

from qualpy_plugins.text import histories

from qualpy.inference.language import boundary
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import TRUE, Knowledge, Test
from qualpy.inference.store.references import LENGTH, Alloc
from qualpy.inference.store.values import Tag, Value

_Key = TypeVar("_Key")
_LONGEST = 3


class _Side(NamedTuple):
    """As a key of knowledge: the item with this ident is the one that goes with a flag's outcome."""

    of: Hashable
    flag: int
    outcome: bool


class Flagged:
    """The results of this kind in one analysis."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._sides: dict[Hashable, Value] = {}

    def with_tests(self, result: Value) -> Value:
        """For a call's result, which has a tuple for each `return`."""
        frame = self._frame
        if result.test is not None and len(result.test.items) == 1:
            return self._with_test_in_a_field(result, result.test.items[0])
        tuples = [ref for ref in result.refs if type(ref) is Alloc and ref.kind is frame.engine.tuple]
        if len(tuples) < max(len(result.refs), 2) or any(ref.many for ref in tuples):
            return result
        length, *others = {heap.layout(frame, result.only(ref), demand=False) for ref in tuples}
        if others or not isinstance(length, int) or length > _LONGEST:
            return result
        columns = [[heap.read_item(frame, result.only(ref), (at,)) for ref in tuples] for at in range(length)]
        tests = list(result.test.items if result.test and result.test.items else [Test({}, {})] * length)
        idents: dict[int, Hashable] = {}
        for flag, at in permutations(range(length), 2):
            truths, items = [*map(frame.engine.truth_of, columns[flag])], columns[at]
            is_same = items[0].ident is not None and len({each.ident for each in items}) == 1
            if len(set(truths)) == 1 or is_same or not any(each.is_traced() for each in items):
                continue
            if at not in idents:
                idents[at] = self._named(tuples, at)
            sides = []
            for outcome in (True, False):
                possible = [
                    each for each, truth in zip(items, truths, strict=True) if truth is not (not outcome)
                ]
                side, known = _Side(idents[at], flag, outcome), tests[flag].side(outcome)
                self._sides[side] = frame.join_all(possible or items)
                sides.append(None if known is None else known | {side: TRUE})
            tests[flag] = tests[flag]._replace(if_true=sides[0], if_false=sides[1])
        return result.with_test(Test({}, {}, items=tuple(tests))) if idents else result

    def _with_test_in_a_field(self, result: Value, test: Test) -> Value:
        """As in `{"valid": False, "error": text}`, where that item is what the caller tests."""
        frame, made = self._frame, [ref for ref in result.refs if type(ref) is Alloc and not ref.many]
        key, *others = {boundary.verdict_key(frame, each) for each in made} or (None,)
        if key is not None and not others and len(made) == len(result.refs):
            flag = frame.join_all([frame.state.heap[each][key] for each in made])
            flag = flag.named(frame.fresh_ident()).with_test(test)
            for each in made:
                record = frame.state.heap[each]
                # A named tuple has it by its position too.
                positions = [at for at in record if type(at) is tuple and _is_flag(frame, record[at])]
                places = [key, *positions[:1]] if LENGTH in record else [key]
                heap.replace(frame, each, record | dict.fromkeys(places, flag))
        return result

    def _named(self, tuples: list[Alloc], at: int) -> Hashable:
        frame, ident = self._frame, self._frame.fresh_ident()
        for location in tuples:
            record = frame.state.heap[location]
            heap.replace(frame, location, record | {(at,): record[at,].named(ident)})
        return ident

    def note_branch(self, shown: Knowledge) -> None:
        registers = self._frame.state.registers
        for side in (each for each in shown if type(each) is _Side) if self._sides else ():
            kept = self._sides[side]
            for register, value in enumerate(registers):
                if value.ident == side.of and (refs := _among(value.refs, kept.refs)):
                    flows = _among(value.flows, kept.flows)
                    narrowed = self._frame.refined(Value(refs, flows, value.facts, value.ident, value.test))
                    # Under a name of its own, what it goes on to pass is kept where the sides meet again.
                    registers[register] = narrowed.named(("side", *side))


def item(frame: Frame, owner: Value, key: Value, found: Value) -> Value:
    """A tuple's flag that is taken by its index has its test, as one that is unpacked does."""
    tests = owner.test.items if owner.test else ()
    index, *others = (len(tests) > 1 and frame.engine.constants_of(key)) or (None,)
    is_known = type(index) is int and not others and -len(tests) <= index < len(tests)
    return found.with_test(tests[index]) if is_known and isinstance(index, int) else found


def _is_flag(frame: Frame, value: Value) -> bool:
    return value.refs.keys() == {frame.engine.boolean}


def _among(held: dict[_Key, Tag], kept: dict[_Key, Tag]) -> dict[_Key, Tag]:
    """With the labels that each has on this side, and any plain ones that it has got since."""
    return {
        key: (label.combine(kept[key][0], histories.split(labels)[0]), trace)
        for key, (labels, trace) in held.items()
        if key in kept
    }
