"""What comparisons, `in` and a value's truth show of a text."""

import re
from collections.abc import Hashable, Iterator, Sequence

from qualpy_plugins.text import displays, histories, labelling, steps
from qualpy_plugins.text.paths import in_order, may_protect
from qualpy_plugins.text.recording import characters, searching, signatures, texts
from qualpy_plugins.text.steps import Path, Step

from qualpy.inference.language import comparisons
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.knowledge import (
    FALSE,
    ClassOf,
    Element,
    Knowledge,
    Known,
    Search,
    Test,
    View,
    both,
    cleared,
)
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.references import ELEMENT, Alloc, Symbol
from qualpy.inference.store.values import Flows, Source, Value
from qualpy.program.entities import Class

_PLAIN_WORD = re.compile(r"[\w-]*")
_EMPTY = steps.matches("")
# A harmful text may be shorter than its example, so a higher limit counts only for examples.
_LONGEST_EXACT, _LONGEST_COUNTED = 3, 40
_FOR_EXAMPLES = (Step(steps.ONLY_FOR),)


def compared(frame: Frame, operator: str, left: Value, right: Value, test: Test) -> Test:
    if_true, if_false = test.if_true or {}, test.if_false or {}
    shown = _by_in(frame, left, right) if operator == "in" else _by_order(frame, operator, left, right)
    for passed, failed, *_ in shown:
        if_true = both(passed or {}, if_true, frame.domains)
        if_false = both(failed or {}, if_false, frame.domains)
    return Test(if_true, if_false)


def same_file(frame: Frame, one: Value, other: Value) -> Value:
    return texts.verdict(frame, Test(compared(frame, "==", one, other, Test({}, {})).if_true, {}))


def tested(frame: Frame, value: Value, outcome: bool) -> Knowledge:
    """Whether a part of a text is empty says something of the text."""
    change = texts.change_of(value.ident)
    is_part = any(step.op in (steps.PART, steps.MAP, steps.REPLACE) for step in change)
    if not value.is_traced() or not (is_part or texts.is_host(value.ident)):
        return {}
    return texts.shown(value.ident, texts.here(frame, _EMPTY.negated() if outcome else _EMPTY))


def _by_order(frame: Frame, relation: str, left: Value, right: Value) -> Iterator[Test]:
    domains = frame.domains
    if relation in ("<=", ">=") and frame.sets_made_of:
        # A mapping's keys are compared as a set is.
        part, whole = (left, right) if relation == "<=" else (right, left)
        yield Test(searching.if_within(frame, part, whole), {})
    if relation == "==":
        for pair in zip(_parts_of(frame, left), _parts_of(frame, right), strict=False):
            yield from (Test(test.if_true, {}) for test in _by_order(frame, relation, *pair))
        for made, other in ((left, right), (right, left)):
            yield from _by_whole(frame, made, other)
    for side, other, how in ((left, right, relation), (right, left, comparisons.MIRRORED[relation])):
        if side.ident is None or len(domains.constants(side.facts) or ()) == 1 and not side.is_traced():
            continue
        if relation == "==" and signatures.is_signature(side):
            yield Test(cleared(side.ident, label.CLEAN), {})
        elif relation == "==" and side.is_traced():
            yield _if_equal(frame, side, other)
        elif relation != "==" and side.is_traced() and is_number(frame, other):
            # A text can't be put in order with a number.
            yield Test(cleared(side.ident, label.CLEAN), cleared(side.ident, label.CLEAN))
        elif (
            side.is_traced() and len(bound := "".join(texts.strings_in(domains.constants(other.facts)))) == 1
        ):
            yield characters.by_order(frame, side, how, bound)
        if type(side.ident) is characters.Code:
            yield characters.by_code(frame, side.ident, how, other)
        if (
            type(side.ident) is ClassOf
            and how == "=="
            and all(_is_number_class(frame, ref) for ref in other.refs)
        ):
            yield Test(cleared(side.ident.of, label.CLEAN), {})
        if type(side.ident) is Search and other.facts is not None:
            yield _by_search(frame, side, side.ident, how, other)
            yield _by_length(frame, side.ident, how, other)


