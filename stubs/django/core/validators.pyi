from typing import Annotated

from _web import SearchedField

from qualpy import Becomes, Untainted

class RegexValidator(SearchedField): ...

def validate_ipv4_address(value: Annotated[object, Becomes(Untainted)]) -> None: ...

validate_ipv6_address = validate_ipv46_address = validate_integer = validate_ipv4_address
validate_slug = validate_unicode_slug = validate_ipv4_address
