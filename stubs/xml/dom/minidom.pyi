from typing import Annotated, Any, overload
from xml.sax.xmlreader import _Document, _Fetching, _FileName

from _stdlib import _Fresh, _ReadableFile

from qualpy import From

@overload
def parse(file: _FileName, parser=..., bufsize=...) -> _Fresh: ...
@overload
def parse(file: _Document, parser: _Fetching, bufsize=...) -> Annotated[Any, From("file")]: ...
@overload
def parse(file: _ReadableFile, parser=..., bufsize=...) -> Annotated[Any, From("file")]: ...
@overload
def parseString(string: _Document, parser: _Fetching) -> Annotated[Any, From("string")]: ...
@overload
def parseString(string, parser=...) -> Annotated[Any, From("string")]: ...
