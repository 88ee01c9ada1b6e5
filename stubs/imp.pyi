from io import IOBase
from typing import Annotated

from _stdlib import _Code, _Fresh

from qualpy import Readable

def find_module(name, path=...) -> tuple[Annotated[IOBase, Readable] | None, str, tuple]: ...
def load_module(name, file, filename: _Code, details) -> _Fresh: ...
def load_source(name, pathname: _Code, file=...) -> _Fresh: ...
