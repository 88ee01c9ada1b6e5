"""Replacing characters and texts in a text."""

import re

from qualpy_plugins.text import histories, labelling, steps
from qualpy_plugins.text.recording import texts
from qualpy_plugins.text.recording.confining import is_given

from qualpy.inference.language import text
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import conditions, contents, heap, symbols
from qualpy.inference.store.labels import NO_LABELS
from qualpy.inference.store.references import Symbol
from qualpy.inference.store.values import SOMETHING, Value

# Starts the constant that stands for a table of `translate`. Pairs of a character and its text follow.
_TABLE = "translation table"
# If only these were taken out, the original is as safe as what is left.
_MILD = re.compile(r"[\w .,:+-]*")
_MOST_MARKS = 6
VERB = "is changed by {}"


def replace_text(
    frame: Frame, subject: Value, old: Value, new: Value, count: Value | None = None
) -> Value | None:
    olds, news = texts.texts_of(frame, old), texts.texts_of(frame, new)
    if len(olds) == 1 and olds[0] and count is None and not news and new.is_traced():
        templates = texts.texts_of(frame, subject)
        if len(templates) == 1 and 0 < templates[0].count(olds[0]) <= _MOST_MARKS:
            pieces = map(frame.engine.constant, templates[0].split(olds[0]))
            return text.concatenate(frame, [part for piece in pieces for part in (new, piece)][1:])
    if olds and not news and new.is_traced() and subject.facts is None:
        return _filled_in(frame, subject, new)
    if count is not None or not all(olds) or not olds or not news or frame.domains.constants(subject.facts):
        return None
    if texts.on_posix(olds) == texts.on_posix(news) == ["/"]:
        return subject
    if len(olds) == len(news) == 1:
        path = [texts.here(frame, steps.replaced(olds[0], news[0]), VERB)]
    else:
        # Several come from a loop over a table, which is taken to try each.
        gone = {each: news[0] if len(news) == 1 else "_" for each in olds if len(each) == 1}
        kept = {each: other for each, other in gone.items() if each not in "".join(news)}
        path = [texts.here(frame, steps.mapped(kept), VERB), steps.INEXACT]
    is_mild = all(map(_MILD.fullmatch, olds)) and ".." not in olds
    return texts.changed(frame, subject, *path, kinds=NO_LABELS if is_mild else labelling.URL_KINDS)


def is_configured(frame: Frame, template: Value) -> bool:
    """Whether its text can't be known. That of an argument may be, to the caller."""
    is_argument = any(is_given(frame, origin) for origin in contents.flows_of(frame, template))
    return template.facts is None and not is_argument and conditions.is_clean(frame, template)


def _filled_in(frame: Frame, template: Value, value: Value) -> Value:
    place = (steps.put(steps.LOST, ""), steps.IN_UNKNOWN_TEMPLATE) if is_configured(frame, template) else ()
    parts = [(template, NO_LABELS), (value, histories.label(steps.FILLED_IN, *place))]
    return texts.composed(frame, parts).named(None)


def make_table(frame: Frame, first: Value, *others: Value) -> Value | None:
    table = {} if others else _table_of(frame, first)
    given = [texts.texts_of(frame, value) for value in (first, *others)]
    if others and all(len(each) == 1 for each in given):
        olds, news, deleted, *_ = *(each[0] for each in given), ""
        table = dict(zip(olds, news, strict=False)) | dict.fromkeys(deleted, "")
    return SOMETHING.with_facts(frame.domains.constant((_TABLE, *sorted(table.items())))) if table else None


def _table_of(frame: Frame, table: Value) -> dict[str, str]:
    (constant,) = frame.constant(table) or (None,)
    if isinstance(constant, tuple) and constant[0] == _TABLE:
        return dict(constant[1:])
    keys = heap.layout(frame, table)
    entries = {
        _character(key): frame.engine.constants_of(heap.read_item(frame, table, (key,)))
        for key in (keys if isinstance(keys, tuple) else ())
    }
    return {
        old: _character(new[0]) for old, new in entries.items() if len(old) == 1 and new and len(new) == 1
    }


def _character(entry: object) -> str:
    return (
        chr(entry) if isinstance(entry, int) and 0 <= entry < 128 else entry if isinstance(entry, str) else ""
    )


def translate(frame: Frame, subject: Value, table: Value) -> Value | None:
    if listed := _table_of(frame, table):
        return texts.changed(frame, subject, texts.here(frame, steps.mapped(listed), VERB))
    if gone := dict.fromkeys(_codes_in_global(frame, table), "_"):
        return texts.changed(frame, subject, texts.here(frame, steps.mapped(gone), VERB), steps.INEXACT)
    return None


def _codes_in_global(frame: Frame, table: Value) -> list[str]:
    """Of a module's dict only the keys are known. What stands for them is taken to be harmless."""
    at = table.location()
    keys = symbols.describe(frame, at).children if type(at) is Symbol and at.is_static else ()
    return [*filter(None, (_character(key[0]) for key in keys if type(key) is tuple and type(key[0]) is int))]
