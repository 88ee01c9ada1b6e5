from typing import Annotated

from qualpy import From

def hexlify(data, *args, **kwargs) -> Annotated[bytes, From("data")]: ...

b2a_hex = hexlify

def unhexlify(data, /, **kwargs) -> Annotated[bytes, From("data")]: ...

a2b_hex = unhexlify
a2b_base64 = unhexlify
b2a_base64 = unhexlify

def crc32(data, crc=..., /) -> int: ...
