"""Lowers statements. `break`, `continue` and `return` run the stacked clean-up code on their way out."""

from collections.abc import Callable, Sequence
from typing import Any

from qualpy.frontend import assignments
from qualpy.frontend import nodes as cst
from qualpy.frontend.builder import Builder, CleanUp, Label, Loop
from qualpy.frontend.expressions import assign, branch_on, lower, lower_defaults
from qualpy.frontend.functions import child_code, lower_body, parameters_of
from qualpy.frontend.names import identifier, store_name
from qualpy.frontend.patterns import lower_pattern, require
from qualpy.frontend.reading import dotted_name, read_annotation, read_type_parameters, read_value
from qualpy.ir import ops
from qualpy.ir.code import Binding
from qualpy.ir.ops import Register

_RECORDS = (cst.Tuple, cst.Dict, cst.Call)


def lower_statements(b: Builder, statements: Sequence[cst.CSTNode]) -> None:
    outside, b.declarations = b.declarations, []
    _lower_each(b, statements)
    for declaration in b.declarations:
        declaration.last_node = b.last_node
    b.declarations = outside


def _lower_each(b: Builder, statements: Sequence[cst.CSTNode]) -> None:
    in_use = b.temporaries_in_use
    for statement in statements:
        _LOWERINGS[type(statement)](b, statement)
        b.temporaries_in_use = in_use


def _suite(b: Builder, clause: Any) -> None:
    """The body of a compound statement or of one of its clauses, if there is that clause."""
    if clause is not None:
        lower_statements(b, clause.body.body)


def _clean_up_suite(b: Builder, clause: Any) -> None:
    b.switch_handler(b.handler)
    b.clean_up_depth += 1
    _suite(b, clause)
    b.switch_handler(b.handler)
    b.clean_up_depth -= 1


def _expression(b: Builder, node: cst.Expr) -> None:
    if not isinstance(node.value, cst.SimpleString):
        lower(b, node.value)


def _if(b: Builder, node: cst.If) -> None:
    done, in_use = b.label(), b.temporaries_in_use
    clause: cst.If | cst.Else | None = node
    while isinstance(clause, cst.If):
        if_true, if_false = b.label(), b.label()
        branch_on(b, clause.test, if_true, if_false, if_true)
        b.temporaries_in_use = in_use
        _suite(b, clause)
        b.jump(done, if_false)
        clause = clause.orelse
    _suite(b, clause)
    b.fall_into(done)


def _while(b: Builder, node: cst.While) -> None:
    loop, body, done, first_node = Loop(b.label(), b.label()), b.label(), b.label(), b.last_node + 1
    b.fall_into(loop.head)
    branch_on(b, node.test, body, done, body)
    _loop_rest(b, node, loop, first_node, done)


def _for(b: Builder, node: cst.For) -> None:
    source = lower(b, node.iter)
    start = ops.Iterate(b.number(node.iter), b.temporary(), source, is_async=node.asynchronous is not None)
    loop, body, done = Loop(b.label(), b.label()), b.label(), b.label()
    step = ops.Next(start.node, b.temporary(), start.target, body, done)
    b.emit(start)
    b.fall_into(loop.head)
    b.end(step, body)
    assign(b, node.target, step.target)
    start.last_node = _loop_rest(b, node, loop, start.node + 1, done)
    step.drains = not loop.stops_early


def _loop_rest(b: Builder, node: cst.While | cst.For, loop: Loop, first_node: int, done: Label) -> int:
    """The body and the `else` clause. Gives the body's last node."""
    head, loop.head = loop.head, b.label()
    b.exits.append(loop)
    _suite(b, node)
    b.exits.pop()
    # `continue` comes here too, so that a loop has one edge back.
    b.fall_into(loop.head)
    b.close_loop(head, first_node, done)
    last_node = b.last_node
    _suite(b, node.orelse)
    b.fall_into(loop.after)
    return last_node


def _leave(b: Builder, depth: int, end: ops.Terminator) -> None:
    """Run the clean-up code above `depth` of the exit stack, innermost first, and then `end`."""
    exits, handler = b.exits, b.handler
    for index in reversed(range(depth, len(exits))):
        entry = exits[index]
        if isinstance(entry, Loop):
            entry.stops_early = True
        else:
            b.exits = exits[:index]
            b.switch_handler(entry.handler)
            entry.emit()
    b.end(end)
    b.exits, b.handler = exits, handler


def _break_or_continue(b: Builder, node: cst.Break | cst.Continue) -> None:
    for index in reversed(range(len(b.exits))):
        loop = b.exits[index]
        if isinstance(loop, Loop):
            if isinstance(node, cst.Break):
                _leave(b, index, ops.Jump(0, loop.after))
            else:
                _leave(b, index + 1, ops.Jump(0, loop.head))
            return


