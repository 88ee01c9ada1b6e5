from typing import Annotated

from qualpy import From, SafeFor, Tainted

class Socket:
    peer: Annotated[str, Tainted]
    name: str
    def read(self) -> Annotated[str, Tainted]: ...

def pick(a: str, b: str) -> Annotated[str, From("a")]: ...
