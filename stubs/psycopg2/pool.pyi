from typing import Annotated

from psycopg2.extensions import connection

from qualpy import From

class SimpleConnectionPool:
    def getconn(self, key=...) -> Annotated[connection, From()]: ...

class ThreadedConnectionPool:
    def getconn(self, key=...) -> Annotated[connection, From()]: ...
