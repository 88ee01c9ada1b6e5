from typing import Annotated, Any

from qualpy import SafeFor

# It refuses a path that leaves the static folders.
def find(path, find_all=..., **kwargs) -> Annotated[Any, SafeFor("path")]: ...
