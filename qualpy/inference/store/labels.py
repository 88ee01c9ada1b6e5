"""Labels on a reference or a flow: what it has been cleaned for, and how it may be used."""

from functools import lru_cache

from qualpy.core.constraints import DERIVED

Labels = frozenset[str]

NO_LABELS: Labels = frozenset()
# An order's error code stops that order, and a kind of sink stops taint for that kind.
TAINT = "taint"
# The kind of a plain `Untainted` place.
ANY_SINK = "untainted"
CLEAN: Labels = frozenset({TAINT})
COMPUTED: Labels = frozenset({DERIVED})
CONST = "#const"
NOT_NONE = "#not None"
RESTRICTED = "#restrict "  # Then the node of the declaration.
# Then a field's name and a value that a test has ruled out: for the record itself, or for each that it holds.
TAG_IS_NOT, _NO_TAG_IS = "#tag is not ", "#no tag is "
IGNORED = "#ignore "  # Then an error code, or "*" for all.
# Tested to be false. That alone clears nothing, since an empty list may be filled later.
EMPTY = "#empty"
DECODED = "#decoded"
# Past a method that was only guessed, an object of unknown code says little of any one field.
GUESSED = "#guessed"
# Taken from a field of an object that was then treated as a whole; and narrowed to some unknown part of
# such a whole. One after the other, they make the flow doubtful: that part may be another field.
INSIDE, PICKED, DOUBTFUL = "#inside", "#picked", "#doubtful"
FROM_INSIDE: Labels = frozenset({INSIDE})
A_PART: Labels = frozenset({PICKED})
IN_DOUBT: Labels = frozenset({DOUBTFUL})
_OF_DOUBT = FROM_INSIDE | A_PART | IN_DOUBT

# As the kinds of a view: what a guard clears it for says nothing of the original.
NO_KINDS: Labels = frozenset({"#no kinds"})
# Starts a label that only its extension's rules can combine with another.
OPAQUE = "~"
_REMEMBERED = 1 << 11


class LabelRules:
    """How an extension's own labels combine. Each method is given the engine's answer last, and amends it.

    Results are cached, so they depend on the labels alone.
    """

    def combined(self, first: Labels, then: Labels, both: Labels) -> Labels:
        """For a value that got one set after the other."""
        return both

    def met(self, one: Labels, other: Labels, common: Labels) -> Labels:
        """Where two paths meet."""
        return common

    def reflected(self, labels: Labels, kinds: Labels, added: Labels, passed: Labels) -> Labels:
        """For the original of a view, with these `kinds` and `added`, that has got the labels."""
        return passed

    def of_each(self, labels: Labels) -> Labels:
        """For a whole whose elements have all got the labels."""
        return labels


_rules: list[LabelRules] = []


def use_rules(rules: list[LabelRules]) -> None:
    """For the whole process, since values combine their labels with no engine at hand."""
    if rules != _rules:
        _rules[:] = rules
        combine.cache_clear()
        in_common.cache_clear()
        reflected.cache_clear()


@lru_cache(_REMEMBERED)
def combine(first: Labels, then: Labels) -> Labels:
    """The labels of a value that got `first`, and later `then`."""
    both = first | then
    for rules in _rules:
        both = rules.combined(first, then, both)
    is_doubtful = (INSIDE in first and PICKED in then) or (PICKED in first and GUESSED in then)
    return both | IN_DOUBT if is_doubtful else both


@lru_cache(_REMEMBERED)
def in_common(one: Labels, other: Labels) -> Labels:
    """The labels where two paths meet: clean only if both are, but Const if either is."""
    common = _safe_like(one, other) & _safe_like(other, one) | (one | other) & {CONST}
    for mine, theirs in ((one, other), (other, one)):
        if DOUBTFUL in mine or TAINT in mine:
            # A way that is no evidence doesn't make the other any surer.
            common |= theirs & (_OF_DOUBT if TAINT in mine and TAINT not in theirs else _OF_DOUBT - IN_DOUBT)
    for rules in _rules:
        common = rules.met(one, other, common)
    return common


def _safe_like(labels: Labels, wanted: Labels) -> Labels:
    """What is empty is as safe as is wanted."""
    return labels | {each for each in wanted if each[0] != "#"} - COMPUTED if EMPTY in labels else labels


@lru_cache(_REMEMBERED)
def reflected(labels: Labels, kinds: Labels, added: Labels) -> Labels:
    """What a view's labels show of its original."""
    passed = labels - added
    if kinds:
        passed = (kinds if TAINT in passed else passed & kinds) - NO_KINDS
    for rules in _rules:
        passed = rules.reflected(labels, kinds, added, passed)
    return passed


@lru_cache(_REMEMBERED)
def of_fields(labels: Labels) -> Labels:
    """What passes from an object that is taken as a whole to its fields."""
    return combine(FROM_INSIDE, frozenset(each for each in labels if each[0] != OPAQUE))


def of_each(labels: Labels) -> Labels:
    for rules in _rules:
        labels = rules.of_each(labels)
    return _respelt(labels, TAG_IS_NOT, _NO_TAG_IS)


@lru_cache(_REMEMBERED)
def _respelt(labels: Labels, old: str, new: str) -> Labels:
    return frozenset(new + each.removeprefix(old) if each.startswith(old) else each for each in labels)


@lru_cache(_REMEMBERED)
def inherited(labels: Labels) -> Labels:
    """What passes from a reference to the things read through it."""
    kept = (each for each in labels if each != NOT_NONE and not each.startswith((RESTRICTED, TAG_IS_NOT)))
    return _respelt(frozenset(kept), _NO_TAG_IS, TAG_IS_NOT)


@lru_cache(_REMEMBERED)
def of_contents(labels: Labels) -> Labels:
    """Those of a reference that say what its object holds, and not how it was come by or may be used."""
    others = labels - _OF_DOUBT - COMPUTED - {CONST, NOT_NONE, GUESSED, EMPTY}
    return frozenset(each for each in others if not each.startswith((RESTRICTED, IGNORED, TAG_IS_NOT)))


@lru_cache(_REMEMBERED)
def of_flow(labels: Labels) -> Labels:
    """Without what concerns references alone."""
    return frozenset(each for each in inherited(labels) if each != CONST and not each.startswith(TAG_IS_NOT))
