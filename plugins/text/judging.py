"""Decides whether a text can do harm, by running its steps backwards from what a sink must not get."""

import base64
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from enum import Enum
from functools import lru_cache
from itertools import chain, dropwhile
from typing import NamedTuple
from urllib.parse import quote

from qualpy_plugins.text import rewrites, steps
from qualpy_plugins.text.languages import alphabet, automata, matches, patterns, preimages
from qualpy_plugins.text.languages.automata import ANYTHING, NOTHING, Language, NotUnderstood
from qualpy_plugins.text.sinks import harms, languages
from qualpy_plugins.text.steps import Path, Step

# One of the program's own values, such as a host on its allow-list.
# A configured URL has none of these before its path, and after it they do no harm.
_ODD_START = r"(?s).*[\\\s].*"
_OWN_VALUE = (
    rf"(?i)(?!.*(?:{harms.FOREIGN_NAME}|{re.escape(harms.FOREIGN_ADDRESS)}))"
    r"(?:https?://|/)?[\w-]+(?:[.:/][\w-]+)*/?"
)
_FOREIGN_FOLDER = f"/ «{harms.FOREIGN_NAME}»"
# A pattern that admits no more texts than this is an allow-list.
_LONGEST_LIST = 24
# The most states of a language for which percent escapes are followed exactly.
_SMALL = 48
_FROM_OUTSIDE = automata.made_of(alphabet.OUTSIDE)
_ENCODERS: dict[str, Callable[[bytes], str]] = {
    rewrites.BASE64: lambda data: base64.b64encode(data).decode(),
    rewrites.HEX: bytes.hex,
}


class Standard(Enum):
    """How sure it must be that a text gets through."""

    # Every step is exact, so that the text can be shown.
    EXAMPLE = "example"
    EVIDENCE = "evidence"
    # A guard that isn't understood lets everything through.
    DOUBT = "doubt"


def example_for(kind: str, path: Path, standard: Standard) -> str | None:
    harm, exact = Judge(kind, standard).harm, Judge(kind, Standard.EXAMPLE)
    clearest = (harm & patterns.marked(each, how="search") for each in harms.of(kind).clearest)
    found = (exact.at_the_source(results, path).shortest() for results in chain(clearest, [harm]))
    example = None
    with suppress(NotUnderstood):
        example = next(filter(None, found), None)
    # Beyond ASCII, one character stands for many that the guard may tell apart.
    return example if example and example.isascii() else None


class Judge(NamedTuple):
    kind: str
    standard: Standard
    # For tests of each character or piece, where a few texts can be put together in any way.
    is_piece: bool = False

    @property
    def harm(self) -> Language:
        return languages.harmful(self.kind, self.standard is Standard.DOUBT)

    def before(self, results: Language, path: Path) -> Language:
        """The texts that these steps turn into one of the results."""
        for step in reversed(path):
            results = results and _before(self, results, step.anywhere)
        return results

    def at_the_source(self, results: Language, path: Path) -> Language:
        """The same for a text that is all from outside, which needs far fewer states."""
        if self.standard is not Standard.EXAMPLE:
            # Before any test, a decoding can give any text.
            path = tuple(dropwhile(lambda step: rewrites.is_decoding(step) or step == steps.INEXACT, path))
        mixed = next((at for at, step in enumerate(path) if _adds_own_text(step)), len(path))
        results = self.before(results, path[mixed:]) & _FROM_OUTSIDE
        for step in reversed(path[:mixed]):
            results = self.before(results, (step,)) & _FROM_OUTSIDE
        return results

    def before_any(self, results: Language, paths: Iterable[Path]) -> Language:
        return automata.union(self.before(results, path) for path in paths)

    def if_unclear(self, results: Language) -> Language:
        return results if self.standard is Standard.DOUBT else NOTHING

    def roughly(self, texts: Language) -> Language:
        return NOTHING if self.standard is Standard.EXAMPLE else texts


