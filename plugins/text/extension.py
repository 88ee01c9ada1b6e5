"""Ties the histories of texts, and their verdicts, to the engine."""

from collections.abc import Callable, Sequence
from functools import partial

from qualpy_plugins.text import checked_rows, scripts, verdicts
from qualpy_plugins.text.kinds import SINK_KINDS
from qualpy_plugins.text.recording import (
    building,
    characters,
    comparing,
    cutting,
    flagged,
    markers,
    matching,
    refusals,
    replacing,
    searching,
    signatures,
    syntax_trees,
    tables,
    texts,
)
from qualpy_plugins.text.recording.filters import Filters
from qualpy_plugins.text.recording.flagged import Flagged
from qualpy_plugins.text.recording.lookups import Lookups
from qualpy_plugins.text.recording.rows import Rows
from qualpy_plugins.text.recording.settings import Settings
from qualpy_plugins.text.recording.skipped import Skipped

from qualpy.inference.lookup.engine import Engine
from qualpy.inference.machine.extensions import Extension, Flow, Operation
from qualpy.inference.machine.frame import Frame
from qualpy.inference.machine.hooks import Hooks
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import ClassOf, Knowledge, Test, View, both
from qualpy.inference.store.labels import Labels
from qualpy.inference.store.summary import Node, Remark, Sink
from qualpy.inference.store.values import Value
from qualpy.ir import ops
from qualpy.ir.code import Block
from qualpy.program.entities import Class, Function
from qualpy.program.types import Type


class _Texts(Hooks):
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._settings = Settings(frame)
        self._flagged = Flagged(frame)
        self._filters = Filters(frame)
        self._skipped = Skipped(frame)
        self._rows = Rows(frame)
        self._checked = checked_rows.CheckedRows(frame)
        self._lookups = Lookups(frame)

    def declared(self, kind: Type, value: Value) -> Value:
        labels = markers.spelling(self._frame, kind.marks.notes)
        return texts.with_history(self._frame, value, labels) if labels else value

    def required(self, kind: Type, value: Value) -> Value:
        return markers.as_used(self._frame, kind, value)

    def field_read(self, cls: Class, owner: Value, name: str, value: Value) -> Value:
        kind = self._frame.program.declarations.field_type(cls, name)
        return markers.field(self._frame, kind, owner, name, value) if kind.marks.notes else value

    def signature_called(
        self, function: Function, arguments: Arguments, taken: list[list[Value]], result: Value
    ) -> Value:
        return markers.after_call(self._frame, function, arguments, taken, result)

    def derived(self, how: str, operands: Sequence[Value], result: Value) -> Value:
        frame = self._frame
        if how == "field":
            return checked_rows.read(frame, operands[0], operands[1], result)
        if how == "[]":
            result = checked_rows.read(frame, operands[0], operands[1], result)
            if frame.call is None:
                tables.after_subscript(frame, *operands)
            if operands[0].test is not None:
                result = flagged.item(frame, operands[0], operands[1], result)
            return cutting.item(frame, operands[0], operands[1], self._rows.item(operands[0], result))
        if how == "[:]":
            return cutting.sliced(frame, operands[0], list(operands[1:]), result)
        if how == "items[:]":
            return cutting.sliced_items(frame, operands[0], list(operands[1:]), result)
        if how == "repr" and result.flows:
            return texts.with_history(frame, result, building.REPRESENTED)
        if how == "collected":
            self._filters.note_item(result)
        if how == "quantified":
            return self._skipped.for_all(result)
        if how == "get":
            return result.labelled(comparing.unlisted(frame, *operands))
        if how in ("&", "-") and frame.sets_made_of:
            if_empty = (searching.if_apart if how == "&" else searching.if_within)(frame, *operands)
            return result.with_test(Test({}, if_empty)) if if_empty else result
        return result

    def concatenated(self, parts: Sequence[Value], result: Value | None) -> Value | None:
        result = result or building.concatenated(self._frame, parts)
        return result and signatures.respelt(self._frame, parts, result)

    def compared(self, operator: str, left: Value, right: Value, test: Test) -> Test:
        test = comparing.compared(self._frame, operator, left, right, test)
        if operator == "in" and type(left.ident) is ClassOf and syntax_trees.is_node(left.ident.of):
            test = syntax_trees.if_listed(self._frame, left.ident.of, right, test)
        return self._rows.compared(operator, left, right, test)

    def tested(self, value: Value, outcome: bool, shown: Knowledge) -> Knowledge:
        if outcome and self._filters.passed:
            shown = self._filters.if_true(value, shown)
        if type(value.ident) is not View:
            return self._rows.tested(value, shown) if outcome else shown
        return both(comparing.tested(self._frame, value, outcome), shown, self._frame.domains)

    def learnt(self, knowledge: Knowledge) -> None:
        texts.catch_up(self._frame, knowledge)
        self._checked.note_checks(knowledge)
        self._settings.note_check(knowledge)

    def branched(self, condition: Value, shown: Knowledge, otherwise: Block) -> None:
        self._flagged.note_branch(shown)
        self._skipped.note_branch(otherwise)
        self._settings.note_branch(condition, shown, otherwise)

    def stored(self, owner: Value, key: Value | str, value: Value) -> None:
        tables.note_store(self._frame, owner, key, value)
        self._checked.note_store(owner, key)

    def returned(self, call: ops.Call, callee: Value, arguments: Arguments, result: Value) -> Value:
        if self._filters.passed:
            result = self._filters.after_call(call, callee, arguments, result)
        result = self._lookups.after_call(call, callee, arguments, result)
        if call.method == "values":
            self._checked.note_values(callee, result)
        elif call.method == "update":
            self._checked.note_update(callee, arguments)
        if (call.method or call.spelling) in signatures.RESPELLINGS:
            result = signatures.respelt(self._frame, [callee, *arguments.positional[:1]], result)
        elif (call.method or call.spelling) in searching.COLLECTING:
            result = searching.after_call(self._frame, call, callee, arguments.positional, result)
        elif call.spelling == "isinstance" and result.test and len(given := arguments.positional) == 2:
            if syntax_trees.is_node(node := given[0].ident):
                result = result.with_test(syntax_trees.if_listed(self._frame, node, given[1], result.test))
        elif call.spelling in ("all", "any"):
            result = self._checked.for_all(result)
        elif call.spelling == "enumerate" and arguments.positional:
            self._checked.note_numbered(arguments.positional[0], result)
        elif call.method in tables.METHODS:
            result = tables.after_call(self._frame, call.method, callee, arguments, result)
        elif (
            call.spelling in ("min", "max") and not call.method and result.is_traced() and not arguments.named
        ):
            is_bounded = any(comparing.is_number(self._frame, each) for each in arguments.positional)
            result = result.labelled(label.CLEAN) if is_bounded else result
        else:
            result = self._rows.after_call(call, callee, arguments, result)
        if (confinement := self._settings.confinement).is_possible:
            result = confinement.note_result([callee, *arguments.values()], result)
        return (
            self._flagged.with_tests(result)
            if len(result.refs) > 1 or (result.test and result.test.items)
            else result
        )

    def reached(self, sink: Sink, variable: Node) -> None:
        scripts.note_sink(self._frame, sink, variable)

    def returning(self, value: Value) -> None:
        for side in value.test[:2] if value.test else ():
            self._settings.note_check(side or {})
        refusals.note_result(self._frame, value)

    def finishing(self) -> None:
        self._settings.conclude()
        if self._frame.has_evidence:
            tables.note_contents(self._frame)