def _by_whole(frame: Frame, made: Value, other: Value) -> Iterator[Test]:
    """A tuple that was put together here equals one that wasn't."""
    parts = [part for part in _parts_of(frame, made) if part.is_traced()]
    if parts and not _parts_of(frame, other):
        pinned = (part for part in parts if _pins_down(frame, part, other))
        yield from (Test(texts.shown(part.ident, labels=label.CLEAN), {}) for part in pinned)


def is_number(frame: Frame, value: Value) -> bool:
    kinds = [kind for ref in value.refs for kind in frame.kinds(ref)]
    return bool(kinds) and all(map(frame.engine.is_number, kinds))


def _is_number_class(frame: Frame, ref: object) -> bool:
    return isinstance(ref, Class) and frame.engine.is_number(frame.engine.instance(ref))


def _if_equal(frame: Frame, side: Value, other: Value) -> Test:
    view = side.ident
    if type(view) is View and labelling.PREFIXED in view.kinds:
        return searching.test_of_start(frame, side.named(view.of), other)
    if type(view) is Element and _is_parents(view.of) and conditions.is_clean(frame, other):
        return Test(cleared(view, label.CLEAN) | (_if_any_item(view.of).if_true or {}), {})
    if listed := texts.strings_in(frame.domains.constants(other.facts)):
        test = _among(frame, side, listed)
        return test if len(listed) == 1 or type(other.ident) is Element else Test(test.if_true, {})
    if _pins_down(frame, side, other):
        return Test(texts.shown(view, labels=label.CLEAN), {})
    safe = _safe_for(frame, other)
    if changes := _changes_between(frame, side, other):
        # As in `x == basename(x)`.
        return Test(texts.shown(view, texts.here(frame, steps.unchanged_by(*changes)), labels=safe), {})
    return _if_among_safe(frame, side, safe)


def _changes_between(frame: Frame, original: Value, result: Value) -> list[Path]:
    """The ways by which one value was made from another. Past a helper, only their histories tell."""
    made = texts.as_itself(result.ident)
    if type(made) is View and made.of == texts.as_itself(original.ident) and texts.change_of(made):
        return in_order(labelling.split(made.added)[1])
    before, after = contents.flows_of(frame, original), contents.flows_of(frame, result)
    if not before or not before.keys() <= after.keys() or _has_others(frame, after, before):
        return []
    found: set[Path] = set()
    for origin, (labels, _) in before.items():
        earlier, later = labelling.split(labels)[1], labelling.split(after[origin][0])[1]
        rests = [_past(earlier, path) for path in later]
        if not all(rest and any(map(may_protect, rest)) for rest in rests):
            return []
        found.update(rests)
    return in_order(found)


def _has_others(frame: Frame, flows: Flows, known: Flows) -> bool:
    return conditions.is_tainted(frame, {origin: tag for origin, tag in flows.items() if origin not in known})


def _past(earlier: histories.History, path: Path) -> Path:
    """What follows the changes that were made before, from the first new one on."""
    places = [at for at, step in enumerate(path) if step.op not in steps.TESTS]
    for old in in_order(earlier)[::-1]:
        done = [step for step in old if step.op not in steps.TESTS]
        if len(done) < len(places) and done == [path[at] for at in places[: len(done)]]:
            return tuple(step.anywhere for step in path[places[len(done)] :] if step.op != steps.SAME)
    return ()


def _if_among_safe(frame: Frame, side: Value, safe: Labels) -> Test:
    """It is one of some values that are safe for these kinds, as the request's own host is."""
    if safe and texts.change_of(side.ident):
        known = Step(steps.KNOWN, (), (Step(steps.ONLY_FOR, tuple(sorted(safe))),))
        return Test(texts.shown(side.ident, texts.here(frame, known)), {})
    return Test(cleared(side.ident, safe) if safe else {}, {})


def _if_empty_or_own(frame: Frame, part: Value, collection: Value) -> Test | None:
    """As in `parsed.netloc in ("", own_host)`, where an empty part says little of the whole."""
    items = _parts_of(frame, collection) if texts.change_of(part.ident) else ()
    constants = [frame.engine.constants_of(each) for each in items]
    is_own = all(conditions.is_clean(frame, each) or _safe_for(frame, each) for each in items)
    if ("",) not in constants or all(constants) or not is_own:
        return None
    ways = histories.of((texts.here(frame, step),) for step in (_EMPTY, Step(steps.KNOWN)))
    return Test(texts.shown(part.ident, labels=histories.as_labels(ways)), {})


