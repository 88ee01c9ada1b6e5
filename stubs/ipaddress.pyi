# An address still says where a request goes, and the zone of an IPv6 address is any text.
from typing import Annotated, Any, Self

from qualpy import SafeFor
from qualpy.models import Accepts, Quoted, Reflects, Spelt, operation

_OLD = r"\d+(\.\d+){3}"
_ANY = r"\d+(\.\d+){3}|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*(%[^/%]+)?"
_WITH_MASK = r"(\d+(\.\d+){3}|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*(%[^/%]+)?)(/\d+(\.\d+)*)?"
_OldAddress = Annotated[object, Accepts(_OLD), Quoted]
_AnyAddress = Annotated[object, Accepts(_ANY), Quoted]
_Network = Annotated[object, Accepts(_WITH_MASK), Quoted]

class _IP:
    @property
    @operation("public address")
    def is_global(self) -> bool: ...
    @property
    @operation("private address")
    def is_private(self) -> bool: ...

class IPv4Address(_IP):
    __parsed__: Annotated[Any, Spelt(_OLD)]
    def __new__(cls, address: _OldAddress) -> Annotated[Self, Spelt(_OLD), Reflects("address", "ssrf")]: ...

class _Either(_IP):
    # A request for one goes to the same host.
    @property
    def ipv4_mapped(self):
        return self if _is_mapped() else None
    sixtofour = ipv4_mapped

def _is_mapped() -> bool: ...

class IPv6Address(_Either):
    __parsed__: Annotated[Any, Spelt(_ANY)]
    def __new__(cls, address: _AnyAddress) -> Annotated[Self, Spelt(_ANY), Reflects("address", "ssrf")]: ...

def ip_address(
    address: _AnyAddress,
) -> Annotated[
    _Either, Spelt(_ANY), Reflects("address", "ssrf", "ssrf:not private"), SafeFor("ssrf:resolved")
]: ...
def ip_interface(address: _Network) -> Annotated[_IP, Spelt(_WITH_MASK)]: ...
def ip_network(address: _Network, strict=...) -> Annotated[Any, Spelt(_WITH_MASK)]: ...

class IPv4Network:
    def __new__(cls, address: _Network, strict=...) -> Annotated[Self, Spelt(r"\d+(\.\d+){3}/\d+")]: ...

class IPv6Network:
    def __new__(cls, address: _Network, strict=...) -> Annotated[Self, Spelt(_WITH_MASK)]: ...
