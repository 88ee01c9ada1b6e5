from typing import Annotated, Any

from qualpy import From, Readable
from qualpy.models import Changed

def load(fp: Annotated[object, Readable, Changed], **kwargs) -> Annotated[Any, From("fp")]: ...
def dumps(value, **kwargs) -> Annotated[bytes, From("value")]: ...
def dump(value, fp, **kwargs) -> None:
    fp.write(dumps(value))
