from typing import Annotated

from qualpy import SafeFor

_Word = Annotated[
    str, SafeFor("path", "shell", "sql", "html", "header", "template", "format", "ldap", "xpath", "redirect")
]

def slugify(value, allow_unicode=...) -> _Word: ...
def get_valid_filename(name) -> _Word: ...
