from ._core import Socket as Socket
from ._core import pick as pick
