# flags: --stubs models
import os

import shlex

import vendor


def main():
    os.system(vendor.read())  # E: taint-shell
    os.system(vendor.version())
    os.system(shlex.quote(vendor.read()))  # E: taint-shell
