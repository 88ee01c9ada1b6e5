"""Operations whose result says something of their argument: patterns, prefixes, `any` and `all`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qualpy.inference.builtin import characters
from qualpy.inference.calling import callbacks
from qualpy.inference.language import comparisons, conditions, iteration
from qualpy.inference.store import contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Element, Knowledge, Test, View, both, cleared
from qualpy.inference.store.labels import NO_LABELS, Labels
from qualpy.inference.store.references import ANY_ITEM, UNKNOWN
from qualpy.inference.store.values import NONE_VALUE, PLAIN, Value
from qualpy.program.entities import Class

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

PATTERN = "pattern"
# Stands for flags that are not known: it is the one that weakens an anchor.
_ANY_FLAGS = 8


def truth(frame: Frame, _: Value, value: Value) -> Value:
    return conditions.negation(frame, conditions.negation(frame, value))


def quantified(is_all: bool, frame: Frame, iterable: Value) -> Value:
    """Where `all` is true or `any` is false, the test held for every element."""
    verdicts = iteration.elements(frame, iterable, drains=False)
    implied = verdicts.test.side(is_all) if verdicts.test else None
    knowledge: Knowledge = {}
    for ident, known in (implied or {}).items():
        if known.labels:
            subject = ident.of if type(ident) is Element else ident
            if type(ident) is Element and ident.of in frame.mappings_iterated:
                continue  # Checking the keys says nothing of the values.
            knowledge = both(knowledge, cleared(subject, known.labels), frame.domains)
    return conditions.verdict_value(
        frame, None, None, Test(knowledge, {}) if is_all else Test({}, knowledge), verdicts
    )


def subset(frame: Frame, part: Value, whole: Value) -> Value | None:
    """If all that a set was made from is among clean things, that is clean."""
    if not conditions.is_clean(frame, whole) or (source := frame.sets_made_of.get(part.ident)) is None:
        return None
    labels = comparisons.labels_of_members(frame, whole)
    return conditions.verdict_value(frame, None, None, Test(cleared(source, labels), {}), part)


def superset(frame: Frame, whole: Value, part: Value) -> Value | None:
    frame.sets_made_of.setdefault(part.ident, part.ident)
    return subset(frame, part, whole)


def _texts(frame: Frame, value: Value) -> list[str]:
    """The strings that a value, or a tuple's items, may be. Empty unless all are known."""
    is_tuple = all(frame.kinds(ref) == (frame.engine.tuple,) for ref in value.refs)
    constants = frame.constants(heap.read_item(frame, value, ANY_ITEM) if is_tuple else value) or ()
    texts = [constant for constant in constants if isinstance(constant, str)]
    return texts if len(texts) == len(constants) else []


def starts_with(frame: Frame, subject: Value, prefix: Value) -> Value:
    texts = _texts(frame, prefix)
    facts = frame.domains.call("builtins._Text.startswith", [subject.facts, prefix.facts])
    passed: Labels = (
        frozenset({label.ROOTED}) if texts != ["/"] and conditions.is_clean(frame, prefix) else NO_LABELS
    )
    known_start = texts or [frame.domains.prefix(prefix.facts)]
    passed |= frozenset.intersection(*map(characters.after_prefix, known_start))
    if texts == ["/"]:
        passed |= label.lacking(label.OTHER_START)
    failed = label.lacking(label.TWO_SLASHES) if "//" in texts else NO_LABELS
    test = Test(cleared(subject.ident, passed), cleared(subject.ident, failed) if failed else {})
    ident = ("starts with", subject.ident, prefix.ident)
    return conditions.verdict_value(frame, frame.domains.truth(facts), ident, test, subject, prefix)


