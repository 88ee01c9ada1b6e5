from typing import Annotated, Self

from qualpy import Untainted

class Fraction:
    def __new__(cls, numerator=..., denominator=...) -> Annotated[Self, Untainted]: ...
