from typing import Annotated, Any, Self

from qualpy import From, Range, Untainted
from qualpy.models import record

@record
class BaseModel:
    @classmethod
    def model_validate(cls, obj, **kwargs) -> Self: ...
    @classmethod
    def model_validate_json(cls, json_data, **kwargs) -> Self: ...
    @classmethod
    def parse_obj(cls, obj) -> Self: ...
    def model_dump(self, **kwargs) -> Annotated[dict, From("self")]: ...
    def model_dump_json(self, **kwargs) -> Annotated[str, From("self")]: ...
    def dict(self, **kwargs) -> Annotated[Any, From("self")]: ...

PositiveInt = Annotated[int, Range(1, None)]
NonNegativeInt = Annotated[int, Range(0, None)]
NegativeInt = Annotated[int, Range(None, -1)]
NonPositiveInt = Annotated[int, Range(None, 0)]
PositiveFloat = Annotated[float, Range(5e-324, None)]
NonNegativeFloat = Annotated[float, Range(0, None)]
NegativeFloat = Annotated[float, Range(None, -5e-324)]
NonPositiveFloat = Annotated[float, Range(None, 0)]

def conint(**kwargs) -> type[int]: ...
def confloat(**kwargs) -> type[float]: ...

IPvAnyAddress = IPvAnyInterface = IPvAnyNetwork = Annotated[Any, Untainted]
