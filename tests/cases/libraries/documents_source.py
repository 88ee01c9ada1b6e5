# flags: --sources documents
"""What a library's callers pass as data."""
import os
import pickle

import yaml
from lxml import etree


def listing(folder):
    os.system("ls " + folder)


def settings(text):
    yaml.safe_load(text)
    yaml.load(text, Loader=yaml.SafeLoader)
    yaml.load(text, Loader=yaml.Loader)  # E: taint-deserialize
    list(yaml.load_all(text))  # E: taint-deserialize


def settings_in(folder):
    with open(folder + "/settings.yml") as file:
        yaml.load(file)  # E: taint-deserialize
    with open("defaults.yml") as file:
        yaml.load(file)


def restore(blob, folder):
    pickle.loads(blob)
    with open(folder + "/state", "rb") as file:
        pickle.load(file)
    with open(folder + "/hook.py") as file:
        exec(file.read())
    with open(folder + "/tool") as file:
        os.system("which " + file.read())


def calculate(formula):
    return eval(formula)


def size(header):
    __import__(header.split(".")[0])
    return eval(header.split("=")[1])  # E: taint-code


def drawing(text, path):
    etree.fromstring(text)  # E: taint-xml
    etree.parse(path, etree.XMLParser(recover=True))  # E: taint-xml
    etree.parse(path)  # E: taint-xml
    etree.fromstring(text, etree.XMLParser(resolve_entities=False))
    etree.parse(path, etree.HTMLParser())


import json
import tarfile
from xml.etree import ElementTree

import torch


def unpack(path, stream, folder):
    os.mkdir(path)
    os.mkdir(os.path.join(folder, stream.read(8).decode()))  # E: taint-path
    os.mkdir(os.path.join(folder, os.path.basename(stream.read(8).decode())))
    os.mkdir(ElementTree.parse(path).find("part").get("name"))  # E: taint-path
    os.mkdir(ElementTree.parse("own.xml").find("part").get("name"))
    with tarfile.open(path) as archive:
        archive.extractall(folder)  # E: taint-path
        archive.extractall(folder, filter="data")


def model(path, text):
    torch.load(path, weights_only=False)  # E: taint-deserialize
    torch.load(path, weights_only=True)
    eval(json.loads(text)["shape"])  # E: taint-code


import email


def attachments(text, folder):
    for part in email.message_from_string(text).walk():
        os.mkdir(os.path.join(folder, part.get_filename()))  # E: taint-path
        os.mkdir(os.path.join(folder, os.path.basename(part.get_filename())))
