from typing import Annotated

from qualpy import SafeFor

def html_params(**kwargs) -> Annotated[str, SafeFor("html")]: ...
