"""Operations whose result says something of a text: its start and end, its characters, and searches in it."""

import re
from collections.abc import Hashable

from qualpy_plugins.text import labelling, rewrites, steps
from qualpy_plugins.text.recording import texts
from qualpy_plugins.text.steps import HOLE, LOST, Step

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, heap, membership
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import Knowledge, Search, Test, View, cleared
from qualpy.inference.store.references import ELEMENT, Alloc, Symbol
from qualpy.inference.store.values import Value
from qualpy.ir import ops, syntax
from qualpy.program.entities import Function

COLLECTING = frozenset({"difference", "frozenset", "list", "set", "sorted", "tuple"})
# Stands for a domain that is configured.
_IN_OWN_DOMAIN = steps.matches(r".*\.own\.invalid")
_WILDCARDS = re.compile(r"\*|\?|\[!?\]?[^\]]*\]|.", re.DOTALL)


def subset(frame: Frame, part: Value, whole: Value) -> Value | None:
    within = if_within(frame, part, whole)
    return texts.verdict(frame, Test(within, {})) if within else None


def superset(frame: Frame, whole: Value, part: Value) -> Value | None:
    membership.note_source(frame, part)
    frame.sets_made_of.setdefault(part.ident, membership.all_elements(frame, part.ident))
    return subset(frame, part, whole)


def _members(frame: Frame, collection: Value) -> list[str]:
    """The texts in a collection, or a text's characters."""
    source = frame.sets_made_of.get(collection.ident)
    if type(source) is tuple and source[0] == "constant" and isinstance(source[1][1], str):
        return list(source[1][1])
    if collection.facts is not None:
        return list("".join(texts.texts_of(frame, collection)))
    return texts.texts_of(frame, heap.read_item(frame, collection, ELEMENT))


def if_within(frame: Frame, part: Value, whole: Value) -> Knowledge:
    """If all that a set was made from is among clean things, that is clean, or else made of an alphabet."""
    source = frame.sets_made_of.get(part.ident)
    if source is None or not conditions.is_clean(frame, whole):
        return {}
    members = _members(frame, whole)
    if members and all(len(each) == 1 for each in members):
        return texts.shown(source, texts.here(frame, steps.matches(steps.any_of(members) + "*")))
    is_set = type(part.ident) is Alloc and part.ident.kind is frame.engine.set
    return cleared(source, label.CLEAN) | (cleared(part.ident, label.CLEAN) if is_set else {})


def after_call(frame: Frame, call: ops.Call, receiver: Value, given: list[Value], result: Value) -> Value:
    """What an empty collection shows: a difference of sets, or a copy of one that has something to show."""
    if len(given) != 1 or result.test is not None:
        return result
    if call.method == "difference":
        within = if_within(frame, receiver, given[0])
        return result.with_test(Test({}, within)) if within else result
    test = given[0].test
    return result.with_test(Test(*test[:2])) if test and not call.method and not test.items else result


def disjoint(frame: Frame, one: Value, other: Value) -> Value | None:
    apart = if_apart(frame, one, other)
    return texts.verdict(frame, Test(apart, {})) if apart else None


def if_apart(frame: Frame, one: Value, other: Value) -> Knowledge:
    """A text lacks the characters that it has nothing in common with, and a list lacks such items."""
    for subject, forbidden in ((one, other), (other, one)):
        if members := _members(frame, forbidden):
            source = frame.sets_made_of.get(subject.ident, subject.ident)
            is_split = any(step.op == steps.SPLIT for step in texts.change_of(source))
            how = "search" if all(len(each) == 1 for each in members) and not is_split else "fullmatch"
            return texts.shown(source, texts.here(frame, steps.matches(steps.either(members), how).negated()))
    return {}


def search(
    if_absent: int, frame: Frame, subject: Value, sought: Value, start: Value | None = None
) -> Value | None:
    if start is not None or frame.domains.constants(subject.facts) or not subject.is_traced():
        return None
    listed = texts.strings_in(frame.engine.constants_of(sought))
    # An element of XML has a `find` too, which is given a name.
    if not listed or not all(each and not any(map(str.isalnum, each)) for each in listed):
        return None
    test = None if if_absent else texts.either_way(frame, subject, steps.contains(listed))
    return Value(
        frame.engine.some_number.refs, ident=Search(subject.ident, tuple(listed), if_absent), test=test
    )


