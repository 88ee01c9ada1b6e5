import os

from .. import bad as exported, inputs
from ..inputs import bad, good
from . import inputs as nearer


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
    os.system(inputs.bad())  # E: taint-shell
    os.system(inputs.good())
    os.system(exported())  # E: taint-shell
    os.system(nearer.bad())
