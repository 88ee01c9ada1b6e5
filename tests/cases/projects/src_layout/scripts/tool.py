import os

from shop import inputs


def main():
    os.system(inputs.bad())  # E: taint-shell
    os.system(inputs.good())
