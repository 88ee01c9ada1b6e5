from typing import Annotated

from _web import Url
from ldap.ldapobject import SimpleLDAPObject

from qualpy import From

def initialize(uri: Url, *args, **kwargs) -> Annotated[SimpleLDAPObject, From()]: ...
