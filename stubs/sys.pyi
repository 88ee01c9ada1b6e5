from io import TextIOWrapper
from typing import Annotated, NoReturn

from qualpy import LocalInput

argv: Annotated[list[str], LocalInput]
orig_argv: Annotated[list[str], LocalInput]
stdin: Annotated[TextIOWrapper, LocalInput]

def exit(status=..., /) -> NoReturn: ...
def getsizeof(object, default=...) -> int: ...
