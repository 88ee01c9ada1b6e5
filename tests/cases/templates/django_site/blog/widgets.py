import json

from django import forms
from django.utils.html import escapejs
from django.utils.safestring import mark_safe
from vendor.widgets import FancyWidget, ThumbnailImageWidget


class Editor(forms.Textarea):
    template_name = "blog/editor.html"

    def get_context(self, name, value, attrs):
        context = super().get_context(name, value, attrs)
        context["widget"]["options"] = json.dumps({"name": name})
        return context


class EscapingEditor(forms.Textarea):
    template_name = "blog/escaping_editor.html"

    def format_value(self, value):
        return escapejs(value)


class EscapingFirst(forms.Textarea):
    template_name = "blog/escaping_editor.html"

    def render(self, name, value, attrs=None, renderer=None):
        return super().render(name, escapejs(value), attrs, renderer)


class Preview(forms.Widget):
    def render(self, name, value, attrs=None, renderer=None):
        return renderer.render("blog/preview.html", {"text": value})


class Fancier(FancyWidget):
    def render(self, name, value, attrs=None):
        return mark_safe(f"<p>{value}</p>")  # E: taint-html


class Thumbnail(ThumbnailImageWidget):
    def render(self, name, value, attrs=None):
        return mark_safe(f'<img src="{value.url}">')
