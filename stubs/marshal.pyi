from typing import Annotated, Any

from qualpy import From, Readable, SafeFor
from qualpy.models import Changed

def loads(bytes: Annotated[object, SafeFor("deserialize")], /, **kwargs) -> Any: ...
def load(file: Annotated[object, Readable, Changed, SafeFor("deserialize")], /, **kwargs) -> Any: ...
def dumps(value, /, *args, **kwargs) -> Annotated[bytes, SafeFor("deserialize"), From("value")]: ...
def dump(value, file, /, *args, **kwargs) -> None:
    file.write(dumps(value))
