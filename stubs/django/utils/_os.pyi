from typing import Annotated

from _web import FilePath

from qualpy import SafeFor

def safe_join(base: FilePath, *paths) -> Annotated[str, SafeFor("path")]: ...
