import os

from shop import good as _hidden, good as late, good as unlisted
from shop import *
from shop.listed import *
from shop.private import *
from shop import good as overridden


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
    os.system(first())  # E: taint-shell
    os.system(second())  # E: taint-shell
    os.system(unlisted())
    os.system(_hidden())
    os.system(overridden())
