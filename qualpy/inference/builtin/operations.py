"""The built-in operations that a stub can name with `@operation` (docs/modelling.md)."""

from collections.abc import Mapping
from functools import partial

from qualpy.inference.builtin import (
    attribute_tables,
    concurrency,
    conversions,
    copies,
    dispatching,
    logic,
    objects,
)
from qualpy.inference.calling import contracts, matching
from qualpy.inference.language import class_tests, containers, mappings, operators
from qualpy.inference.machine.extensions import Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.values import NONE_VALUE, Value
from qualpy.program.entities import Function

BUILT_IN: dict[str, Operation] = {
    "append": Operation(containers.append, 2, 2),
    "prepend": Operation(containers.prepend, 2, 2),
    "insert": Operation(containers.insert, 3, 3),
    "add": Operation(containers.add, 2, 2),
    "extend": Operation(containers.extend, 1, 2),
    "add all": Operation(containers.add_all, 1, 9),
    "pop": Operation(containers.pop, 1, 3),
    "pop first": Operation(containers.pop_first, 1, 1),
    "pop last": Operation(containers.pop_last, 1, 1),
    "pop any": Operation(containers.pop_any, 1, 1),
    "pop item": Operation(containers.pop_item, 1, 1),
    "remove": Operation(containers.remove, 2, 2),
    "delete": Operation(containers.delete, 2, 2),
    "reverse": Operation(containers.reverse, 1, 1),
    "rotate": Operation(containers.rotate, 1, 2),
    "shuffle": Operation(containers.shuffle, 1, 1),
    "clear": Operation(containers.clear, 1, 1),
    "look up": Operation(mappings.get, 2, 3),
    "look up on a shelf": Operation(objects.get_shelved, 2, 3),
    "set default": Operation(mappings.set_default, 2, 3),
    "intersect": Operation(operators.intersection, 2, 2),
    "keys": Operation(mappings.keys, 1, 1),
    "values": Operation(mappings.values, 1, 1),
    "items": Operation(mappings.items, 1, 1),
    "get item": Operation(objects.get_item, 2, 2),
    "set item": Operation(objects.set_item, 3, 3),
    "update": Operation(objects.update, None, 0),
    "length": Operation(objects.length, 1, 1),
    "columns": Operation(copies.columns, None, 0),
    "copy": Operation(copies.copy, 1, 1),
    "deep copy": Operation(copies.deep_copy, 1, 1),
    "replace": Operation(copies.replace, None, 0),
    "copy with": Operation(copies.copy_with, None, 0),
    "from mapping": Operation(copies.from_mapping, 2, 2),
    "copied fields": Operation(copies.copied_fields, 1, 1),
    "fields": Operation(copies.fields, 1, 1),
    "attribute table": Operation(attribute_tables.of_object, 1, 1),
    "module table": Operation(attribute_tables.of_module, 0, 0),
    "attribute in a table": Operation(attribute_tables.get, 2, 3),
    "set attribute in a table": Operation(attribute_tables.put, 3, 3),
    "dump": Operation(copies.dump, None, 0),
    "dump as text": Operation(partial(copies.dump, as_text=True), None, 0),
    "allocate": Operation(objects.allocate, 1, 2),
    "has attribute": Operation(objects.has_attribute, 2, 2),
    "get attribute": Operation(objects.get_attribute, 2, 3),
    "set attribute": Operation(objects.set_attribute, 3, 3),
    "delete attribute": Operation(objects.delete_attribute, 2, 2),
    "set field": Operation(objects.set_field, 3, 3),
    "set fields": Operation(objects.set_fields, None, 0),
    "class of": Operation(objects.class_of, None, 0),
    "subclasses": Operation(objects.subclasses, 1, 1),
    "super": Operation(objects.inherited, 1, 3),
    "tuple class": Operation(objects.tuple_class, 2, 2),
    "cast": Operation(objects.cast, 2, 2),
    "to text": Operation(conversions.to_text, None, 0),
    "to repr": Operation(conversions.to_repr, 1, 1),
    "format": Operation(conversions.format_text, None, 0),
    "instance test": Operation(class_tests.instance_test, 2, 2),
    "truth": Operation(logic.truth, 2, 2),
    "identical": Operation(logic.identical, 2, 2),
    "any": Operation(partial(logic.quantified, False), 1, 1),
    "all": Operation(partial(logic.quantified, True), 1, 1),
    "fill": Operation(containers.fill, 1, 3),
    "keep arguments": Operation(objects.keep_arguments, None, 0),
    "handled exception": Operation(objects.handled_exception, 0, 0),
    "handled exception with its class": Operation(objects.handled_with_class, 0, 0),
    "iterator": Operation(concurrency.iterator, 1, 2),
    "next": Operation(concurrency.next_element, 1, 2),
    "send": Operation(concurrency.send, 2, 2),
    "await": Operation(concurrency.wait, 1, 1),
    "gather": Operation(concurrency.gather, None, 0),
    "await elsewhere": Operation(concurrency.wait_elsewhere, 1, 1),
    "call elsewhere": Operation(concurrency.call_elsewhere, None, 0),
    "call by class": Operation(dispatching.call_by_class, None, 0),
    "fork": Operation(concurrency.fork, 0, 0),
    "load": Operation(objects.load, 1, 1),
    "leave all": Operation(concurrency.leave_all, 1, 1),
    "move out": Operation(concurrency.move_out, 1, 1),
}


def perform(
    frame: Frame, known: Mapping[str, Operation], function: Function, arguments: Arguments
) -> Value | None:
    signature = frame.program.signature(function)
    entry = known.get(signature.operation)
    if entry is None:
        return None
    operation, least, most = entry
    if least is None:
        is_given = arguments.positional or (
            arguments.spread and operation in (concurrency.gather, copies.columns)
        )
        result = operation(frame, arguments) if is_given else None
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
