from typing import Annotated

from jinja2 import Environment
from starlette.responses import Response

from qualpy import From

class Jinja2Templates:
    env: Environment
    def TemplateResponse(self, *args, **kwargs) -> Annotated[Response, From()]: ...
    def get_template(self, name):
        return self.env.get_template(name)
