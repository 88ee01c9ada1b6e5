"""A query built for an ORM that finds a row shows that the values it compared are stored ones.

The calls are told by their names, since a session is often of unknown class.
"""

from collections.abc import Hashable, Iterable
from functools import cache
from typing import NamedTuple

from qualpy_plugins.names import Names, names_in

from qualpy.inference.language import subscripts
from qualpy.inference.machine.frame import Frame
from qualpy.inference.store import labels as label
from qualpy.inference.store.arguments import Arguments
from qualpy.inference.store.knowledge import Knowledge, Known, Test, both, cleared
from qualpy.inference.store.references import UNKNOWN
from qualpy.inference.store.values import Value, some_part_of
from qualpy.ir import ops
from qualpy.program.entities import Class


class _Query(NamedTuple):
    if_found: Knowledge
    # Otherwise it may be an aggregate, which gives a row in any case.
    is_of_a_model: bool = False


_ANY_QUERY = _Query({})


@cache
def _methods(names: Names) -> frozenset[str]:
    steps = names.query_narrows | names.query_keeps | names.query_runs
    return steps | names.query_tells | names.query_raises | names.query_by_key


class Lookups:
    """The queries of one analysis."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._names = names_in(frame.program)
        self._methods = _methods(self._names)
        self._queries: dict[Hashable, _Query] = {}

    def after_call(self, call: ops.Call, receiver: Value, arguments: Arguments, result: Value) -> Value:
        name, given, names = call.method or call.spelling, arguments.positional, self._names
        if name in names.query_starts and given and self._is_model(given[0]):
            return self._noted(result, _Query({}, is_of_a_model=True))
        if (
            call.method in names.query_by_key
            and len(given) == 2
            and self._is_untyped_session(receiver, given[0])
        ):
            # The key was taken for a dict's default.
            result = self._frame.new(UNKNOWN, None, some_part_of(receiver.flows))
        if call.method not in self._methods or "stored" in self._frame.engine.settings.sources:
            return result
        query = self._queries.get(receiver.ident, _ANY_QUERY)
        if name in names.query_by_key:
            is_query = query.is_of_a_model or call.spelling.endswith(f".query.{name}")
            keys = given[1:] if given and self._is_session(receiver, given[0]) else given * is_query
            return self._concluded(result, self._stored(keys[:1]), raises=name in names.query_raises)
        if name in names.query_narrows:
            found = self._all_of([query.if_found, *map(_if_it_holds, given)])
            equal = self._stored(arguments.named.values() if name == "filter_by" else ())
            if name == "filter_by" and result.test is not None and not self._is_returned(call):
                # Such a query is true whether or not it would find a row.
                result = result.with_test(Test({}, {}))
            return self._noted(result, query._replace(if_found=self._all_of([found, equal])))
        if given and (name in names.query_runs or name not in names.query_keeps):
            query = self._queries.get(given[0].ident, _ANY_QUERY)
        if name in names.query_keeps or name in names.query_runs:
            return self._noted(result, query)
        is_sure = name in names.query_tells or query.is_of_a_model or name.endswith("_or_404")
        return (
            self._concluded(result, query.if_found, raises=name in names.query_raises) if is_sure else result
        )

    def _is_returned(self, call: ops.Call) -> bool:
        """Or may be, by a function that builds a query for its caller to run."""
        blocks = self._frame.engine.graph(self._frame.function).blocks
        return any(type(block.end) is ops.Return and call in block.ops for block in blocks)

    def _is_session(self, receiver: Value, first: Value) -> bool:
        """A dict may have models for keys too, and then a default follows."""
        frame = self._frame
        return self._is_model(first) and all(
            frame.engine.dict not in frame.kinds(ref) for ref in receiver.refs
        )

    def _is_untyped_session(self, receiver: Value, first: Value) -> bool:
        return set(subscripts.kinds_in(self._frame, receiver)) == {UNKNOWN} and self._is_model(first)

    def _is_model(self, value: Value) -> bool:
        """A class of the project's on some library's base."""
        order = self._frame.program.classes.order
        return all(
            isinstance(ref, Class)
            and not ref.is_stub
            and any(each.outside_bases or each.is_stub and each.name != "object" for each in order(ref))
            for ref in value.refs
        ) and bool(value.refs)

    def _noted(self, result: Value, query: _Query) -> Value:
        if query == _ANY_QUERY:
            return result
        # A stub may give the receiver back, which this call has not narrowed.
        result = result.named(self._frame.fresh_ident())
        self._queries[result.ident] = query
        return result

    def _concluded(self, result: Value, found: Knowledge, raises: bool) -> Value:
        if found and raises:
            self._frame.learn(found)
        return result.with_test(Test(found, {})) if found and not raises else result

    def _stored(self, values: Iterable[Value]) -> Knowledge:
        return self._all_of(cleared(value.ident, label.CLEAN) for value in values if value.is_traced())

    def _all_of(self, parts: Iterable[Knowledge]) -> Knowledge:
        found: Knowledge = {}
        for part in parts:
            found = both(found, part, self._frame.domains)
        return found


def _if_it_holds(condition: Value) -> Knowledge:
    """Only labels count: the column in a comparison is not itself the row's value."""
    shown = (condition.test and condition.test.if_true) or {}
    return {ident: Known(known.labels) for ident, known in shown.items() if known.labels}
