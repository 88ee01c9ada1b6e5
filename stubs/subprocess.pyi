from collections.abc import Iterable
from io import IOBase
from typing import Annotated, Literal, Self, overload

from _stdlib import _Command, _Fresh, _FreshStr, _OpenFile, _Path, _Shell

from qualpy import Becomes, Closed, From, Readable, Writable
from qualpy.models import Fed, NeverFails, Owned

_Process = Annotated[Self, From()]

@overload
def run(
    args: _Shell,
    *rest,
    shell: Literal[True],
    executable: _Shell = ...,
    cwd: _Path = ...,
    stdin: _OpenFile = ...,
    stdout: _OpenFile = ...,
    stderr: _OpenFile = ...,
    **kwargs,
) -> _Fresh: ...
@overload
def run(
    args: _Command,
    *rest,
    executable: _Shell = ...,
    cwd: _Path = ...,
    input: Annotated[object, Fed] = ...,
    stdin: _OpenFile = ...,
    stdout: _OpenFile = ...,
    stderr: _OpenFile = ...,
    **kwargs,
) -> _Fresh: ...

call = run
check_call = run
check_output = run

def getoutput(cmd: _Shell, **kwargs) -> _FreshStr: ...
def getstatusoutput(cmd: _Shell, **kwargs) -> _Fresh: ...
def list2cmdline(seq: Iterable) -> str: ...

PIPE = -1

def _pipe_to() -> Annotated[IOBase, Writable]: ...
def _pipe_from() -> Annotated[IOBase, Readable]: ...
def _close(pipe: Annotated[object, Becomes(Closed)]) -> None: ...

class SubprocessError(Exception): ...
class CalledProcessError(SubprocessError): ...
class TimeoutExpired(SubprocessError): ...

class Popen:
    __raises__: TimeoutExpired
    @overload
    def __init__(
        self: _Process,
        args: _Shell,
        *rest,
        shell: Literal[True],
        executable: _Shell = ...,
        cwd: _Path = ...,
        stdin: _OpenFile = ...,
        stdout: _OpenFile = ...,
        stderr: _OpenFile = ...,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _Process,
        args: _Command,
        *rest,
        executable: _Shell = ...,
        cwd: _Path = ...,
        stdin: _OpenFile = ...,
        stdout: _OpenFile = ...,
        stderr: _OpenFile = ...,
        **kwargs,
    ) -> None: ...
    def __made__(self, *args, stdin=None, stdout=None, stderr=None, **kwargs) -> None:
        if stdin == PIPE:
            self.stdin = _pipe_to()
        elif stdin is None:
            self.stdin = None
        if stdout == PIPE:
            self.stdout = _pipe_from()
        if stderr == PIPE:
            self.stderr = _pipe_from()
    @overload
    def communicate(
        self: Annotated[Self, Owned], input: Annotated[object, Fed] = ..., timeout: None = ...
    ) -> Annotated[_Fresh, NeverFails]: ...
    # It closes the input as soon as that is written, which is mostly long before the time runs out.
    @overload
    def communicate(self: Annotated[Self, Owned], input=None, timeout=...):
        _close(self.stdin)
        return Popen.communicate(self, input)
    def communicate(self: Annotated[Self, Owned], input=..., timeout=...): ...
    @property
    def pid(self) -> int: ...
    @property
    def returncode(self) -> int | None: ...
    def wait(self, timeout=...) -> int: ...
    def poll(self) -> Annotated[int | None, NeverFails]: ...
    def send_signal(self, sig) -> Annotated[None, NeverFails]: ...
    def terminate(self) -> Annotated[None, NeverFails]: ...
    def kill(self) -> Annotated[None, NeverFails]: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *args) -> None:
        _close(self.stdin)
        _close(self.stdout)
        _close(self.stderr)
