"""Labels on a reference or a flow: what it has been cleaned for, and how it may be used."""

from functools import cache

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
IGNORED = "#ignore "  # Then an error code, or "*" for all.
LACKS = "#lacks "  # Then text that was checked to be absent.
# Tested to be false. That alone clears nothing, since an empty list may be filled later.
EMPTY = "#empty"
DECODED = "#decoded"
# Then the character that closes the quotes which the text is put in, as a name is in SQL.
QUOTED = "#quoted "
# Past a method that was only guessed, an object of unknown code says little of any one field.
GUESSED = "#guessed"
# Taken from a field of an object that was then treated as a whole; and narrowed to some unknown part of
# such a whole. One after the other, they make the flow doubtful: that part may be another field.
INSIDE, PICKED, DOUBTFUL = "#inside", "#picked", "#doubtful"
FROM_INSIDE: Labels = frozenset({INSIDE})
A_PART: Labels = frozenset({PICKED})
IN_DOUBT: Labels = frozenset({DOUBTFUL})
# As things that a text lacks: a start other than "/", a start of "/", and a start of "//".
OTHER_START, ONE_SLASH, TWO_SLASHES = "other start", "start /", "start //"
AFTER_SLASH = "#after a first slash"
RESOLVED, ROOTED = "path:resolved", "path:rooted"
# Then the name of a URL's parameter. The mapping that has them all has a name that none can have.
ROUTE = "route:"
FROM_A_ROUTE: Labels = frozenset({ROUTE + "*"})

# A kind of sink is safe once everything in one of its groups is absent.
_REJECTING: dict[str, list[tuple[str, ...]]] = {
    "sql": [("'",)],
    "xpath": [("'",)],
    "html": [("<",)],
    "xml": [("<",)],
    "path": [("..",), ("../",), ("/",)],
    "shell": [(";", "|", "&", "$", "`")],
    "ldap": [("*", "(", ")")],
    "template": [("{",), ("{{", "{%")],
    "format": [("{",)],
    "redirect": [(OTHER_START, TWO_SLASHES), (OTHER_START, "//")],
    "header": [("\n",)],
    "log": [("\n",)],
}

_UNDONE = frozenset({*_REJECTING, "ssrf", "regex", "code", RESOLVED, ROOTED})


@cache
def combine(first: Labels, then: Labels) -> Labels:
    """The labels of a value that got `first`, and later `then`."""
    added = set()
    if DECODED in then:
        first = frozenset(each for each in first if each not in _UNDONE and not each.startswith(LACKS))
    if RESOLVED in first and ROOTED in then:
        added.add("path")
    if any(QUOTED + closer in then and LACKS + closer in first for closer in '"]`'):
        added.add("sql")
    if AFTER_SLASH in then and LACKS + ONE_SLASH in first:
        added.add("redirect")
    if (INSIDE in first and PICKED in then) or (PICKED in first and GUESSED in then):
        added.add(DOUBTFUL)
    both = first | then
    if any(label.startswith(LACKS) for label in then):
        for kind, groups in _REJECTING.items():
            if any(all(LACKS + text in both for text in group) for group in groups):
                added.add(kind)
    return both | added


@cache
def in_common(one: Labels, other: Labels) -> Labels:
    """The labels where two paths meet: clean only if both are, but Const if either is."""
    return _safe_like(one, other) & _safe_like(other, one) | (one | other) & {CONST}


def _safe_like(labels: Labels, wanted: Labels) -> Labels:
    """What is wholly clean is also safe for each single kind, and what is empty is as safe as is wanted."""
    if EMPTY in labels:
        return labels | {each for each in wanted if each[0] != "#" or each.startswith(LACKS)} - COMPUTED
    if TAINT not in labels:
        return labels
    return labels | {each for each in wanted if each in _UNDONE or each.startswith(LACKS)}


@cache
def inherited(labels: Labels) -> Labels:
    """What passes from a reference to the things read through it."""
    return frozenset(label for label in labels if label != NOT_NONE and not label.startswith(RESTRICTED))


@cache
def of_flow(labels: Labels) -> Labels:
    """Without what concerns references alone."""
    return inherited(labels) - {CONST}


def lacking(*texts: str) -> Labels:
    return combine(NO_LABELS, frozenset(LACKS + text for text in texts))
