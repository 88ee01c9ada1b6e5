# How a library's user calls its public functions, under `--sources public` and `documents`.
from typing import Annotated, Any

from qualpy import SafeFor, Tainted
from qualpy.models import UsedAs

# Which file, host or pattern to use is the caller's own choice. "public" tells this source from others.
_Shown = Annotated[
    Any,
    Tainted,
    SafeFor("public", "path", "redirect", "ssrf", "format"),
    SafeFor("regex", "header", "session", "log", "link"),
]
# So is what to put into a page, unless a template passes it.
_Given = Annotated[_Shown, SafeFor("html", "public:html")]

_Page = Annotated[Any, UsedAs("html")]

def called(*args: _Given, **kwargs: _Given): ...

# How a template calls them. A filter's option is mostly a constant.
def filter(value: _Shown, *args: _Given, **kwargs: _Given) -> _Page: ...
def tag(*args: _Shown, **kwargs: _Shown) -> _Page: ...

# What callers hand over in another way than as an argument.
def given() -> _Shown: ...
def field() -> _Given: ...
