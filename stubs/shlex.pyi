from collections.abc import Iterable
from typing import Annotated

from qualpy import From, SafeFor
from qualpy.models import Decodes, operation

def quote(s) -> Annotated[str, SafeFor("shell")]: ...
def join(split_command: Iterable) -> Annotated[str, SafeFor("shell")]: ...
@operation("shell words")
def split(s, comments=..., posix=...) -> Annotated[list[str], From("s"), Decodes]: ...
