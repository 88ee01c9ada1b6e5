from sqlalchemy import DDL as DDL
from sqlalchemy import Table as Table
