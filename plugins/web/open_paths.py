"""In middleware or behind a catch-all rule, the request's path can start with `//`, and so name a host."""

import re
from collections.abc import Sequence

from qualpy_plugins.names import names_in
from qualpy_plugins.text import histories, steps
from qualpy_plugins.text.recording import texts
from qualpy_plugins.web import validators

from qualpy.inference.machine.frame import Frame
from qualpy.inference.memory import heap
from qualpy.inference.store import labels as label
from qualpy.inference.store.summary import Remark
from qualpy.inference.store.values import Value
from qualpy.ir import syntax
from qualpy.program.entities import Module, Variable

_CATCH_ALL = re.compile(r"[/^]?(<path:\w+>|\{\w+:(path|\.[*+])\}|(\((\?P<\w+>)?)?\.[*+])")
# Then the module that has such a rule. It is among a handler's harmless parameters, and labels its path.
_OPEN_IN = "open rule in:"
# The topic of a remark on a module whose rules follow a prefix.
_MOUNTED = "mounted"
_TRUSTED = frozenset({"redirect"})
OWN_HOST = "https://own.invalid"
_ANY_PATH = "/.*"
# Werkzeug strips further slashes from the start, but not a tab between two.
_ONE_SLASH = "/[^/].*"


def in_table(frame: Frame, rules: Sequence[str], targets: Sequence[Value]) -> tuple[str, ...]:
    """For an entry of a table of URLs, whose target is a view or another table."""
    module = frame.function.module
    for target in targets if any(rule.strip("^") for rule in rules) else ():
        if target.location() is not None and frame.engine.tuple in frame.kinds(next(iter(target.refs))):
            target = heap.read_item(frame, target, (0,))
        names = texts.strings_in(frame.engine.constants_of(target))
        names += [ref.name for ref in target.refs if isinstance(ref, Module)]
        names += [module.name for ref in target.refs if frame.engine.list in frame.kinds(ref)]
        frame.remarks.update(((_MOUNTED, name), None) for name in names)
    return (_OPEN_IN + module.name,) if any(map(_CATCH_ALL.match, rules)) else ()


def opened(frame: Frame, value: Value, start: str = "") -> Value | None:
    """The request's path after this start, if the function gets requests for any path."""
    entry = frame.context.entry
    if not value.flows:
        return None
    tables = frozenset(each for each in (entry.notes if entry else ()) if each.startswith(_OPEN_IN))
    rule = _open_rule_above(frame) if entry and not tables else ""
    if not tables and not rule and not _is_middleware(frame):
        return None
    flows = {origin: (labels - _TRUSTED, trace) for origin, (labels, trace) in value.flows.items()}
    refs = {ref: (labels - _TRUSTED, trace) for ref, (labels, trace) in value.refs.items()}
    spelling = steps.matches(re.escape(start) + (_ONE_SLASH if "<" in rule else _ANY_PATH))
    why = "has matched a rule that admits any path" if tables or rule else "has yet to match a rule"
    step = texts.here(frame, spelling, why)
    return Value(refs, flows, value.facts, value.ident).labelled(tables | histories.label(step))


def _is_middleware(frame: Frame) -> bool:
    function = frame.function
    if function.owner is not None and function.owner.name.endswith("Middleware"):
        return function.name in names_in(frame.program).middleware_hooks
    callees = (each.callee if isinstance(each, syntax.Called) else each for each in function.code.decorators)
    return any(isinstance(each, syntax.Named) and each.parts[-1] == "middleware" for each in callees)


def _open_rule_above(frame: Frame) -> str:
    """Only the application's own count: a router may get a prefix wherever it is included."""
    scope, names = frame.function.parent or frame.function, frame.program.names
    for decorator in frame.function.code.decorators:
        match decorator:
            case syntax.Called(syntax.Named((*owner, _)), (syntax.Literal(str() as rule), *_)):
                holder = owner and _CATCH_ALL.match(rule) and names.resolve(scope, syntax.Named((*owner,)))
                if isinstance(holder, Variable):
                    made = validators.library_class(frame, holder.scope, validators.call_of(holder))
                    if made is not None and not made.name.endswith(("Blueprint", "Router")):
                        return rule
    return ""


class Mounts:
    def __init__(self, remarks: Sequence[Remark]) -> None:
        self._prefixed = {_OPEN_IN + each[1] for each in remarks if each[0] == _MOUNTED}

    def applied_to(self, labels: label.Labels) -> label.Labels:
        return labels if labels.isdisjoint(self._prefixed) else label.combine(_TRUSTED, labels)
