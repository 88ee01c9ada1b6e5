from typing import Annotated

from qualpy import From, Readable
from qualpy.models import Changed

def load(fp: Annotated[object, Readable, Changed], /, **kwargs) -> Annotated[dict, From("fp")]: ...
def loads(s, /, **kwargs) -> Annotated[dict, From("s")]: ...
