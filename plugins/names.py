"""Reads the class `Names` of the stub `_untyped`: calls that are told by name on any receiver."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from qualpy.ir import syntax
from qualpy.program.entities import Class
from qualpy.program.program import Program

_Words = frozenset[str]


class Names(NamedTuple):
    """The stub says what each stands for."""

    query_starts: _Words
    query_narrows: _Words
    query_keeps: _Words
    query_runs: _Words
    query_tells: _Words
    query_raises: _Words
    query_by_key: _Words
    query_creates: _Words
    query_may_create: _Words
    manager_gives_rows: _Words
    account_names: _Words
    sql_wraps: _Words
    sql_runs: _Words
    sql_gives_row: _Words
    sql_gives_list: _Words
    sql_gives_value: _Words
    file_opens: _Words
    folder_lists: _Words
    file_unpacks: _Words
    file_saves: _Words
    file_fills: _Words
    file_copies: _Words
    text_fills: _Words
    text_joins: _Words
    text_cuts: _Words
    format_packages: _Words
    format_reads: _Words
    client_sends: _Words
    client_options: _Words
    session_options: _Words
    client_takes_verb: _Words
    client_names: _Words
    session_names: _Words
    reply_reads: _Words
    reply_checks: _Words
    reply_headers: _Words
    model_packages: _Words
    model_asks: _Words
    page_filters: _Words
    page_tags: _Words
    page_methods: _Words
    page_converters: _Words
    number_words: _Words
    callers_fields: _Words
    row_packages: _Words
    error_handlers: _Words
    middleware_hooks: _Words
    coroutine_makers: _Words
    tool_packages: _Words
    tool_keywords: _Words
    filter_packages: _Words
    filter_holds_one: _Words
    filter_holds_several: _Words
    filter_keywords: _Words
    json_methods: _Words
    json_functions: _Words
    json_attributes: _Words
    json_checks: _Words
    parser_packages: _Words
    parser_declares: _Words
    parser_defaults: _Words
    parser_parses: _Words
    parser_parses_known: _Words
    parser_flags: _Words


_READ: WeakKeyDictionary[Program, Names] = WeakKeyDictionary()


def names_in(program: Program) -> Names:
    """A user's words add to the shipped ones."""
    if (found := _READ.get(program)) is None:
        holders = program.conventions.holders("Names")
        found = _READ[program] = Names(*(_words(holders, role) for role in Names._fields))
    return found


def _words(holders: list[Class], role: str) -> _Words:
    values = (binding.value for cls in holders for binding in cls.body.code.bindings.get(role, ()))
    texts = (str(each.value) for each in values if isinstance(each, syntax.Literal))
    return frozenset(" ".join(texts).split())