def _adds_own_text(step: Step) -> bool:
    if step.op == steps.NAMED:
        return any(_adds_own_text(each) for path in rewrites.spelt_out(*step.args) or () for each in path)
    if step.op == steps.SAME:
        return any(_adds_own_text(each) for change in step.args[0] for each in change)
    if step.op == steps.MAP:
        return not all(alphabet.is_escape(*pair) for pair in step.args)
    return step.op == steps.PUT or (step.op == steps.REPLACE and len(step.args[2]) > 1)


@lru_cache(1 << 13)
def _before(judge: Judge, results: Language, step: Step) -> Language:
    try:
        if step.op not in steps.TESTS:
            return _before_change(judge, results, step)
        if not _counts(judge, step):
            return results
        passing = results & _passing(judge, step)
        if step.op == steps.SAME and not step.via and any(len(change) > 1 for change in step.args[0]):
            # It can do only such harm as what is made of it can.
            can_be_made = any(judge.before(results, change) for change in step.args[0])
            passing = judge.roughly(passing) if can_be_made else NOTHING
        # Whatever fills its gaps, the whole text has passed.
        is_direct = step.op in (steps.IF, steps.UNLESS) and not step.via
        if is_direct and not passing.has_text_of(alphabet.KNOWN):
            passing = NOTHING
        return passing | _neighbours(judge, results, step) if judge.kind == "path" else passing
    except NotUnderstood:
        return judge.if_unclear(results) if step.op in steps.TESTS else judge.roughly(results)


def _counts(judge: Judge, test: Step) -> bool:
    limits = (step.args for step in test.via if step.op == steps.ONLY_FOR)
    if judge.kind == "html" and test.args == steps.OWN_URL.args:
        # It is safe to link to where it is safe to redirect to.
        return all("redirect" in kinds for kinds in limits)
    return all(judge.kind in kinds or (not kinds and judge.standard is Standard.EXAMPLE) for kinds in limits)


def _passing(judge: Judge, test: Step) -> Language:
    if test.op == steps.SAFE:
        return NOTHING if judge.kind in test.args or not test.args else ANYTHING
    if test.op == steps.UNCLEAR or _is_of_tidied_url(test):
        raise NotUnderstood
    if test.op in (steps.ROUGH, steps.SETTING):
        return judge.roughly(ANYTHING) if test.op == steps.ROUGH else ANYTHING
    if test.op == steps.SAME:
        given = automata.union(_left_as_it_is(judge, change) for change in test.args[0])
        return judge.before(given, test.via)
    if test.op in (steps.EACH, steps.CHARACTER):
        paths, separator = test.args
        passing = _each(judge._replace(is_piece=True).before_any(ANYTHING, paths), separator)
    elif test.op == steps.KNOWN:
        passing = preimages.with_gaps(patterns.accepted(_OWN_VALUE))
        # An example can't spell the value, but may leave it to the program.
        passing = passing & patterns.marked("‹.*›") if judge.standard is Standard.EXAMPLE else passing
    elif test.op == steps.ROOTED:
        passing = judge.roughly(_with_own_start(judge, test.args[0]))
    else:
        accepted = patterns.accepted(*test.args[:3])
        if test.op == steps.IF and not (test.via or judge.is_piece) and accepted.has_at_most(_LONGEST_LIST):
            return NOTHING
        passing = preimages.with_gaps(accepted if test.op == steps.IF else ~accepted)
    # What climbs can become any path, so it passes only if a harmful one does.
    is_normal = judge.kind == "path" and any(map(_normalises, test.via))
    return judge.before(passing & judge.harm if is_normal else passing, test.via)


def _is_of_tidied_url(test: Step) -> bool:
    """Whether the URL was changed in some unknown way before it was parsed."""
    parsed = steps.named(rewrites.PARSED_URL)
    return parsed in test.via and any(
        step.op == steps.ONLY_FOR for step in test.via[: test.via.index(parsed)]
    )


def _normalises(step: Step) -> bool:
    return step.op == steps.NAMED and step.args[0] in rewrites.NORMALISINGS