def _return(b: Builder, node: cst.Return) -> None:
    value = node.value
    if isinstance(value, cst.IfExp) and all(
        isinstance(each, _RECORDS) for each in (value.body, value.orelse)
    ):
        # As two returns, a flag in each result still tells of the condition.
        number, if_true, if_false = b.number(value), b.label(), b.label()
        branch_on(b, value.test, if_true, if_false, if_true)
        _return_from(b, lower(b, value.body), number)
        b.fall_into(if_false)
        _return_from(b, lower(b, value.orelse), number)
    else:
        _return_from(b, b.constant(None) if value is None else lower(b, value), b.number(value or node))


def _return_from(b: Builder, source: ops.Register, number: int) -> None:
    if source >= 0 and any(isinstance(entry, CleanUp) for entry in b.exits):
        kept = b.temporary()
        b.emit(ops.Move(number, kept, source))
        source = kept
    _leave(b, 0, ops.Return(number, source))


def _raise(b: Builder, node: cst.Raise) -> None:
    if node.exc is not None:
        source = lower(b, node.exc)
    elif b.exception is not None:
        source = b.exception
    else:
        source = b.temporary()
        b.emit(ops.Unknown(b.number(node), source))
    if node.cause is not None:
        lower(b, node.cause.item)
    b.end(ops.Raise(b.number(node), source))


def _assert(b: Builder, node: cst.Assert) -> None:
    holds, fails = b.label(), b.label()
    branch_on(b, node.test, holds, fails, fails)
    message = b.constant(None) if node.msg is None else lower(b, node.msg)
    b.end(ops.Raise(b.number(node), message, "assert"), holds)


def _guarded(
    b: Builder,
    body: Callable[[], None],
    clean_up: Callable[[], None],
    on_failure: Callable[[Label], None],
    node: int,
) -> None:
    """Run `body`, then `clean_up` on each ordinary way out, or `on_failure` with an exception in flight."""
    outside, failed, done = b.handler, b.label(), b.label()
    b.switch_handler(failed)
    b.exits.append(CleanUp(clean_up, outside))
    body()
    b.exits.pop()
    b.switch_handler(outside)
    clean_up()
    b.jump(done, failed)
    exception = b.temporary()
    b.emit(ops.Catch(node, exception))
    on_failure(done)
    b.end(ops.Raise(node, exception, "onward"), done)


def _with(b: Builder, node: cst.With, index: int = 0) -> None:
    if index == len(node.items):
        _suite(b, node)
        return
    item, is_async = node.items[index], node.asynchronous is not None
    source, manager, result = lower(b, item.item), b.temporary(), b.temporary()
    number = b.number(item.item)
    b.emit(ops.Move(number, manager, source))
    b.emit(enter := ops.Enter(number, result, manager, is_async))

    def body() -> None:
        if item.asname is not None:
            assign(b, item.asname.name, result)
        _with(b, node, index + 1)
        called = dotted_name(item.item.func) if isinstance(item.item, cst.Call) else None
        if called and (called[-1] == "raises" or called[-1].startswith("assertRaises")):
            enter.fails_until = b.last_node

    def on_failure(done: Label) -> None:
        goes_on = b.label()
        b.emit(ops.Exit(number, result, manager, is_async, failing=True))
        b.end(ops.Branch(number, result, done, goes_on), goes_on)

    _guarded(b, body, lambda: b.emit(ops.Exit(number, result, manager, is_async, False)), on_failure, number)


def _try(b: Builder, node: cst.Try | cst.TryStar) -> None:
    def clean_up() -> None:
        _clean_up_suite(b, node.finalbody)

    if node.finalbody is None:
        _try_except(b, node)
    else:
        _guarded(b, lambda: _try_except(b, node), clean_up, lambda _: clean_up(), b.number(node.finalbody))


def _try_except(b: Builder, node: cst.Try | cst.TryStar) -> None:
    if not node.handlers:
        _suite(b, node)
        return
    outside, failed, done = b.handler, b.label(), b.label()
    b.switch_handler(failed)
    b.try_depth += 1
    _suite(b, node)
    b.switch_handler(outside)
    b.try_depth -= 1
    _suite(b, node.orelse)
    b.jump(done, failed)
    outer_exception, exception, number = b.exception, b.temporary(), b.number(node.handlers[0])
    b.emit(ops.Catch(number, exception))
    b.exception = exception
    for handler in node.handlers:
        _handler(b, handler, exception, done)
    b.exception = outer_exception
    b.end(ops.Raise(number, exception, "onward"), done)


def _handler(
    b: Builder, handler: cst.ExceptHandler | cst.ExceptStarHandler, exception: Register, done: Label
) -> None:
    next_handler, number, caught = b.label(), b.number(handler.type or handler), b.temporary()
    if handler.type is not None and dotted_name(handler.type) != ("BaseException",):
        # Any part of a group may match, so its own class decides nothing.
        operator = "instance of" if isinstance(handler, cst.ExceptHandler) else "holds"
        require(b, number, exception, operator, lower(b, handler.type), next_handler)
    b.emit(ops.Catch(number, caught, handled=True))
    if handler.name is not None:
        assign(b, handler.name.name, exception)
    _clean_up_suite(b, handler)
    if isinstance(handler, cst.ExceptHandler):
        b.jump(done, next_handler)
    else:
        b.emit(ops.Unknown(number, caught))
        b.end(ops.Branch(number, caught, done, next_handler), next_handler)


