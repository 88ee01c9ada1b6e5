from typing import Annotated, Self

from _web import Script

from qualpy import Becomes, From, IfTrue, SafeFor, Untainted

class ObjectId:
    def __new__(cls, oid: Annotated[object, Becomes(Untainted)] = ...) -> Annotated[Self, Untainted]: ...
    @classmethod
    def is_valid(cls, oid: Annotated[object, IfTrue(Untainted)]) -> bool: ...

class Code:
    def __new__(cls, code: Script, *args, **kwargs) -> Annotated[Self, From()]: ...

class Regex:
    def __init__(
        self: Annotated[Self, From()], pattern: Annotated[object, SafeFor("regex")], flags=...
    ) -> None: ...
