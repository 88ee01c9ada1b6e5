from typing import Annotated

from _web import TemplateText
from mako.template import Template

from qualpy import From

class TemplateLookup:
    def get_template(self, uri) -> Annotated[Template, From()]: ...
    def put_string(self, uri, text: TemplateText) -> None: ...
