"""A form that is made from a model parses each field as the model's class for it says."""

import os

from django import forms
from django.db import models
from django.shortcuts import redirect
from PIL import Image


class Picture(models.Model):
    title = models.CharField(max_length=80)
    slug = models.SlugField()
    width = models.PositiveIntegerField()
    height = models.PositiveIntegerField()
    image = models.ImageField()


class PictureForm(forms.ModelForm):
    height = forms.CharField()

    class Meta:
        model = Picture
        fields = "__all__"

    def clean_image(self):
        Image.open(self.cleaned_data["image"]).close()
        return self.cleaned_data["image"]


def view(request):
    form = PictureForm(request.POST, request.FILES)
    if form.is_valid():
        data = form.cleaned_data
        os.system(f"resize x{data['slug']} {data['width']}")
        os.system(f"resize {data['height']}")  # E: taint-shell
        os.system(f"resize {data['title']}")  # E: taint-shell
        os.system(f"resize {data['image'].name}")  # E: taint-shell


def saved(request, form_class, picture):
    row = form_class(request.POST).save()
    redirect(row.get_absolute_url())
    redirect(row.homepage)  # E: taint-redirect
    for copy in row.copies.select_related("owner"):
        os.remove(copy.place)
    picture.image = request.FILES["image"]
    picture.save()
    os.remove(os.path.join(os.path.dirname(picture.image.path), "thumbnail"))


def related(form: forms.BaseModelForm):
    row = form.save()
    for copy in row.copies.filter(is_old=True):
        os.remove(copy.place)
    os.remove(row.options.get("place"))  # E: taint-path
    os.remove(row.title.strip())  # E: taint-path


import requests
from flask_sqlalchemy import SQLAlchemy
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

db = SQLAlchemy()


class Feed(models.Model):
    address = models.CharField(max_length=80)
    mirror = models.CharField(max_length=80)
    logo = models.FileField()

    def fetch(self):
        requests.get(self.address)  # E: taint-ssrf
        requests.get(self.mirror)


class Base(DeclarativeBase): ...


class Hook(Base):
    id: Mapped[int] = mapped_column(primary_key=True)
    address: Mapped[str]


class Page(db.Model):
    address = db.Column(db.String)


def add_feed(address):
    return Feed.objects.create(address=address, mirror="https://example.com/")


def new_rows_hold_what_they_are_given(request):
    given = request.POST["address"]
    feed = Feed(address=given, logo=request.FILES["logo"])
    feed.save()
    requests.get(feed.address)  # E: taint-ssrf
    os.remove(feed.logo.path)
    add_feed(given).fetch()
    found, _ = Feed.objects.get_or_create(pk=1, defaults={"address": given})
    requests.get(found.address)  # E: taint-ssrf
    requests.get(found.mirror)
    requests.get(Feed.objects.latest("id").address)
    hook = Hook(**request.POST.dict())
    requests.get(hook.address)  # E: taint-ssrf
    os.remove(f"/srv/{hook.id}")
    requests.get(Page(address=given).address)  # E: taint-ssrf
