from typing import Annotated

from _web import Clean

from qualpy import SafeFor

def import_string(dotted_path: Annotated[str, SafeFor("code")]) -> Clean: ...
