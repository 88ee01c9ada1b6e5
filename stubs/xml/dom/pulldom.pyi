from typing import Annotated, Any, overload
from xml.dom.minidom import parseString as parseString
from xml.sax.xmlreader import _Document, _Fetching, _FileName

from _stdlib import _Fresh

from qualpy import Readable
from qualpy.models import Owned

@overload
def parse(stream_or_string: _FileName, parser=..., bufsize=...) -> _Fresh: ...
@overload
def parse(stream_or_string: _Document, parser: _Fetching, bufsize=...) -> Any: ...
@overload
def parse(stream_or_string: Annotated[object, Readable, Owned], parser=..., bufsize=...) -> Any: ...