def _match(b: Builder, node: cst.Match) -> None:
    subject, done = b.temporary(), b.label()
    b.emit(ops.Move(b.number(node.subject), subject, lower(b, node.subject)))
    for case in node.cases:
        next_case = b.label()
        lower_pattern(b, case.pattern, subject, next_case)
        if case.guard is not None:
            passed = b.label()
            branch_on(b, case.guard, passed, next_case, passed)
        _suite(b, case)
        b.jump(done, next_case)
    b.fall_into(done)


def _function(b: Builder, node: cst.FunctionDef) -> None:
    decorators, parameters = _decorators(b, node), parameters_of(node.params)
    defaults, code = lower_defaults(b, parameters), child_code(b, identifier(node.name), "function")
    code.returns, code.is_async = read_annotation(node.returns), node.asynchronous is not None
    code.decorators = [read_value(decorator.decorator) for decorator in node.decorators]
    code.type_parameters = read_type_parameters(node.type_parameters)
    emit_body = None if _is_signature(node) else lambda inner: _suite(inner, node)
    b.children += lower_body(b.file, b, code, node.name, parameters, emit_body)
    made = ops.MakeFunction(b.number(node.name), b.temporary(), code.name, defaults)
    b.emit(made)
    _define(b, node, decorators, made.target, Binding("function", code.name, node=made.node))


def _class(b: Builder, node: cst.ClassDef) -> None:
    decorators, code = _decorators(b, node), child_code(b, identifier(node.name), "class")
    code.decorators = [read_value(decorator.decorator) for decorator in node.decorators]
    code.type_parameters = read_type_parameters(node.type_parameters)
    for argument in (*node.bases, *node.keywords):
        if argument.keyword is None:
            code.bases.append(read_value(argument.value))
        else:
            code.keywords.append((identifier(argument.keyword), read_value(argument.value)))
        if isinstance(argument.value, cst.Call):
            lower(b, argument.value)
    b.children += lower_body(b.file, b, code, node.name, [], lambda inner: _suite(inner, node))
    made = ops.MakeClass(b.number(node.name), b.temporary(), code.name)
    b.emit(made)
    _define(b, node, decorators, made.target, Binding("class", code.name, node=made.node))


def _decorators(b: Builder, node: cst.FunctionDef | cst.ClassDef) -> list[tuple[int, Register]]:
    return [(b.number(entry.decorator), lower(b, entry.decorator)) for entry in node.decorators]


def _define(
    b: Builder,
    node: cst.FunctionDef | cst.ClassDef,
    decorators: list[tuple[int, Register]],
    register: Register,
    binding: Binding,
) -> None:
    for number, decorator in reversed(decorators):
        b.emit(ops.Decorate(number, register, decorator, register))
    store_name(b, identifier(node.name), register, binding.node, binding)


def _is_signature(node: cst.FunctionDef) -> bool:
    """Whether the body is just `...` or `raise NotImplementedError`, after any docstring."""
    statements: list[cst.CSTNode] = []
    if len(node.body.body) > 2:
        return False
    for line in node.body.body:
        statements += line.body if isinstance(line, cst.SimpleStatementLine) else [line]
    match statements:
        case [cst.Expr(value=cst.SimpleString()), last] | [last]:
            if isinstance(last, cst.Raise) and last.exc is not None:
                raised = last.exc.func if isinstance(last.exc, cst.Call) else last.exc
                return dotted_name(raised) == ("NotImplementedError",)
            return isinstance(last, cst.Expr) and isinstance(last.value, cst.Ellipsis)
    return False


_LOWERINGS: dict[type, Callable[[Builder, Any], None]] = {
    cst.SimpleStatementLine: lambda b, node: _lower_each(b, node.body),
    cst.Expr: _expression,
    cst.Assign: assignments.lower_assign,
    cst.AnnAssign: assignments.lower_annotated_assign,
    cst.AugAssign: assignments.lower_augmented_assign,
    cst.TypeAlias: assignments.lower_type_alias,
    cst.Del: lambda b, node: assignments.lower_delete(b, node.target),
    cst.LazyImport: assignments.lower_import,
    cst.LazyImportFrom: assignments.lower_import_from,
    cst.Import: assignments.lower_import,
    cst.ImportFrom: assignments.lower_import_from,
    cst.Global: lambda b, node: b.declared_global.update(identifier(item.name) for item in node.names),
    cst.Nonlocal: lambda b, node: b.declared_nonlocal.update(identifier(item.name) for item in node.names),
    cst.Pass: lambda b, node: None,
    cst.If: _if,
    cst.While: _while,
    cst.For: _for,
    cst.Break: _break_or_continue,
    cst.Continue: _break_or_continue,
    cst.Return: _return,
    cst.Raise: _raise,
    cst.Assert: _assert,
    cst.With: _with,
    cst.Try: _try,
    cst.TryStar: _try,
    cst.Match: _match,
    cst.FunctionDef: _function,
    cst.ClassDef: _class,
}
