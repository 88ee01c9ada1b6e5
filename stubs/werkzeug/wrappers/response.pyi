from werkzeug.wrappers import Response as Response
