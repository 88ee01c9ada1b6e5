"""The value plugins that ship with qualpy."""

from qualpy.inference.plugins import Plugin

from .constants import ConstantFolding
from .loops import IndependentLoops
from .nulls import NullAccess, Nulls
from .ranges import Ranges, SafeOperations
from .sharing import Sharing
from .variants import Variants

PLUGINS: tuple[type[Plugin], ...] = (
    ConstantFolding,
    Ranges,
    SafeOperations,
    Nulls,
    NullAccess,
    Variants,
    Sharing,
    IndependentLoops,
)
