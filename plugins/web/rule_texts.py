"""Reads the text of a URL rule: the parameters that it names, and what each admits."""

import re
from collections.abc import Iterator, Sequence

from qualpy_plugins.text import histories, labelling, steps
from qualpy_plugins.text.languages import patterns
from qualpy_plugins.text.languages.automata import NotUnderstood
from qualpy_plugins.text.recording import matching, texts

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.values import Value
from qualpy.ir import syntax
from qualpy.program.entities import Function

# Among the harmless parameters, it stands for those that a pattern's unnamed groups fill.
BY_POSITION = "*"
_PLAIN = r"[\w/.~-]*"
# In angle brackets, some frameworks put the name before its converter and some after it.
_NAME = re.compile(r"<(?=(?:(\w+):)?)(?:[^<>]*:)?(\w+)>|\{([^\W\d]\w*)[:}]")
PARAMETER = re.compile(r"<(?:(\w+)[^<>]*:)?(\w+)>|\{(\w+)(?::([^{}]*))?\}")
_CONVERTED = {
    "int": r"\d+",
    "uuid": r"[\w-]+",
    "slug": r"[\w-]+",
    "": "[^/]+",
    "str": "[^/]+",
    "string": "[^/]+",
}
_TEXT = re.compile(r"<(?:path:|string:|str:)?(\w+)>")
# What each of the patterns of a `Route` finds.
_FOUND = (
    label.CLEAN,
    frozenset({labelling.NO_SLASH, labelling.NO_FIRST_SLASH}),
    frozenset({labelling.NO_FIRST_SLASH}),
)
# For a project's own decorator, which is taken to route as Flask's does.
USUAL_FINDERS = (
    r"<(?:int|float|slug|uuid|any\([^<>]*\)):(\w+)>",
    r"<(?:string:|str:)?(\w+)>",
    r"<path:(\w+)>",
)


def is_plain(frame: Frame, finders: Sequence[str], rule: Value) -> bool:
    """A library that has no converters takes its rules for patterns."""
    listed = texts.strings_in(frame.engine.constants_of(rule))
    if len(finders) > 1:
        return bool(listed) and all(re.fullmatch(_PLAIN, re.sub(finders[0], "", each)) for each in listed)
    try:
        return bool(listed) and all(
            each[:1] + each[-1:] == "^$" and not patterns.accepted(each) - patterns.accepted(_PLAIN)
            for each in listed
        )
    except NotUnderstood:
        return False


def names_in(rule: str) -> list[str]:
    return [part for parts in _NAME.findall(rule) for part in parts if part]


def has_only_names(frame: Frame, rule: Value) -> bool:
    listed = texts.strings_in(frame.engine.constants_of(rule))
    return bool(listed) and not any(re.search(r"\((?!\?)", each) for each in listed)


def groups_in(frame: Frame, rule: object) -> Iterator[tuple[str, label.Labels]]:
    """For each group of a pattern: its name, if it has one, and what holds for its text."""
    names = (
        matching.outline(matching.Pattern(rule, 0)).groups if isinstance(rule, str) and "(" in rule else []
    )
    for number, name in enumerate(names, 1):
        try:
            is_plain = not patterns.around_group(rule, 0, "search", number)[1] - patterns.accepted(r"[\w-]*")
        except NotUnderstood:
            yield name, label.NO_LABELS
            continue
        spelling = steps.unchanged_by((steps.group(str(rule), 0, "search", number),))
        yield (
            name,
            label.CLEAN
            if is_plain
            else histories.label(texts.here(frame, spelling, "has matched this rule")),
        )


def said_by(frame: Frame, finders: Sequence[str], rule: str) -> dict[str, label.Labels]:
    """What holds for the rule's parameters. The finders are the arguments of `Route`."""
    groups = list(groups_in(frame, rule))
    said = {name: labels for name, labels in groups if name and labels} | found_by(finders, rule)
    is_plain = rule.startswith("^") and groups and all(each == ("", label.CLEAN) for each in groups)
    if not is_plain and rule.startswith("^") and not any(name for name, _ in groups):
        said |= {group_title(at, len(groups)): labels for at, (_, labels) in enumerate(groups, 1)}
    return said | {BY_POSITION: label.CLEAN} if is_plain else said


def group_title(number: int, count: int) -> str:
    """With the count, since the groups of a rule that includes this one would come first."""
    return f"group {number} of {count}"


def found_by(finders: Sequence[str], rule: str) -> dict[str, label.Labels]:
    pairs = [(finder, labels) for finder, labels in zip(finders, _FOUND, strict=False) if finder]
    return {match[1]: labels for finder, labels in reversed(pairs) for match in re.finditer(finder, rule)}


def harmless_in_all(frame: Frame, finders: Sequence[str], rules: list[str]) -> tuple[str, ...]:
    """The names that are harmless, and the others, each followed by one of its labels."""
    found = [
        {
            name + each * (each != label.TAINT)
            for name, labels in said_by(frame, finders, rule).items()
            for each in labels
        }
        for rule in rules
    ]
    return tuple(sorted(set.intersection(*found))) if found else ()


def as_pattern(rule: str) -> str:
    pieces: list[str] = []
    end = 0
    for match in PARAMETER.finditer(rule):
        pieces += re.escape(rule[end : match.start()]), _CONVERTED.get(match[1] or match[4] or "", ".*")
        end = match.end()
    return "".join(pieces) + re.escape(rule[end:])


def above(function: Function) -> list[str]:
    """The text that each of its decorators is given first."""
    return [
        first.value
        for decorator in function.code.decorators
        if isinstance(decorator, syntax.Called)
        for first in decorator.arguments[:1]
        if isinstance(first, syntax.Literal) and isinstance(first.value, str)
    ]


def is_left_out(function: Function, name: str) -> bool:
    """Whether its decorators have rules, of which none has this parameter."""
    rules = [rule for rule in above(function) if rule.startswith("/")]
    return bool(rules) and not any(name in names_in(rule) for rule in rules)


def is_rule(decorator: syntax.Expr) -> bool:
    match decorator:
        case syntax.Called(arguments=(syntax.Literal(str() as text), *_)):
            return text.startswith("/")
    return False


def harmless_above(frame: Frame, function: Function) -> tuple[str, ...]:
    return harmless_in_all(frame, USUAL_FINDERS[:2], above(function))


def matched_above(function: Function) -> tuple[str, ...]:
    """The parameters that one of Flask's converters has matched, each followed by one of its labels."""
    rules = [rule for rule in above(function) if rule.startswith("/")]
    said = [found_by(USUAL_FINDERS, rule) for rule in rules]
    common = (
        (name, frozenset.intersection(*(each[name] for each in said if name in each)))
        for name in texts_above(function)
    )
    return tuple(sorted(name + each for name, labels in common for each in labels - label.CLEAN))


def texts_above(function: Function) -> set[str]:
    """The parameters to which a rule in one of its decorators may give any text."""
    return {name for rule in above(function) if rule.startswith("/") for name in _TEXT.findall(rule)}
