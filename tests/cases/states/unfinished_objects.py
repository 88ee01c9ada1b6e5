"""Nobody gets an object whose constructor raises, so nobody can close what it holds."""

import asyncio
import threading


class Picture:
    def __init__(self, name):
        self.file = open(name, "rb")  # E: leak
        if self.file.read(2) != b"P1":
            raise ValueError(name)

    def close(self):
        self.file.close()


class Careful:
    def __init__(self, name):
        self.file = open(name, "rb")
        try:
            if self.file.read(2) != b"P1":
                raise ValueError(name)
        except Exception:
            self.close()
            raise

    def close(self):
        self.file.close()


class Finalised:
    def __init__(self, name):
        self.file = open(name, "rb")
        if self.file.read(2) != b"P1":
            raise ValueError(name)

    def __del__(self):
        self.file.close()


class Reopened:
    def load(self, name):
        self.file = open(name, "rb")
        if self.file.read(2) != b"P1":
            raise ValueError(name)

    def close(self):
        self.file.close()


lock = threading.Lock()


async def poll(work):
    while not lock.acquire(blocking=False):
        await asyncio.sleep(0.1)
    try:
        await work()
    finally:
        lock.release()


class Headed:
    def __init__(self, name):
        self.file = open(name, "rb")  # E: leak
        self._read_header()

    def _read_header(self):
        if self.file.read(2) != b"P1":
            raise ValueError("no header")


class Tidy:
    def __init__(self, name):
        self.file = open(name, "rb")
        self._read_header()

    def _read_header(self):
        if self.file.read(2) != b"P1":
            self.file.close()
            raise ValueError("no header")


class Guarded(Headed):
    def __init__(self, name):
        self.file = open(name, "rb")
        try:
            self._read_header()
        except ValueError:
            self.file.close()
            raise


class Entered:
    def __enter__(self):
        self.file = open("a")  # E: leak
        if not self.file.read(1):
            raise ValueError
        return self

    def __exit__(self, *error):
        self.file.close()
