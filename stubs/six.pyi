from io import BytesIO as BytesIO
from io import StringIO as StringIO
