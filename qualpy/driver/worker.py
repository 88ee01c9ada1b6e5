"""A worker process: it answers each task on standard input with a product on standard output."""

import contextlib
import gc
import os
import sys

import msgspec

from qualpy.driver.stack import on_big_stack
from qualpy.driver.tasks import Task, perform, receive, send


def serve() -> None:
    gc.disable()
    with contextlib.suppress(EOFError, OSError):
        on_big_stack(_answer_tasks)
    os._exit(0)


def _answer_tasks() -> None:
    tasks, products = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    # Imports the front end, so that the collections below need never look at it.
    perform(Task("lower", b""))
    gc.freeze()
    send(products, b"")
    while (task := msgspec.msgpack.decode(receive(tasks), type=Task)).kind != "assist":
        send(products, perform(task))
        gc.collect()
    from qualpy.driver.partner import assist

    assist(task.source, tasks, products)
