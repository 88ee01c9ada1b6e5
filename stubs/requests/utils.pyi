from urllib.parse import quote as quote
from urllib.parse import urlparse as urlparse