def _among(frame: Frame, item: Value, members: Sequence[str]) -> Test:
    """What follows if it is one of these texts, and if it is none."""
    is_character = texts.is_character(frame, item, members)
    if not is_character and type(item.ident) is not View and all(map(_PLAIN_WORD.fullmatch, members)):
        return Test(cleared(item.ident, label.CLEAN), {})
    test = texts.either_way(frame, item, steps.matches(steps.either(members)), members)
    if is_character:
        return test
    passed = texts.shown(
        item.ident, texts.here(frame, steps.matches(steps.either(members))), labels=label.CLEAN
    )
    return Test(passed, test.if_false)


def _by_in(frame: Frame, item: Value, collection: Value) -> Iterator[Test]:
    if type(item.ident) is characters.Code:
        yield characters.by_membership(frame, item.ident, collection)
        return
    needles, is_text = _needles(frame, item), texts.is_text(frame, collection)
    change = texts.change_of(collection.ident)
    is_split = any(step.op == steps.SPLIT for step in change[-1:])
    if needles is None:
        parts = [part for part in _parts_of(frame, item) if part.is_traced()]
        if parts and conditions.is_clean(frame, collection):
            yield from (Test(texts.shown(part.ident, labels=label.CLEAN), {}) for part in parts)
        if item.is_traced() and (either := _if_empty_or_own(frame, item, collection)):
            yield either
        elif item.is_traced() and conditions.is_clean(frame, collection):
            yield _as_member(frame, item, collection)
        elif item.is_traced() and not is_text:
            yield _if_among_safe(frame, item, _safe_for(frame, collection))
        if _reflects_by_item(collection.ident) and not is_text and conditions.is_clean(frame, item):
            yield _if_any_item(collection.ident)
        return
    listed = texts.strings_in(needles)
    if not listed or not (is_text or not all(map(_PLAIN_WORD.fullmatch, listed))):
        return
    # Several needles come from a loop over them, which is taken to try each.
    if not is_split and is_text is not False:
        yield texts.either_way(frame, collection, steps.contains(listed))
        return
    absent = texts.here(frame, steps.matches(steps.either(listed)).negated())
    if is_split or collection.is_traced():
        yield Test({}, {collection.ident: Known(histories.label(absent))})
    view = collection.ident
    if is_split and len(change) > 1:
        yield Test({}, texts.shown(view, absent))
    elif is_split and type(view) is View and change[0].args[1] < 0:
        mark = re.escape(change[0].args[0] or "") or r"\s"
        pieces = [each for each in listed if not re.search(mark, each)]
        test = steps.matches(f"(?:.*{mark})?{steps.either(pieces) if pieces else '(?!)'}(?:{mark}.*)?")
        yield texts.either_way(frame, collection.named(view.of), test, is_traced=True)


def _parts_of(frame: Frame, item: Value) -> list[Value]:
    """The items of a tuple that this function has put together."""
    location = item.location()
    is_tuple = type(location) is Alloc and location.kind is frame.engine.tuple
    count = heap.layout(frame, item, demand=False) if is_tuple else None
    return [heap.read_item(frame, item, (at,)) for at in range(count if isinstance(count, int) else 0)]


def _reflects_by_item(ident: Hashable) -> bool:
    return type(ident) is View and bool(ident.kinds) and not ident.added


def _is_parents(ident: Hashable) -> bool:
    return type(ident) is View and ident.kinds == {"path:rooted"}


def _if_any_item(view: Hashable) -> Test:
    """One of its items is the program's own, as in `root in path.parents`."""
    return Test({key: known for key, known in cleared(view, label.CLEAN).items() if key != view}, {})


def _needles(frame: Frame, item: Value) -> Sequence[object] | None:
    needles = frame.engine.constants_of(item)
    if needles is None and type(item.ident) is Element and not item.is_traced():
        # A loop over more characters than constants are kept for.
        whole = texts.value_named(frame, item.ident.of)
        return list("".join(texts.strings_in(frame.engine.constants_of(whole) if whole else None))) or None
    return needles


