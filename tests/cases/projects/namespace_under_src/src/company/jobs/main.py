import os

from company.web import inputs


def main():
    os.system(inputs.bad())  # E: taint-shell
    os.system(inputs.good())
