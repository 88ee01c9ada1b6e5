from typing import Annotated, Any

from marshmallow import fields as fields
from marshmallow import validate as validate

from qualpy import From
from qualpy.models import operation, validator

@validator
def validates(*field_names): ...

class Schema:
    @operation("loaded fields")
    def load(self, data, **kwargs) -> Annotated[Any, From("data")]: ...
    @operation("loaded fields")
    def loads(self, s, /, **kwargs) -> Annotated[Any, From("s")]: ...
