from typing import Annotated, Self

from qualpy import Untainted

class Decimal:
    def __new__(cls, value=..., context=...) -> Annotated[Self, Untainted]: ...
