from typing import Annotated

from qualpy import SafeFor

def escape_rdn(rdn) -> Annotated[str, SafeFor("ldap")]: ...
