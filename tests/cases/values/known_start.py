"""Knowing how an argument starts doesn't make it clean."""

from typing import Annotated

from qualpy import Tainted, Untainted


def source() -> Annotated[str, Tainted]: ...
def sink(text: Annotated[object, Untainted]) -> None: ...


def raised(text):
    try:
        raise KeyError(text)
    except KeyError as error:
        sink(error.args[0])  # E: taint


def listed(text):
    if text != "":
        sink([text])  # E: taint


class Holder:
    def keep(self, text):
        if text != "":
            self.items = [text]

    def use(self):
        sink(self.items[0])  # E: taint


def main():
    raised("<" + source())
    listed("<" + source())
    holder = Holder()
    holder.keep("<" + source())
    holder.use()
