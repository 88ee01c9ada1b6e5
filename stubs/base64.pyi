# Decoding gives the text back, so encoding is no escape.
from typing import Annotated

from qualpy import From

def b64encode(s, *args, **kwargs) -> Annotated[bytes, From("s")]: ...

b64decode = b64encode
standard_b64encode = b64encode
standard_b64decode = b64encode
urlsafe_b64encode = b64encode
urlsafe_b64decode = b64encode
b32encode = b64encode
b32decode = b64encode
b16encode = b64encode
b16decode = b64encode
encodebytes = b64encode
decodebytes = b64encode

def b85encode(b, *args, **kwargs) -> Annotated[bytes, From("b")]: ...

b85decode = b85encode
a85encode = b85encode
a85decode = b85encode
