"""Where a URL rule meets its handler: what the parameters, and the path, can then hold."""

import re
from contextlib import suppress
from functools import reduce

from qualpy_plugins.text import histories, rewrites, steps
from qualpy_plugins.text.languages import patterns
from qualpy_plugins.text.languages.automata import NotUnderstood
from qualpy_plugins.text.recording import texts
from qualpy_plugins.web import open_paths, route_labels, rule_texts

from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.summary import Entry
from qualpy.inference.store.values import NONE_VALUE, Value
from qualpy.program.entities import Class
from qualpy.program.signatures import Signature

# Among the harmless parameters, it says that the rule fills parameters only by name.
BY_NAME = "?"
# The same, for a rule that admits only paths of plain words.
_PLAIN_PATH = "/"
# The topic of a remark on a converter of the project's.
_LIKE_A_SLUG = "like a slug"
_DECODED = histories.label(steps.named(rewrites.PERCENT_DECODED))


def harmless_in_call(frame: Frame, signature: Signature, taken: list[list[Value]]) -> tuple[str, ...]:
    """For a call that takes a rule."""
    for index in signature.marked:
        if (note := signature.types[index].marks.note("Route")) is not None:
            finders = [*map(str, note.arguments)]
            rules = [_respelt(frame, text) for rule in taken[index] for text in _texts(frame, rule)]
            for rule in rules:
                said = rule_texts.said_by(frame, finders, rule)
                for name in rule_texts.names_in(rule):
                    route_labels.note_in_rule(frame, name, said.get(name, label.NO_LABELS))
            harmless = rule_texts.harmless_in_all(frame, finders, rules)
            views = [at for at in signature.marked if signature.types[at].marks.note("Handler")]
            if views and any(signature.types[at].marks.note("Extras") for at in signature.marked):
                if all(rule_texts.has_only_names(frame, rule) for rule in taken[index]):
                    harmless += (BY_NAME,)
                    # So that the program is known to have rules, even if none has a parameter.
                    route_labels.note_in_rule(frame, BY_NAME, label.NO_LABELS)
                harmless += (_PLAIN_PATH,) * all(
                    rule_texts.is_plain(frame, finders, rule) for rule in taken[index]
                )
                harmless += open_paths.in_table(frame, rules, [each for at in views for each in taken[at]])
            return harmless
    return ()


def note_converter(frame: Frame, converter: Value, name: Value) -> Value:
    """One whose pattern admits only plain words stands as `slug` does, in the rules that follow it."""
    pattern = texts.strings_in(frame.constants(frame.machine.read(converter, "regex")))
    with suppress(NotUnderstood):
        if pattern and not any(patterns.accepted(each) - patterns.accepted(r"[\w-]*") for each in pattern):
            frame.remarks.update(((_LIKE_A_SLUG, str(each)), None) for each in frame.constants(name) or ())
    return NONE_VALUE


def _respelt(frame: Frame, rule: str) -> str:
    return re.sub(
        r"<(\w+):", lambda name: "<slug:" if (_LIKE_A_SLUG, name[1]) in frame.remarks else name[0], rule
    )


def _texts(frame: Frame, rule: Value) -> list[str]:
    given = frame.constants(rule) or (frame.domains.prefix(rule.facts),)
    return [text for text in given if isinstance(text, str)]


def as_matched(frame: Frame, entry: Entry, index: int, value: Value) -> Value:
    """An argument that a part of the rule has matched."""
    parameters = frame.function.code.parameters
    name, position = parameters[index].name, rule_texts.group_title(index, len(parameters) - 1)
    if index == 0 and frame.program.signature(entry.prototype).var_keyword is not None:
        # Another parameter would be from a rule that includes this one.
        is_plain = {_PLAIN_PATH, *(each.name for each in parameters[1:])}.issubset(entry.notes)
        frame.remarks[route_labels.PATH_IN, frame.function.key, *[label.TAINT] * is_plain] = None
    if position in entry.notes:
        return value.labelled(label.CLEAN)
    if BY_NAME in entry.notes and parameters[index].default is not None:
        value = route_labels.if_in_any_rule(frame, value.labelled(route_labels.FROM_A_ROUTE), name)
    if len(rules := rule_texts.above(frame.function)) > 1:
        # A rule that doesn't name it leaves it its default.
        said = [
            rule_texts.found_by(rule_texts.USUAL_FINDERS, rule).get(name, label.NO_LABELS)
            for rule in rules
            if name in rule_texts.names_in(rule)
        ]
        value = value.labelled(reduce(label.in_common, said)) if said else value
    return value.labelled(
        frozenset(
            each.removeprefix(title)
            for title in (name, position)
            for each in entry.notes
            if each.startswith((title + histories.MARK, title + "#"))
        )
    )


def own_path(frame: Frame, value: Value) -> Value:
    """In a handler, the request's path has matched one of its rules, after some prefix."""
    if not (rules := rule_texts.above(frame.function)) or not rules[0].startswith("/"):
        template = frame.away if frame.function.code.kind == "module" else None
        reader = template[0] if template else frame.function.key
        return value.labelled(frozenset({route_labels.PATH_IN + reader}))
    names = {match[2] or match[3] for rule in rules for match in rule_texts.PARAMETER.finditer(rule)}
    unlisted = {each.name for each in frame.function.code.parameters} - names - {"self", "request"}
    if unlisted or not all(rule.startswith("/") and "(" not in rule for rule in rules):
        return value
    if not names:
        return value.labelled(label.CLEAN)
    spelling = steps.matches(f"(?:/own)?(?:{'|'.join(map(rule_texts.as_pattern, rules))})")
    return texts.with_history(frame, value, histories.label(spelling))


def note_entry(frame: Frame, rule: Value, target: Value) -> None:
    """A pattern beside a class that extends a library's may be an entry of a table of routes."""
    order = frame.program.classes.order
    views = [
        ref for ref in target.refs if isinstance(ref, Class) and any(each.is_stub for each in order(ref))
    ]
    for view in views:
        owners = [each.key for each in order(view) if not each.is_stub]
        # What is put in front of a pattern is taken to have no groups.
        shape = texts.shape_of(frame, rule).lstrip(steps.HOLE)
        is_whole = shape and steps.HOLE not in shape and steps.LOST not in shape
        listed = frame.engine.constants_of(rule) or ((shape,) if is_whole else ())
        for pattern in listed:
            for position, (name, labels) in enumerate(rule_texts.groups_in(frame, pattern)):
                # Such a table is matched against the path as it was sent.
                labels = labels if labels == label.CLEAN else label.combine(labels, _DECODED)
                for title in [name] if name else [f"{owner} {position}" for owner in owners]:
                    route_labels.note_in_rule(frame, title, labels)
        for owner in () if listed else owners:
            route_labels.note_in_rule(frame, owner, label.NO_LABELS)
