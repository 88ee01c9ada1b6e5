from subprocess import _Program, _ShellScript
from typing import overload

@overload
def spawn(argv: _ShellScript, *args, **kwargs) -> int: ...
@overload
def spawn(argv: _Program, *args, **kwargs) -> int: ...
