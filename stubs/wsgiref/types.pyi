from collections.abc import Callable
from typing import Annotated

from _stdlib import _Fresh, _Header

from qualpy import SafeFor, Tainted
from qualpy.models import Handler

WSGIEnvironment = Annotated[dict, Tainted]

class StartResponse:
    def __call__(self, status: _Header, headers: _Header, exc_info=..., /) -> _Fresh: ...

def _application(
    environ: WSGIEnvironment, start_response: StartResponse
) -> Annotated[object, SafeFor("html")]: ...

_Application = Annotated[Callable, Handler(_application)]
