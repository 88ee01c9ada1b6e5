"""Room to recurse. Parsing, lowering, locating and inference all follow the nesting of the code."""

import sys
import threading
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

# Windows accepts only sizes below 256 MiB. Pages that are never touched cost no memory.
_STACK_BYTES = 255 * 1024 * 1024
_RECURSION_LIMIT = 200_000
_THREAD_NAME = "qualpy-big-stack"
_starting = threading.Lock()
# The recursion limit as each of the threads under way found it. It is shared with threads whose stacks are
# small, so the last to end puts back what the first one found.
_earlier_limits: list[int] = []


def _in_one_chunk(work: Callable[[], T]) -> T:
    return work()


# CPython keeps frames in 16 KiB chunks, and maps and unmaps one at each call that crosses a boundary.
# A huge frame gets a chunk of twice its size, whose other half then holds all the frames above it.
_in_one_chunk.__code__ = _in_one_chunk.__code__.replace(co_stacksize=1 << 20)


def on_big_stack(work: Callable[[], T]) -> T:
    """Return what `work` returns, or raise what it raises."""
    if threading.current_thread().name == _THREAD_NAME:
        return work()
    results: list[T] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(_in_one_chunk(work))
        except BaseException as error:
            errors.append(error)
        finally:
            with _starting:
                sys.setrecursionlimit(_earlier_limits.pop())

    # A daemon, so that Ctrl-C ends the process at once.
    thread = threading.Thread(target=run, name=_THREAD_NAME, daemon=True)
    with _starting:
        _earlier_limits.append(sys.getrecursionlimit())
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
        usual_size = threading.stack_size(_STACK_BYTES)
        try:
            thread.start()
        finally:
            threading.stack_size(usual_size)
    while thread.is_alive():
        # On Windows, Ctrl-C doesn't interrupt a wait that has no timeout.
        thread.join(0.2)
    if errors:
        raise errors.pop()
    return results.pop()