def starts_with(frame: Frame, subject: Value, prefix: Value, start: Value | None = None) -> Value | None:
    if start is not None:
        return None
    facts = frame.domains.call("builtins._Text.startswith", [subject.facts, prefix.facts])
    ident = ("starts with", subject.ident, prefix.ident)
    test = test_of_start(frame, subject, prefix)
    return conditions.verdict_value(frame, frame.domains.truth(facts), ident, test)


def test_of_start(frame: Frame, subject: Value, prefix: Value) -> Test:
    if listed := texts.texts_of(frame, prefix):
        return texts.either_way(frame, subject, steps.starts_with(listed))
    if not subject.is_traced() or not _is_own(frame, prefix):
        return Test({}, {})
    shape, made = texts.shape_of(frame, prefix), texts.change_of(prefix.ident)[-1:]
    if HOLE not in shape and LOST not in shape:
        return texts.either_way(frame, subject, steps.starts_with([shape]))
    if shape.endswith("/"):
        ending = steps.WHOLE
    elif (
        shape[-1:] not in (HOLE, LOST)
        or any(step.args[0] in rewrites.NORMALISINGS for step in made if step.args)
        or _has_no_final_slash(frame, texts.as_itself(prefix.ident))
    ):
        ending = steps.CUT_SHORT
    else:
        ending = steps.UNSURE
    return Test(texts.shown(subject.ident, texts.here(frame, Step(steps.ROOTED, (ending,)))), {})


def _has_no_final_slash(frame: Frame, root: Hashable) -> bool:
    """Whether it is a path object, or a global that was normalised or that ends in a constant name."""
    if type(root) is not Symbol:
        return False
    classes = [*map(frame.engine.dispatcher.class_of, frame.kinds(root))]
    if all(cls is not None and cls.body.module.name == "pathlib" for cls in classes):
        return True
    scope = root.scope if root.depth == 1 and root.is_static else None
    bindings = scope.code.bindings.get(str(root.key), []) if scope else []
    made = bindings[0].value if len(bindings) == 1 else None
    if scope is None or not isinstance(made, syntax.Called):
        return False
    maker = frame.program.names.resolve(scope, made.callee)
    note = isinstance(maker, Function) and frame.program.signature(maker).result.marks.note("Rewrites")
    if note and note.arguments[0] == rewrites.JOINED_PATH and made.arguments:
        last = made.arguments[-1]
        return isinstance(last, syntax.Literal) and str(last.value)[-1:].isalnum()
    return bool(note and note.arguments[0] in rewrites.NORMALISINGS)


def _is_own(frame: Frame, value: Value) -> bool:
    """A request's own address is as good as configured."""
    is_own_url = bool(value.flows) and all(
        "redirect" in labelling.safe_kinds(labels) for labels, _ in value.flows.values()
    )
    return is_own_url or conditions.is_clean(frame, value)


def ends_with(frame: Frame, subject: Value, suffix: Value, start: Value | None = None) -> Value | None:
    if start is not None or not subject.is_traced() or frame.domains.constants(subject.facts):
        return None
    if listed := texts.texts_of(frame, suffix):
        test = texts.either_way(frame, subject, steps.ends_with(listed))
    elif texts.shape_of(frame, suffix).startswith(".") and conditions.is_clean(frame, suffix):
        test = Test(texts.shown(subject.ident, texts.here(frame, _IN_OWN_DOMAIN), steps.INEXACT), {})
    else:
        return None
    return conditions.verdict_value(frame, None, ("ends with", subject.ident, suffix.ident), test)


def matches_wildcards(frame: Frame, subject: Value, pattern: Value) -> Value | None:
    if listed := texts.texts_of(frame, pattern):
        spelt = "|".join(_WILDCARDS.sub(_as_pattern, each) for each in listed)
        return texts.verdict(frame, texts.either_way(frame, subject, steps.matches(spelt)))
    if type(subject.ident) is not View or not conditions.is_clean(frame, pattern):
        return None
    return texts.verdict(frame, Test(texts.shown(subject.ident, texts.here(frame, steps.ALLOWED_URL)), {}))


def _as_pattern(found: re.Match[str]) -> str:
    mark = found[0]
    if len(mark) > 1:
        return mark.replace("\\", "\\\\").replace("[!", "[^")
    return {"*": ".*", "?": "."}.get(mark) or re.escape(mark)
