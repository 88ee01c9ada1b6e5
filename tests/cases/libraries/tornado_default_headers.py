import json

from tornado.web import RequestHandler


class Api(RequestHandler):
    def set_default_headers(self):
        self.set_header("Content-Type", "application/json")


class Echo(Api):
    def get(self, name):
        self.write(json.dumps({"name": name}))

    def post(self, name):
        self.finish(json.dumps({"name": name}))

    def put(self, name):
        self.set_header("Content-Type", "text/html")
        self.write(name)  # E: taint-html


class Page(RequestHandler):
    def get(self, name):
        self.finish(json.dumps({"name": name}))  # E: taint-html
