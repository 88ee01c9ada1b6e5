"""One way that a text has taken: how steps add up, and how their number is kept small."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from qualpy_plugins.text import rewrites, steps
from qualpy_plugins.text.steps import HOLE, LOST, Path, Step

MERGED, VAGUE = Step(steps.MERGED), Step(steps.VAGUE)
NOTHING_PUT, MIDWAY = steps.put("", ""), steps.put(LOST, "")
_ENCODED = steps.named(rewrites.ENCODED)
TWO_SIDED = (steps.IF, steps.UNLESS, steps.SETTING)
MOST_STEPS, _MOST_UNGUARDED_STEPS = 16, 5
# Flags and names of groups can't be repeated in one pattern.
_NEEDS_ITS_PLACE = re.compile(r"\(\?[a-zP]")
# The one whole text whose absence protects a sink.
_PARENT = re.escape("..")
_LONGEST_ESCAPE = 14
_REMEMBERED = 1 << 11


def in_order(history: Iterable[Path]) -> list[Path]:
    return sorted(history, key=_rank)


@lru_cache(_REMEMBERED)
def _rank(path: Path) -> tuple[bool, int, str]:
    return MERGED in path, len(path), spelling_of(path)


@lru_cache(_REMEMBERED)
def spelling_of(path: Path) -> str:
    return "\t".join([step.spelling for step in path])


@lru_cache(_REMEMBERED)
def extended(path: Path, more: Path) -> Path:
    for step in more:
        if _escapes_quotes(step):
            path = tuple(map(_as_escaped, path))
        last = path[-1] if path else None
        if step.op == steps.PUT:
            path = tuple(map(_as_inserted, path)) if step.args[0].strip(LOST) else path
            if last is not None and last.op == steps.PUT:
                path, step = path[:-1], _around(path[-1], step)
            path += (step,) if step != NOTHING_PUT else ()
        elif step.op in steps.TESTS:
            path = _tested(path, step)
        elif step == VAGUE:
            path = _vague(path)
        elif step.op == steps.MAP and last is not None and last.op == steps.MAP:
            path = (*path[:-1], _composed(last, step))
        elif last == _ENCODED and rewrites.is_decoding(step):
            path = path[:-1]
        elif rewrites.is_decoding(step):
            path = (*(each for each in path if each.op != steps.SAFE or not each.args), step)
        else:
            path += (step,)
        if len(path) > 2 and path.count(path[-1]) > 2:
            path = _without_repeats(path)
    if len(path) > _MOST_UNGUARDED_STEPS and is_unguarded(path):
        return (path[0], VAGUE, path[-1]) if VAGUE not in (path[0], path[-1]) else (VAGUE,)
    return path if len(path) <= MOST_STEPS else _shortened(path)


def _vague(path: Path) -> Path:
    """What stands between two such steps is no clearer than they are."""
    earlier = path.index(VAGUE) if VAGUE in path else len(path)
    return (*path[:earlier], VAGUE) if is_unguarded(path[earlier:]) else (*path, VAGUE)


@lru_cache(_REMEMBERED)
def is_unguarded(path: Path) -> bool:
    return not any(map(may_protect, path))


@lru_cache(_REMEMBERED)
def is_bare(path: Path) -> bool:
    """Whether it has no guard, and nothing put in front that could make it harmless."""
    return is_unguarded(path) and not any(step.op == steps.SETTING or _puts_in_front(step) for step in path)


def _puts_in_front(step: Step) -> bool:
    is_joined = step.op == steps.NAMED and step.args[0] == rewrites.JOINED_PATH
    return (is_joined or step.op == steps.PUT) and bool(step.args[is_joined].strip(LOST))


def _shortened(path: Path) -> Path:
    """Deny-lists become one pattern. Then go the tests that rule out a few whole texts, as `elif` does."""
    for at, (step, later) in enumerate(pairwise(path)):
        is_alike = step.op == later.op == steps.UNLESS and step.args[1:3] == later.args[1:3]
        if is_alike and step.via == later.via and not _NEEDS_ITS_PLACE.search(step.args[0] + later.args[0]):
            both = later.but(args=(f"{step.args[0]}|{later.args[0]}", *later.args[1:3]))
            return (*path[:at], both, *path[at + 2 :])
    for at, step in enumerate(path):
        rules_out_few = step.op == steps.UNLESS and step.args[2] == "fullmatch"
        if step.op == steps.SETTING or (rules_out_few and _PARENT not in step.args[0]):
            rough = (steps.INEXACT,) * (steps.INEXACT not in path)
            return extended(path[:at], rough + path[at + 1 :])
    start, end = MOST_STEPS // 2 - 1, -MOST_STEPS // 2
    return (*path[:start], MERGED if any(map(may_protect, path[start:end])) else steps.INEXACT, *path[end:])


def _composed(first: Step, second: Step) -> Step:
    later = dict(second.args)
    table = later | {old: "".join(later.get(each, each) for each in new) for old, new in first.args}
    # An escape that a loop repeats grows, but shows nothing new.
    return (
        first
        if any(len(new) > _LONGEST_ESCAPE for new in table.values())
        else (steps.mapped(table).but(where=second.where or first.where))
    )


def _as_inserted(step: Step) -> Step:
    """An unknown start no longer hides the position, once the program's own text is put before it."""
    is_unknown = step.op == steps.PUT and step.args[0].startswith(LOST)
    return step.but(args=(HOLE + step.args[0][1:], step.args[1])) if is_unknown else step


def _escapes_quotes(step: Step) -> bool:
    if step.op == steps.MAP:
        return any(old in "'\"<" for old, _ in step.args)
    return step.op == steps.QUOTE or (step.op == steps.NAMED and step.args[0] in rewrites.ESCAPES)


def _as_escaped(step: Step) -> Step:
    """Unknown text that was escaped along with the value opens and closes no quotes."""
    return step.but(args=(step.args[0].replace(LOST, HOLE), step.args[1])) if step.op == steps.PUT else step


def _around(inner: Step, outer: Step) -> Step:
    before, after = inner.args
    return steps.put(outer.args[0] + before, after if after.endswith(LOST) else after + outer.args[1])


def _tested(path: Path, test: Step) -> Path:
    """A test that comes out the other way the second time was of another value, as in a loop."""
    for at in range(len(path) - 1, -1, -1):
        if path[at].anywhere is test.anywhere:
            return path
        if path[at].op not in steps.TESTS:
            break
        if test.op in TWO_SIDED and path[at] == test.negated():
            return (*path[:at], *path[at + 1 :], test)
        if test.op == path[at].op == steps.CHARACTER and test.via == path[at].via:
            inner = {extended(one, other) for one in path[at].args[0] for other in test.args[0]}
            return (*path[:at], *path[at + 1 :], test.but(args=(tuple(in_order(inner)), None)))
    return (*path, test)


def _without_repeats(path: Path) -> Path:
    """Two rounds of a loop stand for any more."""
    for size in range(1, len(path) // 3 + 1):
        if path[-size:] == path[-2 * size : -size] == path[-3 * size : -2 * size]:
            return path[:-size]
    return path


def may_protect(step: Step) -> bool:
    if step.op == steps.NAMED:
        return step.args[0] not in rewrites.HARMLESS
    return step.op not in (steps.PUT, steps.ROUGH, steps.SETTING, steps.VAGUE)
