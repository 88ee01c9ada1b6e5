from datetime import date, datetime
from decimal import Decimal
from ipaddress import _ANY
from pathlib import Path
from typing import Annotated, Any, Literal, Self, overload
from urllib.parse import _Host
from uuid import UUID

from _parsing import parsed
from _stdlib import _Path

from qualpy import From, Range, SafeFor, Untainted
from qualpy.models import Spelt, Validates, Validators, operation, record
from qualpy.models import validator as _validator

@record
class BaseModel:
    @classmethod
    @operation("from mapping")
    def model_validate(cls, obj, **kwargs) -> Self: ...
    @classmethod
    def model_construct(cls, _fields_set=..., **values):
        return cls(**values)
    @classmethod
    def model_validate_json(cls, json_data, **kwargs) -> Self: ...
    @classmethod
    @operation("from mapping")
    def parse_obj(cls, obj) -> Self: ...
    from_orm = parse_obj
    @overload
    @classmethod
    def parse_raw(
        cls, b: Annotated[object, SafeFor("deserialize")], *, allow_pickle: Literal[True], **kwargs
    ) -> Self: ...
    @overload
    @classmethod
    def parse_raw(cls, b, **kwargs) -> Self: ...
    @classmethod
    def parse_file(cls, path: _Path, **kwargs) -> Annotated[Self, From()]: ...
    @operation("copy with")
    def model_copy(self, *, update=..., deep=...) -> Self: ...
    @operation("copy with")
    def copy(self, *, update=..., **kwargs) -> Self: ...
    @operation("dump")
    def model_dump(self, **kwargs) -> Annotated[dict, From("self")]: ...
    @operation("dump as text")
    def model_dump_json(self, **kwargs) -> Annotated[str, From("self")]: ...
    @operation("dump")
    def dict(self, **kwargs) -> Annotated[Any, From("self")]: ...
    @operation("dump as text")
    def json(self, **kwargs) -> Annotated[str, From("self")]: ...

class TypeAdapter:
    def __init__(self, type, **kwargs) -> None:
        self._type = type
    def validate_python(self, object, /, **kwargs):
        return parsed(self._type, object)
    validate_json = validate_strings = validate_python

def parse_obj_as(type_, obj, type_name=...):
    return parsed(type_, obj)

class AnyUrl:
    __parsed__: str
    scheme: str
    host: _Host
    port: int

class AnyHttpUrl(AnyUrl): ...
class HttpUrl(AnyUrl): ...

FilePath = DirectoryPath = NewPath = Annotated[Path, "restricted"]

class SecretStr:
    __parsed__: str
    def __init__(self, secret_value) -> None:
        self._secret_value = secret_value
    def get_secret_value(self) -> Annotated[str, From("self")]: ...
    def __str__(self) -> Annotated[str, From()]: ...
    def __repr__(self) -> Annotated[str, From()]: ...

class SecretBytes(SecretStr): ...
class Secret(SecretStr): ...

PositiveInt = Annotated[int, Range(1, None)]
NonNegativeInt = Annotated[int, Range(0, None)]
NegativeInt = Annotated[int, Range(None, -1)]
NonPositiveInt = Annotated[int, Range(None, 0)]
PositiveFloat = Annotated[float, Range(5e-324, None)]
NonNegativeFloat = Annotated[float, Range(0, None)]
NegativeFloat = Annotated[float, Range(None, -5e-324)]
NonPositiveFloat = Annotated[float, Range(None, 0)]
StrictBool = Annotated[bool, "restricted"]
StrictInt = Annotated[int, "restricted"]
StrictFloat = FiniteFloat = Annotated[float, "restricted"]
UUID1 = UUID3 = UUID4 = UUID5 = UUID7 = Annotated[UUID, "restricted"]
AwareDatetime = NaiveDatetime = FutureDatetime = PastDatetime = Annotated[datetime, "restricted"]
FutureDate = PastDate = Annotated[date, "restricted"]

_Pattern = Annotated[object, Validates("search")]

@operation("field")
def Field(default=..., *, pattern: _Pattern = ..., **kwargs): ...
@operation("computed field")
def computed_field(func=..., /, **kwargs): ...
@operation("field serializer")
def field_serializer(field, /, *fields, **kwargs): ...

class StringConstraints:
    def __init__(self, *, pattern: _Pattern = ..., **kwargs) -> None: ...

class AfterValidator:
    def __init__(self, func: Annotated[object, Validators]) -> None: ...

@_validator
def field_validator(field, /, *fields, **kwargs): ...
@_validator
def validator(__field, *fields, **kwargs): ...
@_validator
def model_validator(*, mode): ...
def constr(*, pattern: _Pattern = ..., **kwargs) -> type[str]: ...
def conint(**kwargs) -> type[int]: ...
def confloat(**kwargs) -> type[float]: ...
def condecimal(**kwargs) -> type[Decimal]: ...

IPvAnyAddress = IPvAnyInterface = IPvAnyNetwork = Annotated[Any, Spelt(_ANY)]
