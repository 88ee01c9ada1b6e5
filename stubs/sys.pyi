from io import TextIOWrapper
from typing import Annotated, NoReturn

from qualpy import LocalInput

class _Interpreter(str): ...

executable: _Interpreter
argv: Annotated[list[str], LocalInput]
orig_argv: Annotated[list[str], LocalInput]
stdin: Annotated[TextIOWrapper, LocalInput]

def exit(status=..., /) -> NoReturn: ...
def getsizeof(object, default=...) -> int: ...
