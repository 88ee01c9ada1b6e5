from aiohttp.web import HTTPFound as HTTPFound
from aiohttp.web import HTTPMovedPermanently as HTTPMovedPermanently
from aiohttp.web import HTTPPermanentRedirect as HTTPPermanentRedirect
from aiohttp.web import HTTPSeeOther as HTTPSeeOther
from aiohttp.web import HTTPTemporaryRedirect as HTTPTemporaryRedirect
