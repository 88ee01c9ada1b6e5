from io import TextIOWrapper
from typing import Annotated

from _stdlib import _Path

from qualpy import From, Readable

def open(filename: _Path) -> Annotated[TextIOWrapper, Readable, From()]: ...
