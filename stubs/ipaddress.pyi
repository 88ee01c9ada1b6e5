# An address carries no injection, but it still says where a request goes.
from typing import Annotated, Any, Self

from qualpy import Becomes, IfFalse, IfTrue, SafeFor
from qualpy.models import Reflects

_Inert = SafeFor(
    "sql",
    "shell",
    "code",
    "path",
    "html",
    "template",
    "deserialize",
    "ldap",
    "xpath",
    "xml",
    "format",
    "regex",
    "header",
    "log",
)
_Parsed = Annotated[object, Becomes(_Inert)]

class _IP:
    def __new__(cls, address: _Parsed) -> Annotated[Self, _Inert]: ...
    @property
    def is_global(self: Annotated[Self, IfTrue(SafeFor("ssrf"))]) -> bool: ...
    @property
    def is_private(self: Annotated[Self, IfFalse(SafeFor("ssrf"))]) -> bool: ...

class IPv4Address(_IP): ...
class IPv6Address(_IP): ...

def ip_address(address: _Parsed) -> Annotated[_IP, _Inert, Reflects("address", "ssrf")]: ...
def ip_interface(address: _Parsed) -> Annotated[_IP, _Inert]: ...
def ip_network(address: _Parsed, strict=...) -> Annotated[Any, _Inert]: ...
