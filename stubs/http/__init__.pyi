from http import client as client
from http import cookies as cookies
from http import server as server
