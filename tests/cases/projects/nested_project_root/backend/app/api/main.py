import os

from app.inputs import bad, good


def main():
    os.system(bad())  # E: taint-shell
    os.system(good())
