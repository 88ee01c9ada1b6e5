"""Operations on truth: `bool`, `any`, `all` and identity."""

from collections.abc import Hashable

from qualpy.inference.calling import calls
from qualpy.inference.language import comparisons, iteration
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, heap, membership
from qualpy.inference.store.knowledge import Element, Knowledge, Known, Test, both, cleared
from qualpy.inference.store.references import Alloc
from qualpy.inference.store.values import SOMETHING, Value


def truth(frame: Frame, _: Value, value: Value) -> Value:
    return conditions.negation(frame, conditions.negation(frame, value))


def identical(frame: Frame, one: Value, other: Value) -> Value:
    return comparisons.compare(frame, "is", one, other)


def quantified(is_all: bool, frame: Frame, iterable: Value) -> Value:
    """Where `all` is true or `any` is false, the test held for every element."""
    verdicts = iteration.elements(frame, iterable, drains=False)
    # A plugin may know that they are of only some elements.
    verdicts = frame.hooks.derived("quantified", (iterable,), verdicts)
    implied = verdicts.test.side(is_all) if verdicts.test else None
    knowledge: Knowledge = {}
    for ident, known in (implied or {}).items():
        if known.labels:
            shown = (
                membership.each_cleared(frame, ident.of, known.labels)
                if type(ident) is Element
                else cleared(ident, known.labels)
            )
            knowledge = both(knowledge, shown, frame.domains)
    count = heap.layout(frame, iterable, demand=False) if type(iterable.location()) is Alloc else None
    for index in range(count) if isinstance(count, int) else ():
        item = heap.read_item(frame, iterable, (index,))
        knowledge = both(knowledge, conditions.implications(frame, item, is_all) or {}, frame.domains)
    # Otherwise it came out the other way at least once, which tells of what else it was about.
    once = (verdicts.test.side(not is_all) if verdicts.test else None) or {}
    others = {i: Known(known.labels) for i, known in once.items() if known.labels and not _is_of_element(i)}
    test = Test(knowledge, others) if is_all else Test(others, knowledge)
    return conditions.verdict_value(frame, None, None, _using_up(frame, iterable, test, is_all))


def _using_up(frame: Frame, iterable: Value, test: Test, is_all: bool) -> Test:
    """Like an `in` that fails, it has then come to the end of a one-shot iterator."""
    source = iteration.source_of(frame, iterable) or iterable
    at = source.location()
    if at is None or not all(map(frame.engine.is_generator, frame.kinds(at))):
        return test
    search = calls.call_special(frame, source, "__contains__", [SOMETHING], lambda _: SOMETHING).test
    if search is None:
        return test
    # Until the result is tested, it may have stopped early.
    told = (search.negated() if is_all else search).states
    told = tuple(each._replace(current=each.current.in_doubt()) for each in told)
    frame.state.states.update({each.key: each.current for each in told})
    return test._replace(states=told)


def _is_of_element(ident: Hashable) -> bool:
    return type(ident) is Element or (isinstance(ident, tuple) and bool(ident) and _is_of_element(ident[0]))
