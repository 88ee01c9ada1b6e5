from typing import Annotated, Self

from _database import Sql
from django.db.models import Func as Func

from qualpy import From

class RawSQL:
    def __init__(self: Annotated[Self, From()], sql: Sql, params, output_field=...) -> None: ...
