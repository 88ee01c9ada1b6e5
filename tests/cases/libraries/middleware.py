"""A WSGI middleware's own keys and callbacks hold no outside data."""
import os


class Stamp:
    def __init__(self, inner):
        self.inner = inner

    def __call__(self, environ, start_response):
        def start(status, headers):
            start_response(status, [*headers, ("X-Stamp", "1")])

        os.listdir(environ["stamp.folder"])
        os.listdir(environ["wsgi.input"].read())  # E: taint-path
        os.listdir(environ["HTTP_X_FOLDER"])  # E: taint-path
        return self.inner(environ, start)


import os

from django.http import HttpRequest


class Tenants:
    def __call__(self, request: HttpRequest):
        request.tenant, request.zone = request.headers["X-Tenant"], "north"

    def process_view(self, request, view_func, view_args, view_kwargs):
        os.system("id " + view_kwargs["tenant_name"])  # E: taint-shell


def for_a_tenant(request):
    os.system("id " + request.zone)
    os.system("id " + request.tenant)  # E: taint-shell


class Visitors:
    def __call__(self, request):
        request.session = self.store(request.COOKIES["visit"])
        request.user = self.backend(request.headers["X-Token"])


class Member:
    def change_shell(self, name):
        os.system("chsh -s " + name)  # E: taint-shell


def for_a_visitor(request):
    os.system(request.session.get("command") + request.session["option"])
    os.system("id " + request.user.login)
    request.user.change_shell(request.POST["shell"])


def for_a_typed_visitor(request: HttpRequest):
    os.system("id " + request.user.login + request.session["option"])


from django.http import HttpResponsePermanentRedirect
from django.utils.http import escape_leading_slashes


class SlashMiddleware:
    def __call__(self, request):
        HttpResponsePermanentRedirect(request.path + "/")  # E: taint-redirect
        HttpResponsePermanentRedirect(escape_leading_slashes(request.path + "/"))
        HttpResponsePermanentRedirect("/en" + request.get_full_path())
        if request.path.startswith("/shop"):
            HttpResponsePermanentRedirect(request.path + "/")

    def process_view(self, request, view_func, view_args, view_kwargs):
        return HttpResponsePermanentRedirect(request.path + "/")
