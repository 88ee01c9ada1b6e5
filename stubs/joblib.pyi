from typing import Annotated

from _web import Clean, PathOrFile

from qualpy import SafeFor

def load(filename: Annotated[object, SafeFor("deserialize")], *args, **kwargs): ...
def dump(value, filename: PathOrFile, *args, **kwargs) -> Clean: ...