class Text(Extension):
    name = "text"
    sink_kinds = SINK_KINDS
    label_rules = checked_rows.Rules()
    operations = {
        "starts with": Operation(searching.starts_with, 2, 3),
        "ends with": Operation(searching.ends_with, 2, 3),
        "matches wildcards": Operation(searching.matches_wildcards, 2, 2),
        "same file": Operation(comparing.same_file, 2, 2),
        "subset": Operation(searching.subset, 2, 2),
        "superset": Operation(searching.superset, 2, 2),
        "disjoint": Operation(searching.disjoint, 2, 2),
        "position": Operation(partial(searching.search, -1), 2, 3),
        "occurrences": Operation(partial(searching.search, 0), 2, 3),
        "character code": Operation(characters.code, 1, 1),
        "join": Operation(building.join, 2, 2),
        "join shell words": Operation(building.shell_words, 1, 1),
        "unsplit URL": Operation(building.unsplit_url, 1, 1),
        "split": Operation(partial(cutting.split, "split"), 1, 3),
        "split from the end": Operation(partial(cutting.split, "rsplit"), 1, 3),
        "partition": Operation(partial(cutting.split, "partition"), 2, 2),
        "partition from the end": Operation(partial(cutting.split, "rpartition"), 2, 2),
        "shell words": Operation(cutting.shell_words, 1, 1),
        "strip": Operation(partial(cutting.strip, True, True), 1, 2),
        "strip the start": Operation(partial(cutting.strip, True, False), 1, 2),
        "strip the end": Operation(partial(cutting.strip, False, True), 1, 2),
        "remove prefix": Operation(partial(cutting.without_affix, True), 2, 2),
        "remove suffix": Operation(partial(cutting.without_affix, False), 2, 2),
        "replace text": Operation(replacing.replace_text, 3, 4),
        "make table": Operation(replacing.make_table, 1, 3),
        "translate": Operation(replacing.translate, 2, 2),
        "compile": Operation(matching.compile_pattern, 1, 2),
        "fullmatch": Operation(partial(matching.match, "fullmatch"), 2, 3),
        "match": Operation(partial(matching.match, "match"), 2, 3),
        "search": Operation(partial(matching.match, "search"), 2, 3),
        "group": Operation(matching.group, 1, 9),
        "find all": Operation(partial(matching.find_all, False), 2, 3),
        "split at matches": Operation(matching.split, 2, 2),
        "find each": Operation(partial(matching.find_all, True), 2, 3),
        "substitute": Operation(matching.substitute, 3, 5),
    }

    def hooks(self, frame: Frame) -> Hooks:
        return _Texts(frame)

    def linking(self, remarks: Sequence[Remark]) -> Callable[[Labels], Labels]:
        return tables.Tables(remarks).applied_to

    def is_harmless(self, flow: Flow) -> bool:
        return verdicts.is_harmless(flow)

    def judged(self, engine: Engine, flow: Flow) -> Flow | None:
        if scripts.is_in_a_script(flow):
            return scripts.judged(engine, flow)
        return verdicts.judged(flow) if flow.violation.found.order.code == label.TAINT else flow
