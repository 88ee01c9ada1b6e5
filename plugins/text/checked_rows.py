"""A check of one field of a loop's element, which the element then carries as labels.

So the check goes wherever the element does: into a new list, or to all that the loop went through. Reading
the field turns them back into the check's own labels.
"""

from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache, partial, reduce

from msgspec.structs import replace
from qualpy_plugins.text import labelling

from qualpy.inference.calling.rows import CHECKED, is_checked
from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import checked_parts, membership
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Element, Iterated, Knowledge, Known, both, cleared
from qualpy.inference.store.labels import NO_LABELS, Labels
from qualpy.inference.store.references import Alloc, Symbol
from qualpy.inference.store.values import SOMETHING, Flows, Source, Tag, Value, followed_by

# Then the field's name, a space, and one of its labels.
_OF_A_FIELD = "#of the field "
# As a name, it stands for each of a mapping's values.
_EVERY = "*"
_Fields = dict[str, Labels]


def _as_labels(fields: _Fields) -> Labels:
    found = frozenset(f"{_OF_A_FIELD}{name} {each}" for name, labels in fields.items() for each in labels)
    return found | {CHECKED} if found else found


@lru_cache(1 << 8)
def _split(labels: Labels) -> tuple[Labels, _Fields]:
    """The row's own labels, and those of its fields."""
    fields: _Fields = {}
    own = {each for each in labels if each.startswith(_OF_A_FIELD)}
    for each in own:
        name, _, held = each.removeprefix(_OF_A_FIELD).partition(" ")
        fields[name] = fields.get(name, NO_LABELS) | {held}
    return labels - own - {CHECKED}, fields


def _field_of(ident: Hashable) -> tuple[Hashable, str] | None:
    """The owner's ident, and the name or the key."""
    match ident:
        case (owner, str(name) | (str(name),), *_) if type(ident) is tuple and checked_parts.is_part(ident):
            return None if " " in name else (owner, name)
        # As `row.get(name, default)` gives it.
        case (owner, ("constant", (_, str(name))), _) if type(owner) in (Element, tuple):
            return None if " " in name else (owner, name)
    return None


def _without(labels: Labels, name: object) -> Labels:
    """With None, it may be any field."""
    own, fields = _split(labels)
    return own | _as_labels(
        {each: held for each, held in fields.items() if name not in (each, None) and each != _EVERY}
    )


def _is_one_of_many(value: Value) -> bool:
    """As a part of parsed data is, or an item of a list."""
    return bool(value.flows) or any(isinstance(ref, Alloc | Symbol) and ref.many for ref in value.refs)


def _retagged(value: Value, change: Callable[[Labels], Labels]) -> Value:
    def changed(tag: Tag) -> Tag:
        return (change(tag[0]), tag[1]) if CHECKED in tag[0] else tag

    refs = {ref: changed(tag) for ref, tag in value.refs.items()}
    flows = {origin: changed(tag) for origin, tag in value.flows.items()}
    return Value(refs, flows, value.facts, value.ident, value.test)


