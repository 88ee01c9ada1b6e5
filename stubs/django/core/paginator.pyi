from typing import Annotated, Any

from qualpy import From

class Paginator:
    def page(self, number) -> Annotated[Any, From("self")]: ...
    get_page = page
