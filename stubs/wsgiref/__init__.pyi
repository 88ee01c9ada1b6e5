from wsgiref import handlers as handlers
from wsgiref import headers as headers
from wsgiref import simple_server as simple_server
