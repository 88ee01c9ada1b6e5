from collections.abc import Mapping
from typing import Annotated, Any, Self

from _database import Sql
from _web import Clean

from qualpy import From
from qualpy.models import Finds, operation

_Query = Annotated[QuerySet, From()]
_Found = Annotated[Self, Finds("if true")]

# Values are sent as parameters, and rows don't hold the text that selected them.
class _Queries:
    def raw(self, raw_query: Sql, params=..., translations=..., using=...) -> Clean: ...
    def extra(
        self,
        select: Mapping[object, Sql] = ...,
        where: Sql = ...,
        params=...,
        tables: Sql = ...,
        order_by: Sql = ...,
        select_params=...,
    ) -> _Query: ...
    def filter(self: _Found, *args, **kwargs: Annotated[object, Finds("if true")]) -> _Query: ...
    def all(self, *args, **kwargs) -> _Query: ...
    alias = annotate = complex_filter = dates = datetimes = defer = difference = distinct = all
    exclude = intersection = none = only = order_by = prefetch_related = reverse = all
    select_for_update = select_related = union = using = values = values_list = all
    def exists(self: _Found) -> Annotated[bool, From()]: ...
    def count(self: _Found) -> Annotated[int, From()]: ...
    def contains(self, obj) -> Annotated[bool, From()]: ...
    def first(self: _Found) -> Clean: ...
    last = first
    def get(self, *args, **kwargs: Annotated[object, Finds("or raises")]) -> Clean: ...
    def create(self, *args, **kwargs) -> Clean: ...
    aggregate = bulk_create = bulk_update = earliest = get_or_create = in_bulk = iterator = create
    latest = update = update_or_create = create
    # Awaiting these gives the same.
    aget = get
    aexists = exists
    acount = count
    afirst = alast = first
    aaggregate = abulk_create = abulk_update = acreate = aearliest = aget_or_create = ain_bulk = create
    aiterator = alatest = aupdate = aupdate_or_create = create

class QuerySet(_Queries):
    def delete(self) -> Clean: ...
    adelete = delete
    @operation("part of query")
    def __getitem__(self, k) -> Clean: ...
    # The manager has the methods of this class.
    @classmethod
    def as_manager(cls) -> Self: ...

class Manager(_Queries):
    def get_queryset(self) -> _Query: ...
    @classmethod
    def from_queryset(cls, queryset_class, class_name=...) -> type[Manager]: ...

class Model:
    objects: Manager
    _default_manager: Manager
    _base_manager: Manager
    def __init__(self: Annotated[Self, From()], *args, **kwargs) -> None: ...
    # It names the class and the primary key.
    def __str__(self) -> Annotated[str, From()]: ...

# Keywords are put into the template as they are.
class Func:
    def __init__(self: Annotated[Self, From()], *expressions, output_field=..., **extra: Sql) -> None: ...

class Lookup:
    rhs: Annotated[Any, From("self")]

class Aggregate(Func):
    def __init__(
        self: Annotated[Self, From()],
        *expressions,
        distinct=...,
        filter=...,
        default=...,
        order_by=...,
        **extra: Sql,
    ) -> None: ...

class Avg(Aggregate): ...
class Count(Aggregate): ...
class Max(Aggregate): ...
class Min(Aggregate): ...
class Sum(Aggregate): ...

class Value:
    def __init__(self: Annotated[Self, From()], value, output_field=...) -> None: ...

# Its values are sent as parameters.
class Q:
    def __init__(self: Annotated[Self, From()], *args, **kwargs) -> None: ...
