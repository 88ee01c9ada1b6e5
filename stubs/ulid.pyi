from typing import Annotated, Self

from qualpy import Becomes, Untainted

class ULID:
    @classmethod
    def from_str(cls, string: Annotated[str, Becomes(Untainted)]) -> Annotated[Self, Untainted]: ...
