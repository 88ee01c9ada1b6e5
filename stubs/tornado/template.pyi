from typing import Annotated, Self

from _web import TemplateText

from qualpy import From, SafeFor

class Template:
    def __init__(self: Annotated[Self, From()], template_string: TemplateText, *args, **kwargs) -> None: ...
    def generate(self, **kwargs) -> Annotated[bytes, SafeFor("html")]: ...
