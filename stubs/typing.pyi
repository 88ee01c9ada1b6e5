# The checker knows the special forms, such as Annotated, by name.
from builtins import dict as Dict
from builtins import frozenset as FrozenSet
from builtins import list as List
from builtins import set as Set
from builtins import str as Text
from builtins import tuple as Tuple
from collections import OrderedDict as OrderedDict
from collections import defaultdict as DefaultDict
from collections import deque as Deque
from io import IOBase as BinaryIO
from io import IOBase as IO
from io import TextIOBase as TextIO
from re import Pattern as Pattern

from qualpy.models import operation

TYPE_CHECKING = False

@operation("cast")
def cast(typ, val): ...

@operation("named tuple")
class NamedTuple:
    @operation("replace")
    def _replace(self, /, **kwargs): ...
    @operation("fields")
    def _asdict(self) -> dict: ...
    @classmethod
    def _make(cls, iterable):
        return cls(*iterable)

@operation("typed dict")
class TypedDict(dict): ...
