from typing import Annotated

from qualpy import SafeFor

_Safe = Annotated[str, SafeFor("ldap")]

def escape_filter_chars(assertion_value, escape_mode=...) -> _Safe: ...
def filter_format(filter_template: _Safe, assertion_values) -> _Safe: ...
