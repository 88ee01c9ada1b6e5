"""What a URL pattern admits decides whether a view's parameter is outside data."""

from django.http import HttpResponse
from django.urls import path, re_path

urlpatterns = []


def month(request, year, number):
    return HttpResponse(year + number)


def page(request, year, title):
    return HttpResponse(title)  # E: taint-html


urlpatterns += [re_path(r"^(\d{4})/(\d\d)/$", month), re_path(r"^(\d{4})/(.+)/$", page)]


def routed(rule):
    def register(view):
        urlpatterns.append(path(rule.lstrip("/"), view))
        return view

    return register


@routed("tags/<slug:tag>/<text>/")
def tagged(request, tag, text):
    HttpResponse(tag)
    return HttpResponse(text)  # E: taint-html
