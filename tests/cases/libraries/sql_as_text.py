"""The places where an ORM puts an argument into the SQL as it is."""
import sqlite3

import pymysql
import sqlalchemy as sa
from django.db.models import Aggregate, Func, Q
from flask import request
from sqlalchemy.ext.asyncio import create_async_engine


class Order:
    total = sa.Column(sa.Integer)
    day = sa.Column(sa.Date)


engine = create_async_engine("postgresql+asyncpg://db/shop")


def expressions(database):
    text = request.args["text"]
    Order.total.op(text)(0)  # E: taint-sql
    Order.total.op("&")(text)
    sa.extract(text, Order.day)  # E: taint-sql
    sa.Computed(text)  # E: taint-sql
    sa.quoted_name(text, False)  # E: taint-sql
    database.execute(sa.and_(sa.column(text), sa.literal(text)))
    database.execute_sql("select " + text)  # E: taint-sql
    Func("total", function="ROUND", digits=text)  # E: taint-sql
    Aggregate("total", function="SUM", filter=Q(state=text))


async def states():
    async with engine.begin() as connection:
        pass
    await connection.scalar(sa.select(Order))  # E: connection-state
    kept = await engine.connect()  # E: leak
    await kept.execute(sa.select(Order))


def cursor_closed_last(path):
    connection = sqlite3.connect(path)
    cursor = connection.cursor()
    connection.close()
    cursor.close()  # E: connection-state


def connected_again():
    connection = pymysql.connect()
    connection.close()
    connection.connect()
    connection.close()


def engines():
    name = request.args["name"]
    sa.create_engine(f"sqlite:///{name}")  # E: taint-path
    sa.create_engine(f"postgresql://{name}/shop")  # E: taint-ssrf
    sa.create_engine(f"postgresql://db/{name}")


def rows_read_too_late(engine: sa.Engine):
    with engine.connect() as connection:
        early = connection.execute(sa.text("SELECT 1")).scalars().all()
        late = connection.execute(sa.text("SELECT 1"))
    print(early, late.rowcount)
    return list(late)  # E: connection-state


def result_of_a_change(engine: sa.Engine, table):
    with engine.begin() as connection:
        return connection.execute(table.delete())