def _with_own_start(judge: Judge, ending: str) -> Language:
    if judge.kind == "path":
        return ~patterns.marked(rf"(?: {_FOREIGN_FOLDER} | «\.\.» ) .*")
    is_whole = ending == steps.WHOLE or (ending == steps.UNSURE and judge.standard is not Standard.DOUBT)
    if not is_whole or not harms.of(judge.kind).has_safe_places:
        return ANYTHING
    return ~judge.harm & ~patterns.accepted(_ODD_START) if judge.kind == "redirect" else ~judge.harm


def _neighbours(judge: Judge, results: Language, test: Step) -> Language:
    """A prefix with no separator also admits the folders beside the one that was meant."""
    if test.op == steps.ROOTED:
        is_short = test.args[0] == steps.CUT_SHORT
        is_short |= test.args[0] == steps.UNSURE and judge.standard is Standard.DOUBT
        roots = ["/root"] * (is_short and judge.standard is not Standard.EXAMPLE)
    else:
        starts = test.args[3] if test.op == steps.IF and test.args[2] == "match" and test.args[3:] else ()
        roots = [each for each in starts if each.startswith("/") and not each.endswith(("/", "\\"))]
    if not roots:
        return NOTHING
    name = f"-{harms.FOREIGN_NAME}"
    neighbours = patterns.accepted(steps.either(roots) + name) & patterns.marked(f".* «{name}»")
    if any(map(_normalises, test.via)):
        return judge.before(neighbours, test.via) & (results | judge.roughly(ANYTHING))
    return neighbours if not test.via and results & patterns.marked(_FOREIGN_FOLDER) else NOTHING


def _left_as_it_is(judge: Judge, change: Path) -> Language:
    """Roughly, the texts that the last of these steps can give."""
    step = change[-1]
    if step.op == steps.PART:
        alternatives, *rest = step.args
        given = automata.union(patterns.around_group(each, *rest)[1] for each in alternatives)
    elif step.op == steps.MAP:
        given = ~patterns.accepted(steps.any_of(old for old, new in step.args if old != new), 0, "search")
    elif step.op == steps.REPLACE:
        given = ~patterns.accepted(step.args[0], step.args[1], "search")
    elif step.op == steps.QUOTE:
        given = patterns.accepted(f"(?a)(?:[\\w.~-]|{steps.any_of(step.args[0])})*")
    elif _normalises(step):
        given = ~patterns.accepted(r"/\.\.(?:/|\Z)", 0, "search") | patterns.accepted(r"(?:\.\./)+[^.]*")
    else:
        given = judge.roughly(ANYTHING)
    return preimages.with_gaps(given)


def _each(passing: Language, separator: str | None) -> Language:
    if separator is None:
        return preimages.each_character(passing)
    mark = re.escape(separator) or r"\s"
    piece = passing - patterns.accepted(mark, 0, "search")
    if not separator:
        piece |= patterns.accepted("")
    return automata.concatenation(piece, patterns.accepted(mark), piece, repeats_from=1)


@lru_cache(1 << 10)
def _translation(step: Step) -> list[list[int]] | None:
    """For a step that replaces each character on its own."""
    if step.op == steps.MAP:
        table = dict(step.args)
        return preimages.translation(lambda character: table.get(character, character))
    if step.op == steps.QUOTE:
        return preimages.translation(lambda character: quote(character, safe=step.args[0]))
    if step.op == steps.NAMED and step.args[0] in rewrites.BY_CHARACTER:
        return preimages.translation(rewrites.BY_CHARACTER[step.args[0]])
    return None


@lru_cache(1 << 12)
def _before_plain_change(results: Language, step: Step) -> Language | None:
    """For the steps that every judge reads alike."""
    if step.op == steps.PUT:
        return preimages.placed(results, *step.args)
    if (outputs := _translation(step)) is not None:
        return preimages.translated(results, outputs)
    if step.op == steps.REPLACE:
        return matches.before_replacing(results, *step.args)
    if step.op == steps.SPLIT:
        return _before_plain_change(results, steps.piece(step.args[0], None, *step.args[1:]))
    if step.op == steps.PART:
        alternatives, flags, how, group = step.args
        return automata.union(matches.before_part(results, each, flags, how, group) for each in alternatives)
    return None


