import os

from shop.inputs import bad, good


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
