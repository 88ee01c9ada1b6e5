import os

from shop.d import bad, good


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
