from builtins import str as _str
from io import BytesIO as BytesIO
from io import StringIO as StringIO

text_type = _str
