from typing import Annotated, Self

from sqlalchemy.sql.expression import Insert as _Insert

from qualpy import From

class Insert(_Insert):
    def on_conflict_do_update(self, *args, **kwargs) -> Self: ...
    on_conflict_do_nothing = on_conflict_do_update

def insert(table) -> Annotated[Insert, From()]: ...
