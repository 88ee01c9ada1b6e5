import os

from . import base


class Ping(base.View):
    def handle(self, noun, verb):
        os.system(noun)  # E: taint-shell
        os.system(verb)
