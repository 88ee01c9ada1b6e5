# flags: --sources stored
"""Generic views and admin pages save what a client sends, and hand rows to the project's methods."""
import os
import pickle

from django import forms
from django.contrib import admin
from django.db import models
from django.utils.html import format_html
from django.utils.safestring import mark_safe
from django.views.generic import CreateView, DetailView
from rest_framework import serializers, viewsets


class Author(models.Model):
    name = models.TextField()
    rank = models.TextField()


class Book(models.Model):
    author = models.ForeignKey("Author", on_delete=models.CASCADE)
    title = models.TextField()
    digest = models.TextField(editable=False)
    state = models.TextField(choices=[("new", "New")])
    shelf = models.TextField()


class Upload(models.Model):
    path = models.TextField()
    owner = models.TextField()
    file = models.FileField()


class Report(models.Model):
    path = models.TextField()


class Tag(models.Model):
    label = models.TextField()


class Review(models.Model):
    text = models.TextField()
    verdict = models.TextField()


admin.site.register(Tag)


@admin.register(Book)
class Books(admin.ModelAdmin):
    readonly_fields = ["shelf"]

    def link(self, obj):
        mark_safe(f"<a>{obj.title}</a>")  # E: taint-html
        mark_safe(f"<a>{obj.author.name}</a>")  # E: taint-html
        mark_safe(f"<a>{obj.digest} {obj.state} {obj.shelf} {obj.author.rank}</a>")
        return format_html("<a>{}</a>", obj.title)


class AddAuthor(CreateView):
    model = Author
    fields = ["name"]


class ReviewForm(forms.ModelForm):
    class Meta:
        model = Review
        exclude = ["verdict"]


class ShowReview(DetailView):
    queryset = Review.objects.all().order_by("id")

    def post(self, request):
        mark_safe(self.get_object().text)  # E: taint-html
        mark_safe(self.object.text)  # E: taint-html
        mark_safe(self.object.verdict)
        mark_safe(Tag.objects.get().label)  # E: taint-html


class UploadSerializer(serializers.ModelSerializer):
    class Meta:
        model = Upload
        fields = "__all__"
        read_only_fields = ["owner"]

    def get_size(self, obj):
        os.stat(obj.owner)
        os.stat(obj.file.path)
        pickle.load(obj.file)  # E: taint-deserialize
        return os.stat(obj.path)  # E: taint-path


class Uploads(viewsets.ModelViewSet):
    queryset = Upload.objects.all()
    serializer_class = UploadSerializer

    def perform_destroy(self, instance):
        os.remove(instance.path)  # E: taint-path


class ReportSerializer(serializers.ModelSerializer):
    class Meta:
        model = Report
        fields = "__all__"


class Reports(viewsets.ReadOnlyModelViewSet):
    queryset = Report.objects.all()
    serializer_class = ReportSerializer

    def retrieve(self, request):
        os.remove(self.get_object().path)


from django.db.models.signals import post_save
from django.dispatch import receiver


class Note(models.Model):
    text = models.TextField()


admin.site.register(Note)


def shown_by_a_template(note):
    return mark_safe(note.text)  # E: taint-html


def given_a_text(note):
    return mark_safe(note)


def annotated(row: Note):
    return mark_safe(row.text)  # E: taint-html


@receiver(post_save, sender=Note)
def saved(sender, instance, **kwargs):
    os.system(instance.text)  # E: taint-shell


from django.http import HttpRequest


def greeting(request: HttpRequest, comment):
    mark_safe(request.user.first_name)  # E: taint-html
    mark_safe(comment.user.get_full_name())  # E: taint-html
    mark_safe(request.user.date_joined)


from django.conf import settings


class Link(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE)
    address = models.URLField()
    caption = models.TextField()

    def preview(self):
        return f"<b>{self.caption}</b>"  # E: taint-html


@admin.register(Link)
class Links(admin.ModelAdmin):
    list_display = ["shown"]

    def shown(self, item):
        format_html('<a href="{}">{}</a>', item.address, item.caption)
        mark_safe(f"<i>{item.owner.pk}</i>")
        mark_safe(f"<i>{item.owner}</i>")  # E: taint-html
        return mark_safe(item.caption)  # E: taint-html

    def helper(self, item):
        return mark_safe(item.caption)

    def announce(self, request, queryset):
        for each in queryset:
            self.message_user(request, mark_safe(each.caption))  # E: taint-html


class ForAnyModel(admin.ModelAdmin):
    def title(self, obj):
        return mark_safe(obj.title)  # E: taint-html


def called_by_the_program(obj):
    return mark_safe(obj.title)


import flask_admin
from markupsafe import Markup


def formatter(view, context, model, name):
    Markup(f'<a href="/notes/{model.id}">')
    return Markup(f"<b>{model.title}</b>")  # E: taint-html


class Caption:
    def __init__(self, text):
        self.text = text

    def __html__(self):
        return f"<b>{self.text}</b>"  # E: taint-html

    def in_brackets(self):
        return f"<{self.text}>"


def first_caption():
    return Caption(Link.objects.first().caption)
