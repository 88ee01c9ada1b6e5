import os

from company.web import inputs
from ..web.inputs import bad, good


def main():
    os.system(inputs.bad())  # E: taint-shell
    os.system(inputs.good())
    os.system(bad())  # E: taint-shell
    os.system(good())
