from xmlrpc import client as client
from xmlrpc import server as server
