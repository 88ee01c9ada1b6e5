import os

import tornado.web
from jupyter_server.base.handlers import APIHandler, JupyterHandler
from jupyter_server.utils import url_escape, url_path_join
from jupyter_server.extension.handler import ExtensionHandlerMixin
from jupyterhub.handlers import BaseHandler
from notebook.base.handlers import APIHandler as OldAPIHandler


class Run(ExtensionHandlerMixin, APIHandler):
    @tornado.web.authenticated
    def post(self, path):
        os.system(self.get_json_body()["command"])  # E: taint-shell
        os.remove(path)  # E: taint-path
        self.finish(path)


class OldRun(OldAPIHandler):
    def get(self):
        self.write(self.get_argument("name"))


class Page(JupyterHandler):
    def get(self):
        self.finish(self.get_argument("name"))  # E: taint-html


class Leave(BaseHandler):
    def get(self):
        self.redirect(self.get_next_url())
        self.redirect(self.get_argument("next"))  # E: taint-redirect


class Moved(JupyterHandler):
    def get(self, path):
        self.redirect(url_path_join(self.base_url, "viewer", "files", path))
        self.redirect(url_path_join(self.base_url, path))  # E: taint-redirect
        self.redirect(url_path_join(path, "files"))  # E: taint-redirect
        self.redirect(url_escape(path))  # E: taint-redirect
        self.redirect("/viewer/" + url_escape(path))


from jupyter_server.services.contents.manager import ContentsManager


class Shelf(ContentsManager):
    def delete_file(self, path):
        os.remove(os.path.join(self.root_dir, os.path.basename(path) + ".json"))
        os.remove(os.path.join(self.root_dir, path))  # E: taint-path
