from collections.abc import Iterator
from typing import Annotated, Any, overload

from qualpy import From, Tainted
from qualpy.models import Matches, UsedAs

# How a library calls a method with a row, under `--sources stored`. The checker supplies the row.
def shown(*args, **kwargs) -> Annotated[Any, UsedAs("html")]: ...

# By convention these are keys, addresses, numbers and dates, or the model's own markup.
_NoText = Annotated[
    str,
    Matches(
        r"(\w*_)?(id|pk|uuid|slug|url|count|size|width|height|date|time|at|html|link|tag|display)"
        r"|_\w*|(is|has|as)_\w+|render\w*|strftime|isoformat|created|modified|updated|timestamp"
    ),
]

class _Plain:
    def __getattr__(self, name) -> Annotated[_Plain, From()]: ...
    def __call__(self, *args, **kwargs) -> Annotated[Any, From("args", "kwargs")]: ...

# A row of a model that the program doesn't have, and whatever is read from one.
class Row:
    @overload
    def __getattr__(self, name: _NoText) -> Annotated[_Plain, From()]: ...
    @overload
    def __getattr__(self, name) -> Annotated[Row, From("self")]: ...
    def __call__(self, *args, **kwargs) -> Annotated[Row, From("self")]: ...
    def __iter__(self) -> Iterator[Row]: ...
    def replace(self, old, new):
        return str(self).replace(old, new)
    def translate(self, table):
        return str(self).translate(table)

def unseen_row() -> Annotated[Row, Tainted]: ...
