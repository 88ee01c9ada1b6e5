from . import storage
from .storage import lock as storage_lock
from .storage import record, spool


def in_order():
    record("bye")
    storage.shut_down()


def out_of_order():
    storage.shut_down()
    record("bye")  # E: file-state


def holds_the_lock():
    with storage_lock:
        record("hello")  # E: lock-state


def forgets():
    spool("a").write("x")  # E: leak


def remembers():
    with spool("a") as f:
        f.write("x")
