from subprocess import _ScriptFlag, _Shells
from typing import overload

from _stdlib import _Fresh, _Shell

async def create_subprocess_shell(cmd: _Shell, *args, **kwds) -> _Fresh: ...
@overload
async def create_subprocess_exec(
    program: _Shells, flag: _ScriptFlag, script: _Shell, /, *args, **kwds
) -> _Fresh: ...
@overload
async def create_subprocess_exec(program: _Shell, *args, **kwds) -> _Fresh: ...
