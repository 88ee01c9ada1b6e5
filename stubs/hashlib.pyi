from typing import Annotated, Self

from _stdlib import _FreshBytes, _FreshStr, _ReadableFile

from qualpy import From
from qualpy.models import Changed

class _Hash:
    def update(self: Annotated[Self, Changed], data, /) -> None: ...
    def digest(self, *args) -> _FreshBytes: ...
    def hexdigest(self, *args) -> _FreshStr: ...
    def copy(self) -> _Hash: ...

def new(*args, **kwargs) -> Annotated[_Hash, From()]: ...

md5 = new
sha1 = new
sha224 = new
sha256 = new
sha384 = new
sha512 = new
sha3_224 = new
sha3_256 = new
sha3_384 = new
sha3_512 = new
shake_128 = new
shake_256 = new
blake2b = new
blake2s = new

def file_digest(fileobj: _ReadableFile, digest, /) -> Annotated[_Hash, From()]: ...
def pbkdf2_hmac(*args, **kwargs) -> _FreshBytes: ...
def scrypt(*args, **kwargs) -> _FreshBytes: ...
