from aiohttp import ClientSession as ClientSession
from aiohttp import request as request
