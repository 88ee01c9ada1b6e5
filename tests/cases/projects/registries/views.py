import core
import parts
from flask import request


def view():
    kind, text = request.args["kind"], request.args["text"]
    core.LOADERS[kind]().load(text)
    for each in core.HOOKS:
        each(text)
    core.public.run(kind, text)
    core.private.run(kind, "old.txt")
    core.Plugin.known[kind]().run(text)
    for cls in core.Exporter.__subclasses__():
        cls().write(text)
    for job in core.JOBS:
        job.run(text)
