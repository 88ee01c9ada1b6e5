from typing import Annotated

from qualpy import SafeFor

def escape_string(value, mapping=...) -> Annotated[str, SafeFor("sql")]: ...
