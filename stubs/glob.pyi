from collections.abc import Iterator
from typing import Annotated

from _stdlib import _Path

from qualpy import From

def glob(pathname: _Path, *, root_dir: _Path = ..., **kwargs) -> Annotated[list[str], From()]: ...
def iglob(pathname: _Path, *, root_dir: _Path = ..., **kwargs) -> Annotated[Iterator[str], From()]: ...
def escape(pathname) -> str: ...
