from typing import Annotated

from _stdlib import _FreshStr, _Path

from qualpy import From

def getline(filename: _Path, lineno, module_globals=...) -> _FreshStr: ...
def getlines(filename: _Path, module_globals=...) -> Annotated[list[str], From()]: ...
