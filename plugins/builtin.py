"""The plugins that ship with qualpy."""

from qualpy.inference.plugins import Plugin

from .sources.documents import Documents
from .sources.files import SavedFiles
from .sources.markup import BuiltMarkup
from .sources.new_rows import NewRows
from .sources.operators import QueryOperators
from .sources.parsers import ArgumentParsers
from .sources.public import PublicParameters
from .sources.replies import Replies
from .sources.stored import StoredFields
from .sources.unseen_rows import UnseenRows
from .text.commands import Commands
from .text.extension import Text
from .values.constants import ConstantFolding
from .values.loops import IndependentLoops
from .values.nulls import NullAccess, Nulls
from .values.ranges import Ranges, SafeOperations
from .values.sharing import Sharing
from .values.variants import Variants
from .web.addresses import Addresses
from .web.errors import RaisedErrors
from .web.extension import Web
from .web.holdings import HeldObjects
from .web.injection import Injection
from .web.schemas import Schemas
from .web.templates.extension import Templates

PLUGINS: tuple[type[Plugin], ...] = (
    ConstantFolding,
    Ranges,
    SafeOperations,
    Nulls,
    NullAccess,
    Variants,
    Sharing,
    IndependentLoops,
    Text,
    Web,
    Addresses,
    HeldObjects,
    Injection,
    RaisedErrors,
    Schemas,
    QueryOperators,
    PublicParameters,
    ArgumentParsers,
    Documents,
    Replies,
    StoredFields,
    NewRows,
    UnseenRows,
    BuiltMarkup,
    SavedFiles,
    Templates,
    Commands,
)
