from typing import Annotated, Self

from sqlalchemy.sql.expression import Insert as _Insert

from qualpy import From

class Insert(_Insert):
    def on_duplicate_key_update(self, *args, **kw) -> Self: ...

def insert(table) -> Annotated[Insert, From()]: ...
