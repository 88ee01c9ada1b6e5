"""Resources that are replaced, chosen, or left to someone else to close."""

import sqlite3
import tempfile
import threading
from contextlib import nullcontext


class Log:
    def __init__(self, path):
        self.path, self.file = path, open(path, "w")

    def rotate(self, path):
        if self.path == path:
            return
        self.file.close()
        self.file = open(path, "w")

    def stop(self, path):
        if self.path == path:
            return
        self.file.close()

    def add(self, path):
        self.rotate(path)
        self.file.write("entry")

    def add_too_late(self, path):
        self.stop(path)
        self.file.write("entry")  # E: file-state


class Renewer:
    def __init__(self):
        self.thread = threading.Thread(target=print)

    def __enter__(self):
        self.thread.start()

    def __exit__(self, *details):
        self.thread.join()


def work(has_lease):
    with Renewer() if has_lease else nullcontext():
        print("working")


def respond(when_done):
    return lambda: when_done()


def download():
    folder = tempfile.TemporaryDirectory()
    print(respond(folder.cleanup))


def forgotten():
    folder = tempfile.TemporaryDirectory()  # E: leak
    print(folder.name)


def execute(sql):
    with sqlite3.connect("app.db") as connection:
        return connection.execute(sql)


def connect():
    return sqlite3.connect("app.db")


def count():
    execute("select 1").fetchone()
    connect().execute("select 1")  # E: leak


LOCKS = {}


def hold(document):
    if document not in LOCKS:
        LOCKS[document] = threading.Lock()
    lock = LOCKS[document]
    with lock:
        print("held")
    with lock:
        print("held again")


def closed_in_a_later_round(rounds):
    with open("first") as first, open("second") as current:
        while rounds > 0:
            rounds -= 1
            current.close()
            current = first
        first.read()  # E: file-state


def only_its_reader_passed_on(path):
    file = open(path, "rb")  # E: leak
    return respond(file.readline)()


def in_memory():
    sqlite3.connect(":memory:").execute("select sqlite_version()")
    connection = sqlite3.connect(":memory:")
    connection.close()
    connection.execute("select 1")  # E: connection-state
