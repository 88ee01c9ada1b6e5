from typing import Annotated

from qualpy import SafeFor
from qualpy.models import Decodes

def escape(s, quote=...) -> Annotated[str, SafeFor("html", "xml")]: ...
def unescape(s) -> Annotated[str, Decodes]: ...