def ends_with(frame: Frame, subject: Value, suffix: Value) -> Value | None:
    """A host that ends with ".example.com" is one of that domain's."""
    texts, ident = _texts(frame, suffix), subject.ident
    if not texts or not all(text.startswith(".") and text.count(".") > 1 for text in texts):
        return None
    while type(ident) is View and not ident.kinds:
        ident = ident.of
    if type(ident) is not View or not isinstance(ident.how, str) or ident.kinds != characters.URL_KINDS:
        return None
    return conditions.verdict_value(
        frame, None, None, Test(cleared(ident, characters.URL_KINDS), {}), subject
    )


def replace_text(
    frame: Frame, subject: Value, old: Value, new: Value, count: Value | None = None
) -> Value | None:
    olds, news = _texts(frame, old), _texts(frame, new)
    if count is not None or not olds or len(news) != 1 or frame.domains.constants(subject.facts):
        return None
    # Taking out a longer text can leave another behind, as "....//" does for "../".
    labels = label.lacking(*(text for text in olds if len(text) == 1 and text not in news[0]))
    if olds in (["'"], ['"']) and news[0] == 2 * olds[0]:
        labels |= {"sql"}
    flows = callbacks.computed(frame, contents.flows_of(frame, subject))
    is_mild = all(
        characters.safe_with_only(frozenset(text)) >= {"shell", "sql", "path"} or text in "-_"
        for text in olds
    )
    ident = View(
        subject.ident, NO_LABELS if is_mild else characters.URL_KINDS, labels, (old.ident, new.ident)
    )
    return Value(frame.engine.some_text.refs, flows, ident=ident).labelled(labels)


def _pattern(frame: Frame, value: Value, flags: Value | None) -> tuple[object, int] | None:
    constant = frame.constant(value)
    if constant is None:
        return None
    if isinstance(constant[0], tuple):
        return (constant[0][1], constant[0][2]) if constant[0][0] == PATTERN else None
    given = (0,) if flags is None or flags.is_only_none() else frame.constant(flags)
    return constant[0], given[0] if given and isinstance(given[0], int) else _ANY_FLAGS


def _pattern_class(frame: Frame) -> Class:
    module = frame.program.importer.stub("re")
    cls = module and frame.program.names.member(module, "Pattern")
    assert isinstance(cls, Class)
    return cls


def compile_pattern(frame: Frame, source: Value, flags: Value | None = None) -> Value:
    pattern = _pattern(frame, source, flags)
    facts = pattern and frame.domains.constant((PATTERN, *pattern))
    return Value({frame.engine.instance(_pattern_class(frame)): PLAIN}, facts=facts)


def match(how: str, frame: Frame, source: Value, subject: Value, third: Value | None = None) -> Value:
    """The match holds parts of the subject, and no characters that the pattern doesn't admit."""
    pattern = _pattern(frame, source, third)
    flows = callbacks.computed(frame, contents.flows_of(frame, subject))
    if pattern is None:
        return frame.new(UNKNOWN, None, flows)
    result = frame.new(UNKNOWN, None, flows).labelled(characters.within_match(*pattern))
    if frame.engine.follows_numbers:
        result = frame.join(result, NONE_VALUE)
    failed = characters.without_matches(*pattern) if how == "search" else NO_LABELS
    return result.with_test(
        Test(cleared(subject.ident, characters.after_match(*pattern, how)), cleared(subject.ident, failed))
    )


def substitute(
    frame: Frame,
    source: Value,
    replacement: Value,
    subject: Value,
    count: Value | None = None,
    flags: Value | None = None,
) -> Value | None:
    pattern, texts = _pattern(frame, source, flags), _texts(frame, replacement)
    if len(texts) != 1:
        return None
    is_exact = pattern is not None and "\\" not in texts[0] and (count is None or count.is_only_none())
    labels = (
        characters.without_matches(*pattern, texts[0] or characters.GAP)
        if pattern and is_exact
        else NO_LABELS
    )
    # A URL is often tidied up before its host is checked.
    ident = View(subject.ident, characters.URL_KINDS, labels, (source.ident, replacement.ident))
    flows = callbacks.computed(frame, contents.flows_of(frame, subject))
    return Value(frame.engine.some_text.refs, flows, ident=ident).labelled(labels)