class CheckedRows:
    """The loops of one analysis."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._has_checks = False
        # By the ident of what `enumerate` gave: that of its argument.
        self._numbered: dict[Hashable, Hashable] = {}
        # The same for the values of a mapping.
        self._values: dict[Hashable, Hashable] = {}

    def note_numbered(self, given: Value, result: Value) -> None:
        frame = self._frame
        if None not in (given.ident, result.ident):
            membership.note_source(frame, given)
            self._numbered[result.ident] = given.ident

    def note_values(self, mapping: Value, result: Value) -> None:
        if None not in (mapping.ident, result.ident):
            self._values[result.ident] = mapping.ident

    def _element(self, ident: Hashable) -> Element | None:
        """A pair of a number and an item stands for the item."""
        if self._numbered and type(ident) is tuple and ident[1:] == (1,) and type(ident[0]) is Element:
            return ident[0] if ident[0].of in self._numbered else None
        return ident if type(ident) is Element else None

    def _of_elements(self, knowledge: Knowledge) -> Iterator[tuple[Element, Labels]]:
        for ident, known in knowledge.items():
            if type(ident) is not tuple or not known.labels:
                continue
            if element := self._element(ident):
                yield element, known.labels
            elif ident[1:] == (1,) and type(ident[0]) is Element and ident[0].of in self._frame.items_of:
                # The element stands for the key, so this goes to the mapping's keys first.
                yield ident[0], _as_labels({_EVERY: known.labels})
            elif (field := _field_of(ident)) and (element := self._element(field[0])):
                yield element, _as_labels({field[1]: known.labels})

    def note_checks(self, knowledge: Knowledge) -> None:
        frame, known = self._frame, self._frame.state.known
        for element, labels in self._of_elements(knowledge):
            self._has_checks = True
            known[element] = known.get(element, Known()).and_then(Known(labels), frame.domains)
        for ident, shown in knowledge.items():
            if ident in self._numbered:
                frame.learn(membership.each_cleared(frame, self._numbered[ident], shown.labels))
            elif ident in self._values:
                frame.learn({self._values[ident]: Known(_as_labels({_EVERY: shown.labels}))})
            elif CHECKED in shown.labels and (of_all := _split(shown.labels)[1].get(_EVERY)):
                self._note_all_values(ident, of_all)

    def _note_all_values(self, mapping: Hashable, labels: Labels) -> None:
        """In a dict that was put together here, as keyword arguments are, those are the variables."""
        frame = self._frame
        if type(mapping) is Iterated:
            frame.learn({mapping.of: Known(_as_labels({_EVERY: labels}))})
        elif type(mapping) is Alloc and not mapping.many:
            for key, held in list(frame.state.heap.get(mapping, {}).items()):
                frame.learn(cleared(held.ident, labels) if type(key) is tuple else {})

    def note_store(self, owner: Value, key: Value | str) -> None:
        """What is stored takes the place of what was checked, in whichever list has this row."""
        element, state = self._element(owner.ident), self._frame.state
        if element is None and not (self._has_checks and _is_one_of_many(owner)) and not is_checked(owner):
            return
        names = (key,) if isinstance(key, str) else self._frame.engine.constants_of(key) or ()
        name = names[0] if len(names) == 1 else None
        ident = owner.ident, name if isinstance(key, str) else (name,), checked_parts.NOW
        stored = state.known.get(ident, Known())
        if label.TAINT not in stored.labels:
            forget = partial(_without, name=name)
            state.registers[:] = (_retagged(v, forget) if is_checked(v) else v for v in state.registers)
            for each, known in state.known.items():
                if CHECKED in known.labels:
                    state.known[each] = replace(known, labels=forget(known.labels), last=None)
        self.note_checks({ident: stored})

    def note_update(self, row: Value, given: Arguments) -> None:
        keys: list[Value | str] = [*given.named, *[SOMETHING] * bool(given.positional or given.mappings)]
        for key in keys:
            self.note_store(row, key)

    def for_all(self, verdict: Value) -> Value:
        """The test of `all` or `any` tells of a field only where it held for every element."""
        if verdict.test is None:
            return verdict
        frame, sides = self._frame, []
        for side in verdict.test[:2]:
            for element, labels in self._of_elements(side or {}):
                side = both(side or {}, membership.each_cleared(frame, element.of, labels), frame.domains)
            sides.append(side)
        return verdict.with_test(verdict.test._replace(if_true=sides[0], if_false=sides[1]))


def read(frame: Frame, row: Value, key: Value, field: Value) -> Value:
    """A position, or a key that isn't known, may lead from the list to one of its rows."""
    names = frame.engine.constants_of(key) if is_checked(row) else None
    if not names or not all(type(name) is str for name in names):
        return field

    def of_the_field(labels: Labels) -> Labels:
        fields = _split(labels)[1]
        own = reduce(label.in_common, (fields.get(str(name), NO_LABELS) for name in names))
        return label.combine(fields.get(_EVERY, NO_LABELS), own)

    # A field that a stub declares as outside data has only now become a source.
    shared = reduce(label.in_common, (labels for labels, _ in (row.flows or row.refs).values()))
    new: Flows = {
        at: tag for at, tag in field.flows.items() if type(at) is Source and at.site == frame.site()
    }
    field = _retagged(field, lambda labels: label.combine(_split(labels)[0], of_the_field(labels)))
    flows = field.flows | followed_by(new, (of_the_field(shared), ()))
    return Value(field.refs, flows, field.facts, field.ident, field.test)


def _by_field(how: Callable[[Labels, Labels], Labels], one: Labels, other: Labels, whole: Labels) -> Labels:
    if CHECKED not in one and CHECKED not in other:
        return whole
    mine, theirs = _split(one)[1], _split(other)[1]
    fields = {name: how(mine.get(name, NO_LABELS), theirs.get(name, NO_LABELS)) for name in mine | theirs}
    return _split(whole)[0] | _as_labels(fields)


class Rules(labelling.Rules):
    def combined(self, first: Labels, then: Labels, both: Labels) -> Labels:
        return _by_field(label.combine, first, then, super().combined(first, then, both))

    def met(self, one: Labels, other: Labels, common: Labels) -> Labels:
        """What is empty or clean takes nothing away."""
        common = super().met(one, other, common)
        rest = [each for each in (one, other) if each.isdisjoint((label.TAINT, label.EMPTY))]
        return _by_field(label.in_common, rest[0], rest[-1], common) if rest else common
