from typing import Annotated, Any

from qualpy import SafeFor

def quote(s) -> Annotated[Any, SafeFor("html", "redirect")]: ...
