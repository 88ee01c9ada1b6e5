# flags: --strict
"""A class that offers no `close`, and a failure that nothing here deals with."""
import contextlib
import sqlite3
import threading

import aiohttp
import httpx


class Notes:
    def __init__(self):
        self._connect()

    def _connect(self):
        self._link = sqlite3.connect("notes.db")  # E: leak

    def count(self):
        return self._link.execute("select 1").fetchone()


class Weather:
    _session = None

    async def _get_session(self):
        if self._session is None:
            self._session = aiohttp.ClientSession()  # E: leak
        return self._session

    async def today(self):
        session = await self._get_session()
        async with session.get("https://example.com") as reply:
            return await reply.json()


class ClosedThroughItsGetter:
    _client = None

    @property
    def client(self):
        if self._client is None:
            self._client = httpx.Client()
        return self._client

    def finish(self):
        client = self.client
        client.close()


class ClosedFromOutside:
    def __init__(self):
        self.ledger = open("ledger")

    def first(self):
        return self.ledger.readline()


def closes_the_field():
    book = ClosedFromOutside()
    with contextlib.closing(book.ledger):
        return book.first()


def forgets_the_field():
    return ClosedFromOutside().first()  # E: leak


GUARD = threading.Lock()


def send(wire, data):
    GUARD.acquire()  # E: leak
    wire.sendall(data)
    GUARD.release()
