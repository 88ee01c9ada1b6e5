"""What Django reads from a view's attributes, and what it gives to or takes from a class of the project."""
import os

from django import forms, template
from django.contrib.admin.widgets import AdminURLFieldWidget
from django.contrib.auth.views import LoginView
from django.core.mail import EmailMessage
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import mark_safe
from django.utils.text import Truncator
from django.views.generic import FormView, RedirectView
from django_htmx.http import HttpResponseClientRedirect


class Edit(FormView):
    def post(self, request):
        self.success_url = request.POST["next"]  # E: taint-redirect

    def put(self, request):
        self.success_url = reverse("page", args=[request.POST["page"]])


class Away(RedirectView):
    def get(self, request):
        self.url = request.GET["to"]  # E: taint-redirect


class Unchecked(LoginView):
    def get_redirect_url(self):
        return self.request.GET["next"]  # E: taint-redirect


class Checked(LoginView):
    def form_valid(self, form):
        return redirect(self.get_redirect_url())


class Link(AdminURLFieldWidget):
    def render(self, name, value, attrs=None):
        return mark_safe(f"<a>{value}</a>")  # E: taint-html


class Plain(forms.Widget):
    def render(self, name, value, attrs=None):
        if attrs:
            return f"<b>{escape(value)}</b>" + super().render(name, value, attrs)
        return f"<b>{value}</b>"  # E: taint-html


class Picker(forms.FileInput):
    def value_from_datadict(self, data, files, name):
        os.remove(data[name])  # E: taint-path
        os.remove(name)

    def render(self, name, value, attrs=None):
        return mark_safe(f"<a>{value}</a>")


class Echo(template.Node):
    def render(self, context):
        if context["raw"]:
            return context["request"].GET["q"]  # E: taint-html
        return escape(context["request"].GET["q"])


def others(request):
    text = request.GET["text"]
    EmailMessage().attach_file(text)  # E: taint-path
    mark_safe(Truncator(text).chars(20))  # E: taint-html
    HttpResponse()["HX-Redirect"] = text  # E: taint-redirect
    return HttpResponseClientRedirect(text)  # E: taint-redirect


from django.core.mail import EmailMultiAlternatives, send_mail


class Formula(forms.CharField):
    def clean(self, value):
        return eval(value)  # E: taint-code


def invite(request):
    text = f"<p>{request.POST['name']}</p>"
    send_mail("Hello", text, None, ["a@example.com"])
    send_mail("Hello", "", None, ["a@example.com"], html_message=text)  # E: taint-html
    EmailMultiAlternatives().attach_alternative(text, "text/calendar")
    EmailMultiAlternatives().attach_alternative(text, "text/html")  # E: taint-html


def sent_by_the_server(request):
    response = HttpResponse()
    response["X-Name"] = request.GET["name"]
    response["X-Sendfile"] = "/srv/" + request.GET["name"]  # E: taint-path
