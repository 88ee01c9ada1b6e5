from typing import Annotated

from _database import Connected
from psycopg2.extensions import connection

from qualpy import From

def connect(dsn=..., *args, **kwargs) -> Annotated[connection, Connected, From()]: ...
