from werkzeug.wrappers import Request as Request
