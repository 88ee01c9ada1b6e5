from typing import Annotated, Any

from qualpy import From
from qualpy.models import Owned

def wrap_file(environ, file: Annotated[object, Owned], buffer_size=...) -> Annotated[Any, From("file")]: ...
