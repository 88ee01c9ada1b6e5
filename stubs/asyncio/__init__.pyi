from collections.abc import Iterable
from concurrent.futures import Future as Future
from queue import LifoQueue as LifoQueue
from queue import PriorityQueue as PriorityQueue
from queue import Queue as Queue
from threading import _elsewhere, _Give, _Take
from typing import Annotated, Any, Literal, Self, TypeVar

from _stdlib import _Address

from qualpy import Becomes, Const, From, IfFalse, IfTrue, Locked, Tainted, Unlocked
from qualpy.models import operation

from .subprocess import create_subprocess_exec as create_subprocess_exec
from .subprocess import create_subprocess_shell as create_subprocess_shell

_T = TypeVar("_T")

class Lock:
    def __init__(self: Annotated[Self, Becomes(Unlocked)]) -> None: ...
    async def acquire(self: _Take) -> Literal[True]: ...
    def release(self: _Give) -> None: ...
    def locked(self: Annotated[Self, Const, IfTrue(Locked), IfFalse(Unlocked)]) -> bool: ...
    async def __aenter__(self: _Take) -> None: ...
    async def __aexit__(self: _Give, *args) -> None: ...

@operation("await")
def run(main, *, debug=...): ...
@operation("await")
def wait_for(fut, timeout): ...
@operation("await")
def shield(arg): ...
@operation("gather")
def gather(*coros_or_futures, return_exceptions=...): ...

# A task stands for its own result.
@operation("await elsewhere")
def create_task(coro, **kwargs): ...
@operation("await elsewhere")
def ensure_future(coro_or_future, *, loop=...): ...
def as_completed(fs: Iterable[_T], *, timeout=...) -> Iterable[_T]: ...
async def wait(fs: Iterable[_T], **kwargs) -> tuple[set[_T], set[_T]]: ...
async def sleep(delay, result: _T = ...) -> _T: ...
@operation("call elsewhere")
def to_thread(func, /, *args, **kwargs): ...

class TaskGroup:
    def create_task(self, coro, **kwargs):
        return create_task(coro)

class AbstractEventLoop(TaskGroup):
    def run_until_complete(self, future):
        return run(future)
    def run_in_executor(self, executor, func, *args):
        return _elsewhere(func, *args)
    def call_soon(self, callback, *args, context=None):
        _elsewhere(callback, *args)
    call_soon_threadsafe = call_soon
    def call_later(self, delay, callback, *args, context=None):
        _elsewhere(callback, *args)
    def create_future(self):
        return Future()

def get_event_loop() -> AbstractEventLoop: ...

get_running_loop = new_event_loop = get_event_loop

class StreamReader:
    async def read(self, n=...) -> Annotated[bytes, Tainted]: ...
    async def readline(self) -> Annotated[bytes, Tainted]: ...
    async def readexactly(self, n) -> Annotated[bytes, Tainted]: ...
    async def readuntil(self, separator=...) -> Annotated[bytes, Tainted]: ...

async def open_connection(
    host: _Address = ..., port=..., **kwds
) -> Annotated[tuple[StreamReader, Any], From()]: ...
