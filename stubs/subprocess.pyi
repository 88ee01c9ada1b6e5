# Without a shell only the program is a sink, unless that program is an interpreter given a script.
from collections.abc import Iterable
from sys import _Interpreter
from typing import Annotated, Literal, Self, overload

from _stdlib import _Code, _Fresh, _FreshStr, _OpenFile, _Path, _Shell

from qualpy import From
from qualpy.models import Matches

_Shells = Annotated[str, Matches(r"(?i)(.*[/\\])?((ba|da|z|k|a|c|tc|fi)?sh|cmd|powershell|pwsh)(\.exe)?")]
_ScriptFlag = Annotated[str, Matches(r"(?i)-[a-z]*c|/[ck]|-command")]
_Python = Annotated[str, Matches(r"(.*[/\\])?python[\d.]*(\.exe)?")]
_ShellScript = tuple[_Shells, _ScriptFlag, _Shell]
_LaunchedScript = tuple[_Shell, _Shells, _ScriptFlag, _Shell]
_PythonScript = tuple[_Python | _Interpreter, Literal["-c"], _Code]
_Program = tuple[_Shell]
_Process = Annotated[Self, From()]

@overload
def run(args: _ShellScript, *rest, **kwargs) -> _Fresh: ...
@overload
def run(args: _LaunchedScript, *rest, **kwargs) -> _Fresh: ...
@overload
def run(args: _PythonScript, *rest, **kwargs) -> _Fresh: ...
@overload
def run(
    args: _Shell,
    *rest,
    shell: Literal[True],
    executable: _Shell = ...,
    cwd: _Path = ...,
    **kwargs,
) -> _Fresh: ...
@overload
def run(
    args: _Program,
    *rest,
    executable: _Shell = ...,
    cwd: _Path = ...,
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

class Popen:
    @overload
    def __init__(self: _Process, args: _ShellScript, *rest, **kwargs) -> None: ...
    @overload
    def __init__(self: _Process, args: _LaunchedScript, *rest, **kwargs) -> None: ...
    @overload
    def __init__(self: _Process, args: _PythonScript, *rest, **kwargs) -> None: ...
    @overload
    def __init__(
        self: _Process,
        args: _Shell,
        *rest,
        shell: Literal[True],
        executable: _Shell = ...,
        cwd: _Path = ...,
        **kwargs,
    ) -> None: ...
    @overload
    def __init__(
        self: _Process,
        args: _Program,
        *rest,
        executable: _Shell = ...,
        cwd: _Path = ...,
        stdin: _OpenFile = ...,
        stdout: _OpenFile = ...,
        stderr: _OpenFile = ...,
        **kwargs,
    ) -> None: ...
    def communicate(self, input=..., timeout=...) -> _Fresh: ...
    def __enter__(self) -> Self: ...
    def __exit__(self, *args) -> None: ...
