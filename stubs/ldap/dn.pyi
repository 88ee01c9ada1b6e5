from typing import Annotated

from qualpy import SafeFor

def escape_dn_chars(s) -> Annotated[str, SafeFor("ldap")]: ...
