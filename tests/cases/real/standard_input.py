# flags: --local-sources
"""A filter reads the files that it is given, and standard input for a dash."""

import os
import sys


def closes_its_own(names):
    for name in names:
        file = sys.stdin.buffer if name == "-" else open(name, "rb")
        file.read()
        if file is not sys.stdin.buffer:
            file.close()


def closes_none(names):
    for name in names:
        file = sys.stdin.buffer if name == "-" else open(name, "rb")  # E: leak
        file.read()


def runs_what_it_reads():
    os.system(sys.stdin.buffer.read())  # E: taint-shell
