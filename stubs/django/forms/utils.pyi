from collections.abc import Mapping

from _web import Escaped, Html

# Values are escaped, and names are not.
def flatatt(attrs: Mapping[Html, object]) -> Escaped: ...
