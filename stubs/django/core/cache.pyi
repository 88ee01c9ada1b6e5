from typing import Annotated

from _web import Clean, Stored

from qualpy import From

class _Cache:
    def get(self, key, default=..., version=...) -> Stored: ...
    def get_or_set(self, key, default, *args, **kwargs) -> Stored: ...
    def get_many(self, keys, version=...) -> Clean: ...

class _Caches:
    def __getitem__(self, alias) -> Annotated[_Cache, From()]: ...

cache: _Cache
caches: _Caches
