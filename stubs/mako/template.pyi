from typing import Annotated, Self, overload

from _web import Escaped, FilePath, TemplateText

from qualpy import From
from qualpy.models import Matches

_Unfiltered = Annotated[str, Matches(r"(?s)(?!.*expression_filter)[^|]*")]

# Mako escapes only through filters. A template that can't be seen is taken to use them.
class Template:
    @overload
    def __new__(cls, text: _Unfiltered, *args, default_filters: None = ..., **kwargs) -> _PlainTemplate: ...
    @overload
    def __new__(
        cls, text: TemplateText = ..., filename: FilePath = ..., *args, **kwargs
    ) -> Annotated[Self, From()]: ...
    def render(self, *args, **data) -> Escaped: ...
    render_unicode = render

class _PlainTemplate(Template):
    def render(self, *args, **data) -> str: ...
    render_unicode = render
