"""The built-in operations that a stub can name with `@operation` (docs/modelling.md)."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from qualpy.inference.builtin import (
    concurrency,
    containers,
    forms,
    guards,
    objects,
    patterns,
    removal,
    splitting,
)
from qualpy.inference.calling import contracts, matching, routes
from qualpy.inference.calling.arguments import Arguments
from qualpy.inference.language import class_tests, operators
from qualpy.inference.store.values import NONE_VALUE, Value
from qualpy.program.entities import Function
from qualpy.program.signatures import Signature

if TYPE_CHECKING:
    from qualpy.inference.frame import Frame

# Each takes the frame and the call's leading arguments, the receiver first. With None for a result,
# the stub's signature decides.
_Operation = Callable[..., Value | None]
# The operation, and the least and the most arguments that it takes. With no least, it takes `Arguments`.
_OPERATIONS: dict[str, tuple[_Operation, int | None, int]] = {
    "append": (containers.append, 2, 2),
    "prepend": (containers.prepend, 2, 2),
    "insert": (containers.insert, 3, 3),
    "add": (containers.add, 2, 2),
    "extend": (containers.extend, 1, 2),
    "add all": (containers.add_all, 1, 9),
    "pop": (containers.pop, 1, 3),
    "pop first": (containers.pop_first, 1, 1),
    "pop last": (containers.pop_last, 1, 1),
    "pop any": (containers.pop_any, 1, 1),
    "pop item": (containers.pop_item, 1, 1),
    "remove": (containers.remove, 2, 2),
    "delete": (containers.delete, 2, 2),
    "reverse": (containers.reverse, 1, 1),
    "rotate": (containers.rotate, 1, 2),
    "shuffle": (containers.shuffle, 1, 1),
    "clear": (containers.clear, 1, 1),
    "look up": (containers.get, 2, 3),
    "set default": (containers.set_default, 2, 3),
    "intersect": (operators.intersection, 2, 2),
    "keys": (containers.keys, 1, 1),
    "values": (containers.values, 1, 1),
    "items": (containers.items, 1, 1),
    "get item": (objects.get_item, 2, 2),
    "set item": (objects.set_item, 3, 3),
    "update": (objects.update, None, 0),
    "length": (objects.length, 1, 1),
    "copy": (objects.copy, 1, 1),
    "deep copy": (objects.deep_copy, 1, 1),
    "replace": (objects.replace, None, 0),
    "fields": (objects.fields, 1, 1),
    "allocate": (objects.allocate, 1, 1),
    "has attribute": (objects.has_attribute, 2, 2),
    "get attribute": (objects.get_attribute, 2, 3),
    "set attribute": (objects.set_attribute, 3, 3),
    "set field": (objects.set_field, 3, 3),
    "validated fields": (forms.validated_fields, 1, 1),
    "reject": (forms.reject, 1, 1),
    "route entry": (lambda frame, _, *entry: routes.note_entry(frame, *entry), 3, 3),
    "set fields": (objects.set_fields, None, 0),
    "class of": (objects.class_of, None, 0),
    "super": (objects.inherited, 1, 3),
    "tuple class": (objects.tuple_class, 2, 2),
    "cast": (objects.cast, 2, 2),
    "to text": (objects.to_text, None, 0),
    "to repr": (objects.to_repr, 1, 1),
    "format": (objects.format_text, None, 0),
    "instance test": (class_tests.instance_test, 2, 2),
    "truth": (guards.truth, 2, 2),
    "any": (partial(guards.quantified, False), 1, 1),
    "all": (partial(guards.quantified, True), 1, 1),
    "starts with": (guards.starts_with, 2, 2),
    "subset": (guards.subset, 2, 2),
    "superset": (guards.superset, 2, 2),
    "disjoint": (guards.disjoint, 2, 2),
    "position": (partial(guards.search, -1), 2, 3),
    "occurrences": (partial(guards.search, 0), 2, 3),
    "normalise": (guards.normalise, 1, 1),
    "split": (partial(splitting.split, "split"), 1, 3),
    "split from the end": (partial(splitting.split, "rsplit"), 1, 3),
    "shell words": (splitting.shell_words, 1, 1),
    "partition": (partial(splitting.split, "partition"), 2, 2),
    "ends with": (guards.ends_with, 2, 2),
    "matches wildcards": (guards.matches_wildcards, 2, 2),
    "join": (objects.join_texts, 2, 2),
    "fill": (containers.fill, 1, 3),
    "keep arguments": (objects.keep_arguments, None, 0),
    "replace text": (removal.replace_text, 3, 4),
    "strip": (removal.strip, 1, 2),
    "make table": (removal.make_table, 1, 3),
    "translate": (removal.translate, 2, 2),
    "compile": (patterns.compile_pattern, 1, 2),
    "fullmatch": (partial(patterns.match, "fullmatch"), 2, 3),
    "match": (partial(patterns.match, "match"), 2, 3),
    "search": (partial(patterns.match, "search"), 2, 3),
    "group": (patterns.group, 1, 9),
    "find all": (partial(patterns.find_all, False), 2, 3),
    "find each": (partial(patterns.find_all, True), 2, 3),
    "substitute": (patterns.substitute, 3, 5),
    "iterator": (concurrency.iterator, 1, 2),
    "next": (concurrency.next_element, 1, 2),
    "send": (concurrency.send, 2, 2),
    "await": (concurrency.wait, 1, 1),
    "gather": (concurrency.gather, None, 0),
    "await elsewhere": (concurrency.wait_elsewhere, 1, 1),
    "call elsewhere": (concurrency.call_elsewhere, None, 0),
    "leave all": (concurrency.leave_all, 1, 1),
    "move out": (concurrency.move_out, 1, 1),
}


def perform(frame: Frame, function: Function, signature: Signature, arguments: Arguments) -> Value | None:
    entry = _OPERATIONS.get(signature.operation)
    if entry is None:
        return None
    operation, least, most = entry
    if least is None:
        result = operation(frame, arguments) if arguments.positional else None
        return NONE_VALUE if result is not None and signature.returns_none else result
    values = arguments.positional
    if arguments.named or arguments.spread or arguments.mappings or signature.marked:
        bound = matching.bind(frame, function, signature, arguments)
        given = [*bound.values[: signature.positional], *bound.rest.positional]
        while given and given[-1] is None:
            given.pop()
        values = [NONE_VALUE if value is None else value for value in given]
        if (
            arguments.spread is not None
            and signature.var_positional is not None
            and most > signature.positional
        ):
            return None
        if signature.marked and len(values) >= least:
            contracts.before_call(frame, function, signature, bound)
    frame.is_safe_call = True
    result = operation(frame, *values[:most]) if len(values) >= least else None
    # The operations that change their receiver give it back, for the sake of `+=`.
    return NONE_VALUE if result is not None and signature.returns_none else result
