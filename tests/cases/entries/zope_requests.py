"""Zope gives the request as a parameter or an attribute, by its name."""

import os

from OFS.Folder import Folder


class Login(Folder):
    def login(self):
        request = self.REQUEST
        os.system(request.get("name"))  # E: taint-shell
        os.system(request["name"])  # E: taint-shell
        request["RESPONSE"].redirect(request.form["came_from"])  # E: taint-redirect

    def manage_edit(self, REQUEST=None, RESPONSE=None):
        RESPONSE.redirect(REQUEST["came_from"])  # E: taint-redirect
        RESPONSE.redirect(self.absolute_url() + "/manage_main")
        REQUEST.RESPONSE.redirect(REQUEST["URL1"] + "/manage_main")
        REQUEST.RESPONSE.redirect(f"/manage?message={REQUEST['message']}")


from Products.Five import BrowserView


class Leave(BrowserView):
    def __call__(self):
        target = self.request.get("came_from")
        self.request.response.redirect(target)  # E: taint-redirect
        self.request.response.redirect(self.context.absolute_url())
        if self.context.portal_url.isURLInPortal(target):
            self.request.response.redirect(target)