def _as_member(frame: Frame, item: Value, collection: Value) -> Test:
    if alphabet := "".join(texts.strings_in(frame.domains.constants(collection.facts))):
        one = steps.any_of(alphabet)
        if texts.is_character(frame, item, alphabet):
            return texts.either_way(frame, item, steps.matches(one), alphabet)
        if type(item.ident) is View:
            return texts.either_way(frame, item, steps.matches(one + "?"))
        return Test(texts.either_way(frame, item, steps.matches(one + "*")).if_true, {})
    members = comparisons.members_of(frame, collection)
    if members is None and conditions.is_named_as_constant(collection.location()):
        members = frame.engine.constants_of(heap.read_item(frame, collection, ELEMENT))
        members = members or tuple(displays.written_in(frame, collection))
    if listed := texts.strings_in(members):
        return _among(frame, item, [*listed, *[""] * (None in (members or ()))])
    return Test(texts.shown(item.ident, labels=label.CLEAN), {})


def unlisted(frame: Frame, table: Value, key: Value) -> Labels:
    """What holds for a character that a table of escapes has no entry for."""
    keys = heap.layout(frame, table, demand=False) if type(key.ident) is Element else None
    listed = texts.strings_in(keys) if isinstance(keys, tuple) else []
    if not listed or not key.is_traced() or not texts.is_character(frame, key, listed):
        return label.NO_LABELS
    absent = texts.here(frame, steps.matches(steps.either(listed)).negated())
    return histories.label(steps.on_character(absent))


def _safe_for(frame: Frame, value: Value) -> Labels:
    """The kinds of sink that all of it is safe for, as the second side of `x == secure_filename(x)` is."""
    held = (labels for labels, _ in contents.flows_of(frame, value).values() if label.TAINT not in labels)
    each = [*map(labelling.safe_kinds, held)]
    return frozenset.intersection(*each) if each else label.NO_LABELS


def _by_search(frame: Frame, side: Value, found: Search, how: str, other: Value) -> Test:
    """For a comparison that tells whether a search has failed, or a length is zero."""
    domains = frame.domains
    samples = (found.if_absent, found.if_absent + 1, 2**40)
    absent, *present = (domains.compare(how, domains.constant(each), other.facts) for each in samples)
    if absent is None or set(present) != {not absent}:
        return Test({}, {})
    if found.sought:
        test = texts.either_way(frame, side.named(found.of), steps.contains(found.sought), is_traced=True)
    else:
        test = Test({}, {found.of: FALSE} | (side.test and side.test.if_false or {}))
    return test.negated() if absent else test


def _by_length(frame: Frame, found: Search, how: str, other: Value) -> Test:
    (limit, *others) = frame.domains.constants(other.facts) or (None,)
    if found.sought or others or type(limit) is not int or not 0 <= limit <= _LONGEST_COUNTED:
        return Test({}, {})
    subject = texts.value_named(frame, found.of)
    if subject is None or not texts.is_text(frame, subject):
        return Test({}, {})
    test = steps.matches(f".{{{limit}}}" if how == "==" else f".{{{limit + (how in ('>', '<='))},}}")
    sides = texts.either_way(frame, subject, test if limit <= _LONGEST_EXACT else test.but(via=_FOR_EXAMPLES))
    return sides.negated() if how in ("<", "<=") else sides


def _pins_down(frame: Frame, side: Value, other: Value) -> bool:
    """Whether being equal to the other makes a value harmless."""
    if frame.domains.constants(other.facts):
        return True
    if type(side.ident) is not View and any(
        _is_argument(origin) and not _is_entry_of_another(other, side)
        for origin in contents.flows_of(frame, other)
    ):
        return any(type(origin) is Source for origin in side.flows) and conditions.is_clean(frame, other)
    return conditions.is_clean(frame, other)


def _is_argument(origin: object) -> bool:
    return type(origin) is Symbol and origin.scope is None


def _is_entry_of_another(entry: Value, sought: Value) -> bool:
    """A search through one argument's items for another argument is a test of membership."""
    found, wanted = entry.location(), sought.location()
    return type(found) is Symbol and type(wanted) is Symbol and found.many and not wanted.depth