def _as_doubling(step: Step) -> Step:
    """Whoever escapes the backslash too writes for a dialect in which it keeps a quote from closing."""
    table = dict(step.args)
    if table.get("\\") != "\\\\":
        return step
    return steps.mapped({old: old * 2 if new == "\\" + old else new for old, new in table.items()})


def _before_change(judge: Judge, results: Language, step: Step) -> Language:
    if step.op == steps.MAP and judge.kind == "sql":
        step = _as_doubling(step)
    if (texts := _before_plain_change(results, step)) is not None:
        return texts
    if step.op == steps.NAMED:
        return _before_named(judge, results, *step.args)
    if step.op == steps.MERGED:
        return judge.if_unclear(results)
    return judge.roughly(results) if step.op == steps.VAGUE else results


def _before_named(judge: Judge, results: Language, name: str, *details: str) -> Language:
    if (paths := rewrites.spelt_out(name, *details)) is not None:
        return judge.before_any(results, paths)
    if name == rewrites.PERCENT_DECODED:
        if len(results.rows) <= _SMALL or judge.standard is Standard.EXAMPLE:
            with suppress(NotUnderstood):
                return preimages.percent_decoded(results)
        return results | judge.roughly(patterns.marked(".* «%» .*"))
    if name == rewrites.RESOLVED and judge.kind == "option":
        return judge.roughly(ANYTHING) if results & patterns.accepted("/", 0, "match") else NOTHING
    if name in rewrites.NORMALISINGS:
        return _before_normalising(judge, results, name) if judge.kind == "path" else results
    sample = results.shortest()
    if sample is None:
        return judge.roughly(results)
    if name == rewrites.DECODED:
        # A plain word has no escapes in it.
        marks = steps.any_of(details[0]) if details else r"[^\w\n-]"
        return judge.roughly(results | patterns.marked(f".* «{marks}» .*"))
    if judge.standard is Standard.EXAMPLE:
        padded = (sample + "a" * count for count in range(3))
        texts = [_ENCODERS[name](each.encode()) for each in padded if alphabet.from_outside(each) in results]
        return patterns.accepted(
            steps.either(text for text in texts if not {"+", "/"} & set(text)) + "(?<=.)"
        )
    return patterns.marked(r".* «[a-z0-9]» .*")


def _before_normalising(judge: Judge, results: Language, name: str) -> Language:
    """A normal path stays as it is. One that climbs can become any other, but an absolute one stays so."""
    absolute = patterns.marked(r"(?: / | … | ¦ ) .*")
    climbs = patterns.marked(rf"{harms.PARENT_FOLDER} (?: / .* )?")
    upwards = patterns.marked(r"(?: \.\./ )* \.\. (?: / (?! (?:.*/)? \.\. (?:/|\Z) ) .* )?")
    if name == rewrites.RELATIVE:
        leaving = climbs | patterns.marked(_FOREIGN_FOLDER + ".*")
        return results - leaving - patterns.marked("/.*") | judge.roughly(
            leaving if results & upwards else NOTHING
        )
    is_absolute = name == rewrites.RESOLVED
    normal = results - patterns.marked(r".* / «/» .+") - (climbs if is_absolute else climbs - upwards)
    reached = (normal & absolute).shortest()
    if judge.standard is Standard.EXAMPLE:
        if reached is None:
            return normal
        return normal | patterns.marked(rf"‹.+› «/? (?: \.\./ ){{5}} \.\. {re.escape(reached)}»")
    # A last ".." does harm only where it would have without this.
    escapes = climbs if results & patterns.marked(r"/ a / «\.\.»") else climbs & judge.harm
    if reached is not None:
        normal |= escapes if is_absolute else escapes & absolute
    if not is_absolute and (normal - absolute).has_text_of(alphabet.OUTSIDE):
        normal |= escapes - absolute
    return normal
