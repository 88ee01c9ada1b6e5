import os

from reader import fetch, fixed


def main():
    os.system(fetch())  # E: taint-shell
    os.system(fixed())
