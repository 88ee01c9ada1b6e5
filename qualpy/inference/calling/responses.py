"""A response whose content type is given beside its body, or afterwards, may turn out not to be HTML."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from qualpy.inference.store import labels as label
from qualpy.inference.store.references import Alloc
from qualpy.inference.store.state import EMPTY_RECORD
from qualpy.inference.store.values import NOTHING, Value

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

_RUNS_SCRIPTS = re.compile(r"(?i)text/html|application/xhtml\+xml|image/svg\+xml")
_NAMES = ("content-type", "content_type", "mimetype", "media_type")
# A state in stubs/_web.pyi.
_SERVES_OTHER = "ServesOther"


def note_store(frame: Frame, owner: Value, name: object, value: Value) -> None:
    """An attribute or an item of a response, or of its headers, is set."""
    if _is_other_type(frame, name, value):
        for location, record in frame.state.heap.items():
            if type(location) is Alloc and not owner.refs.keys().isdisjoint(
                record.get("headers", NOTHING).refs
            ):
                _take_back(frame, location.node)
        for ref in owner.refs:
            if type(ref) is Alloc:
                _take_back(frame, ref.node)


def note_headers(frame: Frame, values: list[Value]) -> None:
    """The current call or `return` has these beside the body."""
    for location in (value.location() for value in values):
        record = EMPTY_RECORD if location is None else frame.state.heap.get(location, EMPTY_RECORD)
        if any(type(key) is tuple and _is_other_type(frame, key[0], held) for key, held in record.items()):
            _take_back(frame, frame.node)


def _is_other_type(frame: Frame, name: object, value: Value) -> bool:
    types = frame.engine.constants_of(value) if str(name).lower() in _NAMES else None
    return types is not None and all(
        isinstance(each, str) and not _RUNS_SCRIPTS.match(each) for each in types
    )


def _take_back(frame: Frame, node: int) -> None:
    if sinks := frame.html_sinks.pop(node, None):
        frame.constraints = {pair: tag for pair, tag in frame.constraints.items() if pair[1] not in sinks}


def labels_for_callee(frame: Frame, receiver: Value) -> label.Labels:
    """What a handler writes through its own methods has the content type that it has set."""
    location = receiver.location()
    entries = (entry for key, entry in frame.state.states.items() if key[0] is location)
    is_other = any([state and state.name for state in entry.possible] == [_SERVES_OTHER] for entry in entries)
    return frozenset({"html"}) if is_other else label.NO_LABELS
