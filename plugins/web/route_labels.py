"""What a view takes from the URL, where its rule isn't in sight.

A view's class is seldom seen beside its rule, so each rule is noted by the names in it, and what a view takes
from the URL is labelled with its name. The two meet when the whole program is linked.
"""

from collections.abc import Sequence
from functools import reduce

from qualpy_plugins.text.recording import texts

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import contents
from qualpy.inference.store import labels as label
from qualpy.inference.store.summary import Remark
from qualpy.inference.store.values import Value
from qualpy.ir import code as ir

# Then the name of a URL's parameter. The mapping that has them all has a name that none can have.
ROUTE = "route:"
FROM_A_ROUTE = frozenset({ROUTE + "*"})
# The same for a name that the code does without, so that it is in doubt unless some rule has it.
_IF_ANY = ROUTE + "?"
# Labels the path of the request, with the function or template that reads it. It is a topic of remarks too.
PATH_IN = ROUTE + "path in "
# A framework's own rules have these.
_USUAL_NAMES = ("pk", "id", "slug", "object_id")
# The topic of a remark on a rule's parameter. Its name follows, and then its labels.
_IN_A_RULE = "in a rule"
# The same for a name that the program adds to the arguments that it passes on.
_ADDED = "added to the arguments"


def _scoped(frame: Frame, name: object) -> str:
    """A rule says nothing of a parameter of the same name in an unrelated application."""
    return f"{frame.neighbourhood.name}:{name}"


def note_in_rule(frame: Frame, name: str, labels: label.Labels) -> None:
    frame.remarks[_IN_A_RULE, _scoped(frame, name), *sorted(labels)] = None


def note_rendered(frame: Frame, template: str) -> None:
    """The path in it is judged at this call, and not as if just any view might render it."""
    frame.remarks[PATH_IN, template, label.TAINT] = None


def labels_of_parameter(frame: Frame, index: int) -> label.Labels:
    """For a parameter of a method, which a framework fills from the URL."""
    parameter, owner = frame.function.code.parameters[index], frame.function.owner
    if owner is None or parameter.kind == ir.VAR_POSITIONAL:
        return label.NO_LABELS
    if parameter.kind == ir.VAR_KEYWORD:
        return FROM_A_ROUTE
    return frozenset(ROUTE + _scoped(frame, name) for name in (parameter.name, f"{owner.key} {index - 1}"))


def with_key(frame: Frame, value: Value, key: object) -> Value:
    """An item of the mapping that has all of a URL's parameters."""
    is_routed = any(labels >= FROM_A_ROUTE for labels, _ in value.flows.values())
    return value.labelled(frozenset({ROUTE + _scoped(frame, key)})) if is_routed else value


def if_in_any_rule(frame: Frame, value: Value, name: object) -> Value:
    """What has a default may be meant for callers, and be in no URL."""
    return value if name in _USUAL_NAMES else value.labelled(frozenset({_IF_ANY + _scoped(frame, name)}))


def with_default(frame: Frame, key: Value, value: Value) -> Value:
    """For `kwargs.pop(key, default)`, or a key that the program has itself added to them."""
    keys = texts.strings_in(frame.engine.constants_of(key))
    is_gathered = frame.signature.var_keyword is not None and "django" in frame.program.imported_packages
    return if_in_any_rule(frame, value, keys[0]) if is_gathered and len(keys) == 1 else value


def note_added(frame: Frame, name: object, value: Value) -> None:
    """A wrapper adds a keyword argument to those that it was given."""
    is_own = not contents.flows_of(frame, value)
    frame.remarks[_ADDED, _scoped(frame, name), "own" if is_own else "any"] = None


def note_provided(frame: Frame, name: str) -> None:
    note_in_rule(frame, f"provided as {name}", label.CLEAN)


def unless_provided(frame: Frame, value: Value, name: str) -> Value:
    return value.labelled(frozenset({ROUTE + _scoped(frame, f"provided as {name}")}))


class Rules:
    """What all the program's rules say of each parameter."""

    def __init__(self, remarks: Sequence[Remark]) -> None:
        said: dict[str, set[label.Labels]] = {}
        added: dict[str, set[str]] = {}
        paths: dict[str, bool] = {}
        for topic, *rest in remarks:
            if topic == _IN_A_RULE:
                said.setdefault(ROUTE + rest[0], set()).add(frozenset(rest[1:]))
            elif topic == _ADDED:
                added.setdefault(ROUTE + rest[0], set()).add(rest[1])
            elif topic == PATH_IN:
                paths[topic + rest[0]] = paths.get(topic + rest[0], True) and label.TAINT in rest[1:]
        self._plain_paths = {name for name, is_plain in paths.items() if is_plain}
        routed = {name.rpartition(":")[0] for name in said}
        self._own = {
            name
            for name, values in added.items()
            if values == {"own"} and name not in said and name.rpartition(":")[0] in routed
        }
        # A class with an entry that can't be read is noted under its own name.
        self._said = {name: each for name, each in said.items() if name.rpartition(" ")[0] not in said}

    def applied_to(self, labels: label.Labels) -> label.Labels:
        if not labels.isdisjoint(self._plain_paths):
            return label.combine(labels, label.CLEAN)
        names = {each.replace(_IF_ANY, ROUTE) for each in labels if each.startswith(ROUTE)}
        is_optional = labels >= FROM_A_ROUTE and any(each.startswith(_IF_ANY) for each in labels)
        if (is_optional and self._said or not names.isdisjoint(self._own)) and names.isdisjoint(self._said):
            return labels | label.IN_DOUBT
        said = sorted((each for name in names for each in self._said.get(name, ())), key=sorted)
        return label.combine(reduce(label.in_common, said), labels) if said else labels
